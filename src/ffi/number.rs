//! The handle of a rational number.

use num_traits::ToPrimitive;

use super::prelude::*;
use crate::number::ratio;
use crate::{BigRational, Error, Field, Order, Polynomial, Result, Ring};

/// A rational number of any size.
pub struct esc_number(BigRational);
handle!(esc_number, BigRational);

/// The ring without variables, in which numbers are read.
pub(super) fn constants() -> Result<Ring> {
    Ring::new::<&str>(Field::RATIONALS, &[], Order::lex(0))
}

/// The number `numerator` / `denominator`. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_new(
    numerator: i64,
    denominator: i64,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || match denominator {
        0 => Err(Error::invalid("the denominator is 0")),
        _ => Ok(ratio(numerator.into(), denominator.into())),
    })
}

/// Reads a number such as "-5/6", "0.25" or "2^100". Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_parse(
    text: Text,
    context: Option<&esc_context>,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(
        context,
        result,
        error,
        |ctx| Ok(Polynomial::parse(&constants()?, arg!(text)?, ctx)?.coefficient_of(&[])),
    )
}

/// Frees a number.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_free(number: Option<Box<esc_number>>) {
    drop(number);
}

/// The number as text, such as "-5/6". Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_to_string(
    number: Option<&esc_number>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(number)?.to_string()))
}

/// The nearest double, or an infinity.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_to_double(
    number: Option<&esc_number>,
    result: Out<f64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(number)?.to_f64().unwrap_or(f64::NAN)))
}

/// The numerator and the positive denominator in lowest terms, or ESC_LIMIT_EXCEEDED if one does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_to_int64(
    number: Option<&esc_number>,
    numerator: Out<i64>,
    denominator: Out<i64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((numerator, denominator), error, || {
        let number = arg!(number)?;
        number
            .numer()
            .to_i64()
            .zip(number.denom().to_i64())
            .ok_or_else(|| Error::limit("the number does not fit in 64 bits"))
    })
}
