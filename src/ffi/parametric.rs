//! The handles of a stratum of a parameter space and of a comprehensive Gröbner system.

use super::argument::array;
use super::prelude::*;
use crate::{Branch, Stratum};

/// The values of some parameters, over the algebraic closure, at which all polynomials of one list vanish but not all
/// of another. It is never empty. The polynomials lie in a ring of the parameters alone.
pub struct esc_stratum(Stratum);
handle!(esc_stratum, Stratum);

/// Disjoint strata that cover a parameter space, each with a basis.
pub struct esc_comprehensive_system(Vec<Branch>);
handle!(esc_comprehensive_system, Vec<Branch>);

/// Frees a stratum.
#[unsafe(no_mangle)]
pub extern "C" fn esc_stratum_free(stratum: Option<Box<esc_stratum>>) {
    drop(stratum);
}

/// The polynomials that all vanish on the stratum. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_stratum_zero(
    stratum: Option<&esc_stratum>,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(stratum)?.zero().to_vec()))
}

/// The polynomials that do not all vanish at any point of the stratum. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_stratum_nonzero(
    stratum: Option<&esc_stratum>,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(stratum)?.nonzero().to_vec()))
}

/// Whether the stratum holds `point`, which has one coordinate for each parameter.
#[unsafe(no_mangle)]
pub extern "C" fn esc_stratum_contains(
    stratum: Option<&esc_stratum>,
    point: Option<&esc_number_list>,
    context: Option<&esc_context>,
    result: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(stratum)?.contains(arg!(point)?, ctx))
}

/// A comprehensive Groebner system, with the variables at the listed indices as parameters. Free it with
/// esc_comprehensive_system_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_ideal_comprehensive_system(
    ideal: Option<&esc_ideal>,
    parameters: *const usize,
    parameters_length: usize,
    context: Option<&esc_context>,
    result: Out<Box<esc_comprehensive_system>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        // SAFETY: the caller passes that many elements.
        let parameters = unsafe { array("parameters", parameters, parameters_length) }?;
        arg!(ideal)?.comprehensive_system(parameters, ctx)
    })
}

/// Frees a comprehensive system.
#[unsafe(no_mangle)]
pub extern "C" fn esc_comprehensive_system_free(system: Option<Box<esc_comprehensive_system>>) {
    drop(system);
}

/// The number of strata.
#[unsafe(no_mangle)]
pub extern "C" fn esc_comprehensive_system_length(
    system: Option<&esc_comprehensive_system>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(system)?.len()))
}

/// The stratum at `index`. Free it with esc_stratum_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_comprehensive_system_stratum(
    system: Option<&esc_comprehensive_system>,
    index: usize,
    result: Out<Box<esc_stratum>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(system)?, index)?.stratum.clone()))
}

/// Polynomials that specialize, at each point of the stratum at `index`, to the reduced basis up to constant factors;
/// to a minimal standard basis if the order is not global. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_comprehensive_system_basis(
    system: Option<&esc_comprehensive_system>,
    index: usize,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(system)?, index)?.basis.clone()))
}
