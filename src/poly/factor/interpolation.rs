//! Divisors of a monic polynomial from their images in two variables, one variable at a time. The terms that vanish
//! at a random anchor are taken to be absent (Zippel, "Interpolating polynomials from their values"; Chen and Monagan,
//! "The complexity and parallel implementation of two sparse multivariate Hensel lifting algorithms for polynomial
//! factorization"). An unlucky choice gives `None` or a wrong candidate, so the caller verifies and retries.

use std::sync::OnceLock;

use num_bigint::BigInt;
use rand::Rng;

use super::chart::{Chart, Image, Slice, Sliced, powers};
use crate::context::{Random, Unproved};
use crate::modular::{Draw, IntegerImage, IntegerList, Lift};
use crate::number::PrimeField;
use crate::poly::univariate::{Finite, ModPoly};
use crate::{Context, Polynomial, Result};

/// A polynomial in t whose coefficients are dense in one y.
pub(super) type Bivariate<F> = Vec<ModPoly<F>>;

/// One problem in two variables.
pub(super) struct Probe<F> {
    pub inputs: Vec<Bivariate<F>>,
    /// The monic divisors where y has the value `anchor`.
    pub divisors: Vec<ModPoly<F>>,
    pub anchor: u64,
    /// The divisors are wanted with y to this power as their leading coefficient.
    pub lead: usize,
}

/// Finds the divisors of a probe in two variables, unless it is unlucky.
type Solver<F> = fn(Probe<F>, &mut Random, &Context) -> Result<Option<Vec<Bivariate<F>>>>;

/// What the stages of one interpolation share.
pub(super) struct Interpolation<'a, F> {
    pub inputs: &'a [Image<'a, F>],
    /// A multiple of the leading monomial of each divisor.
    pub lead: &'a [u32],
    pub anchor: &'a [u64],
    pub solve: Solver<F>,
}

/// An input at the powers of one point in the y before the `k`-th, and at the anchor in those after it.
struct Progression<F> {
    field: F,
    /// For each group of terms, its place in a dense image, its present value and its ratio.
    terms: Vec<(usize, u64, u64)>,
    shape: (usize, usize),
}

impl<F: Finite> Progression<F> {
    fn new(f: &Image<F>, ratios: &[u64], anchor: &[u64], ctx: &Context) -> Result<Self> {
        let (field, support, k) = (f.field, f.support, ratios.len());
        let shape = (support.degree + 1, support.degrees.get(k).map_or(1, |&degree| degree as usize + 1));
        let tables: Vec<_> =
            ratios.iter().zip(&support.degrees).map(|(&r, &degree)| powers(field, r, degree)).collect();
        let mut terms: Vec<(usize, u64, u64)> = Vec::new();
        for (i, value) in f.specialized(anchor, k + 1, ctx)?.into_iter().enumerate() {
            let place = support.terms[i].0 * shape.1 + support.columns.get(k).map_or(0, |column| column[i] as usize);
            let earlier = &support.columns[..k];
            match terms.last_mut() {
                Some(last) if last.0 == place && earlier.iter().all(|column| column[i] == column[i - 1]) => {
                    last.1 = field.add(last.1, value);
                }
                _ => {
                    let factors = earlier.iter().zip(&tables).map(|(column, table)| table[column[i] as usize]);
                    terms.push((place, value, factors.fold(1, |product, factor| field.mul(product, factor))));
                }
            }
        }
        Ok(Self { field, terms, shape })
    }

    fn next(&mut self, ctx: &Context) -> Result<Bivariate<F>> {
        let (field, mut dense) = (self.field, vec![0; self.shape.0 * self.shape.1]);
        ctx.spend(4 * self.terms.len() + dense.len())?;
        for (place, value, ratio) in &mut self.terms {
            *value = field.mul(*value, *ratio);
            dense[*place] = field.add(dense[*place], *value);
        }
        Ok(dense.chunks(self.shape.1).map(|row| ModPoly::new(field, row.to_vec())).collect())
    }
}

fn monomial_value<F: Finite>(field: F, exponents: &[u32], point: &[u64]) -> u64 {
    point.iter().zip(exponents).fold(1, |product, (&base, &e)| field.mul(product, field.pow(base, e.into())))
}

