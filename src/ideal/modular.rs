//! A basis over Q in pieces: images modulo primes, which may be computed anywhere, and their lifting.

use std::fmt;
use std::sync::Arc;

use crate::basis::Images;
use crate::modular::{Reconstruction, Vote, at_good_prime};
use crate::number::{Domain, PrimeField};
use crate::poly::{Arrange, Polynomials, cleared};
use crate::{Context, Error, Ideal, Polynomial, Result};

/// The reduced bases of one ideal over Q modulo a numbered sequence of random primes.
///
/// The primes follow from the generators and the context's seed, so processes that agree on those can share out the
/// numbers. After the first image, each replays a recorded trace. Clones and threads share that trace.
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
        match ring.domain() {
            Domain::Rationals => {}
            Domain::Prime(_) => return Err(Error::invalid("modular images need an ideal over Q")),
        }
        if !ring.is_global() {
            return Err(Error::unsupported("modular images need a global order"));
        }
        Ok(Self { ideal: ideal.clone(), images: Arc::new(Images::new(ring, ideal.generators(), None)) })
    }

    /// The image with the given number: an ideal over GF(p) whose generators are the reduced basis.
    pub fn compute(&self, number: u64, ctx: &Context) -> Result<Ideal> {
        let image = ctx.call(self.ideal.digest(), |ctx| Ok(ctx.guess(|ctx| self.image(&[number], ctx))?.accept(ctx)));
        let (prime, basis) = image?.value;
        Ok(Ideal::spanned_by(&self.ideal.ring().with_field(prime.into()), basis))
    }

    /// The image at the first prime that follows from `salt` and divides no leading coefficient of a generator.
    fn image(&self, salt: &[u64], ctx: &Context) -> Result<(PrimeField, Vec<Polynomial>)> {
        self.ideal.afford_copies(1, ctx)?;
        at_good_prime(salt, ctx, |draw| {
            let prime = draw.prime();
            Ok(self.images.image(prime, ctx)?.map(|basis| (prime, basis)))
        })
    }
}

/// Lifts the reduced basis of an ideal over Q from images that come in any order.
///
/// Images with different leading monomials are kept apart, and those of a clear majority are lifted. A prime that
/// comes again is ignored. The caller chooses the images, so a lift is accepted only when it also agrees with the
/// image at a random prime that is computed here, independently of the others.
///
/// ```
/// # use escalier::{Context, Field, Ideal, Lifting, ModularImages, Order, Polynomial, Ring};
/// # let ctx = Context::new();
/// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::lex(2))?;
/// let ideal = Ideal::new(&ring, Polynomial::parse_list(&ring, "x^2 + y^2 - 1, 3*x - y", &ctx)?)?;
/// let images = ModularImages::new(&ideal)?;
/// let mut lifting = Lifting::new(&images);
/// // Each image may come from another process.
/// for number in 0.. {
///     if lifting.add(&images.compute(number, &ctx)?, &ctx)? {
///         break;
///     }
/// }
/// assert_eq!(lifting.basis().unwrap().generators()[0], ring.parse("10*y^2 - 9")?);
/// # Ok::<(), escalier::Error>(())
/// ```
pub struct Lifting {
    source: ModularImages,
    vote: Vote<Polynomials>,
    /// The primes that have come, from which the prime of the last check follows.
    primes: Vec<u64>,
    basis: Option<Ideal>,
}

impl Lifting {
    /// A lifting that has no image yet.
    pub fn new(source: &ModularImages) -> Self {
        Self { source: source.clone(), vote: Vote::default(), primes: Vec::new(), basis: None }
    }

    /// Takes an image, and says whether the basis is now known. After an error the image may be given again.
    ///
    /// The image lies in the ideal's ring with GF(p) in place of Q, for a prime below 2^31, and its generators are
    /// the reduced basis. It need not come from [`ModularImages::compute`].
    pub fn add(&mut self, image: &Ideal, ctx: &Context) -> Result<bool> {
        let prime = match image.ring().domain() {
            Domain::Prime(prime) => Some(prime).filter(|prime| prime.modulus() < 1 << 31),
            Domain::Rationals => None,
        };
        let prime = prime.ok_or_else(|| Error::invalid("an image must lie over GF(p), for a prime below 2^31"))?;
        let ring = self.source.ideal.ring().with_field(prime.into());
        ring.require_same(image.ring())?;
        let added = ctx.call(self.source.ideal.digest(), |ctx| {
            if self.basis.is_none() {
                let mut basis: Vec<_> = image.generators().iter().filter(|g| !g.is_zero()).map(|g| g.monic()).collect();
                basis.arrange_by(|f, g| ring.order().compare(f.exponents(0), g.exponents(0)));
                self.vote.add(&prime, &basis, ctx)?;
                self.primes.push(prime.modulus());
                self.conclude(ctx)?;
            }
            Ok(self.basis.is_some())
        });
        Ok(added?.value)
    }

    /// Accepts a finished lift, or starts afresh if unlucky images have outvoted the others.
    fn conclude(&mut self, ctx: &Context) -> Result<()> {
        let Some(leader) = self.vote.leader().filter(|leader| leader.is_confirmed()) else { return Ok(()) };
        let checked = ctx.for_check().guess(|ctx| {
            let (prime, image) = self.source.image(&self.primes, ctx)?;
            Ok((leader.fits(&image) && leader.agrees(&prime, &image, ctx)?).then(|| leader.candidate()))
        })?;
        self.vote = Vote::default();
        self.basis = checked.accept(ctx).map(|basis| Ideal::from_basis(self.source.ideal.ring(), cleared(basis), ctx));
        Ok(())
    }

    /// How many elements of the basis are lifted, and how many it seems to have.
    pub fn progress(&self) -> (usize, usize) {
        let whole = |basis: &Ideal| (basis.generators().len(), basis.generators().len());
        self.basis.as_ref().map_or_else(|| self.vote.leader().map_or((0, 0), Polynomials::progress), whole)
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
