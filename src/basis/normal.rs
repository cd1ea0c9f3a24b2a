//! Normal forms for a Gröbner basis under a global order.

use super::f4::{self, Options};
use crate::context::{Entrant, SMALL_WORK};
use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::{images, monic_images};
use crate::{Context, Polynomial, Result};

/// The normal forms of `polynomials` for a Gröbner basis.
pub(crate) fn normal_forms(polynomials: &[Polynomial], basis: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let top = |list: &[Polynomial]| list.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
    let is_plain = |g: &Polynomial| g.ring().is_commutative() && g.ring().component().is_none();
    let degree = top(polynomials);
    if degree < 32 || !basis.first().is_some_and(is_plain) || degree < 4 * top(basis) {
        return by_reduction(polynomials, basis, ctx);
    }
    let squares = |ctx: &Context| polynomials.iter().map(|f| by_squaring(f, basis, ctx)).collect();
    ctx.race(vec![Entrant::new(squares), Entrant::new(|ctx| by_reduction(polynomials, basis, ctx))])
}

/// Builds each monomial up from the highest bit of its exponents, and reduces on the way. Where the quotient is
/// small, the cost grows with the logarithm of the degree.
fn by_squaring(f: &Polynomial, basis: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
    let mut sum = Polynomial::zero(f.ring());
    for (exponents, coefficient) in f.terms() {
        let mut form = Polynomial::one(f.ring());
        for bit in (0..=exponents.iter().fold(1, |bits, e| bits | e).ilog2()).rev() {
            let odd: Vec<u32> = exponents.iter().map(|e| e >> bit & 1).collect();
            form = by_reduction(&[form.mul(&form, ctx)?.shifted(&odd)?], basis, ctx)?.remove(0);
        }
        sum = &sum + &form.scale(&coefficient)?;
        ctx.spend(sum.bytes())?;
    }
    Ok(sum)
}

/// Cancels one term after another, or all in one matrix. Long reductions over Q are done modulo primes, unless a
/// proof is asked for.
fn by_reduction(polynomials: &[Polynomial], basis: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let divide = |ctx: &Context| polynomials.iter().map(|f| f.remainder(basis, ctx)).collect();
    let Some(first) = basis.first() else { return divide(ctx) };
    // A matrix pays for the whole basis, and division only for the elements that it uses.
    let setup = 100_000 + 30 * basis.iter().map(Polynomial::term_count).sum::<usize>() as u64;
    let head_start = match first.ring().domain() {
        Domain::Prime(_) => setup,
        Domain::Rationals if ctx.certify() => return divide(ctx),
        // Lifting takes a matrix for each of some twenty primes.
        Domain::Rationals => 20 * setup + 10 * SMALL_WORK,
    };
    ctx.head_start(head_start, divide, |ctx| normal_forms_by_matrix(polynomials, basis, ctx))
}

/// The normal forms from one matrix for each prime.
pub(crate) fn normal_forms_by_matrix(
    polynomials: &[Polynomial],
    basis: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let Some(ring) = basis.first().map(Polynomial::ring) else { return Ok(polynomials.to_vec()) };
    let image = |prime: PrimeField, ctx: &Context| {
        let modular = ring.with_field(prime.into());
        let both = images(polynomials, &modular).zip(monic_images(basis, &modular));
        both.map(|(images, basis)| f4::normal_forms(&modular, &images, &basis, Options::default(), ctx)).transpose()
    };
    match ring.domain() {
        Domain::Prime(_) => f4::normal_forms(ring, polynomials, basis, Options::default(), ctx),
        Domain::Rationals => {
            let lift = Lift::polynomials(("normal forms", ring, polynomials, basis), &image).resumable();
            Ok(lift.checked(ctx)?.accept(ctx))
        }
    }
}
