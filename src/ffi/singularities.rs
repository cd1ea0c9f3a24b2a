//! The handle of the singular points of a curve.

use super::prelude::*;
use crate::SingularPoint;

/// The singular points of a plane curve, as a sequence of classes of points that are conjugate over Q.
pub struct esc_singularities(Vec<SingularPoint>);
handle!(esc_singularities, Vec<SingularPoint>);

/// Frees the singular points.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_free(singularities: Option<Box<esc_singularities>>) {
    drop(singularities);
}

/// The number of classes.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_length(
    singularities: Option<&esc_singularities>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(singularities).map(Vec::len))
}

/// The three projective coordinates of a class, as polynomials in `a`. Free them with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_coordinates(
    singularities: Option<&esc_singularities>,
    index: usize,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(singularities)?, index)?.coordinates.to_vec()))
}

/// The irreducible polynomial in `a` whose roots give the points of a class; NULL for a rational point. Free it with
/// esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_extension(
    singularities: Option<&esc_singularities>,
    index: usize,
    result: Out<Option<Box<esc_polynomial>>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(singularities)?, index)?.extension.clone()))
}

/// The number of points in a class.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_conjugates(
    singularities: Option<&esc_singularities>,
    index: usize,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(singularities)?, index)?.conjugates))
}

/// The multiplicity, the delta invariant, the number of branches and the Milnor number of each point of a class.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_invariants(
    singularities: Option<&esc_singularities>,
    index: usize,
    multiplicity: Out<u32>,
    delta: Out<u64>,
    branches: Out<usize>,
    milnor: Out<u64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((multiplicity, delta, branches, milnor), error, || {
        let point = item(arg!(singularities)?, index)?;
        Ok((point.multiplicity, point.delta, point.branches, point.milnor))
    })
}

/// The number of classes of multiple points that are infinitely near a point of a class.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_near_count(
    singularities: Option<&esc_singularities>,
    index: usize,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(singularities)?, index)?.infinitely_near.len()))
}

/// One of the infinitely near classes: the smaller `near_index` of the class that was blown up, or -1 if that is the
/// point in the plane; its multiplicity; and how many of its points lie over one point in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn esc_singularities_near_point(
    singularities: Option<&esc_singularities>,
    index: usize,
    near_index: usize,
    parent: Out<i64>,
    multiplicity: Out<u32>,
    conjugates: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((parent, multiplicity, conjugates), error, || {
        let near = item(&item(arg!(singularities)?, index)?.infinitely_near, near_index)?;
        Ok((near.parent.map_or(-1, |parent| parent as i64), near.multiplicity, near.conjugates))
    })
}
