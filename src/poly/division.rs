//! Division with remainder under a global order, exact and without fractions.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::accumulator::Accumulator;
use super::scalars::{Numerators, with_scalars};
use super::{Heap, Polynomial, Ring, monomial};
use crate::context::Tally;
use crate::poly::Arrange;
use crate::{Context, Error, Result};

/// What a division should record, and when it may stop.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Remainder,
    Quotients,
    /// The quotients if the remainder is zero. It stops at the first term of a remainder.
    Exact,
}

/// A set of monomials.
type Region<'a> = &'a dyn Fn(&[u32]) -> bool;

/// Where divisors are looked for.
#[derive(Clone, Copy)]
enum Lookup<'a> {
    All,
    /// Only for the terms in a region.
    Within(Region<'a>),
    /// Only among those of a term's component, as they are sorted by their leading components.
    ByComponent(usize),
}

impl Polynomial {
    /// The remainder on left division by `divisors`, none of whose leading monomials divides a term of it.
    /// The first divisor that fits is used, and zeros are passed over. The order is global.
    pub(crate) fn remainder(&self, divisors: &[Self], ctx: &Context) -> Result<Self> {
        Ok(divide(self, divisors, Goal::Remainder, Lookup::All, ctx)?.1)
    }

    /// As [`Polynomial::remainder`], for non-zero vectors in ascending order of their leading components.
    pub(crate) fn remainder_by_component(&self, divisors: &[Self], ctx: &Context) -> Result<Self> {
        let lookup = self.ring().component().map_or(Lookup::All, Lookup::ByComponent);
        Ok(divide(self, divisors, Goal::Remainder, lookup, ctx)?.1)
    }

    /// The quotients q and the remainder r with `self` = q1 g1 + ... + qk gk + r, as for [`Polynomial::remainder`].
    pub(crate) fn divide_global(&self, divisors: &[Self], ctx: &Context) -> Result<Division> {
        divide(self, divisors, Goal::Quotients, Lookup::All, ctx)
    }

    /// As [`Polynomial::divide_global`], but terms outside `region` pass into the remainder as they are. The order
    /// may be any under which `region` is well-ordered.
    pub(crate) fn divide_where(&self, divisors: &[Self], region: Region, ctx: &Context) -> Result<Division> {
        divide(self, divisors, Goal::Quotients, Lookup::Within(region), ctx)
    }

    /// The part inside `region` of the remainder of [`Polynomial::divide_where`].
    pub(crate) fn remainder_within(&self, divisors: &[Self], region: Region, ctx: &Context) -> Result<Self> {
        Ok(divide(self, divisors, Goal::Remainder, Lookup::Within(region), ctx)?.1)
    }

    /// The q with `self` = q `divisor`, if there is one. The order is global.
    pub(crate) fn exact_quotient(&self, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        let (mut quotients, rest) = divide(self, std::slice::from_ref(divisor), Goal::Exact, Lookup::All, ctx)?;
        Ok(quotients.pop().filter(|_| rest.is_zero()))
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub(crate) fn cofactor(&self, divisor: &Self, ctx: &Context) -> Result<Self> {
        if *divisor == Self::one(self.ring()) {
            return Ok(self.clone());
        }
        self.exact_quotient(divisor, ctx)?
            .ok_or_else(|| Error::internal("a division that must be exact left a remainder"))
    }

    /// Of non-zero polynomials, a shortest one for each minimal leading monomial, by ascending degree of that.
    pub(crate) fn with_minimal_leads(mut all: Vec<Self>, ctx: &Context) -> Result<Vec<Self>> {
        all.arrange_by_key(|g| (monomial::degree(g.exponents(0)), g.term_count()));
        let mut minimal: Vec<Self> = Vec::new();
        for g in all {
            ctx.spend(10 * minimal.len())?;
            if !minimal.iter().any(|kept| g.ring().divides(kept.exponents(0), g.exponents(0))) {
                minimal.push(g);
            }
        }
        Ok(minimal)
    }
}

/// Terms found so far. Each is stored as it was when found, with the number of rescalings made by then.
struct Found<V> {
    exponents: Vec<u32>,
    values: Vec<(V, usize)>,
    tally: Tally,
}

impl<V> Found<V> {
    fn new() -> Self {
        Self { exponents: Vec::new(), values: Vec::new(), tally: Tally::new(0) }
    }

    fn push(&mut self, exponents: &[u32], value: V, rescalings: usize) {
        self.exponents.extend_from_slice(exponents);
        self.values.push((value, rescalings));
        if 4 * self.exponents.capacity() > self.tally.bytes() {
            self.tally = Tally::new(4 * self.exponents.capacity());
        }
    }

