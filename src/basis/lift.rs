//! Lifting lists of polynomials from their images modulo primes to Q.

use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::context::Lease;
use crate::number::{PrimeField, Primes, Remainders, ratio, reconstruct};
use crate::poly::Coefficients;
use crate::{Context, Field, Polynomial, Result};

/// A number is taken for a candidate if it is this many bits shorter than chance would make it.
const MARGIN: u64 = 10;
/// A candidate is accepted once further primes of this many bits in all agree with it.
const CONFIRMATION: u32 = 29;

/// The polynomials over Q whose images `image` computes. It gets a fresh random prime below 2^31, and returns
/// polynomials over that field, in any rings, or `None` if it sees that the prime is unlucky. The images must be
/// those of fixed rational polynomials, as monic ones are, for all but a few primes. `salt` holds the input.
///
/// The result is checked at a further prime, and marked as not certified.
pub(crate) fn lift(
    salt: impl Hash,
    ctx: &Context,
    image: impl Fn(PrimeField, &Context) -> Result<Option<Vec<Polynomial>>> + Sync,
) -> Result<Vec<Polynomial>> {
    ctx.mark_uncertified();
    ctx.guess(|ctx| {
        let shared = Mutex::new((Primes::new(ctx.random(salt)), Lifter::default()));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let job = |_, ctx: &Context| {
            let Some(prime) = Some(lock()).filter(|state| !state.1.is_finished()).map(|mut state| state.0.fresh())
            else {
                return Ok(());
            };
            image(prime, ctx)?.map_or(Ok(()), |image| lock().1.add(prime, &image, ctx))
        };
        let (mut used, mut work) = (0, 0);
        while !lock().1.is_finished() {
            // The first primes choose a route and record a trace, so they share the threads instead of taking one each.
            let round = if used < 2 { 1 } else { ctx.threads() * (100_000_000 / (work + 1)).clamp(4, used.max(4)) };
            let before = ctx.spent();
            if used < 2 {
                job(0, ctx)?
            } else {
                drop(ctx.sized_for(work * round).map(round, job)?)
            }
            ctx.spend(1000)?;
            (used, work) = (used + round, (ctx.spent() - before) as usize / round);
            let (done, total) = lock().1.progress();
            ctx.report("polynomials lifted", done, total);
        }
        Ok(lock().1.result().expect("the lifting has finished"))
    })
}

/// Collects images, in any order, until their lift is confirmed. Images with different leading monomials are kept
/// apart, and the kind that most primes give is lifted.
#[derive(Default)]
pub(crate) struct Lifter {
    groups: Vec<Group>,
}

impl Lifter {
    /// Takes the images modulo one prime below 2^31. A prime that came before is ignored.
    /// After an error the images may be given again.
    pub(crate) fn add(&mut self, prime: PrimeField, image: &[Polynomial], ctx: &Context) -> Result<()> {
        if self.is_finished() || self.groups.iter().any(|group| group.primes.contains(&prime)) {
            return Ok(());
        }
        let fits = |group: &Group| {
            group
                .parts
                .iter()
                .map(|part| part.template.leading_monomial())
                .eq(image.iter().map(Polynomial::leading_monomial))
        };
        let index = match self.groups.iter().position(fits) {
            Some(index) => index,
            None => {
                let (parts, lease) = (image.iter().map(Part::new).collect(), ctx.reserve(0)?);
                self.groups.push(Group { parts, primes: Vec::new(), next_attempt: 1, lease });
                self.groups.len() - 1
            }
        };
        self.groups[index].add(prime, image, ctx)
    }

    /// The group that has more than twice as many primes as all others together.
    fn leader(&self) -> Option<&Group> {
        let total: usize = self.groups.iter().map(|group| group.primes.len()).sum();
        self.groups.iter().find(|group| 3 * group.primes.len() > 2 * total)
    }

    pub(crate) fn is_finished(&self) -> bool {
        let enough = |group: &Group| group.primes.iter().map(|p| p.modulus().ilog2()).sum::<u32>() >= 2 * CONFIRMATION;
        self.leader().is_some_and(|group| group.parts.iter().rev().all(Part::is_confirmed) && enough(group))
    }

    /// How many polynomials are confirmed, and how many there are.
    pub(crate) fn progress(&self) -> (usize, usize) {
        self.leader()
            .map_or((0, 0), |group| (group.parts.iter().filter(|part| part.is_confirmed()).count(), group.parts.len()))
    }

