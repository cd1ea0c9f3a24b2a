//! One real root: narrowing its interval, and enclosing the values of rational functions at it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::horner::{Evaluator, Point};
use crate::number::ratio;
use crate::{Context, Result};

/// The ends of a closed interval.
pub(crate) type Interval = (BigRational, BigRational);

/// A simple real root of a polynomial f, which the methods take as their first argument.
#[derive(Clone)]
pub(crate) struct Root(State);

#[derive(Clone)]
enum State {
    Exact(BigRational),
    /// The only root in an open interval without 0, and whether f is positive before it.
    Isolated(BigRational, BigRational, bool),
    Bracketed(Bracket),
}

/// An interval without 0 from `ends[0]` to `ends[1]`, over 2^`scale`, at whose ends f has opposite signs.
#[derive(Clone)]
struct Bracket {
    ends: [BigInt; 2],
    scale: u64,
    /// Approximate values of f at the ends, each with the logarithm of its unit.
    values: [(BigInt, i64); 2],
    /// How many bits the next step tries to gain.
    stride: u64,
}

impl Bracket {
    fn point(&self, end: usize) -> Point<'_> {
        Point { mantissa: &self.ends[end], scale: self.scale }
    }

    /// An upper bound on the logarithm of the width.
    fn log_width(&self) -> i64 {
        (&self.ends[1] - &self.ends[0]).bits() as i64 - self.scale as i64
    }

    /// About the logarithm of the change of f.
    fn log_change(&self) -> i64 {
        self.values.iter().map(|(value, unit)| value.bits() as i64 + unit).max().unwrap_or(0)
    }

    /// Tries to gain `gain` bits around the zero of the secant, with values good for `next` more. The interval
    /// shrinks in any case. Returns the root if it is met.
    ///
    /// Abbott, "Quadratic interval refinement for real roots".
    fn step(&mut self, f: &Evaluator, gain: u64, next: u64, ctx: &Context) -> Result<Option<BigRational>> {
        let common = self.values[0].1.min(self.values[1].1);
        let [before, after] = self.values.each_ref().map(|(value, unit)| value.abs() << (unit - common));
        let width = &self.ends[1] - &self.ends[0];
        let cell = (((&before << (gain + 1)) / (before + after) + 1u32) >> 1u32)
            .clamp(BigInt::one(), (BigInt::one() << gain) - 1);
        let unit = self.log_change() - (gain + next) as i64 - f.guard() - 12;
        self.ends.iter_mut().for_each(|end| *end <<= gain);
        self.scale += gain;
        let mut mantissa = &self.ends[0] + cell * &width;
        for _ in 0..2 {
            let point = Point { mantissa: &mantissa, scale: self.scale };
            let Some(value) = f.signed_value(point, unit, ctx)? else { return Ok(Some(point.rational())) };
            let end = usize::from(value.0.sign() != self.values[0].0.sign());
            let neighbour = if end == 0 { &mantissa + &width } else { &mantissa - &width };
            (self.ends[end], self.values[end]) = (std::mem::replace(&mut mantissa, neighbour), value);
            if &self.ends[1] - &self.ends[0] == width {
                self.stride = self.stride.max(2 * gain);
                return Ok(None);
            }
        }
        self.stride = (gain / 2).max(1);
        Ok(None)
    }

    /// The value of `g` at the root in units of 2^`unit`, wrong by less than 2^(guard + 1), provided that
    /// [`Bracket::log_slope`] times the width is at most one unit.
    fn value(&self, g: &Evaluator, unit: i64, ctx: &Context) -> Result<[BigInt; 2]> {
        let (value, error) = (g.value(self.point(0), unit, ctx)?, BigInt::from(2) << g.guard());
        Ok([&value - &error, value + error])
    }

    /// An upper bound on the logarithm of the derivative of `g` in the interval.
    fn log_slope(&self, g: &Evaluator) -> i64 {
        let log = self.point(0).log().max(self.point(1).log());
        g.largest_term(log) - log.floor() as i64 + 2 * i64::from((g.exact().degree() + 1).ilog2() + 1)
    }
}

/// Dyadic ends just inside an open interval that has one root, or that root if it is met.
fn bracket(f: &Evaluator, low: &BigRational, high: &BigRational, positive: bool, ctx: &Context) -> Result<State> {
    let width = high - low;
    let (mut margin, base) = (12, (width.denom().bits() + 1).saturating_sub(width.numer().bits()));
    loop {
        let scale = base + margin;
        let ends =
            [(low.numer() << scale).div_floor(low.denom()) + 1, (high.numer() << scale).div_ceil(high.denom()) - 1];
        let (mut values, mut unit) = (Vec::new(), i64::MAX);
        for mantissa in &ends {
            let point = Point { mantissa, scale };
            let value = f.signed_value(point, unit.min(f.largest_term(point.log()) - 128), ctx)?;
            let Some(value) = value else { return Ok(State::Exact(point.rational())) };
            unit = value.1;
            values.push(value);
        }
        if let Ok(values @ [(_, _), (_, _)]) = <[_; 2]>::try_from(values)
            && values.each_ref().map(|(value, _)| value.is_positive()) == [positive, !positive]
        {
            return Ok(State::Bracketed(Bracket { ends, scale, values, stride: 2 }));
        }
        margin *= 2;
    }
}

