//! Splitting the pairs of one degree by the finest grading of the generators. Rows of different classes share no
//! column, so determinantal, toric and weighted input gives many small matrices in place of one large one.
//! Only the speed depends on the classes.

use rand::Rng;

use crate::number::PrimeField;
use crate::{Context, Polynomial, Result, Ring};

/// With more variables and components than this, the search for gradings is not worth its cost.
const MOST_COORDINATES: usize = 600;

/// A random grading, modulo a prime, among those under which the generators are homogeneous.
pub(super) struct Classes {
    field: PrimeField,
    component: Option<usize>,
    /// A weight for each variable, and then one for each component.
    weights: Vec<u64>,
}

impl Classes {
    pub(super) fn new(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Self> {
        let (field, component) = (PrimeField::new((1 << 31) - 1), ring.component());
        let rank = component.and_then(|component| generators.iter().map(|f| f.degree_in(component) as usize + 1).max());
        let size = ring.variable_count() + rank.unwrap_or(0);
        if size > MOST_COORDINATES {
            return Ok(Self { field, component, weights: Vec::new() });
        }
        let unit = |one| Self { field, component, weights: (0..size).map(|index| u64::from(index == one)).collect() };
        let mut gradings: Vec<Self> = (0..size).map(unit).collect();
        let mut random = ctx.random("classes");
        let weights = (0..size).map(|_| random.random_range(0..field.modulus())).collect();
        let mut mixed = Self { field, component, weights };
        let mut equate = |a: &[u32], b: &[u32]| {
            let gap = |grading: &Self| field.sub(grading.of(a), grading.of(b));
            if gap(&mixed) != 0 {
                let first = gradings.iter().position(|grading| gap(grading) != 0).expect("the mixture has a gap");
                let broken = gradings.swap_remove(first);
                let factor = field.neg(field.inv(gap(&broken)));
                // The projection of a random mixture is a random mixture of the gradings that remain.
                for grading in gradings.iter_mut().chain([&mut mixed]) {
                    let own = gap(grading);
                    ctx.spend(2 * a.len() + if own == 0 { 0 } else { 3 * size })?;
                    grading.add(&broken, field.mul(own, factor));
                }
            }
            ctx.spend(2 * size)
        };
        for relation in ring.relations() {
            let mut product = vec![0; ring.variable_count()];
            (product[relation.left], product[relation.right]) = (1, 1);
            let mut lower = product.clone();
            relation.contract(&mut lower)?;
            equate(&product, &lower)?;
        }
        for f in generators {
            f.monomials().skip(1).try_for_each(|exponents| equate(exponents, f.exponents(0)))?;
        }
        Ok(mixed)
    }

    fn add(&mut self, other: &Self, factor: u64) {
        if factor == 0 {
            return;
        }
        let (field, weights) = (self.field, self.weights.iter_mut().zip(&other.weights));
        weights.for_each(|(weight, &step)| *weight = field.add(*weight, field.mul(step, factor)));
    }

    /// The class of a monomial.
    pub(super) fn of(&self, exponents: &[u32]) -> u64 {
        let terms = exponents.iter().zip(&self.weights).enumerate().map(|(variable, (&e, &weight))| {
            if Some(variable) == self.component {
                self.weights[exponents.len() + e as usize].into()
            } else {
                u128::from(u64::from(e) * weight)
            }
        });
        self.field.reduce_wide(terms.sum())
    }
}
