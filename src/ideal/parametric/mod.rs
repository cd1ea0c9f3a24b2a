//! Ideals with parameters: strata of the parameter space, and comprehensive Gröbner systems.

mod stratum;
mod system;

pub use stratum::Stratum;
pub use system::Branch;

#[cfg(test)]
mod tests;
