//! The slopes of a D-module, and the handle of a Newton polygon.

use super::prelude::*;
use crate::NewtonPolygon;

/// The Newton polygon of an operator along x = 0. A term of order k with x^a dx^b gives the point (k, a - b).
pub struct esc_newton_polygon(NewtonPolygon);
handle!(esc_newton_polygon, NewtonPolygon);

/// The slopes of the quotient of the Weyl algebra by the ideal, along the hyperplane where the variable at `index`
/// vanishes, for generic parameters. The characteristic variety jumps at the geometric ones, and the graded ideal at
/// the algebraic ones. Both lists ascend, and x^4*dx+3 has the slope 3. Free each with esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_slopes(
    ideal: Option<&esc_ideal>,
    index: usize,
    context: Option<&esc_context>,
    geometric: Out<Box<esc_number_list>>,
    algebraic: Out<Box<esc_number_list>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, (geometric, algebraic), certified, error, |ctx| {
        Ok(arg!(ideal)?.slopes(index, ctx)?.map(|slopes| (slopes.geometric, slopes.algebraic)))
    })
}

/// The Newton polygon of a non-zero operator, along the hyperplane where the variable at `index` vanishes. Free it with
/// esc_newton_polygon_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_newton_polygon(
    polynomial: Option<&esc_polynomial>,
    index: usize,
    result: Out<Box<esc_newton_polygon>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(polynomial)?.newton_polygon(index))
}

/// Frees a Newton polygon.
#[unsafe(no_mangle)]
pub extern "C" fn esc_newton_polygon_free(polygon: Option<Box<esc_newton_polygon>>) {
    drop(polygon);
}

/// The number of vertices.
#[unsafe(no_mangle)]
pub extern "C" fn esc_newton_polygon_length(
    polygon: Option<&esc_newton_polygon>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polygon)?.vertices().len()))
}

/// The vertex at `index`, counted from the left.
#[unsafe(no_mangle)]
pub extern "C" fn esc_newton_polygon_vertex(
    polygon: Option<&esc_newton_polygon>,
    index: usize,
    order: Out<i64>,
    height: Out<i64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((order, height), error, || item(arg!(polygon)?.vertices(), index).copied())
}

/// The slopes of the edges between the vertices, ascending. Free it with esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_newton_polygon_slopes(
    polygon: Option<&esc_newton_polygon>,
    result: Out<Box<esc_number_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polygon)?.slopes()))
}

/// A picture of the polygon, as an SVG document. Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_newton_polygon_to_svg(
    polygon: Option<&esc_newton_polygon>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polygon)?.to_svg()))
}
