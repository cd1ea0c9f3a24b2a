//! The final form of a standard basis: minimal, and reduced where it can be.

use super::ecart::has_local_degree_order;
use super::height::height;
use super::normal::reduce_tail;
use crate::basis::buchberger::interreduce;
use crate::poly::{Arrange, monomial};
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
    // A reduced tail may have a term for each monomial under the staircase, so past these bounds the canonical
    // form would cost far more than the basis.
    const TALLEST: u64 = 1000;
    const LARGEST_BOX: u64 = 1_000_000;
    let side = |v: usize| basis.iter().map(|g| u64::from(g.exponents(0)[v])).max().unwrap_or(0);
    let moderate = has_local_degree_order(ring)
        && (0..ring.variable_count()).map(side).fold(1, u64::saturating_mul) <= LARGEST_BOX
        && height(basis, &vec![1; ring.variable_count()], ctx)?.is_some_and(|height| height <= TALLEST);
    if moderate { height(basis, ring.grading(), ctx) } else { Ok(None) }
}

/// The shortest element for each minimal leading monomial, in ascending order.
pub(super) fn minimize(ring: &Ring, basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    let is_unit = |g: &Polynomial| ring.component().is_none() && monomial::degree(g.exponents(0)) == 0;
    let tidy = |g: &Polynomial| if is_unit(g) { Polynomial::one(ring) } else { g.normalized() };
    let mut minimal: Vec<_> = Polynomial::with_minimal_leads(basis, ctx)?.iter().map(tidy).collect();
    minimal.arrange_by(|a, b| ring.order().compare(a.exponents(0), b.exponents(0)));
    Ok(minimal)
}
