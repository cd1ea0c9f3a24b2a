//! Symbolic preprocessing: from the rows to be reduced to a matrix that has a reducer for every monomial that
//! needs one.

use super::commute::Multiples;
use super::packing::Shortcuts;
use super::reducers::Reducers;
use super::store::{Element, Store};
use crate::basis::pairs::Pairs;
use crate::context::Lease;
use crate::linalg::sparse::{List, Matrix, Row};
use crate::poly::MonomialTable;
use crate::{Context, Result};

/// Packing a multiplier costs about as much as a product, so it is not done for fewer products than this.
const SHORT: usize = 4;

/// The table of labels may gain so many exponents before the memory account hears of it.
const UNCOUNTED: usize = 1 << 15;

/// A matrix under construction. Its columns are labelled by a table of its own.
pub(super) struct Builder<'a> {
    store: &'a mut Store,
    multiples: &'a mut Multiples,
    ctx: &'a Context,
    /// Terms of a higher degree are dropped.
    truncation: Option<u64>,
    table: MonomialTable,
    shortcuts: Shortcuts,
    /// The multipliers of shared supports, each followed by the support, and the list of each.
    shared: MonomialTable,
    shared_lists: Vec<u32>,
    lists: Vec<List>,
    reducers: Vec<Row>,
    rows: Vec<Row>,
    multiplier: Vec<u32>,
    /// The columns in all lists, and the work that the context has not heard of.
    entries: usize,
    work: usize,
    /// The number of labels when the memory account last heard of them.
    counted: usize,
    lease: Lease,
}

/// A matrix with the monomials of its free columns.
pub(super) struct Built {
    pub matrix: Matrix,
    /// The exponents of the free columns, one after another.
    exponents: Vec<u32>,
    variables: usize,
    _lease: Lease,
}

