//! Finding all singular points of a curve, as classes of conjugates.
//!
//! The affine ones lie over the multiple roots of the discriminant of a projection. A root of multiplicity 2 or 3
//! whose fibre has just one double point carries a node or a cusp, by Teissier's lemma. One prime proves that, so the
//! large classes of a general curve need no arithmetic in their number field. Other points are resolved exactly.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::form::{binary_form, columns, critical_values, restrict, terms};
use super::modular::{flatten, lift_rows};
use super::resolution::Tree;
use crate::number::{Primes, lcm};
use crate::poly::algebraic::{Algebra, Algebraic, NumberField, ResidueRing, Root, derivative, residue_gcd};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Error, ErrorKind, Polynomial, Result};

/// The length in bits of a minimal polynomial beyond which another projection is tried before its field is entered.
const COSTLY_FIELD: u64 = 300;

/// The number of conjugates up to which a point is given with one coordinate 1.
const SMALL_CLASS: usize = 4;

/// The curve in coordinates x', y' where x' + `shear` y' and y' are x and y, or with `swapped` y and x.
pub(super) struct Projection {
    swapped: bool,
    shear: i32,
    /// The coefficients of the powers of y'.
    columns: Vec<IntPoly>,
}

#[derive(Clone)]
enum Position {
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
    position: Position,
    pub tree: Tree,
}

/// The singular points of a curve.
pub(super) struct Locus {
    pub classes: Vec<Class>,
    /// Forms that are products of an odd number of conjugate lines through affine singular points.
    pub odd_fibres: Vec<Polynomial>,
}

fn repeated_factor() -> Error {
    Error::new(ErrorKind::Reducible, "the curve has a repeated factor")
}

impl Class {
    pub(super) fn field(&self) -> &NumberField {
        &self.tree.nodes[0].field
    }

    pub(super) fn multiplicity(&self) -> usize {
        self.tree.nodes[0].multiplicity as usize
    }

    /// Whether [`Class::centre`] costs nothing.
    pub(super) fn is_explicit(&self) -> bool {
        matches!(self.position, Position::Known(_))
    }

    /// The two coordinates in the chart.
    pub(super) fn centre(&self, ctx: &Context) -> Result<[Algebraic; 2]> {
        match &self.position {
            Position::Known(centre) => Ok(centre.clone()),
            Position::Fibre(projection) => {
                let field = self.field();
                let fibre = evaluate(field, &projection.columns, ctx)?;
                let opposite = field.gcd(&[&fibre, &derivative(field, &fibre)], ctx)?.swap_remove(0);
                Ok(projection.original(field, &field.generator(ctx)?, field.scale(&opposite, &-BigInt::one())))
            }
        }
    }

    /// The image of the centre; `None` at a bad prime.
    pub(super) fn centre_modulo(&self, ring: &ResidueRing, ctx: &Context) -> Result<Option<[ModPoly; 2]>> {
        Ok(match &self.position {
            Position::Known([u, v]) => ring.image(u).zip(ring.image(v)).map(Into::into),
            Position::Fibre(projection) => {
                let generator = ring.element(NumberField::rationals().minimal_polynomial());
                projection.double_root(ring, ctx)?.map(|root| projection.original(ring, &generator, root))
            }
        })
    }

    /// Projective coordinates as polynomials in the generator of the field. For a large class they are over the
    /// derivative of the minimal polynomial, which keeps them many times shorter than those of the centre.
    pub(super) fn coordinates(&self, ctx: &Context) -> Result<[IntPoly; 3]> {
        let (field, mut last) = (self.field(), Algebraic::integer(1));
        let centre = match &self.position {
            Position::Fibre(projection) if field.degree() > SMALL_CLASS => {
                last = field.element(field.minimal_polynomial().derivative(), BigInt::one(), ctx)?;
                let ordinate = projection.scaled_double_root(field, &last, ctx)?;
                projection.original(field, &field.mul(&field.generator(ctx)?, &last, ctx)?, ordinate)
            }
            _ => self.centre(ctx)?,
        };
        let mut point = centre.to_vec();
        point.insert(self.chart, last);
        let common = lcm(&point[0].denominator, &lcm(&point[1].denominator, &point[2].denominator));
        Ok([0, 1, 2].map(|v| point[v].numerator.scale(&(&common / &point[v].denominator))))
    }

