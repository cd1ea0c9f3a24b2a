//! Coordinates in which a polynomial is monic, so that its divisors have no unknown leading coefficients or contents.
//!
//! Weights w that single out one highest term, and of which one is 1 or -1, give an automorphism of the Laurent
//! polynomials: that variable becomes t^w, and each other x becomes t^w y. The coefficient of the highest power of t
//! is then a monomial, in the polynomial and in each of its divisors.

use rand::Rng;

use crate::context::Random;
use crate::poly::Arrange;
use crate::poly::monomial::weight;
use crate::poly::univariate::{Finite, ModPoly};
use crate::{Context, Polynomial, Result};

/// A change to a main variable t and further variables y.
pub(super) struct Chart {
    pub weights: Vec<i64>,
    /// The variable that t replaces.
    pivot: usize,
    /// The variables that become the y, in the order in which they are interpolated.
    others: Vec<usize>,
}

/// A polynomial in t, as the list of its coefficients, which are sparse in the y.
pub(super) type Sliced = Vec<Slice>;

/// Terms in the y, in lexicographic order.
#[derive(Clone, Default)]
pub(super) struct Slice {
    pub exponents: Vec<Vec<u32>>,
    pub values: Vec<u64>,
}

/// A polynomial in a chart, without its coefficients. The lowest power of t is divided out.
pub(super) struct Support {
    /// The degree in t.
    pub degree: usize,
    /// The power of t and the number of each term, in lexicographic order of t and the y.
    pub terms: Vec<(usize, usize)>,
    /// For each y, its exponent in each of `terms`.
    pub columns: Vec<Vec<u32>>,
    /// The degree in each y.
    pub degrees: Vec<u32>,
}

impl Chart {
    /// A chart of low degree in which one of the polynomials is monic, and its index. No polynomial is a monomial.
    /// With a `separating` prime, the derivative by t of none of them vanishes in that characteristic.
    pub(super) fn find(
        polynomials: &[&Polynomial],
        separating: Option<u64>,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<(Self, usize)> {
        let count = polynomials[0].ring().variable_count();
        let degrees = |v: usize| polynomials.iter().map(move |f| f.degree_in(v));
        let mut others: Vec<usize> = (0..count).filter(|&v| degrees(v).any(|degree| degree > 0)).collect();
        others.arrange_by_key(|&v| degrees(v).min());
        let mut best: Option<(i128, Vec<i64>, usize, usize)> = None;
        for round in 0i64.. {
            for trial in 0..if round == 0 { others.len() } else { 8 } {
                let (mut weights, reach) = (vec![0; count], (round + round * round / 4).min(1 << 20));
                for &v in others.iter().filter(|_| round > 0) {
                    weights[v] = random.random_range([0, 1, -reach, 0][trial % 4]..=reach);
                }
                let pivot = others[if round == 0 { trial } else { random.random_range(0..others.len()) }];
                weights[pivot] = 1;
                let (mut span, mut monic) = (0, None);
                for (index, f) in polynomials.iter().enumerate() {
                    ctx.spend(2 * count * f.term_count())?;
                    let values: Vec<i128> = f.monomials().map(|exponents| weight(exponents, &weights)).collect();
                    let (low, high) = values.iter().fold((values[0], values[0]), |(l, h), &v| (l.min(v), h.max(v)));
                    span += high - low;
                    if separating.is_none_or(|p| values.iter().any(|value| (value - low) % i128::from(p) != 0)) {
                        let unique = |end: i128| values.iter().filter(|&&value| value == end).count() == 1;
                        monic = monic.or(unique(high).then_some((index, 1))).or(unique(low).then_some((index, -1)));
                    }
                }
                if let Some((index, sign)) = monic.filter(|_| best.as_ref().is_none_or(|best| span < best.0)) {
                    best = Some((span, weights.iter().map(|w| w * sign).collect(), pivot, index));
                }
            }
            if best.is_some() {
                break;
            }
        }
        let (span, weights, pivot, index) = best.expect("the search ends with a chart");
        let _room = ctx.reserve(usize::try_from(span).unwrap_or(usize::MAX).saturating_mul(512))?;
        others.retain(|&v| v != pivot);
        Ok((Self { weights, pivot, others }, index))
    }

    pub(super) fn support(&self, f: &Polynomial, ctx: &Context) -> Result<Support> {
        let _room = ctx.reserve(4 * f.bytes())?;
        let powers: Vec<i128> = f.monomials().map(|exponents| weight(exponents, &self.weights)).collect();
        let low = powers.iter().min().copied().unwrap_or(0);
        let mut terms: Vec<(usize, usize)> = powers.iter().map(|power| (power - low) as usize).zip(0..).collect();
        let rest = |term: usize| self.others.iter().map(move |&v| f.exponents(term)[v]);
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| rest(a.1).cmp(rest(b.1))));
        let column = |&v: &usize| terms.iter().map(|&(_, term)| f.exponents(term)[v]).collect();
        let (columns, degrees) = self.others.iter().map(|v| (column(v), f.degree_in(*v))).unzip();
        let support = Support { degree: terms[terms.len() - 1].0, terms, columns, degrees };
        let _dense = ctx.reserve((support.degree + 1).saturating_mul(64 * support.highest_degree()))?;
        Ok(support)
    }

    /// The exponent vectors in the ring of the terms of a polynomial, in their order, without a common factor.
    pub(super) fn restore(&self, f: &Sliced) -> Vec<u32> {
        let (count, mut exponents) = (self.weights.len(), Vec::new());
        for (power, slice) in f.iter().enumerate() {
            for own in &slice.exponents {
                let mut vector = vec![0; count];
                self.others.iter().zip(own).for_each(|(&v, &e)| vector[v] = i64::from(e));
                let rest: i64 = self.others.iter().map(|&v| vector[v] * self.weights[v]).sum();
                vector[self.pivot] = (power as i64 - rest) * self.weights[self.pivot];
                exponents.extend(vector);
            }
        }
        let low: Vec<i64> =
            (0..count).map(|v| exponents[v..].iter().step_by(count).copied().min().unwrap_or(0)).collect();
        exponents.iter().zip(low.iter().cycle()).map(|(e, low)| (e - low).min(i32::MAX.into()) as u32).collect()
    }
}

