//! Divisibility of commutative polynomials: exact division, gcd, resultant, squarefree decomposition and factoring.
//!
//! Random choices steer the methods, but each result is proved before it is returned.

mod bivariate;
mod chart;
mod extension;
mod gcd;
mod interpolation;
mod irreducible;
mod resultant;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_rational::BigRational;

use super::polynomial::check_variable;
use super::univariate::{IntPoly, ModPoly};
use crate::number::Domain;
use crate::poly::Arrange;
use crate::{Context, Error, Order, Polynomial, Result};

/// A polynomial as a constant times powers of coprime polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    unit: BigRational,
    factors: Vec<(Polynomial, u32)>,
}

impl Factorization {
    /// The constant; over GF(p), an integer from 1 to p - 1.
    pub fn unit(&self) -> &BigRational {
        &self.unit
    }

    /// The factors, which are [`Polynomial::normalized`] and not constant, with their multiplicities.
    pub fn factors(&self) -> &[(Polynomial, u32)] {
        &self.factors
    }

    /// The factorization of `f` into constant multiples of the given factors, which may be under another order.
    fn of(f: &Polynomial, factors: Vec<(Polynomial, u32)>) -> Self {
        let factors: Vec<_> =
            factors.into_iter().map(|(factor, power)| (factor.embed(f.ring()).normalized(), power)).collect();
        let unit = factors
            .iter()
            .fold(f.coefficient(0), |unit, (factor, power)| unit / factor.coefficient(0).pow(*power as i32));
        Self { unit, factors }
    }
}

impl Polynomial {
    /// This polynomial under a global order, for an operation that needs commuting variables.
    fn for_division(&self, operation: &str) -> Result<Self> {
        let ring = self.ring();
        ring.require_commutative(operation)?;
        if ring.is_global() {
            return Ok(self.clone());
        }
        Ok(self.embed(&ring.with_order(Order::degrevlex(ring.variable_count()))?))
    }

    /// The polynomial q with `self` = q `divisor`, if there is one. The divisor is not zero.
    pub fn divide_exact(&self, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        self.ring().require_same(divisor.ring())?;
        if divisor.is_zero() {
            return Err(Error::invalid("the divisor is zero"));
        }
        let (f, g) = (self.for_division("exact division")?, divisor.for_division("exact division")?);
        Ok(ctx.run(|ctx| f.exact_quotient(&g, ctx))?.value.map(|quotient| quotient.embed(self.ring())))
    }

    /// The greatest common divisor over the field, [`Polynomial::normalized`]; 0 if both polynomials are 0.
    pub fn gcd(&self, other: &Self, ctx: &Context) -> Result<Self> {
        self.ring().require_same(other.ring())?;
        ctx.afford(self.copy_bytes() + other.copy_bytes())?;
        let (f, g) = (self.for_division("a gcd")?, other.for_division("a gcd")?);
        Ok(ctx.call((self, other), |ctx| gcd::gcd(&f, &g, ctx))?.value.embed(self.ring()).normalized())
    }

    /// The determinant of the Sylvester matrix in the variable at `index`. It is 0 if either polynomial is 0.
    pub fn resultant(&self, other: &Self, index: usize, ctx: &Context) -> Result<Self> {
        self.ring().require_same(other.ring())?;
        check_variable(self.ring(), index)?;
        ctx.afford(self.copy_bytes() + other.copy_bytes())?;
        let (f, g) = (self.for_division("a resultant")?, other.for_division("a resultant")?);
        Ok(ctx.call((self, other, index), |ctx| resultant::resultant(&f, &g, index, ctx))?.value.embed(self.ring()))
    }

    /// The squarefree decomposition of a non-zero polynomial: for each multiplicity that occurs, in ascending order,
    /// the product of the irreducible factors that have it.
    pub fn squarefree(&self, ctx: &Context) -> Result<Factorization> {
        let parts = ctx.call(self, |ctx| {
            let mut parts: BTreeMap<u32, Self> = BTreeMap::new();
            for (part, power) in self.coprime_powers("a squarefree decomposition", ctx)? {
                let product = parts.get(&power).map_or(Ok(part.clone()), |known| known.mul(&part, ctx))?;
                parts.insert(power, product);
            }
            Ok(parts)
        })?;
        Ok(Factorization::of(self, parts.value.into_iter().map(|(power, part)| (part, power)).collect()))
    }

    /// The product of the distinct irreducible factors of a non-zero polynomial, [`Polynomial::normalized`].
    pub fn squarefree_part(&self, ctx: &Context) -> Result<Self> {
        let product = ctx.call(self, |ctx| {
            let parts = self.squarefree(ctx)?.factors;
            parts.iter().try_fold(Self::one(self.ring()), |product, (part, _)| product.mul(part, ctx))
        });
        Ok(product?.value)
    }