    /// The polynomials over Q, once the lifting is finished.
    pub(crate) fn result(&self) -> Option<Vec<Polynomial>> {
        self.leader().filter(|_| self.is_finished())?.parts.iter().map(|part| part.candidate.clone()).collect()
    }
}

/// The images that have the same leading monomials.
struct Group {
    parts: Vec<Part>,
    primes: Vec<PrimeField>,
    /// The number of primes at which reconstruction is tried next.
    next_attempt: usize,
    lease: Lease,
}

impl Group {
    fn add(&mut self, prime: PrimeField, image: &[Polynomial], ctx: &Context) -> Result<()> {
        let open = self.parts.iter().zip(image).filter(|(part, _)| !part.is_confirmed());
        self.lease.grow(open.map(|(_, f)| 40 + 4 * f.term_count()).sum())?;
        let mut verdicts = Vec::with_capacity(image.len());
        for (part, f) in self.parts.iter().zip(image) {
            let candidate = part.candidate.as_ref().filter(|_| !part.is_confirmed());
            ctx.spend(candidate.map_or(f.term_count(), |candidate| candidate.bytes() / 2))?;
            verdicts.push(candidate.and_then(|candidate| candidate.image(f.ring())).map(|own| own == *f));
        }
        for ((part, f), verdict) in self.parts.iter_mut().zip(image).zip(verdicts) {
            match verdict {
                Some(true) => part.agreed += prime.modulus().ilog2(),
                Some(false) => {
                    self.lease.shrink(part.candidate.take().map_or(0, |wrong| wrong.bytes()));
                    part.agreed = 0;
                }
                None => {}
            }
            if part.is_confirmed() {
                self.lease.shrink(part.residues.drain(..).map(|residues| 40 + 4 * residues.len()).sum());
            } else {
                part.record(f);
            }
        }
        self.primes.push(prime);
        if self.primes.len() >= self.next_attempt {
            self.next_attempt = self.primes.len() + 1 + self.primes.len() / 48;
            self.reconstruct(ctx)?;
        }
        Ok(())
    }

    /// Finds candidates up to the first polynomial that needs more primes. Neighbours in a basis share most of their
    /// denominators, and a known factor of one shortens the modulus that is needed by its own length.
    fn reconstruct(&mut self, ctx: &Context) -> Result<()> {
        let mut remainders = None;
        for index in 0..self.parts.len() {
            if self.parts[index].candidate.is_some() {
                continue;
            }
            let remainders = remainders.get_or_insert_with(|| Remainders::new(&self.primes));
            let previous = index.checked_sub(1).and_then(|previous| self.parts[previous].candidate.clone());
            let hint = previous.as_ref().map(|previous| previous.fractions().1).filter(|hint| !hint.is_one());
            let part = &mut self.parts[index];
            let Some(denominator) = part.guess_denominator(&self.primes, remainders, hint, ctx)? else { break };
            let _room = ctx.reserve(part.template.term_count() * (56 + 4 * self.primes.len()))?;
            let Some(candidate) = part.reconstruct(remainders, denominator, ctx)? else { break };
            self.lease.grow(candidate.bytes())?;
            part.candidate = Some(candidate);
        }
        Ok(())
    }
}

/// The images of one polynomial.
struct Part {
    /// A polynomial with every monomial that an image has had.
    template: Polynomial,
    /// For each prime, a residue for each of those monomials.
    residues: Vec<Vec<u32>>,
    /// For the first primes, a fixed random combination of the residues. Its denominator is nearly the common one,
    /// so it tells cheaply whether the primes suffice.
    witness: Vec<u64>,
    /// The term at which the last attempt failed.
    hardest: usize,
    candidate: Option<Polynomial>,
    /// The bits of the primes that have agreed with the candidate since it was found.
    agreed: u32,
}

impl Part {
    fn new(image: &Polynomial) -> Self {
        Self {
            template: image.clone(),
            residues: Vec::new(),
            witness: Vec::new(),
            hardest: 0,
            candidate: None,
            agreed: 0,
        }
    }

    fn is_confirmed(&self) -> bool {
        self.agreed >= CONFIRMATION
    }

