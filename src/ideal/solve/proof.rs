//! The proof that a representation over Q, found modulo primes, is that of the ideal.

use num_bigint::BigInt;
use num_traits::One;

use super::Rur;
use super::image::{Separator, Solver};
use crate::basis::fglm::Quotients;
use crate::basis::normal_forms;
use crate::modular::Draw;
use crate::number::{PrimeField, lcm};
use crate::poly::univariate::IntPoly;
use crate::{Context, Polynomial, Result};

/// Past this degree of the equations, substituting into them costs more than normal forms do.
const SUBSTITUTED_DEGREE: u64 = 12;

/// Whether `rur` represents the solutions of `generators`, which have the proved reduced basis `basis`, from which
/// the `quotients` come.
///
/// Modulo a prime that divides no leading coefficient of the basis, the quotient keeps its dimension, and solutions
/// can only merge. If the representation there is the image of this one, then there are at least as many solutions
/// as it has roots. It remains to show that none is missing or that none is false, and the multiplicities follow.
pub(super) fn proves(
    rur: &Rur,
    weights: &[i64],
    quotients: &Quotients,
    generators: &[Polynomial],
    basis: &[Polynomial],
    ctx: &Context,
) -> Result<bool> {
    // The proof's own prime may be unlucky, which a second one hardly is too.
    let has_image =
        |number| has_image(rur, weights, quotients, Draw::new(&rur.polynomial, number, &ctx.for_check()).prime(), ctx);
    if !has_image(0)? && !has_image(1)? {
        return Ok(false);
    }
    rur.factors.last().map_or(Ok(true), |(_, largest)| is_exact(rur, generators, basis, *largest, ctx))
}

/// Whether the representation of the quotient modulo `prime` is the image of `rur`.
fn has_image(rur: &Rur, weights: &[i64], quotients: &Quotients, prime: PrimeField, ctx: &Context) -> Result<bool> {
    let separator = Separator { weights: weights.to_vec(), generates: rur.factors.iter().all(|(_, k)| *k == 1) };
    let Some(mut quotient) = quotients.modulo(prime, ctx)? else { return Ok(false) };
    let Some(image) = Solver::new(&mut quotient).represent(&separator, ctx)? else { return Ok(false) };
    let line = rur.polynomial.ring().with_field(image.polynomial.field().into());
    let unit = rur.polynomial.coefficient(0).recip();
    let reduces_to = |f: &Polynomial, g: Polynomial| f.image(&line) == Some(g);
    let mut agrees = rur.factors.len() == image.factors.len();
    for ((factor, k), (other, l)) in rur.factors.iter().zip(&image.factors) {
        agrees &= *k == *l as usize && reduces_to(&factor.monic(), other.to_polynomial(&line, 0));
    }
    for (numerator, other) in rur.numerators.iter().zip(&image.numerators) {
        agrees &= reduces_to(&numerator.scale(&unit)?, other.to_polynomial(&line, 0));
    }
    Ok(agrees)
}

/// The part of the proof that takes arithmetic over Q. No multiplicity exceeds `largest`.
pub(super) fn is_exact(
    rur: &Rur,
    generators: &[Polynomial],
    basis: &[Polynomial],
    largest: usize,
    ctx: &Context,
) -> Result<bool> {
    if largest == 1 && generators.iter().all(|f| f.degree() <= Some(SUBSTITUTED_DEGREE)) {
        Ok(separates_as_stated(rur, ctx)? && solves_equations(rur, generators, ctx)?)
    } else {
        holds_at_solutions(rur, basis, largest, ctx)
    }
}

/// Whether the separating form takes each root of m as its value: at the numerators it gives t m' modulo m.
fn separates_as_stated(rur: &Rur, ctx: &Context) -> Result<bool> {
    let m = &rur.polynomial;
    let remainder = &m.derivative(0)?.shifted(&[1])? - &m.scale_integer(m.degree_in(0));
    Ok(rur.element.substitute(&rur.numerators, ctx)? == remainder)
}

/// Whether each root gives a solution. They are distinct, since they are so modulo the prime.
fn solves_equations(rur: &Rur, generators: &[Polynomial], ctx: &Context) -> Result<bool> {
    let polynomial = IntPoly::from_polynomial(&rur.polynomial, 0, ctx)?;
    let common = rur.numerators.iter().fold(BigInt::one(), |common, g| lcm(&common, g.fractions().1));
    let cleared = |g: &Polynomial| IntPoly::from_polynomial(&g.scale_integer(common.clone()), 0, ctx);
    let values = rur.numerators.iter().map(cleared).collect::<Result<Vec<_>>>()?;
    let denominator = polynomial.derivative().scale(&common);
    let work = polynomial.degree() * polynomial.bits() as usize * 100;
    let vanishing = ctx.sized_for(work).map(generators.len(), |index, ctx| {
        let f = &generators[index];
        let degree = f.degree().unwrap_or(0) as usize;
        let _lease =
            ctx.reserve(8 * (degree + 1).pow(2) * polynomial.degree() * (polynomial.bits() as usize / 8 + 32))?;
        let mut by_degree = vec![IntPoly::default(); degree + 1];
        for (exponents, coefficient) in f.monomials().zip(f.fractions().0) {
            let mut factors =
                exponents.iter().zip(&values).flat_map(|(&e, value)| std::iter::repeat_n(value, e as usize));
            let term = factors.try_fold(IntPoly::new(vec![coefficient.clone()]), |term, value| term.mul(value, ctx))?;
            let sum = &mut by_degree[exponents.iter().sum::<u32>() as usize];
            *sum = &*sum + &term;
        }
        let homogeneous = |sum: IntPoly, part| Ok::<_, crate::Error>(&sum.mul(&denominator, ctx)? + part);
        Ok(by_degree.iter().try_fold(IntPoly::default(), homogeneous)?.exact_quotient(&polynomial, ctx)?.is_some())
    })?;
    Ok(!vanishing.contains(&false))
}

/// Whether each solution comes from a root: m(u) and each m'(u) x - g(u) are nilpotent modulo the ideal.
/// If so, their power by the largest multiplicity vanishes.
fn holds_at_solutions(rur: &Rur, basis: &[Polynomial], largest: usize, ctx: &Context) -> Result<bool> {
    let ring = basis[0].ring();
    let product = |f: &Polynomial, g: &Polynomial| Ok(normal_forms(&[f.mul(g, ctx)?], basis, ctx)?.remove(0));
    let u = rur.element.embed(ring);
    let mut powers = vec![Polynomial::one(ring)];
    for power in 0..rur.polynomial.degree_in(0) as usize {
        let next: Result<Polynomial> = product(&powers[power], &u);
        powers.push(next?);
    }
    let at_u = |f: &Polynomial| {
        f.terms().try_fold(Polynomial::zero(ring), |sum, (exponents, value)| {
            ctx.check()?;
            Ok::<_, crate::Error>(&sum + &powers[exponents[0] as usize].scale(&value)?)
        })
    };
    let (derivative, mut relations) = (at_u(&rur.polynomial.derivative(0)?)?, vec![at_u(&rur.polynomial)?]);
    for (variable, numerator) in rur.numerators.iter().enumerate() {
        relations.push(&product(&derivative, &Polynomial::generator(ring, variable))? - &at_u(numerator)?);
    }
    for _ in 0..largest.next_power_of_two().ilog2() {
        relations = relations.iter().map(|f| product(&f.normalized(), &f.normalized())).collect::<Result<_>>()?;
    }
    Ok(relations.iter().all(Polynomial::is_zero))
}
