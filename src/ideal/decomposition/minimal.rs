//! Minimal primes. An ideal is split along polynomials that factor for as long as there are any (Czapor, "Solving
//! algebraic equations: combining Buchberger's algorithm with multivariate factorization"). Then its largest components
//! are found over a field of rational functions, and a quotient removes them.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::One;

use super::fibre::Projection;
use super::measured::{Measured, intersection};
use super::{points, split};
use crate::poly::Arrange;
use crate::{Context, Ideal, Polynomial, Result};

/// With finitely many zeros, only members of up to this many terms are factored. Longer ones cost more and seldom
/// split, and linear algebra separates the points in any case.
const SPARSE: usize = 6;
/// The work that factoring a polynomial may take, unless it is the only generator. More finds more splittings, each of
/// which saves bases over K(U), but is lost on a large irreducible member.
const FACTORING_BUDGET: u64 = 50_000_000;

/// The radical.
pub(super) fn radical(ideal: &Measured, ctx: &Context) -> Result<Ideal> {
    if let [f] = ideal.generators() {
        return Ok(Ideal::spanned_by(ideal.ring(), [f.squarefree_part(ctx)?]));
    }
    let mut parts = Vec::new();
    for g in ideal.generators() {
        parts.extend(ctx.attempt(FACTORING_BUDGET / 50, |ctx| g.squarefree_part(ctx))?.filter(|part| part != g));
    }
    let ideal =
        if parts.is_empty() { ideal.clone() } else { Measured::proper(&ideal.ideal.with_generators(&parts), ctx)? };
    // An ideal is radical if its leading monomials are squarefree.
    if ideal.generators().iter().all(|g| g.exponents(0).iter().all(|&e| e <= 1)) {
        return Ok(ideal.ideal);
    }
    if let Some(mut whole) = points::ideals(&ideal, |f| Ok(vec![f.clone()]), ctx)? {
        return Ok(whole.remove(0));
    }
    let primes = minimal_primes(&ideal, 0, ctx)?;
    if ideal.is_unmixed() && primes.iter().map(|prime| &prime.degree).sum::<BigInt>() == ideal.degree {
        return Ok(ideal.ideal);
    }
    intersection(primes.into_iter().map(|prime| prime.ideal).collect(), ctx)
}

/// The minimal primes whose dimension is at least `floor`, in canonical order.
pub(super) fn minimal_primes(ideal: &Measured, floor: usize, ctx: &Context) -> Result<Vec<Measured>> {
    let floor = floor.max(ideal.least_dimension());
    let mut tree = SplittingTree { floor, pending: Vec::new(), primes: Vec::new(), factors: HashMap::new() };
    tree.visit(ideal.clone(), Vec::new(), 0, ctx)?;
    while let Some(Branch { ideal: source, divisor, avoided, saturated }) = tree.pending.pop() {
        ctx.report("prime components", tree.primes.len(), 0);
        if floor == ideal.dimension && tree.primes.iter().map(|prime| &prime.degree).sum::<BigInt>() == ideal.degree {
            break;
        }
        let source = divisor.map_or(Ok(source.clone()), |divisor| source.quotient(&divisor, ctx).map(|q| q.value))?;
        if let Some(branch) = Measured::new(&source, ctx)? {
            tree.visit(branch, avoided, saturated, ctx)?;
        }
    }
    tree.primes.arrange_by(Measured::canonical_order);
    Ok(tree.primes)
}

/// Stands for the minimal primes that contain `ideal : divisor`, and none of the `avoided` polynomials.
struct Branch {
    ideal: Ideal,
    divisor: Option<Ideal>,
    avoided: Vec<Polynomial>,
    /// By how many of them the ideal is saturated.
    saturated: usize,
}

/// The branches that are still to be split, and the primes of dimension at least `floor` found at the leaves.
struct SplittingTree {
    floor: usize,
    pending: Vec<Branch>,
    /// Primes over the ideal, of which none contains another.
    primes: Vec<Measured>,
    /// The distinct factors of the polynomials seen; none if finding them took too long.
    factors: HashMap<Polynomial, Vec<Polynomial>>,
}

