//! Invariants of systems of differential operators.
