//! Polynomials in one variable over the integers: arithmetic, exact division, and images modulo primes.

use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ModPoly;
use crate::number::{PrimeField, content, ratio};
use crate::{Context, Polynomial, Result, Ring};

/// A dense polynomial over Z. `+` and `-` work on references; products may be long, so they take a context.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct IntPoly {
    coefficients: Vec<BigInt>,
}

impl IntPoly {
    /// The polynomial with these coefficients, from the constant term up. Zeros on top are dropped.
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self { coefficients }
    }

    pub(crate) fn one() -> Self {
        Self::new(vec![BigInt::one()])
    }

    /// The numerator of `f`, which is over Q and in which only `variable` occurs. `f.fractions().1` is the denominator.
    pub(crate) fn from_polynomial(f: &Polynomial, variable: usize, ctx: &Context) -> Result<Self> {
        let length = f.degree_in(variable) as usize + 1;
        let _room = ctx.reserve(256 * length)?;
        let mut coefficients = vec![BigInt::zero(); length];
        for (exponents, c) in f.monomials().zip(f.fractions().0) {
            coefficients[exponents[variable] as usize] = c.clone();
        }
        Ok(Self::new(coefficients))
    }

    /// This polynomial in the given variable of a ring.
    pub(crate) fn to_polynomial(&self, ring: &Ring, variable: usize) -> Polynomial {
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let exponents = super::powers_of(ring, variable, terms.clone().map(|(power, _)| power));
        Polynomial::from_integers(ring, exponents, terms.map(|(_, c)| c.clone()).collect())
    }

    /// The image modulo a prime.
    pub(crate) fn image(&self, field: PrimeField) -> ModPoly {
        ModPoly::new(field, self.coefficients.iter().map(|c| field.reduce(c)).collect())
    }

    /// The preimage with the least coefficients.
    pub(crate) fn from_image(image: &ModPoly) -> Self {
        Self::new(image.coefficients().iter().map(|&c| image.field().centered(c).into()).collect())
    }

    /// From the constant term up to the leading one; none for 0.
    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// The leading coefficient; 0 for 0.
    pub(crate) fn leading(&self) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        self.coefficients.last().unwrap_or(&ZERO)
    }

    /// The degree; 0 for the polynomial 0.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The length in bits of the largest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub(crate) fn map(&self, change: impl FnMut(&BigInt) -> BigInt) -> Self {
        Self::new(self.coefficients.iter().map(change).collect())
    }

    pub(crate) fn scale(&self, factor: &BigInt) -> Self {
        self.map(|c| c * factor)
    }

    /// The multiple with coprime coefficients, of which the leading one is positive; 0 stays 0.
    pub(crate) fn primitive(&self) -> Self {
        let common = content(self.coefficients.iter().rev());
        let common = if self.leading().is_negative() { -common } else { common };
        if common.is_one() { self.clone() } else { self.map(|c| c / &common) }
    }

    pub(crate) fn derivative(&self) -> Self {
        Self::new(self.coefficients.iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    pub(crate) fn evaluate(&self, point: &BigRational) -> BigRational {
        let (mut sum, mut power) = (self.leading().clone(), BigInt::one());
        for c in self.coefficients.iter().rev().skip(1) {
            power *= point.denom();
            sum = sum * point.numer() + c * &power;
        }
        ratio(sum, power)
    }

    pub(crate) fn mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let (length, bits) = (self.degree() + other.degree() + 1, (self.bits() + other.bits()) as usize);
        let _room = ctx.reserve(length.saturating_mul(128 + bits / 2))?;
        Ok(Self::new(convolve(&self.coefficients, &other.coefficients, (bits / 128 + 1).pow(2), ctx)?))
    }

    /// The quotient by a non-zero divisor, if that divides this polynomial over Z.
    pub(crate) fn exact_quotient(&self, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        // Mignotte's bound stops a division that is bound to fail before its numbers swell.
        let bound = self.bits() + 2 * self.degree() as u64 + 2;
        let (n, mut rest) = (divisor.degree(), self.coefficients.clone());
        let mut quotient = vec![BigInt::zero(); rest.len().saturating_sub(n)];
        let words = divisor.bits() as usize / 64 + 4;
        for k in (0..quotient.len()).rev() {
            let (factor, left) = rest[k + n].div_rem(divisor.leading());
            if !left.is_zero() || factor.bits() > bound {
                return Ok(None);
            }
            if !factor.is_zero() {
                ctx.spend(n * words * (factor.bits() as usize / 64 + 4))?;
                rest[k..k + n].iter_mut().zip(&divisor.coefficients).for_each(|(r, d)| *r -= d * &factor);
            }
            quotient[k] = factor;
        }
        Ok(rest.iter().take(n).all(BigInt::is_zero).then(|| Self::new(quotient)))
    }
}

/// Karatsuba's product, of logarithmic depth. One product of coefficients takes about `cost` nanoseconds.
fn convolve(a: &[BigInt], b: &[BigInt], cost: usize, ctx: &Context) -> Result<Vec<BigInt>> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let add = |target: &mut [BigInt], part: &[BigInt]| target.iter_mut().zip(part).for_each(|(t, s)| *t += s);
    let (half, mut product) = (a.len().div_ceil(2), vec![BigInt::zero(); (a.len() + b.len()).saturating_sub(1)]);
    if b.len() <= if cost > 200 { 1 } else { 6 } {
        for (k, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            if k == 0 || cost > 200 {
                ctx.spend(b.len() * (cost + 200))?;
            }
            product[k..].iter_mut().zip(b).for_each(|(t, y)| *t += x * y);
        }
    } else if b.len() <= half {
        for (index, piece) in a.chunks(b.len()).enumerate() {
            add(&mut product[index * b.len()..], &convolve(piece, b, cost, ctx)?);
        }
    } else {
        let folded = |whole: &[BigInt]| {
            let mut sum = whole[..half].to_vec();
            add(&mut sum, &whole[half..]);
            sum
        };
        let mut middle = convolve(&folded(a), &folded(b), cost, ctx)?;
        for (offset, a, b) in [(0, &a[..half], &b[..half]), (2 * half, &a[half..], &b[half..])] {
            let part = convolve(a, b, cost, ctx)?;
            middle.iter_mut().zip(&part).for_each(|(m, s)| *m -= s);
            product[offset..].iter_mut().zip(part).for_each(|(t, s)| *t = s);
        }
        add(&mut product[half..], &middle);
    }
    Ok(product)
}

impl Add for &IntPoly {
    type Output = IntPoly;

    fn add(self, other: Self) -> IntPoly {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), BigInt::zero());
        sum.iter_mut().zip(&other.coefficients).for_each(|(a, b)| *a += b);
        IntPoly::new(sum)
    }
}

impl Sub for &IntPoly {
    type Output = IntPoly;

    fn sub(self, other: Self) -> IntPoly {
        self + &-other
    }
}

impl Neg for &IntPoly {
    type Output = IntPoly;

    fn neg(self) -> IntPoly {
        self.map(|c| -c)
    }
}
