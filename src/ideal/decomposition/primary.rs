//! Primary components, one dimension at a time and without redundant ones (after Kawazoe and Noro, "Algorithms for
//! computing a primary ideal decomposition without producing intermediate redundant components").
//!
//! Let S be the intersection of the components found so far. The largest primes of the module S/I are associated
//! primes of I. For each such P, the P-primary part Q of I plus high powers of the generators of P is a component. The
//! powers are high enough once the degrees of the modules S/(S ∩ Q) add up to that of S/I.

use num_bigint::BigInt;
use num_traits::Zero;

use super::measured::{Measured, intersection};
use super::minimal::minimal_primes;
use super::unmixed::{HEAD_START, hull};
use crate::context::Entrant;
use crate::ideal::Staircase;
use crate::poly::Arrange;
use crate::{Context, Error, HilbertSeries, Ideal, MAX_EXPONENT, Polynomial, Result, basis};

/// Powers with more terms than this are reduced modulo the ideal. That costs normal forms, and keeps the next square
/// from growing.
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
    let (minimal, own) = (minimal_primes(ideal, 0, ctx)?, series(&ideal.ideal, ctx)?);
    let (mut found, mut missing) = (None::<Ideal>, Some((ideal.dimension, ideal.degree.clone())));
    let mut waiting = minimal.clone();
    while let Some((dimension, mut degree)) = missing {
        ctx.report("primary components", components.len(), 0);
        let mut primes: Vec<_> = waiting.extract_if(.., |prime| prime.dimension == dimension).collect();
        let (above, mut parts) = (found.as_ref().filter(|_| primes.is_empty()), Vec::new());
        if let Some(above) = above {
            let support = Measured::proper(&ideal.ideal.quotient(above, ctx)?.value, ctx)?;
            primes = minimal_primes(&support, dimension, ctx)?;
            parts = embedded_components(ideal, above, &primes, std::mem::take(&mut degree), ctx)?;
        } else if found.is_none() && primes.len() == 1 && primes[0].degree != degree {
            (parts, degree) = (vec![hull(ideal, ctx)?], BigInt::ZERO);
        } else {
            degree -= primes.iter().map(|prime| &prime.degree).sum::<BigInt>();
            for prime in &primes {
                let part = isolated_component(ideal, prime, &minimal, &degree, ctx)?;
                degree -= &part.degree - &prime.degree;
                parts.push(part.ideal);
            }
        }
        let component = |(primary, prime)| Component { primary, prime, embedded: above.is_some() };
        components.extend(parts.iter().cloned().zip(primes).map(component));
        if degree.is_zero() && (dimension == 0 || ideal.is_unmixed()) {
            break;
        }
        let layer = intersection(parts, ctx)?;
        let common = intersection(found.into_iter().chain([layer]).collect(), ctx)?;
        (missing, found) = (own.excess(&series(&common, ctx)?), Some(common));
    }
    components.arrange_by(|a, b| a.prime.canonical_order(&b.prime));
    Ok(components)
}

fn series(ideal: &Ideal, ctx: &Context) -> Result<HilbertSeries> {
    // A further variable makes the series count all monomials up to each degree.
    let count = ideal.ring().variable_count() + 1;
    let leads = ideal.basis(ctx)?.iter().map(|g| [g.exponents(0), &[0]].concat()).collect();
    HilbertSeries::of_staircase(count, &Staircase::new(count, leads, ctx)?, ctx)
}

