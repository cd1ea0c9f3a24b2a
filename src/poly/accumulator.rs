//! Sums of many multiples of polynomials, over residues or over integers.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Coefficients, MonomialTable, Polynomial, Ring};
use crate::context::Lease;
use crate::number::{PrimeField, gcd};
use crate::{Context, Result};

/// The arithmetic of the numerators of a polynomial, so that one routine serves GF(p) and Q.
pub(super) trait Scalars: Copy {
    type Value: Clone + Default + Zero;

    /// The numerators of `f` and their denominator.
    fn split(self, f: &Polynomial) -> (&[Self::Value], BigInt);
    fn finish(self, values: Vec<Self::Value>, denominator: BigInt) -> Coefficients;
    fn integer(self, value: &BigInt) -> Self::Value;
    fn add(self, sum: &mut Self::Value, value: &Self::Value);
    fn mul(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// The least positive integer u, and the v, for which u `value` + v `lead` = 0.
    fn cancel(self, value: &Self::Value, lead: &Self::Value) -> (BigInt, Self::Value);
    /// The size in words.
    fn words(self, value: &Self::Value) -> usize;
}

impl Scalars for PrimeField {
    type Value = u64;

    fn split(self, f: &Polynomial) -> (&[u64], BigInt) {
        (f.residues(), BigInt::one())
    }

    fn finish(self, values: Vec<u64>, denominator: BigInt) -> Coefficients {
        debug_assert!(denominator.is_one());
        Coefficients::Residues(values)
    }

    fn integer(self, value: &BigInt) -> u64 {
        self.reduce(value)
    }

    fn add(self, sum: &mut u64, value: &u64) {
        *sum = PrimeField::add(self, *sum, *value);
    }

    fn mul(self, a: &u64, b: &u64) -> u64 {
        PrimeField::mul(self, *a, *b)
    }

    fn cancel(self, value: &u64, lead: &u64) -> (BigInt, u64) {
        (BigInt::one(), PrimeField::mul(self, self.neg(*value), self.inv(*lead)))
    }

    fn words(self, _: &u64) -> usize {
        0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Integers;

impl Scalars for Integers {
    type Value = BigInt;

    fn split(self, f: &Polynomial) -> (&[BigInt], BigInt) {
        let (numerators, denominator) = f.fractions();
        (numerators, denominator.clone())
    }

    fn finish(self, values: Vec<BigInt>, denominator: BigInt) -> Coefficients {
        Coefficients::fractions(values, denominator)
    }

    fn integer(self, value: &BigInt) -> BigInt {
        value.clone()
    }

    fn add(self, sum: &mut BigInt, value: &BigInt) {
        *sum += value;
    }

    fn mul(self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn cancel(self, value: &BigInt, lead: &BigInt) -> (BigInt, BigInt) {
        let common = if lead.is_negative() { -gcd(value, lead) } else { gcd(value, lead) };
        (lead / &common, -(value / &common))
    }

    fn words(self, value: &BigInt) -> usize {
        6 + value.bits() as usize / 64
    }
}

/// Evaluates `$body` with `$scalars` bound to the [`Scalars`] of `$ring`.
macro_rules! with_scalars {
    ($ring:expr, |$scalars:ident| $body:expr) => {
        match $ring.field().prime() {
            Some($scalars) => $body,
            None => {
                let $scalars = $crate::poly::accumulator::Integers;
                $body
            }
        }
    };
}
pub(super) use with_scalars;

/// A polynomial under construction: a value for each member of a table of monomials.
pub(super) struct Accumulator<'a, S: Scalars> {
    pub scalars: S,
    pub table: MonomialTable,
    pub values: Vec<S::Value>,
    ctx: &'a Context,
    lease: Lease,
    /// Work done since the context last heard of it.
    work: usize,
}

impl<'a, S: Scalars> Accumulator<'a, S> {
    pub(super) fn new(scalars: S, ring: &Ring, ctx: &'a Context) -> Result<Self> {
        let table = MonomialTable::new(ring.variable_count());
        Ok(Self { scalars, table, values: Vec::new(), ctx, lease: ctx.reserve(0)?, work: 0 })
    }

    #[inline]
    fn add_at(&mut self, id: u32, value: S::Value) -> Result<()> {
        let words = self.scalars.words(&value);
        match self.values.get_mut(id as usize) {
            Some(sum) => self.scalars.add(sum, &value),
            None => self.values.push(value),
        }
        self.spend(words)
    }

    /// Counts one operation on a number of this size.
    #[inline]
    pub(super) fn spend(&mut self, words: usize) -> Result<()> {
        self.work += 15 + words * (8 + words / 8);
        if self.work > 50_000 {
            // Finishing copies the table once more.
            self.lease.resize(2 * self.table.bytes() + self.values.len() * 8 * (words + 4))?;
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
        for (exponents, value) in g.monomials().zip(self.scalars.split(g).0) {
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
