//! Linear algebra: dense and sparse elimination, the vector kernels, Hensel solving and lattice reduction.
