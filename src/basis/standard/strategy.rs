//! Chooses how a standard basis is computed.

use super::ecart::{Grading, has_local_degree_order};
use super::height::height;
use super::{lazard, mora, normal};
use crate::basis::Algorithm;
use crate::poly::monomial;
use crate::{Context, Error, Polynomial, Result, Ring};

/// A way to an answer, and its share of the work.
pub(crate) type Route<'a, T> = (u64, &'a dyn Fn(&Context) -> Result<T>);

/// The answer of whichever route finishes first, when they take turns on growing budgets. The total work is within
/// a constant factor of the best route's. A route that passes a limit drops out.
pub(crate) fn race<T>(routes: &[Route<'_, T>], ctx: &Context) -> Result<T> {
    let (mut routes, mut budget) = (routes.to_vec(), 1u64 << 20);
    loop {
        let mut index = 0;
        while let Some((share, route)) = routes.get(index) {
            if routes.len() == 1 {
                return route(ctx);
            }
            match ctx.attempt(budget.saturating_mul(*share), route) {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) => index += 1,
                Err(error) if error.kind() == crate::ErrorKind::LimitExceeded => drop(routes.remove(index)),
                Err(error) => return Err(error),
            }
        }
        budget = budget.saturating_mul(3);
    }
}

/// A minimal standard basis under a local or mixed order, in ascending order of leading monomials. Its elements are
/// [`Polynomial::normalized`]. It is the reduced one where [`reduction_height`] says so.
pub(crate) fn standard_basis(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    ring.require_admissible()?;
    let generators: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
    let by_mora = |ctx: &Context| mora::tangent_cone_algorithm(ring, &generators, ctx);
    let by_degree = |ctx: &Context| lazard::by_degree(ring, &generators, ctx);
    let by_balance = |ctx: &Context| lazard::by_balance(ring, &generators, ctx);
    let basis = match algorithm {
        Algorithm::Mora | Algorithm::Buchberger => by_mora(ctx),
        Algorithm::Lazard | Algorithm::F4 => by_balance(ctx),
        Algorithm::Auto if Grading::balanced(ring).is_none() => race(&[(1, &by_mora), (2, &by_degree)], ctx),
        Algorithm::Auto => race(&[(1, &by_mora), (2, &by_balance), (2, &by_degree)], ctx),
        _ => Err(Error::invalid("under a local or mixed order the algorithms are auto, mora and lazard")),
    };
    let basis = minimize(ring, basis?, ctx)?;
    let Some(height) = reduction_height(ring, &basis, ctx)? else { return Ok(basis) };
    basis.iter().map(|g| normal::reduce_tail(g, &basis, height, ctx)).collect()
}

/// The degree from which on all monomials lie in the ideal of a standard basis, if the basis is to be reduced: the
/// order is by negative degree, and the height is moderate. Tails may have a term for each degree below it.
fn reduction_height(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Option<u64>> {
    const TALLEST: u64 = 1000;
    let moderate = height(basis, &vec![1; ring.variable_count()], ctx)?.is_some_and(|height| height <= TALLEST);
    if moderate && has_local_degree_order(ring) { height(basis, ring.grading(), ctx) } else { Ok(None) }
}

/// The shortest element for each minimal leading monomial, in ascending order.
fn minimize(ring: &Ring, mut basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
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
