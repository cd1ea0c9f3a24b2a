//! Arithmetic modulo a word-size prime, and the supply of random primes.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

/// GF(p) for a prime below 2^63. Elements are `u64` below p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PrimeField {
    modulus: u64,
    /// The reciprocal of the modulus shifted up to 64 bits, without its top bit.
    reciprocal: u64,
}

impl PrimeField {
    /// The caller vouches that `modulus` is prime. Everything but `inv` is right for any modulus from 2 to 2^63.
    pub(crate) fn new(modulus: u64) -> Self {
        Self { modulus, reciprocal: (u128::MAX / u128::from(modulus << modulus.leading_zeros())) as u64 }
    }

    #[inline]
    pub(crate) fn modulus(self) -> u64 {
        self.modulus
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus))
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    #[inline]
    pub(crate) fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// One factor may be any `u64`.
    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_wide(u128::from(a) * u128::from(b))
    }

    /// The remainder of a value below 2^64 p (Möller and Granlund, "Improved division by invariant integers").
    #[inline]
    pub(crate) fn reduce_wide(self, value: u128) -> u64 {
        let shift = self.modulus.leading_zeros() & 63;
        let (divisor, value) = (self.modulus << shift, value << shift);
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        rest.min(rest.wrapping_sub(divisor)) >> shift
    }

    pub(crate) fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of a non-zero element.
    pub(crate) fn inv(self, a: u64) -> u64 {
        debug_assert!(a != 0, "zero has no inverse");
        let (mut rests, mut factors) = ((self.modulus, a), (0i64, 1i64));
        while rests.1 > 1 {
            let quotient = rests.0 / rests.1;
            rests = (rests.1, rests.0 - quotient * rests.1);
            factors = (factors.1, factors.0 - quotient as i64 * factors.1);
        }
        self.reduce_signed(factors.1)
    }

    #[inline]
    pub(crate) fn reduce_signed(self, value: i64) -> u64 {
        let rest = self.reduce_wide(value.unsigned_abs().into());
        if value < 0 { self.neg(rest) } else { rest }
    }

    pub(crate) fn reduce(self, value: &BigInt) -> u64 {
        let digits = value.iter_u64_digits().rev();
        let rest = digits.fold(0, |rest, digit| self.reduce_wide(u128::from(rest) << 64 | u128::from(digit)));
        if value.sign() == Sign::Minus { self.neg(rest) } else { rest }
    }

    /// The residue of each value times `scale`. Modulo a prime below 2^32 a limb costs one product and no division.
    pub(crate) fn reduce_all(self, values: &[BigInt], scale: u64) -> Vec<u64> {
        if self.modulus >> 32 != 0 {
            return values.iter().map(|value| self.mul(self.reduce(value), scale)).collect();
        }
        let (radix, mut weights) = (self.reduce_wide(1 << 64), vec![scale]);
        let reduce = |value: &BigInt| {
            let limbs = value.iter_u64_digits();
            while weights.len() < limbs.len() {
                weights.push(self.mul(weights[weights.len() - 1], radix));
            }
            let sum: u128 = limbs.zip(&weights).map(|(limb, &weight)| u128::from(limb) * u128::from(weight)).sum();
            let rest = self.reduce_wide(u128::from(self.reduce_wide(sum >> 64)) << 64 | u128::from(sum as u64));
            if value.sign() == Sign::Minus { self.neg(rest) } else { rest }
        };
        values.iter().map(reduce).collect()
    }

    /// `None` if p divides the denominator.
    pub(crate) fn reduce_rational(self, value: &BigRational) -> Option<u64> {
        let denominator = self.reduce(value.denom());
        (denominator != 0).then(|| self.mul(self.reduce(value.numer()), self.inv(denominator)))
    }

    /// The representative of least absolute value.
    #[inline]
    pub(crate) fn centered(self, a: u64) -> i64 {
        if a > self.modulus / 2 { a as i64 - self.modulus as i64 } else { a as i64 }
    }
}

/// Whether `n`, below 2^63, is prime. The strong test to the first twelve primes has no exception in this range
/// (Sorenson and Webster, "Strong pseudoprimes to twelve prime bases"), and that to the first four none below 2^31.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (field, twos) = (PrimeField::new(n), (n - 1).trailing_zeros());
    BASES[..if n < 1 << 31 { 4 } else { 12 }].iter().all(|&base| {
        let start = field.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(field.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}
