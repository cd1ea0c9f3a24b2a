//! The field of coefficients.

use super::prime::{PrimeField, is_prime};
use crate::{Error, Result};

/// The rationals, or GF(p) for a prime below 2^63.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field(Domain);

/// The kinds of coefficients. Code that depends on the kind names each in a `match`, so that a new one fails to compile
/// wherever it is not handled. `tests/layers.rs` rejects the patterns that would take it for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Domain {
    Rationals,
    Prime(PrimeField),
}

impl Field {
    /// The rational numbers.
    pub const RATIONALS: Field = Field(Domain::Rationals);

    /// The prime field of the given characteristic, which is 0 or a prime below 2^63.
    pub fn new(characteristic: u64) -> Result<Self> {
        match characteristic {
            0 => Ok(Self::RATIONALS),
            p if p >= 1 << 63 => Err(Error::invalid(format!("the characteristic {p} is not below 2^63"))),
            p if !is_prime(p) => Err(Error::invalid(format!("the characteristic {p} is not a prime"))),
            p => Ok(PrimeField::new(p).into()),
        }
    }

    /// 0 for the rationals, and p for GF(p).
    pub fn characteristic(self) -> u64 {
        match self.0 {
            Domain::Rationals => 0,
            Domain::Prime(field) => field.modulus(),
        }
    }

    pub(crate) fn domain(self) -> Domain {
        self.0
    }
}

impl From<PrimeField> for Field {
    fn from(field: PrimeField) -> Self {
        Self(Domain::Prime(field))
    }
}
