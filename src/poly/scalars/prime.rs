//! GF(p) as coefficients. It is its own ring of numerators.

use std::borrow::Borrow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{Coefficients, Fractions, Numerators, Scalars};
use crate::linalg::widest;
use crate::number::{HalfMultiplier, Multiplier, PrimeField};

/// A shorter row does not repay the division that prepares a [`Multiplier`].
const SHORT_ROW: usize = 12;

impl Scalars for PrimeField {
    type Value = u64;

    fn integer(&self, value: &BigInt) -> u64 {
        self.reduce(value)
    }

    #[inline]
    fn add(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        PrimeField::add(*self, *a.borrow(), *b.borrow())
    }

    #[inline]
    fn sub(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        PrimeField::sub(*self, *a.borrow(), *b.borrow())
    }

    #[inline]
    fn neg(&self, a: impl Borrow<u64>) -> u64 {
        PrimeField::neg(*self, *a.borrow())
    }

    #[inline]
    fn mul(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        PrimeField::mul(*self, *a.borrow(), *b.borrow())
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let (low, high) = pairs.fold((0u128, 0u64), |(low, high), (&a, &b)| {
            let (sum, carry) = low.overflowing_add(u128::from(a).wrapping_mul(b.into()));
            (sum, high.wrapping_add(carry.into()))
        });
        if high == 0 && ((low >> 64) as u64) < self.modulus() {
            return self.reduce_wide(low);
        }
        let upper = self.reduce_wide(u128::from(high) << 64 | low >> 64);
        self.reduce_wide(u128::from(upper) << 64 | u128::from(low as u64))
    }

    #[inline]
    fn add_multiple(&self, sums: &mut [u64], row: &[u64], factor: impl Borrow<u64>) {
        match *factor.borrow() {
            0 => {}
            factor if row.len() >= SHORT_ROW => add_long_multiple(sums, row, factor, self.modulus()),
            factor => sums.iter_mut().zip(row).for_each(|(sum, value)| self.add_to(sum, &self.mul(value, factor))),
        }
    }
}

fn add_long_multiple(sums: &mut [u64], row: &[u64], factor: u64, p: u64) {
    if p >= 1 << 31 {
        let factor = Multiplier::new(factor, p);
        return sums.iter_mut().zip(row).for_each(|(sum, &value)| *sum = factor.add_to(*sum, value, p));
    }
    let p = p as u32;
    let factor = HalfMultiplier::new(factor as u32, p);
    widest(
        #[inline(always)]
        move || {
            for (sum, &value) in sums.iter_mut().zip(row) {
                *sum = factor.add_to(*sum as u32, value as u32, p).into();
            }
        },
    );
}

impl Numerators for PrimeField {
    fn split(self, stored: &Coefficients) -> (&[u64], BigInt) {
        (stored.residues(), BigInt::one())
    }

    fn finish(self, values: Vec<u64>, denominator: BigInt) -> Coefficients {
        debug_assert!(denominator.is_one());
        Coefficients::Residues(values)
    }

    fn cancel(self, value: &u64, lead: &u64) -> (BigInt, u64) {
        (BigInt::one(), self.mul(self.neg(*value), self.inv(*lead)))
    }

    fn words(self, _: &u64) -> usize {
        0
    }
}

impl Fractions for PrimeField {
    const BYTES: usize = 8;
    const WORK: usize = 1;

    fn inverse(self, a: &u64) -> u64 {
        self.inv(*a)
    }

    fn coefficient(self, stored: &Coefficients, term: usize) -> u64 {
        stored.residues()[term]
    }

    fn rational(self, value: &u64) -> BigRational {
        BigInt::from(*value).into()
    }
}
