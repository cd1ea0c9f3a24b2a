//! Schreyer's free resolution (La Scala and Stillman, "Strategies for computing minimal free resolutions").
//!
//! The syzygies of the critical pairs of a basis are again a basis, under the order that compares m e_j as m times
//! the leading monomial of the j-th element. So their leading terms are known beforehand, and each takes one division.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use super::divider::Divider;
use super::lifting::lift_syzygies;
use super::vector::{check_rank, leading_component, slot};
use crate::ideal::pivot::minimalize;
use crate::number::{Domain, PrimeField};
use crate::poly::{Arrange, Coefficients, Monomials, monomial};
use crate::{Context, Order, Polynomial, Result, Ring};

/// The maps of a resolution of the cokernel of a Gröbner basis, `depth` of them at most. Each is the list of the
/// images of the basis vectors, in the ring of `basis`, whose order is term over position.
///
/// The first map is `basis` in another order. There is one map at most for each variable.
pub(super) fn resolve(basis: &[Polynomial], rank: usize, depth: usize, ctx: &Context) -> Result<Vec<Vec<Polynomial>>> {
    let Some(first) = basis.first() else { return Ok(Vec::new()) };
    let mut frame = Frame::new(first.ring(), rank)?;
    let mut level: Vec<_> = basis.iter().map(|g| g.embed(&frame.ring).normalized()).collect();
    // With the leading monomials in this order, each level is free of one more variable.
    let key = |g: &Polynomial| g.exponents(0)[..frame.slot].iter().rev().map(|e| !e).collect::<Vec<_>>();
    level.arrange_by_key(|g| (leading_component(g), key(g)));
    let (mut maps, mut start, mut lease) = (Vec::new(), 0, ctx.reserve(0)?);
    while !level.is_empty() {
        lease.grow(level.len() * (64 + 4 * frame.slot))?;
        maps.push(frame.plain(&level, first.ring(), start, ctx)?);
        if maps.len() == depth {
            break;
        }
        ctx.report("syzygy modules", maps.len(), 0);
        start = frame.offsets.len();
        level = frame.syzygies(&level, ctx)?;
    }
    Ok(maps)
}

/// The free modules of a resolution side by side, as one ring of vectors under Schreyer's orders.
struct Frame {
    ring: Ring,
    slot: usize,
    /// Each basis vector is stored times a monomial, so that the ring's order compares as Schreyer's does.
    offsets: Vec<Vec<u32>>,
    /// Where that monomial's exponents begin: on the variables themselves if these commute, else on central copies.
    copies: usize,
}

impl Frame {
    fn new(vectors: &Ring, rank: usize) -> Result<Self> {
        let slot = slot(vectors);
        let offsets = vec![vec![0; slot]; rank];
        if vectors.is_commutative() {
            return Ok(Self { ring: vectors.clone(), slot, offsets, copies: 0 });
        }
        let mut order = vectors.order().selecting(&(0..=slot).chain(0..slot).collect::<Vec<_>>());
        order.append(&Order::lex(slot), slot + 1);
        let names: Vec<String> = (0..slot).map(|variable| format!("c{variable}")).collect();
        let stems: Vec<&str> = names.iter().map(String::as_str).collect();
        Ok(Self { ring: vectors.extended(&stems, order)?, slot, offsets, copies: slot + 1 })
    }

