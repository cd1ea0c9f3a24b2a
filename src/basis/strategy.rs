//! The one place that chooses how a basis is computed.

use super::buchberger::{buchberger, interreduce, trace_lifting};
use super::certify::proved_basis;
use super::normal::normal_forms;
use super::route::{Images, Route, degrevlex, monic_images, moved};
use super::small::tiny_basis;
use super::{fglm, lift};
use crate::{Context, Error, Polynomial, Result, Ring};

/// The work that exact arithmetic may do over Q before modular methods take over. Small inputs end within it, and
/// so come with a proof.
pub(super) const EXACT_BUDGET: u64 = 1_000_000;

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
    let generators = prepared(ring, generators)?;
    if !ring.is_global() {
        return super::standard::standard_basis(algorithm, ring, &generators, ctx);
    }
    match algorithm {
        Algorithm::Auto => automatic(ring, &generators, ctx),
        Algorithm::F4 if needs_proof(ring, ctx) => proved_basis(ring, &generators, ctx),
        Algorithm::F4 => Images::new(ring, &generators).by(Route::Direct).basis(ctx),
        Algorithm::Buchberger => buchberger(ring, &generators, ctx),
        Algorithm::Trace => trace_lifting(ring, &generators, false, ctx),
        Algorithm::HomogenizedTrace => trace_lifting(ring, &generators, true, ctx),
        Algorithm::Fglm | Algorithm::ModularFglm => change_order(algorithm, ring, &generators, ctx),
        Algorithm::Mora | Algorithm::Lazard => super::standard::standard_basis(algorithm, ring, &generators, ctx),
    }
}

pub(super) fn needs_proof(ring: &Ring, ctx: &Context) -> bool {
    ctx.certify() && ring.field().prime().is_none()
}

/// The elements of the reduced basis under a global order that `wanted` picks by their leading monomials. Over Q the
/// others are not lifted.
pub(crate) fn groebner_part(
    ring: &Ring,
    generators: &[Polynomial],
    wanted: &(dyn Fn(&[u32]) -> bool + Sync),
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let pick = |basis: Vec<Polynomial>| Vec::from_iter(basis.into_iter().filter(|g| wanted(g.exponents(0))));
    if ctx.certify() || ring.field().prime().is_some() {
        return groebner(ring, generators, ctx).map(pick);
    }
    let generators = prepared(ring, generators)?;
    if let Some(basis) = small_basis(ring, &generators, ctx)? {
        return Ok(pick(basis));
    }
    let images = Images::new(ring, &generators);
    let monic = lift(&generators, ctx, |prime, ctx| Ok(images.image(prime, ctx)?.map(pick)))?;
    Ok(monic.into_iter().map(Polynomial::into_normalized).collect())
}

/// The normalized generators without zeros, for an order that admits bases.
fn prepared(ring: &Ring, generators: &[Polynomial]) -> Result<Vec<Polynomial>> {
    ring.require_admissible()?;
    Ok(generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect())
}

/// The basis, if exact arithmetic finds it at once.
fn small_basis(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
    if generators.len() < 2 {
        return Ok(Some(generators.to_vec()));
    }
    if ring.is_commutative() && generators.iter().all(|f| f.term_count() == 1) {
        return interreduce(generators.to_vec(), ctx).map(Some);
    }
    let tiny = tiny_basis(ring, generators, ctx)?;
    let terms = generators.iter().map(Polynomial::term_count).sum::<usize>();
    if tiny.is_some() || ring.field().prime().is_some() || terms >= EXACT_BUDGET as usize / 500 {
        return Ok(tiny);
    }
    match ctx.attempt(EXACT_BUDGET, |ctx| buchberger(ring, generators, ctx)) {
        Err(error) if error.kind() == crate::ErrorKind::LimitExceeded => Ok(None),
        outcome => outcome,
    }
}

fn automatic(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    if let Some(basis) = small_basis(ring, generators, ctx)? {
        return Ok(basis);
    }
    if !needs_proof(ring, ctx) {
        return Images::new(ring, generators).basis(ctx);
    }
    // The three proofs differ widely in cost, each way round, so they take turns.
    let changes = !ring.is_graded() && ring.is_commutative() && ring.component().is_none();
    let mut budget = 100 * EXACT_BUDGET;
    loop {
        let first = |ctx: &Context| match changes {
            true => change_order(Algorithm::ModularFglm, ring, generators, ctx),
            false => proved_basis(ring, generators, ctx),
        };
        if let Some(basis) = ctx.attempt(budget, first)? {
            return Ok(basis);
        }
        if changes && let Some(basis) = ctx.attempt(budget / 4, |ctx| proved_basis(ring, generators, ctx))? {
            return Ok(basis);
        }
        if let Some(basis) = ctx.attempt(budget / 8, |ctx| trace_lifting(ring, generators, false, ctx))? {
            return Ok(basis);
        }
        budget = budget.saturating_mul(16);
    }
}

/// The basis by way of the one for degrevlex.
fn change_order(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    ring.require_commutative("a change of order")?;
    if ring.component().is_some() {
        return Err(Error::unsupported("a change of order needs an ideal, not a module"));
    }
    let graded = degrevlex(ring)?;
    let start = automatic(&graded, &moved(generators, &graded), ctx)?;
    if algorithm == Algorithm::ModularFglm {
        return fglm::convert_by_hensel(&start, ring, ctx);
    }
    fglm::require_finite(ring, &start, "FGLM")?;
    if ring.field().prime().is_some() {
        return fglm::convert(&start, ring, ctx);
    }
    for attempt in 0u32.. {
        let converted = ctx.guess(|ctx| {
            lift((generators, attempt), ctx, |prime, ctx| {
                let Some(images) = monic_images(&start, &graded.with_field(prime.into())) else { return Ok(None) };
                fglm::convert(&images, &ring.with_field(prime.into()), ctx).map(Some)
            })
        })?;
        let basis: Vec<Polynomial> = converted.into_iter().map(Polynomial::into_normalized).collect();
        // Members of the ideal that leave a quotient of the right dimension are a basis.
        if !ctx.certify() {
            ctx.mark_uncertified();
        } else if !normal_forms(&moved(&basis, &graded), &start, ctx)?.iter().all(Polynomial::is_zero) {
            continue;
        }
        return Ok(basis);
    }
    unreachable!("only finitely many primes are unlucky")
}
