//! Standard bases at an isolated point through duality, under any local order: algorithm ALC (Tajima, Nakamura and
//! Nabeshima, "Standard bases and algebraic local cohomology for zero dimensional ideals").
//!
//! It finds the classes of local cohomology that the ideal kills. They are written as polynomials under the reverse
//! of the local order; their heads are the standard monomials, and their transpose is the reduced standard basis.

mod elimination;
mod search;

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::{Arrange, MonomialTable, monomial};
use crate::{Context, Error, Polynomial, Result, Ring};
pub(crate) use elimination::{Elimination, Sparse, polynomial};
pub(crate) use search::{TermQueue, corners};

/// The monic classes in ascending order of heads, of which none occurs in another class. The `generators` lie in
/// `local`, and leave a quotient of dimension at most `length` at the origin.
///
/// Over Q the classes are lifted from primes and then proved: the generators kill them, and there are no more over
/// Q than modulo a prime.
pub(crate) fn classes(
    local: &Ring,
    generators: &[Polynomial],
    length: usize,
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let generators: Vec<Polynomial> = generators.iter().map(Polynomial::normalized).collect();
    let find = |local: &Ring, ctx: &Context| {
        let images: Vec<Polynomial> = generators.iter().map(|g| g.to_ring(local)).collect::<Result<_>>()?;
        let mut dual = Dual::new(local, &images, ctx)?;
        Ok(dual.finish(length, ctx)?.then_some(dual.classes))
    };
    let image = |prime: PrimeField, ctx: &Context| find(&local.with_field(prime.into()), ctx);
    let all_killed = |classes: &Vec<Polynomial>, ctx: &Context| {
        classes.iter().try_fold(true, |all, class| Ok(all && is_killed(class, &generators, ctx)?))
    };
    match local.domain() {
        Domain::Prime(_) => find(local, ctx)?.ok_or_else(|| Error::internal("there are more classes than the length")),
        Domain::Rationals => {
            Lift::polynomials(("classes", local, &generators, length), &image).resumable().proved(ctx, &all_killed)
        }
    }
}

/// The monic reduced standard basis in `local`, from the largest leading monomial down. Each corner of the staircase
/// is congruent to the combination of heads that its coefficients in the classes give (Theorem 11 of Nabeshima,
/// Nakamura and Tajima).
pub(crate) fn transpose(local: &Ring, classes: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let mut corners = corners(local.variable_count(), classes.iter().map(|class| class.exponents(0)), ctx)?;
    corners.arrange_by(|a, b| local.order().compare(b, a));
    let mut elements: HashMap<&[u32], Vec<(&[u32], BigRational)>> =
        corners.iter().map(|corner| (&corner[..], vec![(&corner[..], BigRational::one())])).collect();
    for class in classes {
        ctx.spend(30 * class.term_count())?;
        for (index, term) in class.monomials().enumerate() {
            if let Some(element) = elements.get_mut(term) {
                element.push((class.exponents(0), -class.coefficient(index)));
            }
        }
    }
    let element = |corner: &Vec<u32>| {
        let terms = elements.remove(&corner[..]).unwrap_or_default();
        ctx.spend(200 * terms.len())?;
        Polynomial::from_terms(local, terms)
    };
    corners.iter().map(element).collect()
}

/// The search for the classes over GF(p). If its budget runs out it may be taken up again.
///
/// Each candidate gives a column: the result of applying all generators to it. It is a head exactly if its column
/// depends on those of the smaller candidates that are no heads, and the relation is its class. The paper solves one
/// system for each head; here they share one elimination. The monomial classes of its first step have zero columns.
pub(super) struct Dual {
    /// The ring of the classes.
    ring: Ring,
    generators: Vec<Polynomial>,
    search: TermQueue,
    elimination: Elimination,
    /// An equation is a monomial followed by the number of a generator.
    equations: MonomialTable,
    /// The candidates that are no heads.
    lower: MonomialTable,
    pub classes: Vec<Polynomial>,
}

impl Dual {
    pub(super) fn new(local: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Self> {
        Ok(Self {
            ring: local.with_order(local.order().reversed())?,
            generators: generators.to_vec(),
            search: TermQueue::new(local.order().clone()),
            elimination: Elimination::new(local.prime_field(), ctx)?,
            equations: MonomialTable::new(local.variable_count() + 1),
            lower: MonomialTable::new(local.variable_count()),
            classes: Vec::new(),
        })
    }

    /// Finds all classes, or returns false as soon as there are more than `most`.
    pub(super) fn finish(&mut self, most: usize, ctx: &Context) -> Result<bool> {
        let terms: usize = self.generators.iter().map(Polynomial::term_count).sum();
        while let Some(candidate) = self.search.peek().filter(|_| self.classes.len() <= most).map(<[u32]>::to_vec) {
            ctx.spend(500 + 100 * candidate.len() + 10 * terms)?;
            ctx.unbudgeted(|ctx| self.decide(candidate, ctx))?;
        }
        Ok(self.classes.len() <= most)
    }

    fn decide(&mut self, candidate: Vec<u32>, ctx: &Context) -> Result<()> {
        let width = candidate.len();
        let (mut column, mut equation) = (Sparse::new(), vec![0; width + 1]);
        for (index, g) in self.generators.iter().enumerate() {
            for (term, &value) in
                g.monomials().zip(g.residues()).filter(|(term, _)| monomial::divides(term, &candidate))
            {
                (0..width).for_each(|v| equation[v] = candidate[v] - term[v]);
                equation[width] = index as u32;
                let known = self.equations.len();
                column.push((self.equations.insert(&equation)?, value));
                if self.equations.len() > known {
                    self.elimination.add_place(rank(&equation[..width]))?;
                }
            }
        }
        let Some(relation) = self.elimination.relate(&column, ctx)? else {
            self.search.advance([], ctx)?;
            self.lower.insert(&candidate)?;
            return Ok(());
        };
        let class = polynomial(&self.ring, &candidate, &relation, |index| self.lower.get(index));
        ctx.spend(100 * class.term_count())?;
        self.search.advance(class.monomials(), ctx)?;
        self.classes.push(class);
        Ok(())
    }
}

/// A linear form that nearly orders monomials by degree and then lexicographically. Under it the columns of the
/// multiples of a generator's lowest term have distinct pivots.
fn rank(exponents: &[u32]) -> u64 {
    let weight = |v: usize| (1 << 32) + (1u64 << 24).checked_shr(8 * v as u32).unwrap_or(0);
    exponents.iter().enumerate().fold(0, |sum, (v, &e)| sum.wrapping_add(weight(v).wrapping_mul(e.into())))
}

/// Whether every generator kills a class over Q.
fn is_killed(class: &Polynomial, generators: &[Polynomial], ctx: &Context) -> Result<bool> {
    for g in generators {
        let mut product: HashMap<Vec<u32>, BigInt> = HashMap::new();
        for (term, value) in class.monomials().zip(class.fractions().0) {
            ctx.spend(g.term_count() * (50 + value.bits() as usize / 16))?;
            for (factor, scale) in
                g.monomials().zip(g.fractions().0).filter(|(factor, _)| monomial::divides(factor, term))
            {
                *product.entry(monomial::quotient(term, factor)).or_default() += value * scale;
            }
        }
        if !product.values().all(Zero::is_zero) {
            return Ok(false);
        }
    }
    Ok(true)
}
