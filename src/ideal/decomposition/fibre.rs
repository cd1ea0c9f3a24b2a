//! An ideal of K[U, X] as a zero-dimensional one of K(U)[X], and the way back (Gianni, Trager and Zacharias, "Gröbner
//! bases and primary decomposition of polynomial ideals").

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rand::Rng;

use super::Measured;
use crate::ideal::{Parameters, Staircase};
use crate::modular::Draw;
use crate::number::{Domain, PrimeField};
use crate::poly::Arrange;
use crate::poly::univariate::ModPoly;
use crate::{Context, Error, Ideal, Order, Polynomial, Result, Ring};

/// The work that listing all independent sets may take. They may be exponentially many, and any one will do, though a
/// good one saves much in the basis for the block order.
const LISTING_BUDGET: u64 = 2_000_000;
/// How many independent sets are compared, each at the cost of a pass over the basis.
const COMPARED: usize = 64;
/// How many special fibres are asked whether the generic one is a field. Each is a small system over GF(p), and a proof
/// from them saves an elimination over K(U).
const SPECIAL_FIBRES: usize = 24;
/// The degree up to which they are asked. Solving one costs the cube of it.
const LARGEST_FIBRE: usize = 2000;

/// The projection onto some parameters U.
pub(super) struct Projection {
    pub parameters: Parameters,
    /// The ring under an order that compares the unknowns first.
    ring: Ring,
}

impl Projection {
    fn new(ring: &Ring, indices: &[usize]) -> Result<Self> {
        let parameters = Parameters::new(ring, indices)?;
        let ring = if parameters.is_empty() { ring.clone() } else { ring.with_order(parameters.order())? };
        Ok(Self { parameters, ring })
    }

    /// A projection onto as many independent variables as the dimension, under which the basis changes little.
    pub(super) fn choose(ideal: &Measured, ctx: &Context) -> Result<Self> {
        let (ring, basis) = (ideal.ring(), ideal.generators());
        let staircase = Staircase::of_basis(ring.variable_count(), basis);
        let Some(sets) = ctx.attempt(LISTING_BUDGET, |ctx| staircase.independent_sets(ctx))? else {
            return Self::new(ring, &staircase.largest_independent_set(ctx)?.unwrap_or_default());
        };
        let mut ranked = Vec::new();
        for mut set in sets.into_iter().filter(|set| set.len() == ideal.dimension).take(COMPARED) {
            set.sort_unstable();
            let projection = Self::new(ring, &set)?;
            let order = projection.ring.order();
            let changes = |g: &&Polynomial| g.monomials().any(|term| order.compare(term, g.exponents(0)).is_gt());
            ctx.spend(basis.iter().map(|g| 20 * g.term_count()).sum())?;
            let late = std::cmp::Reverse(set.iter().sum::<usize>());
            let changed = if projection.is_free(basis) { 0 } else { 1 + basis.iter().filter(changes).count() };
            ranked.push(((changed, projection.count(basis, ctx)?, late), projection));
        }
        Ok(ranked.into_iter().min_by(|a, b| a.0.cmp(&b.0)).expect("a proper ideal has an independent set").1)
    }

    /// The number of monomials in the unknowns that the leading terms leave over K(U).
    fn count(&self, basis: &[Polynomial], ctx: &Context) -> Result<BigInt> {
        Ok(self.parameters.staircase(basis, ctx)?.count(ctx)?.unwrap_or_default())
    }

    /// Whether no parameter occurs in a leading monomial. The quotient is then a free module over K[U].
    fn is_free(&self, basis: &[Polynomial]) -> bool {
        basis.iter().all(|g| self.parameters.indices.iter().all(|&v| g.exponents(0)[v] == 0))
    }

    /// The fibre of the ideal for which the projection was chosen.
    pub(super) fn proper_fibre(&self, ideal: &Measured, ctx: &Context) -> Result<Fibre<'_>> {
        self.fibre(&ideal.ideal, ctx)?.ok_or_else(|| Error::internal("independent variables satisfy a relation"))
    }

    /// The extension to K(U)[X] of an ideal whose dimension is at most the number of parameters.
    /// `None` if that is the whole ring.
    pub(super) fn fibre(&self, ideal: &Ideal, ctx: &Context) -> Result<Option<Fibre<'_>>> {
        let ordered = if self.is_free(&ideal.basis(ctx)?) {
            ideal.clone()
        } else {
            ideal.reordered(self.ring.order().clone())?
        };
        let basis = self.parameters.minimal(&ordered.basis(ctx)?, ctx)?;
        if basis.first().is_some_and(|g| self.parameters.is_scalar(g)) {
            return Ok(None);
        }
        Ok(Some(Fibre { projection: self, degree: self.count(&basis, ctx)?, basis }))
    }
}

