//! Lists of polynomials over Q from their images modulo primes.

use std::hash::Hash;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Coefficients;
use crate::context::{Lease, Unproved};
use crate::modular::{Draw, Lift, Reconstruction};
use crate::number::{Domain, PrimeField, Remainders, ratio, reconstruct};
use crate::{Context, Field, Polynomial, Result, Ring};

/// A number is taken for a candidate if it is this many bits shorter than chance would make it. More would cost
/// primes, and fewer would cost refused checks.
const MARGIN: u64 = 10;
/// The residues of a polynomial are freed once further primes of this many bits in all agree with its candidate.
/// One drawn prime has as many.
const CONFIRMATION: u32 = 29;

type Solve<'a> = &'a (dyn Fn(PrimeField, &Context) -> Result<Option<Vec<Polynomial>>> + Sync);

impl<'a> Lift<'a, Polynomials> {
    /// As [`Lift::new`]. The images lie in any rings over the prime's field, and are those of fixed rational
    /// polynomials, as monic ones are.
    pub(crate) fn polynomials(salt: impl Hash, solve: Solve<'a>) -> Self {
        Self::new(salt, &Draw::prime, solve)
    }
}

impl Ring {
    /// The answer of `exact`, which computes in this ring, unless the images that `modular` solves are the better way.
    pub(crate) fn exact_or_modular<T>(
        &self,
        ctx: &Context,
        mut exact: impl FnMut(&Context) -> Result<T>,
        mut modular: impl FnMut(&Context) -> Result<Unproved<T>>,
    ) -> Result<T> {
        match self.domain() {
            Domain::Prime(_) => exact(ctx),
            Domain::Rationals => ctx.exact_first(exact, |ctx| Ok(modular(ctx)?.accept(ctx))),
        }
    }
}

/// Images modulo primes below 2^31 that have the same leading monomials.
pub(crate) struct Polynomials {
    parts: Vec<Part>,
    primes: Vec<PrimeField>,
    /// The number of primes at which reconstruction is tried next.
    next_attempt: usize,
    lease: Lease,
}

impl Reconstruction for Polynomials {
    type Site = PrimeField;
    type Image = Vec<Polynomial>;
    type Value = Vec<Polynomial>;

    fn new(image: &Self::Image, ctx: &Context) -> Result<Self> {
        let parts = image.iter().map(Part::new).collect();
        Ok(Self { parts, primes: Vec::new(), next_attempt: 1, lease: ctx.reserve(0)? })
    }

    fn fits(&self, image: &Self::Image) -> bool {
        let leads = self.parts.iter().map(|part| part.template.leading_monomial());
        leads.eq(image.iter().map(Polynomial::leading_monomial))
    }

    fn add(&mut self, prime: &PrimeField, image: &Self::Image, ctx: &Context) -> Result<()> {
        let open = self.parts.iter().zip(image).filter(|(part, _)| !part.is_confirmed());
        self.lease.grow(open.map(|(_, f)| 40 + 4 * f.term_count()).sum())?;
        let mut verdicts = Vec::with_capacity(image.len());
        for (part, f) in self.parts.iter().zip(image) {
            ctx.spend(f.term_count())?;
            verdicts.push(if part.is_confirmed() { None } else { part.agrees(f, ctx)? });
        }
        for ((part, f), verdict) in self.parts.iter_mut().zip(image).zip(verdicts) {
            match verdict {
                Some(true) => part.agreed += prime.modulus().ilog2(),
                Some(false) => {
                    part.candidate = None;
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
        self.primes.push(*prime);
        Ok(())
    }

    fn search(&mut self, ctx: &Context) -> Result<()> {
        if self.primes.len() < self.next_attempt {
            return Ok(());
        }
        self.next_attempt = self.primes.len() + 1 + self.primes.len() / 48;
        self.reconstruct(ctx)
    }

    fn has_candidate(&self) -> bool {
        self.parts.iter().rev().all(|part| part.candidate.is_some())
    }

    fn candidate(&self) -> Self::Value {
        self.parts.iter().filter_map(|part| part.candidate.clone()).collect()
    }

    fn agrees(&self, _: &PrimeField, image: &Self::Image, ctx: &Context) -> Result<bool> {
        self.parts.iter().zip(image).try_fold(true, |all, (part, f)| Ok(all && part.agrees(f, ctx)? == Some(true)))
    }

    fn report(&self, ctx: &Context) {
        let (done, total) = self.progress();
        ctx.report("polynomials lifted", done, total);
    }

    #[cfg(test)]
    fn spoil(candidate: &mut Self::Value) -> bool {
        let Some(f) = candidate.iter_mut().rfind(|f| f.term_count() > 1) else { return false };
        *f = &*f + &Polynomial::monomial(f.ring(), f.exponents(f.term_count() - 1)).scale_integer(1009);
        true
    }
}

impl Polynomials {
    /// Whether further images have agreed with each polynomial. They may share a mistake, so this is no check.
    pub(crate) fn is_confirmed(&self) -> bool {
        let bits: u32 = self.primes.iter().map(|prime| prime.modulus().ilog2()).sum();
        bits >= 2 * CONFIRMATION && self.parts.iter().rev().all(Part::is_confirmed)
    }

    /// How many polynomials are confirmed, and how many there are.
    pub(crate) fn progress(&self) -> (usize, usize) {
        (self.parts.iter().filter(|part| part.is_confirmed()).count(), self.parts.len())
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

    /// Whether the candidate has this image. `None` if there is none, or the prime divides its denominator.
    fn agrees(&self, image: &Polynomial, ctx: &Context) -> Result<Option<bool>> {
        let Some(candidate) = &self.candidate else { return Ok(None) };
        ctx.spend(candidate.bytes() / 2)?;
        Ok(candidate.image(image.ring()).map(|own| own == *image))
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
    // A long lift makes many attempts, and their chances of a false fraction add up.
    let margin = MARGIN + u64::from(bits.ilog2() + (1 + bits / 64).ilog2());
    Ok(reconstruct(residue, remainders.modulus(), margin).map(|value| value.into_raw()))
}
