//! An ideal of K[U, X] as a zero-dimensional one of K(U)[X], and the way back (Gianni, Trager and Zacharias, "Gröbner
//! bases and primary decomposition of polynomial ideals").

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rand::Rng;

use super::Measured;
use crate::ideal::Staircase;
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

/// A division of the variables into the parameters U and the unknowns X.
pub(super) struct Projection {
    pub parameters: Vec<usize>,
    pub unknowns: Vec<usize>,
    /// The ring under an order that compares the unknowns first.
    ring: Ring,
}

impl Projection {
    fn new(ring: &Ring, parameters: Vec<usize>) -> Result<Self> {
        let unknowns: Vec<usize> = (0..ring.variable_count()).filter(|v| !parameters.contains(v)).collect();
        let groups = [&unknowns[..], &parameters[..]].map(|group| (Order::degrevlex(group.len()), group));
        let ring = if parameters.is_empty() { ring.clone() } else { ring.with_order(Order::on_groups(&groups))? };
        Ok(Self { parameters, unknowns, ring })
    }

    /// A projection onto as many independent variables as the dimension, under which the basis changes little.
    pub(super) fn choose(ideal: &Measured, ctx: &Context) -> Result<Self> {
        let (ring, basis) = (ideal.ring(), ideal.generators());
        let staircase = Staircase::of_basis(ring.variable_count(), basis);
        let Some(sets) = ctx.attempt(LISTING_BUDGET, |ctx| staircase.independent_sets(ctx))? else {
            return Self::new(ring, staircase.largest_independent_set(ctx)?.unwrap_or_default());
        };
        let mut ranked = Vec::new();
        for mut set in sets.into_iter().filter(|set| set.len() == ideal.dimension).take(COMPARED) {
            set.sort_unstable();
            let projection = Self::new(ring, set)?;
            let order = projection.ring.order();
            let changes = |g: &&Polynomial| g.monomials().any(|term| order.compare(term, g.exponents(0)).is_gt());
            ctx.spend(basis.iter().map(|g| 20 * g.term_count()).sum())?;
            let late = std::cmp::Reverse(projection.parameters.iter().sum::<usize>());
            let changed = if projection.is_free(basis) { 0 } else { 1 + basis.iter().filter(changes).count() };
            ranked.push(((changed, projection.count(basis, ctx)?, late), projection));
        }
        Ok(ranked.into_iter().min_by(|a, b| a.0.cmp(&b.0)).expect("a proper ideal has an independent set").1)
    }

    /// The exponents of the unknowns in a monomial.
    fn part(&self, exponents: &[u32]) -> Vec<u32> {
        self.unknowns.iter().map(|&v| exponents[v]).collect()
    }

    /// The number of monomials in the unknowns that the leading terms leave over K(U).
    fn count(&self, basis: &[Polynomial], ctx: &Context) -> Result<BigInt> {
        let leads = basis.iter().map(|g| self.part(g.exponents(0))).collect();
        Ok(Staircase::new(self.unknowns.len(), leads, ctx)?.count(ctx)?.unwrap_or_default())
    }

    /// Whether no parameter occurs in a leading monomial. The quotient is then a free module over K[U].
    fn is_free(&self, basis: &[Polynomial]) -> bool {
        basis.iter().all(|g| self.parameters.iter().all(|&v| g.exponents(0)[v] == 0))
    }

    /// The fibre of the ideal for which the projection was chosen.
    pub(super) fn proper_fibre(&self, ideal: &Measured, ctx: &Context) -> Result<Fibre<'_>> {
        self.fibre(&ideal.ideal, ctx)?.ok_or_else(|| Error::internal("independent variables satisfy a relation"))
    }

    /// Whether an unknown occurs in `f`.
    pub(super) fn involves(&self, f: &Polynomial) -> bool {
        self.unknowns.iter().any(|&v| f.degree_in(v) > 0)
    }

    /// The extension to K(U)[X] of an ideal whose dimension is at most the number of parameters.
    /// `None` if that is the whole ring.
    pub(super) fn fibre(&self, ideal: &Ideal, ctx: &Context) -> Result<Option<Fibre<'_>>> {
        let mut basis: Vec<Polynomial> = Vec::new();
        let ordered = if self.is_free(&ideal.basis(ctx)?) {
            ideal.clone()
        } else {
            ideal.reordered(self.ring.order().clone())?
        };
        for g in ordered.basis(ctx)?.iter() {
            ctx.spend(10 * basis.len())?;
            if !basis.iter().any(|f| self.unknowns.iter().all(|&v| f.exponents(0)[v] <= g.exponents(0)[v])) {
                basis.push(g.clone());
            }
        }
        if basis.first().is_some_and(|g| !self.involves(g)) {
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
        let (unknowns, mut factors) = (&self.projection.unknowns, Vec::new());
        for g in &self.basis {
            let coefficient = g.map_monomials(ideal.ring(), |old, new| {
                self.projection.parameters.iter().for_each(|&v| new[v] = old[v]);
                unknowns.iter().all(|&v| old[v] == g.exponents(0)[v])
            });
            factors.extend(coefficient.factor(ctx)?.factors().iter().map(|(factor, _)| factor.clone()));
        }
        factors.arrange_by(Polynomial::canonical_order);
        factors.dedup();
        factors.iter().try_fold(ideal.groebner_basis(ctx)?.value, |ideal, factor| ideal.saturated_by(factor, ctx))
    }

    /// Tries to prove that the quotient is a field. Where the leading coefficients do not vanish and a special fibre
    /// over a finite field is reduced, each factor of the generic one has a sum of its degrees for its own degree.
    pub(super) fn is_surely_a_field(&self, ctx: &Context) -> Result<bool> {
        let Some(degree) = self.degree.to_usize().filter(|&degree| degree <= 2000) else { return Ok(false) };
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
            let point = self.projection.parameters.iter().map(|&v| (v, random.random_range(0..field.modulus())));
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
    fn special_degrees(&self, field: PrimeField, point: &[(usize, u64)], ctx: &Context) -> Result<Option<Vec<usize>>> {
        let (ring, unknowns) = (self.basis[0].ring(), &self.projection.unknowns);
        let names = unknowns.iter().map(|&v| ring.names()[v].clone()).collect();
        let (modular, small) = (ring.with_field(field.into()), Order::degrevlex(unknowns.len()));
        let (small, mut images) = (Ring::assemble(field.into(), names, small), Vec::new());
        for g in &self.basis {
            ctx.spend(100 * g.term_count())?;
            let image = if *ring == modular { Some(g.clone()) } else { g.image(&modular) };
            let Some(image) = image else { return Ok(None) };
            let image = crate::ideal::generic::specialize(&image, &modular, field, point);
            let image = image.relocate(&small, |v| unknowns.iter().position(|&unknown| unknown == v));
            if image.leading_monomial() != Some(&self.projection.part(g.exponents(0))) {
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
