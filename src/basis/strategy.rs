//! The entry to every computation of a basis.

use super::Algorithm;
use super::buchberger::{buchberger, trace_lifting};
use super::change::{Conversion, change_order};
use super::global::{automatic, by_f4};
use super::route::degrevlex;
use super::standard::standard_basis;
use crate::poly::moved;
use crate::{Context, Polynomial, Result, Ring};

/// The reduced basis of the left ideal or submodule that `generators` span, in ascending order of leading monomials.
/// Its elements are [`Polynomial::normalized`].
pub(crate) fn groebner(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    groebner_by(Algorithm::Auto, ring, generators, ctx)
}

/// As [`groebner`], by the given algorithm.
pub(crate) fn groebner_by(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let generators = prepared(ring, generators, ctx)?;
    let converted = |conversion, ctx: &Context| {
        let graded = degrevlex(ring)?;
        change_order(conversion, ring, ctx, |ctx| groebner(&graded, &moved(&generators, &graded), ctx))
    };
    let compute = |ctx: &Context| match algorithm {
        _ if !ring.is_global() => standard_basis(algorithm, ring, &generators, ctx),
        Algorithm::Mora | Algorithm::Lazard => standard_basis(algorithm, ring, &generators, ctx),
        Algorithm::Auto => automatic(ring, &generators, &[], ctx),
        Algorithm::F4 => by_f4(ring, &generators, ctx),
        Algorithm::Buchberger => buchberger(ring, &generators, ctx),
        Algorithm::Trace => trace_lifting(ring, &generators, false, ctx),
        Algorithm::HomogenizedTrace => trace_lifting(ring, &generators, true, ctx),
        Algorithm::Fglm => converted(Conversion::Fglm, ctx),
        Algorithm::ModularFglm => converted(Conversion::Hensel, ctx),
    };
    ctx.remembered((algorithm, ring, &generators), ring.bytes(), compute)
}

/// The elements of the reduced basis under a global order in whose leading monomials no `dropped` variable occurs.
/// Over Q the others are not lifted.
pub(crate) fn groebner_part(
    ring: &Ring,
    generators: &[Polynomial],
    dropped: &[usize],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let generators = prepared(ring, generators, ctx)?;
    let compute = |ctx: &Context| automatic(ring, &generators, dropped, ctx);
    ctx.remembered((ring, &generators, dropped), ring.bytes(), compute)
}

/// The normalized generators without zeros, for an order that admits bases.
fn prepared(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    ring.require_admissible()?;
    // Every method begins by copying them: modulo a prime, into another ring or into its tables.
    Polynomial::afford_copies(generators, 1, ctx)?;
    Ok(generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect())
}
