//! Primary components, one dimension at a time and without redundant ones (after Kawazoe and Noro, "Algorithms for
//! computing a primary ideal decomposition without producing intermediate redundant components").
//!
//! Let S be the intersection of the components found so far. The largest primes of the module S/I are associated
//! primes of I. For each such P, the P-primary part Q of I plus high powers of the generators of P is a component. The
//! powers are high enough once the degrees of the modules S/(S ∩ Q) add up to that of S/I.

use num_bigint::BigInt;
use num_traits::Zero;

use super::fibre::Projection;
use super::measured::{Measured, intersection};
use super::minimal::minimal_primes;
use crate::ideal::Staircase;
use crate::{Context, Error, HilbertSeries, Ideal, Polynomial, Result, basis};

/// Powers with more terms than this are reduced modulo the ideal.
const LONG: usize = 200;

pub(super) struct Component {
    pub primary: Ideal,
    pub prime: Measured,
    pub embedded: bool,
}

/// The components, in the canonical order of their primes.
pub(super) fn decompose(ideal: &Measured, ctx: &Context) -> Result<Vec<Component>> {
    let mut components = Vec::new();
    if let [f] = ideal.generators() {
        for (factor, power) in f.factor(ctx)?.factors() {
            let [prime, primary] = [factor.clone(), factor.pow(*power, ctx)?].map(|g| Ideal::spanned_by(f.ring(), [g]));
            components.push(Component { primary, prime: Measured::proper(&prime, ctx)?, embedded: false });
        }
        return Ok(components);
    }
    let (mut minimal, own) = (minimal_primes(ideal, 0, ctx)?, series(&ideal.ideal, ctx)?);
    let (mut found, mut missing) = (None::<Ideal>, Some((ideal.dimension, ideal.degree.clone())));
    while let Some((dimension, degree)) = missing {
        ctx.report("primary components", components.len(), 0);
        let mut primes: Vec<_> = minimal.extract_if(.., |prime| prime.dimension == dimension).collect();
        let above = found.as_ref().filter(|_| primes.is_empty());
        if let Some(above) = above {
            let support = Measured::proper(&ideal.ideal.quotient(above, ctx)?.value, ctx)?;
            primes = minimal_primes(&support, dimension, ctx)?;
        }
        let (parts, complete) = match &primes[..] {
            [prime] if found.is_none() && prime.degree != degree => (vec![hull(&ideal.ideal, prime, ctx)?], true),
            _ => Layer { ideal: &ideal.ideal, above }.components(&primes, &degree, ctx)?,
        };
        let embedded = above.is_some();
        components.extend(parts.iter().cloned().zip(primes).map(|(primary, prime)| Component {
            primary,
            prime,
            embedded,
        }));
        if complete && (dimension == 0 || ideal.is_complete_intersection()) {
            break;
        }
        let layer = intersection(parts, ctx)?;
        let common = intersection(found.into_iter().chain([layer]).collect(), ctx)?;
        (missing, found) = (own.excess(&series(&common, ctx)?), Some(common));
    }
    components.sort_by(|a, b| a.prime.canonical_order(&b.prime));
    Ok(components)
}

fn series(ideal: &Ideal, ctx: &Context) -> Result<HilbertSeries> {
    // A further variable makes the series count all monomials up to each degree.
    let count = ideal.ring().variable_count() + 1;
    let leads = ideal.basis(ctx)?.iter().map(|g| [g.exponents(0), &[0]].concat()).collect();
    HilbertSeries::of_staircase(count, &Staircase::new(count, leads, ctx)?, ctx)
}

/// The component at `prime` of an ideal that has no other prime of that dimension or more.
fn hull(ideal: &Ideal, prime: &Measured, ctx: &Context) -> Result<Ideal> {
    let (ideal, projection) = (ideal.groebner_basis(ctx)?.value, Projection::choose(prime, ctx)?);
    let fibre = projection.fibre(&ideal, ctx)?.ok_or_else(|| Error::internal("a prime does not contain its ideal"))?;
    fibre.contraction(&ideal, ctx)
}

