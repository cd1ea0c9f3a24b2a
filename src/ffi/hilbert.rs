//! The size of a quotient ring, and the handle of its Hilbert series.

use super::prelude::*;
use crate::{HilbertSeries, Polynomial, Ring};

/// The Hilbert series N(t) / (1-t)^n of a quotient of a ring in n variables, each of degree 1.
pub struct esc_hilbert_series(HilbertSeries);
handle!(esc_hilbert_series, HilbertSeries);

fn signed(dimension: Option<usize>) -> i64 {
    dimension.map_or(-1, |dimension| dimension as i64)
}

fn product_of(ring: &Ring, variables: &[usize]) -> Polynomial {
    let mut exponents = vec![0; ring.variable_count()];
    variables.iter().for_each(|&variable| exponents[variable] = 1);
    Polynomial::monomial(ring, &exponents)
}

/// The Krull dimension of the quotient by the ideal; -1 for the whole ring. Under a local order it is the dimension at
/// the origin, and in a Weyl algebra the Gelfand-Kirillov dimension.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_dimension(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<i64>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| Ok(arg!(ideal)?.dimension(ctx)?.map(signed)))
}

/// The degree, or multiplicity, of the quotient by the ideal. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_degree(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_number>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| Ok(arg!(ideal)?.degree(ctx)?.map(Into::into)))
}

/// The dimension of the quotient as a vector space, or NULL if it is infinite. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_vector_space_dimension(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_number>>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        Ok(arg!(ideal)?.vector_space_dimension(ctx)?.map(|count| count.map(Into::into)))
    })
}

/// The monomials that no leading monomial of the ideal divides, ascending; ESC_NOT_ZERO_DIMENSIONAL if they are
/// infinitely many. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_monomial_basis(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial_list>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(ideal)?.monomial_basis(ctx))
}

/// The product of as many variables as the dimension, of which the ideal holds no non-zero polynomial; NULL for the
/// whole ring. Free it with esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_largest_independent_set(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Option<Box<esc_polynomial>>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        let ideal = arg!(ideal)?;
        Ok(ideal.largest_independent_set(ctx)?.map(|set| set.map(|set| product_of(ideal.ring(), &set))))
    })
}

/// The maximal sets of variables in which no leading monomial of the ideal is written, largest first, each as the
/// product of its variables. Free it with esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_independent_sets(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_polynomial_list>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| {
        let ideal = arg!(ideal)?;
        Ok(ideal.independent_sets(ctx)?.map(|sets| sets.iter().map(|set| product_of(ideal.ring(), set)).collect()))
    })
}

/// The Hilbert series of the quotient. For an ideal that is not homogeneous it is that of the forms of highest degree
/// under a global order, and that of the tangent cone under a local one. Free it with esc_hilbert_series_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_hilbert_series(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_hilbert_series>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(ideal)?.hilbert_series(ctx))
}

/// Frees a Hilbert series.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_free(series: Option<Box<esc_hilbert_series>>) {
    drop(series);
}

/// The number of non-zero terms of the numerator N.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_length(
    series: Option<&esc_hilbert_series>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(series)?.numerator().len()))
}

/// The term of the numerator at `index`, in ascending order of degree. Free the coefficient with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_term(
    series: Option<&esc_hilbert_series>,
    index: usize,
    degree: Out<u64>,
    coefficient: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((degree, coefficient), error, || {
        item(arg!(series)?.numerator(), index).map(|(degree, value)| (*degree, value.clone().into()))
    })
}

/// The Krull dimension, which is the order of the pole at 1; -1 if the quotient is zero.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_dimension(
    series: Option<&esc_hilbert_series>,
    result: Out<i64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(signed(arg!(series)?.dimension())))
}

/// The degree, or multiplicity. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_degree(
    series: Option<&esc_hilbert_series>,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(series)?.degree().into()))
}

/// The Hilbert function: the coefficient of t^`degree` in the series. Free it with esc_number_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_function(
    series: Option<&esc_hilbert_series>,
    degree: u64,
    result: Out<Box<esc_number>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(series)?.function(degree).into()))
}

/// The coefficients of the Hilbert polynomial, from the constant one up. Free it with esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_hilbert_series_polynomial(
    series: Option<&esc_hilbert_series>,
    result: Out<Box<esc_number_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(series)?.polynomial_under(&crate::Context::new()))
}
