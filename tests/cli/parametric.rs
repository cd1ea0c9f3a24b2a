//! Comprehensive Gröbner systems.
