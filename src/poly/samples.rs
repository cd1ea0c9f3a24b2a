//! Seeded random polynomials for tests.

use rand::Rng;

use super::{Polynomial, Ring};
use crate::context::Random;

/// A sum of `terms` terms, each with one of the `degrees` and a coefficient of at most `height` in absolute value.
pub(crate) fn random_polynomial(
    ring: &Ring,
    terms: usize,
    degrees: impl IntoIterator<Item = u32>,
    height: i64,
    random: &mut Random,
) -> Polynomial {
    let degrees = Vec::from_iter(degrees);
    let width = ring.variable_count();
    let mut exponents = vec![0; terms * width];
    for monomial in exponents.chunks_mut(width) {
        for _ in 0..degrees[random.random_range(0..degrees.len())] {
            monomial[random.random_range(0..width)] += 1;
        }
    }
    let coefficients = (0..terms).map(|_| random.random_range(-height..=height).into()).collect();
    Polynomial::from_integers(ring, exponents, coefficients)
}
