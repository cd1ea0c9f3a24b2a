//! Rational points that the curve offers without any factoring of integers.
//!
//! A set of places of odd degree that is defined over Q leads to a rational point (Sendra and Winkler,
//! "Parametrization of algebraic curves over optimal field extensions"). Such sets are sought among the sections by
//! lines, the branches at singular points, the cusps and the flexes.

use std::array::from_fn;

use super::form::{binary_form, others, restrict, ring};
use super::locus::Locus;
use super::modular::{Triple, pull_back, tangent};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// Where a set of places is taken from.
enum Source {
    /// The zeros of a form, and of these only those on a second one.
    Section(Polynomial, Option<Polynomial>),
    /// The singular points, and of these only those on a form.
    Singular(Option<Polynomial>),
    /// The places at which the tangent has a higher contact than 2.
    Flexes,
}

/// A set of places of odd degree, which can be found again in any parametrization modulo a prime.
pub(super) struct OddPlaces {
    source: Source,
    /// The largest degree that is accepted.
    most: usize,
}

impl OddPlaces {
    pub(super) fn find(
        form: &Polynomial,
        locus: &Locus,
        map: &Triple,
        most: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let variables: [Polynomial; 3] = from_fn(|v| Polynomial::generator(form.ring(), v));
        let mut sources = Vec::new();
        for (chart, line) in variables.iter().enumerate() {
            let ([u, v], on_line) = (others(chart), |exponents: [u32; 3]| exponents[chart] == 0);
            let factors = factor_forms(&restrict(form, u, on_line), [&variables[u], &variables[v]], ctx)?;
            sources.extend(factors.into_iter().map(|factor| Source::Section(line.clone(), Some(factor))));
        }
        sources.extend([Source::Singular(None), Source::Flexes]);
        sources.extend(locus.odd_fibres.iter().map(|fibres| Source::Singular(Some(fibres.clone()))));
        for class in &locus.classes {
            // A factor of the tangent cone has a higher order on its own branches than on the others.
            let Some(point) = class.rational_point() else { continue };
            let (chart, [u, v]) = (class.chart, others(class.chart));
            let along = |w: usize, sign: i32| variables[chart].scale_integer(&point[w] * sign);
            let moved = from_fn::<_, 3, _>(|w| if w == chart { along(w, 1) } else { &variables[w] + &along(w, 1) });
            let (moved, order) = (form.substitute(&moved, ctx)?, class.multiplicity() as u32);
            let cone = restrict(&moved, u, |exponents| exponents[u] + exponents[v] == order);
            let [first, second] = [u, v].map(|w| &variables[w].scale_integer(point[chart].clone()) + &along(w, -1));
            for tangents in factor_forms(&cone, [&first, &second], ctx)? {
                sources.extend([&first, &second].map(|line| Source::Section(tangents.clone(), Some(line.clone()))));
            }
        }
        sources.extend(small_point(form, ctx)?);
        for places in sources.into_iter().map(|source| Self { source, most }) {
            if places.image(form, map, ctx)?.is_some() {
                return Ok(Some(places));
            }
        }
        Ok(None)
    }

    /// The polynomial whose roots are the parameters of the places: the first set of one multiplicity that is odd.
    pub(super) fn image(&self, form: &Polynomial, map: &Triple, ctx: &Context) -> Result<Option<ModPoly>> {
        let (divisor, within) = match &self.source {
            Source::Section(cut, within) => (pull_back(cut, map, ctx)?, within),
            Source::Singular(within) => {
                let mut common = ModPoly::zero(map[0].field());
                for variable in 0..3 {
                    common = common.gcd(&pull_back(&form.derivative(variable)?, map, ctx)?, ctx)?;
                }
                (common, within)
            }
            Source::Flexes => (wronskian(map), &None),
        };
        if divisor.is_zero() {
            return Ok(None);
        }
        let within = within.as_ref().map_or(Ok(ModPoly::zero(divisor.field())), |f| pull_back(f, map, ctx))?;
        for (part, _) in divisor.squarefree(ctx)? {
            let part = part.gcd(&within, ctx)?;
            if part.degree() % 2 == 1 && part.degree() <= self.most {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }
}

fn wronskian(map: &Triple) -> ModPoly {
    let products = tangent(map).into_iter().zip(map).map(|(minor, f)| &minor * &f.derivative().derivative());
    products.fold(ModPoly::zero(map[0].field()), |sum, product| &sum + &product)
}

/// The irreducible factors of a binary form at two linear forms, and the second of those.
fn factor_forms(binary: &IntPoly, at: [&Polynomial; 2], ctx: &Context) -> Result<Vec<Polynomial>> {
    let factors = binary.factor(ctx)?.into_iter().map(|(factor, _)| binary_form(&factor, at, ctx));
    factors.chain([Ok(at[1].clone())]).collect()
}

/// The first point of the curve that is found on a few vertical and horizontal lines.
fn small_point(form: &Polynomial, ctx: &Context) -> Result<Option<Source>> {
    let (line, z) = (ring(&["t"]), Polynomial::generator(form.ring(), 2));
    for (value, fixed) in [1, -1, 2, -2, 3, -3].into_iter().flat_map(|value| [(value, 0), (value, 1)]) {
        let mut values = [Polynomial::generator(&line, 0), Polynomial::generator(&line, 0), Polynomial::one(&line)];
        values[fixed] = Polynomial::integer(&line, value);
        let section = IntPoly::from_polynomial(&form.substitute(&values, ctx)?, 0, ctx)?;
        if let Some((factor, _)) = section.factor(ctx)?.into_iter().find(|(factor, _)| factor.degree() % 2 == 1) {
            let [line, across] = [fixed, 1 - fixed].map(|v| Polynomial::generator(form.ring(), v));
            let points = binary_form(&factor, [&across, &z], ctx)?;
            return Ok(Some(Source::Section(&line - &z.scale_integer(value), Some(points))));
        }
    }
    Ok(None)
}
