//! Chooses how a standard basis is computed.
//!
//! Each method stalls on inputs that another ends at once, so by default they race. Over Q the race is held modulo a
//! prime, and only the winner's minimal basis is lifted.

use super::corner::sufficient_bound;
use super::ecart::{Grading, has_local_degree_order};
use super::height::height;
use super::problem::{Found, Hint, Method, Problem};
use crate::basis::algorithm::Algorithm;
use crate::context::Entrant;
use crate::number::Domain;
use crate::{Context, Error, ErrorKind, Polynomial, Result, Ring};

/// A minimal standard basis, in ascending order of leading monomials. Its elements are [`Polynomial::normalized`].
/// It is the reduced one under a global order, and at an isolated point of moderate size under an order by degree.
pub(crate) fn standard_basis(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let problem = Problem::new(ring, generators)?;
    let methods = match algorithm {
        Algorithm::Auto => problem.methods(),
        Algorithm::Mora => return problem.solve(&[(1, Method::Mora)], ctx),
        Algorithm::Lazard if Grading::balanced(ring).is_some() => vec![(1, Method::Balance)],
        Algorithm::Lazard => vec![(1, Method::Degree)],
        Algorithm::F4 => {
            let sample = isolated_sample(&problem, ring, ctx)?;
            return match ring.domain() {
                Domain::Prime(_) => problem.solve(&[(1, Method::Corner)], ctx),
                Domain::Rationals => problem.lifted_by_corner(&sample.basis, ctx),
            };
        }
        _ => {
            let message =
                "this algorithm needs a global order; under a local or mixed one choose auto, mora, lazard or f4";
            return Err(Error::invalid(message));
        }
    };
    // Mora's algorithm stays exact, where the others would use primes.
    let exact = if algorithm == Algorithm::Auto && !ctx.certify() { &[(1, Method::Mora)] } else { &methods[..] };
    match ring.domain() {
        Domain::Prime(_) => problem.solve(&methods, ctx),
        Domain::Rationals if ring.is_global() => problem.solve(&methods, ctx),
        Domain::Rationals => ctx.exact_first(|ctx| problem.solve(exact, ctx), |ctx| problem.lifted(&methods, ctx)),
    }
}

/// The outcome modulo a prime at which the origin is isolated. That proves that it is so over Q.
fn isolated_sample(problem: &Problem, ring: &Ring, ctx: &Context) -> Result<Found> {
    if !has_local_degree_order(ring) {
        let message = "f4 needs a global order, or a commutative ring under ds, Ds or ws; choose auto, mora or lazard";
        return Err(Error::invalid(message));
    }
    let has_corner = |found: &Found| Ok(height(&found.basis, ring.grading(), ctx)?.is_some());
    for ctx in [ctx, &ctx.for_check()].into_iter().filter(|_| problem.may_be_isolated()) {
        if let Some(sample) = problem.trial(&problem.methods(), ctx)?.prove(has_corner)? {
            return Ok(sample);
        }
    }
    let message = "under a local order f4 needs an isolated zero at the origin; choose auto, mora or lazard";
    Err(Error::new(ErrorKind::NotZeroDimensional, message))
}

/// A minimal standard basis under an order by negative degree if its staircase is finite, and otherwise `None`.
/// `on_curve` is a further test, which takes part in the race, of whether the origin is not isolated.
pub(crate) fn finite_basis(
    ring: &Ring,
    generators: &[Polynomial],
    hint: &mut Hint,
    on_curve: impl Fn(&Context) -> Result<bool>,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    let problem = Problem::new(ring, generators)?.following(*hint);
    if !problem.may_be_isolated() {
        return Ok(None);
    }
    let mut entrants = problem.entrants(&problem.methods());
    entrants.push(Entrant::optional(|ctx| Ok(on_curve(ctx)?.then(Found::default))));
    let Found { method, basis, .. } = ctx.race(entrants)?;
    let Some(bound) = sufficient_bound(ring, &basis, ctx)? else { return Ok(None) };
    *hint = Hint { winner: Some(method), bound };
    Ok(Some(basis))
}
