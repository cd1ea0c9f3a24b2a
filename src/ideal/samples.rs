//! Seeded random polynomials and ideals for the tests of ideals, modules and slopes.

use rand::Rng;

use crate::context::Random;
use crate::{BigInt, Context, Ideal, Polynomial, Ring};

/// The characteristics that property tests run through.
pub(crate) const CHARACTERISTICS: [u64; 4] = [0, 2, 7, 32003];

#[track_caller]
pub(crate) fn assert_same(found: &Ideal, expected: &Ideal) {
    assert!(found.equals(expected, &Context::new()).unwrap().value, "{found:?} is not {expected:?}");
}

/// A sum of `terms` terms with small coefficients, whose degrees lie in the range.
pub(crate) fn random(
    ring: &Ring,
    terms: usize,
    degrees: std::ops::RangeInclusive<u32>,
    rng: &mut Random,
) -> Polynomial {
    let terms = (0..terms).map(|_| {
        let mut exponents = vec![0; ring.variable_count()];
        for _ in 0..rng.random_range(degrees.clone()) {
            exponents[rng.random_range(0..ring.variable_count())] += 1;
        }
        (exponents, BigInt::from(rng.random_range(-3..=3)).into())
    });
    Polynomial::from_terms(ring, terms.collect::<Vec<_>>()).unwrap()
}

/// An ideal with `count` random generators of three terms.
pub(crate) fn random_ideal(ring: &Ring, count: usize, degree: u32, rng: &mut Random) -> Ideal {
    Ideal::spanned_by(ring, (0..count).map(|_| random(ring, 3, 1..=degree, rng)).collect::<Vec<_>>())
}
