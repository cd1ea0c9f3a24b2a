//! A basis over Q in pieces: images modulo primes, which may be computed anywhere, and their lifting.

use std::fmt;
use std::sync::Arc;

use crate::basis::{Images, Lifter};
use crate::number::{PrimeField, Primes};
use crate::{Context, Error, Field, Ideal, Polynomial, Result};

/// The reduced bases of one ideal over Q modulo a numbered sequence of random primes.
///
/// The primes follow from the generators and the context's seed, so processes that agree on those can share out the
/// numbers. After the first few images, each replays a recorded trace. Clones and threads share that trace.
#[derive(Clone)]
pub struct ModularImages {
    ideal: Ideal,
    images: Arc<Images>,
}

impl ModularImages {
    /// The images of an ideal over Q under a global order.
    pub fn new(ideal: &Ideal) -> Result<Self> {
        let ring = ideal.ring();
        ring.require_admissible()?;
        if ring.field() != Field::RATIONALS {
            return Err(Error::invalid("modular images need an ideal over Q"));
        }
        if !ring.is_global() {
            return Err(Error::unsupported("modular images need a global order"));
        }
        Ok(Self { ideal: ideal.clone(), images: Arc::new(Images::new(ring, ideal.generators())) })
    }

    /// The image with the given number: an ideal over GF(p) whose generators are the reduced basis.
    pub fn compute(&self, number: u64, ctx: &Context) -> Result<Ideal> {
        let image = |ctx: &Context| self.next_image(&mut Primes::new(ctx.random(number)), ctx);
        let (prime, basis) = ctx.call(self.ideal.digest(), |ctx| ctx.guess(image))?.value;
        Ok(Ideal::spanned_by(&self.ideal.ring().with_field(prime.into()), basis))
    }

    /// The image at the next of `primes` that divides no leading coefficient of a generator.
    fn next_image(&self, primes: &mut Primes, ctx: &Context) -> Result<(PrimeField, Vec<Polynomial>)> {
        loop {
            let prime = primes.fresh();
            if let Some(basis) = self.images.image(prime, ctx)? {
                return Ok((prime, basis));
            }
            ctx.check()?;
        }
    }
}

/// Lifts the reduced basis of an ideal over Q from images that come in any order.
///
/// Images with different leading monomials are kept apart, and those of a clear majority are lifted. A prime that
/// comes again is ignored. The caller chooses the images, so a lift is accepted only when it also agrees with the
/// image at a random prime that is computed here.
pub struct Lifting {
    source: ModularImages,
    lifter: Lifter,
    /// The primes that have come, from which the prime of the last check follows.
    primes: Vec<u64>,
    basis: Option<Ideal>,
}

impl Lifting {
    /// A lifting that has no image yet.
    pub fn new(source: &ModularImages) -> Self {
        Self { source: source.clone(), lifter: Lifter::default(), primes: Vec::new(), basis: None }
    }

    /// Takes an image, and says whether the basis is now known. After an error the image may be given again.
    ///
    /// The image lies in the ideal's ring with GF(p) in place of Q, for a prime below 2^31, and its generators are
    /// the reduced basis. It need not come from [`ModularImages::compute`].
    pub fn add(&mut self, image: &Ideal, ctx: &Context) -> Result<bool> {
        let field = image.ring().field();
        let prime = field.prime().filter(|prime| prime.modulus() < 1 << 31);
        let prime = prime.ok_or_else(|| Error::invalid("an image must lie over GF(p), for a prime below 2^31"))?;
        let ring = self.source.ideal.ring().with_field(field);
        ring.require_same(image.ring())?;
        let added = ctx.call(self.source.ideal.digest(), |ctx| {
            ctx.guess(|ctx| {
                if self.basis.is_none() {
                    let mut basis: Vec<_> =
                        image.generators().iter().filter(|g| !g.is_zero()).map(|g| g.monic()).collect();
                    basis.sort_by(|f, g| ring.order().compare(f.exponents(0), g.exponents(0)));
                    self.lifter.add(prime, &basis, ctx)?;
                    self.primes.push(prime.modulus());
                    self.conclude(ctx)?;
                }
                Ok(self.basis.is_some())
            })
        });
        Ok(added?.value)
    }

    /// Accepts a finished lift, or starts afresh if unlucky images have outvoted the others.
    fn conclude(&mut self, ctx: &Context) -> Result<()> {
        let Some(lifted) = self.lifter.result() else { return Ok(()) };
        let ideal = &self.source.ideal;
        let mut primes = Primes::new(ctx.random((ideal.generators(), &self.primes)));
        let (prime, expected) = self.source.next_image(&mut primes, ctx)?;
        let modular = ideal.ring().with_field(prime.into());
        let mut agrees = lifted.len() == expected.len();
        for (g, image) in lifted.iter().zip(&expected) {
            ctx.check()?;
            agrees &= g.image(&modular).as_ref() == Some(image);
        }
        self.lifter = Lifter::default();
        if agrees {
            ctx.mark_uncertified();
            let basis: Vec<_> = lifted.into_iter().map(Polynomial::into_normalized).collect();
            self.basis = Some(Ideal::from_basis(ideal.ring(), basis, ctx));
        }
        Ok(())
    }

    /// How many elements of the basis are lifted, and how many it seems to have.
    pub fn progress(&self) -> (usize, usize) {
        let whole = |basis: &Ideal| (basis.generators().len(), basis.generators().len());
        self.basis.as_ref().map_or_else(|| self.lifter.progress(), whole)
    }

    /// The ideal as [`Ideal::groebner_basis`] gives it, once the images suffice. It is not certified.
    pub fn basis(&self) -> Option<&Ideal> {
        self.basis.as_ref()
    }
}

impl fmt::Debug for ModularImages {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ModularImages").field("ideal", &self.ideal).finish_non_exhaustive()
    }
}

impl fmt::Debug for Lifting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Lifting").field("primes", &self.primes).field("basis", &self.basis).finish_non_exhaustive()
    }
}
