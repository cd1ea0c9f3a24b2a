//! Polynomials in one variable over a finite field: arithmetic, division, gcd and resultant.

use std::ops::{Add, Mul, Neg, Sub};

use super::Finite;
use crate::number::PrimeField;
use crate::{Context, Polynomial, Result, Ring};

/// From this length of both quotient and divisor, division goes through the inverse series. That takes several fast
/// products, which beat the quadratic method only on long input. A [`Modulus`] keeps its series, so there it pays
/// sooner.
const NEWTON_CUTOFF: usize = 400;

/// A dense polynomial over a finite field, GF(p) unless said otherwise. `+`, `-` and `*` work on references.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ModPoly<F = PrimeField> {
    field: F,
    coefficients: Vec<u64>,
}

impl ModPoly {
    /// The dense form of `f`, which is over GF(p) and in which only `variable` occurs.
    pub(crate) fn from_polynomial(f: &Polynomial, variable: usize, ctx: &Context) -> Result<Self> {
        let length = f.degree_in(variable) as usize + 1;
        let _room = ctx.reserve(64 * length)?;
        let mut coefficients = vec![0; length];
        f.monomials().zip(f.residues()).for_each(|(exponents, &c)| coefficients[exponents[variable] as usize] = c);
        Ok(Self::new(f.ring().prime_field(), coefficients))
    }

    /// This polynomial in the given variable of a ring over the same field.
    pub(crate) fn to_polynomial(&self, ring: &Ring, variable: usize) -> Polynomial {
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| **c != 0);
        let exponents = super::powers_of(ring, variable, terms.clone().map(|(power, _)| power));
        Polynomial::from_residues(ring, exponents, terms.map(|(_, &c)| c).collect())
    }
}

impl<F: Finite> ModPoly<F> {
    /// The polynomial with these reduced coefficients, from the constant term up. Zeros on top are dropped.
    pub(crate) fn new(field: F, mut coefficients: Vec<u64>) -> Self {
        trim(&mut coefficients);
        Self { field, coefficients }
    }

    pub(crate) fn zero(field: F) -> Self {
        Self::new(field, Vec::new())
    }

    pub(crate) fn one(field: F) -> Self {
        Self::new(field, vec![1])
    }

    /// The variable to the given power.
    pub(crate) fn monomial(field: F, power: usize) -> Self {
        Self::one(field).shifted(power)
    }

    pub(crate) fn field(&self) -> F {
        self.field
    }

    /// From the constant term up to the leading one; none for 0.
    pub(crate) fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The coefficient of any power.
    pub(crate) fn coefficient(&self, power: usize) -> u64 {
        self.coefficients.get(power).copied().unwrap_or(0)
    }

    /// The leading coefficient; 0 for 0.
    pub(crate) fn leading(&self) -> u64 {
        self.coefficient(self.degree())
    }

