//! Monomials as slices of exponents.

use crate::{Error, Result};

/// The largest exponent. A computation that would pass it fails with `LimitExceeded`.
pub const MAX_EXPONENT: u32 = i32::MAX as u32;

pub(crate) fn exponent_overflow() -> Error {
    Error::limit(format!("an exponent would exceed {MAX_EXPONENT}"))
}

/// Fails if an exponent is too large. The sum of two valid exponents fits a `u32`, so test after adding.
#[inline]
pub(crate) fn check(exponents: &[u32]) -> Result<()> {
    if exponents.iter().fold(0, |all, e| all | e) > MAX_EXPONENT { Err(exponent_overflow()) } else { Ok(()) }
}

#[inline]
pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(crate) fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

/// `a / b`, where `b` divides `a`.
pub(crate) fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

#[inline]
pub(crate) fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

/// The degree under non-negative weights. It saturates.
#[inline]
pub(crate) fn weighted_degree(exponents: &[u32], weights: &[u32]) -> u64 {
    exponents.iter().zip(weights).fold(0, |sum, (&e, &w)| sum.saturating_add(u64::from(e) * u64::from(w)))
}

/// The weight under weights of any sign.
#[inline]
pub(crate) fn weight(exponents: &[u32], weights: &[i64]) -> i128 {
    exponents.iter().zip(weights).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum()
}

/// The first of `width` variables of which none of the monomials is a power. If there is none, their ideal leaves
/// only finitely many monomials outside.
pub(crate) fn unbounded_variable<'a>(width: usize, monomials: impl Iterator<Item = &'a [u32]>) -> Option<usize> {
    let mut bounded = vec![false; width];
    for exponents in monomials {
        let mut support = (0..width).filter(|&v| exponents[v] > 0);
        let variable = support.next()?;
        bounded[variable] |= support.next().is_none();
    }
    bounded.iter().position(|bounded| !bounded)
}
