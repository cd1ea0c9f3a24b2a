//! Buchberger's algorithm with sugar, and trace lifting, which runs it over Q beside a copy modulo a prime.

use super::pairs::{Pair, Pairs};
use crate::number::{PrimeField, Primes};
use crate::poly::monomial;
use crate::{Context, Polynomial, Result, Ring};

/// The reduced basis, by exact arithmetic on one pair at a time.
pub(super) fn buchberger(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let basis = complete(ring, generators, None, ctx)?.expect("only a prime can be unlucky");
    interreduce(basis, ctx)
}

/// The reduced basis over Q by trace lifting (Traverso, "Gröbner trace algorithms"; Algorithms 50 to 53 in Noro,
/// "Gröbner bases: theory, efficient computation, applications"). A pair that reduces to zero modulo a prime is
/// skipped. The candidate lies in the ideal by construction, and is then proved to be a basis that contains it.
/// With `homogenize` the candidate is found from homogenized generators, which keeps the coefficients small.
pub(super) fn trace_lifting(
    ring: &Ring,
    generators: &[Polynomial],
    homogenize: bool,
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let (working_ring, working) = if homogenize {
        let homogeneous = ring.homogenized()?;
        let forms = generators.iter().map(|f| f.homogenize(&homogeneous)).collect::<Result<Vec<_>>>()?;
        (homogeneous, forms)
    } else {
        (ring.clone(), generators.to_vec())
    };
    let mut primes = Primes::new(ctx.random(generators));
    loop {
        // Over GF(p) the computation is its own trace.
        let prime = ring.field().prime().is_none().then(|| primes.fresh());
        let Some(candidate) = complete(&working_ring, &working, prime, ctx)? else { continue };
        let candidate = interreduce(candidate.iter().map(|g| g.embed(ring)).collect(), ctx)?;
        if prime.is_none() || is_basis_containing(ring, &candidate, generators, ctx)? {
            return Ok(candidate);
        }
    }
}

/// Adds remainders of S-polynomials until none is left. With a prime, those that vanish modulo it are not computed,
/// and the result is `None` if it divides a leading coefficient.
fn complete(
    ring: &Ring,
    generators: &[Polynomial],
    prime: Option<PrimeField>,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    let modular = prime.map(|prime| ring.with_field(prime.into()));
    let mut waiting: Vec<&Polynomial> = generators.iter().filter(|f| !f.is_zero()).collect();
    waiting.sort_by_cached_key(|f| std::cmp::Reverse(f.graded_degree()));
    let (mut basis, mut images, mut pairs) = (Vec::new(), Vec::new(), Pairs::new(ring));
    let mut lease = ctx.reserve(0)?;
    loop {
        let due = |f: &mut &Polynomial| pairs.least_sugar().is_none_or(|sugar| f.graded_degree() <= sugar);
        let (sugar, next) = if let Some(f) = waiting.pop_if(due) {
            (f.graded_degree(), f.clone())
        } else if let Some(pair) = pairs.take_next() {
            if modular.is_some() && s_polynomial(&pairs, &pair, &images, ctx)?.remainder(&images, ctx)?.is_zero() {
                continue;
            }
            (pair.sugar, s_polynomial(&pairs, &pair, &basis, ctx)?)
        } else {
            return Ok(Some(pairs.minimal().iter().map(|&element| basis[element as usize].clone()).collect()));
        };
        let new = next.remainder(&basis, ctx)?.normalized();
        let Some(lead) = new.leading_monomial() else { continue };
        if let Some(modular) = &modular {
            let Some(image) = new.monic().image(modular) else { return Ok(None) };
            images.push(image);
        }
        pairs.insert(lead, sugar.max(new.graded_degree()), ctx)?;
        lease.grow(new.bytes())?;
        basis.push(new);
        ctx.report("basis elements", basis.len(), 0);
    }
}

fn s_polynomial(pairs: &Pairs, pair: &Pair, basis: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
    let lcm = pairs.lcm(pair);
    let half =
        |element: u32| basis[element as usize].left_multiple(&monomial::quotient(&lcm, pairs.lead(element)), ctx);
    let (first, second) = (half(pair.first)?, half(pair.second)?);
    Ok(&first.scale(&second.coefficient(0))? - &second.scale(&first.coefficient(0))?)
}

/// Whether `candidate`, which holds no zero, is a Gröbner basis of an ideal that contains `members`.
/// The test is exact.
pub(crate) fn is_basis_containing(
    ring: &Ring,
    candidate: &[Polynomial],
    members: &[Polynomial],
    ctx: &Context,
) -> Result<bool> {
    let mut pairs = Pairs::new(ring);
    candidate.iter().try_for_each(|g| pairs.insert(g.exponents(0), 0, ctx))?;
    let mut critical = Vec::new();
    while let Some(sugar) = pairs.least_sugar() {
        critical.extend(pairs.take(sugar));
    }
    let work = critical.len().saturating_mul(candidate.iter().map(Polynomial::bytes).sum());
    let vanished = ctx.sized_for(work).map(members.len() + critical.len(), |index, ctx| {
        ctx.report("pairs proved", index, members.len() + critical.len());
        let f = match index.checked_sub(members.len()) {
            Some(pair) => s_polynomial(&pairs, &critical[pair], candidate, ctx)?,
            None => members[index].clone(),
        };
        Ok(f.remainder(candidate, ctx)?.is_zero())
    })?;
    Ok(!vanished.contains(&false))
}

/// The reduced basis, in ascending order, of the ideal of which `basis` is a Gröbner basis. The arithmetic is exact.
pub(super) fn interreduce(mut basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    basis.retain(|g| !g.is_zero());
    basis.sort_by(|a, b| a.ring().order().compare(a.exponents(0), b.exponents(0)));
    let mut reduced: Vec<Polynomial> = Vec::new();
    for g in basis {
        ctx.spend(4 * reduced.len())?;
        if !reduced.iter().any(|smaller| g.ring().divides(smaller.exponents(0), g.exponents(0))) {
            reduced.push(g.remainder(&reduced, ctx)?.normalized());
        }
    }
    Ok(reduced)
}
