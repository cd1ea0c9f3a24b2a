//! Isolated singularities: how they are recognized, and which lattice gives their b-function.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::jacobian::Jacobian;
use super::lattice::reduced_b_function;
use super::linear::{line, minimal_polynomial};
use super::roots::{BFunction, roots_of};
use crate::dmodule::frame::{Frame, gradient};
use crate::dmodule::weights::homogeneous_weights;
use crate::ideal::Staircase;
use crate::modular::at_good_prime;
use crate::number::ratio;
use crate::poly::monomial;
use crate::{Context, Error, Order, Polynomial, Result, Ring, basis};

/// The most weighted degrees that the Milnor algebra of a weighted homogeneous polynomial may span.
const MOST_DEGREES: u64 = 1 << 24;

/// The b-function of a weighted homogeneous polynomial whose only critical point, if any, is the origin; `None` for
/// any other. Besides -1, its roots are the distinct -(weight of m x1 ... xn) / (weight of f) for the monomials m of
/// the Milnor algebra, whose Poincaré series depends on the weights alone (Yano, "On the theory of b-functions").
/// The answer is proved: a homogeneous ideal has finite colength if its image modulo a prime has.
pub(super) fn weighted_homogeneous(frame: &Frame, ctx: &Context) -> Result<Option<BFunction>> {
    let Some(weights) = homogeneous_weights(&frame.factors, ctx)? else { return Ok(None) };
    let image = at_good_prime(&frame.factors, ctx, |draw| Ok(frame.image(draw.prime())))?;
    let ring = image.ring().with_order(Order::weighted(&weights.iter().map(|&w| w.into()).collect::<Vec<_>>())?)?;
    let jacobian = ctx.guess(|ctx| basis::groebner(&ring, &gradient(&image.factors[0].embed(&ring))?, ctx))?;
    let staircase = jacobian.map(|basis| Staircase::of_basis(weights.len(), &basis));
    let Some(staircase) = staircase.prove(|staircase| Ok(staircase.is_whole_ring() || staircase.is_finite()))? else {
        return Ok(None);
    };
    if staircase.is_whole_ring() {
        return Ok(Some(BFunction::default().with_trivial_root()));
    }
    let (degree, volume) = (u64::from(frame.degrees[0]), monomial::degree(&weights));
    let top = degree * weights.len() as u64 - 2 * volume;
    if top >= MOST_DEGREES {
        return Err(Error::limit(format!("the roots of the b-function range over more than {MOST_DEGREES} values")));
    }
    // The series is the product of the (1 - t^(degree - weight)) / (1 - t^weight). Its coefficients are counted
    // exactly, in as many words as they need.
    let mut lease = ctx.reserve(32 * top as usize)?;
    let mut series = vec![BigInt::ZERO; top as usize + 1];
    series[0] = 1.into();
    for &weight in &weights {
        let (up, down) = (weight as usize, (degree - u64::from(weight)) as usize);
        for (step, sign) in [(up, 1), (down, -1)] {
            for turn in step..series.len() {
                let place = if sign > 0 { turn } else { series.len() - 1 - (turn - step) };
                let change = &series[place - step] * sign;
                series[place] += change;
                ctx.spend(20)?;
            }
        }
    }
    let mut roots = Vec::new();
    for (place, _) in series.iter().enumerate().filter(|(_, count)| **count != BigInt::ZERO) {
        ctx.spend(300)?;
        lease.grow(256)?;
        roots.push((ratio(-BigInt::from(place as u64 + volume), degree.into()), 1));
    }
    Ok(Some(BFunction::descending(roots).with_trivial_root()))
}

/// b(s) / (s + 1) at the origin, where f vanishes; `None` unless f is smooth there or has an isolated singularity.
///
/// A jet stands in for f once its degree passes by 2 that of all monomials outside its Jacobian ideal, since it then
/// determines the singularity (Mather, "Stability of C^∞ mappings III").
pub(super) fn at_origin(f: &Polynomial, ctx: &Context) -> Result<Option<Polynomial>> {
    let order = f.monomials().map(monomial::degree).min().unwrap_or(0);
    if order == 1 {
        return Ok(Some(Polynomial::one(&line(f.ring().field()))));
    }
    let mut degree = 2 * order;
    loop {
        let jet = f.filter(|exponents| monomial::degree(exponents) <= degree);
        let next = f.monomials().map(monomial::degree).filter(|&higher| higher > degree).min();
        let enough = |jacobian: &Jacobian| next.is_none_or(|next| jacobian.top_degree() + 2 < next);
        match (Jacobian::new(&jet, true, ctx)?, next) {
            (Some(jacobian), _) if enough(&jacobian) => return reduced_b_function(&jacobian, f.ring(), ctx).map(Some),
            (Some(jacobian), _) => degree = jacobian.top_degree() + 2,
            (None, Some(next)) => degree = next.max(2 * degree),
            (None, None) => return Ok(None),
        }
    }
}

/// The global b(s) / (s + 1) of a polynomial that is not constant; `None` unless f = 0 has finitely many singular
/// points and either they lie in the field, or all critical points of f are isolated.
pub(super) fn everywhere(f: &Polynomial, ctx: &Context) -> Result<Option<Polynomial>> {
    let ring = f.ring();
    let singular = basis::groebner(ring, &[gradient(f)?, vec![f.clone()]].concat(), ctx)?;
    if !Staircase::of_basis(ring.variable_count(), &singular).is_finite() {
        return Ok(None);
    }
    let Some(points) = rational_points(ring, singular, ctx)? else {
        return Jacobian::new(f, false, ctx)?.map(|all| reduced_b_function(&all, ring, ctx)).transpose();
    };
    let mut multiple = Polynomial::one(&line(ring.field()));
    for point in points {
        let Some(b) = at_origin(&f.centred_at(&point, ctx)?, ctx)? else { return Ok(None) };
        let missing = b.cofactor(&b.gcd(&multiple, ctx)?, ctx)?;
        multiple = multiple.mul(&missing.monic(), ctx)?;
    }
    Ok(Some(multiple))
}

/// The zeros of the ideal with this Gröbner basis, which are finitely many; `None` unless they all lie in the field.
fn rational_points(ring: &Ring, basis: Vec<Polynomial>, ctx: &Context) -> Result<Option<Vec<Vec<BigRational>>>> {
    let mut fibres = vec![(Vec::new(), basis)];
    for coordinate in (0..ring.variable_count()).map(|v| Polynomial::generator(ring, v)) {
        for (point, equations) in std::mem::take(&mut fibres) {
            let values = minimal_polynomial(&coordinate, &equations, ctx)?;
            let roots = roots_of(&values, ctx)?;
            if values.degree_in(0) != roots.iter().map(|(_, multiplicity)| multiplicity).sum::<u32>() {
                return Ok(None);
            }
            for (value, _) in roots {
                let fixed = [&equations[..], &[&coordinate - &Polynomial::constant(ring, &value)?]].concat();
                fibres.push(([&point[..], &[value]].concat(), basis::groebner(ring, &fixed, ctx)?));
            }
        }
    }
    Ok(Some(fibres.into_iter().map(|(point, _)| point).collect()))
}