impl<F: Finite> Interpolation<'_, F> {
    /// The divisors with leading term `lead` whose monic images at the anchor are given.
    pub(super) fn run(&self, images: &[ModPoly<F>], random: &mut Random, ctx: &Context) -> Result<Option<Vec<Sliced>>> {
        let slice =
            |&c: &u64| if c == 0 { Slice::default() } else { Slice { exponents: vec![vec![]], values: vec![c] } };
        let mut divisors: Vec<Sliced> = images.iter().map(|f| f.coefficients().iter().map(slice).collect()).collect();
        for k in 0..self.anchor.len() {
            let Some(next) = self.stage(&divisors, k, random, ctx)? else { return Ok(None) };
            divisors = next;
        }
        Ok(Some(divisors))
    }

    /// Extends divisors in the first `k` of the y by the next one. Past the last, this finds new coefficients for the
    /// same terms, provided that the solver makes no use of the old ones.
    pub(super) fn stage(
        &self,
        divisors: &[Sliced],
        k: usize,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<Option<Vec<Sliced>>> {
        let (field, slices) = (self.inputs[0].field, divisors.iter().flatten().collect::<Vec<_>>());
        let Some((ratios, nodes)) = separating_point(field, &slices, k, random, ctx)? else { return Ok(None) };
        let progressions = self.inputs.iter().map(|f| Progression::new(f, &ratios, self.anchor, ctx));
        let mut progressions = progressions.collect::<Result<Vec<_>>>()?;
        let mut terms: Vec<Vec<u64>> = slices.iter().map(|slice| slice.values.clone()).collect();
        let (lead_ratio, mut lead_value) = (monomial_value(field, self.lead, &ratios), 1);
        let (mut samples, mut room) = (vec![Vec::new(); slices.len()], ctx.reserve(0)?);
        // One probe more than there are terms shows whether a term is missing.
        for _ in 0..nodes.iter().map(Vec::len).max().unwrap_or(0) + usize::from(k > 0) {
            lead_value = field.mul(lead_value, lead_ratio);
            let mut sums = terms.iter_mut().zip(&nodes).map(|(values, nodes)| {
                values.iter_mut().zip(nodes).for_each(|(value, &node)| *value = field.mul(*value, node));
                values.iter().fold(0, |sum, &value| field.add(sum, value))
            });
            let probe = Probe {
                inputs: progressions.iter_mut().map(|progression| progression.next(ctx)).collect::<Result<_>>()?,
                divisors: divisors
                    .iter()
                    .map(|f| ModPoly::new(field, sums.by_ref().take(f.len()).collect()).monic())
                    .collect(),
                anchor: self.anchor.get(k).copied().unwrap_or(1),
                lead: self.lead.get(k).map_or(0, |&e| e as usize),
            };
            let Some(found) = (self.solve)(probe, random, ctx)? else { return Ok(None) };
            for ((sample, nodes), coefficient) in samples.iter_mut().zip(&nodes).zip(found.iter().flatten()) {
                if sample.len() <= nodes.len() {
                    room.grow(200 + 16 * coefficient.degree())?;
                    sample.push(coefficient.scale(lead_value));
                }
            }
        }
        let mut extended = Vec::new();
        for ((slice, nodes), samples) in slices.iter().zip(&nodes).zip(&samples) {
            let Some(coefficients) = solve_vandermonde(field, nodes, samples, ctx)? else { return Ok(None) };
            let mut next = Slice::default();
            for (exponents, coefficients) in slice.exponents.iter().zip(coefficients) {
                room.grow(coefficients.len() * (48 + 4 * k))?;
                for (value, power) in coefficients.into_iter().zip(0..).filter(|term| term.0 != 0) {
                    next.exponents.push(exponents.iter().copied().chain([power]).take(self.anchor.len()).collect());
                    next.values.push(value);
                }
            }
            extended.push(next);
        }
        let mut extended = extended.into_iter();
        Ok(Some(divisors.iter().map(|f| extended.by_ref().take(f.len()).collect()).collect()))
    }
}

/// A point, and the values of the monomials there.
type Separation = (Vec<u64>, Vec<Vec<u64>>);

