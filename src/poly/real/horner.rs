//! Values of a polynomial at dyadic points, with only as many digits as the wanted accuracy needs.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::number::{PrimeField, from_limbs};
use crate::poly::univariate::IntPoly;
use crate::{Context, Result};

/// The number `mantissa` / 2^`scale`, which is not 0.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub mantissa: &'a BigInt,
    pub scale: u64,
}

impl Point<'_> {
    /// The binary logarithm of the absolute value.
    pub(super) fn log(self) -> f64 {
        let excess = self.mantissa.bits().saturating_sub(64);
        let top = (self.mantissa.magnitude() >> excess).to_f64().expect("a word has a float");
        top.log2() + (excess as f64 - self.scale as f64)
    }

    pub(super) fn rational(self) -> BigRational {
        let twos = self.mantissa.trailing_zeros().unwrap_or(self.scale).min(self.scale);
        BigRational::new_raw(self.mantissa >> twos, BigInt::from(1) << (self.scale - twos))
    }
}

/// A polynomial over Z, prepared for evaluation.
pub(crate) struct Evaluator {
    exact: IntPoly,
    limbs: Vec<Vec<u64>>,
}

impl Evaluator {
    pub(crate) fn new(f: &IntPoly) -> Self {
        Self { exact: f.clone(), limbs: f.coefficients().iter().map(|c| c.magnitude().to_u64_digits()).collect() }
    }

    pub(super) fn exact(&self) -> &IntPoly {
        &self.exact
    }

    /// Whether the value at a rational point is exactly 0. One prime settles most cases.
    pub(super) fn vanishes_at(&self, point: &BigRational) -> bool {
        let field = PrimeField::new((1 << 61) - 1);
        let image = field.reduce_rational(point).map_or(0, |point| self.exact.image(field).evaluate(point));
        image == 0 && self.exact.evaluate(point).is_zero()
    }

    /// An upper bound on the logarithm of each term, where that of the variable is at most `log`.
    pub(super) fn largest_term(&self, log: f64) -> i64 {
        let terms = self.exact.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        terms.map(|(power, c)| c.bits() as i64 + (power as f64 * log) as i64 + 2).max().unwrap_or(0)
    }

    /// The error of [`Evaluator::value`] is below 2 to this power.
    pub(super) fn guard(&self) -> i64 {
        i64::from((self.limbs.len() + 1).ilog2()) + 4
    }

    /// The value in units of 2^`unit`, by Horner's rule. The partial sum that the k-th power of the point will
    /// multiply is cut off at the unit over that power, so each step adds an error of a few units.
    pub(super) fn value(&self, point: Point, unit: i64, ctx: &Context) -> Result<BigInt> {
        let (log, places) = (point.log(), point.scale.div_ceil(64));
        let factor = (point.mantissa.magnitude() << (64 * places - point.scale)).to_u64_digits();
        let reversed: Vec<u64> = factor.into_iter().rev().collect();
        let lowest = |power: usize| ((unit as f64 - power as f64 * log) / 64.0).floor() as isize;
        let (mut sum, mut product, mut negative, mut work) = (Vec::new(), Vec::new(), false, 0);
        for (power, (limbs, exact)) in self.limbs.iter().zip(self.exact.coefficients()).enumerate().rev() {
            let low = lowest(power);
            high_product(&sum, &reversed, low + places as isize - lowest(power + 1), &mut product);
            std::mem::swap(&mut sum, &mut product);
            negative ^= point.mantissa.is_negative();
            if let Some(limbs) = limbs.get(low.max(0) as usize..).filter(|limbs| !limbs.is_empty()) {
                negative ^= accumulate(&mut sum, limbs, (-low).max(0) as usize, negative != exact.is_negative());
            }
            work += 10 + sum.len() * reversed.len() / 2;
            if work > 100_000 || power == 0 {
                ctx.spend(std::mem::take(&mut work))?;
            }
        }
        let magnitude = from_limbs(&sum) >> (unit - 64 * lowest(0) as i64);
        Ok(if negative { -magnitude } else { magnitude })
    }

    /// The value with a certain sign, and its unit, which is `unit` if that suffices. `None` at a root.
    pub(super) fn signed_value(&self, point: Point, mut unit: i64, ctx: &Context) -> Result<Option<(BigInt, i64)>> {
        for attempt in 0.. {
            let value = self.value(point, unit, ctx)?;
            if value.bits() as i64 > self.guard() + 3 {
                return Ok(Some((value, unit)));
            }
            if attempt == 2 && self.vanishes_at(&point.rational()) {
                break;
            }
            unit -= 128 << attempt;
        }
        Ok(None)
    }

    pub(super) fn sign(&self, point: Point, ctx: &Context) -> Result<Sign> {
        let value = self.signed_value(point, self.largest_term(point.log()) - 128, ctx)?;
        Ok(value.map_or(Sign::NoSign, |(value, _)| value.sign()))
    }
}

/// The product without its lowest `dropped` limbs, too small by at most 2. The second factor starts with its top limb.
fn high_product(a: &[u64], reversed: &[u64], dropped: isize, product: &mut Vec<u64>) {
    product.clear();
    if a.is_empty() {
        return;
    }
    product.resize((-dropped).max(0) as usize, 0);
    let (dropped, length, mut carry) = (dropped.max(0) as usize, reversed.len(), 0u128);
    for column in dropped.saturating_sub(2)..a.len() + length {
        let (from_a, from_b) = ((column + 1).saturating_sub(length), (length - 1).saturating_sub(column));
        let (mut low, mut high) = (carry, 0u64);
        for (&x, &y) in a[from_a..].iter().zip(&reversed[from_b..]) {
            let (total, overflow) = low.overflowing_add(u128::from(x).wrapping_mul(y.into()));
            (low, high) = (total, high.wrapping_add(overflow.into()));
        }
        carry = u128::from(high) << 64 | low >> 64;
        if column >= dropped {
            product.push(low as u64);
        }
    }
    while product.last() == Some(&0) {
        product.pop();
    }
}

/// Adds or subtracts `limbs`, moved up by `start` places. The sum is kept positive; true says that it was negated.
fn accumulate(sum: &mut Vec<u64>, limbs: &[u64], start: usize, subtract: bool) -> bool {
    sum.resize(sum.len().max(start + limbs.len()), 0);
    let (mask, mut carry) = (if subtract { u64::MAX } else { 0 }, u128::from(subtract));
    for (target, &limb) in sum[start..].iter_mut().zip(limbs.iter().chain(std::iter::repeat(&0))) {
        let total = carry.wrapping_add((*target).into()).wrapping_add((limb ^ mask).into());
        (*target, carry) = (total as u64, total >> 64);
    }
    match (subtract, carry) {
        (false, 1) => sum.push(1),
        (true, 0) => {
            let mut increment = true;
            sum.iter_mut().for_each(|limb| (*limb, increment) = (!*limb).overflowing_add(increment.into()));
            return true;
        }
        _ => {}
    }
    false
}
