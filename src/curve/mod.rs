//! Plane curves over Q: singular points, genus, adjoints, parametrization, implicitization, duals and plots.
//!
//! A curve is held as a form in three variables. Its singular points are resolved exactly, once. Everything else is
//! computed modulo primes, where a curve of genus 0 always has a parametrization, and only small objects that are
//! defined over Q are lifted: a conic, the final parametrization and its inverse.

mod adjoint;
mod birational;
mod conic;
mod covariant;
mod form;
mod germ;
mod handle;
mod implicit;
mod inverse;
mod locus;
mod modular;
mod parametrization;
mod places;
mod plot;
mod point;
mod projection;
mod quadratic;
mod reduction;
mod resolution;
mod shortcut;
mod singular;
mod system;
mod ternary;
#[cfg(test)]
mod tests;
mod vectors;

pub use handle::Curve;
pub use parametrization::{Parametrization, ParametrizationAlgorithm};
pub use singular::{MultiplePoint, SingularPoint};
