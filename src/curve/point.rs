//! Small rational points of conics and other curves of genus 0.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::vectors::{Vector, make_primitive};
use crate::poly::univariate::IntPoly;
use crate::{Answer, Context, Curve, Polynomial, Result};

/// The parameters p/q with p and q up to this size are all tried, and the smallest point is kept. Their number grows
/// with the square, and larger parameters seldom give a smaller point.
const HEIGHT: i64 = 3;

/// The point of the parameter p/q, with coprime coordinates of which the last that is not 0 is positive.
fn point_at(map: &[IntPoly], degree: u32, p: i64, q: i64) -> Vector {
    let term =
        |(value, power): (&BigInt, u32)| value * BigInt::from(p).pow(power) * BigInt::from(q).pow(degree - power);
    let mut point: Vector = [0, 1, 2].map(|v| map[v].coefficients().iter().zip(0..).map(term).sum());
    make_primitive(&mut point);
    if point.iter().rfind(|value| !value.is_zero()).is_some_and(Signed::is_negative) {
        point.map(|value| -value)
    } else {
        point
    }
}

fn size(point: &Vector) -> (Option<BigInt>, usize) {
    (point.iter().map(BigInt::abs).max(), point.iter().filter(|value| value.is_negative()).count())
}

impl Curve {
    /// A small smooth rational point of a curve of genus 0, such as a conic, or `None` with proof that there is none.
    /// It has coprime projective coordinates, and on an affine curve it is not at infinity. The errors are those of
    /// [`Curve::parametrize`].
    pub fn rational_point(&self, ctx: &Context) -> Result<Answer<Option<[BigInt; 3]>>> {
        let is_affine = self.equation().ring().variable_count() == 2;
        ctx.call(&self.form, |ctx| {
            // The parametrization is reduced, so the small points have small parameters.
            let Some(map) = self.parametrize(ctx)?.value.over_integers(ctx)? else { return Ok(None) };
            let (mut best, mut height) = (None, 0);
            while height < HEIGHT || best.is_none() {
                height += 1;
                for (p, q) in (-height..=height).flat_map(|other| [(other, height), (height, other)]) {
                    ctx.check()?;
                    let point = point_at(&map, self.degree(), p, q);
                    let is_better = best.as_ref().is_none_or(|best| size(&point) < size(best));
                    if is_better && !(is_affine && point[2].is_zero()) && self.is_smooth_at(&point, ctx)? {
                        best = Some(point);
                    }
                }
            }
            Ok(best)
        })
    }

    fn is_smooth_at(&self, point: &Vector, ctx: &Context) -> Result<bool> {
        let values = point.each_ref().map(|value| Polynomial::integer(self.form.ring(), value.clone()));
        (0..3).try_fold(false, |found, v| Ok(found || !self.form.derivative(v)?.substitute(&values, ctx)?.is_zero()))
    }
}
