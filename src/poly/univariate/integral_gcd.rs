//! The gcd over Z from images modulo primes (Brown, "On Euclid's algorithm and the computation of polynomial
//! greatest common divisors"), and the squarefree decomposition (Yun, "On square-free decomposition algorithms").

use super::IntPoly;
use crate::modular::{Draw, IntegerImage, IntegerList, Lift};
use crate::number::{PrimeField, gcd};
use crate::{Context, Result};

impl IntPoly {
    /// The greatest common divisor over Q, as a [`IntPoly::primitive`] polynomial; 0 if both are 0. It is proved.
    pub(crate) fn gcd(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let scale = gcd(self.leading(), other.leading());
        // Mignotte's bound on a divisor, generously rounded.
        let bound = scale.bits() + self.bits() + 2 * self.degree() as u64;
        let solve = |field: PrimeField, ctx: &Context| {
            ctx.spend(10 * (self.degree() + other.degree()))?;
            let Some(scale) = Some(field.reduce(&scale)).filter(|&scale| scale != 0) else { return Ok(None) };
            let image = self.image(field).gcd(&other.image(field), ctx)?;
            let image = if image.degree() == 0 { image } else { image.scale(scale) };
            Ok(Some(IntegerImage {
                residues: image.coefficients().to_vec(),
                labels: Vec::new(),
                bound,
                may_end_early: true,
            }))
        };
        let divisor = |lifted: &IntegerList| Self::new(lifted.values.clone()).primitive();
        // No image has too low a degree.
        let divides_both = |lifted: &IntegerList, ctx: &Context| {
            let divisor = divisor(lifted);
            let divides =
                |f: &Self| Ok::<_, crate::Error>(divisor.degree() == 0 || f.exact_quotient(&divisor, ctx)?.is_some());
            Ok(divisor.degree() + 1 == lifted.values.len() && divides(self)? && divides(other)?)
        };
        Ok(divisor(&Lift::<IntegerList>::new((self, other), &Draw::prime, &solve).proved(ctx, &divides_both)?))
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
