//! Polynomials over a number field: greatest common divisors, and roots in extensions.
//!
//! A polynomial is the list of its coefficients from the constant term up.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Algebra, Algebraic, NumberField, ResidueRing};
use crate::number::{PrimeField, Primes, Remainders, ratio, reconstruct};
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
        let mut supply = Primes::new(ctx.random(&all));
        let (mut primes, mut images, mut next_attempt) = (Vec::new(), Vec::<Vec<ModPoly>>::new(), 1);
        loop {
            ctx.check()?;
            let Some(ring) = self.modulo(supply.fresh()) else { continue };
            let reduced: Option<Vec<Vec<_>>> = all.iter().map(|f| f.iter().map(|c| ring.image(c)).collect()).collect();
            let reduced = reduced.filter(|reduced| reduced[0].last().is_some_and(|leading| !leading.is_zero()));
            let Some(image) = reduced.map(|reduced| residue_gcd(&ring, &reduced, ctx)).transpose()?.flatten() else {
                continue;
            };
            match images.first().map(Vec::len) {
                Some(length) if length < image.len() => continue,
                Some(length) if length > image.len() => (primes, images, next_attempt) = (Vec::new(), Vec::new(), 1),
                _ => {}
            }
            primes.push(ring.prime());
            images.push(image);
            if primes.len() < next_attempt {
                continue;
            }
            next_attempt += 1 + next_attempt / 2;
            if let Some(candidate) = self.lift(&primes, &images, ctx)?
                && self.divides_all(&candidate, &all, ctx)?
            {
                return Ok(candidate);
            }
        }
    }

    fn divides_all(&self, divisor: &[Algebraic], all: &[&[Algebraic]], ctx: &Context) -> Result<bool> {
        all.iter().try_fold(true, |so_far, f| Ok(so_far && divide(self, f, divisor, ctx)?[1].is_empty()))
    }

    fn lift(&self, primes: &[PrimeField], images: &[Vec<ModPoly>], ctx: &Context) -> Result<Option<Vec<Algebraic>>> {
        let (mut remainders, mut denominator, mut lifted) = (Remainders::new(primes), BigInt::one(), Vec::new());
        for index in 0..images[0].len() {
            let residues: Vec<&ModPoly> = images.iter().map(|image| &image[index]).collect();
            let mut numerators: Vec<BigInt> = Vec::new();
            for power in 0..self.degree() {
                ctx.spend(100 * primes.len().pow(2))?;
                let scaled = remainders.combine(|prime| residues[prime].coefficient(power));
                let Some(value) = reconstruct(&scaled, remainders.modulus(), 20) else { return Ok(None) };
                if !value.is_integer() {
                    numerators.iter_mut().chain([&mut denominator]).for_each(|number| *number *= value.denom());
                    remainders.set_scale(&denominator);
                }
                numerators.push(value.numer().clone());
            }
            lifted.push(Algebraic::new(IntPoly::new(numerators), denominator.clone()));
        }
        Ok(Some(lifted))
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
