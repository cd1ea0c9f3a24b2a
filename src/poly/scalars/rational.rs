//! Q as coefficients, with Z for their numerators.

use std::borrow::Borrow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Coefficients, Fractions, Numerators, Scalars};
use crate::number::{gcd, ratio};

#[derive(Clone, Copy)]
pub(crate) struct Integers;

#[derive(Clone, Copy)]
pub(crate) struct Rationals;

/// The methods of [`Scalars`] for a type of values that has the operators.
macro_rules! by_operators {
    ($value:ty) => {
        type Value = $value;

        fn integer(&self, value: &BigInt) -> $value {
            value.clone().into()
        }

        fn add(&self, a: impl Borrow<$value>, b: impl Borrow<$value>) -> $value {
            a.borrow() + b.borrow()
        }

        fn neg(&self, a: impl Borrow<$value>) -> $value {
            -a.borrow()
        }

        fn mul(&self, a: impl Borrow<$value>, b: impl Borrow<$value>) -> $value {
            a.borrow() * b.borrow()
        }
    };
}

impl Scalars for Integers {
    by_operators!(BigInt);

    fn add_to(&self, sum: &mut BigInt, value: &BigInt) {
        *sum += value;
    }
}

impl Scalars for Rationals {
    by_operators!(BigRational);

    /// Each entry is brought to lowest terms once, where a product and a sum would do so twice.
    fn add_multiple(&self, sums: &mut [BigRational], row: &[BigRational], factor: impl Borrow<BigRational>) {
        let factor = factor.borrow();
        for (sum, value) in sums.iter_mut().zip(row).filter(|(_, value)| !factor.is_zero() && !value.is_zero()) {
            let (numerator, denominator) = (factor.numer() * value.numer(), factor.denom() * value.denom());
            *sum = ratio(numerator * sum.denom() + sum.numer() * &denominator, denominator * sum.denom());
        }
    }
}

impl Numerators for Integers {
    fn split(self, stored: &Coefficients) -> (&[BigInt], BigInt) {
        let (numerators, denominator) = stored.numerators();
        (numerators, denominator.clone())
    }

    fn finish(self, values: Vec<BigInt>, denominator: BigInt) -> Coefficients {
        Coefficients::fractions(values, denominator)
    }

    fn cancel(self, value: &BigInt, lead: &BigInt) -> (BigInt, BigInt) {
        let common = if lead.is_negative() { -gcd(value, lead) } else { gcd(value, lead) };
        (lead / &common, -(value / &common))
    }

    fn words(self, value: &BigInt) -> usize {
        6 + value.bits() as usize / 64
    }
}

impl Fractions for Rationals {
    const BYTES: usize = 128;
    const WORK: usize = 300;

    fn inverse(self, a: &BigRational) -> BigRational {
        a.recip()
    }

    fn coefficient(self, stored: &Coefficients, term: usize) -> BigRational {
        stored.get(term)
    }

    fn rational(self, value: &BigRational) -> BigRational {
        value.clone()
    }
}
