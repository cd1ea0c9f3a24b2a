//! Quadratic covariants of a parametrization.
//!
//! Transvectants do not depend on the choice of the parameter, up to a common factor. So those of a parametrization
//! modulo a prime are images of objects over Q, although the curve may have no parametrization there. Three
//! quadratic ones map the curve to a conic. They are polynomials of low degree in the coefficients of the
//! parametrization, so the determinant of that conic is a square, but for the primes at which the curve degenerates.
//! For transvectants see Olver, "Classical Invariant Theory", chapter 5.

use rand::Rng;

use super::modular::{Triple, flatten, linear};
use super::vectors::{Vector, axis};
use crate::linalg::Echelon;
use crate::poly::univariate::ModPoly;
use crate::{Context, Error, Result};

/// Three independent quadratic covariants. Each is the transvectant of two products of linear forms in X, Y and Z.
pub(super) struct Covariants {
    pairs: Vec<[Vec<Vector>; 2]>,
}

impl Covariants {
    /// Covariants that are independent for this parametrization of degree `n`, with at least `factors` linear forms
    /// in a product. One factor is enough for nearly all curves, and n factors are for all.
    pub(super) fn find(map: &Triple, n: usize, factors: usize, ctx: &Context) -> Result<Self> {
        let mut random = ctx.random(factors);
        let counts = std::iter::successors(Some(factors), |count| Some(count + 1 + count / 3));
        for factors in counts.take_while(|&count| count < 2 * n + 20) {
            let mut product = || (0..factors).map(|_| [(); 3].map(|()| random.random_range(-2..=2).into())).collect();
            let candidates: Vec<[Vec<Vector>; 2]> = match factors {
                1 => [[1, 2], [2, 0], [0, 1], [0, 0], [1, 1], [2, 2]].map(|pair| pair.map(|v| vec![axis(v, 1)])).into(),
                _ => (0..6).map(|_| [product(), product()]).collect(),
            };
            let (mut span, mut pairs) = (Echelon::new(map[0].field(), ctx)?, Vec::new());
            for pair in candidates {
                if span.insert(&flatten([&covariant(&pair, map, n, ctx)?], 3), ctx)? {
                    pairs.push(pair);
                }
            }
            if pairs.len() == 3 {
                return Ok(Self { pairs });
            }
        }
        Err(Error::internal("a parametrization has too few quadratic covariants"))
    }

    pub(super) fn factors(&self) -> usize {
        self.pairs[0][0].len()
    }

    pub(super) fn of(&self, map: &Triple, n: usize, ctx: &Context) -> Result<Triple> {
        let one = |index: usize| covariant(&self.pairs[index], map, n, ctx);
        Ok([one(0)?, one(1)?, one(2)?])
    }
}

/// The transvectant of order m - 1 of the two products, which have the degree m.
fn covariant(pair: &[Vec<Vector>; 2], map: &Triple, n: usize, ctx: &Context) -> Result<ModPoly> {
    let (prime, m) = (map[0].field(), n * pair[0].len());
    ctx.spend(m * (m + 200))?;
    let mut factorials = vec![1];
    (1..=m).for_each(|k| factorials.push(prime.mul(factorials[k - 1], k as u64)));
    // The derivatives of order m.
    let [u, v] = pair.each_ref().map(|factors| {
        let product = ModPoly::product(prime, factors.iter().map(|factor| linear(factor, map)).collect());
        let derivative = |k: usize| prime.mul(product.coefficient(k), prime.mul(factorials[k], factorials[m - k]));
        (0..=m).map(derivative).collect::<Vec<_>>()
    });
    let mut sum = vec![0; 3];
    for k in 0..m {
        let weight = prime.inv(prime.mul(factorials[k], factorials[m - 1 - k]));
        let weight = if k % 2 == 0 { weight } else { prime.neg(weight) };
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            sum[i + j] = prime.add(sum[i + j], prime.mul(weight, prime.mul(u[k + i], v[m - 1 - k + j])));
        }
    }
    Ok(ModPoly::new(prime, sum))
}

/// The matrix of the discriminant on the span of three quadratics, row after row.
pub(super) fn discriminant_form(frame: &Triple) -> Vec<u64> {
    let prime = frame[0].field();
    let pairing = |a: &ModPoly, b: &ModPoly| {
        let product = |i, j| prime.mul(a.coefficient(i), b.coefficient(j));
        prime.sub(product(1, 1), prime.mul(2, prime.add(product(0, 2), product(2, 0))))
    };
    frame.iter().flat_map(|a| frame.iter().map(|b| pairing(a, b))).collect()
}

/// A linear covariant of a form of odd degree and a quadratic: their second transvectant, taken again and again.
pub(super) fn linear_covariant(odd: &ModPoly, quadratic: &ModPoly) -> [u64; 2] {
    let (prime, mut form) = (odd.field(), odd.coefficients().to_vec());
    while form.len() > 2 {
        let m = form.len() - 1;
        let next = (0..m - 1).map(|i| {
            let part = |k: usize, weight: usize| {
                prime.mul(prime.mul(form[i + k], quadratic.coefficient(2 - k)), weight as u64)
            };
            prime.sub(
                prime.add(part(0, (m - i) * (m - i - 1)), part(2, (i + 2) * (i + 1))),
                part(1, (i + 1) * (m - i - 1)),
            )
        });
        form = next.collect();
    }
    [form[0], form[1]]
}
