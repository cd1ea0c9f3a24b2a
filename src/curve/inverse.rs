//! The inverse of a birational map onto the curve, by undetermined coefficients.

use super::form::{Exponents, degree, monomials, polynomial, terms};
use super::modular::{Powers, Triple, flatten, lift_rows, weighted};
use crate::linalg::{Echelon, relations};
use crate::number::{PrimeField, Primes};
use crate::poly::univariate::ModPoly;
use crate::{Context, Error, Polynomial, Result};

/// A parametrization modulo a prime, and coprime polynomials in its parameter, of which the first is not constant and
/// has the largest degree.
pub(super) type Image = (Triple, Vec<ModPoly>);

/// A guess at forms of the least possible degree that along the parametrization are proportional to the polynomials
/// of the [`Image`]. `image` returns `None` at a bad prime.
pub(super) fn inverse(
    form: &Polynomial,
    ctx: &Context,
    image: impl Fn(PrimeField, &Context) -> Result<Option<Image>> + Sync,
) -> Result<Vec<Polynomial>> {
    let mut primes = Primes::new(ctx.random(form));
    let first = loop {
        if let Some(first) = image(primes.fresh(), ctx)? {
            break first;
        }
    };
    let leading = terms(form).next().map_or([0; 3], |(exponents, _)| exponents);
    for degree in 1..=degree(form) {
        let support: Vec<_> = monomials(degree).filter(|exponents| (0..3).any(|v| exponents[v] < leading[v])).collect();
        let Some(solution) = solve(&first, &support, ctx)? else { continue };
        let rows = lift_rows(form, solution.len(), ctx, |prime, ctx| {
            Ok(image(prime, ctx)?.map_or(Ok(None), |image| solve(&image, &support, ctx))?.map(|row| vec![row]))
        })?;
        return Ok(rows[0].chunks(support.len()).map(|part| polynomial(form.ring(), &support, part)).collect());
    }
    Err(Error::internal("a parametrization that should be proper has no inverse"))
}

/// The coefficients of one solution with these monomials. Among many, one is taken whose common factor along the
/// curve holds the first polynomial most often. That makes it a pair of adjoints whose coefficients are smaller than
/// those of the curve's equation, where a solution with few terms would have far larger ones.
fn solve((map, targets): &Image, support: &[Exponents], ctx: &Context) -> Result<Option<Vec<u64>>> {
    let (prime, degree) = (map[0].field(), support[0].iter().sum::<u32>() as usize);
    let length = degree * map.iter().map(ModPoly::degree).max().unwrap_or(0) + targets[0].degree() + 1;
    if targets.iter().any(|target| target.degree() > targets[0].degree()) {
        return Ok(None);
    }
    let _room = ctx.reserve(8 * support.len() * length * targets.len().pow(2))?;
    let (powers, zero) = (Powers::new(map, degree, usize::MAX, ctx)?, ModPoly::zero(prime));
    let values = support.iter().map(|&exponents| powers.monomial(exponents, ctx)).collect::<Result<Vec<_>>>()?;
    let mut vectors = Vec::new();
    for value in &values {
        vectors.push(flatten(&targets[1..].iter().map(|target| -&(value * target)).collect::<Vec<_>>(), length));
    }
    for place in 1..targets.len() {
        for product in values.iter().map(|value| value * &targets[0]) {
            ctx.spend(10 * length)?;
            vectors.push(flatten((1..targets.len()).map(|k| if k == place { &product } else { &zero }), length));
        }
    }
    let mut solutions: Vec<_> =
        relations(prime, &vectors, ctx)?.into_iter().map(|row| ModPoly::new(prime, row)).collect();
    let along = |solution: &ModPoly| weighted(solution.coefficients().iter().copied(), &values);
    let mut factors: Vec<ModPoly> = solutions.iter().map(along).collect();
    while solutions.len() > 1 {
        let rests = factors.iter().map(|factor| factor.remainder(&targets[0]).coefficients().to_vec());
        let kept = relations(prime, &rests.collect::<Vec<_>>(), ctx)?;
        if kept.is_empty() {
            break;
        }
        ctx.spend(10 * kept.len() * (length + vectors.len()))?;
        factors = kept.iter().map(|weights| weighted(weights.clone(), &factors).quotient(&targets[0])).collect();
        solutions = kept.into_iter().map(|weights| weighted(weights, &solutions)).collect();
    }
    let mut span = Echelon::new(prime, ctx)?;
    solutions.iter().try_for_each(|solution| span.insert(solution.coefficients(), ctx).map(drop))?;
    Ok(span.reduced_rows(ctx)?.pop().map(|(_, row)| flatten([&ModPoly::new(prime, row)], vectors.len())))
}
