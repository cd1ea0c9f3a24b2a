//! The handle of a list of single solutions.

use super::prelude::*;
use crate::Solution;

/// A sequence of solutions, each a closed box that holds it and no other, with its multiplicity.
pub struct esc_solution_list(Vec<Solution>);
handle!(esc_solution_list, Vec<Solution>);

/// Frees a list of solutions.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solution_list_free(list: Option<Box<esc_solution_list>>) {
    drop(list);
}

/// How many solutions the list holds.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solution_list_length(
    list: Option<&esc_solution_list>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(list)?.len()))
}

/// A lower and an upper bound for each variable at the solution at `index`. They are equal if it is known exactly; an
/// element of GF(p) is an integer from 0 to p - 1. Free both with esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solution_list_bounds(
    list: Option<&esc_solution_list>,
    index: usize,
    lower: Out<Box<esc_number_list>>,
    upper: Out<Box<esc_number_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((lower, upper), error, || {
        item(arg!(list)?, index).map(|point| (point.lower().to_vec(), point.upper().to_vec()))
    })
}

/// The multiplicity of the solution at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn esc_solution_list_multiplicity(
    list: Option<&esc_solution_list>,
    index: usize,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(arg!(list)?, index).map(Solution::multiplicity))
}
