//! Finding all singular points of a curve, as classes of conjugates.
//!
//! The affine ones lie over the multiple roots of the discriminant of a projection. A root of multiplicity 2 or 3
//! whose fibre has just one double point carries a node or a cusp, by Teissier's lemma. One prime proves that, so the
//! large classes of a general curve need no arithmetic in their number field. Other points are resolved exactly.

use std::sync::Arc;

use num_bigint::BigInt;

use super::form::{restrict, terms};
use super::projection::{Projection, repeated_factor};
use super::resolution::Tree;
use super::vectors::make_primitive;
use crate::modular::Draw;
use crate::number::lcm;
use crate::poly::algebraic::{Algebra, Algebraic, NumberField, ResidueRing};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// The length in bits of a minimal polynomial beyond which another projection is tried before its field is entered. A
/// projection costs a resultant, and exact arithmetic in a large field much more.
const COSTLY_FIELD: u64 = 300;

/// The number of conjugates up to which a point is given with one coordinate 1. That reads best, but takes an inverse
/// in their field, whose coefficients grow with its degree.
const SMALL_CLASS: usize = 4;

#[derive(Clone)]
pub(super) enum Position {
    /// The two coordinates in the chart.
    Known([Algebraic; 2]),
    /// The only double point in the fibre over the generator of the field.
    Fibre(Arc<Projection>),
}

/// A class of conjugate singular points.
#[derive(Clone)]
pub(super) struct Class {
    /// The last coordinate that is not 0, and is taken to be 1.
    pub chart: usize,
    pub position: Position,
    pub tree: Tree,
}

/// The singular points of a curve.
pub(super) struct Locus {
    pub classes: Vec<Class>,
    /// Forms that are products of an odd number of conjugate lines through affine singular points.
    pub odd_fibres: Vec<Polynomial>,
}

impl Class {
    pub(super) fn field(&self) -> &NumberField {
        &self.tree.nodes[0].field
    }

    pub(super) fn multiplicity(&self) -> usize {
        self.tree.nodes[0].multiplicity as usize
    }

    /// The image of the two coordinates in the chart; `None` at a bad prime.
    pub(super) fn centre_modulo(&self, ring: &ResidueRing, ctx: &Context) -> Result<Option<[ModPoly; 2]>> {
        match &self.position {
            Position::Known([u, v]) => Ok(ring.image(u).zip(ring.image(v)).map(Into::into)),
            Position::Fibre(projection) => projection.double_point_modulo(ring, ctx),
        }
    }

    /// Projective coordinates as polynomials in the generator of the field.
    pub(super) fn coordinates(&self, ctx: &Context) -> Result<[IntPoly; 3]> {
        let in_chart = |centre: [Algebraic; 2]| {
            let mut point = centre.to_vec();
            point.insert(self.chart, Algebraic::integer(1));
            point
        };
        let point = match &self.position {
            Position::Known(centre) => in_chart(centre.clone()),
            Position::Fibre(projection) if self.field().degree() <= SMALL_CLASS => {
                in_chart(projection.double_point(self.field(), ctx)?)
            }
            Position::Fibre(projection) => projection.scaled_double_point(self.field(), ctx)?.into(),
        };
        let common = lcm(&point[0].denominator, &lcm(&point[1].denominator, &point[2].denominator));
        Ok([0, 1, 2].map(|v| point[v].numerator.scale(&(&common / &point[v].denominator))))
    }

    /// Integer coordinates, if the class is one rational point.
    pub(super) fn rational_point(&self) -> Option<[BigInt; 3]> {
        let (Position::Known([u, v]), 1) = (&self.position, self.field().degree()) else { return None };
        let mut point = vec![u.numerator.leading() * &v.denominator, v.numerator.leading() * &u.denominator];
        point.insert(self.chart, &u.denominator * &v.denominator);
        make_primitive(&mut point);
        point.try_into().ok()
    }
}

fn known(form: &Polynomial, field: &NumberField, chart: usize, centre: [Algebraic; 2], ctx: &Context) -> Result<Class> {
    Ok(Class { chart, tree: Tree::new(form, field, chart, &centre, ctx)?, position: Position::Known(centre) })
}

impl Locus {
    /// Fails if the form has a repeated factor. The result is proved.
    pub(super) fn new(form: &Polynomial, ctx: &Context) -> Result<Self> {
        let mut locus = Self::affine(form, ctx)?;
        let [on_line, across] = [0, 1].map(|level| restrict(form, 0, |exponents| exponents[2] == level));
        let common = on_line.gcd(&on_line.derivative(), ctx)?.gcd(&across, ctx)?;
        if common.is_zero() {
            return Err(repeated_factor());
        }
        for (factor, _) in common.factor(ctx)? {
            let field = NumberField::new(factor);
            locus.classes.push(known(form, &field, 1, [field.generator(ctx)?, Algebraic::integer(0)], ctx)?);
        }
        if terms(form).all(|([_, j, k], _)| j + k > 1) {
            locus.classes.push(known(form, &NumberField::rationals(), 0, [0, 0].map(Algebraic::integer), ctx)?);
        }
        Ok(locus)
    }

    fn affine(form: &Polynomial, ctx: &Context) -> Result<Self> {
        let swapped = form.degree_in(0) < form.degree_in(1);
        let mut shears = [0, 1, -2, 3].into_iter();
        loop {
            let projection = Arc::new(Projection::new(form, swapped, shears.next().unwrap_or(0), ctx)?);
            let (mut classes, mut general, mut odd_fibres) = (Vec::new(), Vec::new(), Vec::new());
            for (factor, multiplicity) in projection.suspects(ctx)? {
                let field = NumberField::new(factor.clone());
                let ring = field.modulo(Draw::new(&factor, 0, ctx).prime()).filter(|_| field.degree() > 1);
                match ring {
                    Some(ring) if multiplicity <= 3 && projection.double_point_modulo(&ring, ctx)?.is_some() => {
                        let tree = Tree::double_point(field, 4 - multiplicity as usize);
                        classes.push(Class { chart: 2, position: Position::Fibre(projection.clone()), tree });
                    }
                    Some(ring) if projection.is_smooth_over(&ring, ctx)? => continue,
                    _ => general.push(field),
                }
                if factor.degree() % 2 == 1 {
                    odd_fibres.push(projection.fibres(&factor, form.ring(), ctx)?);
                }
            }
            let is_costly = |field: &NumberField| {
                field.degree() > 4 && field.degree() as u64 * field.minimal_polynomial().bits() > COSTLY_FIELD
            };
            if shears.len() > 0 && general.iter().any(is_costly) {
                continue;
            }
            for field in general {
                for (field, centre) in projection.singular_points(&field, ctx)? {
                    classes.push(known(form, &field, 2, centre, ctx)?);
                }
            }
            return Ok(Self { classes, odd_fibres });
        }
    }
}
