//! Curves near one point: Taylor expansion and blowing up, over any algebra.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigInt;
use num_traits::One;

use super::form::{Exponents, others};
use crate::poly::algebraic::Algebra;
use crate::{Context, Result};

/// The non-zero terms of a series in local coordinates u and v, keyed by total degree and then by the power of v.
pub(super) type Germ<E> = BTreeMap<(u32, u32), E>;

fn accumulate<A: Algebra>(algebra: &A, germ: &mut Germ<A::Value>, key: (u32, u32), value: A::Value) {
    match germ.entry(key) {
        Entry::Vacant(entry) if !algebra.is_zero(&value) => drop(entry.insert(value)),
        Entry::Vacant(_) => {}
        Entry::Occupied(mut entry) => {
            algebra.add_to(entry.get_mut(), &value);
            if algebra.is_zero(entry.get()) {
                entry.remove();
            }
        }
    }
}

/// The binomial expansions of the powers of c + w, for one element c.
pub(super) struct Shift<'a, A: Algebra> {
    algebra: &'a A,
    /// The powers of c that have been needed, from the 0th.
    powers: Vec<A::Value>,
}

impl<'a, A: Algebra> Shift<'a, A> {
    pub(super) fn new(algebra: &'a A, offset: A::Value) -> Self {
        Self { algebra, powers: vec![algebra.integer(&BigInt::one()), offset] }
    }

    /// The terms of (c + w)^`exponent` of degree below `limit`.
    fn expand(&mut self, exponent: u32, limit: u32, ctx: &Context) -> Result<Vec<(u32, A::Value)>> {
        if self.algebra.is_zero(&self.powers[1]) {
            return Ok((exponent < limit).then(|| (exponent, self.powers[0].clone())).into_iter().collect());
        }
        while self.powers.len() <= exponent as usize {
            self.powers.push(self.algebra.counted_mul(&self.powers[self.powers.len() - 1], &self.powers[1], ctx)?);
        }
        let (mut binomial, mut terms) = (BigInt::one(), Vec::new());
        for power in 0..limit.min(exponent + 1) {
            terms.push((power, self.algebra.scale(&self.powers[(exponent - power) as usize], &binomial)));
            binomial = binomial * (exponent - power) / (power + 1);
        }
        Ok(terms)
    }
}

/// Expands forms at a point whose coordinate number `chart` is 1.
pub(super) struct Taylor<'a, A: Algebra> {
    chart: usize,
    shifts: [Shift<'a, A>; 2],
}

impl<'a, A: Algebra> Taylor<'a, A> {
    pub(super) fn new(algebra: &'a A, chart: usize, centre: [A::Value; 2]) -> Self {
        Self { chart, shifts: centre.map(|offset| Shift::new(algebra, offset)) }
    }

    /// The terms of degree below `precision` of the sum of the given terms.
    pub(super) fn expand<'t>(
        &mut self,
        terms: impl IntoIterator<Item = (Exponents, &'t BigInt)>,
        precision: u32,
        ctx: &Context,
    ) -> Result<Germ<A::Value>> {
        let (algebra, [first, second]) = (self.shifts[0].algebra, others(self.chart));
        // Terms with one power of the second variable are added first, which takes no product in the algebra.
        let mut rows: BTreeMap<u32, Germ<A::Value>> = BTreeMap::new();
        for (exponents, coefficient) in terms {
            ctx.check()?;
            let row = rows.entry(exponents[second]).or_default();
            for (i, value) in self.shifts[0].expand(exponents[first], precision, ctx)? {
                accumulate(algebra, row, (i, 0), algebra.scale(&value, coefficient));
            }
        }
        let mut germ = Germ::new();
        for (exponent, row) in rows {
            for (j, factor) in self.shifts[1].expand(exponent, precision, ctx)? {
                for (&(i, _), value) in row.range(..(precision - j, 0)) {
                    accumulate(algebra, &mut germ, (i + j, j), algebra.counted_mul(value, &factor, ctx)?);
                }
            }
        }
        Ok(germ)
    }
}

/// The transform of the terms of degree at least `order`, divided by that power of the exceptional line, below degree
/// `precision`. The new origin is the direction v = c u for the offset c of `slope`, or without one the direction u = 0.
pub(super) fn blow_up<A: Algebra>(
    germ: &Germ<A::Value>,
    order: u32,
    mut slope: Option<&mut Shift<A>>,
    precision: u32,
    ctx: &Context,
) -> Result<Germ<A::Value>> {
    let mut image = Germ::new();
    for (&(degree, j), value) in germ.range((order, 0)..(order + precision, 0)) {
        let level = degree - order;
        if let Some(shift) = &mut slope {
            for (power, factor) in shift.expand(j, precision - level, ctx)? {
                accumulate(
                    shift.algebra,
                    &mut image,
                    (level + power, power),
                    shift.algebra.counted_mul(value, &factor, ctx)?,
                );
            }
        } else if level + degree - j < precision {
            image.insert((level + degree - j, level), value.clone());
        }
    }
    Ok(image)
}

/// The germ over a larger field, in which the generator of its own field is `generator`, if that is given.
pub(super) fn extend<A: Algebra>(
    algebra: &A,
    germ: &Germ<A::Value>,
    generator: Option<&A::Value>,
    ctx: &Context,
) -> Result<Germ<A::Value>> {
    let Some(generator) = generator else { return Ok(germ.clone()) };
    germ.iter().map(|(&key, value)| Ok((key, algebra.embed(value, generator, ctx)?))).collect()
}
