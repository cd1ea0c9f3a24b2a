//! The monic polynomials of one run of F4, and their conversion from and to [`Polynomial`].

use std::ops::Range;
use std::sync::Arc;

use super::cluster::{Cluster, Tail, cluster};
use super::packing::Packing;
use crate::context::Lease;
use crate::linalg::Kernel;
use crate::poly::{Coefficients, MonomialTable, Monomials};
use crate::{Context, Polynomial, Result, Ring};

/// The monomials that the tails of some elements share, in ascending order.
pub(super) struct Support {
    pub monomials: Vec<u32>,
    pub members: Range<u32>,
}

/// A leading monomial, and a tail on the first `length` monomials of a support.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub lead: u32,
    pub support: u32,
    pub length: u32,
}

pub(super) struct Store {
    pub ring: Ring,
    pub kernel: Kernel,
    pub table: MonomialTable,
    pub packing: Packing,
    pub supports: Vec<Support>,
    pub elements: Vec<Element>,
    /// For each element, an entry for each monomial of its support.
    pub values: Vec<Vec<i32>>,
    lease: Lease,
    table_lease: Lease,
}

/// Polynomials as rows: the columns of their terms, where a smaller column is a larger monomial.
pub(super) struct Layout {
    pub columns: Vec<Vec<u32>>,
    pub width: usize,
}

impl Layout {
    /// The entries of the monic multiples of the polynomials, without the leading ones.
    pub(super) fn entries(polynomials: &[Polynomial], kernel: &Kernel) -> Vec<Vec<i32>> {
        let centered = |&residue: &u64| kernel.field().centered(residue);
        polynomials.iter().map(|f| kernel.row(f.monic().residues()[1..].iter().map(centered))).collect()
    }

    pub(super) fn tails<'a>(&'a self, entries: &'a [Vec<i32>]) -> Vec<Tail<'a>> {
        self.columns.iter().zip(entries).map(|(columns, entries)| Tail { columns: &columns[1..], entries }).collect()
    }
}

/// Rows that have become elements: those of each cluster in turn, from `first` on.
pub(super) struct Arrival {
    pub first: u32,
    pub clusters: Vec<Cluster>,
}

impl Arrival {
    /// The element that each row became.
    pub(super) fn elements(&self) -> Vec<u32> {
        let rows = self.clusters.iter().flat_map(|cluster| &cluster.rows);
        let mut elements = vec![0; rows.clone().count()];
        rows.zip(self.first..).for_each(|(&row, element)| elements[row as usize] = element);
        elements
    }

    /// Stores the entries of the rows. `None` if one lies outside its cluster's columns.
    pub(super) fn fill(
        &self,
        tails: &[Tail<'_>],
        width: usize,
        kernel: &Kernel,
        values: &mut [Vec<i32>],
    ) -> Option<()> {
        let (mut scratch, mut places) = (vec![0; width], values[self.first as usize..].iter_mut());
        for cluster in &self.clusters {
            for &row in &cluster.rows {
                *places.next()? = tails[row as usize].gather(&cluster.columns, kernel, &mut scratch)?;
            }
        }
        Some(())
    }

    pub(super) fn entry_count(&self) -> usize {
        self.clusters.iter().map(|cluster| cluster.rows.len() * cluster.columns.len()).sum()
    }
}

impl Store {
    pub(super) fn new(ring: &Ring, ctx: &Context) -> Result<Self> {
        Ok(Self {
            ring: ring.clone(),
            kernel: Kernel::new(ring.prime_field()),
            table: MonomialTable::new(ring.variable_count()),
            packing: Packing::new(ring.variable_count()),
            supports: Vec::new(),
            elements: Vec::new(),
            values: Vec::new(),
            lease: ctx.reserve(0)?,
            table_lease: ctx.reserve(0)?,
        })
    }

    pub(super) fn lead(&self, element: u32) -> &[u32] {
        self.table.get(self.elements[element as usize].lead)
    }

    /// Adds the monic multiples of polynomials, none of which is zero.
    pub(super) fn add_polynomials(&mut self, polynomials: &[Polynomial], ctx: &Context) -> Result<(Layout, Arrival)> {
        let _copies = ctx.reserve(polynomials.iter().map(|f| 300 + 24 * f.term_count()).sum())?;
        let (mut table, mut columns) = (MonomialTable::new(self.ring.variable_count()), Vec::new());
        for f in polynomials {
            ctx.afford(4 * self.ring.variable_count() * f.term_count())?;
            columns.push(f.monomials().map(|exponents| table.insert(exponents)).collect::<Result<Vec<_>>>()?);
            ctx.spend(30 * f.term_count())?;
        }
        let mut descending: Vec<u32> = (0..table.len() as u32).collect();
        self.ring.order().sort_descending_under(&mut descending, |id| table.get(id), ctx)?;
        ctx.afford(table.bytes())?;
        let mut ranks = vec![0; table.len()];
        descending.iter().zip(0..).for_each(|(&id, rank)| ranks[id as usize] = rank);
        columns.iter_mut().flatten().for_each(|column| *column = ranks[*column as usize]);

        let (layout, entries) = (Layout { columns, width: table.len() }, Layout::entries(polynomials, &self.kernel));
        let leads = polynomials.iter().map(|f| self.table.insert(f.exponents(0))).collect::<Result<Vec<_>>>()?;
        let exponents = |column: u32| table.get(descending[column as usize]);
        let arrival = self.add_rows(&leads, &layout.tails(&entries), layout.width, exponents)?;
        Ok((layout, arrival))
    }

