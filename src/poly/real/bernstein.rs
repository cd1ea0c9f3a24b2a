//! Bernstein coefficients in fixed point, and their subdivision.
//!
//! A number is a column of signed 31-bit digits, each in a 64-bit lane. That leaves room for 31 rounds of additions
//! without a carry, so subdividing is a plain vector loop over one row of digits at a time.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::context::Lease;
use crate::linalg::widest;
use crate::{Context, Result};

/// The bits of a digit. A word has room for a digit and for as many rounds of additions, between two carries.
const DIGIT: usize = 31;

/// A polynomial on an interval, up to a positive factor.
pub(super) struct Bernstein {
    /// One row for each digit, least significant first, with one entry for each coefficient.
    rows: Vec<Vec<i64>>,
    /// No coefficient is wrong by more than this.
    error: i64,
    _lease: Lease,
}

/// The digit of least absolute value, and the carry.
#[inline(always)]
fn carry(value: i64) -> (i64, i64) {
    let high = value.wrapping_add(1 << (DIGIT - 1)) >> DIGIT;
    (value.wrapping_sub(high << DIGIT), high)
}

impl Bernstein {
    /// From coefficients that are wrong by at most 2.
    pub(super) fn new(coefficients: &[BigInt], ctx: &Context) -> Result<Self> {
        let height = coefficients.iter().map(BigInt::bits).max().unwrap_or(0) as usize / DIGIT + 2;
        let lease = ctx.reserve(8 * height * coefficients.len())?;
        let mut rows = vec![vec![0; coefficients.len()]; height];
        for (index, coefficient) in coefficients.iter().enumerate() {
            ctx.spend(8 * height)?;
            let (words, mut high) = (coefficient.magnitude().to_u32_digits(), 0);
            let word = |place: usize| u64::from(words.get(place).copied().unwrap_or(0));
            for (row, start) in rows.iter_mut().zip((0..).step_by(DIGIT)) {
                let bits = (word(start / 32) | word(start / 32 + 1) << 32) >> (start % 32) & ((1 << DIGIT) - 1);
                (row[index], high) = carry(high + if coefficient.is_negative() { -(bits as i64) } else { bits as i64 });
            }
        }
        Ok(Self { rows, error: 2, _lease: lease }.trimmed())
    }

    fn trimmed(mut self) -> Self {
        while self.rows.len() > 1 && self.rows[self.rows.len() - 1].iter().all(|&digit| digit == 0) {
            self.rows.pop();
        }
        self
    }

    pub(super) fn degree(&self) -> usize {
        self.rows[0].len() - 1
    }

    /// Whether a coefficient is positive, if the precision suffices to tell its sign.
    pub(super) fn is_positive(&self, index: usize) -> Option<bool> {
        let top = self.rows[1..].iter().rev().map(|row| row[index]).find(|&digit| digit != 0);
        top.or(Some(self.rows[0][index]).filter(|digit| digit.abs() > self.error)).map(|digit| digit > 0)
    }

    /// The polynomial on the two halves of its interval, by de Casteljau's algorithm.
    pub(super) fn split(mut self, ctx: &Context) -> Result<[Self; 2]> {
        let (degree, height) = (self.degree(), self.rows.len());
        let _lease = ctx.reserve(8 * height * (degree + 1))?;
        let mut left = self.rows.clone();
        for done in (0..degree).step_by(DIGIT) {
            let (active, rounds) = (degree + 1 - done, DIGIT.min(degree - done));
            ctx.spend(8 * height * active)?;
            widest(
                #[inline(always)]
                || {
                    for (row, edge) in self.rows.iter_mut().zip(&mut left) {
                        add_neighbours(&mut row[..active], &mut edge[done + 1..][..rounds]);
                    }
                    drop_digit(&mut self.rows, 0..active);
                    drop_digit(&mut left, done + 1..done + 1 + rounds);
                },
            );
            self.error += 1;
        }
        Ok([Self { rows: left, error: self.error, _lease }.trimmed(), self.trimmed()])
    }
}

/// One round of de Casteljau's algorithm for each entry of `edge`, which gets the first entry of `row` after that
/// round. Nothing is halved; in the end all results are 2^31 times too large.
#[inline(always)]
fn add_neighbours(row: &mut [i64], edge: &mut [i64]) {
    let mut active = row;
    for (round, first) in edge.iter_mut().enumerate() {
        let last = active.len() - 1;
        for index in 0..last {
            active[index] = active[index].wrapping_add(active[index + 1]);
        }
        active[last] <<= DIGIT - round;
        *first = active[0] << (DIGIT - 1 - round);
        active = &mut active[..last];
    }
    active.iter_mut().for_each(|entry| *entry <<= DIGIT - edge.len());
}

/// Carries, and divides by 2^31, in some columns.
#[inline(always)]
fn drop_digit(rows: &mut [Vec<i64>], columns: std::ops::Range<usize>) {
    rows[0][columns.clone()].iter_mut().for_each(|entry| *entry = carry(*entry).1);
    for height in 1..rows.len() {
        let (below, above) = rows.split_at_mut(height);
        for (low, high) in below[height - 1][columns.clone()].iter_mut().zip(&mut above[0][columns.clone()]) {
            (*low, *high) = carry(high.wrapping_add(*low));
        }
    }
}
