//! Standard bases by homogenization (Lazard, "Gröbner bases, Gaussian elimination and resolution of systems of
//! algebraic equations"). On homogeneous polynomials any order agrees with a global one, and a Gröbner basis of the
//! homogenized generators becomes a standard basis when the new variable is set to 1.

use super::ecart::{Grading, dominant_rows, local_variables};
use crate::poly::monomial::{MAX_EXPONENT, exponent_overflow};
use crate::{Context, Order, Polynomial, Result, Ring, basis};

/// A standard basis, through the total degree. Operators go to the homogenized Weyl algebra.
pub(super) fn by_degree(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let weights = Grading::positive(ring).0.iter().map(|&weight| weight as u32).collect();
    let homogeneous = ring.with_grading(weights).homogenized()?;
    let forms = generators.iter().map(|f| f.homogenize(&homogeneous)).collect::<Result<Vec<_>>>()?;
    Ok(basis::groebner(&homogeneous, &forms, ctx)?.iter().map(|g| g.embed(ring)).collect())
}

/// A standard basis of operators through the (-1, 1)-homogenization, which needs no change in the commutation
/// rules (the second route of Nakayama's section 3.4). Under orders that it does not suit this is [`by_degree`].
pub(super) fn by_balance(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let (Some(grading), Some(dominant)) = (Grading::balanced(ring), dominant_rows(ring)) else {
        return by_degree(ring, generators, ctx);
    };
    // After the dominant rows, the terms of a form agree in their degree in the local variables and the new one.
    let mut rows = Order::block(&[ring.order().clone(), Order::lex(1)]).rows();
    let local = grading.0.iter().zip(local_variables(ring)).map(|(&weight, local)| if local { weight } else { 0 });
    rows.insert(dominant.len(), local.chain([1]).collect());
    let homogeneous = ring.extended(&["h"], Order::from_rows(ring.variable_count() + 1, &rows))?;
    let homogenize = |f: &Polynomial| {
        let degrees = f.monomials().map(|exponents| grading.degree(exponents));
        let top = degrees.clone().max().unwrap_or(0);
        if top - degrees.min().unwrap_or(0) > MAX_EXPONENT.into() {
            return Err(exponent_overflow());
        }
        Ok(f.map_monomials(&homogeneous, |old, new| {
            new[..old.len()].copy_from_slice(old);
            new[old.len()] = (top - grading.degree(old)) as u32;
            true
        }))
    };
    let forms = generators.iter().map(homogenize).collect::<Result<Vec<_>>>()?;
    Ok(basis::groebner(&homogeneous, &forms, ctx)?.iter().map(|g| g.embed(ring)).collect())
}
