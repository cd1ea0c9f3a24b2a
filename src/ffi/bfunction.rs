//! The handles of a b-function, and of a stratification by local ones.

use super::argument::array;
use super::factorization::esc_factorization;
use super::prelude::*;
use crate::{BFunction, Stratum};

/// The monic b-function of a polynomial: its distinct roots, from the one nearest to 0 downwards.
pub struct esc_bfunction(BFunction);
handle!(esc_bfunction, BFunction);

/// Disjoint parts of a hypersurface, each with the local b-function of all its points.
pub struct esc_bfunction_strata(Vec<(Stratum, BFunction)>);
handle!(esc_bfunction_strata, Vec<(Stratum, BFunction)>);

/// Frees a b-function.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_free(bfunction: Option<Box<esc_bfunction>>) {
    drop(bfunction);
}

/// The number of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_length(
    bfunction: Option<&esc_bfunction>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(bfunction)?.roots().len()))
}

/// The root at `index`, and its multiplicity. Free the root with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_root(
    bfunction: Option<&esc_bfunction>,
    index: usize,
    root: Out<Box<esc_number>>,
    multiplicity: Out<u32>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((root, multiplicity), error, || item(arg!(bfunction)?.roots(), index).cloned())
}

/// The number of roots, counted with multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_degree(
    bfunction: Option<&esc_bfunction>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(bfunction)?.degree()))
}

/// The log canonical threshold, which is minus the largest root; NULL, for infinity, where f does not vanish.
/// Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_log_canonical_threshold(
    bfunction: Option<&esc_bfunction>,
    result: Out<Option<Box<esc_number>>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(bfunction)?.log_canonical_threshold()))
}

/// The expanded polynomial, in a ring with the one variable s. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_polynomial(
    bfunction: Option<&esc_bfunction>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(bfunction)?.polynomial(ctx))
}

/// The product of the linear factors, such as "(s+1)^2*(s+3/2)". Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_to_string(
    bfunction: Option<&esc_bfunction>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(bfunction)?.to_string()))
}

/// The b-function of a holonomic left ideal over Q for weights w, one a variable and not all 0: the b(s) of least
/// degree for which b(w1 x1 dx1 + ... + wn xn dxn) lies in the initial ideal for (-w, w). Its roots need not be
/// rational, so the result is its irreducible factors. Free it with esc_factorization_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_ideal_bfunction(
    ideal: Option<&esc_ideal>,
    weights: *const i64,
    weights_length: usize,
    context: Option<&esc_context>,
    result: Out<Box<esc_factorization>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        // SAFETY: the caller passes that many elements.
        let weights = unsafe { array("weights", weights, weights_length) }?;
        arg!(ideal)?.b_function(weights, ctx)
    })
}

/// Frees a stratification.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_strata_free(strata: Option<Box<esc_bfunction_strata>>) {
    drop(strata);
}

/// The number of strata.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_strata_length(
    strata: Option<&esc_bfunction_strata>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(strata)?.len()))
}

/// The stratum at `index` and its b-function. At its points all of `zero` vanish, and not all of `nonzero`.
/// Free them with esc_polynomial_list_free and esc_bfunction_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_bfunction_strata_get(
    strata: Option<&esc_bfunction_strata>,
    index: usize,
    zero: Out<Box<esc_polynomial_list>>,
    nonzero: Out<Box<esc_polynomial_list>>,
    bfunction: Out<Box<esc_bfunction>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((zero, nonzero, bfunction), error, || {
        let (stratum, b) = item(arg!(strata)?, index)?;
        Ok((stratum.zero().to_vec(), stratum.nonzero().to_vec(), b.clone()))
    })
}
