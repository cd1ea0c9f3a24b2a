//! Gröbner and standard bases: pairs, F4, Buchberger, lifting to Q, and changes of order.

mod algorithm;
mod buchberger;
mod certify;
mod change;
mod divisors;
pub(crate) mod f4;
pub(crate) mod fglm;
mod global;
mod normal;
mod pairs;
mod route;
mod small;
pub(crate) mod standard;
mod strategy;

pub use algorithm::Algorithm;
pub(crate) use buchberger::is_basis_containing;
pub(crate) use normal::{normal_forms, normal_forms_by_matrix};
pub(crate) use route::{Images, Route, lifted_basis};
pub use standard::{Division, LocalWeylOrder};
pub(crate) use strategy::{groebner, groebner_by, groebner_part};

#[cfg(test)]
mod tests;
