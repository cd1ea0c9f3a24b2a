//! Local and mixed orders: division, standard bases and normal forms, for polynomials and differential operators.

mod corner;
mod division;
pub(crate) mod dual;
mod ecart;
mod height;
mod lazard;
mod mora;
mod normal;
mod problem;
mod reduction;
mod series;
mod strategy;

use crate::Polynomial;
pub use division::Division;
pub use ecart::LocalWeylOrder;
pub(crate) use normal::{is_member, normal_form};
pub(crate) use problem::Hint;
pub(crate) use strategy::{finite_basis, standard_basis};

#[cfg(test)]
pub(crate) mod tests;

/// The terms of `f` below `height` in the ring's grading.
fn truncate(f: &Polynomial, height: u64) -> Polynomial {
    let below = |exponents: &[u32]| f.ring().degree_of(exponents) < height;
    if f.monomials().all(below) { f.clone() } else { f.filter(below) }
}

/// As [`truncate`], but the leading term stays in any case. `f` is not zero.
fn truncate_tail(f: &Polynomial, height: u64) -> Polynomial {
    let kept = truncate(f, height);
    if kept.is_zero() { Polynomial::monomial(f.ring(), f.exponents(0)) } else { kept }
}
