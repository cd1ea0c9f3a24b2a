//! The gcd over Z from images modulo primes (Brown, "On Euclid's algorithm and the computation of polynomial
//! greatest common divisors"), and the squarefree decomposition (Yun, "On square-free decomposition algorithms").

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::IntPoly;
use crate::number::{PrimeField, Primes, gcd};
use crate::{Context, Result};

/// Integers known modulo a growing product of primes, as the representatives of least absolute value.
pub(crate) struct Lifted {
    pub values: Vec<BigInt>,
    pub modulus: BigInt,
}

impl Lifted {
    pub(crate) fn new(count: usize) -> Self {
        Self { values: vec![BigInt::zero(); count], modulus: BigInt::one() }
    }

    /// Takes in the residues modulo a further prime, and says whether the values had them already.
    pub(crate) fn absorb(&mut self, field: PrimeField, residues: impl IntoIterator<Item = u64>) -> bool {
        let (inverse, mut stable) = (field.inv(field.reduce(&self.modulus)), true);
        for (value, residue) in self.values.iter_mut().zip(residues) {
            let digit = field.mul(field.sub(residue, field.reduce(value)), inverse);
            if digit != 0 {
                *value += &self.modulus * field.centered(digit);
                stable = false;
            }
        }
        self.modulus *= field.modulus();
        stable
    }
}

impl IntPoly {
    /// The greatest common divisor over Q, as a [`IntPoly::primitive`] polynomial; 0 if both are 0. It is proved.
    pub(crate) fn gcd(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let scale = gcd(self.leading(), other.leading());
        let mut primes = Primes::new(ctx.random((self, other)));
        let mut lifted = Lifted::new(self.degree().min(other.degree()) + 1);
        loop {
            let field = primes.fresh();
            ctx.spend((self.degree() + other.degree()) * (10 + lifted.modulus.bits() as usize / 8))?;
            if field.reduce(&scale) == 0 {
                continue;
            }
            let image = self.image(field).gcd(&other.image(field), ctx)?.scale(field.reduce(&scale));
            if image.degree() == 0 {
                return Ok(Self::one());
            }
            if image.degree() + 1 < lifted.values.len() {
                lifted = Lifted::new(image.degree() + 1);
            }
            if image.degree() + 1 == lifted.values.len() && lifted.absorb(field, image.coefficients().iter().copied()) {
                let candidate = Self::new(lifted.values.clone()).primitive();
                if self.exact_quotient(&candidate, ctx)?.is_some() && other.exact_quotient(&candidate, ctx)?.is_some() {
                    return Ok(candidate);
                }
            }
        }
    }

    /// The quotient by a primitive polynomial that is known to divide this one.
    pub(crate) fn cofactor(&self, divisor: &Self, ctx: &Context) -> Result<Self> {
        Ok(self.exact_quotient(divisor, ctx)?.expect("the divisor divides"))
    }

    /// The product of the distinct irreducible factors of a non-zero polynomial. It is primitive.
    pub(crate) fn squarefree_part(&self, ctx: &Context) -> Result<Self> {
        Ok(self.cofactor(&self.gcd(&self.derivative(), ctx)?, ctx)?.primitive())
    }

    /// Primitive, squarefree, coprime polynomials of positive degree with ascending multiplicities, whose product is
    /// this non-zero polynomial up to a constant.
    pub(crate) fn squarefree(&self, ctx: &Context) -> Result<Vec<(Self, u32)>> {
        let (mut rest, mut slope) = (self.clone(), self.derivative());
        let (mut parts, mut multiplicity) = (Vec::new(), 0);
        while rest.degree() > 0 {
            let common = rest.gcd(&slope, ctx)?;
            rest = rest.cofactor(&common, ctx)?;
            slope = &slope.cofactor(&common, ctx)? - &rest.derivative();
            if multiplicity > 0 && common.degree() > 0 {
                parts.push((common, multiplicity));
            }
            multiplicity += 1;
        }
        Ok(parts)
    }
}
