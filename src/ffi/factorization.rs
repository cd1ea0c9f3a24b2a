//! Divisibility of commutative polynomials, and the factorization handle.

use super::prelude::*;
use crate::Factorization;

/// A polynomial as a constant times powers of coprime polynomials. It is always proved.
pub struct esc_factorization(Factorization);
handle!(esc_factorization, Factorization);

/// The quotient by a non-zero `divisor`, or NULL if the division leaves a remainder. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_divide_exact(
    polynomial: Option<&esc_polynomial>,
    divisor: Option<&esc_polynomial>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_polynomial>>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.divide_exact(arg!(divisor)?, ctx))
}

/// The greatest common divisor: monic over GF(p), and with coprime integer coefficients over Q. It is 0 if both
/// polynomials are. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_gcd(
    polynomial: Option<&esc_polynomial>,
    other: Option<&esc_polynomial>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.gcd(arg!(other)?, ctx))
}

/// The determinant of the Sylvester matrix in the variable at `index`. It is 0 if either polynomial is.
/// Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_resultant(
    polynomial: Option<&esc_polynomial>,
    other: Option<&esc_polynomial>,
    index: usize,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.resultant(arg!(other)?, index, ctx))
}

/// The product of the distinct irreducible factors of a non-zero polynomial. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_squarefree_part(
    polynomial: Option<&esc_polynomial>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.squarefree_part(ctx))
}

/// The squarefree decomposition of a non-zero polynomial: for each multiplicity that occurs, in ascending order, the
/// product of the irreducible factors that have it. Free it with esc_factorization_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_squarefree(
    polynomial: Option<&esc_polynomial>,
    context: Option<&esc_context>,
    result: Out<Box<esc_factorization>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.squarefree(ctx))
}

/// The irreducible factors of a non-zero polynomial over the ring's field, by ascending degree.
/// Free it with esc_factorization_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_factor(
    polynomial: Option<&esc_polynomial>,
    context: Option<&esc_context>,
    result: Out<Box<esc_factorization>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.factor(ctx))
}

/// Frees a factorization.
#[unsafe(no_mangle)]
pub extern "C" fn esc_factorization_free(factorization: Option<Box<esc_factorization>>) {
    drop(factorization);
}

/// The constant; over GF(p), an integer from 1 to p - 1. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_factorization_unit(
    factorization: Option<&esc_factorization>,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(factorization)?.unit().clone()))
}

/// The number of factors, without the constant.
#[unsafe(no_mangle)]
pub extern "C" fn esc_factorization_length(
    factorization: Option<&esc_factorization>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(factorization)?.factors().len()))
}

/// The factor at `index`: monic over GF(p), and with coprime integer coefficients over Q.
/// Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_factorization_factor(
    factorization: Option<&esc_factorization>,
    index: usize,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(factorization)?.factors(), index)?.0.clone()))
}

/// The multiplicity of the factor at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn esc_factorization_multiplicity(
    factorization: Option<&esc_factorization>,
    index: usize,
    result: Out<u32>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(item(arg!(factorization)?.factors(), index)?.1))
}
