//! Dense polynomials in one variable, over finite fields ([`ModPoly`]) and over the integers ([`IntPoly`]).
//!
//! A polynomial over Q is an [`IntPoly`] with a denominator beside it. Coefficients are listed from the constant term up.

mod convolution;
mod finite;
mod hensel;
mod integral;
mod integral_factor;
mod integral_gcd;
mod modular;
mod modular_factor;
#[cfg(test)]
mod tests;

pub(crate) use finite::Finite;
pub(crate) use integral::IntPoly;
pub(crate) use modular::{ModPoly, Modulus};

use crate::Ring;

/// The exponent vectors of the given powers of one variable, one after another.
fn powers_of(ring: &Ring, variable: usize, powers: impl Iterator<Item = usize>) -> Vec<u32> {
    let vector = |power| (0..ring.variable_count()).map(move |v| if v == variable { power as u32 } else { 0 });
    powers.flat_map(vector).collect()
}
