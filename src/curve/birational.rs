//! A parametrization with its inverse, over Q or a quadratic field, and the proof that it is proper.

use std::array::from_fn;

use num_bigint::BigInt;

use super::form::{degree, ring};
use super::inverse::inverse;
use super::reduction::Forms;
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// A parametrization in the variables t and a, with an inverse in x, y, z and a, where a^2 is `radicand`.
pub(super) struct BirationalMap {
    pub map: [Polynomial; 3],
    pub inverse: [Polynomial; 2],
    pub radicand: Option<BigInt>,
}

/// The remainder of a polynomial whose last variable is a square root of `radicand`.
pub(super) fn with_root(f: &Polynomial, radicand: &BigInt) -> Polynomial {
    let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
    for (monomial, coefficient) in f.monomials().zip(f.fractions().0) {
        let power = monomial[monomial.len() - 1];
        exponents.extend(monomial[..monomial.len() - 1].iter().copied().chain([power % 2]));
        coefficients.push(coefficient * radicand.pow(power / 2));
    }
    Polynomial::from_integers(f.ring(), exponents, coefficients)
}

impl BirationalMap {
    pub(super) fn over_rationals(form: &Polynomial, map: &[IntPoly], ctx: &Context) -> Result<Self> {
        let (map, line) = (Forms::new(map).reduce(ctx)?.polynomials(), ring(&["t", "a"]));
        let inverse = inverse(form, ctx, |prime, _| {
            // Taken at 1/t, the inverse is simplest where t is infinite, which suits a polynomial parametrization.
            let parameter = vec![ModPoly::monomial(prime, 1), ModPoly::one(prime)];
            Ok(Some((from_fn(|v| map[v].image(prime).reversed(degree(form) + 1)), parameter)))
        })?;
        let space = ring(&["x", "y", "z", "a"]);
        let inverse = from_fn(|index| inverse[1 - index].embed(&space));
        Ok(Self { map: from_fn(|v| map[v].to_polynomial(&line, 0)), inverse, radicand: None })
    }

    /// Substitutes the map in the equation and in the inverse. A map with an inverse has an image of its own degree
    /// less that of a common factor, so onto an irreducible curve of the same degree it has no such factor.
    pub(super) fn is_proper_for(&self, form: &Polynomial, ctx: &Context) -> Result<bool> {
        let [t, a] = [0, 1].map(|v| Polynomial::generator(self.map[0].ring(), v));
        let values = [&self.map[..], &[a]].concat();
        let along = |f: &Polynomial| {
            let value = f.substitute(&values[..f.ring().variable_count()], ctx)?;
            Ok::<_, crate::Error>(self.radicand.as_ref().map(|radicand| with_root(&value, radicand)).unwrap_or(value))
        };
        let (above, below): (Polynomial, Polynomial) = (along(&self.inverse[0])?, along(&self.inverse[1])?);
        let is_proper = !below.is_zero() && above == below.mul(&t, ctx)?;
        let degrees = self.map.iter().map(|coordinate| coordinate.degree_in(0) as usize);
        Ok(is_proper && degrees.max() == Some(degree(form)) && along(form)?.is_zero())
    }
}
