//! Schreyer's free resolution (La Scala and Stillman, "Strategies for computing minimal free resolutions").
//!
//! The syzygies of the critical pairs of a basis are again a basis, under the order that compares m e_j as m times
//! the leading monomial of the j-th element. So their leading terms are known beforehand, and each takes one division.

use super::vector::{check_rank, leading_component, slot};
use crate::ideal::pivot::minimalize;
use crate::poly::monomial;
use crate::{Context, Order, Polynomial, Result, Ring, basis};

/// The maps of a resolution of the cokernel of a Gröbner basis, `depth` of them at most. Each is the list of the
/// images of the basis vectors, in the ring of `basis`, whose order is term over position.
///
/// The first map is `basis` in another order. There is one map at most for each variable.
pub(super) fn resolve(basis: &[Polynomial], rank: usize, depth: usize, ctx: &Context) -> Result<Vec<Vec<Polynomial>>> {
    let Some(first) = basis.first() else { return Ok(Vec::new()) };
    let mut frame = Frame::new(first.ring(), rank)?;
    let mut level: Vec<_> = basis.iter().map(|g| g.embed(&frame.ring)).collect();
    // With the leading monomials in this order, each level is free of one more variable.
    let key = |g: &Polynomial| g.exponents(0)[..frame.slot].iter().rev().map(|e| !e).collect::<Vec<_>>();
    level.sort_by_cached_key(|g| (leading_component(g), key(g)));
    let (mut maps, mut start, mut lease) = (Vec::new(), 0, ctx.reserve(0)?);
    while !level.is_empty() {
        lease.grow(2 * level.iter().map(Polynomial::bytes).sum::<usize>())?;
        maps.push(level.iter().map(|g| frame.plain(g, first.ring(), start)).collect());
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
        let doubled = vectors.order().selecting(&(0..=slot).chain(0..slot).collect::<Vec<_>>());
        let ties = Order::lex(2 * slot + 1).rows().split_off(slot + 1);
        let order = Order::from_rows(2 * slot + 1, &[doubled.rows(), ties].concat());
        Ok(Self { ring: vectors.extended(&vec!["c"; slot], order)?, slot, offsets, copies: slot + 1 })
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

    /// The element plus a new basis vector that stands for it, and is smaller than its leading term.
    fn track(&mut self, g: &Polynomial) -> Result<Polynomial> {
        let (lead, mut exponents) = (g.exponents(0), vec![0; self.ring.variable_count()]);
        let mut offset = lead[..self.slot].to_vec();
        offset.iter_mut().zip(&lead[self.slot + 1..]).for_each(|(e, copy)| *e += copy);
        monomial::check(&offset)?;
        check_rank(self.offsets.len() + 1)?;
        exponents[self.copies..][..self.slot].copy_from_slice(&offset);
        exponents[self.slot] = self.offsets.len() as u32;
        self.offsets.push(offset);
        Ok((g - &Polynomial::monomial(&self.ring, &exponents)).monic())
    }

    /// The next level, in the same arrangement: by leading component, and in each by the reversed exponents.
    fn syzygies(&mut self, level: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let tracked = level.iter().map(|g| self.track(g)).collect::<Result<Vec<_>>>()?;
        let mut pairs = Vec::new();
        for siblings in tracked.chunk_by(|a, b| leading_component(a) == leading_component(b)) {
            for (place, g) in siblings.iter().enumerate() {
                let (lead, later) = (g.exponents(0), &siblings[place + 1..]);
                let quotient = |h: &Polynomial| monomial::quotient(&monomial::lcm(lead, h.exponents(0)), lead);
                let mut multipliers = minimalize(later.iter().map(quotient).collect(), ctx)?;
                multipliers.sort_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
                for multiplier in multipliers {
                    let lcm: Vec<u32> = lead.iter().zip(&multiplier).map(|(a, b)| a + b).collect();
                    let partners = later.iter().filter(|h| monomial::divides(h.exponents(0), &lcm));
                    let partner = partners.min_by_key(|h| h.term_count()).expect("a pair gave the multiplier");
                    pairs.push((lcm, [g, partner]));
                }
            }
        }
        let mut places: Vec<usize> = (0..pairs.len()).collect();
        let degree = |place: &usize| self.ring.degree_of(&pairs[*place].0);
        places.sort_by_key(degree);
        let (mut syzygies, mut lease) = (vec![Polynomial::zero(&self.ring); pairs.len()], ctx.reserve(0)?);
        for batch in places.chunk_by(|a, b| degree(a) == degree(b)) {
            let differences = batch.iter().map(|&place| {
                let (lcm, [g, h]) = &pairs[place];
                let half = |g: &Polynomial| g.left_multiple(&monomial::quotient(lcm, g.exponents(0)), ctx);
                Ok(&half(h)? - &half(g)?)
            });
            let remainders = divide(&differences.collect::<Result<Vec<_>>>()?, &tracked, ctx)?;
            for (&place, syzygy) in batch.iter().zip(remainders) {
                lease.grow(syzygy.bytes())?;
                syzygies[place] = syzygy.normalized();
            }
        }
        Ok(syzygies)
    }
}

/// Exact remainders for divisors that need not be a Gröbner basis.
pub(super) fn divide(vectors: &[Polynomial], divisors: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    if divisors.first().is_some_and(|g| g.ring().field().prime().is_some()) {
        return basis::normal_forms(vectors, divisors, ctx);
    }
    vectors.iter().map(|vector| vector.remainder(divisors, ctx)).collect()
}
