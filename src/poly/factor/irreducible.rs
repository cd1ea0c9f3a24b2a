//! The irreducible factors of a squarefree polynomial in several variables.
//!
//! In a chart where the polynomial is monic, a specialization has at least as many factors. Over Q one in t alone has
//! no more as a rule (Hilbert), and over a finite field one to a random plane (Kaltofen, "Effective Hilbert
//! irreducibility"). Its factors are extended to all variables, and proved by multiplying them out.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;
use rand::Rng;

use super::bivariate::{bivariate_factors, recombine};
use super::chart::{Chart, Image, Sliced, Support};
use super::extension::with_field;
use super::gcd::gcd;
use super::interpolation::{Bivariate, Interpolation, field_size, lift_divisors, values};
use super::only_variable;
use crate::context::Random;
use crate::number::{Domain, PrimeField};
use crate::poly::monomial::{degree, weight};
use crate::poly::univariate::{Finite, IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// The normalized irreducible factors of a normalized squarefree polynomial that no variable divides.
pub(super) fn irreducible_factors(f: &Polynomial, ctx: &Context) -> Result<Vec<Polynomial>> {
    let (ring, mut pending, mut factors) = (f.ring(), vec![f.clone()], Vec::new());
    while let Some(f) = pending.pop() {
        match (only_variable(&f), ring.domain()) {
            _ if f.degree() == Some(1) => factors.push(f),
            (Some(v), Domain::Prime(_)) => {
                let found = ModPoly::from_polynomial(&f, v, ctx)?.irreducible_factors(ctx)?;
                factors.extend(found.iter().map(|factor| factor.to_polynomial(ring, v)));
            }
            (Some(v), Domain::Rationals) => {
                let found = IntPoly::from_polynomial(&f, v, ctx)?.irreducible_factors(ctx)?;
                factors.extend(found.iter().map(|factor| factor.to_polynomial(ring, v)));
            }
            (None, _) if f.is_homogeneous(&vec![1; ring.variable_count()]) => {
                let v = (0..ring.variable_count()).max_by_key(|&v| f.degree_in(v)).expect("a variable occurs");
                // Setting a variable to 1 keeps the factors. The result is no form, so this call goes no deeper.
                let affine = f.relocate(ring, |w| Some(w).filter(|&w| w != v)).normalized();
                for factor in irreducible_factors(&affine, ctx)? {
                    let total = factor.degree().unwrap_or(0);
                    factors.push(factor.map_monomials(ring, |old, new| {
                        new.copy_from_slice(old);
                        new[v] = (total - degree(old)) as u32;
                        true
                    }));
                }
            }
            (None, domain @ (Domain::Rationals | Domain::Prime(_))) => {
                let random = &mut ctx.random(&f);
                let prime = match domain {
                    Domain::Prime(field) => Some(field.modulus()),
                    Domain::Rationals => None,
                };
                let chart = Chart::find(&[&f], prime, random, ctx)?.0;
                let support = chart.support(&f, ctx)?;
                let problem = Problem { f: &f, lead: support.top_monomial(), support, chart };
                match problem.inseparable_part(ctx)? {
                    Some(part) => pending.extend([f.cofactor(&part, ctx)?, part]),
                    None => factors.extend(problem.solve(random, ctx)?),
                }
            }
        }
    }
    Ok(factors.iter().map(Polynomial::normalized).collect())
}

/// A polynomial in a chart where it is monic.
struct Problem<'a> {
    f: &'a Polynomial,
    support: Support,
    chart: Chart,
    lead: Vec<u32>,
}