impl SplittingTree {
    fn visit(&mut self, ideal: Measured, avoided: Vec<Polynomial>, saturated: usize, ctx: &Context) -> Result<()> {
        if ideal.dimension < self.floor || self.is_covered(&ideal, ctx)? {
            return Ok(());
        }
        for f in &avoided[saturated..] {
            if ideal.contains(std::slice::from_ref(f), ctx)? {
                return Ok(());
            }
        }
        if ideal.generators().iter().all(|g| g.degree() == Some(1)) {
            return self.record(ideal, ctx);
        }
        if let [f] = ideal.generators() {
            let principal = |(factor, _): &(Polynomial, u32)| Ideal::spanned_by(f.ring(), [factor.clone()]);
            return self.record_all(f.factor(ctx)?.factors().iter().map(principal).collect(), ctx);
        }
        if let Some(mut factors) = self.factors_of_a_member(&ideal, ctx)? {
            factors.retain(|factor| !avoided.contains(factor));
            for (index, factor) in factors.iter().enumerate().rev() {
                let ideal = ideal.ideal.with_generators(std::slice::from_ref(factor));
                let avoided = [&avoided, &factors[..index]].concat();
                self.pending.push(Branch { ideal, divisor: None, avoided, saturated: 0 });
            }
            return Ok(());
        }
        let factors = |f: &Polynomial| Ok(f.factor(ctx)?.factors().iter().map(|(factor, _)| factor.clone()).collect());
        if !ideal.degree.is_one()
            && let Some(primes) = points::ideals(&ideal, factors, ctx)?
        {
            return self.record_all(primes, ctx);
        }
        for (index, f) in avoided.iter().enumerate().skip(saturated).filter(|_| ideal.dimension > 0) {
            let larger = ideal.ideal.saturated_by(f, ctx)?;
            if larger.generators() != ideal.generators() {
                self.pending.push(Branch { ideal: larger, divisor: None, saturated: index + 1, avoided });
                return Ok(());
            }
        }
        let projection = Projection::choose(&ideal, ctx)?;
        let fibre = projection.proper_fibre(&ideal, ctx)?;
        let top = fibre.contraction(&ideal.ideal, ctx)?;
        if top.generators() != ideal.generators() {
            let saturated = if ideal.dimension > 0 { avoided.len() } else { saturated };
            self.pending.push(Branch { ideal: ideal.ideal, divisor: Some(top.clone()), saturated, avoided });
        }
        self.record_all(split::primes(top, fibre, ctx)?, ctx)
    }

    /// Whether the ideal contains a known prime.
    fn is_covered(&self, ideal: &Measured, ctx: &Context) -> Result<bool> {
        for prime in &self.primes {
            let same = prime.dimension == ideal.dimension && prime.generators() == ideal.generators();
            if same || prime.dimension > ideal.dimension && ideal.contains(prime.generators(), ctx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn record_all(&mut self, primes: Vec<Ideal>, ctx: &Context) -> Result<()> {
        for prime in primes {
            let prime = Measured::proper(&prime, ctx)?;
            if !self.is_covered(&prime, ctx)? {
                self.record(prime, ctx)?;
            }
        }
        Ok(())
    }

    /// Adds a prime that contains no known one, in place of those that contain it.
    fn record(&mut self, prime: Measured, ctx: &Context) -> Result<()> {
        for index in (0..self.primes.len()).rev() {
            if self.primes[index].dimension < prime.dimension && self.primes[index].contains(prime.generators(), ctx)? {
                self.primes.swap_remove(index);
            }
        }
        self.primes.push(prime);
        Ok(())
    }

    /// The distinct factors of a short member of the ideal, of which none is a member.
    fn factors_of_a_member(&mut self, ideal: &Measured, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        let mut members: Vec<&Polynomial> = ideal.generators().iter().chain(ideal.given.iter()).collect();
        members.retain(|f| f.degree() > Some(1) && (ideal.dimension > 0 || f.term_count() <= SPARSE));
        members.arrange_by_key(|f| (f.term_count(), f.degree()));
        'members: for f in members {
            if !self.factors.contains_key(f) {
                let found = ctx.attempt(FACTORING_BUDGET, |ctx| f.factor(ctx))?;
                let factors = found.iter().flat_map(|found| found.factors()).map(|(factor, _)| factor.clone());
                self.factors.insert(f.clone(), factors.filter(|factor| factor.degree() < f.degree()).collect());
            }
            let factors = &self.factors[f];
            for factor in factors {
                if ideal.contains(std::slice::from_ref(factor), ctx)? {
                    continue 'members;
                }
            }
            if !factors.is_empty() {
                return Ok(Some(factors.clone()));
            }
        }
        Ok(None)
    }
}
