//! Arithmetic in a number field Q(a), and in its image modulo a prime.

use std::borrow::Borrow;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::number::{PrimeField, content, gcd};
use crate::poly::Scalars;
use crate::poly::univariate::{IntPoly, ModPoly, Modulus};
use crate::{Context, Result};

/// A commutative ring with one generator, so that one algorithm serves both exactly and modulo primes.
pub(crate) trait Algebra: Scalars {
    fn is_zero(&self, a: &Self::Value) -> bool;
    fn scale(&self, a: &Self::Value, factor: &BigInt) -> Self::Value;
    /// The product, under the limits of a context. One product may take long here, so algorithms use this one.
    fn counted_mul(&self, a: &Self::Value, b: &Self::Value, ctx: &Context) -> Result<Self::Value>;
    /// The element that an exact number stands for. `None` if the prime divides its denominator.
    fn image(&self, value: &Algebraic) -> Option<Self::Value>;
    /// The image of an element of a subfield whose generator becomes `generator`.
    fn embed(&self, a: &Self::Value, generator: &Self::Value, ctx: &Context) -> Result<Self::Value>;
}

/// The field Q(a), where a is a root of an irreducible polynomial, which need not be monic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NumberField {
    minimal: IntPoly,
}

/// An element of a [`NumberField`]: a reduced polynomial in the generator over a positive integer, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Algebraic {
    pub numerator: IntPoly,
    pub denominator: BigInt,
}

impl Algebraic {
    pub(crate) fn new(numerator: IntPoly, denominator: BigInt) -> Self {
        let common = content(std::iter::once(&denominator).chain(numerator.coefficients()));
        let common = if denominator.is_negative() { -common } else { common };
        Self { numerator: numerator.map(|value| value / &common), denominator: denominator / &common }
    }

    pub(crate) fn integer(value: impl Into<BigInt>) -> Self {
        Self { numerator: IntPoly::new(vec![value.into()]), denominator: BigInt::one() }
    }
}

impl NumberField {
    /// The caller vouches that `minimal` is irreducible.
    pub(crate) fn new(minimal: IntPoly) -> Self {
        Self { minimal }
    }

    pub(crate) fn rationals() -> Self {
        Self::new(IntPoly::new(vec![BigInt::zero(), BigInt::one()]))
    }

    pub(crate) fn minimal_polynomial(&self) -> &IntPoly {
        &self.minimal
    }

    pub(crate) fn degree(&self) -> usize {
        self.minimal.degree()
    }

    pub(crate) fn generator(&self, ctx: &Context) -> Result<Algebraic> {
        self.element(Self::rationals().minimal, BigInt::one(), ctx)
    }

    /// The value at the generator of any polynomial, divided by an integer.
    pub(crate) fn element(&self, numerator: IntPoly, mut denominator: BigInt, ctx: &Context) -> Result<Algebraic> {
        let (mut rest, modulus) = (numerator.coefficients().to_vec(), self.minimal.coefficients());
        while rest.len() > self.degree() {
            let Some(top) = rest.pop().filter(|top| !top.is_zero()) else { continue };
            ctx.spend(rest.len() * (50 + (top.bits() * self.minimal.bits()) as usize / 2048))?;
            let common = gcd(&top, self.minimal.leading());
            let (top, scale) = (top / &common, self.minimal.leading() / &common);
            if !scale.is_one() {
                rest.iter_mut().chain([&mut denominator]).for_each(|value| *value *= &scale);
            }
            rest.iter_mut().rev().zip(modulus.iter().rev().skip(1)).for_each(|(value, entry)| *value -= entry * &top);
        }
        Ok(Algebraic::new(IntPoly::new(rest), denominator))
    }

    /// The image modulo a prime; `None` if the minimal polynomial loses its degree there.
    pub(crate) fn modulo(&self, prime: PrimeField) -> Option<ResidueRing> {
        let image = self.minimal.image(prime);
        (image.degree() == self.degree()).then(|| ResidueRing { modulus: Modulus::new(&image) })
    }
}

impl Scalars for NumberField {
    type Value = Algebraic;

    fn integer(&self, value: &BigInt) -> Algebraic {
        Algebraic::integer(value.clone())
    }

