//! b-functions: of a polynomial, globally and at a point, and of a holonomic ideal for a weight.

mod equation;
mod global;
mod isolated;
mod jacobian;
mod lattice;
mod linear;
mod local;
mod roots;
mod strata;
mod weighted;

use num_traits::Zero;

use super::Powers;
use super::frame::{Frame, commutative};
use super::powers::is_unit_at_origin;
use super::weights::homogeneous_weights;
use crate::{Answer, Context, Error, ErrorKind, Polynomial, Result};
pub use equation::FunctionalEquation;
pub use roots::BFunction;
use roots::from_images;
pub(super) use roots::roots_of;

/// A way to compute the b-function of a polynomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BFunctionAlgorithm {
    /// A choice made from the singularities.
    #[default]
    Auto,
    /// For isolated singularities, globally or at a point: linear algebra in the Brieskorn lattice.
    Brieskorn,
    /// Global: the minimal polynomial of s modulo Ann f^s, f and its derivatives.
    Annihilator,
    /// Global: the minimal polynomial of -dt t modulo the initial ideal of the graph of f.
    InitialIdeal,
    /// At a point: ideal quotients of the functions in the initial ideal of the graph.
    Quotient,
    /// At a point: ideal quotients of the functions in the ideal of Ann f^s and f.
    AnnihilatorQuotient,
    /// At a point: Mora division of the divisors of the global b-function.
    Divisors,
    /// At a point: a relation among truncated normal forms of the powers of s.
    NormalForm,
}

impl BFunctionAlgorithm {
    const NAMES: [(Self, &str); 8] = [
        (Self::Auto, "auto"),
        (Self::Brieskorn, "brieskorn"),
        (Self::Annihilator, "annihilator"),
        (Self::InitialIdeal, "initial-ideal"),
        (Self::Quotient, "quotient"),
        (Self::AnnihilatorQuotient, "annihilator-quotient"),
        (Self::Divisors, "divisors"),
        (Self::NormalForm, "normal-form"),
    ];

    /// Fails unless the algorithm is for germs if `local`, and for the global b-function otherwise.
    fn require_scope(self, local: bool) -> Result<()> {
        let name = Self::NAMES.iter().find(|(algorithm, _)| *algorithm == self).map_or("", |(_, name)| name);
        match self {
            Self::Annihilator | Self::InitialIdeal if local => {
                Err(Error::invalid(format!("the algorithm {name} is for the global b-function, and takes no point")))
            }
            Self::Quotient | Self::AnnihilatorQuotient | Self::Divisors | Self::NormalForm if !local => {
                Err(Error::invalid(format!("the algorithm {name} is for the local b-function, and needs a point")))
            }
            _ => Ok(()),
        }
    }
}

impl std::str::FromStr for BFunctionAlgorithm {
    type Err = Error;

    /// Reads a name of the command line, such as `initial-ideal`.
    fn from_str(text: &str) -> Result<Self> {
        crate::error::choose("algorithm", text, &Self::NAMES)
    }
}

impl Powers {
    /// The monic b(s) of least degree for which an operator P(s) takes f^(s+1) to b(s) f^s. For a germ this is the
    /// local b-function. There must be just one polynomial f.
    pub fn b_function(&self, ctx: &Context) -> Result<Answer<BFunction>> {
        self.b_function_by(BFunctionAlgorithm::Auto, ctx)
    }

