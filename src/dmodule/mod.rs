//! D-modules: characteristic varieties, annihilators, b-functions, Bernstein-Sato ideals and slopes.

mod action;
mod characteristic;
mod initial;
mod newton;
mod slopes;

pub use newton::NewtonPolygon;
pub use slopes::Slopes;
