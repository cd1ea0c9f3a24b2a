//! Removing the trivial summands 0 → R → R → 0 from a resolution. Each shows as a unit in one of the maps.

use std::collections::BTreeMap;

use super::ModuleOrder;
use super::divider::Divider;
use super::vector::{leading_component, renumber, slot, term_degree, vector_ring};
use crate::poly::{Arrange, monomial};
use crate::{Context, Order, Polynomial, Result, Ring, basis};

/// A basis vector of a graded resolution, by what becomes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It is part of the minimal resolution.
    Kept,
    /// It maps to a basis vector of the previous module, after a change of basis.
    Source,
    /// It is the image of a basis vector of the next module.
    Target,
}

/// The degrees and the fates of the basis vectors of each module in a resolution that is graded or filtered by degree.
pub(super) struct Cancellation {
    pub degrees: Vec<Vec<i64>>,
    pub fates: Vec<Vec<Fate>>,
}

impl Cancellation {
    /// Picks a largest invertible submatrix in the constant part of each map. `first` holds the degrees of the first
    /// module, and a column has the highest degree of its terms. Unless the ring is `local`, where all constants are
    /// parts of units, only those of that degree count.
    pub(super) fn find(maps: &[Vec<Polynomial>], first: Vec<i64>, local: bool, ctx: &Context) -> Result<Self> {
        let (mut fates, mut degrees) = (vec![vec![Fate::Kept; first.len()]], vec![first]);
        for (step, map) in maps.iter().enumerate() {
            let own = map.iter().map(|column| {
                let mut terms =
                    column.monomials().map(|exponents| term_degree(column.ring(), exponents, &degrees[step]));
                terms.try_fold(0, |highest, degree| Ok(highest.max(degree?)))
            });
            degrees.push(own.collect::<Result<_>>()?);
            fates.push(vec![Fate::Kept; map.len()]);
            let mut entries = Vec::new();
            for (column, vector) in map.iter().enumerate() {
                ctx.spend(10 * vector.term_count())?;
                for (term, exponents) in vector.monomials().enumerate() {
                    let (powers, row) = exponents.split_at(slot(vector.ring()));
                    let counts = local || degrees[step][row[0] as usize] == degrees[step + 1][column];
                    if counts && monomial::degree(powers) == 0 && fates[step][row[0] as usize] == Fate::Kept {
                        entries.push(([row[0], column as u32], vector.coefficient(term)));
                    }
                }
            }
            // The leading components of the columns' span are independent rows, and those of the rows' span columns.
            let scalars = Ring::assemble(map[0].ring().field(), vec!["e".into()], Order::lex(1)).with_component(0);
            for (side, fate) in [Fate::Target, Fate::Source].into_iter().enumerate() {
                let mut lines = BTreeMap::<u32, Vec<_>>::new();
                for (place, value) in &entries {
                    lines.entry(place[1 - side]).or_default().push(([place[side]], value.clone()));
                }
                let lines = lines.into_values().map(|terms| Polynomial::from_terms(&scalars, terms));
                for pivot in basis::groebner(&scalars, &lines.collect::<Result<Vec<_>>>()?, ctx)? {
                    fates[step + side][leading_component(&pivot)] = fate;
                }
            }
        }
        Ok(Self { degrees, fates })
    }

    /// The indices of the basis vectors of one module that have this fate, in ascending order of degree.
    pub(super) fn having(&self, step: usize, fate: Fate) -> Vec<usize> {
        let mut indices: Vec<usize> = (0..self.fates[step].len()).filter(|&i| self.fates[step][i] == fate).collect();
        indices.arrange_by_key(|&index| self.degrees[step][index]);
        indices
    }

    /// The degrees of the basis vectors of the minimal resolution.
    pub(super) fn kept_degrees(&self) -> Vec<Vec<i64>> {
        let kept = |step: usize| self.having(step, Fate::Kept).into_iter().map(|i| self.degrees[step][i]).collect();
        (0..self.degrees.len()).map(kept).collect()
    }

