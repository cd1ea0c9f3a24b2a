//! Sums, products and powers, in commutative rings and in algebras of operators.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::accumulator::Accumulator;
use super::monomial::{self, MAX_EXPONENT};
use super::polynomial::vanishing;
use super::scalars::{Numerators, with_scalars};
use super::{Coefficients, Polynomial, Relation, Ring};
use crate::number::{Domain, content, lcm};
use crate::{Context, Result};

impl Polynomial {
    /// The sum, or an error if the rings differ.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.ring().require_same(other.ring())?;
        Ok(with_scalars!(self.ring(), |scalars, _| merge(scalars, self, other, 1)))
    }

    /// The difference, or an error if the rings differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.ring().require_same(other.ring())?;
        Ok(with_scalars!(self.ring(), |scalars, _| merge(scalars, self, other, -1)))
    }

    /// The sum of polynomials of `ring`, added in pairs so that the time is near linear.
    pub(crate) fn sum(ring: &Ring, mut parts: Vec<Self>) -> Self {
        while parts.len() > 1 {
            parts = parts.chunks(2).map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |b| &pair[0] + b)).collect();
        }
        parts.pop().unwrap_or_else(|| Self::zero(ring))
    }

    /// The product with a constant. Over GF(p) it is an error if p divides its denominator.
    pub fn scale(&self, factor: &BigRational) -> Result<Self> {
        match self.ring().domain() {
            Domain::Prime(field) => {
                Ok(self.scale_residue(field.reduce_rational(factor).ok_or_else(|| vanishing(self.ring()))?))
            }
            Domain::Rationals if factor.is_zero() => Ok(Self::zero(self.ring())),
            Domain::Rationals => {
                let (numerators, denominator) = self.fractions();
                let numerators = numerators.iter().map(|n| n * factor.numer()).collect();
                Ok(self.with_coefficients(Coefficients::fractions(numerators, denominator * factor.denom())))
            }
        }
    }

    /// The product with an integer.
    pub(crate) fn scale_integer(&self, factor: impl Into<BigInt>) -> Self {
        self.scale(&factor.into().into()).expect("an integer has no denominator")
    }

    /// The product with a residue, over GF(p).
    pub(crate) fn scale_residue(&self, factor: u64) -> Self {
        let field = self.ring().prime_field();
        match factor {
            0 => Self::zero(self.ring()),
            1 => self.clone(),
            _ => self.with_coefficients(Coefficients::Residues(
                self.residues().iter().map(|&residue| field.mul(residue, factor)).collect(),
            )),
        }
    }

    /// The same monomials with other non-zero coefficients.
    pub(crate) fn with_coefficients(&self, coefficients: Coefficients) -> Self {
        Self::from_parts(self.ring(), self.stored_monomials(), coefficients)
    }

    /// The multiple with leading coefficient 1; 0 stays 0.
    pub fn monic(&self) -> Self {
        match self.ring().domain() {
            _ if self.is_zero() => self.clone(),
            Domain::Prime(field) => self.scale_residue(field.inv(self.residues()[0])),
            Domain::Rationals => {
                let numerators = self.fractions().0;
                self.with_coefficients(Coefficients::fractions(numerators.to_vec(), numerators[0].clone()))
            }
        }
    }

    /// The multiple in which bases are returned: monic over GF(p), and over Q with coprime integer coefficients of
    /// which the leading one is positive.
    pub fn normalized(&self) -> Self {
        let (numerators, denominator) = match self.ring().domain() {
            Domain::Prime(_) => return self.monic(),
            Domain::Rationals => self.fractions(),
        };
        let common = content(numerators);
        let common = if numerators.first().is_some_and(BigInt::is_negative) { -common } else { common };
        if common.is_one() && denominator.is_one() {
            return self.clone();
        }
        let numerators = numerators.iter().map(|n| n / &common).collect();
        self.with_coefficients(Coefficients::Fractions { numerators, denominator: BigInt::one() })
    }

    /// Adds `shift` to every exponent vector: the product with that monomial if it commutes with this polynomial.
    pub(crate) fn shifted(&self, shift: &[u32]) -> Result<Self> {
        let mut exponents = Vec::with_capacity(self.term_count() * shift.len());
        self.monomials().for_each(|own| exponents.extend(own.iter().zip(shift).map(|(a, b)| a + b)));
        monomial::check(&exponents)?;
        Ok(Self::from_parts(self.ring(), exponents.into(), self.coefficients().clone()))
    }

    /// The product of a monomial, on the left, and this polynomial.
    pub(crate) fn left_multiple(&self, exponents: &[u32], ctx: &Context) -> Result<Self> {
        let (shift, powers) = self.ring().split_multiplier(exponents);
        self.commuted(&powers, ctx)?.shifted(&shift)
    }

    /// The product, on the left, of the given power of each relation's right variable and this polynomial.
    pub(super) fn commuted(&self, powers: &[u32], ctx: &Context) -> Result<Self> {
        let mut active = self.ring().relations().iter().zip(powers).filter(|(_, power)| **power > 0);
        active.try_fold(self.clone(), |f, (relation, &power)| {
            with_scalars!(self.ring(), |scalars, _| commute(scalars, relation, power, &f, ctx))
        })
    }

    /// The product, with `self` on the left.
    pub fn mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        self.ring().require_same(other.ring())?;
        Ok(ctx.run(|ctx| with_scalars!(self.ring(), |scalars, _| multiply(scalars, self, other, ctx)))?.value)
    }

    /// The power. 0 to the power 0 is 1.
    pub fn pow(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        let highest = self.monomials().flatten().max().map_or(0, |&e| u64::from(e));
        if highest * u64::from(exponent) > MAX_EXPONENT.into() {
            return Err(monomial::exponent_overflow());
        }
        let power = ctx.run(|ctx| {
            let mut power = Self::one(self.ring());
            // The powers of a sum grow so fast that squaring them costs more than multiplying by the base.
            if self.term_count() > 2 && exponent <= 1 << 10 {
                return (0..exponent).try_fold(power, |power, _| self.mul(&power, ctx));
            }
            for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                power = power.mul(&power, ctx)?;
                if exponent >> bit & 1 == 1 {
                    power = self.mul(&power, ctx)?;
                }
            }
            Ok(power)
        });
        Ok(power?.value)
    }
}