    /// Integer coordinates, if the class is one rational point.
    pub(super) fn rational_point(&self) -> Option<[BigInt; 3]> {
        let (Position::Known([u, v]), 1) = (&self.position, self.field().degree()) else { return None };
        let mut point = vec![u.numerator.leading() * &v.denominator, v.numerator.leading() * &u.denominator];
        point.insert(self.chart, &u.denominator * &v.denominator);
        super::ternary::make_primitive(&mut point);
        point.try_into().ok()
    }
}

fn evaluate(field: &NumberField, columns: &[IntPoly], ctx: &Context) -> Result<Vec<Algebraic>> {
    columns.iter().map(|column| field.element(column.clone(), BigInt::one(), ctx)).collect()
}

impl Projection {
    fn new(form: &Polynomial, swapped: bool, shear: i32, ctx: &Context) -> Result<Self> {
        let [x, y, z] = [0, 1, 2].map(|index| Polynomial::generator(form.ring(), index));
        let mut moved = form.relocate(form.ring(), |v| Some(if swapped && v < 2 { 1 - v } else { v }));
        if shear != 0 {
            moved = moved.substitute(&[&x + &y.scale_integer(shear), y, z], ctx)?;
        }
        Ok(Self { swapped, shear, columns: columns(&moved) })
    }

    fn original<A: Algebra>(&self, algebra: &A, x: &A::Element, y: A::Element) -> [A::Element; 2] {
        let x = algebra.add(x, &algebra.scale(&y, &self.shear.into()));
        if self.swapped { [y, x] } else { [x, y] }
    }

    /// The irreducible polynomials in x' over whose roots there may be singular points, with their multiplicities
    /// in the discriminant.
    fn suspects(&self, ctx: &Context) -> Result<Vec<(IntPoly, u32)>> {
        let lines = self.columns.iter().try_fold(IntPoly::default(), |common, column| common.gcd(column, ctx))?;
        let mut discriminant = lines.mul(&lines, ctx)?;
        if self.columns.len() > 1 {
            discriminant = discriminant.mul(&critical_values(&self.columns, ctx)?, ctx)?;
        }
        if discriminant.is_zero() {
            return Err(repeated_factor());
        }
        let mut suspects = Vec::new();
        for (part, multiplicity) in discriminant.squarefree(ctx)?.into_iter().filter(|(_, power)| *power > 1) {
            suspects.extend(part.factor(ctx)?.into_iter().map(|(factor, _)| (factor, multiplicity)));
        }
        Ok(suspects)
    }

    /// The double root of the fibre over the generator, if that has full degree and no other multiple root.
    fn double_root(&self, ring: &ResidueRing, ctx: &Context) -> Result<Option<ModPoly>> {
        let fibre: Vec<ModPoly> = self.columns.iter().map(|column| ring.element(column)).collect();
        if fibre.last().is_none_or(ModPoly::is_zero) {
            return Ok(None);
        }
        let slope = derivative(ring, &fibre);
        Ok(residue_gcd(ring, &[fibre, slope], ctx)?.filter(|common| common.len() == 2).map(|common| -&common[0]))
    }

