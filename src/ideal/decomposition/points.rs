//! The primes and the radical of a zero-dimensional ideal, from its rational univariate representation.
//!
//! A factor f of its polynomial stands for the kernel of the map onto K[t]/(f), whose basis linear algebra finds.

use super::Measured;
use crate::basis::{Lifter, fglm, is_basis_containing};
use crate::linalg::Kernel;
use crate::number::{PrimeField, Primes};
use crate::poly::univariate::{IntPoly, ModPoly, Modulus};
use crate::{Context, Ideal, Polynomial, Result, Ring, Rur};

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
    let exact = ring.field().prime().is_none() && !ctx.certify() && ideal.degree <= SMALL.into();
    if ideal.dimension > 0 || exact || ideal.degree > LARGE.into() || ring.variable_count() == 0 {
        return Ok(None);
    }
    let solutions = ideal.ideal.solve(ctx)?.value;
    let Some(rur) = solutions.rur() else { return Ok(None) };
    let parts = parts(rur.polynomial())?;
    if parts.len() == 1 && solutions.distinct_count() == solutions.degree() {
        return Ok(Some(vec![ideal.ideal.clone()]));
    }
    let bases = match ring.field().prime() {
        None => {
            let bases = lifted_bases(ring, rur, &parts, ctx)?;
            // The polynomial is squarefree modulo a prime at which the separating element has each part for its
            // characteristic polynomial. So a basis of an ideal that contains this one has just the right points.
            if !ctx.certify() {
                ctx.mark_uncertified();
            }
            for basis in bases.iter().filter(|_| ctx.certify()) {
                if !is_basis_containing(ring, basis, &ideal.given, ctx)? {
                    return Ok(None);
                }
            }
            bases
        }
        Some(field) => {
            let image = Image::new(rur, field, ctx)?.expect("the representation is over this field");
            let basis = |part| image.basis(ring, &ModPoly::from_polynomial(part, 0, ctx)?, ctx);
            parts.iter().map(basis).collect::<Result<_>>()?
        }
    };
    Ok(Some(bases.into_iter().map(|basis| Ideal::from_basis(ring, basis, ctx)).collect()))
}

/// The bases over Q. Each is lifted from as many primes as it needs.
fn lifted_bases(ring: &Ring, rur: &Rur, parts: &[Polynomial], ctx: &Context) -> Result<Vec<Vec<Polynomial>>> {
    let start = |part| Ok((IntPoly::from_polynomial(part, 0, ctx)?, Lifter::default()));
    let mut lifts = parts.iter().map(start).collect::<Result<Vec<_>>>()?;
    let mut primes = Primes::new(ctx.random(parts));
    loop {
        let open: Vec<usize> = (0..parts.len()).filter(|&part| !lifts[part].1.is_finished()).collect();
        ctx.report("components lifted", parts.len() - open.len(), parts.len());
        if open.is_empty() {
            let bases = lifts.iter().filter_map(|(_, lifter)| lifter.result());
            return Ok(bases.map(|basis| basis.into_iter().map(Polynomial::into_normalized).collect()).collect());
        }
        let team = ctx.sized_for(open.iter().map(|&part| lifts[part].0.degree().pow(3)).sum());
        let fields: Vec<PrimeField> = (0..team.threads()).map(|_| primes.fresh()).collect();
        let rounds = team.map(fields.len(), |index, ctx| {
            let (field, modular) = (fields[index], ring.with_field(fields[index].into()));
            let Some(image) = Image::new(rur, field, ctx)? else { return Ok(Vec::new()) };
            open.iter().map(|&part| image.basis(&modular, &lifts[part].0.image(field), ctx)).collect()
        })?;
        for (field, bases) in fields.into_iter().zip(rounds) {
            open.iter().zip(bases).try_for_each(|(&part, basis)| lifts[part].1.add(field, &basis, ctx))?;
        }
    }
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
