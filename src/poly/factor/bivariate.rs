//! Factors in two variables over a finite field: Hensel lifting in one of them, and recombination by linear algebra on
//! logarithmic derivatives (Lecerf, "Sharp precision in Hensel lifting for bivariate polynomial factorization").

use std::collections::BTreeMap;

use super::interpolation::{Bivariate, Probe};
use crate::context::Random;
use crate::poly::univariate::{Finite, ModPoly};
use crate::{Context, Result};

/// Exchanges the two variables. The result has `length` coefficients.
fn transposed<F: Finite>(f: &[ModPoly<F>], length: usize) -> Bivariate<F> {
    (0..length).map(|k| ModPoly::new(f[0].field(), f.iter().map(|c| c.coefficient(k)).collect())).collect()
}

/// Lifts the monic factors of `f` at y = 0, where its leading coefficient does not vanish, to monic series. Each is
/// listed by powers of y below `precision`. `None` if the factors are not coprime, or their product is not that of `f`.
fn lift<F: Finite>(
    f: &[ModPoly<F>],
    factors: &[ModPoly<F>],
    precision: usize,
    ctx: &Context,
) -> Result<Option<Vec<Bivariate<F>>>> {
    let _room = ctx.reserve((8 * f.len() + 64).saturating_mul(precision * (factors.len() + 4)))?;
    let (field, inverse) = (factors[0].field(), f[f.len() - 1].inverse_series(precision));
    let monic = f.iter().map(|c| ctx.check().map(|()| c * &inverse)).collect::<Result<Vec<_>>>()?;
    let goal = transposed(&monic, precision);
    // products[i] is the product of the factors up to the i-th.
    let (mut lifted, mut products, mut cofactors) = (Vec::new(), Vec::<Bivariate<F>>::new(), Vec::new());
    for factor in factors {
        let Some(cofactor) = goal[0].quotient(factor).inverse_mod(factor, ctx)? else { return Ok(None) };
        cofactors.push(cofactor);
        products.push(vec![products.last().map_or_else(|| factor.clone(), |product| &product[0] * factor)]);
        lifted.push(vec![factor.clone()]);
    }
    if products[factors.len() - 1][0] != goal[0] {
        return Ok(None);
    }
    for (k, goal) in goal.iter().enumerate().skip(1) {
        let (mut inner, mut reached) = (vec![ModPoly::zero(field)], ModPoly::zero(field));
        for i in 1..factors.len() {
            let mut sum = vec![0; products[i][0].degree()];
            for (a, b) in products[i - 1][1..].iter().zip(lifted[i][1..].iter().rev()) {
                if !a.is_zero() && !b.is_zero() {
                    sum.iter_mut().zip((a * b).coefficients()).for_each(|(s, &c)| *s = field.add(*s, c));
                }
                if sum.len() > 256 {
                    ctx.check()?;
                }
            }
            ctx.spend(k * (50 + sum.len() * factors[i].degree()))?;
            inner.push(ModPoly::new(field, sum));
            reached = &(&reached * &factors[i]) + &inner[i];
        }
        let error = goal - &reached;
        for (i, factor) in factors.iter().enumerate() {
            let change = (&error.remainder(factor) * &cofactors[i]).remainder(factor);
            let product = match i.checked_sub(1).map(|before| &products[before]) {
                Some(before) => &(&(&before[k] * factor) + &(&before[0] * &change)) + &inner[i],
                None => change.clone(),
            };
            products[i].push(product);
            lifted[i].push(change);
        }
    }
    Ok(Some(lifted))
}