    /// The irreducible factors of a non-zero polynomial over the ring's field, by ascending degree.
    ///
    /// ```
    /// # use escalier::{Context, Field, Order, Ring};
    /// # let ctx = Context::new();
    /// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
    /// let found = ring.parse("2*x^3 + 2*x^2*y")?.factor(&ctx)?;
    /// assert_eq!(found.unit().to_string(), "2");
    /// assert_eq!(found.factors(), [(ring.parse("x")?, 2), (ring.parse("x + y")?, 1)]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn factor(&self, ctx: &Context) -> Result<Factorization> {
        let factors = ctx.call(self, |ctx| {
            let mut factors = Vec::new();
            for (part, power) in self.coprime_powers("factoring", ctx)? {
                factors.extend(irreducible::irreducible_factors(&part, ctx)?.into_iter().map(|factor| (factor, power)));
            }
            Ok(factors)
        })?;
        let mut result = Factorization::of(self, factors.value);
        result.factors.arrange_by(|(a, _), (b, _)| a.canonical_order(b));
        Ok(result)
    }

    /// A total order on the polynomials of a ring, which sorts results: by degree, then by length, then by terms.
    pub(crate) fn canonical_order(&self, other: &Self) -> std::cmp::Ordering {
        let size = |f: &Self| (f.degree(), f.term_count());
        let terms = || {
            let mut pairs = self.terms().zip(other.terms()).map(|(a, b)| b.0.cmp(a.0).then(a.1.cmp(&b.1)));
            pairs.find(|ordering| ordering.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
        };
        size(self).cmp(&size(other)).then_with(terms)
    }

    /// Coprime, squarefree, normalized factors with their multiplicities, under a global order. Each variable's
    /// derivative finds the factors that depend on it separably and whose multiplicity the characteristic p does not
    /// divide, and what is left after all variables is a p-th power (Musser, "Algorithms for polynomial factorization").
    fn coprime_powers(&self, operation: &str, ctx: &Context) -> Result<Vec<(Self, u32)>> {
        let f = self.for_division(operation)?;
        if f.is_zero() {
            return Err(Error::invalid(format!("{operation} needs a polynomial that is not zero")));
        }
        let (ring, p) = (f.ring(), f.ring().field().characteristic() as u32);
        let variables = common_monomial(&f).into_iter().enumerate().filter(|&(_, power)| power > 0);
        ctx.afford(variables.clone().count() * Self::one(ring).bytes() + f.copy_bytes())?;
        let mut parts: Vec<_> = variables.map(|(v, power)| (Self::generator(ring, v), power)).collect();
        let (mut rest, mut step) = (without_monomial(&f).normalized(), 1);
        match (only_variable(&rest), ring.domain()) {
            (Some(v), Domain::Rationals) => {
                let found = IntPoly::from_polynomial(&rest, v, ctx)?.squarefree(ctx)?;
                parts.extend(found.iter().map(|(part, power)| (part.to_polynomial(ring, v).normalized(), *power)));
            }
            (Some(v), Domain::Prime(_)) => {
                let found = ModPoly::from_polynomial(&rest, v, ctx)?.squarefree(ctx)?;
                parts.extend(found.iter().map(|(part, power)| (part.to_polynomial(ring, v), *power)));
            }
            (None, Domain::Rationals | Domain::Prime(_)) => {
                while !rest.is_constant() {
                    for v in 0..ring.variable_count() {
                        let derivative = rest.derivative(v)?;
                        if derivative.is_zero() {
                            continue;
                        }
                        let repeated = gcd::gcd(&rest, &derivative, ctx)?;
                        let (mut present, mut power) = (rest.cofactor(&repeated, ctx)?, step);
                        rest = repeated;
                        while !present.is_constant() {
                            let staying = gcd::gcd(&present, &rest, ctx)?;
                            if staying != present {
                                parts.push((present.cofactor(&staying, ctx)?, power));
                            }
                            (rest, present, power) = (rest.cofactor(&staying, ctx)?, staying, power + step);
                        }
                    }
                    rest = rest.map_monomials(ring, |old, new| {
                        new.iter_mut().zip(old).for_each(|(new, old)| *new = old.checked_div(p).unwrap_or(0));
                        true
                    });
                    step = step.saturating_mul(p);
                }
            }
        }
        Ok(parts)
    }
}

/// The largest monomial that divides a non-zero polynomial.
fn common_monomial(f: &Polynomial) -> Vec<u32> {
    let mut common = f.exponents(0).to_vec();
    f.monomials().for_each(|exponents| common.iter_mut().zip(exponents).for_each(|(c, &e)| *c = e.min(*c)));
    common
}

fn without_monomial(f: &Polynomial) -> Polynomial {
    let common = common_monomial(f);
    if common.iter().all(|&e| e == 0) {
        return f.clone();
    }
    f.map_monomials(f.ring(), |old, new| {
        (0..old.len()).for_each(|v| new[v] = old[v] - common[v]);
        true
    })
}

/// The variable of a polynomial in which exactly one occurs.
fn only_variable(f: &Polynomial) -> Option<usize> {
    let mut present = (0..f.ring().variable_count()).filter(|&v| f.monomials().any(|exponents| exponents[v] > 0));
    present.next().filter(|_| present.next().is_none())
}
