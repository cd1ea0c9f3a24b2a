//! From a linear system of adjoints to a parametrization over Q, or to a conic without rational points.

use std::array::from_fn;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::Zero;

use super::covariant::{Covariants, discriminant_form, linear_covariant};
use super::form::{Exponents, degree, monomials, polynomial};
use super::inverse::inverse;
use super::locus::Locus;
use super::modular::{Powers, Triple, cancel, flatten, lift_rows, linear};
use super::places::OddPlaces;
use super::sheet::{Sheet, System};
use super::ternary::{Matrix, Ternary, Vector, axis, cofactors, cross, make_primitive, short_vectors};
use crate::linalg::Span;
use crate::number::{PrimeField, Primes};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Error, Polynomial, Result};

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
struct Sheets<'a> {
    system: System<'a>,
    known: Mutex<HashMap<PrimeField, Option<Arc<Sheet>>>>,
}

impl Sheets<'_> {
    fn get(&self, prime: PrimeField, ctx: &Context) -> Result<Option<Arc<Sheet>>> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(sheet) = known().get(&prime) {
            return Ok(sheet.clone());
        }
        let sheet = self.system.sheet(prime, ctx)?.map(Arc::new);
        known().insert(prime, sheet.clone());
        Ok(sheet)
    }

    fn first(&self, ctx: &Context) -> Result<Arc<Sheet>> {
        let mut primes = Primes::new(ctx.random(self.system.form));
        let sheet = (0..100).find_map(|_| self.get(primes.fresh(), ctx).transpose());
        sheet.unwrap_or_else(|| Err(Error::internal("the adjoints parametrize the curve modulo no prime")))
    }

    /// The vector of the given length of which each sheet gives a multiple.
    fn lift(
        &self,
        length: usize,
        ctx: &Context,
        image: impl Fn(&Sheet, &Context) -> Result<Option<Vec<u64>>> + Sync,
    ) -> Result<Vec<BigInt>> {
        let rows = lift_rows(self.system.form, length, ctx, |prime, ctx| {
            Ok(self.get(prime, ctx)?.map_or(Ok(None), |sheet| image(&sheet, ctx))?.map(|row| vec![row]))
        })?;
        Ok(rows.concat())
    }
}

/// The smooth model. With a pencil that is immediate. A net through fixed points maps the curve to a conic, and so do
/// the covariants of any other system. If the conic has a rational point, the lines through it give the parameter.
pub(super) fn model(system: System, locus: &Locus, ctx: &Context) -> Result<Model> {
    let (form, n) = (system.form, degree(system.form));
    let sheets = Sheets { system, known: Mutex::default() };
    let (first, line) =
        (sheets.first(ctx)?, |row: Vec<BigInt>| from_fn(|v| IntPoly::new(row[v * (n + 1)..][..=n].to_vec())));
    if sheets.system.moving == 1 {
        return Ok(Model::Line(line(sheets.lift(3 * (n + 1), ctx, |sheet, _| Ok(Some(flatten(&sheet.map, n + 1))))?)));
    }
    let covariants = Covariants::find(&first.map, n, 1, ctx)?;
    let frame = |sheet: &Sheet, ctx: &Context| sheet.net.clone().map_or_else(|| covariants.of(&sheet.map, n, ctx), Ok);
    let lift_form = |frame: &(dyn Fn(&Sheet, &Context) -> Result<Triple> + Sync)| {
        let entries = sheets.lift(9, ctx, |sheet, ctx| Ok(Some(discriminant_form(&frame(sheet, ctx)?))))?;
        Ok(from_fn(|i| from_fn(|j| entries[3 * i + j].clone())))
    };
    let mut conic = Ternary::new(lift_form(&frame)?, ctx)?;
    if conic.has_large_modulus() && n > 2 {
        // The determinants of two models share the primes that belong to the curve, and hardly any others.
        let factors = if first.net.is_some() { 1 } else { covariants.factors() + 1 };
        let other = Covariants::find(&first.map, n, factors, ctx)?;
        conic.compare(&lift_form(&|sheet, ctx| other.of(&sheet.map, n, ctx))?, ctx)?;
    }
    let (basis, gram) = (conic.rebase(), conic.gram.clone());
    let reduced =
        |sheet: &Sheet, ctx: &Context| frame(sheet, ctx).map(|frame| basis.each_ref().map(|row| linear(row, &frame)));
    // The coordinates on the conic are the basis dual to its quadratics.
    let dual = cofactors(&gram);
    let coordinates =
        |sheet: &Sheet, ctx: &Context| reduced(sheet, ctx).map(|f| dual.each_ref().map(|row| linear(row, &f)));

    let detour = || {
        let Some(places) = OddPlaces::find(form, locus, &first.map, ctx)? else { return Ok(None) };
        let point = sheets.lift(3, ctx, |sheet, ctx| {
            let Some(odd) = places.image(form, &sheet.map, ctx)? else { return Ok(None) };
            Ok(point_from(&odd, &coordinates(sheet, ctx)?))
        })?;
        Ok(point.try_into().ok())
    };
    if let Some(mut point) = conic.zero(detour, ctx)? {
        make_primitive(&mut point);
        let (pencil, support) =
            (lines_through(&point), (0..=n as u32).map(|i| [i, n as u32 - i, 0]).collect::<Vec<_>>());
        let row = sheets.lift(3 * (n + 1), ctx, |sheet, ctx| {
            let coordinates = coordinates(sheet, ctx)?;
            let [above, below] = cancel(pencil.each_ref().map(|line| linear(line, &coordinates)), ctx)?;
            let one = ModPoly::one(above.field());
            express(&sheet.map, &[above, below, one], &support, ctx)
        })?;
        return Ok(Model::Line(line(row)));
    }

    // The equation of the conic removes the square of the last coordinate.
    let support: Vec<Exponents> = monomials(n / 2).filter(|exponents| exponents[2] < 2).collect();
    let row = sheets
        .lift(3 * support.len(), ctx, |sheet, ctx| express(&sheet.map, &coordinates(sheet, ctx)?, &support, ctx))?;
    let map = row.chunks(support.len()).map(|part| polynomial(form.ring(), &support, part)).collect();
    let inverse = inverse(form, ctx, |prime, ctx| {
        sheets.get(prime, ctx)?.map(|sheet| Ok((sheet.map.clone(), coordinates(&sheet, ctx)?.into()))).transpose()
    })?;
    Ok(Model::Conic(Box::new(Conic { gram, map, inverse })))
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

/// The coefficients of the three forms with the given monomials that take the values `map` at `frame`.
fn express(map: &Triple, frame: &Triple, support: &[Exponents], ctx: &Context) -> Result<Option<Vec<u64>>> {
    let powers = Powers::new(frame, support[0].iter().sum::<u32>() as usize, usize::MAX, ctx)?;
    let (mut span, mut row) = (Span::new(map[0].field(), ctx)?, Vec::new());
    for &exponents in support {
        if span.express_or_insert(powers.monomial(exponents, ctx)?.coefficients(), ctx)?.is_some() {
            return Ok(None);
        }
    }
    for coordinate in map {
        let Some(mut part) = span.express(coordinate.coefficients(), ctx)? else { return Ok(None) };
        part.resize(support.len(), 0);
        row.extend(part);
    }
    Ok(Some(row))
}
