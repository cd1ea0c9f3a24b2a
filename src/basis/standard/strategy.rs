//! Chooses how a standard basis is computed.
//!
//! Each method stalls on inputs that another ends at once, so by default they race. Over Q the race is held modulo a
//! prime, and only the winner's minimal basis is lifted.

use std::cell::Cell;

use super::corner::sufficient_bound;
use super::ecart::{Grading, has_local_degree_order};
use super::height::height;
use super::problem::{Found, Hint, Method, Problem};
use crate::basis::Algorithm;
use crate::basis::race::race;
use crate::{Context, Error, ErrorKind, Polynomial, Result, Ring};

/// The work that exact arithmetic may do over Q before modular methods take over.
const EXACT_BUDGET: u64 = 2_000_000;

/// A minimal standard basis, in ascending order of leading monomials. Its elements are [`Polynomial::normalized`].
/// It is the reduced one under a global order, and at an isolated point of moderate size under an order by degree.
pub(crate) fn standard_basis(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let problem = Problem::new(ring, generators)?;
    let directly = |methods: &[(u64, Method)], ctx: &Context| race(problem.entrants(methods), ctx)?.reduced(ring, ctx);
    let methods = match algorithm {
        Algorithm::Auto => problem.methods(),
        Algorithm::Mora => return directly(&[(1, Method::Mora)], ctx),
        Algorithm::Lazard if Grading::balanced(ring).is_some() => vec![(1, Method::Balance)],
        Algorithm::Lazard => vec![(1, Method::Degree)],
        Algorithm::F4 => require_isolated(&problem, ring, ctx).map(|()| vec![(1, Method::Corner)])?,
        _ => {
            let message =
                "this algorithm needs a global order; under a local or mixed one choose auto, mora, lazard or f4";
            return Err(Error::invalid(message));
        }
    };
    if ring.field().prime().is_some() || ctx.certify() || ring.is_global() {
        return directly(&methods, ctx);
    }
    if algorithm == Algorithm::Auto {
        match ctx.attempt(EXACT_BUDGET, |ctx| directly(&[(1, Method::Mora)], ctx)) {
            Ok(Some(basis)) => return Ok(basis),
            Err(error) if error.kind() != ErrorKind::LimitExceeded => return Err(error),
            _ => {}
        }
    }
    problem.lifted(&problem.trial(&methods, ctx)?, ctx)
}

fn require_isolated(problem: &Problem, ring: &Ring, ctx: &Context) -> Result<()> {
    if !has_local_degree_order(ring) {
        let message = "f4 needs a global order, or a commutative ring under ds, Ds or ws; choose auto, mora or lazard";
        return Err(Error::invalid(message));
    }
    if problem.may_be_isolated()
        && height(&problem.trial(&problem.methods(), ctx)?.basis, ring.grading(), ctx)?.is_some()
    {
        return Ok(());
    }
    let message = "under a local order f4 needs an isolated zero at the origin; choose auto, mora or lazard";
    Err(Error::new(ErrorKind::NotZeroDimensional, message))
}

/// A minimal standard basis under an order by negative degree if its staircase is finite, and otherwise `None`.
/// `on_curve` is a further test, which takes part in the race, of whether the origin is not isolated.
pub(crate) fn finite_basis(
    ring: &Ring,
    generators: &[Polynomial],
    hint: &Cell<Hint>,
    on_curve: impl Fn(&Context) -> Result<bool>,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    let problem = Problem::new(ring, generators)?.following(hint.get());
    if !problem.may_be_isolated() {
        return Ok(None);
    }
    let mut entrants = problem.entrants(&problem.methods());
    entrants.push((1, Box::new(|ctx| Ok(on_curve(ctx)?.then(Found::default)))));
    let Found { method, basis, .. } = race(entrants, ctx)?;
    let Some(bound) = sufficient_bound(ring, &basis, ctx)? else { return Ok(None) };
    hint.set(Hint { winner: Some(method), bound });
    Ok(Some(basis))
}