    /// Adds rows with the given leading monomials. `exponents` gives the monomial of each column below `width`.
    pub(super) fn add_rows<'a>(
        &mut self,
        leads: &[u32],
        tails: &[Tail<'_>],
        width: usize,
        exponents: impl Fn(u32) -> &'a [u32],
    ) -> Result<Arrival> {
        let arrival = Arrival { first: self.elements.len() as u32, clusters: cluster(tails, width, &self.kernel) };
        self.lease.grow(4 * self.kernel.stride() * arrival.entry_count() + 200 * tails.len())?;
        self.values.resize(self.elements.len() + tails.len(), Vec::new());
        arrival.fill(tails, width, &self.kernel, &mut self.values).expect("a cluster has the columns of its rows");
        let mut known = vec![u32::MAX; width];
        for cluster in &arrival.clusters {
            let mut monomials = Vec::with_capacity(cluster.columns.len());
            for &column in &cluster.columns {
                if known[column as usize] == u32::MAX {
                    known[column as usize] = self.table.insert(exponents(column))?;
                }
                monomials.push(known[column as usize]);
            }
            let (first, support) = (self.elements.len() as u32, self.supports.len() as u32);
            for (&row, values) in cluster.rows.iter().zip(&self.values[first as usize..]) {
                let length =
                    values.iter().rposition(|&word| word != 0).map_or(0, |last| last / self.kernel.stride() + 1);
                self.elements.push(Element { lead: leads[row as usize], support, length: length as u32 });
            }
            self.lease.grow(4 * monomials.len())?;
            self.supports.push(Support { monomials, members: first..self.elements.len() as u32 });
        }
        self.account()?;
        Ok(arrival)
    }

    /// Counts the elements and the packed monomials against the memory limit.
    pub(super) fn account(&mut self) -> Result<()> {
        self.table_lease.resize(self.packing.bytes() + 40 * self.elements.len())
    }

    /// Frees the entries of an element that no later row will read.
    pub(super) fn release(&mut self, element: u32) {
        self.lease.shrink(4 * std::mem::take(&mut self.values[element as usize]).len());
    }

    /// The shape of the given elements as polynomials on one table, which holds only their monomials.
    pub(super) fn export(&self, elements: &[u32]) -> Export {
        let (mut table, mut numbers, mut count) = (Vec::new(), vec![u32::MAX; self.table.len()], 0);
        let mut number = |id: u32| {
            if numbers[id as usize] == u32::MAX {
                table.extend_from_slice(self.table.get(id));
                (numbers[id as usize], count) = (count, count + 1);
            }
            numbers[id as usize]
        };
        let mut supports: Vec<Option<Arc<[u32]>>> = vec![None; self.supports.len()];
        let shapes = elements.iter().map(|&element| {
            let Element { lead, support, length } = self.elements[element as usize];
            let monomials = self.supports[support as usize].monomials.iter();
            let tail =
                supports[support as usize].get_or_insert_with(|| monomials.map(|&id| number(id)).collect()).clone();
            Shape { element, lead: number(lead), tail, length }
        });
        let shapes = shapes.collect();
        Export { monomials: table.into(), shapes }
    }
}

/// What turns the entries of some elements into polynomials, for any prime.
pub(super) struct Export {
    /// All that occur.
    monomials: Monomials,
    shapes: Vec<Shape>,
}

struct Shape {
    element: u32,
    lead: u32,
    tail: Arc<[u32]>,
    length: u32,
}

impl Export {
    pub(super) fn elements(&self) -> impl Iterator<Item = u32> {
        self.shapes.iter().map(|shape| shape.element)
    }

    /// The polynomials, whose entries are taken out of `values`.
    pub(super) fn polynomials(
        &self,
        ring: &Ring,
        kernel: &Kernel,
        values: &mut [Vec<i32>],
        ctx: &Context,
    ) -> Result<Vec<Polynomial>> {
        let polynomials = self.shapes.iter().map(|shape| {
            let (entries, length) = (std::mem::take(&mut values[shape.element as usize]), shape.length as usize);
            ctx.spend(100 + 2 * length)?;
            let count = 1 + (0..length).filter(|&index| kernel.get(&entries, index) != 0).count();
            // A zero is written and then overwritten, which spares a branch.
            let (mut ids, mut residues, mut term) = (vec![shape.lead; count + 1], vec![1; count + 1], 1);
            for index in (0..length).rev() {
                let entry = kernel.get(&entries, index);
                (ids[term], residues[term]) = (shape.tail[index], kernel.residue(entry));
                term += usize::from(entry != 0);
            }
            ids.pop();
            residues.pop();
            let monomials = Monomials { table: self.monomials.table.clone(), ids: Some(Arc::new(ids)) };
            Ok(Polynomial::from_parts(ring, monomials, Coefficients::Residues(residues)))
        });
        polynomials.collect()
    }
}
