//! Whether the origin is an isolated zero, decided by saturation, and for which parameters it is not.

use crate::ideal::Parameters;
use crate::{Context, Ideal, Order, Polynomial, Result, Stratum};

/// Whether the origin lies on a component of positive dimension. Some variable is not zero on such a component, so
/// the component survives the saturation by that variable.
pub(super) fn lies_on_curve(ideal: &Ideal, ctx: &Context) -> Result<bool> {
    let width = ideal.ring().variable_count();
    let global = ideal.reordered_under(Order::degrevlex(width), ctx)?.groebner_basis(ctx)?.value;
    if global.staircase(ctx)?.is_finite() {
        return Ok(false);
    }
    for variable in 0..width {
        let rest = global.saturated_by(&Polynomial::generator(global.ring(), variable), ctx)?;
        if rest.generators().iter().all(|g| g.monomials().all(|term| term.iter().any(|&e| e > 0))) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// An ideal of the values in the closure of `stratum` at which the origin is a zero that is not isolated.
///
/// These values are a closed set N, as the dimension of fibres is upper semicontinuous. For a closed set E of values
/// and a variable x, let E' be where the closure of the zeros over E with x ≠ 0 meets the origin. A component of E
/// lies in E' exactly if x is not nilpotent at the origin of its generic fibre. So the chain E, E', E'', ... stops at
/// a subset of N, and each component of N stays in the chain of some variable.
pub(super) fn degenerate_values(
    ideal: &Ideal,
    parameters: &Parameters,
    stratum: &Stratum,
    ctx: &Context,
) -> Result<Ideal> {
    let space = stratum.ring();
    let ideal = ideal.reordered_under(Order::degrevlex(ideal.ring().variable_count()), ctx)?;
    let origin = vec![0; parameters.unknowns.len()];
    let at_origin = |g: &Polynomial| parameters.coefficient(g, &origin, space);
    let mut union = Ideal::spanned_by(space, [Polynomial::one(space)]);
    for &variable in &parameters.unknowns {
        let mut values = Ideal::spanned_by(space, stratum.zero());
        loop {
            let equations: Vec<_> = values.generators().iter().map(|e| parameters.scalar(e, ideal.ring())).collect();
            let rest =
                ideal.with_generators(&equations).saturated_by(&Polynomial::generator(ideal.ring(), variable), ctx)?;
            let next = Ideal::spanned_by(space, rest.generators().iter().map(at_origin).collect::<Vec<_>>());
            let next = next.groebner_basis(ctx)?.value;
            if vanishes_on(&next, &values, ctx)? {
                break;
            }
            values = next;
            // What the stratum leaves out, or the union holds already, needs no decision.
            if vanishes_on(&union.product(&Ideal::spanned_by(space, stratum.nonzero()), ctx)?.value, &values, ctx)? {
                values = union.clone();
                break;
            }
        }
        union = union.intersection(&values, ctx)?.value;
    }
    Ok(union)
}

/// Whether all of `equations` vanish on the zeros of `set`.
pub(super) fn vanishes_on(equations: &Ideal, set: &Ideal, ctx: &Context) -> Result<bool> {
    equations.generators().iter().try_fold(true, |all, f| Ok(all && set.radical_contains(f, ctx)?.value))
}
