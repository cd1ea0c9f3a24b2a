//! The highest corner of a staircase.

use crate::poly::monomial;
use crate::{Context, Polynomial, Result};

/// The least weighted degree from which on every monomial is a multiple of a leading monomial of `basis`, which
/// holds no zero; `None` if there is none. Under an order by negative degree all those monomials lie in the ideal.
///
/// The staircase is cut into slices, one variable after another, so the size of the exponents costs nothing.
pub(crate) fn height<'a>(
    basis: impl IntoIterator<Item = &'a Polynomial>,
    weights: &[u32],
    ctx: &Context,
) -> Result<Option<u64>> {
    let corners: Vec<&[u32]> = basis.into_iter().map(|g| g.exponents(0)).collect();
    if monomial::unbounded_variable(weights.len(), corners.iter().copied()).is_some() {
        return Ok(None);
    }
    let (mut height, mut pending) = (0, vec![(0, 0u64, corners)]);
    while let Some((v, degree, mut corners)) = pending.pop() {
        if v == weights.len() {
            height = if corners.is_empty() { height.max(degree.saturating_add(1)) } else { height };
            continue;
        }
        corners.sort_unstable_by_key(|corner| &corner[v..]);
        // The corners that bound the slice from the exponent `low` on, as far as the later variables go.
        let (mut slice, mut low): (Vec<&[u32]>, u32) = (Vec::new(), 0);
        for corner in corners {
            ctx.spend(50 + 10 * slice.len())?;
            if slice.iter().any(|known| monomial::divides(&known[v + 1..], &corner[v + 1..])) {
                continue;
            }
            if corner[v] > low {
                low = corner[v];
                pending.push((v + 1, degree.saturating_add(u64::from(low - 1) * u64::from(weights[v])), slice.clone()));
            }
            slice.retain(|known| !monomial::divides(&corner[v + 1..], &known[v + 1..]));
            slice.push(corner);
        }
    }
    Ok(Some(height).filter(|&height| height < u64::MAX))
}
