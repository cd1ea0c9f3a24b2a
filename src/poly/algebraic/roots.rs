//! Polynomials over a number field: greatest common divisors, and roots in extensions.
//!
//! A polynomial is the list of its coefficients from the constant term up.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Algebra, Algebraic, NumberField, ResidueRing};
use crate::modular::Lift;
use crate::number::{PrimeField, ratio};
use crate::poly::Scalars;
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Field, Order, Polynomial, Result, Ring};

/// One of a class of conjugate roots, with the field that it generates over the field of the coefficients.
pub(crate) struct Root {
    pub field: NumberField,
    /// The generator of the old field in the new one; `None` if the field has not changed.
    pub embedding: Option<Algebraic>,
    pub value: Algebraic,
}

pub(crate) fn derivative<A: Algebra>(algebra: &A, f: &[A::Value]) -> Vec<A::Value> {
    f.iter().enumerate().skip(1).map(|(power, coefficient)| algebra.scale(coefficient, &power.into())).collect()
}

fn trimmed<'a, A: Algebra>(algebra: &A, f: &'a [A::Value]) -> &'a [A::Value] {
    &f[..f.iter().rposition(|coefficient| !algebra.is_zero(coefficient)).map_or(0, |top| top + 1)]
}

/// Quotient and remainder by a monic polynomial.
fn divide<A: Algebra>(algebra: &A, f: &[A::Value], by: &[A::Value], ctx: &Context) -> Result<[Vec<A::Value>; 2]> {
    let (mut rest, degree) = (f.to_vec(), by.len() - 1);
    for top in (degree..rest.len()).rev() {
        let factor = algebra.neg(&rest[top]);
        for (value, entry) in rest[top - degree..top].iter_mut().zip(by) {
            if !algebra.is_zero(&factor) && !algebra.is_zero(entry) {
                algebra.add_to(value, &algebra.counted_mul(&factor, entry, ctx)?);
            }
        }
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    rest.truncate(trimmed(algebra, &rest).len());
    Ok([quotient, rest])
}

/// The monic gcd modulo a prime, by Euclid's algorithm; `None` if that meets a zero divisor.
pub(crate) fn residue_gcd(ring: &ResidueRing, all: &[Vec<ModPoly>], ctx: &Context) -> Result<Option<Vec<ModPoly>>> {
    let mut common = Vec::new();
    for f in all {
        let mut rest = trimmed(ring, f).to_vec();
        while let Some(leading) = rest.last() {
            let Some(inverse) = ring.inverse(leading, ctx)? else { return Ok(None) };
            let monic = rest.iter().map(|value| ring.counted_mul(value, &inverse, ctx)).collect::<Result<Vec<_>>>()?;
            [_, rest] = divide(ring, &common, &monic, ctx)?;
            common = monic;
        }
    }
    Ok(Some(common))
}

impl NumberField {
    /// The monic gcd of polynomials; empty if they are all 0. It is lifted from its images and proved by division
    /// (Encarnación, "Computing GCDs of polynomials over algebraic number fields").
    pub(crate) fn gcd(&self, all: &[&[Algebraic]], ctx: &Context) -> Result<Vec<Algebraic>> {
        let all: Vec<&[Algebraic]> = all.iter().map(|f| trimmed(self, f)).filter(|f| !f.is_empty()).collect();
        if all.is_empty() {
            return Ok(Vec::new());
        }
        // Each coefficient is lifted as a polynomial in the generator.
        let line = Ring::new(Field::RATIONALS, &["a"], Order::lex(1))?;
        let solve = |prime: PrimeField, ctx: &Context| {
            let Some(ring) = self.modulo(prime) else { return Ok(None) };
            let reduced: Option<Vec<Vec<_>>> = all.iter().map(|f| f.iter().map(|c| ring.image(c)).collect()).collect();
            let reduced = reduced.filter(|reduced| reduced[0].last().is_some_and(|leading| !leading.is_zero()));
            let gcd = reduced.map(|reduced| residue_gcd(&ring, &reduced, ctx)).transpose()?.flatten();
            let line = line.with_field(prime.into());
            Ok(gcd.map(|gcd| gcd.iter().map(|c| c.to_polynomial(&line, 0)).collect()))
        };
        let elements = |lifted: &[Polynomial], ctx: &Context| -> Result<Vec<Algebraic>> {
            let element =
                |c: &Polynomial| Ok(Algebraic::new(IntPoly::from_polynomial(c, 0, ctx)?, c.fractions().1.clone()));
            lifted.iter().map(element).collect()
        };
        let divides_all = |lifted: &Vec<Polynomial>, ctx: &Context| {
            let divisor = elements(lifted, ctx)?;
            all.iter().try_fold(true, |so_far, f| Ok(so_far && divide(self, f, &divisor, ctx)?[1].is_empty()))
        };
        elements(&Lift::polynomials(&all, &solve).proved(ctx, &divides_all)?, ctx)
    }

    /// The monic polynomial with the same roots as a monic `f`, each once.
    pub(crate) fn squarefree_part(&self, f: &[Algebraic], ctx: &Context) -> Result<Vec<Algebraic>> {
        if f.len() <= 2 {
            return Ok(f.to_vec());
        }
        let [quotient, _] = divide(self, f, &self.gcd(&[f, &derivative(self, f)], ctx)?, ctx)?;
        Ok(quotient)
    }

    /// One root of each irreducible factor of a monic squarefree polynomial. The norm of a shift of it is factored
    /// over Q (Trager, "Algebraic factoring and rational function integration").
    pub(crate) fn roots(&self, f: &[Algebraic], ctx: &Context) -> Result<Vec<Root>> {
        let own = |value| Root { field: self.clone(), embedding: None, value };
        match f {
            [] | [_] => return Ok(Vec::new()),
            [constant, _] => return Ok(vec![own(self.neg(constant))]),
            [constant, rest @ ..] if self.is_zero(constant) => {
                return Ok([own(constant.clone())].into_iter().chain(self.roots(rest, ctx)?).collect());
            }
            _ => {}
        }
        // The variables are the generator a, and the sum of a root and a multiple of a.
        let ring = Ring::new(Field::RATIONALS, &["a", "b"], Order::lex(2))?;
        let (minimal, mut shift) = (self.minimal_polynomial().to_polynomial(&ring, 0), BigInt::zero());
        let (shifted, norm) = loop {
            let root = &Polynomial::generator(&ring, 1) - &Polynomial::generator(&ring, 0).scale_integer(shift.clone());
            let mut shifted = Polynomial::zero(&ring);
            for Algebraic { numerator, denominator } in f.iter().rev() {
                let coefficient = numerator.to_polynomial(&ring, 0).scale(&ratio(1.into(), denominator.clone()))?;
                shifted = &shifted.mul(&root, ctx)? + &coefficient;
            }
            let shifted = shifted.normalized();
            let norm = if self.degree() == 1 { shifted.clone() } else { minimal.resultant(&shifted, 0, ctx)? };
            let norm = IntPoly::from_polynomial(&norm, 1, ctx)?;
            if norm.gcd(&norm.derivative(), ctx)?.degree() == 0 {
                break (shifted, norm);
            }
            shift = if shift > BigInt::zero() { -shift } else { 1 - shift };
        };
        let mut roots = Vec::new();
        for (factor, _) in norm.factor(ctx)? {
            let field = NumberField::new(factor);
            let minimal = self.minimal_polynomial().coefficients();
            let minimal: Vec<Algebraic> = minimal.iter().map(|coefficient| field.integer(coefficient)).collect();
            let mut relation = vec![Algebraic::integer(0); shifted.degree_in(0) as usize + 1];
            for (power, coefficient) in shifted.coefficients_in(0) {
                let coefficient = IntPoly::from_polynomial(&coefficient, 1, ctx)?;
                relation[power as usize] = field.element(coefficient, BigInt::one(), ctx)?;
            }
            let opposite = field.gcd(&[&minimal, &relation], ctx)?.swap_remove(0);
            let value = field.add(field.generator(ctx)?, field.scale(&opposite, &shift));
            roots.push(Root { embedding: Some(field.neg(opposite)), value, field });
        }
        Ok(roots)
    }
}
