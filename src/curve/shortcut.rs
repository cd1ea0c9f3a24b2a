//! Shortcuts through a rational multiple point.
//!
//! A line through a point of multiplicity r meets the curve in n - r more points, which are rational as a set. Enough
//! such sets cut the adjoints of degree n - 2 or n - 1 down to a pencil or a net over Q (Todo, "An acceleration method
//! of the parametrization algorithm of rational curves of Sendra-Winkler and its implementation", method 1).

use std::array::from_fn;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::form::{Exponents, degree, others, restrict, ring, terms};
use super::locus::Locus;
use super::modular::{Powers, flatten};
use super::vectors::{Vector, axis};
use crate::number::PrimeField;
use crate::poly::univariate::IntPoly;
use crate::{Context, Polynomial, Result};

/// Smooth points on lines through one point, and the degree of the adjoints that are to pass through them.
pub(super) struct FixedPoints {
    pub degree: usize,
    /// The coordinates along each line, and the polynomial whose roots are its points.
    lines: Vec<([IntPoly; 3], IntPoly)>,
}

impl FixedPoints {
    /// Points that leave `moving` intersections, 1 for a pencil and 2 for a net, if one of Todo's cases applies.
    pub(super) fn find(form: &Polynomial, locus: &Locus, moving: usize, ctx: &Context) -> Result<Option<Self>> {
        let n = degree(form);
        for (degree, free) in [(n - 2, n - 2), (n - 1, 2 * n - 2)].into_iter().filter(|&(_, free)| free >= moving) {
            if free == moving {
                return Ok(Some(Self { degree, lines: Vec::new() }));
            }
            for class in locus.classes.iter().filter(|class| (free - moving).is_multiple_of(n - class.multiplicity())) {
                let Some(point) = class.rational_point() else { continue };
                let (each, mut lines) = (n - class.multiplicity(), Vec::new());
                // Only finitely many lines are tangent somewhere or pass through another singular point.
                let mut slopes = (1..).map(|k: i64| if k % 2 == 0 { k / 2 } else { -k / 2 });
                while lines.len() * each < free - moving {
                    let (line, section) = section(form, &point, class.chart, slopes.next().unwrap_or(0), ctx)?;
                    if section.degree() == each && section.squarefree_part(ctx)?.degree() == each {
                        lines.push((line, section));
                    }
                }
                return Ok(Some(Self { degree, lines }));
            }
        }
        Ok(None)
    }

    pub(super) fn count(&self) -> usize {
        self.lines.iter().map(|(_, section)| section.degree()).sum()
    }

    /// Appends to the vector of each monomial its values at the points. False at a bad prime.
    pub(super) fn impose(
        &self,
        support: &[Exponents],
        vectors: &mut [Vec<u64>],
        prime: PrimeField,
        ctx: &Context,
    ) -> Result<bool> {
        for (line, section) in &self.lines {
            let powers = Powers::new(&line.each_ref().map(|f| f.image(prime)), self.degree, usize::MAX, ctx)?;
            let modulus = section.image(prime);
            if modulus.degree() < section.degree() {
                return Ok(false);
            }
            for (&exponents, vector) in support.iter().zip(&mut *vectors) {
                vector.extend(flatten([&powers.monomial(exponents, ctx)?.remainder(&modulus)], modulus.degree()));
            }
        }
        Ok(true)
    }
}

/// A line through `point`, which lies at the infinite value of its parameter, and the form along that line.
fn section(
    form: &Polynomial,
    point: &Vector,
    chart: usize,
    slope: i64,
    ctx: &Context,
) -> Result<([IntPoly; 3], IntPoly)> {
    let mut other = axis(others(chart)[0], 1);
    other[others(chart)[1]] = slope.into();
    let line: [IntPoly; 3] = from_fn(|v| IntPoly::new(vec![other[v].clone(), point[v].clone()]));
    let parameter = ring(&["t"]);
    let along = form.substitute(&line.each_ref().map(|f| f.to_polynomial(&parameter, 0)), ctx)?;
    Ok((line, IntPoly::from_polynomial(&along, 0, ctx)?))
}

/// The parametrization by the lines through a point of multiplicity n - 1, if the curve is a line or has a singular
/// point of that kind.
pub(super) fn by_lines(form: &Polynomial, locus: &Locus, ctx: &Context) -> Result<Option<[IntPoly; 3]>> {
    let centre = if degree(form) == 1 {
        let chart = [1, 0, 2].into_iter().find(|&v| terms(form).any(|(exponents, _)| exponents[v] == 1));
        chart.map(|chart| (chart, axis(chart, 1)))
    } else {
        let class = locus.classes.iter().find(|class| class.multiplicity() + 1 == degree(form));
        class.and_then(|class| Some((class.chart, class.rational_point()?)))
    };
    let Some((chart, point)) = centre else { return Ok(None) };
    // Along the line from the point to w, the form is F(w) plus the parameter times the polar of the point at w.
    let [moving, _] = others(chart);
    let at_w = |f: &Polynomial| restrict(f, moving, |exponents| exponents[chart] == 0);
    let mut polar = IntPoly::default();
    for (variable, coordinate) in point.iter().enumerate() {
        polar = &polar + &at_w(&form.derivative(variable)?).scale(coordinate);
    }
    let mut map = point.map(|coordinate| at_w(form).scale(&-coordinate));
    let [first, second] = others(chart);
    map[first] = &map[first] + &polar.mul(&IntPoly::new(vec![BigInt::zero(), BigInt::one()]), ctx)?;
    map[second] = &map[second] + &polar;
    Ok(Some(map))
}
