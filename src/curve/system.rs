//! Parametrizing a curve of genus 0 modulo a prime, by a pencil of adjoints and undetermined coefficients.
//!
//! If the curves of a pencil meet the curve in one moving point, their ratio t is a proper parameter. The coefficients
//! of X, Y and Z then follow from X(t) = x Z(t) and Y(t) = y Z(t) at 2n + 1 points (Todo, "An acceleration method of
//! the parametrization algorithm of rational curves of Sendra-Winkler and its implementation", section 3). Here
//! these points coincide: the equations are taken in the power series at one smooth point.

use rand::Rng;

use super::form::{Exponents, columns, degree};
use super::locus::Locus;
use super::modular::{Powers, Triple, cancel, flatten, weighted};
use super::shortcut::FixedPoints;
use crate::context::Random;
use crate::linalg::relations;
use crate::number::PrimeField;
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

/// The adjoints of one degree that pass through some fixed points. On the curve they cut out a complete series.
pub(super) struct System<'a> {
    pub form: &'a Polynomial,
    locus: &'a Locus,
    columns: Vec<IntPoly>,
    degree: usize,
    support: Vec<Exponents>,
    fixed: Option<FixedPoints>,
    /// The number of moving points in which a member meets the curve: one less than the dimension.
    pub moving: usize,
}

/// A proper parametrization modulo a prime.
pub(super) struct ModularMap {
    /// For a pencil the parameter is the ratio of the echelon basis. Otherwise it is a random one.
    pub map: Triple,
    /// The quadratics that the echelon basis of a net through fixed points cuts out.
    pub net: Option<Triple>,
    /// The echelon basis of the system.
    members: Vec<Vec<u64>>,
}

impl<'a> System<'a> {
    /// The curve has genus 0 and is no line. Without fixed points the degree is the least that gives a series.
    pub(super) fn new(
        form: &'a Polynomial,
        locus: &'a Locus,
        fixed: Option<FixedPoints>,
        ctx: &Context,
    ) -> Result<Self> {
        let n = degree(form);
        let degree = fixed.as_ref().map_or((n - 2).max(1), |fixed| fixed.degree);
        let moving = degree * n - (n - 1) * (n - 2) - fixed.as_ref().map_or(0, FixedPoints::count);
        let support = super::adjoint::support(form, degree, ctx)?;
        Ok(Self { form, locus, columns: columns(form), degree, support, fixed, moving })
    }

    /// `None` at a bad prime.
    pub(super) fn parametrize(&self, prime: PrimeField, ctx: &Context) -> Result<Option<ModularMap>> {
        let (n, mut random) = (degree(self.form), ctx.random(prime));
        let _room = ctx.reserve(self.support.len() * 16 * n * n + 200 * n * n)?;
        let Some(mut conditions) = self.locus.conditions(&self.support, prime, ctx)? else { return Ok(None) };
        if let Some(fixed) = &self.fixed
            && !fixed.impose(&self.support, &mut conditions, prime, ctx)?
        {
            return Ok(None);
        }
        let members = relations(prime, &conditions, ctx)?;
        let (contact, precision) = (self.moving - 1, 2 * n + 1);
        let Some(branch) = self.branch(prime, contact + precision, &mut random, ctx)? else { return Ok(None) };
        if members.len() != self.moving + 1 {
            return Ok(None);
        }
        let series = self.values(&members, &branch, contact + precision, ctx)?;
        let pencil = relations(prime, &series.iter().map(|f| flatten([f], contact)).collect::<Vec<_>>(), ctx)?;
        let mut pencil: Vec<ModPoly> = pencil.into_iter().map(|weights| weighted(weights, &series)).collect();
        if pencil.len() != 2 {
            return Ok(None);
        }
        if contact > 0 {
            // This keeps special points of the curve away from the infinite value of the parameter.
            pencil[0] = weighted([1, random.random_range(1..prime.modulus())], &pencil);
        }
        let pencil =
            [0, 1].map(|index| ModPoly::new(prime, flatten([&pencil[index]], contact + precision).split_off(contact)));
        let Some(map) = undetermined_coefficients(&branch, pencil, n, ctx)? else { return Ok(None) };
        let net = match self.fixed {
            Some(_) if self.moving == 2 => self.values(&members, &map, usize::MAX, ctx)?.try_into().ok(),
            _ => None,
        };
        Ok(Some(ModularMap { map, net: net.map(|net| cancel(net, ctx)).transpose()?, members }))
    }

