//! The handle of a plane curve.

use num_traits::ToPrimitive;

use super::parametrization::esc_parametrization;
use super::prelude::*;
use super::singularities::esc_singularities;
use crate::{BigRational, Curve, Error};

/// A plane curve over Q: affine in two variables, or projective in three. An affine curve stands for its projective
/// closure. It remembers its singular points once they are resolved.
pub struct esc_curve(Curve);
handle!(esc_curve, Curve);

/// The curve where `equation` vanishes. That is not constant, and has two variables or is homogeneous in three. Free it
/// with esc_curve_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_new(
    equation: Option<&esc_polynomial>,
    result: Out<Box<esc_curve>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Curve::new(arg!(equation)?))
}

/// The curve that (X : Y : Z) traces. `coordinates` holds three polynomials over Q in one variable, or two for Z = 1.
/// `plane` has two variables for the affine equation, or three for the homogeneous one. Free it with esc_curve_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_implicitize(
    plane: Option<&esc_ring>,
    coordinates: Option<&esc_polynomial_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_curve>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| Curve::implicitize(arg!(plane)?, arg!(coordinates)?, ctx))
}

/// Frees a curve.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_free(curve: Option<Box<esc_curve>>) {
    drop(curve);
}

/// The equation, with coprime integer coefficients. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_equation(
    curve: Option<&esc_curve>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(curve)?.equation().clone()))
}

/// The degree of the equation.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_degree(
    curve: Option<&esc_curve>,
    result: Out<u32>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(curve).map(Curve::degree))
}

/// The geometric genus. The status is ESC_REDUCIBLE if the curve has a repeated factor, or several components over the
/// complex numbers.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_genus(
    curve: Option<&esc_curve>,
    context: Option<&esc_context>,
    result: Out<u64>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(curve)?.genus(ctx))
}

/// All singular points over the complex numbers. The curve may be reducible, but has no repeated factor. Free them with
/// esc_singularities_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_singular_points(
    curve: Option<&esc_curve>,
    context: Option<&esc_context>,
    result: Out<Box<esc_singularities>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(curve)?.singular_points(ctx))
}

/// A basis of the adjoint curves of one degree; for an affine curve, of at most that degree. Free it with
/// esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_adjoints(
    curve: Option<&esc_curve>,
    degree: u32,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial_list>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(curve)?.adjoints(degree, ctx))
}

/// A proper parametrization, over Q if there is one and else over a quadratic field. The algorithm is "auto",
/// "multiple-point" (also "todo", after its author) or "general". The status is ESC_NOT_RATIONAL for positive genus,
/// and ESC_REDUCIBLE as for esc_curve_genus. Free it with esc_parametrization_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_parametrize(
    curve: Option<&esc_curve>,
    algorithm_or_null: Text,
    context: Option<&esc_context>,
    result: Out<Box<esc_parametrization>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        arg!(curve)?.parametrize_by(choice(optional!(algorithm_or_null)?)?, ctx)
    })
}

/// Three coprime integers that are the projective coordinates of a small smooth point of a conic or another curve of
/// genus 0; NULL if there is no smooth rational point. On an affine curve the last is not 0. Free them with
/// esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_rational_point(
    curve: Option<&esc_curve>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_number_list>>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(curve)?.rational_point(ctx)?.map(|point| point.map(|point| point.map(BigRational::from).into())))
    })
}

/// The curve of the tangents u x + v y + w z = 0, or u x + v y + 1 = 0 if it is affine, in the same ring. The curve is
/// irreducible and no line. Free it with esc_curve_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_dual(
    curve: Option<&esc_curve>,
    context: Option<&esc_context>,
    result: Out<Box<esc_curve>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(curve)?.dual(ctx))
}

/// An SVG picture of the real points, with the singular ones marked. The window is four numbers: the least and the
/// largest x, and then y. By default it holds all singular and extreme points. Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_curve_plot(
    curve: Option<&esc_curve>,
    window_or_null: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| {
        let window = optional!(window_or_null)?.map(|ends| {
            let ends: Vec<f64> = ends.iter().filter_map(ToPrimitive::to_f64).collect();
            ends.try_into().map_err(|_| Error::invalid("a window is four numbers"))
        });
        arg!(curve)?.plot(window.transpose()?, ctx)
    })
}
