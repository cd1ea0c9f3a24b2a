//! Division of power series, and of operators with power series for coefficients, to a given precision.

use super::Division;
use super::ecart::dominant_rows;
use crate::poly::monomial;
use crate::{Context, Error, Polynomial, Result, Ring};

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
        let weights = ctx.run(|ctx| filtration(self.ring(), divisors, ctx))?.value;
        let heaviest = weights.iter().copied().max().unwrap_or(0).max(1);
        let last = (i128::from(precision) - 1) * i128::from(heaviest);
        let matters = |exponents: &[u32]| monomial::weight(exponents, &weights) <= last;
        let (quotients, remainder) = ctx.run(|ctx| self.divide_where(divisors, &matters, ctx))?.value;
        Ok(Division { unit: Self::one(self.ring()), quotients, remainder })
    }
}

/// That a monomial be heavier than a larger one, by a margin.
struct Demand {
    /// The non-zero differences of the larger monomial's exponents and the smaller one's.
    gaps: Vec<(usize, i64)>,
    margin: i128,
    /// The first row of the order that tells the two apart, and by how much.
    row: usize,
    step: i128,
}

/// Weights that no step of the division lowers, positive on the local variables. A term heavier than all monomials
/// below the precision has no influence on them. Nakayama's bounds, one for each order of operator, come from
/// weights of this kind; these are fitted to the divisors.
///
/// They start as the total degree. Each row of the order, from the last to the first, is subtracted as often as the
/// comparisons that it decides demand, which leaves those decided by later rows as they are.
fn filtration(ring: &Ring, divisors: &[Polynomial], ctx: &Context) -> Result<Vec<i64>> {
    if dominant_rows(ring).is_none() {
        return Err(Error::unsupported("series division needs an order that compares its global variables first"));
    }
    let width = ring.variable_count();
    let mut demands = Vec::new();
    let mut lease = ctx.reserve(0)?;
    let mut demand = |larger: &[u32], smaller: &[u32], margin: i128| {
        let gap = |v: usize| i64::from(larger[v]) - i64::from(smaller[v]);
        let steps = ring.order().sparse_rows().map(|row| row.entries().map(|(v, w)| i128::from(w * gap(v))).sum());
        let (row, step) = steps.enumerate().find(|&(_, step)| step != 0).expect("an order tells monomials apart");
        let gaps: Vec<_> = (0..width).map(|v| (v, gap(v))).filter(|entry| entry.1 != 0).collect();
        lease.grow(2 * size_of::<Demand>() + 16 * gaps.capacity())?;
        demands.push(Demand { gaps, margin, row, step });
        ctx.spend(50 + 4 * width)
    };
    for g in divisors {
        g.monomials().skip(1).try_for_each(|term| demand(g.exponents(0), term, 0))?;
    }
    for relation in ring.relations() {
        let mut product = vec![0; width];
        (product[relation.left], product[relation.right]) = (1, 1);
        let mut commutator = product.clone();
        relation.contract(&mut commutator)?;
        demand(&product, &commutator, 0)?;
    }
    for (variable, _) in ring.order().global_variables().iter().enumerate().filter(|(_, global)| !**global) {
        demand(&vec![0; width], Polynomial::generator(ring, variable).exponents(0), 1)?;
    }
    demands.sort_unstable_by_key(|demand| demand.row);
    let mut weights = vec![1; width];
    for (index, row) in ring.order().sparse_rows().enumerate().rev() {
        let needs = std::iter::from_fn(|| demands.pop_if(|demand| demand.row == index)).map(|demand| {
            let gap: i128 = demand.gaps.iter().map(|&(v, gap)| i128::from(gap * weights[v])).sum();
            (gap + demand.margin + demand.step - 1) / demand.step
        });
        let times = needs.max().unwrap_or(0).max(0);
        for (v, entry) in row.entries() {
            let lowered =
                times.checked_mul(entry.into()).and_then(|drop| i32::try_from(i128::from(weights[v]) - drop).ok());
            weights[v] =
                lowered.ok_or_else(|| Error::limit("the divisors need weights beyond 2^31 under this order"))?.into();
        }
    }
    Ok(weights)
}
