//! Proving a basis over Q that was found modulo primes.

use super::buchberger::{interreduce, is_basis_containing, trace_lifting};
use super::route::{Images, Route, homogenized};
use crate::context::digest;
use crate::modular::Lift;
use crate::poly::{cleared, moved};
use crate::{Context, Polynomial, Result, Ring};

/// The reduced basis over Q, by F4 modulo primes and with proof.
///
/// Let I be the ideal of the homogenized generators, and G the lifted candidate. Exact arithmetic shows that G is a
/// basis of an ideal J that contains I. Modulo a prime, I has members with the leading monomials of G, and a rank
/// can only fall modulo a prime, so I is at least as large as J in each degree. Hence I = J, and setting the
/// homogenizing variable to 1 gives a basis of the original ideal (Arnold, "Modular algorithms for computing Gröbner
/// bases", Theorem 7.1).
pub(super) fn proved_basis(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let is_form = |f: &Polynomial| f.is_homogeneous(ring.grading());
    let positive = ring.grading().iter().enumerate().all(|(v, &weight)| weight > 0 || Some(v) == ring.component());
    let rules_are_homogeneous = ring.relations().iter().all(|relation| relation.is_homogeneous(ring.grading()));
    let (working, forms) = if positive && rules_are_homogeneous && generators.iter().all(is_form) {
        (ring.clone(), generators.to_vec())
    } else if ring.relations().iter().any(|relation| relation.homogenizer.is_some()) {
        return trace_lifting(ring, generators, false, ctx);
    } else {
        homogenized(&ring.with_grading(ring.grading().iter().map(|&weight| weight.max(1)).collect()), generators)?
    };
    let problem = digest(("proved", &working, &forms));
    let lift = |images: &mut Option<Images>, ctx: &Context| {
        let images = images.get_or_insert_with(|| Images::new(&working, &forms, Some(Route::Direct)));
        let proves = |candidate: &Vec<Polynomial>, ctx: &Context| is_basis_containing(&working, candidate, &forms, ctx);
        let image = |prime, ctx: &Context| images.image(prime, ctx);
        Lift::polynomials(problem, &image).resumable().proved(ctx, &proves).map(cleared)
    };
    let candidate = ctx.remembered(problem, ring.bytes(), |ctx| ctx.resuming(problem, lift))?;
    if working == *ring { Ok(candidate) } else { interreduce(moved(&candidate, ring), ctx) }
}
