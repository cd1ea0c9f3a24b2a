//! Membership and normal forms for a standard basis.

use super::ecart::has_local_degree_order;
use super::height::height;
use super::lazard::Forms;
use super::mora::Mora;
use super::truncate;
use crate::context::Entrant;
use crate::{Context, Polynomial, Result};

/// Whether `f` lies in the ideal that a standard basis generates over the local ring.
///
/// Mora's division can take very long to reach zero, so it takes turns with another test: the leading ideal grows
/// when `f` joins the generators, unless it is a member.
pub(crate) fn is_member(f: &Polynomial, basis: &[Polynomial], ctx: &Context) -> Result<bool> {
    let ring = f.ring();
    let covered = |g: &Polynomial| basis.iter().any(|known| ring.divides(known.exponents(0), g.exponents(0)));
    if f.is_zero() || !covered(f) {
        return Ok(f.is_zero());
    }
    let generators = [basis, std::slice::from_ref(f)].concat();
    let by_division = |ctx: &Context| match finite_height(f, basis, ctx)? {
        Some(height) => Ok(reduce_below(f, basis, height, ctx)?.is_zero()),
        None => Ok(f.mora_remainder(basis, ctx)?.is_zero()),
    };
    let unchanged = |larger: Vec<Polynomial>| larger.iter().all(covered);
    let mut mora = Mora::new(ring, &generators, ctx)?;
    let by_mora = |ctx: &Context| mora.finish(ctx).map(unchanged);
    let by_lazard =
        |ctx: &Context| Forms::by_balance(ring, &generators)?.basis(ring, ctx).map(|found| unchanged(found.0));
    ctx.race(vec![Entrant::new(by_division).share(2), Entrant::new(by_mora), Entrant::new(by_lazard).share(2)])
}

/// The normal form for a standard basis: 0 for a member, and otherwise with a leading monomial outside the leading
/// ideal.
///
/// Under an order by negative degree it is congruent to `f`, and has no reducible term up to the degree of `f`; if
/// the ideal is zero-dimensional it has none at all, and is unique. Otherwise it is congruent to a unit times `f`.
pub(crate) fn normal_form(f: &Polynomial, basis: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
    let ring = f.ring();
    if let Some(height) = finite_height(f, basis, ctx)? {
        return reduce_below(f, basis, height, ctx);
    }
    if is_member(f, basis, ctx)? {
        return Ok(Polynomial::zero(ring));
    }
    if !has_local_degree_order(ring) {
        return f.mora_remainder(basis, ctx);
    }
    // This ends by Krull's intersection theorem.
    let (mut rest, mut last) = (f.clone(), f.graded_degree());
    loop {
        rest = rest.divide_where(basis, &|exponents| ring.degree_of(exponents) <= last, ctx)?.1;
        match rest.leading_monomial().map(|lead| ring.degree_of(lead)) {
            Some(least) if least > last => last = least,
            _ => return Ok(rest),
        }
    }
}

/// The degree from which on every monomial lies in the ideal, under an order by negative degree.
fn finite_height(f: &Polynomial, basis: &[Polynomial], ctx: &Context) -> Result<Option<u64>> {
    if has_local_degree_order(f.ring()) { height(basis, f.ring().grading(), ctx) } else { Ok(None) }
}

/// The remainder in which every term is reduced, modulo the monomials from `height` on.
pub(super) fn reduce_below(f: &Polynomial, basis: &[Polynomial], height: u64, ctx: &Context) -> Result<Polynomial> {
    f.remainder_within(basis, &|exponents| f.ring().degree_of(exponents) < height, ctx)
}

/// An element of a standard basis with its tail reduced, when the monomials from `height` on lie in the ideal.
pub(super) fn reduce_tail(g: &Polynomial, basis: &[Polynomial], height: u64, ctx: &Context) -> Result<Polynomial> {
    let head = Polynomial::monomial(g.ring(), g.exponents(0));
    Ok((&head + &reduce_below(&truncate(&(&g.monic() - &head), height), basis, height, ctx)?).normalized())
}
