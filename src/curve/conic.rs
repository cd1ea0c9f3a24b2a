//! From a linear system of adjoints to a parametrization over Q, or to a conic without rational points.

use std::array::from_fn;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use num_bigint::BigInt;
use num_traits::Zero;

use super::covariant::{Covariants, discriminant_form, linear_covariant};
use super::form::{Exponents, degree, monomials, polynomial};
use super::inverse::inverse;
use super::locus::Locus;
use super::modular::{Triple, cancel, express, flatten, lift_rows, linear};
use super::places::OddPlaces;
use super::system::{ModularMap, System};
use super::ternary::Ternary;
use super::vectors::{Matrix, Vector, axis, cofactors, cross, make_primitive, short_vectors};
use crate::context::locked;
use crate::modular::at_good_prime;
use crate::number::PrimeField;
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// Covariants of products of more factors are long. Only very special curves need them, such as y^a = x^b, and for
/// those the adjoints that touch a rational place give a pencil sooner.
const CHEAP_FACTORS: usize = 2;

/// A guess at the smooth model of a curve of genus 0.
pub(super) enum Model {
    /// The projective line, with a proper parametrization.
    Line([IntPoly; 3]),
    Conic(Box<Conic>),
}

/// A conic that is proved to have no rational point, the map from it to the curve, and the inverse map.
pub(super) struct Conic {
    pub gram: Matrix,
    pub map: Vec<Polynomial>,
    pub inverse: Vec<Polynomial>,
}

/// The parametrizations of a curve modulo primes. Each lifting draws the same primes, so each is computed once.
struct ModularMaps<'a> {
    system: System<'a>,
    known: Mutex<HashMap<PrimeField, Option<Arc<ModularMap>>>>,
}

impl ModularMaps<'_> {
    fn get(&self, prime: PrimeField, ctx: &Context) -> Result<Option<Arc<ModularMap>>> {
        if let Some(modular) = locked(&self.known).get(&prime) {
            return Ok(modular.clone());
        }
        let modular = self.system.parametrize(prime, ctx)?.map(Arc::new);
        locked(&self.known).insert(prime, modular.clone());
        Ok(modular)
    }

    /// The vector of the given length of which each map gives a multiple.
    fn lift(
        &self,
        length: usize,
        ctx: &Context,
        image: impl Fn(&ModularMap, &Context) -> Result<Option<Vec<u64>>> + Sync,
    ) -> Result<Vec<BigInt>> {
        let rows = lift_rows(self.system.form, length, ctx, |prime, ctx| {
            Ok(self.get(prime, ctx)?.map_or(Ok(None), |modular| image(&modular, ctx))?.map(|row| vec![row]))
        })?;
        Ok(rows.accept(ctx).concat())
    }
}

/// The smooth model. With a pencil that is immediate. A net through fixed points maps the curve to a conic, and so do
/// the covariants of any other system. If the conic has a rational point, the lines through it give the parameter.
pub(super) fn model(system: System, locus: &Locus, ctx: &Context) -> Result<Model> {
    let (form, n) = (system.form, degree(system.form));
    let maps = ModularMaps { system, known: Mutex::default() };
    let first = at_good_prime(form, ctx, |draw| maps.get(draw.prime(), ctx))?;
    if maps.system.moving == 1 {
        return Ok(line(&maps.lift(3 * (n + 1), ctx, |modular, _| Ok(Some(flatten(&modular.map, n + 1))))?));
    }
    let covariants = Covariants::find(&first.map, n, 1, ctx)?;
    if covariants.factors() > CHEAP_FACTORS
        && first.net.is_none()
        && let Some(place) = OddPlaces::find(form, locus, &first.map, 1, ctx)?
    {
        return Ok(line(&maps.lift(3 * (n + 1), ctx, |modular, ctx| {
            let Some(place) = place.image(form, &modular.map, ctx)? else { return Ok(None) };
            let pencil = maps.system.pencil_at(modular, &place, ctx)?;
            pencil.map_or(Ok(None), |pencil| in_ratio(&modular.map, pencil, n, ctx))
        })?));
    }
    through_conic(&maps, &first, &covariants, locus, ctx)
}

/// The polynomials whose coefficients make up a row.
fn line(row: &[BigInt]) -> Model {
    let length = row.len() / 3;
    Model::Line(from_fn(|v| IntPoly::new(row[v * length..][..length].to_vec())))
}