    /// The polynomial, after each term has caught up on the rescalings that it missed.
    fn finish<S>(self, scalars: S, ring: &Ring, scales: &[V], denominator: &BigInt, ctx: &Context) -> Result<Polynomial>
    where
        S: Numerators<Value = V>,
    {
        let (mut missed, mut applied) = (scalars.integer(&BigInt::one()), scales.len());
        let mut values = Vec::with_capacity(self.values.len());
        for (value, rescalings) in self.values.into_iter().rev() {
            missed = scales[rescalings..applied].iter().fold(missed, |product, scale| scalars.mul(&product, scale));
            applied = rescalings;
            values.push(if rescalings == scales.len() { value } else { scalars.mul(&value, &missed) });
            ctx.check()?;
        }
        values.reverse();
        Ok(Polynomial::collect(scalars, ring, self.exponents, values, denominator.clone()))
    }
}

/// The quotients and the remainder.
type Division = (Vec<Polynomial>, Polynomial);

fn divide(f: &Polynomial, divisors: &[Polynomial], goal: Goal, lookup: Lookup, ctx: &Context) -> Result<Division> {
    with_scalars!(f.ring(), |scalars, _| divide_over(scalars, f, divisors, goal, lookup, ctx))
}

fn divide_over<S: Numerators>(
    scalars: S,
    f: &Polynomial,
    divisors: &[Polynomial],
    goal: Goal,
    lookup: Lookup,
    ctx: &Context,
) -> Result<Division> {
    let ring = f.ring();
    let region = if let Lookup::Within(region) = lookup { Some(region) } else { None };
    let (values, mut denominator) = scalars.split(f.coefficients());
    let mut rest = Accumulator::new(scalars, ring, ctx)?;
    f.monomials().zip(values).try_for_each(|(exponents, value)| rest.add_term(exponents, value.clone()))?;
    // Descending terms are a heap already.
    let mut pending = Heap((0..values.len() as u32).collect());
    let (mut remainder, mut scales) = (Found::new(), Vec::new());
    ctx.afford(if goal == Goal::Remainder { 0 } else { 400 * divisors.len() })?;
    let mut quotients: Vec<_> = divisors.iter().take_while(|_| goal != Goal::Remainder).map(|_| Found::new()).collect();
    let mut commuted: HashMap<(usize, Vec<u32>), Polynomial> = HashMap::new();

    while let Some(id) = pending.pop(|&a, &b| ring.order().compare(rest.table.get(a), rest.table.get(b)).is_gt()) {
        let (lead, value) = (rest.table.get(id), std::mem::take(&mut rest.values[id as usize]));
        let inside = region.is_none_or(|region| region(lead));
        if value.is_zero() || !inside && goal == Goal::Remainder {
            continue;
        }
        let fits = |g: &Polynomial| g.leading_monomial().is_some_and(|own| ring.divides(own, lead));
        let mut candidates = match lookup {
            _ if !inside => 0..0,
            Lookup::ByComponent(slot) if divisors.last().is_none_or(|g| g.exponents(0)[slot] < lead[slot]) => 0..0,
            Lookup::ByComponent(slot) => {
                let first = divisors.partition_point(|g| g.exponents(0)[slot] < lead[slot]);
                first..first + divisors[first..].iter().take_while(|g| g.exponents(0)[slot] == lead[slot]).count()
            }
            _ => 0..divisors.len(),
        };
        let first = candidates.start;
        let found = candidates.find(|&index| fits(&divisors[index]));
        if candidates.start - first > 200 {
            ctx.spend(4 * (candidates.start - first))?;
        }
        let Some(index) = found else {
            remainder.push(lead, value, scales.len());
            if goal == Goal::Exact {
                break;
            }
            rest.spend(0)?;
            continue;
        };
        let multiplier = monomial::quotient(lead, divisors[index].exponents(0));
        let (shift, powers) = ring.split_multiplier(&multiplier);
        let g = match commuted.entry((index, powers)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let product = divisors[index].commuted(&place.key().1, ctx)?;
                place.insert(product)
            }
        };
        let (g_values, g_denominator) = scalars.split(g.coefficients());
        let (scale, factor) = scalars.cancel(&value, &g_values[0]);
        if !scale.is_one() {
            denominator *= &scale;
            let scale = scalars.integer(&scale);
            for &other in &pending.0 {
                rest.values[other as usize] = scalars.mul(&rest.values[other as usize], &scale);
                rest.spend(scalars.words(&rest.values[other as usize]))?;
            }
            scales.push(scale);
        }
        if let Some(quotient) = quotients.get_mut(index) {
            quotient.push(&multiplier, scalars.mul(&factor, scalars.integer(&-g_denominator)), scales.len());
        }
        let known = rest.table.len();
        rest.add_multiple(&factor, &shift, g)?;
        rest.values[id as usize] = S::Value::default();
        for new in known as u32..rest.table.len() as u32 {
            if goal != Goal::Remainder || region.is_none_or(|region| region(rest.table.get(new))) {
                pending.push(new, |&a, &b| ring.order().compare(rest.table.get(a), rest.table.get(b)).is_gt());
            }
        }
    }
    ctx.spend(500)?;
    let finish = |found: Found<S::Value>| found.finish(scalars, ring, &scales, &denominator, ctx);
    Ok((quotients.into_iter().map(finish).collect::<Result<_>>()?, finish(remainder)?))
}
