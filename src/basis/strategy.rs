//! The one place that chooses how a basis is computed.

use super::buchberger::{buchberger, trace_lifting};
use crate::{Context, Error, Polynomial, Result, Ring};

/// A way to compute a basis. Under a global order all give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A choice made from the ring, the order and the input.
    #[default]
    Auto,
    /// Faugère's F4 in the ring's own order; over Q, modulo many primes.
    F4,
    /// Buchberger's algorithm with sugar, in exact arithmetic.
    Buchberger,
    /// Buchberger's algorithm over Q, skipping the pairs that reduce to zero modulo a prime.
    Trace,
    /// Trace lifting on the homogenized generators.
    HomogenizedTrace,
    /// A degrevlex basis, then the change of order of Faugère, Gianni, Lazard and Mora.
    Fglm,
    /// A degrevlex basis, then the change of order modulo one prime, with Hensel lifting.
    ModularFglm,
    /// Mora's tangent cone algorithm, for local and mixed orders.
    Mora,
    /// Lazard's homogenization on F4, for local and mixed orders.
    Lazard,
}

impl Algorithm {
    const NAMES: [(Self, &str); 9] = [
        (Self::Auto, "auto"),
        (Self::F4, "f4"),
        (Self::Buchberger, "buchberger"),
        (Self::Trace, "trace"),
        (Self::HomogenizedTrace, "homogenized-trace"),
        (Self::Fglm, "fglm"),
        (Self::ModularFglm, "modular-fglm"),
        (Self::Mora, "mora"),
        (Self::Lazard, "lazard"),
    ];
}

impl std::str::FromStr for Algorithm {
    type Err = Error;

    /// Reads a name of the command line, such as `homogenized-trace`.
    fn from_str(text: &str) -> Result<Self> {
        Self::NAMES.iter().find(|(_, name)| *name == text).map(|(algorithm, _)| *algorithm).ok_or_else(|| {
            let known = Self::NAMES.map(|(_, name)| name).join(", ");
            Error::invalid(format!("there is no algorithm {text}; choose from {known}"))
        })
    }
}

/// The reduced basis of the left ideal or submodule that `generators` span, in ascending order of leading monomials.
/// Its elements are [`Polynomial::normalized`].
pub(crate) fn groebner(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    groebner_by(Algorithm::Auto, ring, generators, ctx)
}

/// As [`groebner`], by the given algorithm.
pub(crate) fn groebner_by(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    ring.require_admissible()?;
    let generators: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
    if !ring.is_global() {
        return super::standard::standard_basis(algorithm, ring, &generators, ctx);
    }
    match algorithm {
        Algorithm::Buchberger => buchberger(ring, &generators, ctx),
        Algorithm::Trace => trace_lifting(ring, &generators, false, ctx),
        Algorithm::HomogenizedTrace | Algorithm::Auto => trace_lifting(ring, &generators, true, ctx),
        _ => Err(Error::unsupported("the algorithm is not available")),
    }
}

/// The normal forms of `polynomials` for a Gröbner basis under a global order. They are exact.
pub(crate) fn normal_forms(polynomials: &[Polynomial], basis: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.remainder(basis, ctx)).collect()
}
