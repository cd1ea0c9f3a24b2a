//! Gröbner and standard bases: pairs, F4, Buchberger, lifting to Q, and changes of order.

mod buchberger;
mod certify;
mod divisors;
pub(crate) mod f4;
pub(crate) mod fglm;
mod lift;
mod normal;
mod pairs;
mod race;
mod route;
mod small;
pub(crate) mod standard;
mod strategy;

pub(crate) use buchberger::is_basis_containing;
pub(crate) use lift::{Lifter, lift};
pub(crate) use normal::{normal_forms, normal_forms_by_matrix};
pub(crate) use route::{Images, Route};
pub use standard::{Division, LocalWeylOrder};
pub use strategy::Algorithm;
pub(crate) use strategy::{groebner, groebner_by, groebner_part};

#[cfg(test)]
mod tests;
