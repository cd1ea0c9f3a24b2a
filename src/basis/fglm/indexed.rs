//! What the quotients by one basis modulo all primes share: the staircase, and where each term lies in it.

use std::sync::{Arc, OnceLock};

use super::staircase::{require_finite, staircase};
use crate::context::Lease;
use crate::number::{Domain, PrimeField};
use crate::poly::MonomialTable;
use crate::{Context, Error, Polynomial, Result, Ring};

/// The largest dimension of a quotient. One dense matrix of this size takes 64 GiB.
const LARGEST: usize = 1 << 17;

/// A reduced basis of a zero-dimensional ideal in a commutative ring, over Q or GF(p).
pub(super) struct IndexedBasis {
    pub basis: Arc<[Polynomial]>,
    pub dimension: usize,
    /// The standard monomials in ascending order, then the leading monomials of the basis.
    pub monomials: MonomialTable,
    /// For each element, the numbers of the monomials after its first.
    places: Vec<OnceLock<Vec<u32>>>,
    _lease: Lease,
}

impl IndexedBasis {
    pub(super) fn new(ring: &Ring, basis: Arc<[Polynomial]>, ctx: &Context) -> Result<Arc<Self>> {
        require_finite(ring, &basis, "linear algebra in the quotient")?;
        let too_large = || Error::limit(format!("there are more than {LARGEST} solutions, counted with multiplicity"));
        let mut monomials = staircase(ring, &basis, LARGEST, ctx)?.ok_or_else(too_large)?;
        let dimension = monomials.len();
        basis.iter().try_for_each(|g| monomials.insert(g.exponents(0)).map(drop))?;
        let _lease = ctx.reserve(basis.iter().map(|g| 4 * g.term_count()).sum::<usize>())?;
        Ok(Arc::new(Self { places: vec![OnceLock::new(); basis.len()], basis, dimension, monomials, _lease }))
    }

    /// Whether a basis over Q keeps its leading terms modulo the prime, and so stays a basis.
    pub(super) fn admits(&self, prime: PrimeField) -> bool {
        self.basis.iter().all(|g| prime.reduce(&g.fractions().0[0]) != 0)
    }

    /// The normal form of the leading monomial of an element, modulo an admitted prime.
    pub(super) fn negated_tail(&self, index: usize, field: PrimeField, ctx: &Context) -> Result<Vec<u64>> {
        let g = &self.basis[index];
        let places = self.places[index].get_or_init(|| {
            let number = |exponents| self.monomials.find(exponents).expect("the basis is reduced");
            g.monomials().skip(1).map(number).collect()
        });
        let mut entries = vec![0; self.dimension];
        match g.ring().domain() {
            Domain::Prime(_) => {
                let scale = field.neg(field.inv(g.residues()[0]));
                places.iter().zip(&g.residues()[1..]).for_each(|(&at, &c)| entries[at as usize] = field.mul(c, scale));
            }
            Domain::Rationals => {
                let (lead, tail) = g.fractions().0.split_first().expect("a basis holds no zero");
                ctx.spend(tail.len() * (10 + lead.bits() as usize / 100))?;
                let residues = field.reduce_all(tail, field.neg(field.inv(field.reduce(lead))));
                places.iter().zip(residues).for_each(|(&at, residue)| entries[at as usize] = residue);
            }
        }
        Ok(entries)
    }
}