    fn record(&mut self, image: &Polynomial) {
        let residues: Vec<u32> = image.residues().iter().map(|&residue| residue as u32).collect();
        if self.template.has_monomials_of(image) {
            // The latest table is the one that later images are likely to share.
            self.template = image.clone();
            return self.residues.push(residues);
        }
        // Some coefficient vanishes modulo some prime.
        let exponents: Vec<u32> = self.template.monomials().chain(image.monomials()).flatten().copied().collect();
        let ones = vec![BigInt::one(); self.template.term_count() + image.term_count()];
        let union = Polynomial::from_integers(&image.ring().with_field(Field::RATIONALS), exponents, ones);
        let spread = |old: &Polynomial, residues: &[u32]| -> Vec<u32> {
            let mut terms = old.monomials().zip(residues).peekable();
            union
                .monomials()
                .map(|exponents| terms.next_if(|term| term.0 == exponents).map_or(0, |term| *term.1))
                .collect()
        };
        if union.term_count() > self.template.term_count() {
            self.residues.iter_mut().for_each(|residues| *residues = spread(&self.template, residues));
            self.witness.clear();
        }
        self.residues.push(spread(image, &residues));
        self.template = union;
    }

    /// A divisor of the common denominator that lacks small factors at most, or `None` if the primes do not suffice.
    fn guess_denominator(
        &mut self,
        primes: &[PrimeField],
        remainders: &mut Remainders,
        hint: Option<&BigInt>,
        ctx: &Context,
    ) -> Result<Option<BigInt>> {
        if primes.len() <= 3 {
            return Ok(Some(BigInt::one()));
        }
        for (prime, residues) in primes.iter().zip(&self.residues).skip(self.witness.len()) {
            let weight = |term: u32| u64::from(term.wrapping_mul(0x9e37_79b1).wrapping_mul(term | 1) >> 25) + 1;
            self.witness.push(
                prime.reduce_wide(
                    residues.iter().zip(0..).map(|(&r, term)| u128::from(u64::from(r) * weight(term))).sum(),
                ),
            );
        }
        for scale in hint.into_iter().chain([&BigInt::one()]) {
            remainders.set_scale(scale);
            if let Some(value) = fraction(&remainders.combine(|prime| self.witness[prime]), remainders, ctx)? {
                return Ok(Some(ratio(value.0, value.1 * scale).into_raw().1));
            }
        }
        Ok(None)
    }

    /// The polynomial, with `denominator` as the start of its common denominator.
    fn reconstruct(
        &mut self,
        remainders: &mut Remainders,
        mut denominator: BigInt,
        ctx: &Context,
    ) -> Result<Option<Polynomial>> {
        let (count, primes) = (self.template.term_count(), self.residues.len());
        let mut numerators = vec![BigInt::zero(); count];
        remainders.set_scale(&denominator);
        for term in (self.hardest..count).chain(0..self.hardest) {
            ctx.spend(100 + primes * (4 + primes / 8))?;
            let mut numerator = remainders.combine(|prime| self.residues[prime][term].into());
            if numerator.bits() + MARGIN > remainders.modulus().bits() {
                let Some((value, factor)) = fraction(&numerator, remainders, ctx)? else {
                    self.hardest = term;
                    return Ok(None);
                };
                numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
                (numerator, denominator) = (value, denominator * factor);
                remainders.set_scale(&denominator);
            }
            numerators[term] = numerator;
        }
        let ring = self.template.ring().with_field(Field::RATIONALS);
        if numerators.iter().any(BigInt::is_zero) {
            // An unlucky image brought a monomial of its own.
            let whole =
                Polynomial::from_integers(&ring, self.template.monomials().flatten().copied().collect(), numerators);
            return whole.scale(&ratio(BigInt::one(), denominator)).map(Some);
        }
        let coefficients = Coefficients::fractions(numerators, denominator);
        Ok(Some(Polynomial::from_parts(&ring, self.template.stored_monomials().clone(), coefficients)))
    }
}

/// The numerator and denominator of a short fraction that is `residue` modulo all the primes.
fn fraction(residue: &BigInt, remainders: &Remainders, ctx: &Context) -> Result<Option<(BigInt, BigInt)>> {
    let bits = remainders.modulus().bits();
    ctx.spend((bits * (10 + bits / 400)) as usize)?;
    Ok(reconstruct(residue, remainders.modulus(), MARGIN + u64::from(bits.ilog2())).map(|value| value.into_raw()))
}