impl Ring {
    /// Splits a monomial into the part that multiplies from the left by adding exponents, and the power of each
    /// relation's right variable.
    pub(crate) fn split_multiplier(&self, exponents: &[u32]) -> (Vec<u32>, Vec<u32>) {
        let mut shift = exponents.to_vec();
        let powers = self.relations().iter().map(|relation| std::mem::take(&mut shift[relation.right])).collect();
        (shift, powers)
    }
}

/// `f + sign * g`.
fn merge<S: Numerators>(scalars: S, f: &Polynomial, g: &Polynomial, sign: i32) -> Polynomial {
    let ((f_values, f_denominator), (g_values, g_denominator)) =
        (scalars.split(f.coefficients()), scalars.split(g.coefficients()));
    let denominator = lcm(&f_denominator, &g_denominator);
    let factor = |factor: BigInt| (!factor.is_one()).then(|| scalars.integer(&factor));
    let (f_factor, g_factor) = (factor(&denominator / f_denominator), factor(&denominator / g_denominator * sign));
    let scaled = |value: &S::Value, factor: &Option<S::Value>| match factor {
        Some(factor) => scalars.mul(value, factor),
        None => value.clone(),
    };
    let capacity = f_values.len() + g_values.len();
    let mut exponents = Vec::with_capacity(capacity * f.ring().variable_count());
    let mut values = Vec::with_capacity(capacity);
    let (mut i, mut j) = (0, 0);
    loop {
        let ordering = match (i < f_values.len(), j < g_values.len()) {
            (true, true) => f.ring().order().compare(f.exponents(i), g.exponents(j)),
            (true, false) => Ordering::Greater,
            (false, true) => Ordering::Less,
            (false, false) => break,
        };
        let (vector, mut value) = match ordering {
            Ordering::Less => (g.exponents(j), scaled(&g_values[j], &g_factor)),
            _ => (f.exponents(i), scaled(&f_values[i], &f_factor)),
        };
        if ordering.is_eq() {
            scalars.add_to(&mut value, &scaled(&g_values[j], &g_factor));
        }
        if !value.is_zero() {
            exponents.extend_from_slice(vector);
            values.push(value);
        }
        (i, j) = (i + usize::from(ordering.is_ge()), j + usize::from(ordering.is_le()));
    }
    Polynomial::from_parts(f.ring(), exponents.into(), scalars.finish(values, denominator))
}

