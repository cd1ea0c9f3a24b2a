//! The inverse of a birational map onto the curve, by undetermined coefficients.

use super::adjoint;
use super::form::{Exponents, degree, monomials, polynomial, terms};
use super::modular::{Powers, Triple, express, flatten, lift_rows, pull_back, tangent, weighted};
use crate::linalg::{Echelon, relations};
use crate::modular::at_good_prime;
use crate::number::PrimeField;
use crate::poly::univariate::ModPoly;
use crate::{Context, Polynomial, Result};

/// A parametrization modulo a prime, and the coordinates of the smooth model in its parameter: two linear
/// polynomials for a line, or three quadratic ones for a conic. The first has the full degree.
pub(super) type Image = (Triple, Vec<ModPoly>);

/// A way to the coefficients of the forms, for given monomials.
type Method<'a> = dyn Fn(&Image, &[Exponents], &Context) -> Result<Option<Vec<u64>>> + Sync + 'a;

/// A guess at short forms that along the parametrization are proportional to the polynomials of the [`Image`].
/// `image` returns `None` at a bad prime.
///
/// Adjoints of degree n - 2 always serve, and their coefficients are about as long as those of the equation. Special
/// curves have a solution of lower degree, which is mostly shorter.
pub(super) fn inverse(
    form: &Polynomial,
    ctx: &Context,
    image: impl Fn(PrimeField, &Context) -> Result<Option<Image>> + Sync,
) -> Result<Vec<Polynomial>> {
    let (n, first) = (degree(form), at_good_prime(form, ctx, |draw| image(draw.prime(), ctx))?);
    let lift = |support: &[Exponents], method: &Method<'_>| -> Result<Vec<Polynomial>> {
        let rows = lift_rows(form, first.1.len() * support.len(), ctx, |prime, ctx| {
            Ok(image(prime, ctx)?.map_or(Ok(None), |image| method(&image, support, ctx))?.map(|row| vec![row]))
        })?;
        Ok(rows.accept(ctx)[0].chunks(support.len()).map(|part| polynomial(form.ring(), support, part)).collect())
    };
    let leading = terms(form).next().map_or([0; 3], |(exponents, _)| exponents);
    let support = |m| monomials(m).filter(|exponents| (0..3).any(|v| exponents[v] < leading[v])).collect::<Vec<_>>();

    // The least degree is bracketed by doubling, and then bisected.
    let (mut failed, mut solved) = (0, n.saturating_sub(2).max(2));
    let adjoint_degree = solved;
    while failed + 1 < solved {
        let m = (2 * failed).clamp(1, if solved == adjoint_degree { solved - 1 } else { failed.midpoint(solved) });
        *(if solve(&first, &support(m), ctx)?.is_some() { &mut solved } else { &mut failed }) = m;
    }
    let mut candidates = if solved < adjoint_degree { vec![lift(&support(solved), &solve)?] } else { Vec::new() };
    if candidates.iter().all(|forms| n > 3 && length(forms) > 2 * length(std::slice::from_ref(form))) {
        let support = adjoint::support(form, adjoint_degree, ctx)?;
        candidates.push(lift(&support, &|image, support, ctx| adjoints(form, image, support, ctx))?);
    }
    Ok(candidates.into_iter().min_by_key(|forms| length(forms)).unwrap_or_default())
}

/// About the length in print, in bits.
fn length(forms: &[Polynomial]) -> u64 {
    forms.iter().flat_map(terms).map(|(_, coefficient)| coefficient.bits() + 30).sum()
}

/// The coefficients of adjoints of degree n - 2. Along the curve these are the multiples of the conductor, which is
/// the ratio of the gradient to the moving tangent.
fn adjoints(
    form: &Polynomial,
    (map, targets): &Image,
    support: &[Exponents],
    ctx: &Context,
) -> Result<Option<Vec<u64>>> {
    let [.., minor] = tangent(map);
    if minor.is_zero() || !is_in_order(targets) {
        return Ok(None);
    }
    let mut factor = pull_back(&form.derivative(2)?, map, ctx)?.quotient(&minor);
    for _ in 1..(degree(form) - 2) / targets[0].degree() {
        factor = &factor * &targets[0];
    }
    express(&targets.iter().map(|target| target * &factor).collect::<Vec<_>>(), map, support, ctx)
}

/// Whether the polynomials are as an [`Image`] promises: those of a line or those of a conic.
fn is_in_order(targets: &[ModPoly]) -> bool {
    targets[0].degree() + 1 == targets.len()
}

/// The coefficients of one solution with these monomials. Among many, one is taken whose common factor along the
/// curve holds the first polynomial most often.
fn solve((map, targets): &Image, support: &[Exponents], ctx: &Context) -> Result<Option<Vec<u64>>> {
    let (prime, degree) = (map[0].field(), support[0].iter().sum::<u32>() as usize);
    let length = degree * map.iter().map(ModPoly::degree).max().unwrap_or(0) + targets[0].degree() + 1;
    if !is_in_order(targets) {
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
