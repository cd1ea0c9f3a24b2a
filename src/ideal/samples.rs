//! Rings, ideals and seeded random polynomials for the tests of ideals, modules and slopes.

use rand::Rng;
use rand::rngs::SmallRng;

use crate::{BigInt, Context, Field, Ideal, Order, Polynomial, Ring};

/// The characteristics that property tests run through.
pub(crate) const CHARACTERISTICS: [u64; 4] = [0, 2, 7, 32003];

/// The ring in the comma-separated variables.
pub(crate) fn ring(characteristic: u64, names: &str, order: fn(usize) -> Order) -> Ring {
    let names: Vec<&str> = names.split(',').collect();
    Ring::new(Field::new(characteristic).unwrap(), &names, order(names.len())).unwrap()
}

/// The Weyl algebra over Q under degrevlex.
pub(crate) fn weyl(names: &[&str], parameters: &[&str]) -> Ring {
    Ring::weyl(Field::RATIONALS, names, parameters, Order::degrevlex(2 * names.len() + parameters.len())).unwrap()
}

pub(crate) fn list(ring: &Ring, text: &str) -> Vec<Polynomial> {
    Polynomial::parse_list(ring, text, &Context::new()).unwrap()
}

pub(crate) fn ideal(ring: &Ring, text: &str) -> Ideal {
    Ideal::spanned_by(ring, list(ring, text))
}

#[track_caller]
pub(crate) fn assert_same(found: &Ideal, expected: &Ideal) {
    assert!(found.equals(expected, &Context::new()).unwrap().value, "{found:?} is not {expected:?}");
}

/// A sum of `terms` terms with small coefficients, whose degrees lie in the range.
pub(crate) fn random(ring: &Ring, terms: usize, degrees: std::ops::RangeInclusive<u32>, rng: &mut SmallRng) -> Polynomial {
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
pub(crate) fn random_ideal(ring: &Ring, count: usize, degree: u32, rng: &mut SmallRng) -> Ideal {
    Ideal::spanned_by(ring, (0..count).map(|_| random(ring, 3, 1..=degree, rng)).collect::<Vec<_>>())
}
