//! Solving zero-dimensional systems.