/// The search for components of one dimension.
struct Layer<'a> {
    ideal: &'a Ideal,
    /// S, if the primes are embedded. It does not matter at minimal ones.
    above: Option<&'a Ideal>,
}

/// An ideal between I and a prime, with that prime for its radical.
struct Candidate {
    /// `None` for the prime itself.
    ideal: Option<Ideal>,
    /// The degree of the part of S/I that it accounts for.
    share: BigInt,
    /// The highest power tried, and how many tries in a row have not raised the share.
    power: u32,
    stalls: u32,
}

impl Layer<'_> {
    /// The component at each prime, and whether they account for the whole `degree` of S/I. Embedded ones always do.
    fn components(&self, primes: &[Measured], degree: &BigInt, ctx: &Context) -> Result<(Vec<Ideal>, bool)> {
        let share = |prime: &Measured| if self.above.is_some() { BigInt::zero() } else { prime.degree.clone() };
        let mut candidates: Vec<_> =
            primes.iter().map(|prime| Candidate { ideal: None, share: share(prime), power: 1, stalls: 0 }).collect();
        let mut missing = degree - candidates.iter().map(|candidate| &candidate.share).sum::<BigInt>();
        loop {
            // At a minimal prime, a share that has once stalled is final, by Nakayama's lemma.
            let open = |&i: &usize| primes[i].degree <= missing && (self.above.is_some() || candidates[i].stalls == 0);
            let urgency = |&i: &usize| (!candidates[i].share.is_zero(), candidates[i].stalls, candidates[i].power);
            let Some(index) = (0..primes.len()).filter(open).min_by_key(urgency) else { break };
            let (prime, candidate) = (&primes[index], &mut candidates[index]);
            candidate.power = candidate.power.saturating_add((candidate.power / 2).max(1));
            let larger = self.with_powers(prime, candidate.power, ctx)?;
            let share = self.share(&larger, ctx)?;
            candidate.stalls += 1;
            if share > candidate.share {
                missing -= &share - &candidate.share;
                *candidate = Candidate { ideal: Some(larger.ideal), share, stalls: 0, ..*candidate };
            }
        }
        if self.above.is_some() && !missing.is_zero() {
            return Err(Error::internal("the embedded components do not add up"));
        }
        let component = |(candidate, prime): (&Candidate, &Measured)| match &candidate.ideal {
            Some(ideal) => hull(ideal, prime, ctx),
            None => Ok(prime.ideal.clone()),
        };
        Ok((candidates.iter().zip(primes).map(component).collect::<Result<_>>()?, missing.is_zero()))
    }

    /// I plus the given power of each generator of the prime.
    fn with_powers(&self, prime: &Measured, exponent: u32, ctx: &Context) -> Result<Measured> {
        let mut powers = prime.generators().to_vec();
        for bit in (0..exponent.ilog2()).rev() {
            for (power, base) in powers.iter_mut().zip(prime.generators()) {
                *power = power.mul(power, ctx)?;
                if exponent >> bit & 1 == 1 {
                    *power = power.mul(base, ctx)?;
                }
            }
            if bit > 0 && powers.iter().any(|power| power.term_count() > LONG) {
                powers = basis::normal_forms(&powers, self.ideal.generators(), ctx)?;
            }
        }
        Measured::proper(&self.ideal.with_generators(&powers), ctx)
    }

    /// The degree of S/(S ∩ Q), which is (S + Q)/Q, in the dimension of Q.
    fn share(&self, candidate: &Measured, ctx: &Context) -> Result<BigInt> {
        let Some(above) = self.above else { return Ok(candidate.degree.clone()) };
        Ok(&candidate.degree - Measured::proper(&candidate.ideal.with_generators(above.generators()), ctx)?.degree)
    }
}
