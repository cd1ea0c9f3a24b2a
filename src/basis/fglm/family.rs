//! The finite quotients by one ideal over Q, modulo prime after prime.

use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::outline::Outline;
use super::{Quotient, require_finite};
use crate::basis::{Images, Lifter};
use crate::number::PrimeField;
use crate::{Context, Polynomial, Result, Ring};

/// The basis over Q may be far shorter than what is wanted of the quotient, or far longer. So it is lifted on the
/// side: F4 runs modulo each prime until that is done, and from then on the basis is only reduced.
pub(crate) struct Quotients {
    ring: Ring,
    images: Images,
    lifter: Mutex<Lifter>,
    lifted: OnceLock<Arc<Outline>>,
    /// The primes that gave an infinite quotient, less those that gave a finite one.
    doubt: AtomicIsize,
}

impl Quotients {
    /// For generators over Q in a commutative ring with a global order.
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial]) -> Self {
        let (ring, images) = (ring.clone(), Images::new(ring, generators));
        Self { ring, images, lifter: Mutex::default(), lifted: OnceLock::new(), doubt: AtomicIsize::new(0) }
    }

    /// For the reduced basis of a zero-dimensional ideal over Q.
    pub(crate) fn of_basis(ring: &Ring, basis: Arc<[Polynomial]>, ctx: &Context) -> Result<Self> {
        Ok(Self { lifted: Outline::new(ring, basis, ctx)?.into(), ..Self::new(ring, &[]) })
    }

    /// The quotient modulo a random prime, or `None` if that is seen to be unlucky. It is an error, in the name of
    /// `operation`, once the primes agree that the quotient is infinite.
    pub(crate) fn modulo(&self, prime: PrimeField, operation: &str, ctx: &Context) -> Result<Option<Quotient>> {
        if let Some(outline) = self.lifted.get() {
            return outline
                .admits(prime)
                .then(|| Quotient::within(outline.clone(), &self.ring, prime, ctx))
                .transpose();
        }
        let Some(basis) = self.images.image(prime, ctx)? else { return Ok(None) };
        if let Err(error) = require_finite(&self.ring, &basis, operation) {
            return if self.doubt.fetch_add(1, Relaxed) > 0 { Err(error) } else { Ok(None) };
        }
        self.doubt.fetch_sub(1, Relaxed);
        let mut lifter = self.lifter.lock().unwrap_or_else(PoisonError::into_inner);
        if self.lifted.get().is_none() {
            lifter.add(prime, &basis, ctx)?;
            if let Some(monic) = lifter.result() {
                *lifter = Lifter::default();
                let outline = Outline::new(&self.ring, monic.into(), ctx)?;
                self.lifted.get_or_init(|| outline);
            }
        }
        drop(lifter);
        let outline = Outline::new(&self.ring, basis.into(), ctx)?;
        Quotient::within(outline, &self.ring, prime, ctx).map(Some)
    }
}
