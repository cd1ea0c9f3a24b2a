//! A curve as the fibres of a projection to a line: where they are singular, and at which points.

use num_bigint::BigInt;
use num_traits::One;

use super::form::{binary_form, columns, critical_values};
use super::modular::{flatten, lift_rows};
use crate::poly::Scalars;
use crate::poly::algebraic::{Algebra, Algebraic, NumberField, ResidueRing, Root, derivative, residue_gcd};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Error, ErrorKind, Polynomial, Result, Ring};

/// The curve in coordinates x', y' where x' + `shear` y' and y' are x and y, or with `swapped` y and x.
pub(super) struct Projection {
    swapped: bool,
    shear: i32,
    /// The coefficients of the powers of y'.
    columns: Vec<IntPoly>,
}

pub(super) fn repeated_factor() -> Error {
    Error::new(ErrorKind::Reducible, "the curve has a repeated factor")
}

fn evaluate(field: &NumberField, columns: &[IntPoly], ctx: &Context) -> Result<Vec<Algebraic>> {
    columns.iter().map(|column| field.element(column.clone(), BigInt::one(), ctx)).collect()
}

/// Whether the polynomial with these columns vanishes where x' is the generator, and y' is `scaled` over the derivative
/// of the minimal polynomial. One division at the end is far cheaper than arithmetic in the field.
fn vanishes(columns: &[IntPoly], field: &NumberField, scaled: &Algebraic, ctx: &Context) -> Result<bool> {
    let below = field.minimal_polynomial().derivative().scale(&scaled.denominator);
    let (mut value, mut power) = (IntPoly::default(), IntPoly::one());
    for column in columns.iter().rev() {
        value = &value.mul(&scaled.numerator, ctx)? + &column.mul(&power, ctx)?;
        power = power.mul(&below, ctx)?;
    }
    Ok(value.exact_quotient(field.minimal_polynomial(), ctx)?.is_some())
}

impl Projection {
    pub(super) fn new(form: &Polynomial, swapped: bool, shear: i32, ctx: &Context) -> Result<Self> {
        let [x, y, z] = [0, 1, 2].map(|index| Polynomial::generator(form.ring(), index));
        let mut moved = form.relocate(form.ring(), |v| Some(if swapped && v < 2 { 1 - v } else { v }));
        if shear != 0 {
            moved = moved.substitute(&[&x + &y.scale_integer(shear), y, z], ctx)?;
        }
        Ok(Self { swapped, shear, columns: columns(&moved) })
    }

    fn original<A: Algebra>(&self, algebra: &A, x: &A::Value, y: A::Value) -> [A::Value; 2] {
        let x = algebra.add(x, algebra.scale(&y, &self.shear.into()));
        if self.swapped { [y, x] } else { [x, y] }
    }

