//! Monomial ideals, given by bare exponent vectors, and the monomials that lie outside them.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::pivot::{Cover, Multiplicity, Numerator, measure, minimalize};
use crate::poly::monomial;
use crate::{Context, Error, ErrorKind, Polynomial, Result};

/// A monomial ideal M of a polynomial ring R, kept as its minimal generators in lexicographic order.
#[derive(PartialEq, Eq)]
pub(crate) struct Staircase {
    variables: usize,
    corners: Vec<Vec<u32>>,
}

impl Staircase {
    /// The ideal that any list of exponent vectors of length `variables` generates.
    pub(crate) fn new(variables: usize, monomials: Vec<Vec<u32>>, ctx: &Context) -> Result<Self> {
        let mut corners = minimalize(monomials, ctx)?;
        corners.sort_unstable();
        Ok(Self { variables, corners })
    }

    /// The ideal of the leading monomials of a minimal basis.
    pub(crate) fn of_basis(variables: usize, basis: &[Polynomial]) -> Self {
        let mut corners: Vec<_> = basis.iter().map(|g| g.exponents(0).to_vec()).collect();
        corners.sort_unstable();
        Self { variables, corners }
    }

    /// Whether the monomial lies in the ideal.
    pub(crate) fn contains(&self, exponents: &[u32]) -> bool {
        self.corners.iter().any(|corner| monomial::divides(corner, exponents))
    }

    /// Whether the ideal contains 1.
    pub(crate) fn is_whole_ring(&self) -> bool {
        self.contains(&vec![0; self.variables])
    }

    /// Whether finitely many monomials lie outside the ideal.
    pub(crate) fn is_finite(&self) -> bool {
        monomial::unbounded_variable(self.variables, self.corners.iter().map(Vec::as_slice)).is_none()
    }

    fn radical(&self, ctx: &Context) -> Result<Vec<Vec<u32>>> {
        minimalize(self.corners.iter().map(|corner| corner.iter().map(|&e| e.min(1)).collect()).collect(), ctx)
    }

    /// A largest set of variables in which no monomial of the ideal is written; `None` for the whole ring.
    pub(crate) fn largest_independent_set(&self, ctx: &Context) -> Result<Option<Vec<usize>>> {
        if self.is_whole_ring() {
            return Ok(None);
        }
        let Cover(cover) = measure(self.radical(ctx)?, ctx)?;
        Ok(Some((0..self.variables).filter(|v| !cover.contains(v)).collect()))
    }

    /// The Krull dimension of R/M; `None` for the whole ring.
    pub(crate) fn dimension(&self, ctx: &Context) -> Result<Option<usize>> {
        Ok(self.largest_independent_set(ctx)?.map(|set| set.len()))
    }

    /// All independent sets of variables that no other contains, largest first. Their complements are the minimal
    /// sets that meet each generator, found as in Murakami and Uno, "Efficient algorithms for dualizing large-scale
    /// hypergraphs": a partial set is given up once one of its variables is nowhere the only one to meet a generator.
    pub(crate) fn independent_sets(&self, ctx: &Context) -> Result<Vec<Vec<usize>>> {
        let support = |corner: &Vec<u32>| (0..self.variables).filter(|&v| corner[v] > 0).collect();
        let supports: Vec<Vec<usize>> = self.radical(ctx)?.iter().map(support).collect();
        let (mut sets, mut lease) = (Vec::<Vec<usize>>::new(), ctx.reserve(0)?);
        // For each variable, whether it is in the complement, if that is decided.
        let mut pending = vec![vec![None; self.variables]];
        while let Some(mut chosen) = pending.pop() {
            ctx.spend(supports.len() * self.variables)?;
            let (mut needed, mut unmet) = (vec![false; self.variables], Vec::new());
            for support in &supports {
                let mut meeting = support.iter().filter(|&&v| chosen[v] == Some(true));
                match (meeting.next(), meeting.next()) {
                    (None, _) => unmet.push(support.iter().copied().filter(|&v| chosen[v].is_none()).collect()),
                    (Some(&only), None) => needed[only] = true,
                    _ => {}
                }
            }
            if (0..self.variables).any(|v| chosen[v] == Some(true) && !needed[v]) {
                continue;
            }
            let Some(choices) = unmet.into_iter().min_by_key(Vec::<usize>::len) else {
                lease.grow(32 + 8 * self.variables)?;
                sets.push((0..self.variables).filter(|&v| chosen[v] != Some(true)).collect());
                continue;
            };
            ctx.afford((pending.len() + choices.len()) * (48 + self.variables))?;
            for variable in choices {
                chosen[variable] = Some(true);
                pending.push(chosen.clone());
                chosen[variable] = Some(false);
            }
        }
        sets.sort_unstable_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        Ok(sets)
    }

    /// The degree of R/M, which is 0 for the whole ring.
    pub(crate) fn degree(&self, ctx: &Context) -> Result<BigInt> {
        if self.is_whole_ring() {
            return Ok(BigInt::zero());
        }
        Ok(measure::<Multiplicity>(self.corners.clone(), ctx)?.degree)
    }

    /// The number of monomials outside the ideal, if it is finite. They are not listed.
    pub(crate) fn count(&self, ctx: &Context) -> Result<Option<BigInt>> {
        self.is_finite().then(|| self.degree(ctx)).transpose()
    }

    /// The non-zero terms, in ascending order, of the numerator of the Hilbert series of R/M over (1-t)^n.
    pub(crate) fn numerator(&self, ctx: &Context) -> Result<Vec<(u64, BigInt)>> {
        if self.is_whole_ring() {
            return Ok(Vec::new());
        }
        Ok(measure::<Numerator>(self.corners.clone(), ctx)?.0.into_iter().collect())
    }

    /// The monomials outside the ideal, in ascending lexicographic order. It is an error if they are infinitely many.
    pub(crate) fn standard_monomials(&self, ctx: &Context) -> Result<Vec<Vec<u32>>> {
        let (count, table) = self.standard_table(ctx)?;
        let _lease = ctx.reserve(8 * table.len() + 48 * count)?;
        Ok((0..count).map(|number| table[number * self.variables..][..self.variables].to_vec()).collect())
    }

    /// As [`Staircase::standard_monomials`]: their number, and their exponents one after another.
    pub(crate) fn standard_table(&self, ctx: &Context) -> Result<(usize, Vec<u32>)> {
        let infinite = || Error::new(ErrorKind::NotZeroDimensional, "the quotient has no finite monomial basis");
        let count = self.count(ctx)?.ok_or_else(infinite)?;
        let count = count.to_u32().ok_or_else(|| Error::limit(format!("{count} monomials cannot be listed")))? as usize;
        let _lease = ctx.reserve(count.saturating_mul(4 * self.variables))?;
        let mut table = Vec::with_capacity(count * self.variables);
        let mut current = vec![0; self.variables];
        let mut found = count > 0;
        while found {
            ctx.spend(50 + 4 * self.corners.len())?;
            table.extend_from_slice(&current);
            found = (0..self.variables).rev().any(|variable| {
                current[variable] += 1;
                let outside = !self.contains(&current);
                if !outside {
                    current[variable] = 0;
                }
                outside
            });
        }
        Ok((count, table))
    }
}
