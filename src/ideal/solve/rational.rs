//! Solving over Q: representations modulo primes, for one separating form, are lifted.
//!
//! Noro and Yokoyama, "A modular method to compute the rational univariate representation of zero-dimensional ideals".

use super::image::{Image, Separator, Solver, random_form};
use super::proof::{accepts, proves};
use super::{Rur, line, linear_form};
use crate::basis::fglm::Quotient;
use crate::basis::{lift, monic_images};
use crate::number::{PrimeField, Primes};
use crate::{Context, Polynomial, Result};

/// The representation of the proper zero-dimensional ideal of `generators`, whose reduced basis is `basis`.
pub(super) fn solve(generators: &[Polynomial], basis: &[Polynomial], ctx: &Context) -> Result<Rur> {
    for attempt in 0u32.. {
        let Some(separator) = choose_separator(basis, (generators, attempt), ctx)? else { continue };
        // A form may separate modulo one prime only because solutions merge there. Then the empty list wins the vote.
        let image = |prime, ctx: &Context| {
            let Some(mut quotient) = quotient_modulo(basis, prime, ctx)? else { return Ok(None) };
            Ok(Some(Solver::new(&mut quotient).represent(&separator, ctx)?.map_or_else(Vec::new, |image| pack(&image))))
        };
        let lifted = ctx.guess(|ctx| lift((generators, attempt), ctx, image))?;
        if let Some(rur) = unpack(linear_form(basis[0].ring(), &separator.weights), lifted)?
            && accepts(ctx, |ctx| proves(&rur, &separator, generators, basis, ctx))?
        {
            return Ok(rur);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The quotient by the image of a reduced basis over Q, unless the prime divides a leading coefficient.
pub(super) fn quotient_modulo(basis: &[Polynomial], prime: PrimeField, ctx: &Context) -> Result<Option<Quotient>> {
    let ring = basis[0].ring().with_field(prime.into());
    ctx.spend(basis.iter().map(Polynomial::bytes).sum::<usize>() / 8)?;
    monic_images(basis, &ring).map(|images| Quotient::new(&ring, &images, ctx)).transpose()
}

/// A form that separates the solutions modulo a random prime. Small weights come first: they keep the result short.
fn choose_separator(basis: &[Polynomial], salt: impl std::hash::Hash, ctx: &Context) -> Result<Option<Separator>> {
    let mut random = ctx.random(("separator", salt));
    let prime = Primes::new(random.clone()).fresh();
    let Some(mut quotient) = quotient_modulo(basis, prime, ctx)? else { return Ok(None) };
    let variables = quotient.variable_count();
    let forms = (2..56).map(|step| random_form(variables, (2 + step % 2) << (step / 2) >> 1, &mut random));
    Ok(Solver::new(&mut quotient).separate(forms, ctx)?.map(|(separator, _)| separator))
}

/// The list to lift: the sum of t^k over the multiplicities k, the factor for each, m, and the numerators.
fn pack(image: &Image) -> Vec<Polynomial> {
    let line = line(image.polynomial.field().into());
    let powers = image.factors.iter().map(|(_, multiplicity)| Polynomial::monomial(&line, &[*multiplicity]));
    let parts = image.factors.iter().map(|(factor, _)| factor).chain([&image.polynomial]).chain(&image.numerators);
    let multiplicities = Polynomial::sum(&line, powers.collect());
    std::iter::once(multiplicities).chain(parts.map(|f| f.to_polynomial(&line, 0))).collect()
}

/// Undoes [`pack`], and clears the denominators of m. `None` for the empty list.
fn unpack(element: Polynomial, lifted: Vec<Polynomial>) -> Result<Option<Rur>> {
    let mut parts = lifted.into_iter();
    let Some(powers) = parts.next() else { return Ok(None) };
    let multiplicities = powers.monomials().rev().map(|power| power[0] as usize);
    let factors = multiplicities.zip(&mut parts).map(|(k, factor)| (factor.into_normalized(), k)).collect();
    let Some(polynomial) = parts.next().map(Polynomial::into_normalized) else { return Ok(None) };
    let numerators = parts.map(|g| g.scale(&polynomial.coefficient(0))).collect::<Result<_>>()?;
    Ok(Some(Rur { element, polynomial, numerators, factors }))
}
