//! The real roots of polynomials over Z, and the values of other polynomials there. All enclosures are proved.

mod bernstein;
mod horner;
mod isolate;
mod root;

pub(crate) use horner::Evaluator;
pub(crate) use isolate::real_roots;
pub(crate) use root::{Interval, Root};

#[cfg(test)]
mod tests;
