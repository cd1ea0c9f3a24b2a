//! The handle of a parametrization of a curve.

use super::prelude::*;
use crate::Parametrization;

/// A proper parametrization (X : Y : Z) of a plane curve, with its inverse.
pub struct esc_parametrization(Parametrization);
handle!(esc_parametrization, Parametrization);

/// Frees a parametrization.
#[unsafe(no_mangle)]
pub extern "C" fn esc_parametrization_free(parametrization: Option<Box<esc_parametrization>>) {
    drop(parametrization);
}

/// X, Y and Z: coprime polynomials in `t`, and in `a` if there is an extension. Free them with
/// esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_parametrization_coordinates(
    parametrization: Option<&esc_parametrization>,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(parametrization)?.coordinates().to_vec()))
}

/// The numerator and the denominator of t on the curve, in the curve's variables and then `a` if there is an extension.
/// Free them with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_parametrization_inverse(
    parametrization: Option<&esc_parametrization>,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(parametrization)?.inverse().to_vec()))
}

/// The polynomial a^2 - d whose root the coefficients need; NULL if they are rational. Free it with
/// esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_parametrization_extension(
    parametrization: Option<&esc_parametrization>,
    result: Out<Option<Box<esc_polynomial>>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(parametrization)?.extension().cloned()))
}