fn through_conic(
    maps: &ModularMaps,
    first: &ModularMap,
    covariants: &Covariants,
    locus: &Locus,
    ctx: &Context,
) -> Result<Model> {
    let (form, n) = (maps.system.form, degree(maps.system.form));
    let frame = |modular: &ModularMap, ctx: &Context| {
        modular.net.clone().map_or_else(|| covariants.of(&modular.map, n, ctx), Ok)
    };
    let lift_form = |frame: &(dyn Fn(&ModularMap, &Context) -> Result<Triple> + Sync)| {
        let entries = maps.lift(9, ctx, |modular, ctx| Ok(Some(discriminant_form(&frame(modular, ctx)?))))?;
        Ok(from_fn(|i| from_fn(|j| entries[3 * i + j].clone())))
    };
    let mut conic = Ternary::new(lift_form(&frame)?, ctx)?;
    if conic.has_large_modulus() && n > 2 {
        // The determinants of two models share the primes that belong to the curve, and hardly any others.
        let factors = if first.net.is_some() { 1 } else { covariants.factors() + 1 };
        let other = Covariants::find(&first.map, n, factors, ctx)?;
        conic.compare(&lift_form(&|modular, ctx| other.of(&modular.map, n, ctx))?, ctx)?;
    }
    if conic.has_large_modulus() && n.is_multiple_of(2) {
        conic.remove_easy_squares(ctx)?;
    }
    let (basis, gram) = (conic.rebase(), conic.gram.clone());
    let reduced = |modular: &ModularMap, ctx: &Context| {
        frame(modular, ctx).map(|frame| basis.each_ref().map(|row| linear(row, &frame)))
    };
    // The coordinates on the conic are the basis dual to its quadratics.
    let dual = cofactors(&gram);
    let coordinates =
        |modular: &ModularMap, ctx: &Context| reduced(modular, ctx).map(|f| dual.each_ref().map(|row| linear(row, &f)));

    let detour = || {
        let Some(places) = OddPlaces::find(form, locus, &first.map, usize::MAX, ctx)? else { return Ok(None) };
        let point = maps.lift(3, ctx, |modular, ctx| {
            let Some(odd) = places.image(form, &modular.map, ctx)? else { return Ok(None) };
            Ok(point_from(&odd, &coordinates(modular, ctx)?))
        })?;
        Ok(point.try_into().ok())
    };
    if let Some(mut point) = conic.zero(detour, ctx)? {
        make_primitive(&mut point);
        let pencil = lines_through(&point);
        let row = maps.lift(3 * (n + 1), ctx, |modular, ctx| {
            let coordinates = coordinates(modular, ctx)?;
            in_ratio(&modular.map, pencil.each_ref().map(|line| linear(line, &coordinates)), n, ctx)
        })?;
        return Ok(line(&row));
    }

    // The equation of the conic removes the square of the last coordinate.
    let support: Vec<Exponents> = monomials(n / 2).filter(|exponents| exponents[2] < 2).collect();
    let row = maps.lift(3 * support.len(), ctx, |modular, ctx| {
        express(&modular.map, &coordinates(modular, ctx)?, &support, ctx)
    })?;
    let map = row.chunks(support.len()).map(|part| polynomial(form.ring(), &support, part)).collect();
    let inverse = inverse(form, ctx, |prime, ctx| {
        maps.get(prime, ctx)?.map(|modular| Ok((modular.map.clone(), coordinates(&modular, ctx)?.into()))).transpose()
    })?;
    Ok(Model::Conic(Box::new(Conic { gram, map, inverse })))
}

/// The coefficients of a parametrization of degree `n` in the ratio of two polynomials, which has the degree 1.
fn in_ratio(map: &Triple, pencil: [ModPoly; 2], n: usize, ctx: &Context) -> Result<Option<Vec<u64>>> {
    let support: Vec<Exponents> = (0..=n as u32).map(|i| [i, n as u32 - i, 0]).collect();
    let [above, below] = cancel(pencil, ctx)?;
    express(map, &[above, below, ModPoly::one(map[0].field())], &support, ctx)
}

/// The coordinates of the point that a set of places of odd degree leads to.
fn point_from(odd: &ModPoly, coordinates: &Triple) -> Option<Vec<u64>> {
    let prime = odd.field();
    let mut candidates = short_vectors().map(|weights| linear_covariant(odd, &linear(&weights, coordinates)));
    let [constant, slope] = candidates.find(|form| form[1] != 0)?;
    let root = prime.neg(prime.mul(constant, prime.inv(slope)));
    Some(coordinates.iter().map(|coordinate| coordinate.evaluate(root)).collect())
}

/// Two distinct lines through a point.
fn lines_through(point: &Vector) -> [Vector; 2] {
    let place = (0..3).filter(|&v| !point[v].is_zero()).min_by_key(|&v| point[v].magnitude()).unwrap_or(0);
    [1, 2].map(|step| cross(point, &axis((place + step) % 3, 1)))
}
