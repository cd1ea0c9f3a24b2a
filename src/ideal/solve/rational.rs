//! Solving over Q: representations modulo primes, for one separating form, are lifted.
//!
//! Noro and Yokoyama, "A modular method to compute the rational univariate representation of zero-dimensional ideals".

use super::image::{Image, Separator, Solver, random_form};
use super::proof::{accepts, proves};
use super::{OPERATION, Rur, line, linear_form};
use crate::basis::fglm::{Quotients, require_finite};
use crate::basis::lift;
use crate::number::Primes;
use crate::poly::univariate::ModPoly;
use crate::{Context, Ideal, Polynomial, Result};

/// The work that may go into a basis over Q at the start. A small system so gets one, and with it a proof.
const BASIS_BUDGET: u64 = 1_500_000;
/// How many coefficients of m are lifted ahead of the others.
const RUNGS: usize = 24;

/// The representation of a system over Q, whose order is degrevlex.
pub(super) fn solve(system: &Ideal, ctx: &Context) -> Result<Rur> {
    let (ring, generators) = (system.ring(), system.generators());
    let basis = ctx.attempt(if ctx.certify() { u64::MAX } else { BASIS_BUDGET }, |ctx| system.basis(ctx))?;
    let quotients = if let Some(basis) = &basis {
        require_finite(ring, basis, OPERATION)?;
        Quotients::of_basis(ring, basis.clone(), ctx)?
    } else {
        ctx.mark_uncertified();
        Quotients::new(ring, generators)
    };
    for attempt in 0u32.. {
        let Some(separator) = choose_separator(&quotients, (generators, attempt), ctx)? else { continue };
        // A form may separate modulo one prime only because solutions merge there. Then the empty list wins the vote.
        let image = |prime, ctx: &Context| {
            let Some(mut quotient) = quotients.modulo(prime, OPERATION, ctx)? else { return Ok(None) };
            Ok(Some(Solver::new(&mut quotient).represent(&separator, ctx)?.map_or_else(Vec::new, |image| pack(&image))))
        };
        let lifted = ctx.guess(|ctx| lift((generators, attempt), ctx, image))?;
        let Some(rur) = unpack(linear_form(ring, &separator.weights), lifted, ctx)? else { continue };
        let Some(basis) = &basis else { return Ok(rur) };
        if accepts(ctx, |ctx| proves(&rur, &separator, &quotients, generators, basis, ctx))? {
            return Ok(rur);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// A form that separates the solutions modulo a random prime. Small weights come first: they keep the result short.
fn choose_separator(quotients: &Quotients, salt: impl std::hash::Hash, ctx: &Context) -> Result<Option<Separator>> {
    let mut random = ctx.random(("separator", salt));
    let prime = Primes::new(random.clone()).fresh();
    let Some(mut quotient) = ctx.guess(|ctx| quotients.modulo(prime, OPERATION, ctx))? else { return Ok(None) };
    let variables = quotient.variable_count();
    let forms = (2..56).map(|step| random_form(variables, (2 + step % 2) << (step / 2) >> 1, &mut random));
    Ok(Solver::new(&mut quotient).separate(forms, ctx)?.map(|(separator, _)| separator))
}

/// The list to lift: the sum of t^k over the multiplicities k, a ladder, m, the numerators, and the factors of m
/// but the first.
///
/// The denominators of m tend to grow steadily from the top down. The ladder holds more and more of its coefficients,
/// and each rung hands its denominator on to the next, so that the primes need to cover numerators only.
fn pack(image: &Image) -> Vec<Polynomial> {
    let (m, line) = (&image.polynomial, line(image.polynomial.field().into()));
    let powers = image.factors.iter().map(|(_, multiplicity)| Polynomial::monomial(&line, &[*multiplicity]));
    let rung = |count: usize| {
        let sample = (1..=count).map(|step| m.coefficient(m.degree() * (RUNGS - step) / RUNGS)).chain([1]);
        ModPoly::new(m.field(), sample.collect()).to_polynomial(&line, 0)
    };
    let parts = [m].into_iter().chain(&image.numerators).chain(image.factors.iter().skip(1).map(|(factor, _)| factor));
    let ahead = [Polynomial::sum(&line, powers.collect())].into_iter().chain((1..=RUNGS).map(rung));
    ahead.chain(parts.map(|f| f.to_polynomial(&line, 0))).collect()
}

/// Undoes [`pack`], and clears the denominators of m. `None` for a list that does not fit.
fn unpack(element: Polynomial, lifted: Vec<Polynomial>, ctx: &Context) -> Result<Option<Rur>> {
    let mut parts = lifted.into_iter();
    let (Some(powers), Some(polynomial)) = (parts.next(), parts.nth(RUNGS)) else { return Ok(None) };
    let polynomial = polynomial.into_normalized();
    let scaled = |g: Polynomial| ctx.check().and_then(|()| g.scale(&polynomial.coefficient(0)));
    let numerators = parts.by_ref().take(element.ring().variable_count()).map(scaled).collect::<Result<_>>()?;
    let (others, mut first) = (parts.map(Polynomial::into_normalized).collect::<Vec<_>>(), polynomial.clone());
    for factor in &others {
        let Some(quotient) = first.divide_exact(factor, ctx)? else { return Ok(None) };
        first = quotient;
    }
    let multiplicities = powers.monomials().rev().map(|power| power[0] as usize);
    let factors = [first].into_iter().chain(others).zip(multiplicities).collect();
    Ok(Some(Rur { element, polynomial, numerators, factors }))
}
