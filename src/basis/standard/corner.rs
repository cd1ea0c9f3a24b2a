//! Standard bases at an isolated point, by F4 modulo a power of the maximal ideal.
//!
//! Under an order by negative degree the monomials up to a bound are well-ordered, and F4 finds the leading
//! monomials up to that bound. If these cover all higher monomials, the ideal holds those by Nakayama's lemma, and
//! nothing was lost by dropping them (Greuel and Pfister, "A Singular introduction to commutative algebra", on the
//! highest corner).

use super::division::cancel;
use super::height::height;
use super::normal::reduce_below;
use crate::basis::f4::{Options, f4};
use crate::basis::pairs::Pairs;
use crate::poly::monomial;
use crate::{Context, Polynomial, Result, Ring};

/// The search for a bound that is high enough. If its budget runs out it may be taken up again.
pub(super) struct Corner {
    bound: u64,
}

impl Corner {
    pub(super) fn starting_at(bound: u64) -> Self {
        Self { bound }
    }

    /// The reduced standard basis over GF(p). If the origin is not isolated, this ends only by a limit.
    pub(super) fn basis(&mut self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        self.bound = self.bound.max(least_bound(ring, generators).unwrap_or(0));
        loop {
            ctx.spend(10_000)?;
            let bound = self.bound;
            let basis = f4(ring, generators, truncated_at(bound), ctx)?;
            let enough = ctx.unbudgeted(|ctx| sufficient_bound(ring, &basis, ctx))?.unwrap_or(u64::MAX);
            if enough <= bound {
                return Ok(basis);
            }
            // The cost is about the bound to twice the number of variables, so this step multiplies it by four.
            self.bound = enough.min(bound.saturating_add(1 + bound / 4 * 3 / ring.variable_count() as u64));
        }
    }
}

pub(super) fn truncated_at(bound: u64) -> Options {
    Options { truncation: Some(bound), ..Options::default() }
}

/// A bound that reaches the leading monomials of `basis`, and all monomials that they do not divide.
pub(super) fn sufficient_bound(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Option<u64>> {
    let leads = basis.iter().map(|g| ring.degree_of(g.exponents(0)));
    Ok(height(basis, ring.grading(), ctx)?.map(|height| leads.fold(height.saturating_sub(1), u64::max)))
}

/// A degree that some leading monomial must reach: the highest order of the ideal along a coordinate axis.
/// `None` if an axis consists of zeros, so that the origin is not isolated.
pub(super) fn least_bound(ring: &Ring, generators: &[Polynomial]) -> Option<u64> {
    (0..ring.variable_count()).try_fold(0, |bound, v| {
        let terms = generators.iter().flat_map(Polynomial::monomials);
        let powers = terms.filter(|term| monomial::degree(term) == u64::from(term[v]));
        Some(powers.map(|term| ring.degree_of(term)).min()?.max(bound))
    })
}

/// Whether `candidate`, whose staircase is finite, is a standard basis of an ideal that holds the `generators`.
///
/// That proves a basis that was lifted from primes: a quotient is no larger over Q than modulo a prime, so the two
/// ideals are equal.
pub(super) fn is_basis_containing(
    ring: &Ring,
    candidate: &[Polynomial],
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<bool> {
    let Some(height) = height(candidate, ring.grading(), ctx)? else { return Ok(false) };
    let mut pairs = Pairs::new(ring);
    candidate.iter().try_for_each(|g| pairs.insert(g.exponents(0), 0, ctx))?;
    while let Some(pair) = pairs.take_next() {
        let (first, second) = (&candidate[pair.first as usize], &candidate[pair.second as usize]);
        let lcm = pairs.lcm(&pair);
        ctx.spend(20 * pairs.len())?;
        if ring.degree_of(&lcm) < height {
            let multiple = first.shifted(&monomial::quotient(&lcm, first.exponents(0)))?;
            if !reduce_below(&cancel(&multiple, second, ctx)?.0, candidate, height, ctx)?.is_zero() {
                return Ok(false);
            }
        }
    }
    generators.iter().try_fold(true, |all, f| Ok(all && reduce_below(f, candidate, height, ctx)?.is_zero()))
}
