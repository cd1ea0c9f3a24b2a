//! Integers, rationals, prime fields, Chinese remaindering and rational reconstruction.

mod decimal;
mod factoring;
mod field;
mod integer;
mod prime;
mod reconstruct;
mod residues;
mod shoup;

pub(crate) use decimal::{parse_digits, push_digits, push_word};
pub(crate) use factoring::{TRIAL_BOUND, find_divisor, split_by, trial_division};
pub(crate) use field::Domain;
pub use field::Field;
pub(crate) use integer::{content, from_limbs, gcd, lcm, ratio, to_common_denominator};
pub(crate) use prime::{PrimeField, is_prime};
pub(crate) use reconstruct::{Remainders, reconstruct};
pub(crate) use residues::{exact_square_root, is_probable_prime, jacobi, perfect_root, square_root_modulo};
pub(crate) use shoup::{HalfMultiplier, Multiplier};
