//! From residues back to numbers: Chinese remaindering and rational reconstruction.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::integer::{from_limbs, ratio};
use super::prime::PrimeField;
use super::shoup::HalfMultiplier;

/// Chinese remaindering for many numbers over the same distinct primes, each below 2^31.
///
/// Primes are taken in pairs, so that a number of k limbs costs k^2 word products and no division.
pub(crate) struct Remainders {
    primes: Vec<PrimeField>,
    modulus: BigInt,
    /// The limbs of the modulus, with a zero on top.
    limbs: Vec<u64>,
    /// For each limb, that limb of the modulus divided by each pair's product.
    cofactors: Vec<u64>,
    /// For each prime, the inverse of the product of the others.
    inverses: Vec<u64>,
    /// The inverses times the current scale.
    weights: Vec<HalfMultiplier>,
}

impl Remainders {
    pub(crate) fn new(primes: &[PrimeField]) -> Self {
        let modulus: BigInt = primes.iter().map(|p| p.modulus()).product();
        let mut limbs = modulus.to_u64_digits().1;
        limbs.push(0);
        let pairs = primes.len().div_ceil(2);
        let mut cofactors = vec![0; pairs * limbs.len()];
        let mut inverses = Vec::with_capacity(primes.len());
        for (index, pair) in primes.chunks(2).enumerate() {
            let product: u64 = pair.iter().map(|p| p.modulus()).product();
            let cofactor = &modulus / product;
            cofactor.iter_u64_digits().enumerate().for_each(|(limb, digit)| cofactors[limb * pairs + index] = digit);
            inverses.extend(pair.iter().map(|p| p.inv(p.mul(p.reduce(&cofactor), product / p.modulus()))));
        }
        let mut remainders = Self { primes: primes.to_vec(), modulus, limbs, cofactors, inverses, weights: Vec::new() };
        remainders.set_scale(&BigInt::one());
        remainders
    }

    /// The product of the primes.
    pub(crate) fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// Makes [`Remainders::combine`] multiply its results by `scale`, at no cost for each number.
    pub(crate) fn set_scale(&mut self, scale: &BigInt) {
        let scaled = self
            .primes
            .iter()
            .zip(&self.inverses)
            .map(|(p, &inverse)| HalfMultiplier::new(p.mul(inverse, p.reduce(scale)) as u32, p.modulus() as u32));
        self.weights = scaled.collect();
    }

    /// The integer of least absolute value that is the scale times `residue(i)` modulo the i-th prime.
    pub(crate) fn combine(&self, residue: impl Fn(usize) -> u64) -> BigInt {
        // The number is the modulus times the fractional part of the sum of digit / prime.
        let mut sum = 0.0;
        let mut digit = |index: usize| {
            let p = self.primes[index].modulus() as u32;
            let rest = self.weights[index].times(residue(index) as u32, p);
            sum += f64::from(rest) / f64::from(p);
            u64::from(rest)
        };
        let pairs = self.primes.chunks(2).enumerate().map(|(index, pair)| match pair {
            [p, q] => digit(2 * index) * q.modulus() + digit(2 * index + 1) * p.modulus(),
            _ => digit(2 * index),
        });
        let digits: Vec<u64> = pairs.collect();
        let wraps = (sum + 0.5) as u64;

        let mut limbs = Vec::with_capacity(self.limbs.len());
        let (mut carry, mut borrow) = (0u128, 0u128);
        for (row, &modulus) in self.cofactors.chunks(digits.len().max(1)).zip(&self.limbs) {
            let (mut low, mut high) = (carry, 0u64);
            for (&cofactor, &digit) in row.iter().zip(&digits) {
                let (total, overflow) = low.overflowing_add(u128::from(cofactor).wrapping_mul(digit.into()));
                (low, high) = (total, high.wrapping_add(overflow.into()));
            }
            carry = u128::from(high) << 64 | low >> 64;
            borrow += u128::from(modulus) * u128::from(wraps);
            let (limb, under) = (low as u64).overflowing_sub(borrow as u64);
            borrow = (borrow >> 64) + u128::from(under);
            limbs.push(limb);
        }
        if carry.cmp(&borrow) != Ordering::Less {
            return from_limbs(&limbs);
        }
        let mut increment = true;
        for limb in &mut limbs {
            (*limb, increment) = (!*limb).overflowing_add(increment.into());
        }
        -from_limbs(&limbs)
    }
}

/// The fraction n/d that is `residue` modulo `modulus` and has the least |n| d, provided that this product is at
/// least `margin` bits shorter than the modulus. Numerator and denominator may differ in size. A random residue
/// passes with a probability near 2^-margin times the modulus's length in bits. A residue that is wrong modulo a few
/// of the primes only needs a longer modulus (Böhm, Decker, Fieker and Pfister, "The use of bad primes in rational
/// reconstruction").
///
/// Monagan, "Maximal quotient rational reconstruction"; runs of small quotients are taken on the leading words, as
/// in Lehmer, "Euclid's algorithm for large numbers".
pub(crate) fn reconstruct(residue: &BigInt, modulus: &BigInt, margin: u64) -> Option<BigRational> {
    let mut rests = (modulus.clone(), residue.mod_floor(modulus));
    let mut factors = (BigInt::zero(), BigInt::one());
    let mut best = rests.1.is_zero().then(|| (0, BigInt::zero(), BigInt::one()));
    loop {
        let size = rests.1.bits() + factors.1.bits();
        if size + margin <= modulus.bits() && best.as_ref().is_none_or(|(least, ..)| size < *least) {
            best = Some((size, rests.1.clone(), factors.1.clone()));
        }
        if rests.1.is_zero() {
            break;
        }
        let step =
            |pair: &(BigInt, BigInt), [a, b, c, d]: [i64; 4]| (&pair.0 * a + &pair.1 * b, &pair.0 * c + &pair.1 * d);
        if let Some(matrix) = small_quotients(&rests.0, &rests.1, 1 << margin.saturating_sub(3).min(20)) {
            (rests, factors) = (step(&rests, matrix), step(&factors, matrix));
        } else {
            let (quotient, rest) = rests.0.div_rem(&rests.1);
            let factor = &factors.0 - quotient * &factors.1;
            (rests, factors) = ((rests.1, rest), (factors.1, factor));
        }
    }
    best.map(|(_, numerator, denominator)| ratio(numerator, denominator))
}

/// The matrix of the next Euclidean steps on `a > b` that the leading words decide and whose quotients are below
/// `bound`, or `None` if there is no such step.
fn small_quotients(a: &BigInt, b: &BigInt, bound: i64) -> Option<[i64; 4]> {
    let shift = a.bits().saturating_sub(61);
    let (mut x, mut y) = ((a >> shift).to_i64()?, (b >> shift).to_i64()?);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r > 0 && y + s > 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) || quotient >= bound {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}
