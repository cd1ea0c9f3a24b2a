//! Real roots of products whose factors are known.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use rand::{Rng, SeedableRng};

use super::root::{Interval, Root};
use super::*;
use crate::context::Random;
use crate::poly::univariate::IntPoly;
use crate::{Context, Result};

fn polynomial(coefficients: &[i64]) -> IntPoly {
    IntPoly::new(coefficients.iter().map(|&c| c.into()).collect())
}

/// The roots themselves, as t f' / f'.
fn enclosures(f: &IntPoly, precision: u64) -> Result<Vec<Interval>> {
    let (ctx, derivative) = (Context::new(), f.derivative());
    let numerators = [(Evaluator::new(&derivative.mul(&polynomial(&[0, 3]), &ctx)?), BigInt::from(3))];
    let (f, derivative) = (Evaluator::new(f), Evaluator::new(&derivative));
    let enclose = |mut root: Root| Ok(root.enclose(&f, &derivative, &numerators, precision, &ctx)?.remove(0));
    real_roots(&f, &ctx)?.into_iter().map(enclose).collect()
}

#[test]
fn rational_roots_of_all_sizes_are_found() -> Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(1));
    for round in 0..300 {
        let mut number = |range: std::ops::Range<i64>| {
            let shift = if round % 3 == 0 { random.random_range(0..150u32) } else { 0 };
            BigInt::from(random.random_range(range)) << shift
        };
        let mut roots: Vec<_> = (0..round % 41).map(|_| BigRational::new(number(-12..13), number(1..9))).collect();
        roots.sort();
        roots.dedup();
        let mut f = polynomial(if round % 2 == 0 { &[5, -4, 1] } else { &[-1] });
        for root in &roots {
            f = f.mul(&IntPoly::new(vec![-root.numer(), root.denom().clone()]), &ctx)?;
        }
        let found = enclosures(&f, 200)?;
        assert_eq!(found.len(), roots.len());
        for ((low, high), root) in found.iter().zip(&roots) {
            assert!(low <= root && root <= high && (high - low) * (BigInt::one() << 200) <= BigRational::one());
        }
    }
    Ok(())
}

#[test]
fn close_and_crowded_roots_are_told_apart() -> Result<()> {
    let ctx = Context::new();
    let mignotte = polynomial(&[&[-2, 4 * 1001, -2 * 1001 * 1001][..], &[0; 57], &[1]].concat());
    let mut chebyshev = (polynomial(&[1]), polynomial(&[0, 1]));
    for _ in 1..101 {
        chebyshev = (chebyshev.1.clone(), &chebyshev.1.mul(&polynomial(&[0, 2]), &ctx)? - &chebyshev.0);
    }
    for (f, count, precision) in [(mignotte, 4, 400), (chebyshev.1, 101, 30)] {
        let found = enclosures(&f, precision)?;
        assert_eq!(found.len(), count);
        assert!(found.windows(2).all(|pair| pair[0].1 < pair[1].0));
        assert!(found.iter().all(|(low, high)| !(f.evaluate(low).numer() * f.evaluate(high).numer()).is_positive()));
    }
    Ok(())
}
