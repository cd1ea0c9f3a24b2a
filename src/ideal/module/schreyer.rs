//! Schreyer's free resolution (La Scala and Stillman, "Strategies for computing minimal free resolutions").
//!
//! The syzygies of the critical pairs of a basis are again a basis, under the order that compares m e_j as m times
//! the leading monomial of the j-th element. So their leading terms are known beforehand, and each takes one division.

use super::divider::Divider;
use super::lifting::lift_syzygies;
use super::vector::{check_rank, leading_component, slot};
use crate::ideal::pivot::minimalize;
use crate::poly::monomial;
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
    level.sort_by_cached_key(|g| (leading_component(g), key(g)));
    let (mut maps, mut start, mut lease) = (Vec::new(), 0, ctx.reserve(0)?);
    while !level.is_empty() {
        lease.grow(2 * level.iter().map(Polynomial::bytes).sum::<usize>())?;
        let plain = |g: &Polynomial| ctx.spend(50 * g.term_count()).map(|()| frame.plain(g, first.ring(), start));
        maps.push(level.iter().map(plain).collect::<Result<_>>()?);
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

    /// The vector in `ring`, without the offsets, and with the components counted from `start`.
    fn plain(&self, g: &Polynomial, ring: &Ring, start: usize) -> Polynomial {
        g.map_monomials(ring, |old, new| {
            new.copy_from_slice(&old[..=self.slot]);
            if self.copies == 0 {
                new.iter_mut().zip(&self.offsets[old[self.slot] as usize]).for_each(|(e, offset)| *e -= offset);
            }
            new[self.slot] -= start as u32;
            true
        })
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
        let vectors = level.iter().map(|g| self.basis_vector(g)).collect::<Result<Vec<_>>>()?;
        let leads = syzygy_leads(level, ctx)?;
        let field = self.ring.field().prime().filter(|_| self.ring.is_commutative());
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
        places.sort_by_cached_key(degree);
        let (mut syzygies, mut lease) = (vec![Polynomial::zero(&self.ring); leads.len()], ctx.reserve(0)?);
        for batch in places.chunk_by(|a, b| degree(a) == degree(b)) {
            let own: Vec<(usize, &[u32])> = batch.iter().map(|&place| (leads[place].0, &leads[place].1[..])).collect();
            let found = match field {
                Some(field) => lift_syzygies(field, level, first, &own, ctx)?,
                None => divider.remainders(&own.iter().map(difference).collect::<Result<Vec<_>>>()?, ctx)?,
            };
            for (&place, syzygy) in batch.iter().zip(found) {
                lease.grow(syzygy.bytes())?;
                ctx.check()?;
                syzygies[place] = syzygy.normalized();
            }
        }
        Ok(syzygies)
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
        multipliers.sort_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
        lease.grow(multipliers.len() * (64 + 4 * lead.len()))?;
        leads.extend(multipliers.iter().map(|own| (element, lead.iter().zip(own).map(|(a, b)| a + b).collect())));
    }
    Ok(leads)
}
