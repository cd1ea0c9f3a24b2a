//! The handles of lists: of numbers, of polynomials and of ideals.

use super::number::constants;
use super::prelude::*;
use crate::{BigRational, Ideal, Polynomial};

/// A sequence of rational numbers, such as the coordinates of a point.
pub struct esc_number_list(Vec<BigRational>);
handle!(esc_number_list, Vec<BigRational>);

/// A sequence of polynomials of one ring.
pub struct esc_polynomial_list(Vec<Polynomial>);
handle!(esc_polynomial_list, Vec<Polynomial>);

/// A sequence of ideals of one ring.
pub struct esc_ideal_list(Vec<Ideal>);
handle!(esc_ideal_list, Vec<Ideal>);

/// An empty list of numbers. Free it with esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_new(result: Out<Box<esc_number_list>>, error: Out<Box<esc_error>>) -> esc_status {
    give(result, error, || Ok(Vec::new()))
}

/// Reads numbers such as "1, -1/2". Free it with esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_parse(
    text: Text,
    context: Option<&esc_context>,
    result: Out<Box<esc_number_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| {
        Ok(Polynomial::parse_list(&constants()?, arg!(text)?, ctx)?.iter().map(|f| f.coefficient_of(&[])).collect())
    })
}

/// Appends a copy of `number`. No other thread may be using the list.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_push(
    list: Option<&mut esc_number_list>,
    number: Option<&esc_number>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    guard(error, || {
        let (esc_number_list(list), number) = (arg!(list)?, arg!(number)?);
        list.push(number.clone());
        Ok(())
    })
}

/// Frees a list of numbers.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_free(list: Option<Box<esc_number_list>>) {
    drop(list);
}

/// How many numbers the list holds.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_length(
    list: Option<&esc_number_list>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(list)?.len()))
}

/// The number at `index`. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_get(
    list: Option<&esc_number_list>,
    index: usize,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(arg!(list)?, index).cloned())
}

/// An empty list of polynomials. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_list_new(
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(Vec::new()))
}

/// Reads polynomials that are separated by commas, semicolons or line ends. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_list_parse(
    ring: Option<&esc_ring>,
    text: Text,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| Polynomial::parse_list(arg!(ring)?, arg!(text)?, ctx))
}

/// Appends a copy of `polynomial`. No other thread may be using the list.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_list_push(
    list: Option<&mut esc_polynomial_list>,
    polynomial: Option<&esc_polynomial>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    guard(error, || {
        let (esc_polynomial_list(list), polynomial) = (arg!(list)?, arg!(polynomial)?);
        if let Some(first) = list.first() {
            first.ring().require_same(polynomial.ring())?;
        }
        list.push(polynomial.clone());
        Ok(())
    })
}

/// Frees a list of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_list_free(list: Option<Box<esc_polynomial_list>>) {
    drop(list);
}

/// How many polynomials the list holds.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_list_length(
    list: Option<&esc_polynomial_list>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(list)?.len()))
}

/// The polynomial at `index`. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_list_get(
    list: Option<&esc_polynomial_list>,
    index: usize,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(arg!(list)?, index).cloned())
}

/// An empty list of ideals. Free it with esc_ideal_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_list_new(result: Out<Box<esc_ideal_list>>, error: Out<Box<esc_error>>) -> esc_status {
    give(result, error, || Ok(Vec::new()))
}

/// Appends a copy of `ideal`. No other thread may be using the list.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_list_push(
    list: Option<&mut esc_ideal_list>,
    ideal: Option<&esc_ideal>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    guard(error, || {
        let (esc_ideal_list(list), ideal) = (arg!(list)?, arg!(ideal)?);
        if let Some(first) = list.first() {
            first.ring().require_same(ideal.ring())?;
        }
        list.push(ideal.clone());
        Ok(())
    })
}

/// Frees a list of ideals.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_list_free(list: Option<Box<esc_ideal_list>>) {
    drop(list);
}

/// How many ideals the list holds.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_list_length(
    list: Option<&esc_ideal_list>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(list)?.len()))
}

/// The ideal at `index`. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_list_get(
    list: Option<&esc_ideal_list>,
    index: usize,
    result: Out<Box<esc_ideal>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(arg!(list)?, index).cloned())
}