/// A point in `k` variables at which the monomials of each slice take distinct values.
fn separating_point<F: Finite>(
    field: F,
    slices: &[&Slice],
    k: usize,
    random: &mut Random,
    ctx: &Context,
) -> Result<Option<Separation>> {
    for _ in 0..10 {
        let point: Vec<u64> = (0..k).map(|_| field.random_unit(random)).collect();
        let mut nodes = Vec::new();
        for slice in slices {
            ctx.spend(20 * k * slice.values.len())?;
            let values: Vec<u64> = slice.exponents.iter().map(|e| monomial_value(field, e, &point)).collect();
            let mut sorted = values.clone();
            sorted.sort_unstable();
            if !sorted.is_sorted_by(|a, b| a < b) {
                break;
            }
            nodes.push(values);
        }
        if nodes.len() == slices.len() {
            return Ok(Some((point, nodes)));
        }
    }
    Ok(None)
}

/// The polynomials c, one a node, for which sample j is the sum of c times node^(j + 1); `None` if there are none.
fn solve_vandermonde<F: Finite>(
    field: F,
    nodes: &[u64],
    samples: &[ModPoly<F>],
    ctx: &Context,
) -> Result<Option<Vec<Vec<u64>>>> {
    let length = samples.iter().map(|sample| sample.coefficients().len()).max().unwrap_or(0);
    let rows: Vec<Vec<u64>> = (0..length).map(|e| samples.iter().map(|s| s.coefficient(e)).collect()).collect();
    let vanishing = ModPoly::from_roots(field, nodes);
    let apply = |f: &ModPoly<F>, row: &Vec<u64>| field.dot(f.coefficients().iter().zip(row));
    if samples.len() > nodes.len() && rows.iter().any(|row| apply(&vanishing, row) != 0) {
        return Ok(None);
    }
    let solve = |&node: &u64| {
        ctx.spend(nodes.len() * (10 + length))?;
        let others = vanishing.without_root(node);
        let scale = field.inv(field.mul(others.evaluate(node), node));
        Ok(rows.iter().map(|row| field.mul(apply(&others, row), scale)).collect())
    };
    nodes.iter().map(solve).collect::<Result<_>>().map(Some)
}

/// How many elements a field should have for an attempt on polynomials of the given degree.
pub(super) fn field_size(degree: usize, attempt: u32) -> u64 {
    (16 * degree as u64 + 64).saturating_mul(8u64.saturating_pow(attempt))
}

pub(super) fn values(f: &Sliced) -> impl Iterator<Item = u64> {
    f.iter().flat_map(|slice| slice.values.iter().copied())
}

/// Candidates over Z for divisors of `multiple` from their images, of which `scale` is a multiple of each leading coefficient, or none if the
/// images fail. `next` gets a prime, and the images for the first one if it is not that.
pub(super) fn lift_divisors(
    multiple: &Polynomial,
    chart: &Chart,
    scale: &BigInt,
    random: &mut Random,
    ctx: &Context,
    next: impl Fn(PrimeField, &[Sliced], &mut Random, &Context) -> Result<Option<Vec<Sliced>>> + Sync,
) -> Result<Unproved<Vec<Polynomial>>> {
    let ring = multiple.ring();
    // Gelfond's bound on a divisor, generously rounded.
    let degrees: u64 = (0..ring.variable_count()).map(|v| u64::from(multiple.degree_in(v))).sum();
    let bound = scale.bits() + 2 * degrees + multiple.fractions().0.iter().map(BigInt::bits).max().unwrap_or(0);
    let salt: u64 = random.random();
    let first = OnceLock::new();
    let solve = |field: PrimeField, ctx: &Context| {
        let Some(scale) = Some(field.reduce(scale)).filter(|&scale| scale != 0) else { return Ok(None) };
        let known = first.get().map_or(&[][..], Vec::as_slice);
        let images = next(field, known, &mut ctx.random((salt, field)), ctx)?.unwrap_or_default();
        let residues = images.iter().flat_map(values).map(|value| field.mul(value, scale)).collect();
        let labels = images.iter().map(|f| chart.restore(f)).collect();
        first.get_or_init(|| images);
        Ok(Some(IntegerImage { residues, labels, bound, may_end_early: true }))
    };
    Ok(Lift::<IntegerList>::new(salt, &Draw::large_prime, &solve).unchecked(ctx)?.map(|lifted| {
        let mut integers = lifted.values.into_iter();
        let restore = |exponents: Vec<u32>| {
            let coefficients = integers.by_ref().take(exponents.len() / ring.variable_count()).collect();
            Polynomial::from_integers(ring, exponents, coefficients).normalized()
        };
        lifted.labels.into_iter().map(restore).collect()
    }))
}
