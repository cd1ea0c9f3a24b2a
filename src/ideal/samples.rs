//! Seeded random polynomials and ideals for the tests of ideals, modules and slopes.

use crate::context::Random;
use crate::poly::samples::random_polynomial;
use crate::{Context, Ideal, Polynomial, Ring};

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
    random_polynomial(ring, terms, degrees, -3..=3, rng)
}

/// An ideal with `count` random generators of three terms.
pub(crate) fn random_ideal(ring: &Ring, count: usize, degree: u32, rng: &mut Random) -> Ideal {
    Ideal::spanned_by(ring, (0..count).map(|_| random(ring, 3, 1..=degree, rng)).collect::<Vec<_>>())
}
