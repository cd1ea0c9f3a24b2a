//! Dense and sparse elimination, the vector kernels, Hensel solving and lattice reduction.

mod dense;
mod hensel;
mod kernel;
pub(crate) mod lattice;
mod packed;
mod recurrence;
mod rows;
pub(crate) mod sparse;

pub(crate) use dense::{Echelon, Span, relations};
pub(crate) use hensel::IntegerSpan;
pub(crate) use kernel::{Kernel, LANES, widest};
pub(crate) use packed::{Combination, Packed};
pub(crate) use recurrence::Recurrence;
pub(crate) use rows::Rows;

#[cfg(test)]
mod tests;