    /// The degree; 0 for the polynomial 0.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn scale(&self, factor: u64) -> Self {
        let mut product = vec![0; self.coefficients.len()];
        self.field.add_multiple(&mut product, &self.coefficients, factor);
        Self::new(self.field, product)
    }

    /// The multiple with leading coefficient 1; 0 stays 0.
    pub(crate) fn monic(&self) -> Self {
        if self.leading() <= 1 { self.clone() } else { self.scale(self.field.inv(self.leading())) }
    }

    /// The product with the variable to the given power.
    pub(crate) fn shifted(&self, power: usize) -> Self {
        Self::new(self.field, std::iter::repeat_n(0, power).chain(self.coefficients.iter().copied()).collect())
    }

    /// The terms of degree below `length`.
    pub(crate) fn truncated(&self, length: usize) -> Self {
        Self::new(self.field, self.coefficients[..length.min(self.coefficients.len())].to_vec())
    }

    /// The first `length` coefficients in reverse order.
    pub(crate) fn reversed(&self, length: usize) -> Self {
        Self::new(self.field, (0..length).rev().map(|power| self.coefficient(power)).collect())
    }

    pub(crate) fn derivative(&self) -> Self {
        let (field, terms) = (self.field, self.coefficients.iter().zip(0u64..).skip(1));
        Self::new(field, terms.map(|(&c, power)| field.mul(c, power % field.characteristic())).collect())
    }

    pub(crate) fn evaluate(&self, point: u64) -> u64 {
        self.coefficients.iter().rev().fold(0, |sum, &c| self.field.add(self.field.mul(sum, point), c))
    }

    /// f(x + `offset`).
    pub(crate) fn translated(&self, offset: u64, ctx: &Context) -> Result<Self> {
        let (field, mut values) = (self.field, self.coefficients.clone());
        for start in (0..self.degree()).rev() {
            ctx.spend(6 * (self.degree() - start))?;
            for k in start..self.degree() {
                values[k] = field.add(values[k], field.mul(values[k + 1], offset));
            }
        }
        Ok(Self::new(field, values))
    }

    /// The inverse as a power series, below degree `length`. The constant term is not zero.
    pub(crate) fn inverse_series(&self, length: usize) -> Self {
        let (mut inverse, mut known) = (Self::new(self.field, vec![self.field.inv(self.coefficient(0))]), 1);
        while known < length {
            let next = length.min(2 * known);
            let product = &self.truncated(next) * &inverse;
            let error = Self::new(self.field, (known..next).map(|power| product.coefficient(power)).collect());
            inverse = &inverse - &(&error * &inverse).truncated(next - known).shifted(known);
            known = next;
        }
        inverse.truncated(length)
    }

    /// Quotient and remainder, for a divisor that is not zero.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (field, a, b, n) = (self.field, &self.coefficients, &divisor.coefficients, divisor.degree());
        let length = a.len().saturating_sub(n);
        if length.min(n) >= NEWTON_CUTOFF {
            return self.divide_by_series(divisor, &divisor.reversed(n + 1).inverse_series(length));
        }
        if length == 0 {
            return (Self::zero(field), self.clone());
        }
        let (inverse, mut quotient) = (field.inv(divisor.leading()), vec![0; length]);
        for k in (0..length).rev() {
            let known = field.dot(quotient[k + 1..].iter().zip(b[..n].iter().rev()));
            quotient[k] = field.mul(field.sub(a[k + n], known), inverse);
        }
        let rest = (0..n).map(|k| field.sub(a[k], field.dot(quotient.iter().zip(b[..=k].iter().rev())))).collect();
        (Self::new(field, quotient), Self::new(field, rest))
    }

    /// Division, given enough of the inverse series of the reversed divisor.
    fn divide_by_series(&self, divisor: &Self, series: &Self) -> (Self, Self) {
        let length = self.coefficients.len().saturating_sub(divisor.degree());
        let top = Self::new(self.field, self.coefficients.iter().rev().take(length).copied().collect());
        let quotient = (&top * &series.truncated(length)).reversed(length);
        let rest = self - &(&quotient * divisor);
        (quotient, rest)
    }

    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    pub(crate) fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// Adds `factor` times `other` times the variable to the power `shift`.
    fn add_shifted(&mut self, other: &Self, shift: usize, factor: u64) {
        self.coefficients.resize(self.coefficients.len().max(shift + other.coefficients.len()), 0);
        self.field.add_multiple(&mut self.coefficients[shift..], &other.coefficients, factor);
        trim(&mut self.coefficients);
    }

    /// One step of Euclid's algorithm, in place.
    fn reduce_by(&mut self, divisor: &Self, ctx: &Context) -> Result<()> {
        let (field, n) = (self.field, divisor.degree());
        if n.is_multiple_of(16) || n > 256 {
            ctx.spend(64 * n)?;
        }
        if self.degree() > n + 2 {
            *self = self.remainder(divisor);
            return ctx.check();
        }
        let factor = field.sub(0, field.inv(divisor.leading()));
        while self.coefficients.len() > n {
            let (start, multiple) = (self.degree() - n, field.mul(self.leading(), factor));
            self.add_shifted(divisor, start, multiple);
        }
        Ok(())
    }

    /// The monic greatest common divisor; 0 if both are 0.
    pub(crate) fn gcd(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            a.reduce_by(&b, ctx)?;
            std::mem::swap(&mut a, &mut b);
        }
        Ok(a.monic())
    }

    /// The monic gcd g, and the s of least degree with s `self` = g modulo `other`.
    fn gcd_with_cofactor(&self, other: &Self, ctx: &Context) -> Result<(Self, Self)> {
        let (mut rests, mut factors) = ((self.clone(), other.clone()), (Self::one(self.field), Self::zero(self.field)));
        while !rests.1.is_zero() {
            ctx.spend(20 * (rests.0.degree() + factors.1.degree()))?;
            if rests.0.degree() > rests.1.degree() + 2 {
                let (quotient, rest) = rests.0.div_rem(&rests.1);
                (rests.0, factors.0) = (rest, &factors.0 - &(&quotient * &factors.1));
            }
            let inverse = self.field.sub(0, self.field.inv(rests.1.leading()));
            while rests.0.coefficients.len() > rests.1.degree() {
                let (shift, multiple) =
                    (rests.0.degree() - rests.1.degree(), self.field.mul(rests.0.leading(), inverse));
                rests.0.add_shifted(&rests.1, shift, multiple);
                factors.0.add_shifted(&factors.1, shift, multiple);
            }
            (rests, factors) = ((rests.1, rests.0), (factors.1, factors.0));
        }
        let scale = self.field.inv(rests.0.leading().max(1));
        Ok((rests.0.scale(scale), factors.0.scale(scale)))
    }

    /// `(g, s, t)` with g the monic gcd and s `self` + t `other` = g.
    pub(crate) fn extended_gcd(&self, other: &Self, ctx: &Context) -> Result<(Self, Self, Self)> {
        let (gcd, s) = self.gcd_with_cofactor(other, ctx)?;
        let t = if other.is_zero() { other.clone() } else { (&gcd - &(&s * self)).quotient(other) };
        Ok((gcd, s, t))
    }

    /// The inverse modulo a non-zero polynomial, if the two are coprime.
    pub(crate) fn inverse_mod(&self, modulus: &Self, ctx: &Context) -> Result<Option<Self>> {
        let (gcd, inverse) = self.remainder(modulus).gcd_with_cofactor(modulus, ctx)?;
        Ok((gcd.degree() == 0).then_some(inverse))
    }

    /// The determinant of the Sylvester matrix; 0 if either polynomial is.
    pub(crate) fn resultant(&self, other: &Self, ctx: &Context) -> Result<u64> {
        let (field, mut a, mut b, mut product) = (self.field, self.clone(), other.clone(), 1);
        while b.degree() > 0 && !a.is_zero() {
            let before = a.degree();
            a.reduce_by(&b, ctx)?;
            product = field.mul(product, field.pow(b.leading(), (before - a.degree()) as u64));
            if before & b.degree() & 1 == 1 {
                product = field.sub(0, product);
            }
            std::mem::swap(&mut a, &mut b);
        }
        Ok(if a.is_zero() || b.is_zero() { 0 } else { field.mul(product, field.pow(b.leading(), a.degree() as u64)) })
    }

    /// The monic polynomial with these roots.
    pub(crate) fn from_roots(field: F, roots: &[u64]) -> Self {
        Self::product(field, roots.iter().map(|&root| Self::new(field, vec![field.sub(0, root), 1])).collect())
    }

    /// The product of many polynomials, taken in pairs.
    pub(crate) fn product(field: F, mut parts: Vec<Self>) -> Self {
        while parts.len() > 1 {
            parts = parts.chunks(2).map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |b| &pair[0] * b)).collect();
        }
        parts.pop().unwrap_or_else(|| Self::one(field))
    }

    /// The quotient by x - `root`.
    pub(crate) fn without_root(&self, root: u64) -> Self {
        let (mut quotient, mut carry) = (vec![0; self.degree()], 0);
        for (entry, &c) in quotient.iter_mut().rev().zip(self.coefficients.iter().rev()) {
            carry = self.field.add(self.field.mul(carry, root), c);
            *entry = carry;
        }
        Self::new(self.field, quotient)
    }

    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut values = self.coefficients.clone();
        values.resize(values.len().max(other.coefficients.len()), 0);
        values.iter_mut().zip(&other.coefficients).for_each(|(a, &b)| *a = operation(*a, b));
        Self::new(self.field, values)
    }
}

