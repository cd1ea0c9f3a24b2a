//! Dense Gaussian elimination over GF(p), one vector at a time.
//!
//! Vectors are slices of residues. They may differ in length, and count as continued by zeros.

use super::kernel::Kernel;
use super::packed::{Combination, Packed};
use crate::context::Lease;
use crate::number::PrimeField;
use crate::{Context, Result};

/// A subspace in row echelon form. The pivot of a row is its first non-zero entry.
pub(crate) struct Echelon {
    kernel: Kernel,
    /// In order of arrival: a pivot, and the row from there on. It starts with 1, and is 0 at earlier rows' pivots.
    rows: Vec<(usize, Packed)>,
    width: usize,
    lease: Lease,
}

impl Echelon {
    /// The zero subspace.
    pub(crate) fn new(field: PrimeField, ctx: &Context) -> Result<Self> {
        Ok(Self { kernel: Kernel::new(field), rows: Vec::new(), width: 0, lease: ctx.reserve(0)? })
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The pivots, in the order in which their rows arrived.
    pub(crate) fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|(pivot, _)| *pivot)
    }

    /// The multiple of each row that `vector` holds, and the rest, which is 0 at every pivot.
    fn divide(&self, vector: &[u64], ctx: &Context) -> Result<(Vec<u64>, Vec<u64>)> {
        let mut rest = Combination::new(&self.kernel, vector, self.width);
        let multiples = self.rows.iter().map(|(pivot, row)| {
            let multiple = rest.entry(*pivot);
            rest.add(self.kernel.field().neg(multiple), row, *pivot);
            multiple
        });
        let multiples = multiples.collect();
        ctx.spend(self.width * (2 + self.rank() / 16))?;
        Ok((multiples, rest.entries()))
    }

    /// What is left of `vector` when the rows have cleared it at their pivots.
    pub(crate) fn reduce(&self, vector: &[u64], ctx: &Context) -> Result<Vec<u64>> {
        Ok(self.divide(vector, ctx)?.1)
    }

    /// Makes a row of a reduced vector unless it is zero, and returns the factor that made its pivot 1.
    fn adopt(&mut self, mut rest: Vec<u64>) -> Result<Option<u64>> {
        let Some(pivot) = rest.iter().position(|&entry| entry != 0) else { return Ok(None) };
        let scale = self.kernel.field().inv(rest[pivot]);
        rest[pivot..].iter_mut().for_each(|entry| *entry = self.kernel.field().mul(*entry, scale));
        let row = Packed::new(&self.kernel, &rest[pivot..]);
        self.lease.grow(row.bytes())?;
        self.width = rest.len();
        self.rows.push((pivot, row));
        Ok(Some(scale))
    }

    /// Adds a vector to the subspace, and says whether that grew.
    pub(crate) fn insert(&mut self, vector: &[u64], ctx: &Context) -> Result<bool> {
        Ok(self.adopt(self.reduce(vector, ctx)?)?.is_some())
    }

    /// The reduced echelon form: each pivot, ascending, with its whole row, which is 0 at the other pivots.
    pub(crate) fn reduced_rows(&self, ctx: &Context) -> Result<Vec<(usize, Vec<u64>)>> {
        let _lease = ctx.reserve(8 * self.rank() * self.width)?;
        let mut rows = Vec::with_capacity(self.rank());
        for pivot in self.pivots() {
            let mut unit = vec![0; pivot + 1];
            unit[pivot] = self.kernel.field().neg(1);
            let mut row = self.reduce(&unit, ctx)?;
            row[pivot] = 1;
            rows.push((pivot, row));
        }
        rows.sort_unstable_by_key(|(pivot, _)| *pivot);
        Ok(rows)
    }
}

/// Independent vectors, factored so that others can be expressed in them.
pub(crate) struct Span {
    echelon: Echelon,
    /// For each vector, the multiples of earlier rows that it holds, and the factor that made the rest a row.
    factors: Vec<(Packed, u64)>,
}

impl Span {
    /// The span of no vectors.
    pub(crate) fn new(field: PrimeField, ctx: &Context) -> Result<Self> {
        Ok(Self { echelon: Echelon::new(field, ctx)?, factors: Vec::new() })
    }

    /// The coefficients that make `vector` of the vectors kept so far. If there are none, it is kept too.
    pub(crate) fn express_or_insert(&mut self, vector: &[u64], ctx: &Context) -> Result<Option<Vec<u64>>> {
        let (multiples, rest) = self.echelon.divide(vector, ctx)?;
        let Some(scale) = self.echelon.adopt(rest)? else { return Ok(Some(self.substitute_back(&multiples))) };
        let multiples = Packed::new(&self.echelon.kernel, &multiples);
        self.echelon.lease.grow(multiples.bytes())?;
        self.factors.push((multiples, scale));
        Ok(None)
    }

    /// The coefficients that make `vector` of the vectors kept, if there are any. This solves a linear system.
    pub(crate) fn express(&self, vector: &[u64], ctx: &Context) -> Result<Option<Vec<u64>>> {
        let (multiples, rest) = self.echelon.divide(vector, ctx)?;
        Ok(rest.iter().all(|&entry| entry == 0).then(|| self.substitute_back(&multiples)))
    }

    /// Turns multiples of the rows into multiples of the vectors.
    fn substitute_back(&self, multiples: &[u64]) -> Vec<u64> {
        let field = self.echelon.kernel.field();
        let mut rest = Combination::new(&self.echelon.kernel, multiples, 0);
        let mut coefficients = vec![0; multiples.len()];
        for (index, (earlier, scale)) in self.factors.iter().enumerate().rev() {
            coefficients[index] = field.mul(rest.entry(index), *scale);
            rest.add(field.neg(coefficients[index]), earlier, 0);
        }
        coefficients
    }
}

/// A basis of the linear relations among `vectors`: the kernel of the matrix that has them as columns. It is the
/// reduced one: each relation ends with a 1, followed by zeros, at a place where the others are 0.
pub(crate) fn relations(field: PrimeField, vectors: &[Vec<u64>], ctx: &Context) -> Result<Vec<Vec<u64>>> {
    let (mut span, mut kept, mut found) = (Span::new(field, ctx)?, Vec::new(), Vec::new());
    let mut lease = ctx.reserve(0)?;
    for (index, vector) in vectors.iter().enumerate() {
        let Some(coefficients) = span.express_or_insert(vector, ctx)? else {
            kept.push(index);
            continue;
        };
        lease.grow(8 * vectors.len())?;
        let mut relation = vec![0; vectors.len()];
        relation[index] = 1;
        kept.iter().zip(coefficients).for_each(|(&place, coefficient)| relation[place] = field.neg(coefficient));
        found.push(relation);
    }
    Ok(found)
}
