//! The one place that chooses how a basis is computed under a global order. The generators are normalized, and not 0.

use super::buchberger::{buchberger, interreduce, trace_lifting};
use super::certify::proved_basis;
use super::change::{Conversion, change_order};
use super::route::{Images, Route, degrevlex, lifted_basis, without};
use super::small::tiny_basis;
use crate::context::{Entrant, SMALL_WORK};
use crate::number::Domain;
use crate::poly::moved;
use crate::{Context, Polynomial, Result, Ring};

/// Exact arithmetic spends about 500 units of work on a term, so it cannot finish with more terms than this.
const MOST_EXACT_TERMS: usize = SMALL_WORK as usize / 500;

/// The work, about 0.1 s, that the likeliest proof has to itself. Within it the other proofs would save little, and
/// only add their own work.
const PROOF_HEAD_START: u64 = 100_000_000;

/// The elements of the reduced basis in whose leading monomials no `dropped` variable occurs.
pub(super) fn automatic(
    ring: &Ring,
    generators: &[Polynomial],
    dropped: &[usize],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let kept = |basis| without(basis, dropped);
    if let Some(basis) = immediate_basis(ring, generators, ctx)? {
        return Ok(kept(basis));
    }
    let large = |ctx: &Context| match ctx.certify() {
        true => race_proofs(ring, generators, ctx).map(kept),
        false => Ok(lifted_basis(ring, generators, None, dropped, ctx)?.accept(ctx)),
    };
    let terms: usize = generators.iter().map(Polynomial::term_count).sum();
    match ring.domain() {
        Domain::Prime(_) => Images::new(ring, generators, None).basis(ctx).map(kept),
        Domain::Rationals if terms > MOST_EXACT_TERMS => large(ctx),
        Domain::Rationals => ctx.head_start(SMALL_WORK, |ctx| buchberger(ring, generators, ctx).map(kept), large),
    }
}

/// The reduced basis by F4 in the ring's own order.
pub(super) fn by_f4(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let route = Some(Route::Direct);
    match ring.domain() {
        Domain::Prime(_) => Images::new(ring, generators, route).basis(ctx),
        Domain::Rationals => ctx.exact_first(
            |ctx| proved_basis(ring, generators, ctx),
            |ctx| Ok(lifted_basis(ring, generators, route, &[], ctx)?.accept(ctx)),
        ),
    }
}

/// The basis, if there are no pairs to reduce or machine words suffice.
fn immediate_basis(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
    if generators.len() < 2 {
        return Ok(Some(generators.to_vec()));
    }
    if ring.is_commutative() && generators.iter().all(|f| f.term_count() == 1) {
        return interreduce(generators.to_vec(), ctx).map(Some);
    }
    tiny_basis(ring, generators, ctx)
}

/// The basis over Q with proof. The three proofs differ widely in cost, each way round.
fn race_proofs(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let by_conversion = |ctx: &Context| {
        let graded = degrevlex(ring)?;
        change_order(Conversion::Hensel, ring, ctx, |ctx| {
            let generators = moved(generators, &graded);
            let start = |ctx: &Context| automatic(&graded, &generators, &[], ctx);
            ctx.remembered((&graded, &generators), ring.bytes(), start)
        })
    };
    let by_lifting = Entrant::new(|ctx| proved_basis(ring, generators, ctx));
    let by_trace = Entrant::new(|ctx| trace_lifting(ring, generators, false, ctx));
    let converts = !ring.is_graded() && ring.is_commutative() && ring.component().is_none();
    // Hensel lifting cannot resume, so its turns grow fast.
    ctx.race(match converts {
        true => {
            let by_conversion = Entrant::new(by_conversion).head_start(PROOF_HEAD_START).share(8).overrun(16);
            vec![by_conversion, by_lifting.share(2), by_trace]
        }
        false => vec![by_lifting.head_start(PROOF_HEAD_START).share(8).overrun(4), by_trace],
    })
}