    /// The vectors in `ring`, without the offsets, and with the components counted from `start`. Those that share a
    /// table over GF(p) still do, which takes a fraction of the memory and of the time to free it.
    fn plain(&self, level: &[Polynomial], ring: &Ring, start: usize, ctx: &Context) -> Result<Vec<Polynomial>> {
        let rewrite = |old: &[u32], new: &mut [u32]| {
            new.copy_from_slice(&old[..=self.slot]);
            if self.copies == 0 {
                new.iter_mut().zip(&self.offsets[old[self.slot] as usize]).for_each(|(e, offset)| *e -= offset);
            }
            new[self.slot] -= start as u32;
            true
        };
        let is_shared = start > 0 && self.word_field().is_some();
        let mut tables = HashMap::new();
        let plain = |g: &Polynomial| {
            ctx.spend(50 * g.term_count())?;
            ctx.afford(g.bytes())?;
            if !is_shared {
                return Ok(g.map_monomials(ring, rewrite));
            }
            let table = match tables.entry(Arc::as_ptr(g.table())) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(RewrittenTable::new(g.table(), ring, &rewrite, ctx)?),
            };
            Ok(table.image(g, ring))
        };
        level.iter().map(plain).collect()
    }

    /// The field, if [`lift_syzygies`] applies.
    fn word_field(&self) -> Option<PrimeField> {
        match self.ring.domain() {
            Domain::Prime(field) => self.ring.is_commutative().then_some(field),
            Domain::Rationals => None,
        }
    }

    /// A new basis vector that stands for the element, and is smaller than its leading term.
    fn basis_vector(&mut self, g: &Polynomial) -> Result<Polynomial> {
        let (lead, mut exponents) = (g.exponents(0), vec![0; self.ring.variable_count()]);
        let mut offset = lead[..self.slot].to_vec();
        offset.iter_mut().zip(&lead[self.slot + 1..]).for_each(|(e, copy)| *e += copy);
        monomial::check(&offset)?;
        check_rank(self.offsets.len() + 1)?;
        exponents[self.copies..][..self.slot].copy_from_slice(&offset);
        exponents[self.slot] = self.offsets.len() as u32;
        self.offsets.push(offset);
        Ok(Polynomial::monomial(&self.ring, &exponents))
    }

    /// The next level, in the same arrangement: by leading component, and in each by the reversed exponents.
    fn syzygies(&mut self, level: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let first = self.offsets.len();
        ctx.afford(level.len() * Polynomial::one(&self.ring).bytes())?;
        let vectors = level.iter().map(|g| self.basis_vector(g)).collect::<Result<Vec<_>>>()?;
        let leads = syzygy_leads(level, ctx)?;
        let field = self.word_field();
        // Without a field of words, the quotients are gathered in the new basis vectors.
        let tracked = level.iter().zip(&vectors).filter(|_| field.is_none()).map(|(g, vector)| (g - vector).monic());
        let tracked: Vec<_> = tracked.collect();
        let divider = Divider::new(tracked.clone());
        let difference = |&(element, lead): &(usize, &[u32])| {
            let half = |g: &Polynomial| g.left_multiple(&monomial::quotient(lead, g.exponents(0)), ctx);
            let partner = tracked[element + 1..].iter().find(|h| self.ring.divides(h.exponents(0), lead));
            Ok(&half(partner.expect("a pair gave the leading term"))? - &half(&tracked[element])?)
        };

        let mut places: Vec<usize> = (0..leads.len()).collect();
        let degree = |place: &usize| self.ring.degree_of(&leads[*place].1);
        places.arrange_by_key(degree);
        let _leads = ctx.reserve(leads.len() * (128 + 4 * self.ring.variable_count()))?;
        let mut syzygies = vec![Polynomial::zero(&self.ring); leads.len()];
        for batch in places.chunk_by(|a, b| degree(a) == degree(b)) {
            let own: Vec<(usize, &[u32])> = batch.iter().map(|&place| (leads[place].0, &leads[place].1[..])).collect();
            let found = match field {
                Some(field) => lift_syzygies(field, level, first, &own, ctx)?,
                None => divider.remainders(&own.iter().map(difference).collect::<Result<Vec<_>>>()?, ctx)?,
            };
            for (&place, syzygy) in batch.iter().zip(found) {
                ctx.check()?;
                syzygies[place] = syzygy.normalized();
            }
        }
        Ok(syzygies)
    }
}

/// The images of the monomials of a table, under a map that keeps them apart and keeps the number of variables.
struct RewrittenTable {
    /// The images, in descending order.
    monomials: Monomials,
    /// The place there of each old monomial.
    places: Vec<u32>,
}

impl RewrittenTable {
    fn new(old: &[u32], ring: &Ring, rewrite: &dyn Fn(&[u32], &mut [u32]) -> bool, ctx: &Context) -> Result<Self> {
        let width = ring.variable_count();
        let _lease = ctx.reserve(2 * size_of_val(old))?;
        let mut images = vec![0; old.len()];
        for (old, new) in old.chunks(width).zip(images.chunks_mut(width)) {
            rewrite(old, new);
        }
        let image = |id: u32| &images[id as usize * width..][..width];
        let mut descending: Vec<u32> = (0..(old.len() / width) as u32).collect();
        ring.order().sort_descending_under(&mut descending, image, ctx)?;
        let mut places = vec![0; descending.len()];
        let mut sorted = Vec::with_capacity(images.len());
        for (&id, place) in descending.iter().zip(0..) {
            places[id as usize] = place;
            sorted.extend_from_slice(image(id));
        }
        Ok(Self { monomials: sorted.into(), places })
    }

    /// The image of a polynomial over GF(p) on the old table.
    fn image(&self, g: &Polynomial, ring: &Ring) -> Polynomial {
        let places = (0..g.term_count()).map(|term| self.places[g.place_in_table(term)]);
        let mut terms: Vec<(u32, u64)> = places.zip(g.residues().iter().copied()).collect();
        terms.sort_unstable_by_key(|term| term.0);
        let (ids, residues) = terms.into_iter().unzip();
        let monomials = Monomials { table: self.monomials.table.clone(), ids: Some(Arc::new(ids)) };
        Polynomial::from_parts(ring, monomials, Coefficients::Residues(residues))
    }
}

/// For each element, the minimal multiples of its leading term that the leading term of a later element divides.
fn syzygy_leads(level: &[Polynomial], ctx: &Context) -> Result<Vec<(usize, Vec<u32>)>> {
    let (mut leads, mut lease) = (Vec::new(), ctx.reserve(0)?);
    for (element, g) in level.iter().enumerate() {
        let lead = g.exponents(0);
        let later = level[element + 1..].iter().take_while(|h| leading_component(h) == leading_component(g));
        let quotient = |h: &Polynomial| h.exponents(0).iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)).collect();
        let mut multipliers = minimalize(later.map(quotient).collect(), ctx)?;
        multipliers.arrange_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
        lease.grow(multipliers.len() * (64 + 4 * lead.len()))?;
        leads.extend(multipliers.iter().map(|own| (element, lead.iter().zip(own).map(|(a, b)| a + b).collect())));
    }
    Ok(leads)
}
