//! How a polynomial of each domain stores its coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::number::{content, ratio};

/// The non-zero coefficients of a polynomial.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Coefficients {
    /// Over GF(p): from 1 to p - 1.
    Residues(Vec<u64>),
    /// Over Q: integers over one positive denominator, with no factor common to all of these.
    Fractions { numerators: Vec<BigInt>, denominator: BigInt },
}

impl Coefficients {
    /// Fractions over any non-zero denominator, brought to lowest terms.
    pub(crate) fn fractions(mut numerators: Vec<BigInt>, mut denominator: BigInt) -> Self {
        let common = content(std::iter::once(&denominator).chain(&numerators));
        let common = if denominator.is_negative() { -common } else { common };
        if !common.is_one() {
            numerators.iter_mut().chain([&mut denominator]).for_each(|number| *number /= &common);
        }
        Self::Fractions { numerators, denominator }
    }

    pub(crate) fn get(&self, term: usize) -> BigRational {
        match self {
            Self::Residues(residues) => BigInt::from(residues[term]).into(),
            Self::Fractions { numerators, denominator } => ratio(numerators[term].clone(), denominator.clone()),
        }
    }

    pub(crate) fn residues(&self) -> &[u64] {
        match self {
            Self::Residues(residues) => residues,
            Self::Fractions { .. } => unreachable!("a polynomial over Q has no residues"),
        }
    }

    pub(crate) fn numerators(&self) -> (&[BigInt], &BigInt) {
        match self {
            Self::Fractions { numerators, denominator } => (numerators, denominator),
            Self::Residues(_) => unreachable!("a polynomial over GF(p) has no fractions"),
        }
    }
}
