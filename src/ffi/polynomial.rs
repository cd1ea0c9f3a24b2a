//! The polynomial handle.

use super::argument::bad_index;
use super::prelude::*;
use crate::{Format, Polynomial};

/// An element of a ring. Its terms are in descending order.
pub struct esc_polynomial(Polynomial);
handle!(esc_polynomial, Polynomial);

/// Reads a polynomial such as "3/4*x^2*y - (z+1)^2". Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_parse(
    ring: Option<&esc_ring>,
    text: Text,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| Polynomial::parse(arg!(ring)?, arg!(text)?, ctx))
}

/// A constant polynomial. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_constant(
    ring: Option<&esc_ring>,
    number: Option<&esc_number>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Polynomial::constant(arg!(ring)?, arg!(number)?))
}

/// The variable at `index`. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_variable(
    ring: Option<&esc_ring>,
    index: usize,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Polynomial::variable(arg!(ring)?, index))
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_free(polynomial: Option<Box<esc_polynomial>>) {
    drop(polynomial);
}

/// The ring of a polynomial. Free it with esc_ring_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_ring(
    polynomial: Option<&esc_polynomial>,
    result: Out<Box<esc_ring>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polynomial)?.ring().clone()))
}

/// The expanded polynomial as text that esc_polynomial_parse reads. Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_to_string(
    polynomial: Option<&esc_polynomial>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(None, result, error, |ctx| {
        Format::Plain.join(std::slice::from_ref(arg!(polynomial)?), "", &ctx.sized_for(0))
    })
}

/// The number of terms, which is 0 for the polynomial 0.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_term_count(
    polynomial: Option<&esc_polynomial>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polynomial)?.term_count()))
}

/// About how many bytes the polynomial holds, for a host whose garbage collector weighs foreign objects. Polynomials
/// may share some of them.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_bytes(
    polynomial: Option<&esc_polynomial>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polynomial)?.bytes()))
}

/// The total degree, or -1 for the polynomial 0.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_degree(
    polynomial: Option<&esc_polynomial>,
    result: Out<i64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polynomial)?.degree().map_or(-1, |degree| degree as i64)))
}

/// The coefficient of the term at `index`; over GF(p), an integer from 1 to p - 1. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_coefficient(
    polynomial: Option<&esc_polynomial>,
    index: usize,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let f = arg!(polynomial)?;
        f.term(index).map(|term| term.1).ok_or_else(|| bad_index(index, f.term_count()))
    })
}

/// The exponent of a variable in the term at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_exponent(
    polynomial: Option<&esc_polynomial>,
    index: usize,
    variable_index: usize,
    result: Out<u32>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let f = arg!(polynomial)?;
        if index >= f.term_count() {
            return Err(bad_index(index, f.term_count()));
        }
        item(f.exponents(index), variable_index).copied()
    })
}

/// Whether two polynomials of one ring are equal.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_equals(
    left: Option<&esc_polynomial>,
    right: Option<&esc_polynomial>,
    result: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let (left, right) = (arg!(left)?, arg!(right)?);
        left.ring().require_same(right.ring())?;
        Ok(left == right)
    })
}

/// The sum. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_add(
    left: Option<&esc_polynomial>,
    right: Option<&esc_polynomial>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(left)?.checked_add(arg!(right)?))
}

/// The difference. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_subtract(
    left: Option<&esc_polynomial>,
    right: Option<&esc_polynomial>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(left)?.checked_sub(arg!(right)?))
}

/// The negative. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_negate(
    polynomial: Option<&esc_polynomial>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(polynomial).map(std::ops::Neg::neg))
}

/// The product with a number. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_scale(
    polynomial: Option<&esc_polynomial>,
    number: Option<&esc_number>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(polynomial)?.scale(arg!(number)?))
}

/// The multiple with leading coefficient 1; 0 stays 0. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_monic(
    polynomial: Option<&esc_polynomial>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(polynomial)?.monic()))
}

/// The product; in a Weyl algebra, the composition. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_multiply(
    left: Option<&esc_polynomial>,
    right: Option<&esc_polynomial>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(left)?.mul(arg!(right)?, ctx))
}

/// The power. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_power(
    polynomial: Option<&esc_polynomial>,
    exponent: u32,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.pow(exponent, ctx))
}

/// The partial derivative by the variable at `index`. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_derivative(
    polynomial: Option<&esc_polynomial>,
    index: usize,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(polynomial)?.derivative(index))
}

/// The polynomial with each variable replaced by its value. The values lie in any one ring over the same field. Free it
/// with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_substitute(
    polynomial: Option<&esc_polynomial>,
    values: Option<&esc_polynomial_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.substitute(arg!(values)?, ctx))
}

/// The same polynomial in another ring, with variables matched by name. It may go from Q to GF(p). Free it with
/// esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_to_ring(
    polynomial: Option<&esc_polynomial>,
    target: Option<&esc_ring>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(polynomial)?.to_ring(arg!(target)?))
}
