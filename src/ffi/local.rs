//! Questions about the local ring at a point.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::argument::array;
use super::prelude::*;

/// The coordinates of a point, of which the origin needs none.
pub(super) fn coordinates(point: Option<&Vec<BigRational>>) -> &[BigRational] {
    point.map_or(&[], Vec::as_slice)
}

fn number(count: Option<BigInt>) -> Option<BigRational> {
    count.map(BigRational::from)
}

/// The polynomial in coordinates centred at a point: x + a is put for each x. The point has coordinates for the first
/// variables, and the others stay as they are. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_centred_at(
    polynomial: Option<&esc_polynomial>,
    point: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.centred_at(arg!(point)?, ctx))
}

/// The inverse of esc_polynomial_centred_at. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_uncentred_from(
    polynomial: Option<&esc_polynomial>,
    point: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.uncentred_from(arg!(point)?, ctx))
}

/// The ideal of the generators as esc_polynomial_centred_at gives them. Under a local order its basis is a standard
/// basis at the point. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_centred_at(
    ideal: Option<&esc_ideal>,
    point: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_ideal>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(ideal)?.centred_at(arg!(point)?, ctx))
}

/// The ideal of the partial derivatives by all variables but those at the listed indices. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_polynomial_jacobian_ideal(
    polynomial: Option<&esc_polynomial>,
    parameters: *const usize,
    parameters_length: usize,
    result: Out<Box<esc_ideal>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        // SAFETY: the caller passes that many elements.
        let parameters = unsafe { array("parameters", parameters, parameters_length) }?;
        arg!(polynomial)?.jacobian_ideal(parameters)
    })
}

/// The Milnor number at a point, or at the origin for NULL. The result is NULL at a critical point that is not
/// isolated. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_milnor_number(
    polynomial: Option<&esc_polynomial>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_number>>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(polynomial)?.milnor_number(coordinates(optional!(point_or_null)?), ctx)?.map(number))
    })
}

/// The Tjurina number at a point, or at the origin for NULL. It is 0 where the polynomial does not vanish. The result
/// is NULL at a singular point that is not isolated. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_tjurina_number(
    polynomial: Option<&esc_polynomial>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_number>>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(polynomial)?.tjurina_number(coordinates(optional!(point_or_null)?), ctx)?.map(number))
    })
}

/// The dimension, as a vector space, of the local ring at a point (the origin for NULL) modulo the ideal. The result is
/// NULL at a zero that is not isolated. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_length_at(
    ideal: Option<&esc_ideal>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_number>>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(ideal)?.length_at(coordinates(optional!(point_or_null)?), ctx)?.map(number))
    })
}

/// The largest dimension of a component through a point (the origin for NULL), or -1 if the point is no zero.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_dimension_at(
    ideal: Option<&esc_ideal>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<i64>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(ideal)?
            .dimension_at(coordinates(optional!(point_or_null)?), ctx)?
            .map(|dimension| dimension.map_or(-1, |value| value as i64)))
    })
}

/// The Hilbert-Samuel multiplicity at a point (the origin for NULL), or 0 if the point is no zero. Free it with
/// esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_multiplicity_at(
    ideal: Option<&esc_ideal>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_number>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(ideal)?.multiplicity_at(coordinates(optional!(point_or_null)?), ctx)?.map(BigRational::from))
    })
}

/// Whether a polynomial lies in the ideal of the local ring at a point (the origin for NULL).
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_contains_at(
    ideal: Option<&esc_ideal>,
    polynomial: Option<&esc_polynomial>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<bool>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        arg!(ideal)?.contains_at(arg!(polynomial)?, coordinates(optional!(point_or_null)?), ctx)
    })
}

/// The tangent cone at a point (the origin for NULL), in centred coordinates. Its generators are its reduced basis, for
/// the order of the ring if that is global and for "dp" otherwise. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_tangent_cone(
    ideal: Option<&esc_ideal>,
    point_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_ideal>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        arg!(ideal)?.tangent_cone(coordinates(optional!(point_or_null)?), ctx)
    })
}

/// The staircase of the leading ideal as an SVG document. The ring has two variables, and any order. Free it with
/// esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_plot_staircase(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<*mut c_char>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(ideal)?.plot_staircase(ctx))
}
