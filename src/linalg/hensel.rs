//! Linear systems over Q, solved modulo one prime and lifted.
//!
//! Vectors are slices of integers. They may differ in length, and count as continued by zeros.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::dense::Span;
use crate::number::{PrimeField, reconstruct};
use crate::{Context, Result};

/// How many bits shorter than the modulus a fraction must be before it is tried. Each bit halves the false candidates,
/// which cost an exact check, and a step of lifting gains 62.
const MARGIN: u64 = 32;

/// Numerators over their least common denominator, which is positive.
pub(crate) type Fractions = (Vec<BigInt>, BigInt);

/// Integer vectors that are independent modulo a prime, in which others can be expressed over Q.
pub(crate) struct IntegerSpan<'a> {
    field: PrimeField,
    vectors: Vec<&'a [BigInt]>,
    image: Span,
}

impl<'a> IntegerSpan<'a> {
    /// The span of no vectors.
    pub(crate) fn new(field: PrimeField, ctx: &Context) -> Result<Self> {
        Ok(Self { field, vectors: Vec::new(), image: Span::new(field, ctx)? })
    }

    fn residues(&self, vector: &[BigInt]) -> Vec<u64> {
        vector.iter().map(|entry| self.field.reduce(entry)).collect()
    }

    /// Keeps `vector` if it is independent of the others modulo the prime, and says whether it is.
    pub(crate) fn insert(&mut self, vector: &'a [BigInt], ctx: &Context) -> Result<bool> {
        let independent = self.image.express_or_insert(&self.residues(vector), ctx)?.is_none();
        self.vectors.extend(independent.then_some(vector));
        Ok(independent)
    }

    /// The coefficients that make `target` of the vectors kept, if there are any. Either answer is proved, and the
    /// time grows with the size of the solution, not with that of a determinant.
    ///
    /// Dixon, "Exact solution of linear equations using p-adic expansions"; Noro's Algorithm 80.
    pub(crate) fn express(&self, target: &[BigInt], ctx: &Context) -> Result<Option<Fractions>> {
        let prime = self.field.modulus();
        let (mut residual, mut modulus) = (target.to_vec(), BigInt::one());
        let mut expansion = vec![BigInt::zero(); self.vectors.len()];
        let (mut lease, mut next_attempt) = (ctx.reserve(0)?, 0);
        loop {
            let Some(digits) = self.image.express(&self.residues(&residual), ctx)? else { return Ok(None) };
            lease.grow(16 * digits.len())?;
            expansion.iter_mut().zip(&digits).for_each(|(sum, &digit)| *sum += &modulus * digit);
            self.subtract(&mut residual, &digits.into_iter().map(BigInt::from).collect::<Vec<_>>(), ctx)?;
            residual.iter_mut().for_each(|entry| *entry /= prime);
            modulus *= prime;
            if modulus.bits() < next_attempt {
                continue;
            }
            next_attempt = modulus.bits() + modulus.bits() / 8;
            if let Some((numerators, denominator)) = reconstruct_all(&expansion, &modulus, ctx)? {
                let mut rest = target.iter().map(|entry| entry * &denominator).collect();
                self.subtract(&mut rest, &numerators, ctx)?;
                if rest.iter().all(Zero::is_zero) {
                    return Ok(Some((numerators, denominator)));
                }
            }
        }
    }

    /// Takes a combination of the vectors from `rest`.
    fn subtract(&self, rest: &mut Vec<BigInt>, coefficients: &[BigInt], ctx: &Context) -> Result<()> {
        for (vector, coefficient) in self.vectors.iter().zip(coefficients).filter(|(_, c)| !c.is_zero()) {
            rest.resize(rest.len().max(vector.len()), BigInt::zero());
            for (sum, entry) in rest.iter_mut().zip(*vector).filter(|(_, entry)| !entry.is_zero()) {
                *sum -= entry * coefficient;
                ctx.spend(40 + (entry.bits() / 64 * (1 + coefficient.bits() / 64)) as usize)?;
            }
        }
        Ok(())
    }
}

/// Small fractions with the given residues. The denominator found so far makes most of them integers.
fn reconstruct_all(residues: &[BigInt], modulus: &BigInt, ctx: &Context) -> Result<Option<Fractions>> {
    let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
    for residue in residues {
        ctx.spend((modulus.bits() as usize / 64).pow(2))?;
        let scaled = (residue * &denominator).mod_floor(modulus);
        let opposite = modulus - &scaled;
        if scaled.bits().min(opposite.bits()) + MARGIN <= modulus.bits() {
            numerators.push(if scaled < opposite { scaled } else { -opposite });
            continue;
        }
        let Some(fraction) = reconstruct(&scaled, modulus, MARGIN) else { return Ok(None) };
        let (numerator, factor) = fraction.into_raw();
        numerators.iter_mut().chain([&mut denominator]).for_each(|earlier| *earlier *= &factor);
        numerators.push(numerator);
    }
    Ok(Some((numerators, denominator)))
}
