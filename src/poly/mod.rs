//! Monomials, orders, rings and polynomials.

mod accumulator;
pub(crate) mod algebraic;
mod arithmetic;
mod arrange;
mod division;
mod factor;
mod heap;
mod lifting;
mod list;
pub(crate) mod monomial;
mod order;
mod polynomial;
pub(crate) mod real;
mod relation;
mod ring;
#[cfg(test)]
pub(crate) mod samples;
mod scalars;
mod sort;
mod table;
mod transform;
pub(crate) mod univariate;

pub use factor::Factorization;
pub use monomial::MAX_EXPONENT;
pub use order::Order;
pub use polynomial::Polynomial;
pub use ring::Ring;

pub(crate) use arrange::Arrange;
pub(crate) use heap::Heap;
pub(crate) use lifting::Polynomials;
pub(crate) use list::{cleared, images, monic_images, moved};
pub(crate) use order::{Row, check_weights};
pub(crate) use polynomial::Monomials;
pub(crate) use relation::{Relation, Rule};
pub(crate) use scalars::{Coefficients, Fractions, Integers, Rationals, Scalars, with_scalars};
pub(crate) use table::MonomialTable;
