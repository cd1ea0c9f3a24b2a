//! Weights of the variables under which polynomials are homogeneous, or nearly so.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::number::{content, to_common_denominator};
use crate::poly::monomial;
use crate::{Context, Polynomial, Result};

/// Weighted degrees stay below this, so that their sums and multiples are valid weights of an order.
const LARGEST_DEGREE: u64 = 1 << 28;

/// Positive weights under which each of the non-zero `polynomials` is homogeneous. Where there is a choice of
/// weights, only the one nearest to equal weights is tried.
pub(super) fn homogeneous_weights(polynomials: &[Polynomial], ctx: &Context) -> Result<Option<Vec<u32>>> {
    let count = polynomials[0].ring().variable_count();
    // The weights are the vector of ones less its projection on the span of the differences of exponents.
    let mut orthogonal: Vec<(Vec<BigRational>, BigRational)> = Vec::new();
    let mut weights = vec![BigRational::one(); count];
    let mut lease = ctx.reserve(0)?;
    for f in polynomials {
        for exponents in f.monomials().skip(1) {
            ctx.spend(200 * count)?;
            let steps = exponents.iter().zip(f.exponents(0)).map(|(&a, &b)| i64::from(a) - i64::from(b));
            let mut difference: Vec<BigRational> = steps.map(|step| BigInt::from(step).into()).collect();
            for (known, square) in &orthogonal {
                ctx.spend(400 * count)?;
                project_away(&mut difference, known, square);
            }
            let square = dot(&difference, &difference);
            if !square.is_zero() {
                project_away(&mut weights, &difference, &square);
                lease
                    .grow(difference.iter().map(|d| 112 + (d.numer().bits() + d.denom().bits()) as usize / 8).sum())?;
                orthogonal.push((difference, square));
                if orthogonal.len() == count {
                    return Ok(None);
                }
            }
        }
    }
    if !weights.iter().all(Signed::is_positive) {
        return Ok(None);
    }
    let integers = to_common_denominator(weights).0;
    let common = content(&integers);
    let weights: Option<Vec<u32>> = integers.iter().map(|weight| (weight / &common).to_u32()).collect();
    Ok(weights.filter(|weights| is_small(polynomials, weights)))
}

fn is_small(polynomials: &[Polynomial], weights: &[u32]) -> bool {
    let degrees = polynomials.iter().map(|f| weighted_degree(f, weights));
    degrees.chain(weights.iter().map(|&weight| weight.into())).all(|degree| degree < LARGEST_DEGREE)
}

fn dot(a: &[BigRational], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a * b).sum()
}

fn project_away(vector: &mut [BigRational], direction: &[BigRational], square: &BigRational) {
    let factor = dot(vector, direction) / square;
    vector.iter_mut().zip(direction).filter(|(_, d)| !d.is_zero()).for_each(|(entry, d)| *entry -= &factor * d);
}

fn weighted_degree(f: &Polynomial, weights: &[u32]) -> u64 {
    f.monomials().map(|exponents| monomial::weighted_degree(exponents, weights)).max().unwrap_or(0)
}

/// Weights for the variables, and the degree of each polynomial under them, or a bound where that is too large.
/// They only steer the computation.
pub(super) fn steering_weights(polynomials: &[Polynomial], ctx: &Context) -> Result<(Vec<u32>, Vec<u32>)> {
    let equal = || vec![1; polynomials[0].ring().variable_count()];
    let weights = homogeneous_weights(polynomials, ctx)?.unwrap_or_else(equal);
    let degrees = polynomials.iter().map(|f| weighted_degree(f, &weights).min(LARGEST_DEGREE) as u32).collect();
    Ok((weights, degrees))
}
