//! Algorithm ALC over a field: the reduced basis of the classes that a zero-dimensional ideal kills.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::elimination::{Elimination, Sparse, polynomial};
use super::search::Search;
use crate::basis::standard::lift_and_prove;
use crate::poly::{MonomialTable, monomial};
use crate::{Context, Polynomial, Result, Ring};

/// The monic classes in ascending order of heads, of which none occurs in another class. `ring` is ordered by `Dp`,
/// and the `generators` leave a quotient of dimension at most `length` at the origin.
///
/// Over Q the classes are lifted from primes and then proved: the generators kill them, and there are no more over
/// Q than modulo a prime.
pub(super) fn classes(ring: &Ring, generators: &[Polynomial], length: usize, ctx: &Context) -> Result<Vec<Polynomial>> {
    let generators: Vec<Polynomial> = generators.iter().map(|g| g.embed(ring).normalized()).collect();
    let found = |ring: &Ring, ctx: &Context| {
        let images: Vec<Polynomial> = generators.iter().map(|g| g.to_ring(ring)).collect::<Result<_>>()?;
        modular_classes(ring, &images, length, ctx)
    };
    let all_killed = |classes: &[Polynomial], ctx: &Context| {
        classes.iter().try_fold(true, |all, class| Ok(all && is_killed(class, &generators, ctx)?))
    };
    lift_and_prove(ring, &generators, found, all_killed, ctx)
}

/// `None` if there are more than `length` classes.
///
/// Each candidate gives a column: the result of applying all generators to it. It is a head exactly if its column
/// depends on those of the smaller candidates that are no heads, and the relation is its class. The paper solves one
/// system for each head; here they share one elimination. The monomial classes of its first step have zero columns.
fn modular_classes(
    ring: &Ring,
    generators: &[Polynomial],
    length: usize,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    let (field, width) = (ring.field().prime().expect("an image lies over GF(p)"), ring.variable_count());
    let (mut search, mut elimination) = (Search::new(width), Elimination::new(field, ctx)?);
    // An equation is a monomial followed by the number of a generator.
    let (mut equations, mut equation) = (MonomialTable::new(width + 1), vec![0; width + 1]);
    let (mut lower, mut classes): (Vec<Vec<u32>>, Vec<Polynomial>) = (Vec::new(), Vec::new());
    let (mut tables, mut results) = (ctx.reserve(0)?, ctx.reserve(0)?);
    let terms: usize = generators.iter().map(Polynomial::term_count).sum();
    while let Some(candidate) = search.peek().map(<[u32]>::to_vec) {
        ctx.spend(500 + 10 * terms)?;
        let mut column = Sparse::new();
        for (index, g) in generators.iter().enumerate() {
            for (term, &value) in
                g.monomials().zip(g.residues()).filter(|(term, _)| monomial::divides(term, &candidate))
            {
                (0..width).for_each(|v| equation[v] = candidate[v] - term[v]);
                equation[width] = index as u32;
                let known = equations.len();
                column.push((equations.insert(&equation)?, value));
                if equations.len() > known {
                    elimination.add_place(rank(&equation[..width]))?;
                }
            }
        }
        let Some(relation) = elimination.relate(&column)? else {
            search.advance([]);
            lower.push(candidate);
            continue;
        };
        if classes.len() == length {
            return Ok(None);
        }
        let class = polynomial(ring, &candidate, &relation, &lower);
        search.advance(class.monomials());
        tables.resize(2 * search.bytes() + equations.bytes())?;
        results.grow(class.bytes())?;
        classes.push(class);
    }
    Ok(Some(classes))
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
