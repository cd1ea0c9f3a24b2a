//! Lists of integers from their residues, by Chinese remaindering one prime at a time.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Reconstruction;
use crate::number::PrimeField;
use crate::{Context, Result};

/// Integers are taken for a candidate if all are this many bits shorter than the modulus. More would cost primes, and
/// fewer would cost refused proofs. It grows with the modulus, so that even a very long lift meets no chance candidate.
const MARGIN: u64 = 12;

/// The residues of a list of integers.
pub(crate) struct IntegerImage {
    pub residues: Vec<u64>,
    /// What the integers stand for, such as the exponents of their terms.
    pub labels: Vec<Vec<u32>>,
    /// A bound on their length in bits. Without one, a wrong image of the right shape would never be noticed.
    pub bound: u64,
    /// Whether they may be taken for a candidate as soon as they look short, since a proof follows.
    pub may_end_early: bool,
}

/// Integers known modulo a growing product of primes, as the representatives of least absolute value.
#[derive(Clone)]
pub(crate) struct IntegerList {
    pub values: Vec<BigInt>,
    pub labels: Vec<Vec<u32>>,
    bound: u64,
    may_end_early: bool,
    modulus: BigInt,
}

impl Reconstruction for IntegerList {
    type Site = PrimeField;
    type Image = IntegerImage;
    type Value = Self;

    fn new(image: &IntegerImage, _: &Context) -> Result<Self> {
        let values = vec![BigInt::zero(); image.residues.len()];
        Ok(Self {
            values,
            labels: image.labels.clone(),
            bound: image.bound,
            may_end_early: image.may_end_early,
            modulus: BigInt::one(),
        })
    }

    fn fits(&self, image: &IntegerImage) -> bool {
        self.values.len() == image.residues.len() && self.labels == image.labels
    }

    fn add(&mut self, field: &PrimeField, image: &IntegerImage, ctx: &Context) -> Result<()> {
        ctx.spend(self.values.len() * (20 + self.modulus.bits() as usize / 8))?;
        let inverse = field.inv(field.reduce(&self.modulus));
        for (value, &residue) in self.values.iter_mut().zip(&image.residues) {
            let digit = field.mul(field.sub(residue, field.reduce(value)), inverse);
            if digit != 0 {
                *value += &self.modulus * field.centered(digit);
            }
        }
        self.modulus *= field.modulus();
        Ok(())
    }

    fn has_candidate(&self) -> bool {
        let margin = MARGIN + 2 * u64::from((1 + self.modulus.bits() / 32).ilog2());
        let is_short = |value: &BigInt| value.bits() + margin < self.modulus.bits();
        self.bound + 2 <= self.modulus.bits() || self.may_end_early && self.values.iter().all(is_short)
    }

    fn candidate(&self) -> Self {
        self.clone()
    }

    fn agrees(&self, field: &PrimeField, image: &IntegerImage, _: &Context) -> Result<bool> {
        Ok(field.reduce_all(&self.values, 1) == image.residues)
    }

    #[cfg(test)]
    fn spoil(candidate: &mut Self) -> bool {
        let is_open = candidate.may_end_early && candidate.values.len() > 1;
        candidate.values.iter_mut().take(usize::from(is_open)).for_each(|value| *value += 1);
        is_open
    }
}
