//! D-modules: characteristic varieties, annihilators, b-functions, Bernstein-Sato ideals and slopes.

mod action;
mod annihilator;
mod bernstein_sato;
mod bfunction;
mod characteristic;
mod frame;
mod initial;
mod newton;
mod powers;
#[cfg(test)]
mod samples;
mod slopes;
mod weights;

pub use annihilator::AnnihilatorAlgorithm;
pub use bfunction::{BFunction, BFunctionAlgorithm, FunctionalEquation};
pub use newton::NewtonPolygon;
pub use powers::Powers;
pub use slopes::Slopes;
