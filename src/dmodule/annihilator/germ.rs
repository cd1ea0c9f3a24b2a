//! Ann f^s near the origin, where factors of f that do not vanish only conjugate it.

use crate::dmodule::frame::{Frame, gradient};
use crate::dmodule::powers::is_unit_at_origin;
use crate::poly::monomial;
use crate::{Context, Polynomial, Result};

impl Frame {
    /// The polynomials without their irreducible factors that are units at the origin, and the products of those.
    pub(in crate::dmodule) fn without_units(&self, ctx: &Context) -> Result<(Frame, Vec<Polynomial>)> {
        let (mut vanishing, mut units) = (Vec::new(), Vec::new());
        for f in &self.factors {
            let mut part = Polynomial::one(self.ring());
            if !is_unit_at_origin(f) {
                for (factor, multiplicity) in f.factor(ctx)?.factors() {
                    if !is_unit_at_origin(factor) {
                        part = part.mul(&factor.pow(*multiplicity, ctx)?, ctx)?;
                    }
                }
            }
            units.push(f.cofactor(&part, ctx)?);
            vanishing.push(part);
        }
        Ok((Frame::new(&vanishing, ctx)?, units))
    }

    /// Generators of the annihilator among the operators near the origin. That of (u g)^s is u^s Ann(g^s) u^-s, in
    /// which d_i has become d_i - s (d u / d x_i) / u; a power of u, from the left, clears the denominators.
    pub(super) fn annihilator_of_germ(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (core, units) = self.without_units(ctx)?;
        let (n, ring) = (self.dimension(), self.operators()?);
        let operators = core.annihilator(ctx)?.into_iter().map(|operator| operator.embed(&ring));
        if units.iter().all(Polynomial::is_constant) {
            return Ok(operators.collect());
        }
        let unit = units.iter().try_fold(Polynomial::one(self.ring()), |product, u| product.mul(u, ctx))?;
        // With U the product of the units, U times the new d_i is U d_i - drifts[i].
        let mut drifts = vec![Polynomial::zero(&ring); n];
        for (j, u) in units.iter().enumerate() {
            let others = unit.cofactor(u, ctx)?.embed(&ring);
            let scale = others.mul(&Polynomial::generator(&ring, 2 * n + j), ctx)?;
            for (drift, partial) in drifts.iter_mut().zip(gradient(u)?) {
                *drift = &*drift + &scale.mul(&partial.embed(&ring), ctx)?;
            }
        }
        let unit = unit.embed(&ring);
        // The new d_i times U^-k P is U^-(k+1) (U d_i - drift - k (d U / d x_i)) P.
        let step = |(k, operator): (u32, Polynomial), v: usize| {
            let first = &unit.mul(&Polynomial::generator(&ring, n + v), ctx)? - &drifts[v];
            Ok((k + 1, (&first - &unit.derivative(v)?.scale_integer(k)).mul(&operator, ctx)?))
        };
        let conjugate = |operator: Polynomial| {
            let order = operator.monomials().map(|e| monomial::degree(&e[n..2 * n])).max().unwrap_or(0) as u32;
            let coefficients = operator.grouped(&ring, |old, new| {
                new.copy_from_slice(old);
                new[n..2 * n].fill(0);
                old[n..2 * n].to_vec()
            });
            let parts = coefficients.into_iter().map(|(orders, coefficient)| {
                let mut steps = orders.iter().enumerate().flat_map(|(v, &k)| std::iter::repeat_n(v, k as usize));
                let (k, derivation) = steps.try_fold((0, Polynomial::one(&ring)), step)?;
                coefficient.mul(&unit.pow(order - k, ctx)?, ctx)?.mul(&derivation, ctx)
            });
            Ok(Polynomial::sum(&ring, parts.collect::<Result<_>>()?))
        };
        operators.map(conjugate).collect()
    }
}
