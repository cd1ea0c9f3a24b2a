//! Ideals and modules, and what one computes from their bases.

mod decomposition;
mod elimination;
mod generic;
mod handle;
mod hilbert;
mod modular;
mod module;
mod operations;
mod parameters;
mod parametric;
mod pivot;
#[cfg(test)]
pub(crate) mod samples;
mod saturation;
mod solve;
mod staircase;

pub use decomposition::PrimaryComponent;
pub use handle::Ideal;
pub use hilbert::HilbertSeries;
pub use modular::{Lifting, ModularImages};
pub use module::{BettiNumbers, Module, ModuleOrder, Resolution};
pub(crate) use parameters::Parameters;
pub use parametric::{Branch, Stratum};
pub use solve::{Rur, Solution, Solutions};
pub(crate) use staircase::Staircase;
