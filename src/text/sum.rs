//! A sum of products while it is being read. Plain terms are collected without any polynomial arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::expansion::{self, check_bits, check_bytes, log2};
use crate::context::Lease;
use crate::number::{Domain, lcm, ratio};
use crate::poly::{Coefficients, monomial};
use crate::{Context, Error, ErrorKind, MAX_EXPONENT, Polynomial, Result, Ring};

/// A fraction that need not be in lowest terms. `None` stands for the denominator 1.
pub(super) type Fraction = (BigInt, Option<BigInt>);

pub(super) struct Sum<'a> {
    ring: &'a Ring,
    ctx: &'a Context,
    /// The finished terms. Over GF(p) their coefficients are `residues`, and over Q `fractions`.
    exponents: Vec<u32>,
    residues: Vec<u64>,
    fractions: Vec<Fraction>,
    lease: Lease,
    /// The bytes of the finished terms that the lease has not heard of.
    uncounted: usize,
    /// The term being read is the product of these, in this order. `None` stands for 1.
    negative: bool,
    numerator: Option<BigInt>,
    denominator: Option<BigInt>,
    factor: Option<Polynomial>,
    monomial: Vec<u32>,
}

impl<'a> Sum<'a> {
    pub(super) fn new(ring: &'a Ring, ctx: &'a Context) -> Result<Self> {
        Ok(Self {
            ring,
            ctx,
            exponents: Vec::new(),
            residues: Vec::new(),
            fractions: Vec::new(),
            lease: ctx.reserve(4 * ring.variable_count())?,
            uncounted: 0,
            negative: false,
            numerator: None,
            denominator: None,
            factor: None,
            monomial: vec![0; ring.variable_count()],
        })
    }

    pub(super) fn negate_term(&mut self) {
        self.negative = !self.negative;
    }

    /// Whether the term holds more than a number so far.
    pub(super) fn term_has_variables(&self) -> bool {
        self.factor.is_some() || self.monomial.iter().any(|&exponent| exponent > 0)
    }

    /// Multiplies the term by a number to the given power, or divides it.
    pub(super) fn times_number(&mut self, number: Fraction, exponent: u32, divide: bool) -> Result<()> {
        let (above, below) = if divide { (number.1, Some(number.0)) } else { (Some(number.0), number.1) };
        if let Some(above) = above {
            let power = self.power(above, exponent)?;
            self.numerator = Some(self.product(self.numerator.as_ref(), power)?);
        }
        if let Some(below) = below {
            let written_as_zero = below.is_zero();
            let power = self.power(below, exponent)?;
            if power.is_zero() {
                let cause = match self.ring.domain() {
                    Domain::Prime(field) if !written_as_zero => {
                        format!(": the denominator vanishes modulo {}", field.modulus())
                    }
                    Domain::Prime(_) | Domain::Rationals => String::new(),
                };
                return Err(Error::new(ErrorKind::Parse, format!("division by zero{cause}")));
            }
            self.denominator = Some(self.product(self.denominator.as_ref(), power)?);
        }
        Ok(())
    }

    fn power(&self, base: BigInt, exponent: u32) -> Result<BigInt> {
        match self.ring.domain() {
            Domain::Prime(field) => Ok(field.pow(field.reduce(&base), exponent.into()).into()),
            Domain::Rationals if exponent == 1 => Ok(base),
            Domain::Rationals => {
                check_bits(log2(&base) * f64::from(exponent))?;
                let power = base.pow(exponent);
                self.ctx.spend(product_work(&power, &power)).map(|()| power)
            }
        }
    }

    fn product(&self, a: Option<&BigInt>, b: BigInt) -> Result<BigInt> {
        let Some(a) = a else { return Ok(b) };
        match self.ring.domain() {
            Domain::Prime(field) => Ok(field.mul(field.reduce(a), field.reduce(&b)).into()),
            Domain::Rationals => {
                check_bits((a.bits() + b.bits()) as f64 - 2.0)?;
                self.ctx.spend(product_work(a, &b)).map(|()| a * b)
            }
        }
    }

    /// Multiplies the term, on the right, by a power of a variable.
    #[inline]
    pub(super) fn times_variable(&mut self, variable: usize, exponent: u32) -> Result<()> {
        if self.ring.relations().iter().any(|pair| pair.left == variable && self.monomial[pair.right] > 0) {
            self.absorb_monomial()?;
        }
        self.monomial[variable] += exponent;
        if self.monomial[variable] > MAX_EXPONENT { Err(monomial::exponent_overflow()) } else { Ok(()) }
    }

    /// Multiplies the term, on the right, by a power of a polynomial.
    pub(super) fn times_polynomial(&mut self, f: Polynomial, exponent: u32) -> Result<()> {
        let f = if exponent == 1 { f } else { expansion::power(&f, exponent, self.ctx)? };
        if !self.ring.is_commutative() {
            self.absorb_monomial()?;
        }
        self.absorb(f)
    }

    fn absorb(&mut self, f: Polynomial) -> Result<()> {
        self.factor = Some(self.factor.take().map_or(Ok(f.clone()), |left| expansion::product(&left, &f, self.ctx))?);
        Ok(())
    }

