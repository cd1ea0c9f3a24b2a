//! Gröbner and standard bases, local cohomology, D-module invariants and rational curves.
//!
//! A [`Ring`] fixes the variables, the coefficients and the monomial order. [`Polynomial`]s and [`Ideal`]s are
//! immutable and may be shared between threads. Every long computation takes a [`Context`], which carries its
//! limits, and returns an [`Answer`], which says whether the result is proved.

mod context;
mod error;

mod number;

mod modular;

mod linalg;

mod poly;

mod text;

mod basis;

mod ideal;

mod local;

mod dmodule;

mod curve;

mod ffi;

pub use context::{Answer, Context, Progress};
pub use error::{Error, ErrorKind, Result};

pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use number::Field;

pub use poly::{Factorization, MAX_EXPONENT, Order, Polynomial, Ring};

pub use text::{Format, InputFile};

pub use basis::{Algorithm, Division, LocalWeylOrder};

pub use ideal::PrimaryComponent;
pub use ideal::{BettiNumbers, Module, ModuleOrder, Resolution};
pub use ideal::{Branch, HilbertSeries, Ideal, Stratum};
pub use ideal::{Lifting, ModularImages};
pub use ideal::{Rur, Solution, Solutions};

pub use local::{CohomologyBranch, LocalCohomology, SingularityNumbers};

pub use dmodule::{AnnihilatorAlgorithm, BFunction, BFunctionAlgorithm, FunctionalEquation, Powers};
pub use dmodule::{NewtonPolygon, Slopes};

pub use curve::{Curve, MultiplePoint, Parametrization, ParametrizationAlgorithm, SingularPoint};