impl Support {
    /// The largest degree in one of the y.
    pub(super) fn highest_degree(&self) -> usize {
        self.degrees.iter().max().map_or(0, |&degree| degree as usize)
    }

    /// The positions of the terms with the highest power of t.
    pub(super) fn top(&self) -> std::ops::Range<usize> {
        self.terms.partition_point(|term| term.0 < self.degree)..self.terms.len()
    }

    /// The gcd of the monomials in the y that come with the highest power of t.
    pub(super) fn top_monomial(&self) -> Vec<u32> {
        self.columns.iter().map(|column| column[self.top()].iter().copied().min().unwrap_or(0)).collect()
    }

    /// The polynomial over `field` whose terms, in the ring's order, have these coefficients.
    pub(super) fn over<F: Finite>(&self, field: F, coefficient: impl Fn(usize) -> u64) -> Image<'_, F> {
        Image { field, support: self, values: self.terms.iter().map(|&(_, term)| coefficient(term)).collect() }
    }
}

/// A polynomial in a chart, over a finite field.
pub(super) struct Image<'a, F> {
    pub field: F,
    pub support: &'a Support,
    pub values: Vec<u64>,
}

/// The powers of `base` up to `degree`.
pub(super) fn powers<F: Finite>(field: F, base: u64, degree: u32) -> Vec<u64> {
    std::iter::successors(Some(1), |&power| Some(field.mul(power, base))).take(degree as usize + 1).collect()
}

impl<F: Finite> Image<'_, F> {
    /// The coefficient of each term once the y from `start` on have their values in `point`.
    pub(super) fn specialized(&self, point: &[u64], start: usize, ctx: &Context) -> Result<Vec<u64>> {
        let (field, mut values) = (self.field, self.values.clone());
        for ((column, &degree), &base) in self.support.columns.iter().zip(&self.support.degrees).zip(point).skip(start)
        {
            ctx.spend(3 * values.len())?;
            let table = powers(field, base, degree);
            values.iter_mut().zip(column).for_each(|(value, &e)| *value = field.mul(*value, table[e as usize]));
        }
        Ok(values)
    }

    /// The polynomial in t at a point.
    pub(super) fn at(&self, point: &[u64], ctx: &Context) -> Result<ModPoly<F>> {
        let mut sums = vec![0; self.support.degree + 1];
        for (&(power, _), value) in self.support.terms.iter().zip(self.specialized(point, 0, ctx)?) {
            sums[power] = self.field.add(sums[power], value);
        }
        Ok(ModPoly::new(self.field, sums))
    }
}