    /// The map of the minimal resolution at `step`: the kept columns of `map`, with the targets reduced away by the
    /// columns of the sources. The entries lie in `base`.
    pub(super) fn minimal_map(
        &self,
        step: usize,
        map: &[Polynomial],
        base: &Ring,
        ctx: &Context,
    ) -> Result<Vec<Polynomial>> {
        let kept = self.having(step + 1, Fate::Kept);
        let Some(&highest) = kept.last() else { return Ok(Vec::new()) };
        // With the targets first, from the highest degree down, the constant entries lead.
        let (mut rows, degrees) = (self.having(step, Fate::Target), &self.degrees[step + 1]);
        rows.reverse();
        let targets = rows.len();
        rows.extend(self.having(step, Fate::Kept));
        if step == 0 {
            // The first module is the caller's, so its components stay in their order.
            rows[targets..].sort_unstable();
        }
        let mut places = vec![None; self.fates[step].len()];
        for (place, &row) in rows.iter().enumerate() {
            // The tag carries the degree, which makes the columns of a graded resolution homogeneous.
            let tag = if targets == 0 { 0 } else { self.degrees[step][row] };
            let tail = [place as u32, u32::try_from(tag).unwrap_or(u32::MAX)];
            monomial::check(&tail)?;
            places[row] = Some(tail);
        }
        let ring =
            vector_ring(base, ModuleOrder::PositionOverTerm, 1)?.with_grading([base.grading(), &[0, 1]].concat());
        let columns = |indices: &[usize]| -> Vec<_> {
            indices.iter().map(|&index| renumber(&map[index], &ring, |row| places[row])).collect()
        };
        let (mut sources, mut pivots) = (self.having(step + 1, Fate::Source), Vec::new());
        sources.retain(|&source| degrees[source] <= degrees[highest]);
        for batch in sources.chunk_by(|&a, &b| degrees[a] == degrees[b]) {
            pivots.extend(basis::groebner(&ring, &columns(batch), ctx)?);
        }
        let reduced = Divider::new(pivots).remainders(&columns(&kept), ctx)?;
        Ok(reduced.iter().map(|column| renumber(column, map[0].ring(), |row| Some([(row - targets) as u32]))).collect())
    }
}

/// Cancels units one at a time in a resolution that need not be graded. `ranks` has one entry more than `maps`.
/// The units are the entries with the leading monomial 1 under `order`, so in a local ring the result is minimal.
pub(super) fn prune(maps: &mut [Vec<Polynomial>], ranks: &mut [usize], order: &Order, ctx: &Context) -> Result<()> {
    for step in 0..maps.len() {
        while let Some((column, row, unit)) = find_unit(&maps[step], order, ctx)? {
            let (pivot, ring) = (maps[step].remove(column), unit.ring());
            let without = |vector: &Polynomial, gone: usize| {
                renumber(vector, ring, |own| (own != gone).then(|| [(own - usize::from(own > gone)) as u32]))
            };
            // All columns are scaled alike, which leaves their syzygies as they are.
            let (scale, pivot) = match unit.is_constant() {
                true => (Polynomial::one(ring), pivot.scale(&unit.coefficient(0).recip())?),
                false => (unit.clone(), pivot),
            };
            for vector in &mut maps[step] {
                let entry = renumber(vector, ring, |own| (own == row).then_some([0]));
                *vector = without(&(&scale.mul(vector, ctx)? - &entry.mul(&pivot, ctx)?), row);
            }
            if let Some(next) = maps.get_mut(step + 1) {
                next.iter_mut().for_each(|vector| *vector = without(vector, column));
            }
            if let Some(previous) = step.checked_sub(1) {
                maps[previous].remove(row);
            }
            ranks[step..=step + 1].iter_mut().for_each(|rank| *rank -= 1);
        }
    }
    Ok(())
}

/// The column, the row and the value of a shortest unit, in a shortest column.
fn find_unit(map: &[Polynomial], order: &Order, ctx: &Context) -> Result<Option<(usize, usize, Polynomial)>> {
    let (one, mut units) = (vec![0; order.variable_count()], Vec::new());
    for (column, vector) in map.iter().enumerate() {
        ctx.spend(10 * vector.term_count())?;
        for constant in vector.monomials().filter(|exponents| exponents.starts_with(&one)) {
            let row = constant[one.len()] as usize;
            let entry = renumber(vector, vector.ring(), |own| (own == row).then_some([0]));
            if entry.monomials().all(|exponents| order.compare(&exponents[..one.len()], &one).is_le()) {
                units.push((column, row, entry));
            }
        }
    }
    Ok(units.into_iter().min_by_key(|(column, _, unit)| (unit.term_count(), map[*column].term_count())))
}
