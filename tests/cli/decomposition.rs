//! Factoring, radicals and primary decomposition.
