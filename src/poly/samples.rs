//! Seeded random polynomials for tests.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use rand::Rng;
use rand::distr::uniform::SampleUniform;

use super::{Polynomial, Ring};
use crate::context::Random;

/// A sum of `terms` terms, each with one of the `degrees` and one of the `coefficients`.
pub(crate) fn random_polynomial<T: SampleUniform + PartialOrd + Clone + Into<BigInt>>(
    ring: &Ring,
    terms: usize,
    degrees: impl IntoIterator<Item = u32>,
    coefficients: RangeInclusive<T>,
    random: &mut Random,
) -> Polynomial {
    let degrees = Vec::from_iter(degrees);
    let width = ring.variable_count();
    let mut exponents = vec![0; terms * width];
    let values = exponents.chunks_mut(width).map(|monomial| {
        for _ in 0..degrees[random.random_range(0..degrees.len())] {
            monomial[random.random_range(0..width)] += 1;
        }
        random.random_range(coefficients.clone()).into()
    });
    let values = values.collect();
    Polynomial::from_integers(ring, exponents, values)
}
