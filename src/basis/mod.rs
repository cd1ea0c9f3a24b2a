//! Gröbner and standard bases: pairs, F4, Buchberger, lifting to Q, and changes of order.

mod buchberger;
pub(crate) mod fglm;
mod pairs;
pub(crate) mod standard;
mod strategy;

pub use standard::{Division, LocalWeylOrder};
pub use strategy::Algorithm;
pub(crate) use strategy::{groebner, groebner_by, normal_forms};
