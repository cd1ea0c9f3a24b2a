//! Number fields, their images modulo primes, and polynomials over both.

mod field;
mod roots;

pub(crate) use field::{Algebra, Algebraic, NumberField, ResidueRing};
pub(crate) use roots::{Root, derivative, residue_gcd};
