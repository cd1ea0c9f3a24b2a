//! The handle of a division with remainder, under any order.

use super::prelude::*;
use crate::Division;

/// The outcome of dividing f by g1, ..., gk: unit f = q1 g1 + ... + qk gk + remainder. It is always exact.
pub struct esc_division(Division);
handle!(esc_division, Division);

/// Mora's division, for polynomials and for differential operators. The remainder is 0, or no divisor's leading
/// monomial divides its own. Under a global order this is ordinary division, with unit 1. Free it with
/// esc_division_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_divide(
    polynomial: Option<&esc_polynomial>,
    divisors: Option<&esc_polynomial_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_division>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.divide(arg!(divisors)?, ctx))
}

/// The remainder of esc_polynomial_divide, without the cost of the unit and the quotients. Free it with
/// esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_mora_remainder(
    polynomial: Option<&esc_polynomial>,
    divisors: Option<&esc_polynomial_list>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.mora_remainder(arg!(divisors)?, ctx))
}

/// The division of power series, with unit 1. Below total degree `precision` the remainder is that of Weierstrass and
/// Hironaka, in which every term is reduced. Free it with esc_division_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_divide_series(
    polynomial: Option<&esc_polynomial>,
    divisors: Option<&esc_polynomial_list>,
    precision: u32,
    context: Option<&esc_context>,
    result: Out<Box<esc_division>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(polynomial)?.divide_series(arg!(divisors)?, precision, ctx))
}

/// Frees a division.
#[unsafe(no_mangle)]
pub extern "C" fn esc_division_free(division: Option<Box<esc_division>>) {
    drop(division);
}

/// The unit, whose leading term is 1. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_division_unit(
    division: Option<&esc_division>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(division)?.unit.clone()))
}

/// The quotients, one left factor for each divisor. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_division_quotients(
    division: Option<&esc_division>,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(division)?.quotients.clone()))
}

/// The remainder. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_division_remainder(
    division: Option<&esc_division>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(division)?.remainder.clone()))
}
