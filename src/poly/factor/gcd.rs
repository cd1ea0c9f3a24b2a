//! The greatest common divisor in several variables (Zippel, "Probabilistic algorithms for sparse polynomials").
//!
//! In a chart where one input is monic, no image of the gcd has too low a degree. So a candidate with the degree of an
//! image is proved by dividing both inputs by it.

use rand::Rng;

use super::chart::{Chart, Image, Sliced, Support, powers};
use super::extension::with_field;
use super::interpolation::{Bivariate, Interpolation, Probe, field_size, lift_divisors, values};
use super::{common_monomial, only_variable, without_monomial};
use crate::context::Random;
use crate::modular::Draw;
use crate::number::{Domain, PrimeField, content};
use crate::poly::univariate::{Finite, IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// The normalized gcd, in a commutative ring with a global order.
pub(super) fn gcd(f: &Polynomial, g: &Polynomial, ctx: &Context) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok((f + g).normalized());
    }
    let common: Vec<u32> = common_monomial(f).into_iter().zip(common_monomial(g)).map(|(a, b)| a.min(b)).collect();
    let (f, g) = (without_monomial(f).normalized(), without_monomial(g).normalized());
    if f.is_constant() || g.is_constant() {
        return Ok(Polynomial::monomial(f.ring(), &common));
    }
    // Polynomials in a power of a variable have their gcd in that power.
    let mut steps = vec![0; common.len()];
    for exponents in f.monomials().chain(g.monomials()) {
        steps
            .iter_mut()
            .zip(exponents)
            .filter(|(step, _)| **step != 1)
            .for_each(|(s, &e)| *s = num_integer::gcd(*s, e));
    }
    let rescale = |f: &Polynomial, change: fn(u32, u32) -> u32| match steps.iter().any(|&step| step > 1) {
        false => f.clone(),
        true => f.map_monomials(f.ring(), |old, new| {
            (0..old.len()).for_each(|v| new[v] = change(old[v], steps[v].max(1)));
            true
        }),
    };
    let [f, g] = [f, g].map(|f| rescale(&f, |e, step| e / step));
    rescale(&gcd_of_sums(&f, &g, ctx)?, |e, step| e * step).normalized().shifted(&common)
}

/// The gcd of two polynomials of positive degree that no variable divides.
fn gcd_of_sums(f: &Polynomial, g: &Polynomial, ctx: &Context) -> Result<Polynomial> {
    let ring = f.ring();
    if f == g {
        return Ok(f.clone());
    }
    if let Some(v) = only_variable(f).filter(|&v| only_variable(g) == Some(v)) {
        return Ok(match ring.domain() {
            Domain::Prime(_) => ModPoly::from_polynomial(f, v, ctx)?
                .gcd(&ModPoly::from_polynomial(g, v, ctx)?, ctx)?
                .to_polynomial(ring, v),
            Domain::Rationals => IntPoly::from_polynomial(f, v, ctx)?
                .gcd(&IntPoly::from_polynomial(g, v, ctx)?, ctx)?
                .to_polynomial(ring, v),
        });
    }
    let random = &mut ctx.random((f, g));
    let (chart, monic) = Chart::find(&[f, g], None, random, ctx)?;
    let inputs = if monic == 0 { [f, g] } else { [g, f] };
    let supports = [chart.support(inputs[0], ctx)?, chart.support(inputs[1], ctx)?];
    let lead = supports[0].top_monomial().into_iter().zip(supports[1].top_monomial()).map(|(a, b)| a.min(b)).collect();
    let problem = Problem { inputs, supports, chart, lead };
    let mut attempt = 0;
    loop {
        let found = match ring.domain() {
            Domain::Prime(base) => {
                let degree = problem.supports.iter().map(|s| s.degree.max(s.highest_degree())).sum();
                with_field!(base, field_size(degree, attempt), ctx, |field| problem.over_finite(field, random, ctx)?)
            }
            Domain::Rationals => problem.over_integers(random, ctx)?,
        };
        if let Some(gcd) = found {
            return Ok(gcd);
        }
        attempt += 1;
    }
}

/// Two polynomials in a chart where the first is monic.
struct Problem<'a> {
    inputs: [&'a Polynomial; 2],
    supports: [Support; 2],
    chart: Chart,
    lead: Vec<u32>,
}

/// What a first image shows.
enum Start<F> {
    Gcd(Polynomial),
    Image(Vec<u64>, ModPoly<F>),
}