impl Problem<'_> {
    /// The product of the factors whose derivative by t vanishes, if there are any. They need another chart.
    fn inseparable_part(&self, ctx: &Context) -> Result<Option<Polynomial>> {
        let (f, ring) = (self.f, self.f.ring());
        let field = match ring.domain() {
            Domain::Prime(field) if field.modulus() < self.support.degree as u64 => field,
            Domain::Prime(_) | Domain::Rationals => return Ok(None),
        };
        let scale = |exponents| weight(exponents, &self.chart.weights).rem_euclid(field.modulus().into()) as u64;
        let residues = f.monomials().zip(f.residues()).map(|(exponents, &c)| field.mul(c, scale(exponents))).collect();
        let derivative = Polynomial::from_residues(ring, f.monomials().flatten().copied().collect(), residues);
        Ok(Some(gcd(f, &derivative, ctx)?).filter(|part| !part.is_constant()))
    }

    fn solve(&self, random: &mut Random, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (ring, mut attempt) = (self.f.ring(), 0);
        let degree = self.support.degree.max(self.f.degree().unwrap_or(0) as usize);
        loop {
            let found = match ring.domain() {
                _ if self.support.degree == 1 => Some(vec![self.f.clone()]),
                Domain::Prime(base) => {
                    let size = field_size(degree, attempt);
                    match with_field!(base, size, ctx, |field| self.over_finite(field, attempt, random, ctx)?) {
                        Some(factors) if self.is_product_of(&factors, ctx)? => Some(factors),
                        _ => None,
                    }
                }
                Domain::Rationals => self.over_integers(attempt, random, ctx)?,
            };
            if let Some(factors) = found {
                return Ok(factors);
            }
            attempt += 1;
        }
    }

    fn is_product_of(&self, factors: &[Polynomial], ctx: &Context) -> Result<bool> {
        let product = factors.iter().try_fold(Polynomial::one(self.f.ring()), |product, f| product.mul(f, ctx))?;
        Ok(product.normalized() == *self.f)
    }

    fn extend<F: Finite>(
        &self,
        image: Image<F>,
        anchor: &[u64],
        factors: &[ModPoly<F>],
        random: &mut Random,
        ctx: &Context,
    ) -> Result<Option<Vec<Sliced>>> {
        Interpolation { inputs: &[image], lead: &self.lead, anchor, solve: bivariate_factors }.run(factors, random, ctx)
    }

    fn over_integers(&self, attempt: u32, random: &mut Random, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        let (support, integers, reach) = (&self.support, self.f.fractions().0, 1i64 << (8 + 4 * attempt).min(60));
        let anchor: Vec<i64> = self.lead.iter().map(|_| random.random_range(2..reach)).collect();
        let _room = ctx.reserve((support.degree + 1).saturating_mul(8 * self.f.degree().unwrap_or(0) as usize))?;
        let mut sums = vec![BigInt::zero(); support.degree + 1];
        for (i, &(power, term)) in support.terms.iter().enumerate() {
            ctx.spend(100 * anchor.len())?;
            let powers = support.columns.iter().zip(&anchor).map(|(column, &a)| BigInt::from(a).pow(column[i]));
            sums[power] += powers.product::<BigInt>() * &integers[term];
        }
        let whole = IntPoly::new(sums).primitive();
        if whole.gcd(&whole.derivative(), ctx)?.degree() > 0 {
            return Ok(None);
        }
        let factors = whole.irreducible_factors(ctx)?;
        if factors.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }
        let next = |field: PrimeField, _: &[Sliced], random: &mut Random, ctx: &Context| {
            let anchor: Vec<u64> = anchor.iter().map(|&a| field.reduce_signed(a)).collect();
            let factors: Vec<ModPoly> = factors.iter().map(|factor| factor.image(field).monic()).collect();
            self.extend(support.over(field, |term| field.reduce(&integers[term])), &anchor, &factors, random, ctx)
        };
        let scale = &integers[support.terms[support.top().start].1];
        lift_divisors(self.f, &self.chart, scale, random, ctx, next)?.prove(|found| self.is_product_of(found, ctx))
    }

    fn over_finite<F: Finite>(
        &self,
        field: F,
        attempt: u32,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<Option<Vec<Polynomial>>> {
        let image = self.support.over(field, |term| self.f.residues()[term]);
        let anchor: Vec<u64> = self.lead.iter().map(|_| field.random_unit(random)).collect();
        let whole = image.at(&anchor, ctx)?;
        if !whole.is_squarefree(ctx)? {
            return Ok(None);
        }
        let mut factors = whole.irreducible_factors(ctx)?;
        if factors.len() > 1 {
            let plane = on_random_line(&image, &anchor, random, ctx)?;
            let Some(products) = recombine(&plane, &factors, 3 << attempt.min(20), random, ctx)? else {
                return Ok(None);
            };
            factors = products;
        }
        if factors.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }
        let Some(found) = self.extend(image, &anchor, &factors, random, ctx)? else { return Ok(None) };
        let width = self.f.ring().variable_count();
        let terms = |f| self.chart.restore(f).chunks(width).map(<[u32]>::to_vec).zip(values(f)).collect();
        let restore = |norm: Terms| {
            Polynomial::from_residues(
                self.f.ring(),
                norm.keys().flatten().copied().collect(),
                norm.into_values().collect(),
            )
        };
        Ok(norms(field, found.iter().map(terms).collect(), ctx)?.map(|norms| norms.into_iter().map(restore).collect()))
    }
}

