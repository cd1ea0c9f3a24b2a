//! Parametrizing a curve over a quadratic field, through a conic without rational points.

use std::array::from_fn;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::birational::{BirationalMap, with_root};
use super::conic::Conic;
use super::form::ring;
use super::reduction::Forms;
use super::vectors::{Vector, cofactors, combine, dot, make_primitive, plane, short_vectors};
use crate::number::{content, ratio, trial_division};
use crate::poly::Arrange;
use crate::poly::univariate::IntPoly;
use crate::{Context, Error, Polynomial, Result};

/// How many lines are tried for the shortest parametrization. Each costs a whole one, and those with the smallest
/// radicands come first.
const LINES: usize = 3;

/// The parametrization over the field of the two points in which a line meets the conic.
pub(super) fn over_quadratic_field(conic: &Conic, ctx: &Context) -> Result<BirationalMap> {
    let minors = cofactors(&conic.gram);
    let split = |normal: Vector| (without_squares(-dot(&normal, &combine(&normal, &minors))), normal);
    let mut lines: Vec<_> = short_vectors().take(13).map(split).collect();
    lines.arrange_by_key(|((radicand, _), _)| radicand.abs());
    let mut best: Option<(u64, BirationalMap)> = None;
    for ((radicand, factor), normal) in lines.into_iter().take(LINES) {
        let candidate = from_line(conic, &normal, radicand, &factor, ctx)?;
        if best.as_ref().is_none_or(|best| candidate.0 < best.0) {
            best = Some(candidate);
        }
    }
    best.map(|(_, candidate)| candidate).ok_or_else(|| Error::internal("no line meets a conic"))
}

/// A non-zero number as d k^2, where d has no small square factor.
fn without_squares(mut number: BigInt) -> (BigInt, BigInt) {
    let mut factor = BigInt::from(1);
    for part in trial_division(&number) {
        while (&number % (&part * &part)).is_zero() {
            (number, factor) = (number / (&part * &part), factor * &part);
        }
    }
    (number, factor)
}

/// With the points P and P' on the line and its pole R, the conic is p P t^2 + q R t + q P' for two integers p and q.
/// Returns the length of the result too.
fn from_line(
    conic: &Conic,
    normal: &Vector,
    radicand: BigInt,
    factor: &BigInt,
    ctx: &Context,
) -> Result<(u64, BirationalMap)> {
    let pairing = |a: &Vector, b: &Vector| dot(a, &combine(b, &conic.gram));
    let ([u, v], mut pole) = (plane(normal), combine(normal, &cofactors(&conic.gram)));
    make_primitive(&mut pole);
    let mut point: [Vector; 2] =
        [from_fn(|i| pairing(&u, &u) * &v[i] - pairing(&u, &v) * &u[i]), u.map(|c| c * factor)];
    make_primitive(point.as_flattened_mut());
    let [plain, radical] = point;
    let across = pairing(&plain, &plain) - pairing(&radical, &radical) * &radicand;
    let (p, q) = ratio(-pairing(&pole, &pole), across * 2).into_raw();

    let line = ring(&["t", "a"]);
    let on_conic: [Polynomial; 3] = from_fn(|i| {
        let coefficients = vec![&p * &plain[i], &p * &radical[i], &q * &pole[i], &q * &plain[i], -&q * &radical[i]];
        Polynomial::from_integers(&line, vec![2, 0, 2, 1, 1, 0, 0, 0, 0, 1], coefficients)
    });
    // The rational and the irrational parts are reduced together, as six forms.
    let mut parts = Vec::new();
    for coordinate in &conic.map {
        let mut by_power = with_root(&coordinate.substitute(&on_conic, ctx)?, &radicand).coefficients_in(1);
        for power in [1, 0] {
            parts.push(
                by_power.remove(&power).map_or(Ok(IntPoly::default()), |f| IntPoly::from_polynomial(&f, 0, ctx))?,
            );
        }
    }
    let forms = Forms::new(&parts).reduce(ctx)?;
    let (parts, mut map) = (forms.polynomials(), Vec::new());
    for pair in parts.chunks(2) {
        map.push(&pair[0].to_polynomial(&line, 0).shifted(&[0, 1])? + &pair[1].to_polynomial(&line, 0));
    }

    // The first parameter of a point w is -2 <w, P'> / <w, R>.
    let space = ring(&["x", "y", "z", "a"]);
    let with = |vector: &Vector| {
        let terms = conic.inverse.iter().zip(combine(vector, &conic.gram));
        Polynomial::sum(&space, terms.map(|(f, weight)| f.embed(&space).scale_integer(weight)).collect())
    };
    let (above, below) = ((&with(&radical).shifted(&[0, 0, 0, 1])? - &with(&plain)).scale_integer(2), with(&pole));
    let [b, a, d, c] = forms.parameter.clone();
    let inverse =
        [&above.scale_integer(d) - &below.scale_integer(b), &below.scale_integer(a) - &above.scale_integer(c)];
    let common = ratio(1.into(), content(inverse.iter().flat_map(|f| f.fractions().0)));
    let inverse = [inverse[0].scale(&common)?, inverse[1].scale(&common)?];
    Ok((forms.length(), BirationalMap { map: from_fn(|v| map[v].clone()), inverse, radicand: Some(radicand) }))
}
