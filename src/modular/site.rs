//! Drawing the primes and points at which images lie.

use std::hash::Hash;
use std::ops::Range;

use rand::Rng;

use crate::context::{Random, digest};
use crate::number::{PrimeField, is_prime};
use crate::{Context, Error, Result};

/// The vector kernels run at their full speed here, since eight products of centred residues stay below 2^62.
/// The range holds about 20 million primes.
const HALF_WORD: Range<u64> = 1 << 30..1_500_000_000;
/// For scalar arithmetic, which gains as many bits from a prime as it can.
const FULL_WORD: Range<u64> = 1 << 61..1 << 62;

/// So many useless sites in a row are no accident, and show that an earlier guess was wrong.
pub(super) const PATIENCE: usize = 100;

pub(super) fn no_good_site() -> Error {
    Error::internal("a step fails modulo every prime")
}

/// The random choices that make one site.
pub(crate) struct Draw {
    /// How many sites of its sequence come before it.
    pub number: usize,
    random: Random,
    /// The prime that a test puts here.
    forced: Option<u64>,
}

/// A prime with values for some variables.
#[derive(Clone, PartialEq)]
pub(crate) struct Point {
    pub field: PrimeField,
    pub values: Vec<u64>,
}

impl Draw {
    /// The site with this number in the sequence that `salt` names. A check has a sequence of its own.
    pub(crate) fn new(salt: impl Hash, number: usize, ctx: &Context) -> Self {
        #[cfg(test)]
        let forced = ctx.faults.prime(number, ctx.is_check());
        #[cfg(not(test))]
        let forced = None;
        Self { number, random: ctx.random((salt, number as u64, ctx.is_check())), forced }
    }

    /// A prime between 2^30 and 2^31.
    pub(crate) fn prime(&mut self) -> PrimeField {
        self.prime_in(HALF_WORD)
    }

    /// A prime of 62 bits.
    pub(crate) fn large_prime(&mut self) -> PrimeField {
        self.prime_in(FULL_WORD)
    }

    /// As [`Draw::prime`], with `count` values other than 0.
    pub(crate) fn point(&mut self, count: usize) -> Point {
        let field = self.prime();
        Point { field, values: (0..count).map(|_| self.random.random_range(1..field.modulus())).collect() }
    }

    fn prime_in(&mut self, range: Range<u64>) -> PrimeField {
        let mut odd = std::iter::repeat_with(|| self.random.random_range(range.clone()) | 1);
        PrimeField::new(self.forced.or_else(|| odd.find(|&n| is_prime(n))).expect("the numbers never end"))
    }
}

/// What `solve` gives at the first site where it gives anything. This is for steps that are right at any such site, or
/// whose result only steers. A [`super::Lift`] with the same salt draws the same sites.
pub(crate) fn at_good_prime<T>(
    salt: impl Hash,
    ctx: &Context,
    mut solve: impl FnMut(&mut Draw) -> Result<Option<T>>,
) -> Result<T> {
    let salt = digest(salt);
    let found = (0..PATIENCE).find_map(|number| solve(&mut Draw::new(salt, number, ctx)).transpose());
    found.unwrap_or_else(|| Err(no_good_site()))
}