    fn absorb_monomial(&mut self) -> Result<()> {
        if self.monomial.iter().any(|&exponent| exponent > 0) {
            self.absorb(Polynomial::monomial(self.ring, &self.monomial))?;
            self.monomial.fill(0);
        }
        Ok(())
    }

    /// Adds the term to the sum, and starts the next at 1.
    pub(super) fn end_term(&mut self) -> Result<()> {
        let numerator = self.numerator.take().unwrap_or_else(BigInt::one);
        let mut numerator = if std::mem::take(&mut self.negative) { -numerator } else { numerator };
        let mut denominator = self.denominator.take();
        match self.ring.domain() {
            Domain::Prime(field) => {
                if let Some(below) = denominator.take() {
                    numerator = field.mul(field.reduce(&numerator), field.inv(field.reduce(&below))).into();
                }
            }
            Domain::Rationals => {}
        }
        if self.factor.is_some() && !self.ring.is_commutative() {
            self.absorb_monomial()?;
        }
        match self.factor.take() {
            None => {
                self.exponents.extend_from_slice(&self.monomial);
                self.push(numerator, denominator)?;
            }
            Some(f) => self.push_multiple(&f.shifted(&self.monomial)?, &numerator, denominator)?,
        }
        self.monomial.fill(0);
        Ok(())
    }

    fn push_multiple(&mut self, f: &Polynomial, factor: &BigInt, denominator: Option<BigInt>) -> Result<()> {
        f.monomials().for_each(|exponents| self.exponents.extend_from_slice(exponents));
        match f.coefficients() {
            Coefficients::Residues(residues) => {
                residues.iter().try_for_each(|&residue| self.push(factor * residue, None))
            }
            Coefficients::Fractions { numerators, denominator: own } => {
                let denominator = Some(self.product(denominator.as_ref(), own.clone())?).filter(|d| !d.is_one());
                numerators.iter().try_for_each(|numerator| self.push(factor * numerator, denominator.clone()))
            }
        }
    }

    fn push(&mut self, numerator: BigInt, denominator: Option<BigInt>) -> Result<()> {
        // Sorting copies the exponents.
        self.uncounted += 8 * self.monomial.len() + 32;
        match self.ring.domain() {
            Domain::Prime(field) => self.residues.push(field.reduce(&numerator)),
            Domain::Rationals => {
                self.uncounted += 128 + (numerator.bits() + denominator.as_ref().map_or(0, BigInt::bits)) as usize / 8;
                self.fractions.push((numerator, denominator));
            }
        }
        if self.uncounted > 1 << 16 {
            self.lease.grow(self.uncounted)?;
            check_bytes(self.lease.bytes() as f64 / 2.0)?;
            self.ctx.spend(std::mem::take(&mut self.uncounted))?;
        }
        Ok(())
    }

    /// The sum, with the term being read.
    pub(super) fn finish(mut self) -> Result<Polynomial> {
        self.end_term()?;
        self.ctx.spend(self.uncounted)?;
        match self.ring.domain() {
            Domain::Prime(_) => Ok(Polynomial::from_residues(self.ring, self.exponents, self.residues)),
            Domain::Rationals => self.over_common_denominator(),
        }
    }

    fn over_common_denominator(mut self) -> Result<Polynomial> {
        let mut common = BigInt::one();
        for denominator in self.fractions.iter().filter_map(|(_, denominator)| denominator.as_ref()) {
            self.ctx.spend(product_work(&common, denominator))?;
            if !(&common % denominator).is_zero() {
                common = lcm(&common, denominator);
                check_bits(common.bits() as f64)?;
                check_bytes(self.fractions.len() as f64 * common.bits() as f64 / 8.0)?;
            }
        }
        self.lease.grow(self.fractions.len() * (common.bits() as usize / 4))?;
        let scaled = self.fractions.into_iter().map(|(numerator, denominator)| match denominator {
            None if common.is_one() => Ok(numerator),
            None => self.ctx.spend(product_work(&common, &numerator)).map(|()| numerator * &common),
            Some(own) => self.ctx.spend(product_work(&common, &own)).map(|()| numerator * (&common / own)),
        });
        let f = Polynomial::from_integers(self.ring, self.exponents, scaled.collect::<Result<_>>()?);
        if common.is_one() { Ok(f) } else { f.scale(&BigRational::new_raw(BigInt::one(), common)) }
    }
}

/// The value of a constant polynomial.
pub(super) fn constant_value(f: &Polynomial) -> Option<Fraction> {
    let value = f.is_constant().then(|| f.term(0).map_or_else(BigRational::zero, |(_, value)| value))?;
    Some(fraction(value))
}

/// A decimal in lowest terms, so that 0.5 has a value modulo 5.
pub(super) fn decimal(digits: BigInt, power_of_ten: i64) -> Fraction {
    let scale = BigInt::from(10).pow(power_of_ten.unsigned_abs() as u32);
    if power_of_ten.is_negative() { fraction(ratio(digits, scale)) } else { (digits * scale, None) }
}

fn fraction(value: BigRational) -> Fraction {
    let (numerator, denominator) = value.into_raw();
    (numerator, Some(denominator.abs()).filter(|denominator| !denominator.is_one()))
}

fn product_work(a: &BigInt, b: &BigInt) -> usize {
    20 + ((1 + a.bits() / 64) * (1 + b.bits() / 64).min(2000)) as usize
}
