//! Lifting local results from primes to Q.

use std::hash::Hash;

use crate::basis::lift;
use crate::{Context, Error, Polynomial, Result, Ring};

/// What `find` gives over the field of `ring`. It works over GF(p) only, and returns monic polynomials, or `None`
/// if it sees that the prime is unlucky. Over Q its results are lifted until `proves` accepts them.
pub(crate) fn lift_and_prove(
    ring: &Ring,
    salt: impl Hash,
    find: impl Fn(&Ring, &Context) -> Result<Option<Vec<Polynomial>>> + Sync,
    proves: impl Fn(&[Polynomial], &Context) -> Result<bool>,
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    if ring.field().prime().is_some() {
        return find(ring, ctx)?.ok_or_else(|| Error::internal("the characteristic was taken for an unlucky prime"));
    }
    let mut attempt = 0u64;
    loop {
        let image = |prime, ctx: &Context| find(&ring.with_field(crate::Field::from(prime)), ctx);
        let candidate = ctx.guess(|ctx| lift((&salt, attempt), ctx, image))?;
        if proves(&candidate, ctx)? {
            return Ok(candidate);
        }
        attempt += 1;
    }
}

/// Lifts polynomials that are not unique, but depend on the path that an algorithm takes. A coefficient that
/// vanishes by chance may change that path, so images are kept apart unless they have equally many terms.
pub(super) fn lift_along_path(
    ring: &Ring,
    salt: impl Hash,
    find: impl Fn(&Ring, &Context) -> Result<Option<Vec<Polynomial>>> + Sync,
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let mut lifted = lift(salt, ctx, |prime, ctx| {
        let modular = ring.with_field(prime.into());
        let Some(mut image) = find(&modular, ctx)? else { return Ok(None) };
        // The lifting groups images by their leading monomials.
        let mut label = vec![0; ring.variable_count()];
        label[0] = (image.iter().map(Polynomial::term_count).sum::<usize>() % (1 << 31)) as u32;
        image.push(Polynomial::monomial(&modular, &label));
        Ok(Some(image))
    })?;
    lifted.pop();
    Ok(lifted.into_iter().map(Polynomial::into_normalized).collect())
}
