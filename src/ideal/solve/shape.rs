//! From a representation to the shape basis, in which each variable is a polynomial in the separating element.

use super::Rur;
use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::images;
use crate::poly::univariate::{IntPoly, ModPoly, Modulus};
use crate::{Context, Ideal, Order, Polynomial, Result};

impl Rur {
    /// The lex basis m(t), x - h(t), ... in the variables of the system and t.
    pub(super) fn shape_basis(&self, ctx: &Context) -> Result<Ideal> {
        let count = self.numerators.len();
        let ring = self.element.ring().extended(&["t"], Order::lex(count + 1))?;
        let in_ring = |f: &Polynomial| f.relocate(&ring, |_| Some(count));
        let mut basis = vec![in_ring(&self.polynomial)];
        if !self.polynomial.is_constant() {
            let coordinates = self.coordinates(ctx)?.into_iter().enumerate().rev();
            basis.extend(coordinates.map(|(v, h)| (&Polynomial::generator(&ring, v) - &in_ring(&h)).into_normalized()));
        }
        Ok(Ideal::from_basis(&ring, basis, ctx))
    }

    /// The remainder of g / m' modulo m, for each numerator g.
    fn coordinates(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let line = self.polynomial.ring();
        let image = |prime: PrimeField, ctx: &Context| {
            let line = line.with_field(prime.into());
            let polynomial = self.polynomial.image(&line).filter(|image| image.degree() == self.polynomial.degree());
            let both = polynomial.zip(images(&self.numerators, &line));
            both.map_or(Ok(None), |(m, numerators)| divided(&m, &numerators, ctx))
        };
        match line.domain() {
            Domain::Prime(_) => Ok(divided(&self.polynomial, &self.numerators, ctx)?.expect("m is squarefree")),
            Domain::Rationals => {
                Lift::polynomials("shape", &image).settled(ctx, &|lifted, ctx| self.has_coordinates(lifted, ctx))
            }
        }
    }

    /// Whether m divides each m' h - g, over Q.
    fn has_coordinates(&self, coordinates: &[Polynomial], ctx: &Context) -> Result<bool> {
        let m = IntPoly::from_polynomial(&self.polynomial, 0, ctx)?;
        for (h, g) in coordinates.iter().zip(&self.numerators) {
            let product = IntPoly::from_polynomial(h, 0, ctx)?.mul(&m.derivative().scale(g.fractions().1), ctx)?;
            let difference = &product - &IntPoly::from_polynomial(g, 0, ctx)?.scale(h.fractions().1);
            if difference.exact_quotient(&m, ctx)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The numerators over m', modulo m, over GF(p). `None` unless m is squarefree.
fn divided(polynomial: &Polynomial, numerators: &[Polynomial], ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
    let m = ModPoly::from_polynomial(polynomial, 0, ctx)?;
    let Some(inverse) = m.derivative().inverse_mod(&m, ctx)? else { return Ok(None) };
    let modulus = Modulus::new(&m);
    let divide =
        |g| Ok(Some(modulus.mul(&ModPoly::from_polynomial(g, 0, ctx)?, &inverse, ctx)?.to_polynomial(g.ring(), 0)));
    numerators.iter().map(divide).collect()
}