/// The component at one of the `minimal` primes, whose degree exceeds that of the prime by `spare` at most.
fn isolated_component(
    ideal: &Measured,
    prime: &Measured,
    minimal: &[Measured],
    spare: &BigInt,
    ctx: &Context,
) -> Result<Measured> {
    if *spare < prime.degree {
        return Ok(prime.clone());
    }
    let finish = |part: Measured, ctx: &Context| match part.degree == prime.degree {
        true => Ok(prime.clone()),
        false => Measured::proper(&hull(&part, ctx)?, ctx),
    };
    // A degree that has once stalled is final, by Nakayama's lemma.
    let by_powers = |ctx: &Context| {
        let (mut part, mut power) = (prime.clone(), 1);
        while part.degree <= *spare {
            power = next_power(power);
            let larger = with_powers(ideal, prime, power, ctx)?;
            if larger.degree == part.degree {
                break;
            }
            part = larger;
        }
        finish(part, ctx)
    };
    // Shimoyama and Yokoyama, "Localization and primary decomposition of polynomial ideals".
    let by_separators = |ctx: &Context| {
        let (mut part, mut separators) = (ideal.ideal.clone(), Vec::<&[Polynomial]>::new());
        'others: for other in minimal {
            for separator in &separators {
                if other.contains(separator, ctx)? {
                    continue 'others;
                }
            }
            for separator in other.generators().chunks(1) {
                if !prime.contains(separator, ctx)? {
                    part = part.saturated_by(&separator[0], ctx)?;
                    separators.push(separator);
                    break;
                }
            }
        }
        let part = Measured::proper(&part, ctx)?;
        if ideal.is_unmixed() { Ok(part) } else { finish(part, ctx) }
    };
    ctx.race(vec![Entrant::new(by_powers).head_start(HEAD_START), Entrant::new(by_separators)])
}

/// An ideal between I and an embedded prime, with that prime for its radical.
struct Thickening {
    ideal: Measured,
    /// The degree of the part of S/I that it accounts for.
    share: BigInt,
    /// The highest power tried, and how many tries in a row have not raised the share.
    power: u32,
    stalls: u32,
}

/// The components at all the largest primes of S/I, which has the degree `missing`. S is `above`.
fn embedded_components(
    ideal: &Measured,
    above: &Ideal,
    primes: &[Measured],
    mut missing: BigInt,
    ctx: &Context,
) -> Result<Vec<Ideal>> {
    let start = |prime: &Measured| Thickening { ideal: prime.clone(), share: BigInt::ZERO, power: 1, stalls: 0 };
    let mut candidates: Vec<_> = primes.iter().map(start).collect();
    while !missing.is_zero() {
        let open = candidates.iter_mut().zip(primes).filter(|(_, prime)| prime.degree <= missing);
        let next = open.min_by_key(|(candidate, _)| (!candidate.share.is_zero(), candidate.stalls, candidate.power));
        let (candidate, prime) = next.ok_or_else(|| Error::internal("the embedded components do not add up"))?;
        (candidate.power, candidate.stalls) = (next_power(candidate.power), candidate.stalls + 1);
        let larger = with_powers(ideal, prime, candidate.power, ctx)?;
        // S/(S ∩ Q) is (S + Q)/Q.
        let share = &larger.degree - Measured::proper(&larger.ideal.with_generators(above.generators()), ctx)?.degree;
        if share > candidate.share {
            missing -= &share - &candidate.share;
            *candidate = Thickening { ideal: larger, share, stalls: 0, power: candidate.power };
        }
    }
    candidates.iter().map(|candidate| hull(&candidate.ideal, ctx)).collect()
}

/// The powers grow by half. The largest exponent is tried before it is passed.
fn next_power(power: u32) -> u32 {
    (power + (power / 2).max(1)).min(MAX_EXPONENT.max(power + 1))
}

/// I plus the given power of each generator of the prime.
fn with_powers(ideal: &Measured, prime: &Measured, exponent: u32, ctx: &Context) -> Result<Measured> {
    let mut powers = prime.generators().to_vec();
    for bit in (0..exponent.ilog2()).rev() {
        for (power, base) in powers.iter_mut().zip(prime.generators()) {
            *power = power.mul(power, ctx)?;
            if exponent >> bit & 1 == 1 {
                *power = power.mul(base, ctx)?;
            }
        }
        if bit > 0 && powers.iter().any(|power| power.term_count() > LONG) {
            powers = basis::normal_forms(&powers, ideal.generators(), ctx)?;
        }
    }
    Measured::proper(&ideal.ideal.with_generators(&powers), ctx)
}