impl Built {
    pub(super) fn exponents(&self, column: u32) -> &[u32] {
        &self.exponents[(column as usize - self.matrix.pivot_count()) * self.variables..][..self.variables]
    }
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        store: &'a mut Store,
        multiples: &'a mut Multiples,
        truncation: Option<u64>,
        ctx: &'a Context,
    ) -> Result<Self> {
        multiples.trim(store);
        store.packing.refit(&store.table);
        let variables = store.ring.variable_count();
        Ok(Self {
            store,
            multiples,
            ctx,
            truncation,
            table: MonomialTable::new(variables),
            shortcuts: Shortcuts::default(),
            shared: MonomialTable::new(variables + 1),
            shared_lists: Vec::new(),
            lists: Vec::new(),
            reducers: Vec::new(),
            rows: Vec::new(),
            multiplier: vec![0; variables + 1],
            entries: 0,
            work: 0,
            counted: 0,
            lease: ctx.reserve(0)?,
        })
    }

    /// The label of a monomial.
    pub(super) fn label(&mut self, exponents: &[u32]) -> Result<u32> {
        self.ctx.afford(0)?;
        self.table.insert(exponents)
    }

    /// Adds the multiple of `element` that leads with `label`, as the reducer of that label.
    pub(super) fn add_reducer(&mut self, element: u32, label: u32) -> Result<()> {
        let row = self.multiple(element, label)?;
        self.reducers.push(row);
        Ok(())
    }

    /// Adds the multiple of `element` that leads with `label`, to be reduced.
    pub(super) fn add_row(&mut self, element: u32, label: u32) -> Result<()> {
        let row = self.multiple(element, label)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds an element, to be reduced.
    pub(super) fn add_element(&mut self, element: u32) -> Result<()> {
        let label = self.table.insert(self.store.lead(element))?;
        self.add_row(element, label)
    }

    /// Adds the tail of an element, to be reduced.
    pub(super) fn add_tail(&mut self, element: u32) -> Result<()> {
        self.multiplier.fill(0);
        let row = self.shifted(element, Row::HEADLESS)?;
        self.rows.push(row);
        Ok(())
    }

    fn multiple(&mut self, mut element: u32, label: u32) -> Result<Row> {
        let exponents = self.table.get(label).iter().zip(self.store.lead(element));
        self.multiplier.iter_mut().zip(exponents).for_each(|(quotient, (a, b))| *quotient = a - b);
        if !self.store.ring.is_commutative() {
            element = self.multiples.commute(self.store, element, &mut self.multiplier, self.ctx)?;
        }
        self.shifted(element, label)
    }

    /// The row of `element` with the multiplier added to its exponents.
    fn shifted(&mut self, element: u32, lead: u32) -> Result<Row> {
        self.store.packing.follow(&self.store.table);
        let (store, variables) = (&*self.store, self.multiplier.len() - 1);
        let Element { support, length, .. } = store.elements[element as usize];
        self.multiplier[variables] = support;
        let (support, multiplier) = (&store.supports[support as usize], &self.multiplier[..variables]);

        let mut list = self.lists.len() as u32;
        if support.members.len() > 1 {
            let key = self.shared.insert(&self.multiplier)? as usize;
            if key == self.shared_lists.len() {
                self.shared_lists.push(list);
            }
            list = self.shared_lists[key];
        }
        if list as usize == self.lists.len() {
            let skip = self.truncation.map_or(0, |bound| {
                let degree = store.ring.degree_of(multiplier);
                support.monomials.partition_point(|&id| degree + store.ring.degree_of(store.table.get(id)) > bound)
            });
            self.lists.push(List { skip: skip as u32, columns: Vec::new() });
        }
        let List { skip, columns } = &mut self.lists[list as usize];
        let missing = support.monomials.get(*skip as usize + columns.len()..length as usize).unwrap_or_default();
        if (self.table.len() - self.counted + missing.len()) * variables > UNCOUNTED {
            self.counted = self.table.len();
            self.ctx.afford(4 * variables * missing.len())?;
        }
        columns.reserve_exact(missing.len());
        let hash = self.table.hash(multiplier);
        let mut label =
            |id| self.table.insert_product(multiplier, store.table.get(id), hash.wrapping_add(store.table.hash_of(id)));
        let word = (missing.len() >= SHORT).then(|| store.packing.multiplier(multiplier)).flatten();
        match word {
            Some(word) => self.shortcuts.extend(columns, &store.packing, word, missing, label)?,
            None => missing.iter().try_for_each(|&id| label(id).map(|label| columns.push(label)))?,
        }
        let row = Row { lead, list, length: length.saturating_sub(*skip), source: element };
        self.entries += missing.len();
        self.spend(60 + if word.is_some() { 4 } else { 6 + variables / 4 } * missing.len())?;
        Ok(row)
    }

    #[inline]
    fn spend(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work > 100_000 { self.account() } else { Ok(()) }
    }

    fn account(&mut self) -> Result<()> {
        let rows = self.reducers.len() + self.rows.len();
        let tables = self.shortcuts.bytes() + 24 * self.table.len();
        self.lease.resize(tables + 4 * self.entries + 80 * self.lists.len() + 48 * rows)?;
        self.ctx.spend(std::mem::take(&mut self.work))
    }

    /// Adds the reducers, which are multiples of the active members of `pairs`; `basis` names their elements.
    /// The first labels have theirs already, one for each call of [`Builder::add_reducer`].
    pub(super) fn finish(mut self, pairs: &Pairs, basis: &[u32]) -> Result<Built> {
        let mut reducers = Reducers::new(pairs, |member| self.store.elements[basis[member as usize] as usize].length);
        let mut label = self.reducers.len() as u32;
        while (label as usize) < self.table.len() {
            if let Some(divisor) = reducers.find(self.table.get(label)) {
                self.add_reducer(basis[divisor as usize], label)?;
            }
            self.spend(100 + pairs.active().len() / 32)?;
            label += 1;
        }
        self.account()?;
        let Self { store, table, shortcuts, shared, lists, reducers, rows, mut lease, ctx, .. } = self;
        drop((shortcuts, shared));
        let mut descending: Vec<u32> = (0..table.len() as u32).collect();
        store.ring.order().sort_descending_under(&mut descending, |label| table.get(label), ctx)?;
        let (matrix, free) = Matrix::new(table.len(), &descending, lists, &reducers, rows);
        let mut exponents = Vec::with_capacity(free.len() * store.ring.variable_count());
        free.iter().for_each(|&label| exponents.extend_from_slice(table.get(label)));
        lease.resize(matrix.bytes() + 4 * exponents.len())?;
        Ok(Built { matrix, exponents, variables: store.ring.variable_count(), _lease: lease })
    }
}
