//! Dense and sparse elimination, the vector kernels, Hensel solving and lattice reduction.

mod kernel;
pub(crate) mod sparse;

pub(crate) use kernel::{Kernel, LANES, Lanes};
