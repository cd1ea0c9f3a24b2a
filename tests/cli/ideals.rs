//! Operations on ideals, and Hilbert series.
