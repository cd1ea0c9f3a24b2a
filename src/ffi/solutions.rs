//! The handle of the solutions of a zero-dimensional system.

use super::prelude::*;
use super::solution_list::esc_solution_list;
use crate::{Result, Rur, Solutions};

/// The solutions of a system over the algebraic closure of its field. They are given by a rational univariate
/// representation: a squarefree polynomial m in t, and for each variable a numerator g, such that the variable has the
/// value g / m' at each root of m.
pub struct esc_solutions(Solutions);
handle!(esc_solutions, Solutions);

fn representation(solutions: Option<&esc_solutions>) -> Result<&Rur> {
    arg!(solutions)?.required_rur()
}

/// Solves a system with finitely many solutions, which may be multiple, or none. One with infinitely many fails with
/// ESC_NOT_ZERO_DIMENSIONAL. Free the result with esc_solutions_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_solve(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_solutions>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(ideal)?.solve(ctx))
}

/// Frees the solutions.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_free(solutions: Option<Box<esc_solutions>>) {
    drop(solutions);
}

/// How many solutions there are, with multiplicity and without.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_count(
    solutions: Option<&esc_solutions>,
    degree: Out<usize>,
    distinct: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((degree, distinct), error, || arg!(solutions).map(|all| (all.degree(), all.distinct_count())))
}

/// Whether there is a representation. Over Q there always is. Over a small field no separating element may be found,
/// and the functions that need one then fail with ESC_UNSUPPORTED.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_has_rur(
    solutions: Option<&esc_solutions>,
    result: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(solutions)?.rur().is_some()))
}

/// The polynomial in the variables of the system whose value at each solution is its root of m. Free it with
/// esc_polynomial_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_separating_element(
    solutions: Option<&esc_solutions>,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(representation(solutions)?.separating_element().clone()))
}

/// The polynomial m, and the numerator of each variable, in a ring whose only variable is t. Free them with
/// esc_polynomial_free and esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_rur(
    solutions: Option<&esc_solutions>,
    polynomial: Out<Box<esc_polynomial>>,
    numerators: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((polynomial, numerators), error, || {
        representation(solutions).map(|rur| (rur.polynomial().clone(), rur.numerators().to_vec()))
    })
}

/// The multiplicities that occur, ascending, and for each the factor of m whose roots have it. Free them with
/// esc_number_list_free and esc_polynomial_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_multiplicities(
    solutions: Option<&esc_solutions>,
    multiplicities: Out<Box<esc_number_list>>,
    factors: Out<Box<esc_polynomial_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((multiplicities, factors), error, || {
        let pairs = representation(solutions)?.factors_by_multiplicity().iter();
        Ok(pairs.map(|(factor, k)| (crate::BigRational::from_integer((*k).into()), factor.clone())).unzip())
    })
}

/// The radical as a lex basis m(t), x - h(t), ..., in the variables of the system and a last one for the separating
/// element. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_shape_basis(
    solutions: Option<&esc_solutions>,
    context: Option<&esc_context>,
    result: Out<Box<esc_ideal>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(solutions)?.shape_basis(ctx))
}

/// The real solutions of a system over Q, as disjoint boxes whose sides are at most 2^-precision long. Free them with
/// esc_solution_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_real(
    solutions: Option<&esc_solutions>,
    precision: u64,
    context: Option<&esc_context>,
    result: Out<Box<esc_solution_list>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(solutions)?.real_solutions(precision, ctx))
}

/// The solutions with all coordinates in the field, be it GF(p) or Q, exactly and in lexicographic order. Free them
/// with esc_solution_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solutions_in_field(
    solutions: Option<&esc_solutions>,
    context: Option<&esc_context>,
    result: Out<Box<esc_solution_list>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(solutions)?.field_solutions(ctx))
}
