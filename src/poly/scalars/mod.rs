//! The arithmetic of coefficients, so that one algorithm serves every domain.
//!
//! [`Scalars`] is the arithmetic itself, and each implementation passes the axioms in `tests.rs`. A domain has two:
//! [`Numerators`], in which its polynomials are stored, and the field of their [`Fractions`]. [`with_scalars`] finds both.

mod coefficients;
mod prime;
mod rational;
#[cfg(test)]
pub(super) mod tests;

use std::borrow::Borrow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

pub(crate) use coefficients::Coefficients;
pub(crate) use rational::{Integers, Rationals};

/// The arithmetic of a commutative ring. An operand may be passed as a value or as a reference.
pub(crate) trait Scalars {
    /// An element. Equal elements have equal values.
    type Value: Clone + PartialEq;

    fn integer(&self, value: &BigInt) -> Self::Value;
    fn add(&self, a: impl Borrow<Self::Value>, b: impl Borrow<Self::Value>) -> Self::Value;
    fn neg(&self, a: impl Borrow<Self::Value>) -> Self::Value;
    fn mul(&self, a: impl Borrow<Self::Value>, b: impl Borrow<Self::Value>) -> Self::Value;

    fn sub(&self, a: impl Borrow<Self::Value>, b: impl Borrow<Self::Value>) -> Self::Value {
        self.add(a, self.neg(b))
    }

    #[inline]
    fn add_to(&self, sum: &mut Self::Value, value: &Self::Value) {
        *sum = self.add(&*sum, value);
    }

    /// The sum of the products of the pairs.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Value, &'a Self::Value)>) -> Self::Value
    where
        Self::Value: 'a,
    {
        pairs.fold(self.integer(&BigInt::ZERO), |sum, (a, b)| self.add(sum, self.mul(a, b)))
    }

    /// Adds `factor` times `row` to `sums`, as far as both reach.
    fn add_multiple(&self, sums: &mut [Self::Value], row: &[Self::Value], factor: impl Borrow<Self::Value>) {
        sums.iter_mut().zip(row).for_each(|(sum, value)| self.add_to(sum, &self.mul(value, factor.borrow())));
    }
}

/// The ring in which a polynomial keeps its coefficients, over one integer denominator.
pub(super) trait Numerators: Scalars<Value: Default + Zero> + Copy {
    /// The numerators and their denominator.
    fn split(self, stored: &Coefficients) -> (&[Self::Value], BigInt);
    fn finish(self, values: Vec<Self::Value>, denominator: BigInt) -> Coefficients;
    /// The least positive integer u, and the v, for which u `value` + v `lead` = 0.
    fn cancel(self, value: &Self::Value, lead: &Self::Value) -> (BigInt, Self::Value);
    /// The size in words.
    fn words(self, value: &Self::Value) -> usize;
}

/// The field of a polynomial's coefficients, each with its own denominator, as linear algebra wants them.
pub(crate) trait Fractions: Scalars<Value: Zero + One> + Copy {
    /// About how much memory a value takes.
    const BYTES: usize;
    /// About how much counted work an operation takes.
    const WORK: usize;

    /// The inverse of a non-zero element.
    fn inverse(self, a: &Self::Value) -> Self::Value;
    fn coefficient(self, stored: &Coefficients, term: usize) -> Self::Value;
    /// The number that stands for a value in a polynomial's terms.
    fn rational(self, value: &Self::Value) -> BigRational;

    fn zeros(self, length: usize) -> Vec<Self::Value> {
        vec![Self::Value::zero(); length]
    }
}

/// Evaluates `$body` with the [`Numerators`] and the [`Fractions`] of `$ring`.
macro_rules! with_scalars {
    ($ring:expr, |$numerators:pat_param, $fractions:pat_param| $body:expr) => {
        match $ring.domain() {
            $crate::number::Domain::Prime(field) => {
                let ($numerators, $fractions) = (field, field);
                $body
            }
            $crate::number::Domain::Rationals => {
                let ($numerators, $fractions) = ($crate::poly::Integers, $crate::poly::Rationals);
                $body
            }
        }
    };
}
pub(crate) use with_scalars;
