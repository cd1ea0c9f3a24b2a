//! Greatest common divisors and fractions. The gcd of `num-bigint` is binary, and many times slower than the
//! Lehmer gcd of `dashu-int`, so everything that cancels goes through here.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

pub(super) fn to_dashu(value: &BigInt) -> UBig {
    UBig::from_words(&value.magnitude().to_u64_digits())
}

pub(super) fn from_dashu(value: &UBig) -> BigInt {
    from_limbs(value.as_words())
}

/// The number with these 64-bit digits, least significant first.
pub(crate) fn from_limbs(limbs: &[u64]) -> BigInt {
    let mut halves = Vec::with_capacity(2 * limbs.len());
    limbs.iter().for_each(|&limb| halves.extend([limb as u32, (limb >> 32) as u32]));
    BigUint::new(halves).into()
}

/// The non-negative greatest common divisor.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let with_word = |large: &BigInt, word: u64| match word {
        0 => large.abs(),
        1 => BigInt::one(),
        _ => num_integer::gcd((large.magnitude() % word).to_u64().expect("a remainder is a word"), word).into(),
    };
    match (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        (Some(a), Some(b)) => num_integer::gcd(a, b).into(),
        (_, Some(word)) => with_word(a, word),
        (Some(word), _) => with_word(b, word),
        _ if a.bits() < b.bits() => long_gcd(b, a),
        _ => long_gcd(a, b),
    }
}

/// `dashu-int` sizes its scratch space for the first division alone, and panics if a later one needs more. That takes
/// a quotient and a divisor of over 32 words each. So where there is room for one, a multiple of `shorter` is added
/// to `longer` that makes the first division need as much as any can.
fn long_gcd(longer: &BigInt, shorter: &BigInt) -> BigInt {
    let (mut first, second) = (to_dashu(longer), to_dashu(shorter));
    let lead = shorter.bits() / 2 + 2 * 64;
    if shorter.bits() > 64 * 64 && longer.bits() < shorter.bits() + lead {
        first += &second << lead as usize;
    }
    from_dashu(&first.gcd(second))
}

/// The non-negative least common multiple.
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() { BigInt::zero() } else { (a / gcd(a, b) * b).abs() }
}

/// The greatest common divisor of all the values; 0 if there are none.
pub(crate) fn content<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::zero();
    for value in values {
        common = gcd(value, &common);
        if common.is_one() {
            break;
        }
    }
    common
}

/// The fraction in lowest terms. The denominator is not zero.
pub(crate) fn ratio(numerator: BigInt, denominator: BigInt) -> BigRational {
    let common = gcd(&numerator, &denominator);
    let common = if denominator.is_negative() { -common } else { common };
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// The numerators of the values over their least common denominator, and that denominator.
pub(crate) fn to_common_denominator(values: Vec<BigRational>) -> (Vec<BigInt>, BigInt) {
    let fractions = values.iter().filter(|value| !value.is_integer());
    let common = fractions.fold(BigInt::one(), |common, value| lcm(&common, value.denom()));
    let scaled = values.into_iter().map(BigRational::into_raw).map(|(numerator, denominator)| {
        if denominator == common { numerator } else { numerator * (&common / denominator) }
    });
    (scaled.collect(), common)
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    /// The first quotient is 1, and the second is long.
    #[test]
    fn a_long_quotient_may_come_late() {
        for (whole, rest) in [(2500, 1200), (2700, 1350), (4400, 2000), (20_000, 9000), (20_000, 15_000)] {
            let common = BigInt::from(7).pow(30);
            let b = BigInt::from(3).pow(whole) * &common;
            let a: BigInt = &b + (BigInt::from(3).pow(rest) + 2u8) * &common;
            assert_eq!(Integer::gcd(&a, &b), common);
            assert_eq!([gcd(&a, &b), gcd(&-b, &a)], [common.clone(), common]);
        }
    }
}
