//! Discrete invariants over Q, found at random points modulo random primes.

use rand::Rng;

use super::Ideal;
use crate::number::{PrimeField, Primes};
use crate::{Context, Polynomial, Result, Ring};

/// The work granted to the computation over Q, so that small problems get exact answers unasked.
const EXACT_BUDGET: u64 = 2_000_000;

impl Ideal {
    /// An invariant that is unchanged modulo almost all primes, and at almost all values of the `parameters`.
    /// `compute` takes these for generic where they occur. Unless the problem is small or a proof is asked for, it
    /// sees only random images of the ideal, until two of them agree.
    pub(crate) fn generic_invariant<T: PartialEq>(
        &self,
        parameters: &[usize],
        ctx: &Context,
        compute: impl Fn(&Ideal, &Context) -> Result<T>,
    ) -> Result<T> {
        if ctx.certify() || self.ring().field().prime().is_some() {
            return compute(self, ctx);
        }
        if let Some(value) = ctx.attempt(EXACT_BUDGET, |ctx| compute(self, ctx))? {
            return Ok(value);
        }
        ctx.mark_uncertified();
        let mut primes = Primes::new(ctx.random(("primes", self.generators())));
        let (mut random, mut seen) = (ctx.random(("points", self.generators())), Vec::new());
        loop {
            let field = primes.fresh();
            let ring = self.ring().with_field(field.into());
            let point: Vec<_> = parameters.iter().map(|&v| (v, random.random_range(1..field.modulus()))).collect();
            let images = self.generators().iter().map(|f| Some(specialize(&f.image(&ring)?, &ring, field, &point)));
            let Some(images) = images.collect::<Option<Vec<_>>>() else { continue };
            let value = compute(&Self::spanned_by(&ring, images), ctx)?;
            if seen.contains(&value) {
                return Ok(value);
            }
            seen.push(value);
        }
    }
}

/// `f` with each listed variable replaced by its residue.
pub(super) fn specialize(f: &Polynomial, ring: &Ring, field: PrimeField, point: &[(usize, u64)]) -> Polynomial {
    let (mut exponents, mut residues) = (f.monomials().flatten().copied().collect::<Vec<_>>(), f.residues().to_vec());
    for &(variable, value) in point {
        for (powers, residue) in exponents.chunks_mut(ring.variable_count()).zip(&mut residues) {
            *residue = field.mul(*residue, field.pow(value, std::mem::take(&mut powers[variable]).into()));
        }
    }
    Polynomial::from_residues(ring, exponents, residues)
}
