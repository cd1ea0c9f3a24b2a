//! Pictures of the real part of a curve.
//!
//! Between two critical values of x, the real roots in y are branches that keep their order. They are isolated
//! exactly on sample lines and joined in that order, so no component is lost and no two are confused.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::form::{columns, critical_values, degree, restrict};
use crate::number::to_common_denominator;
use crate::poly::Arrange;
use crate::poly::real::{Evaluator, real_roots};
use crate::poly::univariate::IntPoly;
use crate::text::svg::{Plot, Point};
use crate::{Context, Curve, Error, Polynomial, Result};

const CURVE_COLOUR: &str = "#1f5fa8";
const POINT_COLOUR: &str = "#c8321e";
/// The longest stroke, as a share of the window.
const STROKE: f64 = 1.0 / 120.0;
/// How near a sample comes to a critical value, as a share of the window.
const APPROACH: f64 = 1e-13;
/// Titles above this length are left out.
const TITLE_LENGTH: usize = 70;

/// For each real root of a squarefree polynomial, ascending, the values there of the given polynomials over its
/// derivative.
fn at_real_roots(f: &IntPoly, numerators: &[IntPoly], ctx: &Context) -> Result<Vec<Vec<BigRational>>> {
    let (precision, derivative, f) = (80 + f.bits(), Evaluator::new(&f.derivative()), Evaluator::new(f));
    let numerators: Vec<_> = numerators.iter().map(|g| (Evaluator::new(g), BigInt::one())).collect();
    let enclosures =
        real_roots(&f, ctx)?.into_iter().map(|mut root| root.enclose(&f, &derivative, &numerators, precision, ctx));
    enclosures.map(|values| Ok(values?.into_iter().map(|(low, _)| low).collect())).collect()
}

/// The distinct real roots, ascending; none for 0.
fn roots(f: &IntPoly, ctx: &Context) -> Result<Vec<f64>> {
    if f.degree() == 0 {
        return Ok(Vec::new());
    }
    let f = f.squarefree_part(ctx)?;
    let numerator = f.derivative().mul(&IntPoly::new(vec![BigInt::zero(), BigInt::one()]), ctx)?;
    let mut roots: Vec<f64> =
        at_real_roots(&f, &[numerator], ctx)?.iter().filter_map(|values| values[0].to_f64()).collect();
    roots.arrange_by(f64::total_cmp);
    Ok(roots)
}

/// The curve as seen by vertical lines.
struct Sweep {
    columns: Vec<IntPoly>,
    /// The vertical lines that belong to the curve.
    lines: Vec<f64>,
    /// The values of x at which branches meet or escape, the lines among them.
    critical: Vec<f64>,
}

impl Sweep {
    fn new(form: &Polynomial, ctx: &Context) -> Result<Self> {
        let columns = columns(form);
        let lines = columns.iter().try_fold(IntPoly::default(), |common, column| common.gcd(column, ctx))?;
        let critical = if columns.len() > 1 { critical_values(&columns, ctx)? } else { lines.clone() };
        Ok(Self { columns, lines: roots(&lines, ctx)?, critical: roots(&critical, ctx)? })
    }

    fn fibre(&self, x: f64, ctx: &Context) -> Result<Vec<f64>> {
        let x = BigRational::from_float(x).unwrap_or_default();
        let values = self.columns.iter().map(|column| ctx.check().map(|()| column.evaluate(&x)));
        roots(&IntPoly::new(to_common_denominator(values.collect::<Result<_>>()?).0), ctx)
    }

    /// The branches between two values of x with no critical one between them, sampled densely where they are steep.
    fn branches(&self, [left, right]: [f64; 2], window: &[f64; 4], ctx: &Context) -> Result<Vec<Vec<Point>>> {
        let (width, height) = (window[1] - window[0], window[3] - window[2]);
        let gap = APPROACH * width.max(left.abs()).max(right.abs());
        if right - left < 4.0 * gap {
            return Ok(Vec::new());
        }
        let count = self.fibre(left.midpoint(right), ctx)?.len();
        let (mut branches, mut last) = (vec![Vec::new(); count], (left + gap, self.fibre(left + gap, ctx)?));
        let mut pending = vec![(right - gap, self.fibre(right - gap, ctx)?)];
        let mut record = |(x, fibre): &(f64, Vec<f64>)| {
            branches
                .iter_mut()
                .zip(fibre)
                .filter(|_| fibre.len() == count)
                .for_each(|(branch, &y)| branch.push((*x, y)));
        };
        record(&last);
        while let Some(next) = pending.pop().filter(|_| count > 0) {
            let visible = |y: &f64| y.clamp(window[2], window[3]);
            let is_steep = last.1.iter().zip(&next.1).any(|(a, b)| (visible(a) - visible(b)).abs() > STROKE * height);
            if next.0 - last.0 > gap && (is_steep || next.0 - last.0 > STROKE * width) {
                let middle = last.0.midpoint(next.0);
                pending.extend([next, (middle, self.fibre(middle, ctx)?)]);
            } else {
                record(&next);
                last = next;
            }
        }
        Ok(branches)
    }
}