impl Problem<'_> {
    fn start<F: Finite>(&self, images: &[Image<F>; 2], random: &mut Random, ctx: &Context) -> Result<Start<F>> {
        let anchor: Vec<u64> = self.lead.iter().map(|_| images[0].field.random_unit(random)).collect();
        let image = images[0].at(&anchor, ctx)?.gcd(&images[1].at(&anchor, ctx)?, ctx)?;
        if image.degree() == 0 {
            return Ok(Start::Gcd(Polynomial::one(self.inputs[0].ring())));
        }
        for side in (0..2).filter(|&side| image.degree() == self.supports[side].degree) {
            if self.inputs[1 - side].exact_quotient(self.inputs[side], ctx)?.is_some() {
                return Ok(Start::Gcd(self.inputs[side].clone()));
            }
        }
        Ok(Start::Image(anchor, image))
    }

    fn interpolation<'a, F: Finite>(&'a self, inputs: &'a [Image<F>], anchor: &'a [u64]) -> Interpolation<'a, F> {
        Interpolation { inputs, lead: &self.lead, anchor, solve: bivariate_gcd }
    }

    /// Whether the candidate has the degree of an image and divides both inputs.
    fn is_gcd(&self, candidate: &Polynomial, degree: usize, ctx: &Context) -> Result<bool> {
        let divides = |f: &Polynomial| f.exact_quotient(candidate, ctx).map(|quotient| quotient.is_some());
        let right = !candidate.is_zero() && self.chart.support(candidate, ctx)?.degree == degree;
        Ok(right && divides(self.inputs[0])? && divides(self.inputs[1])?)
    }

    fn over_finite<F: Finite>(&self, field: F, random: &mut Random, ctx: &Context) -> Result<Option<Polynomial>> {
        let images = [0, 1].map(|side| self.supports[side].over(field, |term| self.inputs[side].residues()[term]));
        let (anchor, image) = match self.start(&images, random, ctx)? {
            Start::Gcd(gcd) => return Ok(Some(gcd)),
            Start::Image(anchor, image) => (anchor, [image]),
        };
        let Some(found) = self.interpolation(&images, &anchor).run(&image, random, ctx)? else { return Ok(None) };
        if values(&found[0]).any(|value| value >= field.characteristic()) {
            return Ok(None);
        }
        let candidate = Polynomial::from_residues(
            self.inputs[0].ring(),
            self.chart.restore(&found[0]),
            values(&found[0]).collect(),
        );
        Ok(self.is_gcd(&candidate, image[0].degree(), ctx)?.then_some(candidate))
    }

    fn over_integers(&self, random: &mut Random, ctx: &Context) -> Result<Option<Polynomial>> {
        let integers = self.inputs.map(|f| f.fractions().0);
        let top = |side: usize| {
            self.supports[side].terms[self.supports[side].top()].iter().map(move |t| &integers[side][t.1])
        };
        let scale = content(top(0).chain(top(1)));
        let images = |field: PrimeField| {
            [0, 1].map(|side| self.supports[side].over(field, |term| field.reduce(&integers[side][term])))
        };
        let field = Draw::new(random.random::<u64>(), 0, &ctx.for_check()).large_prime();
        if field.reduce(&scale) == 0 {
            return Ok(None);
        }
        let degree = match self.start(&images(field), random, ctx)? {
            Start::Gcd(gcd) => return Ok(Some(gcd)),
            Start::Image(_, image) => image.degree(),
        };
        let next = |field: PrimeField, known: &[Sliced], random: &mut Random, ctx: &Context| {
            let (images, anchor) = (images(field), Vec::from_iter(self.lead.iter().map(|_| field.random_unit(random))));
            let interpolation = self.interpolation(&images, &anchor);
            if known.is_empty() {
                interpolation.run(&[images[0].at(&anchor, ctx)?.gcd(&images[1].at(&anchor, ctx)?, ctx)?], random, ctx)
            } else {
                interpolation.stage(known, anchor.len(), random, ctx)
            }
        };
        let found = lift_divisors(self.inputs[0], &self.chart, &scale, random, ctx, next)?;
        let gcd = found.map(|mut found| found.pop().unwrap_or_else(|| Polynomial::zero(self.inputs[0].ring())));
        gcd.prove(|gcd| self.is_gcd(gcd, degree, ctx))
    }
}

/// The gcd in t and y, by Newton's interpolation in y until one more value changes nothing.
fn bivariate_gcd<F: Finite>(probe: Probe<F>, random: &mut Random, ctx: &Context) -> Result<Option<Vec<Bivariate<F>>>> {
    let (field, degree) = (probe.divisors[0].field(), probe.divisors[0].degree());
    let heights = probe.inputs.iter().map(|f| f.iter().map(ModPoly::degree).max().unwrap_or(0));
    let (bound, mut misses) = (heights.clone().min().unwrap_or(0) + probe.lead, 0);
    let (mut gcd, mut vanishing) = (vec![ModPoly::zero(field); degree + 1], ModPoly::one(field));
    let reach = heights.max().unwrap_or(0).max(bound);
    let cost = reach * (probe.inputs[0].len() + probe.inputs[1].len());
    while vanishing.degree() <= bound {
        ctx.spend(500 + cost)?;
        let point = field.random_unit(random);
        let (weight, table) = (vanishing.evaluate(point), powers(field, point, reach as u32));
        let value = |c: &ModPoly<F>| field.dot(c.coefficients().iter().zip(&table));
        let [f, g] = [0, 1].map(|side| ModPoly::new(field, probe.inputs[side].iter().map(value).collect()));
        let image = f.gcd(&g, ctx)?;
        if weight == 0 || image.degree() != degree {
            misses += 1;
            if image.degree() < degree || misses > 3 + vanishing.degree() {
                return Ok(None);
            }
            continue;
        }
        let (inverse, mut stable) = (field.inv(weight), true);
        for (known, &wanted) in gcd.iter_mut().zip(image.coefficients()) {
            let error = field.sub(field.mul(wanted, table[probe.lead]), value(known));
            if error != 0 {
                (*known, stable) = (&*known + &vanishing.scale(field.mul(error, inverse)), false);
            }
        }
        if stable {
            break;
        }
        vanishing = &vanishing * &ModPoly::from_roots(field, &[point]);
    }
    Ok(Some(vec![gcd]))
}
