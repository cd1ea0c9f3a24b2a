//! Division of power series, and of operators with power series for coefficients, to a given precision.

use super::Division;
use super::ecart::dominant_rows;
use crate::poly::monomial;
use crate::{Context, Error, Polynomial, Result};

impl Polynomial {
    /// The Weierstrass-Hironaka division by `divisors`, in which every term of the remainder is reduced, each by
    /// the first divisor that fits. The unit is 1 and the identity of [`Division`] holds exactly. The remainder
    /// agrees with the true one, a series, below total degree `precision`; a quotient, below `precision` less the
    /// degree of its divisor's leading monomial.
    ///
    /// These are Nakayama's Algorithms 4.3 and 4.6; for operators the theorem is from Castro, "Calculs effectifs
    /// pour les idéaux d'opérateurs différentiels". A mixed order must compare its global variables first.
    pub fn divide_series(&self, divisors: &[Self], precision: u32, ctx: &Context) -> Result<Division> {
        self.check_divisors(divisors)?;
        let weights = filtration(self, divisors)?;
        let heaviest = weights.iter().copied().max().unwrap_or(0).max(1);
        let last = (i128::from(precision) - 1) * i128::from(heaviest);
        let matters = |exponents: &[u32]| monomial::weight(exponents, &weights) <= last;
        let (quotients, remainder) = ctx.run(|ctx| self.divide_where(divisors, &matters, ctx))?.value;
        Ok(Division { unit: Self::one(self.ring()), quotients, remainder })
    }
}

/// Weights that no step of the division lowers, positive on the local variables. A term heavier than all monomials
/// below the precision has no influence on them. Nakayama's bounds, one for each order of operator, come from
/// weights of this kind; these are fitted to the divisors.
///
/// They start as the total degree. Each row of the order, from the last to the first, is subtracted as often as the
/// comparisons that it decides demand, which leaves those decided by later rows as they are.
fn filtration(f: &Polynomial, divisors: &[Polynomial]) -> Result<Vec<i64>> {
    let (ring, width) = (f.ring(), f.ring().variable_count());
    if dominant_rows(ring).is_none() {
        return Err(Error::unsupported("series division needs an order that compares its global variables first"));
    }
    // A larger monomial, a smaller one, and by how much the smaller must be heavier.
    let mut demands: Vec<(Vec<u32>, Vec<u32>, i128)> = Vec::new();
    for g in divisors {
        demands.extend(g.monomials().skip(1).map(|term| (g.exponents(0).to_vec(), term.to_vec(), 0)));
    }
    for relation in ring.relations() {
        let mut product = vec![0; width];
        (product[relation.left], product[relation.right]) = (1, 1);
        let mut commutator = product.clone();
        relation.contract(&mut commutator)?;
        demands.push((product, commutator, 0));
    }
    for (variable, _) in ring.order().global_variables().iter().enumerate().filter(|(_, global)| !**global) {
        demands.push((vec![0; width], (0..width).map(|v| u32::from(v == variable)).collect(), 1));
    }
    let rows = ring.order().rows();
    let gap = |weights: &[i64], a: &[u32], b: &[u32]| monomial::weight(a, weights) - monomial::weight(b, weights);
    let deciding: Vec<_> = demands.iter().map(|(a, b, _)| rows.iter().position(|row| gap(row, a, b) != 0)).collect();
    let mut weights = vec![1; width];
    for (index, row) in rows.iter().enumerate().rev() {
        let decided = demands.iter().zip(&deciding).filter(|(_, by)| **by == Some(index));
        let needs =
            decided.map(|((a, b, margin), _)| (gap(&weights, a, b) + margin + gap(row, a, b) - 1) / gap(row, a, b));
        let times = needs.max().unwrap_or(0).max(0);
        for (weight, &entry) in weights.iter_mut().zip(row) {
            let lowered =
                times.checked_mul(entry.into()).and_then(|drop| i32::try_from(i128::from(*weight) - drop).ok());
            *weight =
                lowered.ok_or_else(|| Error::limit("the divisors need weights beyond 2^31 under this order"))?.into();
        }
    }
    Ok(weights)
}