/// A window around the critical points, with equal scales unless that would flatten the picture.
fn default_window(form: &Polynomial, sweeps: &[Sweep; 2], ctx: &Context) -> Result<[f64; 4]> {
    // Branches that go to infinity get room to show their direction.
    let horizon = restrict(form, 0, |exponents| exponents[2] == 0);
    let spread = if horizon.degree() == degree(form) && roots(&horizon, ctx)?.is_empty() { 0.6 } else { 1.25 };
    let mut ranges = [(0.0, 0.0); 2];
    for axis in 0..2 {
        let mut marks = sweeps[axis].critical.clone();
        // Without two extremes of its own, an axis takes those of a few sections.
        for &other in sweeps[1 - axis].critical.iter().chain(&[0.0]).filter(|_| sweeps[axis].critical.len() < 2) {
            marks.extend(sweeps[1 - axis].fibre(other, ctx)?);
        }
        let [low, high] = [f64::min, f64::max].map(|extreme| marks.iter().copied().reduce(extreme).unwrap_or(0.0));
        ranges[axis] = (low.midpoint(high), spread * (high - low));
    }
    let largest = Some(ranges[0].1.max(ranges[1].1)).filter(|&reach| reach > 0.0).unwrap_or(2.0);
    let [(x, across), (y, up)] = ranges.map(|(centre, reach)| {
        let is_flat = reach > 0.0 && reach < largest / 8.0;
        (centre, if is_flat { reach } else { largest }.max(centre.abs() * 1e-6))
    });
    Ok([x - across, x + across, y - up, y + up])
}

/// The pieces of a broken line that lie between two heights.
fn clip(points: &[Point], low: f64, high: f64) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2).filter(|pair| pair[0].1.max(pair[1].1) >= low && pair[0].1.min(pair[1].1) <= high) {
        let [start, end] = [(pair[0], pair[1]), (pair[1], pair[0])].map(|((x, y), other)| {
            let inside = y.clamp(low, high);
            let share = (inside - y) / (other.1 - y);
            (if share.is_finite() { x + (other.0 - x) * share } else { x }, inside)
        });
        match pieces.last_mut() {
            Some(piece) if piece.last() == Some(&start) => piece.push(end),
            _ => pieces.push(vec![start, end]),
        }
    }
    pieces
}

impl Curve {
    /// An SVG picture of the real points, with the real singular points marked. A projective curve is drawn where its
    /// last variable is 1. `window` is the least and the largest x, then the least and the largest y; by default it
    /// holds all singular and extreme points. The curve may be reducible, but has no repeated factor.
    pub fn plot(&self, window: Option<[f64; 4]>, ctx: &Context) -> Result<String> {
        let is_valid = |[left, right, low, high]: [f64; 4]| {
            [right - left, high - low].iter().all(|side| side.is_normal() && *side > 0.0)
        };
        if window.is_some_and(|window| !is_valid(window)) {
            return Err(Error::invalid("a window is four finite numbers: the least and the largest x, and then y"));
        }
        let draw = |ctx: &Context| {
            let marks = self.real_singular_points(ctx)?;
            let swapped = self.form.relocate(self.form.ring(), |v| Some([1, 0, 2][v]));
            let sweeps = [Sweep::new(&self.form, ctx)?, Sweep::new(&swapped, ctx)?];
            let window = Some(window.map_or_else(|| default_window(&self.form, &sweeps, ctx), Ok)?)
                .filter(|&window| is_valid(window));
            let window = window.ok_or_else(|| Error::limit("the curve does not fit floating point; give a window"))?;
            let ([left, right, low, high], names) = (window, self.equation().ring().names());
            let title = Some(format!("{} = 0", self.equation())).filter(|title| title.len() <= TITLE_LENGTH);
            let title = title.unwrap_or_else(|| format!("a curve of degree {}", self.degree()));
            let mut plot = Plot::new(&title, (left, low), (right, high));
            plot.axes(&names[0], &names[1], 0.0);
            let is_inside = |x: &&f64| left < **x && **x < right;
            sweeps[0].lines.iter().filter(is_inside).for_each(|&x| plot.line(&[(x, low), (x, high)], CURVE_COLOUR));
            let cuts: Vec<f64> =
                [left].into_iter().chain(sweeps[0].critical.iter().filter(is_inside).copied()).chain([right]).collect();
            for strip in cuts.windows(2) {
                for branch in sweeps[0].branches([strip[0], strip[1]], &window, ctx)? {
                    clip(&branch, low, high).iter().for_each(|piece| plot.line(piece, CURVE_COLOUR));
                }
            }
            let is_visible = |(x, y): &Point| (left..=right).contains(x) && (low..=high).contains(y);
            marks.into_iter().filter(is_visible).for_each(|mark| plot.dot(mark, POINT_COLOUR));
            Ok(plot.finish())
        };
        // A picture claims no proof.
        Ok(ctx.call(&self.form, |ctx| Ok(ctx.guess(draw)?.accept(ctx)))?.value)
    }

    fn real_singular_points(&self, ctx: &Context) -> Result<Vec<Point>> {
        let mut points = Vec::new();
        for class in self.locus(ctx)?.classes.iter().filter(|class| class.chart == 2) {
            let values = at_real_roots(class.field().minimal_polynomial(), &class.coordinates(ctx)?, ctx)?;
            let finite = values.iter().filter(|point| !point[2].is_zero());
            points.extend(
                finite.filter_map(|point| (&point[0] / &point[2]).to_f64().zip((&point[1] / &point[2]).to_f64())),
            );
        }
        Ok(points)
    }
}