    /// The irreducible polynomials in x' over whose roots there may be singular points, with their multiplicities
    /// in the discriminant.
    pub(super) fn suspects(&self, ctx: &Context) -> Result<Vec<(IntPoly, u32)>> {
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

    /// The image of the only double point of the fibre over the generator; `None` if that is not its shape.
    pub(super) fn double_point_modulo(&self, ring: &ResidueRing, ctx: &Context) -> Result<Option<[ModPoly; 2]>> {
        let generator = ring.element(NumberField::rationals().minimal_polynomial());
        Ok(self.double_root(ring, ctx)?.map(|root| self.original(ring, &generator, root)))
    }

    /// The only double point of the fibre over the generator.
    pub(super) fn double_point(&self, field: &NumberField, ctx: &Context) -> Result<[Algebraic; 2]> {
        let fibre = evaluate(field, &self.columns, ctx)?;
        let opposite = field.gcd(&[&fibre, &derivative(field, &fibre)], ctx)?.swap_remove(0);
        Ok(self.original(field, &field.generator(ctx)?, field.neg(opposite)))
    }

    /// That point in projective coordinates, the last of which is the derivative of the minimal polynomial. For a
    /// large field they are many times shorter than the affine ones.
    pub(super) fn scaled_double_point(&self, field: &NumberField, ctx: &Context) -> Result<[Algebraic; 3]> {
        let last = field.element(field.minimal_polynomial().derivative(), BigInt::one(), ctx)?;
        let first = field.counted_mul(&field.generator(ctx)?, &last, ctx)?;
        let [x, y] = self.original(field, &first, self.scaled_double_root(field, ctx)?);
        Ok([x, y, last])
    }

    /// Whether all the forms vanish at that point.
    pub(super) fn double_point_lies_on(
        &self,
        field: &NumberField,
        forms: &[Polynomial],
        ctx: &Context,
    ) -> Result<bool> {
        let root = self.scaled_double_root(field, ctx)?;
        forms.iter().try_fold(true, |so_far, form| {
            Ok(so_far && vanishes(&Self::new(form, self.swapped, self.shear, ctx)?.columns, field, &root, ctx)?)
        })
    }

    /// The double root of the fibre times the derivative of the minimal polynomial.
    fn scaled_double_root(&self, field: &NumberField, ctx: &Context) -> Result<Algebraic> {
        let scale = field.minimal_polynomial().derivative();
        let image = |prime, ctx: &Context| {
            let Some(ring) = field.modulo(prime) else { return Ok(None) };
            let Some(root) = self.double_root(&ring, ctx)? else { return Ok(None) };
            let mut row = flatten([&ring.counted_mul(&root, &ring.element(&scale), ctx)?], field.degree());
            row.push(1);
            Ok(Some(vec![row]))
        };
        let along: Vec<_> =
            self.columns.iter().zip(0u32..).skip(1).map(|(column, j)| column.scale(&j.into())).collect();
        let is_double = |root: &Algebraic, ctx: &Context| {
            Ok(vanishes(&self.columns, field, root, ctx)? && vanishes(&along, field, root, ctx)?)
        };
        ctx.until_right("a lifted singular point is not singular", |ctx| {
            let root = lift_rows(&self.columns, field.degree() + 1, ctx, image)?.map(|mut rows| {
                let denominator = rows[0].pop().unwrap_or_default();
                Algebraic::new(IntPoly::new(rows.concat()), denominator)
            });
            root.settle(ctx, is_double)
        })
    }

    /// The singular points in the fibre over the generator, each with its field and its original coordinates.
    pub(super) fn singular_points(
        &self,
        field: &NumberField,
        ctx: &Context,
    ) -> Result<Vec<(NumberField, [Algebraic; 2])>> {
        let fibre = evaluate(field, &self.columns, ctx)?;
        let across = evaluate(field, &self.columns.iter().map(IntPoly::derivative).collect::<Vec<_>>(), ctx)?;
        let common = field.gcd(&[&fibre, &derivative(field, &fibre), &across], ctx)?;
        if common.is_empty() {
            return Err(repeated_factor());
        }
        let (roots, generator) = (field.roots(&field.squarefree_part(&common, ctx)?, ctx)?, field.generator(ctx)?);
        let points = roots.into_iter().map(|Root { field, embedding, value }| {
            let centre = self.original(&field, embedding.as_ref().unwrap_or(&generator), value);
            (field, centre)
        });
        Ok(points.collect())
    }

    /// Whether one prime proves that the fibre over the generator has no singular point.
    pub(super) fn is_smooth_over(&self, ring: &ResidueRing, ctx: &Context) -> Result<bool> {
        let fibre: Vec<ModPoly> = self.columns.iter().map(|column| ring.element(column)).collect();
        let across = self.columns.iter().map(|column| ring.element(&column.derivative())).collect();
        let (is_full, along) = (fibre.last().is_some_and(|top| !top.is_zero()), derivative(ring, &fibre));
        Ok(is_full && residue_gcd(ring, &[fibre, along, across], ctx)?.is_some_and(|common| common.len() == 1))
    }

    /// The form in the original coordinates that vanishes where x' is a root of `polynomial`.
    pub(super) fn fibres(&self, polynomial: &IntPoly, plane: &Ring, ctx: &Context) -> Result<Polynomial> {
        let [x, y, z] = if self.swapped { [1, 0, 2] } else { [0, 1, 2] }.map(|v| Polynomial::generator(plane, v));
        binary_form(polynomial, [&(&x - &y.scale_integer(self.shear)), &z], ctx)
    }
}
