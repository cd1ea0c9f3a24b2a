//! The final form of a standard basis: minimal, and reduced where it can be.

use super::ecart::has_local_degree_order;
use super::height::height;
use super::normal::reduce_tail;
use crate::basis::buchberger::interreduce;
use crate::poly::monomial;
use crate::{Context, Polynomial, Result, Ring};

/// A minimal basis with its tails reduced, where that is finite work of a moderate size.
pub(super) fn reduce(ring: &Ring, basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    if ring.is_global() {
        return interreduce(basis, ctx);
    }
    let Some(height) = reduction_height(ring, &basis, ctx)? else { return Ok(basis) };
    basis.iter().map(|g| reduce_tail(g, &basis, height, ctx)).collect()
}

/// The degree from which on all monomials lie in the ideal of a minimal basis, if that is to be reduced: the order is
/// by negative degree, and the staircase, all of which a tail may fill, is finite and neither tall nor large.
fn reduction_height(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Option<u64>> {
    const TALLEST: u64 = 1000;
    const LARGEST_BOX: u64 = 1_000_000;
    let side = |v: usize| basis.iter().map(|g| u64::from(g.exponents(0)[v])).max().unwrap_or(0);
    let moderate = has_local_degree_order(ring)
        && (0..ring.variable_count()).map(side).fold(1, u64::saturating_mul) <= LARGEST_BOX
        && height(basis, &vec![1; ring.variable_count()], ctx)?.is_some_and(|height| height <= TALLEST);
    if moderate { height(basis, ring.grading(), ctx) } else { Ok(None) }
}

/// The shortest element for each minimal leading monomial, in ascending order.
pub(super) fn minimize(ring: &Ring, mut basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    basis.sort_by_key(|g| (monomial::degree(g.exponents(0)), g.term_count()));
    let mut minimal: Vec<Polynomial> = Vec::new();
    for g in basis {
        ctx.spend(10 * minimal.len())?;
        if !minimal.iter().any(|kept| ring.divides(kept.exponents(0), g.exponents(0))) {
            let is_unit = ring.component().is_none() && monomial::degree(g.exponents(0)) == 0;
            minimal.push(if is_unit { Polynomial::one(ring) } else { g.normalized() });
        }
    }
    minimal.sort_by(|a, b| ring.order().compare(a.exponents(0), b.exponents(0)));
    Ok(minimal)
}
