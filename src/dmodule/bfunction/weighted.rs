//! The b-function of a holonomic ideal for a weight.

use super::global::initial_forms;
use super::linear::minimal_polynomial;
use crate::dmodule::characteristic::Roles;
use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::images;
use crate::{Answer, Context, Error, Factorization, Ideal, Order, Polynomial, Result};

impl Ideal {
    /// The b-function of a holonomic left ideal over Q for the weights w, one a coordinate and not all 0: the monic
    /// b(s) of least degree for which b(w1 x1 d1 + ... + wn xn dn) lies in the initial ideal for (-w, w). See Saito,
    /// Sturmfels and Takayama, "Gröbner deformations of hypergeometric differential equations", section 5.1.
    ///
    /// Its roots need not be rational, so it is given as its irreducible factors, in a ring with the one variable `s`.
    pub fn b_function(&self, weights: &[i64], ctx: &Context) -> Result<Answer<Factorization>> {
        let roles = Roles::of(self.ring(), "the b-function for a weight")?;
        let (given, needed) = (weights.len(), roles.coordinates.len());
        match self.ring().domain() {
            Domain::Rationals => {}
            Domain::Prime(_) => return Err(Error::unsupported("b-functions need characteristic 0")),
        }
        if !roles.parameters.is_empty() {
            return Err(Error::unsupported("the b-function for a weight needs operators without parameters"));
        } else if given != needed {
            return Err(Error::invalid(format!("{given} weights were given for {needed} coordinates")));
        } else if weights.iter().all(|&weight| weight == 0) {
            return Err(Error::invalid("the b-function for a weight needs a weight that is not 0"));
        }
        Order::degrevlex(needed).refining(weights)?;
        ctx.call((self.digest(), weights), |ctx| {
            let ideal = self.graded()?;
            if !ideal.is_holonomic(ctx)?.value {
                return Err(Error::invalid("the ideal is not holonomic, so it need not have a b-function"));
            }
            let ring = ideal.ring();
            let (mut both, mut euler) = (vec![0; 2 * needed], Polynomial::zero(ring));
            for ((&x, &d), &weight) in roles.coordinates.iter().zip(&roles.derivations).zip(weights) {
                (both[x], both[d]) = (-weight, weight);
                let field = Polynomial::generator(ring, x).mul(&Polynomial::generator(ring, d), ctx)?;
                euler = &euler + &field.scale_integer(weight);
            }
            let minimal = |ideal: &Ideal, euler: &Polynomial, ctx: &Context| {
                minimal_polynomial(euler, &initial_forms(ideal, &both, ctx)?, ctx)
            };
            let image = |prime: PrimeField, ctx: &Context| {
                let modular = ring.with_field(prime.into());
                let generators = images(ideal.generators(), &modular);
                let Some((generators, euler)) = generators.zip(euler.image(&modular)) else { return Ok(None) };
                Ok(Some(vec![minimal(&Ideal::spanned_by(&modular, generators), &euler, ctx)?]))
            };
            let modular = |ctx: &Context| Ok(Lift::polynomials("b", &image).checked(ctx)?.map(|mut b| b.remove(0)));
            ring.exact_or_modular(ctx, |ctx| minimal(&ideal, &euler, ctx), modular)?.factor(ctx)
        })
    }
}
