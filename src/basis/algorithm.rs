//! The algorithms that a caller may ask for.

use crate::{Error, Result};

/// A way to compute a basis. Under a global order all give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A choice made from the ring, the order and the input.
    #[default]
    Auto,
    /// Faugère's F4 in the ring's own order; over Q, modulo many primes. Under an order by negative degree it
    /// works modulo a power of the maximal ideal, and needs an isolated zero at the origin.
    F4,
    /// Buchberger's algorithm with sugar, in exact arithmetic, for global orders.
    Buchberger,
    /// Buchberger's algorithm over Q, skipping the pairs that reduce to zero modulo a prime.
    Trace,
    /// Trace lifting on the homogenized generators.
    HomogenizedTrace,
    /// A degrevlex basis, then the change of order of Faugère, Gianni, Lazard and Mora.
    Fglm,
    /// A degrevlex basis, then the change of order modulo one prime, with Hensel lifting.
    ModularFglm,
    /// Mora's tangent cone algorithm, in exact arithmetic, for any order.
    Mora,
    /// Lazard's homogenization on F4, for any order.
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
        crate::error::choose("algorithm", text, &Self::NAMES)
    }
}
