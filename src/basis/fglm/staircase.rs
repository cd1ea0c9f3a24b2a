//! The standard monomials of a zero-dimensional ideal.

use crate::poly::{Heap, MonomialTable, monomial};
use crate::{Context, Error, ErrorKind, Order, Polynomial, Result, Ring};

/// A monomial as the product of a standard monomial, given by its number, and its last variable. `None` stands for 1.
pub(super) type Origin = Option<(usize, usize)>;

/// Climbs a finite staircase. `is_standard` is asked, in ascending order, about each monomial whose proper divisors
/// are all standard, and is shown the standard ones so far. The result numbers them in that order.
pub(super) fn climb(
    order: &Order,
    ctx: &Context,
    mut is_standard: impl FnMut(&[u32], Origin, &MonomialTable) -> Result<bool>,
) -> Result<MonomialTable> {
    let width = order.variable_count();
    let (mut standard, mut lease) = (MonomialTable::new(width), ctx.reserve(0)?);
    let is_less = |a: &(Vec<u32>, Origin), b: &(Vec<u32>, Origin)| order.compare(&a.0, &b.0).is_lt();
    let mut waiting = Heap(vec![(vec![0; width], None)]);
    while let Some((mut exponents, origin)) = waiting.pop(is_less) {
        ctx.spend(40 * width)?;
        let mut divisor_is_standard = |v: usize| {
            exponents[v] == 0 || {
                exponents[v] -= 1;
                let found = standard.find(&exponents).is_some();
                exponents[v] += 1;
                found
            }
        };
        let last = origin.map_or(0, |(_, variable)| variable);
        if !(0..last).all(&mut divisor_is_standard) || !is_standard(&exponents, origin, &standard)? {
            continue;
        }
        let number = standard.insert(&exponents)? as usize;
        lease.resize((waiting.0.len() + width - last) * (120 + 4 * width))?;
        for variable in last..width {
            let mut exponents = exponents.clone();
            exponents[variable] += 1;
            waiting.push((exponents, Some((number, variable))), is_less);
        }
    }
    Ok(standard)
}

/// Fails unless the ideal with this Gröbner basis has finitely many zeros. `operation` names what needs that.
pub(crate) fn require_finite(ring: &Ring, basis: &[Polynomial], operation: &str) -> Result<()> {
    let leads = basis.iter().map(|g| g.exponents(0));
    let Some(free) = monomial::unbounded_variable(ring.variable_count(), leads) else { return Ok(()) };
    let name = &ring.names()[free];
    let message = format!("{operation} needs finitely many solutions, but no power of {name} is a leading monomial");
    Err(Error::new(ErrorKind::NotZeroDimensional, message))
}

/// The standard monomials of a zero-dimensional Gröbner basis, ascending, unless they are more than `most`.
pub(super) fn staircase(
    ring: &Ring,
    basis: &[Polynomial],
    most: usize,
    ctx: &Context,
) -> Result<Option<MonomialTable>> {
    let mut leads = MonomialTable::new(ring.variable_count());
    basis.iter().try_for_each(|g| leads.insert(g.exponents(0)).map(drop))?;
    let found =
        climb(ring.order(), ctx, |exponents, _, found| Ok(found.len() <= most && leads.find(exponents).is_none()))?;
    Ok(Some(found).filter(|found| found.len() <= most))
}
