//! The primes and the radical of a zero-dimensional ideal, from its rational univariate representation.
//!
//! A factor f of its polynomial stands for the kernel of the map onto K[t]/(f), whose basis linear algebra finds.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::measured::Measured;
use crate::basis::{fglm, is_basis_containing, normal_forms};
use crate::context::locked;
use crate::linalg::Kernel;
use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::univariate::{IntPoly, ModPoly, Modulus};
use crate::poly::{cleared, images};
use crate::{Context, Error, Ideal, Polynomial, Result, Ring, Rur};

/// Over Q, ideals up to this degree are left to exact methods, whose results come with a proof.
const SMALL: u32 = 8;
/// Ideals above this degree are left to methods that need no dense matrices.
const LARGE: u32 = 20_000;

/// The ideals of the points that belong to each of the `parts` of the representation's squarefree polynomial.
/// `None` where this method does not suit.
pub(super) fn ideals(
    ideal: &Measured,
    parts: impl FnOnce(&Polynomial) -> Result<Vec<Polynomial>>,
    ctx: &Context,
) -> Result<Option<Vec<Ideal>>> {
    let ring = ideal.ring();
    let exact = match ring.domain() {
        Domain::Rationals => !ctx.certify() && ideal.degree <= SMALL.into(),
        Domain::Prime(_) => false,
    };
    if ideal.dimension > 0 || exact || ideal.degree > LARGE.into() || ring.variable_count() == 0 {
        return Ok(None);
    }
    let solutions = ideal.ideal.solve(ctx)?.value;
    let Some(rur) = solutions.rur() else { return Ok(None) };
    let parts = parts(rur.polynomial())?;
    if parts.len() == 1 && solutions.distinct_count() == solutions.degree() {
        return Ok(Some(vec![ideal.ideal.clone()]));
    }
    let bases = match ring.domain() {
        Domain::Rationals => lifted_bases(ideal, rur, &parts, ctx)?,
        Domain::Prime(field) => {
            let image = Image::new(rur, field, ctx)?.expect("the representation is over this field");
            let basis = |part| image.basis(ring, &ModPoly::from_polynomial(part, 0, ctx)?, ctx);
            parts.iter().map(basis).collect::<Result<_>>()?
        }
    };
    Ok(Some(bases.into_iter().map(|basis| Ideal::from_basis(ring, basis, ctx)).collect()))
}

/// The bases over Q. Each is lifted from as many primes as it needs. All draw the same ones, and share the images of
/// the representation.
fn lifted_bases(ideal: &Measured, rur: &Rur, parts: &[Polynomial], ctx: &Context) -> Result<Vec<Vec<Polynomial>>> {
    let known = Mutex::new((HashMap::new(), ctx.reserve(0)?));
    let representation = |field: PrimeField, ctx: &Context| -> Result<Option<Arc<Image>>> {
        if let Some(image) = locked(&known).0.get(&field) {
            return Ok(Option::clone(image));
        }
        let image = Image::new(rur, field, ctx)?.map(Arc::new);
        let (images, lease) = &mut *locked(&known);
        lease.grow(8 * (rur.numerators().len() + 1) * rur.polynomial().degree_in(0) as usize)?;
        images.insert(field, image.clone());
        Ok(image)
    };
    // The polynomial is squarefree modulo a prime at which the separating element has each part for its characteristic
    // polynomial. So a basis of an ideal that contains this one has just the right points.
    let proves = |basis: &Vec<Polynomial>, ctx: &Context| is_basis_containing(ideal.ring(), basis, &ideal.given, ctx);
    let lift = |(index, part)| {
        ctx.report("components lifted", index, parts.len());
        let part = IntPoly::from_polynomial(part, 0, ctx)?;
        let solve = |field: PrimeField, ctx: &Context| {
            let Some(image) = representation(field, ctx)? else { return Ok(None) };
            let ring = ideal.ring().with_field(field.into());
            let basis = image.basis(&ring, &part.image(field), ctx)?;
            if ctx.is_check() {
                let Some(given) = images(&ideal.given, &ring) else { return Ok(None) };
                if !normal_forms(&given, &basis, ctx)?.iter().all(Polynomial::is_zero) {
                    return Err(Error::internal("a lifted component does not contain the ideal"));
                }
            }
            Ok(Some(basis))
        };
        Lift::polynomials(rur.polynomial(), &solve).settled(ctx, &proves).map(cleared)
    };
    parts.iter().enumerate().map(lift).collect()
}

/// A representation modulo a prime.
struct Image {
    numerators: Vec<ModPoly>,
    denominator: ModPoly,
}

impl Image {
    /// `None` if the prime divides a denominator, or merges or loses a point.
    fn new(rur: &Rur, field: PrimeField, ctx: &Context) -> Result<Option<Self>> {
        let (line, mut images) = (rur.polynomial().ring().with_field(field.into()), Vec::new());
        for f in rur.numerators().iter().chain([rur.polynomial()]) {
            ctx.spend(f.bytes())?;
            let Some(image) = (if *f.ring() == line { Some(f.clone()) } else { f.image(&line) }) else {
                return Ok(None);
            };
            images.push(ModPoly::from_polynomial(&image, 0, ctx)?);
        }
        let whole = images.pop().expect("the polynomial comes last");
        let faithful = whole.degree() == rur.polynomial().degree_in(0) as usize && whole.is_squarefree(ctx)?;
        Ok(faithful.then(|| Self { numerators: images, denominator: whole.derivative() }))
    }

    /// The reduced basis of the points at the roots of a factor.
    fn basis(&self, ring: &Ring, factor: &ModPoly, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (field, modulus) = (factor.field(), Modulus::new(factor));
        let inverse = self.denominator.remainder(factor).inverse_mod(factor, ctx)?.expect("the roots are simple");
        let coordinates = self.numerators.iter().map(|g| modulus.mul(&g.remainder(factor), &inverse, ctx));
        let coordinates = coordinates.collect::<Result<Vec<_>>>()?;
        fglm::kernel_basis(Kernel::new(field), factor.degree(), ring, ctx, |variable, element| {
            let product = modulus.mul(&coordinates[variable], &ModPoly::new(field, element.to_vec()), ctx)?;
            Ok(product.coefficients().to_vec())
        })
    }
}
