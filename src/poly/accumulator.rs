//! Sums of many multiples of polynomials, over residues or over integers.

use num_bigint::BigInt;

use super::scalars::Numerators;
use super::{MonomialTable, Polynomial, Ring};
use crate::context::Lease;
use crate::{Context, Result};

/// A polynomial under construction: a value for each member of a table of monomials.
pub(super) struct Accumulator<'a, S: Numerators> {
    pub scalars: S,
    pub table: MonomialTable,
    pub values: Vec<S::Value>,
    ctx: &'a Context,
    lease: Lease,
    /// Work done since the context last heard of it.
    work: usize,
    /// The size of the table when the memory account was last asked.
    known_bytes: usize,
}

impl<'a, S: Numerators> Accumulator<'a, S> {
    pub(super) fn new(scalars: S, ring: &Ring, ctx: &'a Context) -> Result<Self> {
        let table = MonomialTable::new(ring.variable_count());
        Ok(Self { scalars, table, values: Vec::new(), ctx, lease: ctx.reserve(0)?, work: 0, known_bytes: 0 })
    }

    #[inline]
    fn add_at(&mut self, id: u32, value: S::Value) -> Result<()> {
        let words = self.scalars.words(&value);
        match self.values.get_mut(id as usize) {
            Some(sum) => self.scalars.add_to(sum, &value),
            None => {
                self.values.push(value);
                // A table of wide monomials gains much with little work.
                if self.table.bytes() > self.known_bytes {
                    self.known_bytes = self.table.bytes();
                    self.ctx.afford(0)?;
                }
            }
        }
        self.spend(words)
    }

    /// Counts one operation on a number of this size.
    #[inline]
    pub(super) fn spend(&mut self, words: usize) -> Result<()> {
        self.work += 15 + words * (8 + words / 8);
        if self.work > 50_000 {
            self.lease.resize(self.values.len() * 8 * (words + 4))?;
            self.ctx.spend(std::mem::take(&mut self.work))?;
        }
        Ok(())
    }

    pub(super) fn add_term(&mut self, exponents: &[u32], value: S::Value) -> Result<()> {
        let id = self.table.insert(exponents)?;
        self.add_at(id, value)
    }

    /// Adds `factor` times `shift` times the numerator of `g`, as if the variables commuted.
    pub(super) fn add_multiple(&mut self, factor: &S::Value, shift: &[u32], g: &Polynomial) -> Result<()> {
        let hash = self.table.hash(shift);
        for (exponents, value) in g.monomials().zip(self.scalars.split(g.coefficients()).0) {
            let id = self.table.insert_product(shift, exponents, hash.wrapping_add(self.table.hash(exponents)))?;
            self.add_at(id, self.scalars.mul(factor, value))?;
        }
        Ok(())
    }

    pub(super) fn finish(self, ring: &Ring, denominator: BigInt) -> Result<Polynomial> {
        self.ctx.spend(self.work + 300)?;
        Ok(Polynomial::collect(self.scalars, ring, self.table.into_exponents(), self.values, denominator))
    }
}
