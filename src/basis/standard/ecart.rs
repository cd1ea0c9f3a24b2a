//! The degree by which Mora's division measures écarts and Lazard's method homogenizes, and Nakayama's orders.

use crate::poly::{Row, Rule, monomial};
use crate::{Error, Order, Polynomial, Result, Ring};

/// The three orders on D\[y\] of Nakayama, "Algorithms computing local b-functions by division in the ring of
/// differential operators". Under each, the derivations and the parameters y are larger than 1 and decide first;
/// then the lower degree in x leads; degrevlex settles ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LocalWeylOrder {
    /// The first order: by the degree in the derivations and the parameters together.
    #[default]
    Joint,
    /// The second order: by the degree in the derivations, then by that in the parameters.
    DerivationsFirst,
    /// The third order: by the degree in the parameters, then by that in the derivations.
    ParametersFirst,
}

impl std::str::FromStr for LocalWeylOrder {
    type Err = Error;

    /// Reads `nakayama1`, `nakayama2` or `nakayama3`.
    fn from_str(text: &str) -> Result<Self> {
        let names =
            [(Self::Joint, "nakayama1"), (Self::DerivationsFirst, "nakayama2"), (Self::ParametersFirst, "nakayama3")];
        crate::error::choose("order", text, &names)
    }
}

impl Order {
    /// An order for [`Ring::weyl`] with so many variables and parameters, under which the functions that do not
    /// vanish at the origin are units.
    pub fn local_weyl(kind: LocalWeylOrder, variables: usize, parameters: usize) -> Self {
        // The weights of the coordinates, of the derivations and of the parameters.
        let rows: &[[i64; 3]] = match kind {
            LocalWeylOrder::Joint => &[[0, 1, 1], [-1, 0, 0]],
            LocalWeylOrder::DerivationsFirst => &[[0, 1, 0], [0, 0, 1], [-1, 0, 0]],
            LocalWeylOrder::ParametersFirst => &[[0, 0, 1], [0, 1, 0], [-1, 0, 0]],
        };
        let mut order = Order::empty(2 * variables + parameters);
        for &[x, d, y] in rows {
            order.push([vec![x; variables], vec![d; variables], vec![y; parameters]].into_iter().flatten().enumerate());
        }
        order.append(&Order::degrevlex(2 * variables + parameters), 0);
        order
    }
}

/// For each variable, whether it is smaller than 1. The component slot of a module is not.
pub(super) fn local_variables(ring: &Ring) -> Vec<bool> {
    let global = ring.order().global_variables();
    global.iter().enumerate().map(|(v, &global)| !global && Some(v) != ring.component()).collect()
}

/// The rows of the order before the first that weighs a local variable, if they weigh every global variable.
/// A descending sequence of monomials then takes finitely many values in the global variables.
pub(super) fn dominant_rows(ring: &Ring) -> Option<Vec<Row<'_>>> {
    let local = local_variables(ring);
    let rows: Vec<_> = ring.order().sparse_rows().take_while(|row| row.entries().all(|(v, _)| !local[v])).collect();
    let mut settled = local;
    rows.iter().flat_map(|row| row.entries()).map(|(v, _)| v).chain(ring.component()).for_each(|v| settled[v] = true);
    (!settled.contains(&false)).then_some(rows)
}

/// Whether the ring is commutative, no module, and ordered first by a negative weighted degree, its grading.
pub(crate) fn has_local_degree_order(ring: &Ring) -> bool {
    let negated = ring.grading().iter().map(|&grade| -i64::from(grade)).enumerate();
    ring.is_commutative()
        && ring.component().is_none()
        && ring.order().sparse_rows().next().is_some_and(|row| row.entries().eq(negated))
}

/// Weights under which the monomials up to any degree are well-ordered, and no commutator raises the degree.
pub(super) struct Grading(pub Vec<i64>);

impl Grading {
    /// Nakayama's weights where they apply, and otherwise the ring's own.
    pub(super) fn of(ring: &Ring) -> Self {
        Self::balanced(ring).unwrap_or_else(|| Self::positive(ring))
    }

    pub(super) fn positive(ring: &Ring) -> Self {
        let weight = |(v, &w): (usize, &u32)| if Some(v) == ring.component() { 0 } else { i64::from(w.max(1)) };
        Self(ring.grading().iter().enumerate().map(weight).collect())
    }

    /// The weights of the (-1, 1)-homogenization, with the opposite sign: a dominant row of the order that weighs
    /// every derivation, negated, and for each x the opposite of its derivation's weight.
    pub(super) fn balanced(ring: &Ring) -> Option<Self> {
        let (local, relations) = (local_variables(ring), ring.relations());
        let plain = relations.iter().all(|r| r.rule == Rule::Weyl && r.homogenizer.is_none() && local[r.left]);
        if relations.is_empty() || !plain || ring.component().is_some() {
            return None;
        }
        let row = dominant_rows(ring)?.into_iter().find(|row| relations.iter().all(|r| row.weight(r.right) > 0))?;
        let row = row.dense(ring.variable_count());
        let mut weights: Vec<i64> = row.iter().zip(&local).map(|(&w, &local)| if local { 1 } else { -w }).collect();
        relations.iter().for_each(|relation| weights[relation.left] = row[relation.right]);
        Some(Self(weights))
    }

    pub(super) fn degree(&self, exponents: &[u32]) -> i128 {
        monomial::weight(exponents, &self.0)
    }

    /// How far the degree of `f` exceeds that of its leading term; 0 for the polynomial 0.
    pub(super) fn ecart(&self, f: &Polynomial) -> u64 {
        let top = f.monomials().map(|exponents| self.degree(exponents)).max();
        top.map_or(0, |top| u64::try_from(top - self.degree(f.exponents(0))).unwrap_or(u64::MAX))
    }
}
