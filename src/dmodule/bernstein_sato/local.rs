//! Localizing an ideal in the coordinates and the s at the origin of the coordinates.

use crate::dmodule::frame::Frame;
use crate::dmodule::powers::is_unit_at_origin;
use crate::poly::monomial;
use crate::{Context, Ideal, Polynomial, Result, Ring};

/// The highest power of the coordinates by which the local ideal is approached before it is found by decomposition.
/// Each doubling costs a larger basis, and a decomposition is dear but sure.
const DEEPEST_JET: u32 = 32;

impl Frame {
    /// A polynomial in the coordinates that is 1 at the origin and multiplies `b` into `functions`, if there is one.
    pub(in crate::dmodule) fn unit_into(
        &self,
        functions: &Ideal,
        b: &Polynomial,
        ctx: &Context,
    ) -> Result<Option<Polynomial>> {
        let ring = functions.ring();
        let quotient = functions.quotient(&Ideal::spanned_by(ring, [b.clone()]), ctx)?.value;
        let multipliers =
            quotient.eliminate(&(self.dimension()..ring.variable_count()).collect::<Vec<_>>(), ctx)?.value;
        let Some(unit) = multipliers.generators().iter().find(|u| is_unit_at_origin(u)) else { return Ok(None) };
        let constant = unit.coefficient(unit.term_count() - 1);
        Ok(Some(unit.embed(self.ring()).scale(&constant.recip())?))
    }

    /// The basis of the polynomials in the s that a unit at the origin multiplies into `functions`.
    ///
    /// They lie in the sum of that ideal and any power of the coordinates. So the part in the s of such a sum is the
    /// answer if each of its generators has a unit. Should none of the first powers do, the primary components
    /// away from the origin are dropped (Bahloul and Oaku, "Local Bernstein-Sato ideals: algorithm and examples").
    pub(super) fn localize(&self, functions: &Ideal, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (n, ring) = (self.dimension(), functions.ring());
        let mut refuted = None;
        'jets: for depth in (0..=DEEPEST_JET.ilog2()).map(|step| 1 << step) {
            let powers = (0..n).map(|v| Polynomial::generator(ring, v).pow(depth, ctx)).collect::<Result<Vec<_>>>()?;
            let bound = self.exponent_part(&functions.with_generators(&powers), ctx)?;
            if refuted.replace(bound.clone()).is_some_and(|known| known == bound) {
                continue;
            }
            for b in &bound {
                if self.unit_into(functions, &b.relocate(ring, |v| Some(n + v)), ctx)?.is_none() {
                    continue 'jets;
                }
            }
            return Ok(bound);
        }
        self.localize_by_components(functions, ctx)
    }

    /// As [`Frame::localize`], by primary decomposition alone.
    pub(super) fn localize_by_components(&self, functions: &Ideal, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (n, ring): (usize, &Ring) = (self.dimension(), functions.ring());
        let mut near = Ideal::spanned_by(ring, [Polynomial::one(ring)]);
        for component in functions.primary_decomposition(ctx)?.value {
            let shadow = component.prime().eliminate(&(n..ring.variable_count()).collect::<Vec<_>>(), ctx)?.value;
            if shadow.generators().iter().flat_map(Polynomial::monomials).all(|e| monomial::degree(e) > 0) {
                near = near.intersection(component.primary(), ctx)?.value;
            }
        }
        self.exponent_part(&near, ctx)
    }
}
