//! What polynomial arithmetic needs of a finite field.

use rand::Rng;

use super::convolution;
use crate::number::PrimeField;
use crate::poly::Scalars;

/// A finite field whose elements are the numbers below its size. Those below the characteristic stand for the prime field.
pub(crate) trait Finite: Scalars<Value = u64> + Copy + PartialEq + std::fmt::Debug {
    fn characteristic(self) -> u64;
    /// The number of elements.
    fn size(self) -> u64;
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

    fn inv(self, a: u64) -> u64 {
        PrimeField::inv(self, a)
    }

    fn convolve(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        convolution::over_prime(self, a, b)
    }
}