/// The terms of `f` that need the same commuted copy of `g` are taken together.
fn multiply<S: Numerators>(scalars: S, f: &Polynomial, g: &Polynomial, ctx: &Context) -> Result<Polynomial> {
    let ((values, f_denominator), g_denominator) = (scalars.split(f.coefficients()), scalars.split(g.coefficients()).1);
    let _groups = ctx.reserve(f.term_count() * (48 + 4 * f.ring().relations().len()))?;
    let mut groups: BTreeMap<Vec<u32>, Vec<_>> = BTreeMap::new();
    for (exponents, value) in f.monomials().zip(values) {
        let powers = f.ring().relations().iter().map(|relation| exponents[relation.right]).collect();
        groups.entry(powers).or_default().push((exponents, value));
    }
    let mut sum = Accumulator::new(scalars, f.ring(), ctx)?;
    let mut shift = Vec::new();
    for (powers, terms) in groups {
        let commuted = g.commuted(&powers, ctx)?;
        let cancelled = scalars.integer(&(&g_denominator / scalars.split(commuted.coefficients()).1));
        for (exponents, value) in terms {
            exponents.clone_into(&mut shift);
            f.ring().relations().iter().for_each(|relation| shift[relation.right] = 0);
            sum.add_multiple(&scalars.mul(value, &cancelled), &shift, &commuted)?;
        }
    }
    sum.finish(f.ring(), f_denominator * g_denominator)
}

/// The right variable of `relation` to the given power, times `f`.
fn commute<S: Numerators>(
    scalars: S,
    relation: &Relation,
    power: u32,
    f: &Polynomial,
    ctx: &Context,
) -> Result<Polynomial> {
    let (values, denominator) = scalars.split(f.coefficients());
    let mut sum = Accumulator::new(scalars, f.ring(), ctx)?;
    let mut factors: HashMap<u32, Vec<S::Value>> = HashMap::new();
    let (mut lease, mut product) = (ctx.reserve(0)?, Vec::new());
    for (exponents, value) in f.monomials().zip(values) {
        let factors = factors.entry(exponents[relation.left]).or_default();
        if factors.is_empty() {
            for factor in relation.factors(power, exponents[relation.left]) {
                ctx.spend(50 + factor.bits() as usize / 8)?;
                factors.push(scalars.integer(&factor));
                lease.grow(8 + 8 * scalars.words(&factors[factors.len() - 1]))?;
            }
        }
        exponents.clone_into(&mut product);
        product[relation.right] += power;
        for (k, factor) in factors.iter().enumerate() {
            if k > 0 {
                relation.contract(&mut product)?;
            }
            sum.add_term(&product, scalars.mul(value, factor))?;
        }
    }
    sum.finish(f.ring(), denominator)
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        self.checked_add(other).expect("the summands belong to one ring")
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self.checked_sub(other).expect("the operands belong to one ring")
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.scale_integer(-1)
    }
}
