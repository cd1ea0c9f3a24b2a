//! Gröbner and standard bases: pairs, F4, Buchberger, lifting to Q, and changes of order.

mod buchberger;
mod pairs;
mod strategy;

pub use strategy::Algorithm;
pub(crate) use strategy::{groebner, groebner_by, normal_forms};