fn trim(coefficients: &mut Vec<u64>) {
    coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
}

impl<F: Finite> Add for &ModPoly<F> {
    type Output = ModPoly<F>;

    fn add(self, other: Self) -> ModPoly<F> {
        self.combine(other, |a, b| self.field.add(a, b))
    }
}

impl<F: Finite> Sub for &ModPoly<F> {
    type Output = ModPoly<F>;

    fn sub(self, other: Self) -> ModPoly<F> {
        self.combine(other, |a, b| self.field.sub(a, b))
    }
}

impl<F: Finite> Neg for &ModPoly<F> {
    type Output = ModPoly<F>;

    fn neg(self) -> ModPoly<F> {
        &ModPoly::zero(self.field) - self
    }
}

impl<F: Finite> Mul for &ModPoly<F> {
    type Output = ModPoly<F>;

    fn mul(self, other: Self) -> ModPoly<F> {
        if self.is_zero() || other.is_zero() {
            return ModPoly::zero(self.field);
        }
        ModPoly::new(self.field, self.field.convolve(&self.coefficients, &other.coefficients))
    }
}

/// A polynomial of positive degree, prepared for many reductions.
pub(crate) struct Modulus<F = PrimeField> {
    polynomial: ModPoly<F>,
    /// The inverse series of the reversed polynomial, where that pays.
    series: Option<ModPoly<F>>,
}

