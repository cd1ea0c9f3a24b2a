//! The real roots of polynomials over Z, and the values of other polynomials there. All enclosures are proved.

mod bernstein;
mod horner;
mod isolate;
mod root;

pub(crate) use horner::Evaluator;
pub(crate) use isolate::real_roots;

#[cfg(test)]
mod tests;
