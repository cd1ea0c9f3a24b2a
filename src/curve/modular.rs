//! Forms along a parametrization modulo a prime, and the lifting of vectors that are known up to scale.

use std::hash::Hash;

use num_bigint::BigInt;
use num_traits::Zero;

use super::form::{Exponents, degree, ring, terms};
use crate::context::Unproved;
use crate::linalg::Span;
use crate::modular::Lift;
use crate::number::PrimeField;
use crate::poly::univariate::ModPoly;
use crate::{Context, Polynomial, Result};

/// Three binary forms of one degree, with the second variable set to 1.
pub(super) type Triple = [ModPoly; 3];

/// The integer vectors with coprime entries of which `image` computes multiples modulo primes, or `None` at a bad
/// one. Each has the given length.
pub(super) fn lift_rows(
    salt: impl Hash,
    length: usize,
    ctx: &Context,
    image: impl Fn(PrimeField, &Context) -> Result<Option<Vec<Vec<u64>>>> + Sync,
) -> Result<Unproved<Vec<Vec<BigInt>>>> {
    let line = ring(&["t"]);
    let packed = |prime: PrimeField, ctx: &Context| {
        let line = line.with_field(prime.into());
        let pack = |row| ModPoly::new(prime, row).monic().to_polynomial(&line, 0);
        Ok(image(prime, ctx)?.map(|rows| rows.into_iter().map(pack).collect()))
    };
    let unpack = |packed: &Polynomial| {
        let mut row = vec![BigInt::zero(); length];
        packed.monomials().zip(packed.fractions().0).for_each(|(place, value)| row[place[0] as usize] = value.clone());
        row
    };
    Ok(Lift::polynomials(salt, &packed).checked(ctx)?.map(|lifted| lifted.iter().map(unpack).collect()))
}

/// The first `length` coefficients of each polynomial, one after another.
pub(super) fn flatten<'a>(all: impl IntoIterator<Item = &'a ModPoly>, length: usize) -> Vec<u64> {
    all.into_iter().flat_map(|f| (0..length).map(|power| f.coefficient(power))).collect()
}

/// The sum of the polynomials, of which there is at least one, times the weights.
pub(super) fn weighted(weights: impl IntoIterator<Item = u64>, all: &[ModPoly]) -> ModPoly {
    let parts = weights.into_iter().zip(all).filter(|&(weight, _)| weight != 0);
    parts.fold(ModPoly::zero(all[0].field()), |sum, (weight, f)| &sum + &f.scale(weight))
}

/// The value of the linear form with these coefficients.
pub(super) fn linear(coefficients: &[BigInt; 3], values: &Triple) -> ModPoly {
    weighted(coefficients.iter().map(|value| values[0].field().reduce(value)), values)
}

/// The powers of three polynomials, from which the values of monomials are made.
pub(super) struct Powers {
    powers: [Vec<ModPoly>; 3],
    precision: usize,
}

impl Powers {
    /// The powers up to `degree`, as series without the terms from `precision` on.
    pub(super) fn new(values: &Triple, degree: usize, precision: usize, ctx: &Context) -> Result<Self> {
        let mut powers = values.each_ref().map(|value| vec![ModPoly::one(value.field())]);
        for (list, value) in powers.iter_mut().zip(values) {
            for last in 0..degree {
                ctx.spend(100 + list[last].degree() * value.degree())?;
                list.push((&list[last] * value).truncated(precision));
            }
        }
        Ok(Self { powers, precision })
    }

    pub(super) fn monomial(&self, exponents: [u32; 3], ctx: &Context) -> Result<ModPoly> {
        let [x, y, z] = [0, 1, 2].map(|variable| &self.powers[variable][exponents[variable] as usize]);
        ctx.spend(200 + (x.degree() + z.degree()) * (y.degree() + z.degree()) / 2)?;
        Ok((&(x * z).truncated(self.precision) * y).truncated(self.precision))
    }
}

/// The value of a form with integer coefficients.
pub(super) fn pull_back(form: &Polynomial, values: &Triple, ctx: &Context) -> Result<ModPoly> {
    let (prime, powers) = (values[0].field(), Powers::new(values, degree(form), usize::MAX, ctx)?);
    terms(form).try_fold(ModPoly::zero(prime), |sum, (exponents, coefficient)| {
        Ok(&sum + &powers.monomial(exponents, ctx)?.scale(prime.reduce(coefficient)))
    })
}

/// The polynomials, not all 0, without their common factor.
pub(super) fn cancel<const N: usize>(all: [ModPoly; N], ctx: &Context) -> Result<[ModPoly; N]> {
    let common = all.iter().try_fold(ModPoly::zero(all[0].field()), |common, f| common.gcd(f, ctx))?;
    Ok(if common.is_zero() { all } else { all.map(|f| f.quotient(&common)) })
}

/// The coefficients of the forms with the given monomials that take the values `targets` at `frame`, one form
/// after another. `None` unless there are such forms and the monomials are independent there.
pub(super) fn express(
    targets: &[ModPoly],
    frame: &Triple,
    support: &[Exponents],
    ctx: &Context,
) -> Result<Option<Vec<u64>>> {
    let powers = Powers::new(frame, support[0].iter().sum::<u32>() as usize, usize::MAX, ctx)?;
    let (mut span, mut row) = (Span::new(targets[0].field(), ctx)?, Vec::new());
    for &exponents in support {
        if span.express_or_insert(powers.monomial(exponents, ctx)?.coefficients(), ctx)?.is_some() {
            return Ok(None);
        }
    }
    for coordinate in targets {
        let Some(mut part) = span.express(coordinate.coefficients(), ctx)? else { return Ok(None) };
        part.resize(support.len(), 0);
        row.extend(part);
    }
    Ok(Some(row))
}

/// The minors of a parametrization and its derivative: the coordinates of the moving tangent.
pub(super) fn tangent(map: &Triple) -> Triple {
    let product = |i: usize, j: usize| &map[i % 3] * &map[j % 3].derivative();
    [0, 1, 2].map(|v| &product(v + 1, v + 2) - &product(v + 2, v + 1))
}
