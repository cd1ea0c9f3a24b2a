//! The syzygies of a commutative Gröbner basis over GF(p) that have given leading terms.
//!
//! A multiple of an element reduces to zero, and only the quotients are wanted. So terms that no leading term divides
//! are dropped at once (Eröcal, Motsak, Schreyer and Steenpaß, "Refined algorithms to compute syzygies"). The others
//! are the unknowns of one sparse triangular system, which serves all syzygies of a degree.

use std::sync::Arc;

use super::vector::{leading_component, slot};
use crate::context::Lease;
use crate::number::PrimeField;
use crate::poly::{Coefficients, MonomialTable, Monomials, monomial};
use crate::{Context, Polynomial, Result};

/// The terms that are met, and for each the element that reduces it, if any does.
struct Terms<'a> {
    level: &'a [Polynomial],
    table: MonomialTable,
    reducers: Vec<Option<u32>>,
    lease: Lease,
}

/// The reducible terms of a vector, as their numbers and coefficients.
type Row = Vec<(u32, u64)>;

impl Terms<'_> {
    /// The multiple of an element that leads with `lead`, from its term `from` on.
    fn row(&mut self, element: usize, lead: &[u32], from: usize, ctx: &Context) -> Result<Row> {
        let (level, g) = (self.level, &self.level[element]);
        let (multiplier, slot) = (monomial::quotient(lead, g.exponents(0)), slot(g.ring()));
        let hash = self.table.hash(&multiplier);
        let mut row = Row::new();
        ctx.afford(4 * multiplier.len() * g.term_count())?;
        for (exponents, &value) in g.monomials().zip(g.residues()).skip(from) {
            let id =
                self.table.insert_product(&multiplier, exponents, hash.wrapping_add(self.table.hash(exponents)))?;
            if id as usize == self.reducers.len() {
                // The last divisor is taken, which for the leading term of a syzygy is not the element itself.
                let (term, component) = (self.table.get(id), exponents[slot]);
                let end = level.partition_point(|h| h.exponents(0)[slot] <= component);
                let mut siblings = (0..end).rev().take_while(|&h| level[h].exponents(0)[slot] == component);
                let reducer = siblings.find(|&h| monomial::divides(level[h].exponents(0), term));
                self.reducers.push(reducer.map(|h| h as u32));
                ctx.spend(300)?;
            }
            row.extend(self.reducers[id as usize].map(|_| (id, value)));
        }
        row.shrink_to_fit();
        self.lease.grow(16 * row.len() + 128)?;
        ctx.spend(40 * g.term_count()).map(|()| row)
    }
}

/// For each element and multiple of its leading term in `leads`, the syzygy that leads with that multiple of the
/// element's basis vector. `level` is monic and sorted by leading components, and a later element divides each
/// multiple. The i-th element has the basis vector `first` + i, which is stored times its leading monomial.
/// The syzygies share one table of monomials.
pub(super) fn lift_syzygies(
    field: PrimeField,
    level: &[Polynomial],
    first: usize,
    leads: &[(usize, &[u32])],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    debug_assert!(level.is_sorted_by_key(leading_component));
    let ring = level[0].ring();
    let table = MonomialTable::new(ring.variable_count());
    let mut terms = Terms { level, table, reducers: Vec::new(), lease: ctx.reserve(0)? };
    let mut rows = leads.iter().map(|&(element, lead)| terms.row(element, lead, 0, ctx)).collect::<Result<Vec<_>>>()?;
    let mut tails: Vec<Row> = Vec::new();
    while let Some(&reducer) = terms.reducers.get(tails.len()) {
        let lead = reducer.map(|element| (element as usize, terms.table.get(tails.len() as u32).to_vec()));
        tails.push(lead.map_or(Ok(Row::new()), |(element, lead)| terms.row(element, &lead, 1, ctx))?);
    }
    let Terms { table, reducers, lease: _lease, .. } = terms;
    let mut unknowns: Vec<u32> = (0..table.len() as u32).filter(|&id| reducers[id as usize].is_some()).collect();
    ring.order().sort_descending_under(&mut unknowns, |id| table.get(id), ctx)?;
    let mut places = vec![0; table.len()];
    unknowns.iter().zip(0..).for_each(|(&id, place)| places[id as usize] = place);
    rows.iter_mut().chain(&mut tails).flatten().for_each(|entry| entry.0 = places[entry.0 as usize]);

    // Each unknown gives one term of the syzygies, and the terms descend as the unknowns do.
    let reducer = |id: u32| reducers[id as usize].expect("an unknown has a reducer") as usize;
    let mut exponents = Vec::with_capacity((unknowns.len() + leads.len()) * ring.variable_count());
    for (element, term) in unknowns.iter().map(|&id| (reducer(id), table.get(id))).chain(leads.iter().copied()) {
        let start = exponents.len();
        exponents.extend_from_slice(term);
        exponents[start + slot(ring)] = (first + element) as u32;
    }
    let shared = Monomials::from(exponents).table;

    let mut sums = Sums { field, values: vec![0; unknowns.len()], touched: vec![0; unknowns.len().div_ceil(64)] };
    let syzygies = rows.iter().zip(unknowns.len() as u32..).map(|(row, lead)| {
        let mut ids = vec![lead];
        let mut residues = vec![1];
        sums.add(row, 1);
        let mut word = 0;
        while let Some((place, value)) = sums.take_first(&mut word) {
            let tail = &tails[unknowns[place] as usize];
            sums.add(tail, field.neg(value));
            ids.push(place as u32);
            residues.push(field.neg(value));
            ctx.spend(50 + tail.len())?;
        }
        ids.shrink_to_fit();
        residues.shrink_to_fit();
        let monomials = Monomials { table: shared.clone(), ids: Some(Arc::new(ids)) };
        let syzygy = Polynomial::from_parts(ring, monomials, Coefficients::Residues(residues));
        debug_assert!(syzygy.monomials().is_sorted_by(|a, b| ring.order().compare(a, b).is_gt()));
        Ok(syzygy)
    });
    syzygies.collect()
}

/// A sparse vector under reduction. Its entries are reduced modulo the prime only when they are read.
struct Sums {
    field: PrimeField,
    values: Vec<u128>,
    /// A bit for each entry that may be non-zero.
    touched: Vec<u64>,
}

impl Sums {
    fn add(&mut self, row: &Row, factor: u64) {
        let is_wide = self.field.modulus() >> 32 != 0;
        for &(place, value) in row {
            let product = if is_wide { self.field.mul(factor, value) } else { factor * value };
            self.values[place as usize] += u128::from(product);
            self.touched[place as usize / 64] |= 1 << (place % 64);
        }
    }

    /// Removes the first non-zero entry. None lies before the given word of `touched`.
    fn take_first(&mut self, word: &mut usize) -> Option<(usize, u64)> {
        loop {
            *word += self.touched[*word..].iter().position(|&bits| bits != 0)?;
            let place = 64 * *word + self.touched[*word].trailing_zeros() as usize;
            self.touched[*word] &= self.touched[*word] - 1;
            let value = self.field.reduce_wide(std::mem::take(&mut self.values[place]));
            if value != 0 {
                return Some((place, value));
            }
        }
    }
}
