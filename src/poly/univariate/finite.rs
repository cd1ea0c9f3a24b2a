//! What polynomial arithmetic needs of a finite field.

use rand::Rng;

use super::convolution;
use crate::linalg::widest;
use crate::number::PrimeField;

/// A finite field whose elements are the numbers below its size. Those below the characteristic stand for the prime field.
pub(crate) trait Finite: Copy + PartialEq + std::fmt::Debug {
    fn characteristic(self) -> u64;
    /// The number of elements.
    fn size(self) -> u64;
    fn add(self, a: u64, b: u64) -> u64;
    fn sub(self, a: u64, b: u64) -> u64;
    fn mul(self, a: u64, b: u64) -> u64;
    /// The inverse of a non-zero element.
    fn inv(self, a: u64) -> u64;

    fn random(self, random: &mut impl Rng) -> u64 {
        random.random_range(0..self.size())
    }

    fn random_unit(self, random: &mut impl Rng) -> u64 {
        random.random_range(1..self.size())
    }

    fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The sum of the products of the pairs.
    fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        pairs.fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    /// Adds `factor` times `source` to `target`, as far as both reach.
    fn add_multiple(self, target: &mut [u64], source: &[u64], factor: u64) {
        target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.add(*t, self.mul(s, factor)));
    }

    /// The coefficients of the product of two polynomials, each with at least one coefficient.
    fn convolve(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        convolution::karatsuba(self, a, b, 8)
    }
}

impl Finite for PrimeField {
    fn characteristic(self) -> u64 {
        self.modulus()
    }

    fn size(self) -> u64 {
        self.modulus()
    }

    #[inline]
    fn add(self, a: u64, b: u64) -> u64 {
        PrimeField::add(self, a, b)
    }

    #[inline]
    fn sub(self, a: u64, b: u64) -> u64 {
        PrimeField::sub(self, a, b)
    }

    #[inline]
    fn mul(self, a: u64, b: u64) -> u64 {
        PrimeField::mul(self, a, b)
    }

    fn inv(self, a: u64) -> u64 {
        PrimeField::inv(self, a)
    }

    #[inline]
    fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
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
    fn add_multiple(self, target: &mut [u64], source: &[u64], factor: u64) {
        if source.len() < 12 {
            return target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.add(*t, self.mul(s, factor)));
        }
        let p = self.modulus();
        if p >> 31 == 0 && source.iter().fold(factor, |all, &entry| all | entry) >> 32 == 0 {
            // Shoup's multiplication on half words, which vector units have.
            let (p, factor, quotient) = (p as u32, factor as u32, ((factor << 32) / p) as u32);
            return widest(
                #[inline(always)]
                move || {
                    for (t, &s) in target.iter_mut().zip(source) {
                        let wraps = ((u64::from(s as u32) * u64::from(quotient)) >> 32) as u32;
                        let product = (s as u32).wrapping_mul(factor).wrapping_sub(wraps.wrapping_mul(p));
                        let sum = product.min(product.wrapping_sub(p)).wrapping_add(*t as u32);
                        *t = sum.min(sum.wrapping_sub(p)).into();
                    }
                },
            );
        }
        let factor = convolution::Multiplier::new(factor, p);
        target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.add(*t, factor.times(s, self.modulus())));
    }

    fn convolve(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        convolution::over_prime(self, a, b)
    }
}
