//! Integers, rationals, prime fields, Chinese remaindering and rational reconstruction.

mod decimal;
mod field;
mod integer;
mod prime;
mod reconstruct;

pub(crate) use decimal::{parse_digits, push_digits, push_word};
pub use field::Field;
pub(crate) use integer::{content, from_limbs, gcd, lcm, ratio, to_common_denominator};
pub(crate) use prime::{PrimeField, Primes, is_prime};
pub(crate) use reconstruct::{Remainders, reconstruct};