/// The factors of the probe's input that have the given images.
pub(super) fn bivariate_factors<F: Finite>(
    probe: Probe<F>,
    _: &mut Random,
    ctx: &Context,
) -> Result<Option<Vec<Bivariate<F>>>> {
    let (f, field) = (&probe.inputs[0], probe.divisors[0].field());
    let height = f.iter().map(ModPoly::degree).max().unwrap_or(0);
    let translate = |c: &ModPoly<F>, offset| c.translated(offset, ctx);
    let f = f.iter().map(|c| translate(c, probe.anchor)).collect::<Result<Vec<_>>>()?;
    // The one term beyond the degree vanishes in true factors.
    let Some(lifted) = lift(&f, &probe.divisors, height + 2, ctx)? else { return Ok(None) };
    let (lead, mut factors) = (ModPoly::monomial(field, probe.lead).translated(probe.anchor, ctx)?, Vec::new());
    for series in lifted {
        let scaled =
            transposed(&series, series[0].degree() + 1).into_iter().map(|c| (&c * &lead).truncated(height + 2));
        let scaled: Bivariate<F> = scaled.collect();
        if scaled.iter().any(|c| c.degree() > height) {
            return Ok(None);
        }
        factors.push(scaled.iter().map(|c| translate(c, field.sub(0, probe.anchor))).collect::<Result<_>>()?);
    }
    Ok(Some(factors))
}

/// Multiplies those factors of `f` at y = 0 that certainly belong to one factor of `f`. With enough `excess` precision
/// these products are the images of the irreducible factors. `f` is squarefree at y = 0 and keeps its degree there.
pub(super) fn recombine<F: Finite>(
    f: &[ModPoly<F>],
    factors: &[ModPoly<F>],
    excess: usize,
    random: &mut Random,
    ctx: &Context,
) -> Result<Option<Vec<ModPoly<F>>>> {
    let (field, count) = (factors[0].field(), factors.len());
    let height = f.iter().map(ModPoly::degree).max().unwrap_or(0);
    let precision = height + 1 + excess;
    let Some(lifted) = lift(f, factors, precision, ctx)? else { return Ok(None) };
    // For a true factor g, f g'/g has no term beyond the height of f. These vectors span what fits that at each t tried.
    let mut kernel: Vec<Vec<u64>> = (0..count).map(|i| (0..count).map(|j| u64::from(i == j)).collect()).collect();
    let mut idle = 0;
    while kernel.len() > 1 && idle < 4 {
        ctx.spend(precision * (10 * f.len() + 4 * count * precision))?;
        let t = field.random(random);
        idle += 1;
        if factors.iter().any(|factor| factor.evaluate(t) == 0) {
            continue;
        }
        let whole = f.iter().rev().fold(ModPoly::zero(field), |sum, c| &sum.scale(t) + c);
        let derivative = |series: &Bivariate<F>| {
            let (values, slopes) = series.iter().map(|c| (c.evaluate(t), c.derivative().evaluate(t))).unzip();
            let quotient = &ModPoly::new(field, slopes) * &ModPoly::new(field, values).inverse_series(precision);
            &quotient.truncated(precision) * &whole
        };
        let derivatives: Vec<_> = lifted.iter().map(derivative).collect();
        for power in height + 1..precision {
            let equation: Vec<u64> = derivatives.iter().map(|d| d.coefficient(power)).collect();
            let value = |vector: &[u64]| field.dot(vector.iter().zip(&equation));
            let Some(index) = kernel.iter().position(|vector| value(vector) != 0) else { continue };
            let pivot = kernel.swap_remove(index);
            let scale = field.sub(0, field.inv(value(&pivot)));
            for vector in &mut kernel {
                let factor = field.mul(value(vector), scale);
                field.add_multiple(vector, &pivot, factor);
            }
            idle = 0;
        }
    }
    let mut classes: BTreeMap<Vec<u64>, Vec<ModPoly<F>>> = BTreeMap::new();
    for (j, factor) in factors.iter().enumerate() {
        classes.entry(kernel.iter().map(|vector| vector[j]).collect()).or_default().push(factor.clone());
    }
    Ok((classes.len() == kernel.len())
        .then(|| classes.into_values().map(|class| ModPoly::product(field, class)).collect()))
}