impl<F: Finite> Modulus<F> {
    pub(crate) fn new(polynomial: &ModPoly<F>) -> Self {
        let n = polynomial.degree();
        let series = (n >= NEWTON_CUTOFF / 2).then(|| polynomial.reversed(n + 1).inverse_series(n));
        Self { polynomial: polynomial.monic(), series: series.map(|series| series.scale(polynomial.leading())) }
    }

    /// The monic multiple of the polynomial.
    pub(crate) fn polynomial(&self) -> &ModPoly<F> {
        &self.polynomial
    }

    pub(crate) fn reduce(&self, f: &ModPoly<F>) -> ModPoly<F> {
        let n = self.polynomial.degree();
        match &self.series {
            Some(series) if (n + n / 4..2 * n).contains(&f.degree()) => f.divide_by_series(&self.polynomial, series).1,
            _ => f.remainder(&self.polynomial),
        }
    }

    /// The reduced product.
    pub(crate) fn mul(&self, a: &ModPoly<F>, b: &ModPoly<F>, ctx: &Context) -> Result<ModPoly<F>> {
        let n = self.polynomial.degree();
        ctx.spend(100 + 2 * n * n.min(400))?;
        Ok(self.reduce(&(a * b)))
    }

    /// The reduced power.
    pub(crate) fn pow(&self, base: &ModPoly<F>, exponent: u64, ctx: &Context) -> Result<ModPoly<F>> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(ModPoly::one(base.field), |power, bit| {
            let square = self.mul(&power, &power, ctx)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, base, ctx) } else { Ok(square) }
        })
    }
}
