//! Buchberger's algorithm with sugar, and trace lifting, which runs it over Q beside a copy modulo a prime.

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::pairs::{Pair, Pairs};
use super::route::homogenized;
use crate::modular::at_good_prime;
use crate::number::{Domain, PrimeField};
use crate::poly::{Arrange, monomial, moved};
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
    let (working_ring, working) =
        if homogenize { homogenized(ring, generators)? } else { (ring.clone(), generators.to_vec()) };
    let candidate = |prime| {
        let basis = complete(&working_ring, &working, prime, ctx)?;
        basis.map(|basis| interreduce(moved(&basis, ring), ctx)).transpose()
    };
    at_good_prime(generators, ctx, |draw| match ring.domain() {
        // The computation is its own trace.
        Domain::Prime(_) => candidate(None),
        Domain::Rationals => match candidate(Some(draw.prime()))? {
            Some(basis) if is_basis_containing(ring, &basis, generators, ctx)? => Ok(Some(basis)),
            _ => Ok(None),
        },
    })
}

/// Adds remainders of S-polynomials until none is left. With a prime, those that vanish modulo it are not computed,
/// and the result is `None` if it divides a leading coefficient.
fn complete(
    ring: &Ring,
    generators: &[Polynomial],
    prime: Option<PrimeField>,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    let problem = (ring, generators, prime);
    let finish = |state: &mut Option<Completion>, ctx: &Context| {
        state.get_or_insert_with(|| Completion::new(ring, generators, prime)).finish(ctx)
    };
    ctx.remembered(problem, ring.bytes(), |ctx| ctx.resuming(problem, finish))
}

/// Buchberger's algorithm under way.
struct Completion {
    /// The generators that are still to be reduced. The next is last.
    waiting: Vec<Polynomial>,
    pairs: Pairs,
    /// The pair that is being reduced.
    current: Option<Pair>,
    basis: Vec<Polynomial>,
    /// The ring modulo the prime, and the basis there.
    trace: Option<(Ring, Vec<Polynomial>)>,
}

impl Completion {
    fn new(ring: &Ring, generators: &[Polynomial], prime: Option<PrimeField>) -> Self {
        let mut waiting: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        waiting.arrange_by_key(|f| std::cmp::Reverse(f.graded_degree()));
        let trace = prime.map(|prime| (ring.with_field(prime.into()), Vec::new()));
        Self { waiting, pairs: Pairs::new(ring), current: None, basis: Vec::new(), trace }
    }

    fn finish(&mut self, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        while let Some((sugar, next)) = self.next(ctx)? {
            let new = next.remainder(&self.basis, ctx)?.normalized();
            if let Some(lead) = new.leading_monomial() {
                self.pairs.insert(lead, sugar.max(new.graded_degree()), ctx)?;
                if let Some((modular, images)) = &mut self.trace {
                    let Some(image) = new.monic().image(modular) else { return Ok(None) };
                    images.push(image);
                }
                self.basis.push(new);
                ctx.report("basis elements", self.basis.len(), 0);
            }
            if self.current.take().is_none() {
                self.waiting.pop();
            }
        }
        Ok(Some(self.pairs.minimal().iter().map(|&element| self.basis[element as usize].clone()).collect()))
    }

    /// The polynomial to reduce next, with its sugar. Its pair or generator stays until that is done.
    fn next(&mut self, ctx: &Context) -> Result<Option<(u64, Polynomial)>> {
        if self.current.is_none() {
            let is_due = |f: &&Polynomial| self.pairs.least_sugar().is_none_or(|sugar| f.graded_degree() <= sugar);
            if let Some(f) = self.waiting.last().filter(is_due) {
                return Ok(Some((f.graded_degree(), f.clone())));
            }
            self.current = self.pairs.take_next();
        }
        let Some(pair) = &self.current else { return Ok(None) };
        if let Some((_, images)) = &self.trace
            && s_polynomial(&self.pairs, pair, images, ctx)?.remainder(images, ctx)?.is_zero()
        {
            return Ok(Some((pair.sugar, Polynomial::zero(self.basis[0].ring()))));
        }
        Ok(Some((pair.sugar, s_polynomial(&self.pairs, pair, &self.basis, ctx)?)))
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
    let count = members.len() + critical.len();
    // For each member and pair, whether it is known to reduce to zero.
    ctx.resuming((ring, candidate, members), |proved: &mut Option<Vec<OnceLock<bool>>>, ctx| {
        let proved = proved.get_or_insert_with(|| vec![OnceLock::new(); count]);
        let is_refuted = AtomicBool::new(false);
        ctx.sized_for(work).for_each(count, &|index, ctx| {
            if proved[index].get().is_some() || is_refuted.load(Relaxed) {
                return Ok(());
            }
            ctx.report("pairs proved", index, count);
            let f = match index.checked_sub(members.len()) {
                Some(pair) => s_polynomial(&pairs, &critical[pair], candidate, ctx)?,
                None => members[index].clone(),
            };
            let vanishes = f.remainder(candidate, ctx)?.is_zero();
            is_refuted.fetch_or(!proved[index].get_or_init(|| vanishes), Relaxed);
            Ok(())
        })?;
        Ok(proved.iter().all(|vanishes| vanishes.get() == Some(&true)))
    })
}

/// The reduced basis, in ascending order, of the ideal of which `basis` is a Gröbner basis. The arithmetic is exact.
pub(super) fn interreduce(mut basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    basis.retain(|g| !g.is_zero());
    basis.arrange_by(|a, b| a.ring().order().compare(a.exponents(0), b.exponents(0)));
    let mut reduced: Vec<Polynomial> = Vec::new();
    for g in basis {
        ctx.spend(4 * reduced.len())?;
        if !reduced.iter().any(|smaller| g.ring().divides(smaller.exponents(0), g.exponents(0))) {
            reduced.push(g.remainder(&reduced, ctx)?.normalized());
        }
    }
    Ok(reduced)
}
