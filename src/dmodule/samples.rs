//! What the tests of annihilators, b-functions and Bernstein-Sato ideals share.

use num_rational::BigRational;
use rand::{Rng, SeedableRng};

use super::Powers;
use crate::context::Random;
use crate::text::samples::{polynomials, ring};
use crate::{Context, Polynomial, Ring};

/// The product of the powers of the listed polynomials, in those of x, y, z and w that occur.
pub(super) fn powers(text: &str) -> Powers {
    let names: Vec<_> = ["x", "y", "z", "w"].into_iter().filter(|name| text.contains(name)).collect();
    Powers::new(&polynomials(&ring(0, &names.join(","), "dp"), text)).unwrap()
}

/// The coordinates, separated by commas.
pub(super) fn point(text: &str) -> Vec<BigRational> {
    text.split(',').map(|coordinate| coordinate.parse().unwrap()).collect()
}

/// As [`powers`], at the origin.
pub(super) fn germ(text: &str) -> Powers {
    let global = powers(text);
    global.at(&vec![BigRational::default(); global.ring().variable_count()]).unwrap()
}

/// A context that asks for proofs.
pub(super) fn proving() -> Context {
    let mut ctx = Context::new();
    ctx.set_certify(true);
    ctx
}

/// Sparse plane curves through the origin, which are mostly singular there.
pub(super) fn random_curves(seed: u64, count: usize) -> Vec<String> {
    let mut random = Random::seed_from_u64(seed);
    let mut term = |sign: &str| {
        let degree = random.random_range(2..=4);
        let first = random.random_range(0..=degree);
        format!("{sign}{}*x^{first}*y^{}", random.random_range(1..=4), degree - first)
    };
    (0..count).map(|_| [term(""), term("+"), term("-5*")].concat()).collect()
}

/// The result of `operator`, with the `exponents` put for the s, on the product of the f^(exponent + `raise`).
pub(super) fn act(powers: &Powers, operator: &Polynomial, exponents: &[u32], raise: u32) -> Polynomial {
    let (ctx, ring): (_, &Ring) = (Context::new(), operator.ring());
    let variables = (0..ring.variable_count() - exponents.len()).map(|v| Polynomial::generator(ring, v));
    let values: Vec<_> = variables.chain(exponents.iter().map(|&k| Polynomial::integer(ring, k))).collect();
    let factors = powers.factors().iter().zip(exponents).map(|(f, k)| f.pow(k + raise, &ctx).unwrap());
    let product = factors.reduce(|a, b| a.mul(&b, &ctx).unwrap()).unwrap();
    operator.substitute(&values, &ctx).unwrap().apply(&product, &ctx).unwrap()
}