/// A proper zero-dimensional ideal of K(U)[X].
pub(super) struct Fibre<'a> {
    pub projection: &'a Projection,
    /// A minimal basis over K(U), under the order of the projection or, for a free module, under degrevlex.
    pub basis: Vec<Polynomial>,
    /// The dimension of the quotient over K(U).
    pub degree: BigInt,
}

impl Fibre<'_> {
    /// The polynomials that lie in the fibre, which is that of `ideal`: the intersection of the primary components
    /// on which the parameters are independent. It is the saturation by the leading coefficients.
    pub(super) fn contraction(&self, ideal: &Ideal, ctx: &Context) -> Result<Ideal> {
        let parameters = &self.projection.parameters;
        let space = parameters.space(ideal.ring());
        let mut factors = Vec::new();
        for g in &self.basis {
            let coefficient = parameters.scalar(&parameters.leading_coefficient(g, &space), ideal.ring());
            factors.extend(coefficient.factor(ctx)?.factors().iter().map(|(factor, _)| factor.clone()));
        }
        factors.arrange_by(Polynomial::canonical_order);
        factors.dedup();
        factors.iter().try_fold(ideal.groebner_basis(ctx)?.value, |ideal, factor| ideal.saturated_by(factor, ctx))
    }

    /// Tries to prove that the quotient is a field. Where the leading coefficients do not vanish and a special fibre
    /// over a finite field is reduced, each factor of the generic one has a sum of its degrees for its own degree.
    pub(super) fn is_surely_a_field(&self, ctx: &Context) -> Result<bool> {
        let Some(degree) = self.degree.to_usize().filter(|&degree| degree <= LARGEST_FIBRE) else { return Ok(false) };
        let mut random = ctx.random(&self.basis);
        let (mut possible, mut misses) = (vec![true; degree + 1], 0);
        for round in 0..SPECIAL_FIBRES {
            if !possible[1..degree].contains(&true) || misses > 2 + round / 2 {
                break;
            }
            let field = match self.projection.ring.domain() {
                Domain::Prime(field) => field,
                Domain::Rationals => Draw::new(&self.basis, round, ctx).prime(),
            };
            let point = self.projection.parameters.indices.iter().map(|_| random.random_range(0..field.modulus()));
            let Some(degrees) = self.special_degrees(field, &point.collect::<Vec<_>>(), ctx)? else {
                misses += 1;
                continue;
            };
            let mut sums: Vec<bool> = (0..=degree).map(|sum| sum == 0).collect();
            for part in degrees {
                (part..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - part]);
            }
            possible.iter_mut().zip(sums).for_each(|(possible, reached)| *possible &= reached);
        }
        Ok(!possible[1..degree].contains(&true))
    }

    /// The degrees of the points of the fibre at `point`, if that has the same leading terms and is reduced.
    fn special_degrees(&self, field: PrimeField, point: &[u64], ctx: &Context) -> Result<Option<Vec<usize>>> {
        let (ring, unknowns) = (self.basis[0].ring(), &self.projection.parameters.unknowns);
        let names = unknowns.iter().map(|&v| ring.names()[v].clone()).collect();
        let (modular, small) = (ring.with_field(field.into()), Order::degrevlex(unknowns.len()));
        let (small, mut images) = (Ring::assemble(field.into(), names, small), Vec::new());
        for g in &self.basis {
            ctx.spend(100 * g.term_count())?;
            let image = if *ring == modular { Some(g.clone()) } else { g.image(&modular) };
            let Some(image) = image else { return Ok(None) };
            let image = self.projection.parameters.specialize(&image, point);
            let image = image.relocate(&small, |v| unknowns.iter().position(|&unknown| unknown == v));
            if image.leading_monomial() != Some(&self.projection.parameters.leading_monomial(g)) {
                return Ok(None);
            }
            images.push(image);
        }
        let solutions = Ideal::spanned_by(&small, images).solve(ctx)?.value;
        let reduced = solutions.distinct_count() == solutions.degree();
        let Some(rur) = solutions.rur().filter(|_| reduced) else { return Ok(None) };
        let parts = ModPoly::from_polynomial(rur.polynomial(), 0, ctx)?.distinct_degrees(ctx)?;
        Ok(Some(parts.iter().flat_map(|(part, each)| std::iter::repeat_n(*each, part.degree() / each)).collect()))
    }
}