    /// The product of the double root of the fibre and `scale`, which has no denominator.
    fn scaled_double_root(&self, field: &NumberField, scale: &Algebraic, ctx: &Context) -> Result<Algebraic> {
        let mut rows = lift_rows(&self.columns, field.degree() + 1, ctx, |prime, ctx| {
            let Some(ring) = field.modulo(prime) else { return Ok(None) };
            let Some(root) = self.double_root(&ring, ctx)? else { return Ok(None) };
            let mut row = flatten([&ring.mul(&root, &ring.element(&scale.numerator), ctx)?], field.degree());
            row.push(1);
            Ok(Some(vec![row]))
        })?;
        let denominator = rows[0].pop().unwrap_or_default();
        let root = Algebraic::new(IntPoly::new(rows.concat()), denominator);
        if !ctx.certify() {
            ctx.mark_uncertified();
            return Ok(root);
        }
        let fibre = evaluate(field, &self.columns, ctx)?;
        for f in [derivative(field, &fibre), fibre] {
            let (mut value, mut power) = (Algebraic::integer(0), Algebraic::integer(1));
            for coefficient in f.iter().rev() {
                value = field.add(&field.mul(&value, &root, ctx)?, &field.mul(coefficient, &power, ctx)?);
                power = field.mul(&power, scale, ctx)?;
            }
            if !field.is_zero(&value) {
                return Err(Error::internal("a lifted singular point is not singular"));
            }
        }
        Ok(root)
    }

    /// Whether one prime proves that the fibre over the generator has no singular point.
    fn is_smooth_over(&self, ring: &ResidueRing, ctx: &Context) -> Result<bool> {
        let fibre: Vec<ModPoly> = self.columns.iter().map(|column| ring.element(column)).collect();
        let across = self.columns.iter().map(|column| ring.element(&column.derivative())).collect();
        let (is_full, along) = (fibre.last().is_some_and(|top| !top.is_zero()), derivative(ring, &fibre));
        Ok(is_full && residue_gcd(ring, &[fibre, along, across], ctx)?.is_some_and(|common| common.len() == 1))
    }

    /// The singular points in the fibre over the generator of the field.
    fn resolve(&self, form: &Polynomial, field: &NumberField, ctx: &Context) -> Result<Vec<Class>> {
        let fibre = evaluate(field, &self.columns, ctx)?;
        let across = evaluate(field, &self.columns.iter().map(IntPoly::derivative).collect::<Vec<_>>(), ctx)?;
        let common = field.gcd(&[&fibre, &derivative(field, &fibre), &across], ctx)?;
        if common.is_empty() {
            return Err(repeated_factor());
        }
        let (roots, generator) = (field.roots(&field.squarefree_part(&common, ctx)?, ctx)?, field.generator(ctx)?);
        let classes = roots.into_iter().map(|Root { field, embedding, value }| {
            known(form, &field, 2, self.original(&field, embedding.as_ref().unwrap_or(&generator), value), ctx)
        });
        classes.collect()
    }

    /// The form in the original coordinates that vanishes where x' is a root of `polynomial`.
    fn fibres(&self, polynomial: &IntPoly, plane: &crate::Ring, ctx: &Context) -> Result<Polynomial> {
        let [x, y, z] = if self.swapped { [1, 0, 2] } else { [0, 1, 2] }.map(|v| Polynomial::generator(plane, v));
        binary_form(polynomial, [&(&x - &y.scale_integer(self.shear)), &z], ctx)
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
        let mut primes = Primes::new(ctx.random(form));
        let swapped = form.degree_in(0) < form.degree_in(1);
        let mut shears = [0, 1, -2, 3].into_iter();
        loop {
            let projection = Arc::new(Projection::new(form, swapped, shears.next().unwrap_or(0), ctx)?);
            let (mut classes, mut general, mut odd_fibres) = (Vec::new(), Vec::new(), Vec::new());
            for (factor, multiplicity) in projection.suspects(ctx)? {
                let field = NumberField::new(factor.clone());
                let ring = field.modulo(primes.fresh()).filter(|_| field.degree() > 1);
                match ring {
                    Some(ring) if multiplicity <= 3 && projection.double_root(&ring, ctx)?.is_some() => {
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
                classes.extend(projection.resolve(form, &field, ctx)?);
            }
            return Ok(Self { classes, odd_fibres });
        }
    }
}
