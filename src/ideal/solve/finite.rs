//! Solving over GF(p), where traces may vanish and the field may be too small for any element to separate.

use num_bigint::BigInt;
use rand::Rng;

use super::image::{Image, Solver, random_form};
use super::{Rur, Solution, linear_form};
use crate::basis::fglm::{Operator, Quotient};
use crate::basis::groebner;
use crate::linalg::Span;
use crate::poly::univariate::ModPoly;
use crate::{Context, Polynomial, Result, Ring};

/// How many linear forms are tried after the last variable. Over a large field the first one separates as a rule. Over
/// a tiny one none may, and each try delays the way through the radical.
const FORMS: usize = 6;

/// The number of solutions with and without multiplicity, and a representation if a separating element is found.
/// `basis` is the reduced basis of a zero-dimensional ideal.
pub(super) fn solve(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<(usize, usize, Option<Rur>)> {
    let mut quotient = Quotient::new(ring, basis, ctx)?;
    let (degree, field, mut random) = (quotient.dimension(), quotient.kernel().field(), ctx.random(basis));
    let forms = (0..FORMS).map(|_| random_form(ring.variable_count(), field.modulus() as i64 / 2, &mut random));
    if let Some((separator, image)) = Solver::new(&mut quotient).separate(forms, ctx)? {
        let element = linear_form(ring, &separator.weights);
        return Ok((degree, image.polynomial.degree(), Some(Rur::from_image(element, &image))));
    }
    let mut reduced = Quotient::new(ring, &radical(ring, basis, &mut quotient, ctx)?, ctx)?;
    let points = reduced.dimension();
    for attempt in 0..(2_000_000_000 / points.pow(3)).clamp(FORMS + 8, 600) {
        let element = if attempt < FORMS {
            linear_form(ring, &random_form(ring.variable_count(), field.modulus() as i64 / 2, &mut random))
        } else {
            reduced.polynomial(ring, &(0..points).map(|_| random.random_range(0..field.modulus())).collect::<Vec<_>>())
        };
        let Some(coordinates) = coordinates(&mut reduced, &element, ctx)? else { continue };
        let factors = characteristic_polynomial(&mut quotient, &element, ctx)?.squarefree(ctx)?;
        return Ok((degree, points, Some(Rur::from_image(element, &Image::new(&coordinates, factors, ctx)?))));
    }
    Ok((degree, points, None))
}

/// Adds a, u a, u^2 a, ... to a span of dimension `known` until one is in it, and returns the relation that they
/// then satisfy modulo the earlier span.
fn first_relation(u: &Operator, mut a: Vec<u64>, span: &mut Span, known: usize, ctx: &Context) -> Result<ModPoly> {
    loop {
        if let Some(coefficients) = span.express_or_insert(&a, ctx)? {
            let lower = ModPoly::new(u.field(), coefficients[known..].to_vec());
            return Ok(&ModPoly::monomial(u.field(), coefficients.len() - known) - &lower);
        }
        a = u.apply(&a, ctx)?;
    }
}

fn minimal_polynomial(u: &Operator, ctx: &Context) -> Result<ModPoly> {
    first_relation(u, vec![1], &mut Span::new(u.field(), ctx)?, 0, ctx)
}

fn operator(quotient: &mut Quotient, element: &Polynomial, ctx: &Context) -> Result<Operator> {
    let element = quotient.element(element, ctx)?;
    Operator::of_element(quotient, &element, ctx)
}

fn characteristic_polynomial(quotient: &mut Quotient, element: &Polynomial, ctx: &Context) -> Result<ModPoly> {
    let u = operator(quotient, element, ctx)?;
    let (mut span, mut product) = (Span::new(u.field(), ctx)?, ModPoly::one(u.field()));
    for number in 0..quotient.dimension() {
        let unit = [vec![0; number], vec![1]].concat();
        product = &product * &first_relation(&u, unit, &mut span, product.degree(), ctx)?;
    }
    Ok(product)
}

/// The variables as polynomials in `element`, if its powers span the quotient.
fn coordinates(quotient: &mut Quotient, element: &Polynomial, ctx: &Context) -> Result<Option<Vec<ModPoly>>> {
    let u = operator(quotient, element, ctx)?;
    let mut span = Span::new(u.field(), ctx)?;
    first_relation(&u, vec![1], &mut span, 0, ctx)?;
    let express = |variable| span.express(&quotient.times(variable, &[1], ctx)?, ctx);
    let found = (0..element.ring().variable_count()).map(express).collect::<Result<Option<Vec<_>>>>()?;
    Ok(found.map(|all| all.into_iter().map(|h| ModPoly::new(u.field(), h)).collect()))
}

/// The normal form of f(u).
fn evaluate(f: &ModPoly, u: &Operator, quotient: &Quotient, ring: &Ring, ctx: &Context) -> Result<Polynomial> {
    let mut value = Vec::new();
    for &coefficient in f.coefficients().iter().rev() {
        value = u.apply(&value, ctx)?;
        value[0] = f.field().add(value[0], coefficient);
    }
    Ok(quotient.polynomial(ring, &value))
}

/// The reduced basis of the radical: the ideal with a squarefree polynomial in each variable (Seidenberg,
/// "Constructions in algebra", Lemma 92).
fn radical(ring: &Ring, basis: &[Polynomial], quotient: &mut Quotient, ctx: &Context) -> Result<Vec<Polynomial>> {
    let mut generators = basis.to_vec();
    for variable in 0..ring.variable_count() {
        let x = Operator::of_variable(quotient, variable, ctx)?;
        let factors = minimal_polynomial(&x, ctx)?.squarefree(ctx)?;
        if factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
            let squarefree = ModPoly::product(x.field(), factors.into_iter().map(|(factor, _)| factor).collect());
            generators.push(evaluate(&squarefree, &x, quotient, ring, ctx)?);
        }
    }
    if generators.len() == basis.len() { Ok(generators) } else { groebner(ring, &generators, ctx) }
}

/// The solutions in the field, without a representation: the ideal is split by the values of one variable after
/// another, down to the primary component of each point.
pub(super) fn points_by_splitting(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Vec<Solution>> {
    let (mut waiting, mut points) = (vec![(basis.to_vec(), Vec::<u64>::new())], Vec::new());
    while let Some((basis, known)) = waiting.pop() {
        let mut quotient = Quotient::new(ring, &basis, ctx)?;
        if known.len() == ring.variable_count() {
            let coordinates = known.into_iter().map(|value| BigInt::from(value).into());
            points.push(Solution::exact(coordinates.collect(), quotient.dimension()));
            continue;
        }
        let x = Operator::of_variable(&mut quotient, known.len(), ctx)?;
        for (factor, multiplicity) in minimal_polynomial(&x, ctx)?.squarefree(ctx)? {
            for root in factor.roots(ctx)? {
                let power = ModPoly::from_roots(x.field(), &vec![root; multiplicity as usize]);
                let generators = [&basis[..], &[evaluate(&power, &x, &quotient, ring, ctx)?]].concat();
                waiting.push((groebner(ring, &generators, ctx)?, [&known[..], &[root]].concat()));
            }
        }
    }
    Ok(points)
}