    /// As [`Powers::b_function`], by the given algorithm.
    pub fn b_function_by(&self, algorithm: BFunctionAlgorithm, ctx: &Context) -> Result<Answer<BFunction>> {
        use BFunctionAlgorithm::*;
        let local = self.point().is_some();
        self.single("a b-function")?;
        algorithm.require_scope(local)?;
        ctx.call(self.digest(), |ctx| {
            if self.factors()[0].is_constant() || local && self.is_unit(ctx)? {
                return Ok(BFunction::default());
            }
            let frame = essential(&self.centered(ctx)?.factors[0], ctx)?;
            let reduced = |compute: fn(&Frame, &Context) -> Result<Polynomial>| {
                from_images(&frame, &compute, ctx).map(BFunction::with_trivial_root)
            };
            match algorithm {
                Auto if local => automatic_at_origin(&frame, ctx),
                Auto => automatic(&frame, ctx),
                Brieskorn if local => {
                    reduced(|frame, ctx| isolated::at_origin(&frame.factors[0], ctx)?.ok_or_else(spread))
                }
                Brieskorn => reduced(|frame, ctx| isolated::everywhere(&frame.factors[0], ctx)?.ok_or_else(spread)),
                Annihilator => reduced(Frame::by_annihilator),
                InitialIdeal => from_images(&frame, &Frame::by_initial_ideal, ctx),
                Quotient => from_images(&frame, &Frame::by_quotients, ctx),
                AnnihilatorQuotient => from_images(&frame, &Frame::by_annihilator_quotients, ctx),
                Divisors => from_images(&frame, &Frame::by_divisors, ctx),
                NormalForm => from_images(&frame, &Frame::by_normal_forms, ctx),
            }
        })
    }

    /// Whether the one polynomial of a germ is not 0 at its point.
    fn is_unit(&self, ctx: &Context) -> Result<bool> {
        let constants = self.point().unwrap_or_default().iter().map(|a| Polynomial::constant(self.ring(), a));
        let value = self.factors()[0].substitute(&constants.collect::<Result<Vec<_>>>()?, ctx)?;
        Ok(!value.coefficient_of(&vec![0; self.ring().variable_count()]).is_zero())
    }
}

fn spread() -> Error {
    Error::new(ErrorKind::NotZeroDimensional, "the algorithm brieskorn needs isolated critical points")
}

/// `f` in just the variables that occur in it.
fn essential(f: &Polynomial, ctx: &Context) -> Result<Frame> {
    let used: Vec<usize> = (0..f.ring().variable_count()).filter(|&v| f.degree_in(v) > 0).collect();
    let ring = commutative(f.ring().field(), "x", used.len());
    Frame::new(&[f.relocate(&ring, |v| used.iter().position(|&known| known == v))], ctx)
}

/// The global b-function of a polynomial that is not constant.
fn automatic(frame: &Frame, ctx: &Context) -> Result<BFunction> {
    if let Some(b) = isolated::weighted_homogeneous(frame, ctx)? {
        return Ok(b);
    }
    let reduced = |frame: &Frame, ctx: &Context| match isolated::everywhere(&frame.factors[0], ctx)? {
        Some(b) => Ok(b),
        None => frame.by_annihilator(ctx),
    };
    Ok(from_images(frame, &reduced, ctx)?.with_trivial_root())
}

/// The b-function at the origin of a polynomial that vanishes there.
fn automatic_at_origin(frame: &Frame, ctx: &Context) -> Result<BFunction> {
    debug_assert!(!is_unit_at_origin(&frame.factors[0]));
    // Positive weights bring every point as near to the origin as one likes.
    if homogeneous_weights(&frame.factors, ctx)?.is_some() {
        return automatic(frame, ctx);
    }
    let isolated = |frame: &Frame, ctx: &Context| isolated::at_origin(&frame.factors[0], ctx)?.ok_or_else(spread);
    match from_images(frame, &isolated, ctx) {
        Err(error) if error.kind() == ErrorKind::NotZeroDimensional => {}
        found => return found.map(BFunction::with_trivial_root),
    }
    let (core, units) = frame.without_units(ctx)?;
    if !units[0].is_constant() {
        // The core has no such factors, so this goes one level deep.
        return automatic_at_origin(&essential(&core.factors[0], ctx)?, ctx);
    }
    Ok(from_images(frame, &Frame::by_roots, ctx)?.with_trivial_root())
}

#[cfg(test)]
mod tests;
