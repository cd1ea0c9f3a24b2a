//! Submodules of free modules: bases, syzygies, cofactors and free resolutions.
//!
//! A vector is one polynomial in a ring with a further variable, the slot, whose exponent is the component.

mod betti;
mod divider;
mod handle;
mod lifting;
mod minimize;
mod resolution;
mod schreyer;
mod syzygy;
mod vector;

pub use betti::BettiNumbers;
pub use handle::Module;
pub use resolution::Resolution;
pub use vector::ModuleOrder;

#[cfg(test)]
mod tests;