    fn add(&self, a: impl Borrow<Algebraic>, b: impl Borrow<Algebraic>) -> Algebraic {
        let (a, b) = (a.borrow(), b.borrow());
        let common = gcd(&a.denominator, &b.denominator);
        let (for_a, for_b) = (&b.denominator / &common, &a.denominator / &common);
        Algebraic::new(&a.numerator.scale(&for_a) + &b.numerator.scale(&for_b), for_a * &a.denominator)
    }

    fn neg(&self, a: impl Borrow<Algebraic>) -> Algebraic {
        Algebraic { numerator: -&a.borrow().numerator, denominator: a.borrow().denominator.clone() }
    }

    fn mul(&self, a: impl Borrow<Algebraic>, b: impl Borrow<Algebraic>) -> Algebraic {
        self.counted_mul(a.borrow(), b.borrow(), &Context::new()).expect("a new context has no limits")
    }
}

impl Algebra for NumberField {
    fn is_zero(&self, a: &Algebraic) -> bool {
        a.numerator.is_zero()
    }

    fn scale(&self, a: &Algebraic, factor: &BigInt) -> Algebraic {
        Algebraic::new(a.numerator.scale(factor), a.denominator.clone())
    }

    fn counted_mul(&self, a: &Algebraic, b: &Algebraic, ctx: &Context) -> Result<Algebraic> {
        self.element(a.numerator.mul(&b.numerator, ctx)?, &a.denominator * &b.denominator, ctx)
    }

    fn image(&self, value: &Algebraic) -> Option<Algebraic> {
        Some(value.clone())
    }

    fn embed(&self, a: &Algebraic, generator: &Algebraic, ctx: &Context) -> Result<Algebraic> {
        let mut value = Algebraic::integer(0);
        for coefficient in a.numerator.coefficients().iter().rev() {
            value = self.add(self.counted_mul(&value, generator, ctx)?, self.integer(coefficient));
        }
        Ok(Algebraic::new(value.numerator, value.denominator * &a.denominator))
    }
}

/// A number field modulo a prime. It is a product of finite fields, so some elements have no inverse.
pub(crate) struct ResidueRing {
    modulus: Modulus,
}

impl ResidueRing {
    pub(crate) fn prime(&self) -> PrimeField {
        self.modulus.polynomial().field()
    }

    /// The value of a polynomial at the generator.
    pub(crate) fn element(&self, polynomial: &IntPoly) -> ModPoly {
        self.modulus.reduce(&polynomial.image(self.prime()))
    }

    pub(crate) fn inverse(&self, a: &ModPoly, ctx: &Context) -> Result<Option<ModPoly>> {
        a.inverse_mod(self.modulus.polynomial(), ctx)
    }
}

impl Scalars for ResidueRing {
    type Value = ModPoly;

    fn integer(&self, value: &BigInt) -> ModPoly {
        ModPoly::new(self.prime(), vec![self.prime().reduce(value)])
    }

    fn add(&self, a: impl Borrow<ModPoly>, b: impl Borrow<ModPoly>) -> ModPoly {
        a.borrow() + b.borrow()
    }

    fn neg(&self, a: impl Borrow<ModPoly>) -> ModPoly {
        -a.borrow()
    }

    fn mul(&self, a: impl Borrow<ModPoly>, b: impl Borrow<ModPoly>) -> ModPoly {
        self.modulus.reduce(&(a.borrow() * b.borrow()))
    }
}

impl Algebra for ResidueRing {
    fn is_zero(&self, a: &ModPoly) -> bool {
        a.is_zero()
    }

    fn scale(&self, a: &ModPoly, factor: &BigInt) -> ModPoly {
        a.scale(self.prime().reduce(factor))
    }

    fn counted_mul(&self, a: &ModPoly, b: &ModPoly, ctx: &Context) -> Result<ModPoly> {
        self.modulus.mul(a, b, ctx)
    }

    fn image(&self, value: &Algebraic) -> Option<ModPoly> {
        let denominator = Some(self.prime().reduce(&value.denominator)).filter(|&residue| residue != 0)?;
        Some(value.numerator.image(self.prime()).scale(self.prime().inv(denominator)))
    }

    fn embed(&self, a: &ModPoly, generator: &ModPoly, ctx: &Context) -> Result<ModPoly> {
        let mut value = ModPoly::zero(self.prime());
        for &coefficient in a.coefficients().iter().rev() {
            value = &self.counted_mul(&value, generator, ctx)? + &ModPoly::new(self.prime(), vec![coefficient]);
        }
        Ok(value)
    }
}