/// The polynomial in t and s where the y run along a random line that is at the anchor for s = 0.
fn on_random_line<F: Finite>(f: &Image<F>, anchor: &[u64], random: &mut Random, ctx: &Context) -> Result<Bivariate<F>> {
    let (field, support) = (f.field, f.support);
    let total = |i: usize| support.columns.iter().map(|column| u64::from(column[i])).sum::<u64>();
    let points: Vec<u64> = (0..=(0..support.terms.len()).map(total).max().unwrap_or(0)).collect();
    let _room = ctx.reserve((16 * points.len()).saturating_mul(support.degree + 1))?;
    let direction: Vec<u64> = anchor.iter().map(|_| field.random_unit(random)).collect();
    let point =
        |s: u64| anchor.iter().zip(&direction).map(|(&a, &b)| field.add(a, field.mul(b, s))).collect::<Vec<_>>();
    let images = points.iter().map(|&s| f.at(&point(s), ctx)).collect::<Result<Vec<_>>>()?;
    let (vanishing, mut sums) = (ModPoly::from_roots(field, &points), vec![vec![0; points.len()]; support.degree + 1]);
    for (&s, image) in points.iter().zip(&images) {
        ctx.spend(points.len() * (10 + 2 * sums.len()))?;
        let others = vanishing.without_root(s);
        let image = image.scale(field.inv(others.evaluate(s)));
        sums.iter_mut()
            .zip(image.coefficients())
            .for_each(|(sum, &c)| field.add_multiple(sum, others.coefficients(), c));
    }
    Ok(sums.into_iter().map(|sum| ModPoly::new(field, sum)).collect())
}

type Terms = BTreeMap<Vec<u32>, u64>;

/// The products of the classes of conjugates over the prime field; `None` if a conjugate is missing.
fn norms<F: Finite>(field: F, mut factors: Vec<Terms>, ctx: &Context) -> Result<Option<Vec<Terms>>> {
    let (p, mut norms) = (field.characteristic(), Vec::new());
    while let Some(mut last) = factors.pop() {
        let mut norm = last.clone();
        while norm.values().any(|&value| value >= p) {
            last.values_mut().for_each(|value| *value = field.pow(*value, p));
            let Some(index) = factors.iter().position(|factor| *factor == last) else { return Ok(None) };
            let mut product = Terms::new();
            for (left, a) in factors.swap_remove(index) {
                ctx.spend(200 * norm.len())?;
                for (right, &b) in &norm {
                    let sum = product.entry(left.iter().zip(right).map(|(l, r)| l + r).collect()).or_default();
                    *sum = field.add(*sum, field.mul(a, b));
                }
            }
            norm = product;
        }
        norms.push(norm);
    }
    Ok(Some(norms))
}