    /// Along the map, the echelon basis of the members that have all but one of their moving points at the root of
    /// `place`. `None` at a bad prime.
    pub(super) fn pencil_at(
        &self,
        modular: &ModularMap,
        place: &ModPoly,
        ctx: &Context,
    ) -> Result<Option<[ModPoly; 2]>> {
        let (prime, values) = (place.field(), self.values(&modular.members, &modular.map, usize::MAX, ctx)?);
        let common = values.iter().try_fold(ModPoly::zero(prime), |common, value| common.gcd(value, ctx))?;
        let values: Vec<ModPoly> = values.iter().map(|value| value.quotient(&common)).collect();
        let contact = ModPoly::product(prime, vec![place.clone(); self.moving - 1]);
        let rests: Vec<_> = values.iter().map(|value| value.remainder(&contact).coefficients().to_vec()).collect();
        let pencil = relations(prime, &rests, ctx)?.into_iter().map(|weights| weighted(weights, &values));
        Ok(pencil.collect::<Vec<_>>().try_into().ok())
    }

    fn values(&self, members: &[Vec<u64>], at: &Triple, precision: usize, ctx: &Context) -> Result<Vec<ModPoly>> {
        let powers = Powers::new(at, self.degree, precision, ctx)?;
        let monomials = self.support.iter().map(|&monomial| powers.monomial(monomial, ctx));
        let monomials = monomials.collect::<Result<Vec<_>>>()?;
        members.iter().map(|member| ctx.check().map(|()| weighted(member.iter().copied(), &monomials))).collect()
    }

    /// The series of x, y and 1 at a random smooth point, by Newton's iteration.
    fn branch(
        &self,
        prime: PrimeField,
        precision: usize,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<Option<Triple>> {
        let columns: Vec<ModPoly> = self.columns.iter().map(|column| column.image(prime)).collect();
        // One vertical line in n has a point at least, unless the prime is bad.
        for _ in 0..20 * columns.len() {
            let start = random.random_range(0..prime.modulus());
            let fibre = ModPoly::new(prime, columns.iter().map(|column| column.evaluate(start)).collect());
            let roots = if fibre.is_zero() { Vec::new() } else { fibre.roots(ctx)? };
            let Some(&root) = roots.iter().find(|&&root| fibre.derivative().evaluate(root) != 0) else { continue };
            let columns = columns.iter().map(|column| column.translated(start, ctx)).collect::<Result<Vec<_>>>()?;
            let (mut y, mut known) = (ModPoly::new(prime, vec![root]), 1);
            while known < precision {
                known = precision.min(2 * known);
                let (mut value, mut slope) = (ModPoly::zero(prime), ModPoly::zero(prime));
                for column in columns.iter().rev() {
                    ctx.spend(known * known)?;
                    slope = (&(&slope * &y) + &value).truncated(known);
                    value = (&(&value * &y) + column).truncated(known);
                }
                y = &y - &(&value * &slope.inverse_series(known)).truncated(known);
            }
            return Ok(Some([ModPoly::new(prime, vec![start, 1]), y, ModPoly::one(prime)]));
        }
        Ok(None)
    }
}

/// The polynomials X, Y and Z of degree `n` in the ratio of the second series of the pencil to the first.
fn undetermined_coefficients(branch: &Triple, pencil: [ModPoly; 2], n: usize, ctx: &Context) -> Result<Option<Triple>> {
    let (prime, precision, [below, above]) = (branch[0].field(), 2 * n + 1, pencil);
    let powers = Powers::new(&[above, below, ModPoly::one(prime)], n, precision, ctx)?;
    let powers = (0..=n as u32).map(|i| powers.monomial([i, n as u32 - i, 0], ctx)).collect::<Result<Vec<_>>>()?;
    let zero = ModPoly::zero(prime);
    let mut vectors: Vec<Vec<u64>> = powers.iter().map(|power| flatten([power, &zero], precision)).collect();
    vectors.extend(powers.iter().map(|power| flatten([&zero, power], precision)));
    vectors.extend(powers.iter().map(|power| flatten(&[0, 1].map(|v| -&(power * &branch[v])), precision)));
    let [solution] = &relations(prime, &vectors, ctx)?[..] else { return Ok(None) };
    Ok(Some([0, 1, 2].map(|v| ModPoly::new(prime, solution[v * (n + 1)..][..=n].to_vec()))))
}
