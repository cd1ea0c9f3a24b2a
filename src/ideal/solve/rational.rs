//! Solving over Q: representations modulo primes, for one separating form, are lifted.
//!
//! Noro and Yokoyama, "A modular method to compute the rational univariate representation of zero-dimensional ideals".

use super::image::{Image, Separator, Solver, last_variable, random_form};
use super::proof::proves;
use super::{OPERATION, Rur, line, linear_form};
use crate::basis::Images;
use crate::basis::fglm::{Quotient, Quotients, require_finite};
use crate::modular::{Learned, Lift};
use crate::poly::univariate::ModPoly;
use crate::{Context, Error, Ideal, Polynomial, Result};

/// How many coefficients of m are lifted ahead of the others. More bring the denominator in smaller steps, which saves
/// primes, and each is lifted twice.
const RUNGS: usize = 24;

/// The representation of a system over Q, whose order is degrevlex.
pub(super) fn solve(system: &Ideal, ctx: &Context) -> Result<Rur> {
    let (ring, generators) = (system.ring(), system.generators());
    // A small system gets its basis over Q, and with it a proof.
    let basis = ctx.exact_first(|ctx| system.basis(ctx).map(Some), |_| Ok(None))?;
    let quotients = match &basis {
        Some(basis) => {
            require_finite(ring, basis, OPERATION).and_then(|()| Quotients::of_basis(ring, basis.clone(), ctx))?
        }
        None => Quotients::default(),
    };
    let images = Images::new(ring, generators, None);
    let quotient_modulo = |prime, ctx: &Context| {
        if let Some(quotient) = quotients.modulo(prime, ctx)? {
            return Ok(Some(quotient));
        }
        let Some(basis) = images.image(prime, ctx)? else { return Ok(None) };
        require_finite(ring, &basis, OPERATION)?;
        quotients.learn(&basis, ctx)?;
        Quotient::new(basis[0].ring(), &basis, ctx).map(Some)
    };

    let forms = linear_forms(system, ctx);
    let chosen = Learned::<(usize, Separator)>::default();
    let solve = |prime, ctx: &Context| {
        let Some(mut quotient) = quotient_modulo(prime, ctx)? else { return Ok(None) };
        let mut solver = Solver::new(&mut quotient);
        // A representation shows by itself that its form separates.
        if let Some((form, separator)) = chosen.take_for_check(ctx).or_else(|| chosen.get(ctx))
            && let Some(image) = solver.represent(&separator, ctx)?
        {
            chosen.set((form, separator));
            return Ok(Some(pack(form, &image)));
        }
        let Some((separator, image)) = solver.separate(forms[1..].iter().cloned(), ctx)? else { return Ok(None) };
        let form = forms.iter().position(|weights| *weights == separator.weights).expect("the form is a listed one");
        chosen.set((form, separator));
        Ok(Some(pack(form, &image)))
    };

    let weights_of = |lifted: &[Polynomial]| &forms[lifted[0].degree_in(0) as usize];
    let unpacked = |lifted: Vec<Polynomial>, ctx: &Context| unpack(linear_form(ring, weights_of(&lifted)), lifted, ctx);
    let lift = Lift::polynomials(("solve", system.digest()), &solve).resumable();
    let lifted = match &basis {
        Some(basis) => lift.settled(ctx, &|lifted, ctx| {
            let Some(rur) = unpacked(lifted.clone(), ctx)? else { return Ok(false) };
            proves(&rur, weights_of(lifted), &quotients, generators, basis, ctx)
        })?,
        None => lift.checked(ctx)?.accept(ctx),
    };
    unpacked(lifted, ctx)?.ok_or_else(|| Error::internal("a lifted factor does not divide the lifted polynomial"))
}

/// The forms that are tried for separating the solutions. Small weights come first: they keep the result short.
fn linear_forms(system: &Ideal, ctx: &Context) -> Vec<Vec<i64>> {
    let variables = system.ring().variable_count();
    let mut random = ctx.random(("separator", system.digest()));
    let others = (2..56).map(|step| random_form(variables, (2 + step % 2) << (step / 2) >> 1, &mut random));
    std::iter::once(last_variable(variables)).chain(others).collect()
}

/// The list to lift: t to the number of the form, the sum of t^k over the multiplicities k, a ladder, m, the numerators,
/// and the factors of m but the first.
///
/// The denominators of m tend to grow steadily from the top down. The ladder holds more and more of its coefficients,
/// and each rung hands its denominator on to the next, so that the primes need to cover numerators only.
fn pack(form: usize, image: &Image) -> Vec<Polynomial> {
    let (m, line) = (&image.polynomial, line(image.polynomial.field().into()));
    let powers = image.factors.iter().map(|(_, multiplicity)| Polynomial::monomial(&line, &[*multiplicity]));
    let rung = |count: usize| {
        let sample = (1..=count).map(|step| m.coefficient(m.degree() * (RUNGS - step) / RUNGS)).chain([1]);
        ModPoly::new(m.field(), sample.collect()).to_polynomial(&line, 0)
    };
    let parts = [m].into_iter().chain(&image.numerators).chain(image.factors.iter().skip(1).map(|(factor, _)| factor));
    let ahead = [Polynomial::monomial(&line, &[form as u32]), Polynomial::sum(&line, powers.collect())]
        .into_iter()
        .chain((1..=RUNGS).map(rung));
    ahead.chain(parts.map(|f| f.to_polynomial(&line, 0))).collect()
}

/// Undoes [`pack`], and clears the denominators of m. `None` for a list that does not fit.
fn unpack(element: Polynomial, lifted: Vec<Polynomial>, ctx: &Context) -> Result<Option<Rur>> {
    let mut parts = lifted.into_iter();
    let (Some(powers), Some(polynomial)) = (parts.nth(1), parts.nth(RUNGS)) else { return Ok(None) };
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
