//! The finite quotients by one ideal over Q, modulo prime after prime.

use std::sync::{Arc, Mutex};

use super::indexed::IndexedBasis;
use super::quotient::Quotient;
use crate::context::locked;
use crate::modular::{Learned, Reconstruction, Vote};
use crate::number::PrimeField;
use crate::poly::Polynomials;
use crate::{Context, Polynomial, Result, Ring};

/// The basis over Q may be far shorter than what is wanted of the quotient, or far longer. So it is lifted on the
/// side: F4 runs modulo each prime until that is done, and from then on the basis is only reduced.
#[derive(Default)]
pub(crate) struct Quotients {
    given: Option<Arc<IndexedBasis>>,
    images: Mutex<Vote<Polynomials>>,
    lifted: Learned<Arc<IndexedBasis>>,
}

impl Quotients {
    /// For the reduced basis of a zero-dimensional ideal over Q.
    pub(crate) fn of_basis(ring: &Ring, basis: Arc<[Polynomial]>, ctx: &Context) -> Result<Self> {
        Ok(Self { given: Some(IndexedBasis::new(ring, basis, ctx)?), ..Self::default() })
    }

    /// The quotient modulo `prime`, if the basis over Q is known and keeps its leading terms there.
    pub(crate) fn modulo(&self, prime: PrimeField, ctx: &Context) -> Result<Option<Quotient>> {
        let indexed = self.given.clone().or_else(|| self.lifted.get(ctx)).filter(|indexed| indexed.admits(prime));
        indexed.map(|indexed| Quotient::within(indexed.clone(), indexed.basis[0].ring(), prime, ctx)).transpose()
    }

    /// Takes the reduced basis modulo a prime, whose quotient is finite.
    pub(crate) fn learn(&self, basis: &Vec<Polynomial>, ctx: &Context) -> Result<()> {
        let mut images = locked(&self.images);
        if ctx.is_check() || self.lifted.get(ctx).is_some() {
            *images = Vote::default();
            return Ok(());
        }
        images.add(&basis[0].ring().prime_field(), basis, ctx)?;
        if let Some(lifted) = images.leader().filter(|leader| leader.is_confirmed()).map(Polynomials::candidate) {
            *images = Vote::default();
            self.lifted.set(IndexedBasis::new(&lifted[0].ring().clone(), lifted.into(), ctx)?);
        }
        Ok(())
    }
}
