//! Sparse vectors whose entries are functions of parameters on a stratum, kept without fractions.

use std::collections::BTreeMap;

use crate::{Context, Ideal, Order, Polynomial, Result, Stratum};

/// Where an entry stands: in an equation, given by its generator, or in the class itself; and at which monomial.
pub(super) type Place = (Option<usize>, Vec<u32>);

/// A vector up to a factor that vanishes nowhere on the stratum. Its entry at `anchor` is such a factor too.
#[derive(Clone)]
pub(super) struct Combination {
    pub entries: BTreeMap<Place, Polynomial>,
    pub anchor: Place,
}

/// `a` and `b` without their common factor.
pub(super) fn cancelled(a: &Polynomial, b: &Polynomial, ctx: &Context) -> Result<(Polynomial, Polynomial)> {
    let common = if a.is_constant() || b.is_constant() { Polynomial::one(a.ring()) } else { a.gcd(b, ctx)? };
    Ok((a.cofactor(&common, ctx)?, b.cofactor(&common, ctx)?))
}

/// `f`, which is not zero, without the factors that the stratum's description shows to vanish nowhere.
pub(super) fn doubtful_part(f: &Polynomial, stratum: &Stratum, ctx: &Context) -> Result<Polynomial> {
    let ([unit], mut rest) = (stratum.nonzero(), f.clone()) else { return Ok(f.clone()) };
    loop {
        let (next, _) = cancelled(&rest, unit, ctx)?;
        if next.degree() == rest.degree() {
            return Ok(rest);
        }
        rest = next;
    }
}

impl Combination {
    /// The entry that is known not to vanish.
    pub(super) fn unit(&self) -> &Polynomial {
        &self.entries[&self.anchor]
    }

    pub(super) fn multiply(&mut self, factor: &Polynomial, ctx: &Context) -> Result<()> {
        for entry in self.entries.values_mut() {
            *entry = entry.mul(factor, ctx)?;
        }
        Ok(())
    }

    /// Cancels the entry at the anchor of `row`.
    pub(super) fn eliminate(&mut self, row: &Self, stratum: &Stratum, ctx: &Context) -> Result<()> {
        let Some(entry) = self.entries.get(&row.anchor) else { return Ok(()) };
        let (scale, mut factor) = cancelled(row.unit(), entry, ctx)?;
        if scale.is_constant() {
            factor = factor.cofactor(&scale, ctx)?;
        } else {
            self.multiply(&scale, ctx)?;
        }
        for (place, value) in &row.entries {
            let product = factor.mul(value, ctx)?;
            let sum = self.entries.remove(place).map_or_else(|| -&product, |own| &own - &product);
            let sum = if stratum.zero().is_empty() { sum } else { stratum.reduce(&sum, ctx)? };
            if !sum.is_zero() {
                self.entries.insert(place.clone(), sum);
            }
        }
        if scale.is_constant() { Ok(()) } else { self.simplify(stratum, ctx) }
    }

    fn reduce(&mut self, stratum: &Stratum, ctx: &Context) -> Result<()> {
        for entry in self.entries.values_mut().filter(|_| !stratum.zero().is_empty()) {
            *entry = stratum.reduce(entry, ctx)?;
        }
        self.entries.retain(|_, entry| !entry.is_zero());
        Ok(())
    }

    /// Reduces the entries on the stratum, removes their common factor, and makes the anchor's entry monic. On a
    /// finite stratum that entry becomes 1, without which the numbers would grow exponentially.
    pub(super) fn simplify(&mut self, stratum: &Stratum, ctx: &Context) -> Result<()> {
        self.reduce(stratum, ctx)?;
        if let Some(inverse) = inverse(self.unit(), stratum, ctx)? {
            self.multiply(&inverse, ctx)?;
            self.reduce(stratum, ctx)?;
        }
        let mut common = self.unit().clone();
        for entry in self.entries.values() {
            if !common.is_constant() && entry.exact_quotient(&common, ctx)?.is_none() {
                common = common.gcd(entry, ctx)?;
            }
        }
        let common = common.monic().scale(&self.unit().coefficient(0))?;
        for entry in self.entries.values_mut().filter(|_| common != Polynomial::one(stratum.ring())) {
            *entry = entry.cofactor(&common, ctx)?;
        }
        Ok(())
    }

    /// The memory beside the coefficients, which count themselves.
    pub(super) fn key_bytes(&self) -> usize {
        self.entries.len() * (100 + 4 * self.anchor.1.len())
    }
}

/// The inverse of a function without zeros, if it is not constant and the stratum is finite.
fn inverse(f: &Polynomial, stratum: &Stratum, ctx: &Context) -> Result<Option<Polynomial>> {
    let width = stratum.ring().variable_count();
    if f.is_constant() || !crate::ideal::Staircase::of_basis(width, stratum.zero()).is_finite() {
        return Ok(None);
    }
    let last: Vec<i64> = (0..=width).map(|v| i64::from(v == width)).collect();
    let ideal = Ideal::spanned_by(stratum.ring(), stratum.zero()).with_inverse(f, ctx)?;
    let ideal = ideal.reordered(Order::degrevlex(width + 1).refining(&last)?)?;
    Ok(Some(ideal.normal_form(&Polynomial::generator(ideal.ring(), width), ctx)?.value.embed(stratum.ring())))
}