impl Root {
    /// The only root between `low` and `high`, before which f is `positive` or not; or the root that is both.
    pub(super) fn between(low: BigRational, high: BigRational, positive: bool) -> Self {
        Self(if low == high { State::Exact(low) } else { State::Isolated(low, high, positive) })
    }

    /// Makes the interval dyadic and at most 2^`log_width` wide, unless the root is found exactly.
    fn narrow(&mut self, f: &Evaluator, log_width: i64, ctx: &Context) -> Result<()> {
        loop {
            match &mut self.0 {
                State::Isolated(low, high, positive) => self.0 = bracket(f, low, high, *positive, ctx)?,
                State::Bracketed(bracket) if bracket.log_width() > log_width => {
                    // The gains double up to the last one, which ends at the goal.
                    let missing = bracket.log_width().abs_diff(log_width);
                    let gain = bracket.stride.min(missing);
                    let next = (2 * gain).min((missing - gain).max(64));
                    if let Some(root) = bracket.step(f, gain, next, ctx)? {
                        self.0 = State::Exact(root);
                    }
                    if let State::Bracketed(bracket) = &mut self.0 {
                        bracket.stride = bracket.stride.min(next);
                    }
                }
                _ => return Ok(()),
            }
        }
    }

    /// Whether this is a root of `factor`, which divides f.
    pub(crate) fn is_root_of(&mut self, f: &Evaluator, factor: &Evaluator, ctx: &Context) -> Result<bool> {
        self.narrow(f, i64::MAX, ctx)?;
        match &self.0 {
            State::Bracketed(bracket) => Ok(factor.sign(bracket.point(0), ctx)? != factor.sign(bracket.point(1), ctx)?),
            State::Exact(root) | State::Isolated(root, ..) => Ok(factor.vanishes_at(root)),
        }
    }

    /// For each g and positive d in `numerators`, an interval at most 2^-`precision` wide that holds g / (d f') at
    /// the root. `derivative` is f'.
    pub(crate) fn enclose(
        &mut self,
        f: &Evaluator,
        derivative: &Evaluator,
        numerators: &[(Evaluator, BigInt)],
        precision: u64,
        ctx: &Context,
    ) -> Result<Vec<Interval>> {
        self.narrow(f, i64::MAX, ctx)?;
        if let State::Bracketed(bracket) = &self.0 {
            self.narrow(f, bracket.log_width() - 8, ctx)?;
        }
        let mut margin = derivative.guard() + 32;
        while let State::Bracketed(bracket) = &self.0 {
            let unit = bracket.log_change() - bracket.log_width() - precision as i64 - margin;
            let room = |(g, d): &(Evaluator, BigInt)| unit + d.bits() as i64 - 1 - bracket.log_slope(g);
            self.narrow(f, numerators.iter().map(room).fold(unit - bracket.log_slope(derivative), i64::min), ctx)?;
            let State::Bracketed(bracket) = &self.0 else { break };
            let below = bracket.value(derivative, unit, ctx)?;
            let sides = numerators.iter().map(|(g, d)| {
                if g.exact().is_zero() {
                    return Ok(Some((BigRational::zero(), BigRational::zero())));
                }
                let above = bracket.value(g, unit + d.bits() as i64 - 1, ctx)?.map(|end| end << (d.bits() - 1));
                Ok(quotient(&above, &below.each_ref().map(|end| end * d), precision))
            });
            if let Some(sides) = sides.collect::<Result<Option<_>>>()? {
                return Ok(sides);
            }
            margin *= 2;
        }
        let State::Exact(root) = &self.0 else { unreachable!("a narrowed root is bracketed or exact") };
        let below = derivative.exact().evaluate(root);
        let exact = |(g, d): &(Evaluator, BigInt)| {
            ctx.check()?;
            let above = g.exact().evaluate(root);
            let value = ratio(above.numer() * below.denom(), above.denom() * below.numer() * d);
            Ok((value.clone(), value))
        };
        numerators.iter().map(exact).collect()
    }
}

/// A dyadic interval at most 2^-`precision` wide that holds all quotients from two intervals, if they are that close.
fn quotient(above: &[BigInt; 2], below: &[BigInt; 2], precision: u64) -> Option<Interval> {
    if below[0].sign() != below[1].sign() {
        return None;
    }
    let scale = precision + 2;
    let corners: Vec<BigInt> =
        above.iter().flat_map(|a| below.iter().map(move |b| (a << scale).div_floor(b))).collect();
    let (low, high) = (corners.iter().min()?, corners.iter().max()? + 1);
    let rational = |mantissa| Point { mantissa, scale }.rational();
    (&high - low <= BigInt::from(4)).then(|| (rational(low), rational(&high)))
}
