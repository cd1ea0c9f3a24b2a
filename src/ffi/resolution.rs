//! The handles of a free resolution and of its Betti numbers.

use super::module::esc_module;
use super::prelude::*;
use crate::{BettiNumbers, BigInt, Error, Resolution};

/// An exact sequence 0 -> Fk -> ... -> F1 -> F0 of free modules.
pub struct esc_resolution(Resolution);
handle!(esc_resolution, Resolution);

/// The ranks of the modules F0, F1, ... in a free resolution, with their degrees if it is graded.
pub struct esc_betti_numbers(BettiNumbers);
handle!(esc_betti_numbers, BettiNumbers);

/// A free resolution of the quotient of the free module by `submodule`. It is minimal for homogeneous input in a
/// commutative ring, and under a local order. Free it with esc_resolution_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_module_resolution(
    submodule: Option<&esc_module>,
    context: Option<&esc_context>,
    result: Out<Box<esc_resolution>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(submodule)?.resolution(ctx))
}

/// The Betti numbers of esc_module_resolution. For homogeneous input they are found much faster than the maps. Free it
/// with esc_betti_numbers_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_module_betti_numbers(
    submodule: Option<&esc_module>,
    context: Option<&esc_context>,
    result: Out<Box<esc_betti_numbers>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(submodule)?.betti_numbers(ctx))
}

/// As esc_module_resolution, for the quotient of the ring by an ideal. Free it with esc_resolution_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_resolution(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_resolution>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(ideal)?.resolution(ctx))
}

/// As esc_module_betti_numbers, for the quotient of the ring by an ideal. Free it with esc_betti_numbers_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_betti_numbers(
    ideal: Option<&esc_ideal>,
    context: Option<&esc_context>,
    result: Out<Box<esc_betti_numbers>>,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    compute(context, result, certified, error, |ctx| arg!(ideal)?.betti_numbers(ctx))
}

/// Frees a resolution.
#[unsafe(no_mangle)]
pub extern "C" fn esc_resolution_free(resolution: Option<Box<esc_resolution>>) {
    drop(resolution);
}

/// The number of maps.
#[unsafe(no_mangle)]
pub extern "C" fn esc_resolution_length(
    resolution: Option<&esc_resolution>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(resolution)?.maps.len()))
}

/// The images in F(`index`) of the basis vectors of F(`index` + 1). Free it with esc_module_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_resolution_map(
    resolution: Option<&esc_resolution>,
    index: usize,
    result: Out<Box<esc_module>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(&arg!(resolution)?.maps, index).cloned())
}

/// The ranks and degrees of the modules. Free it with esc_betti_numbers_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_resolution_betti_numbers(
    resolution: Option<&esc_resolution>,
    result: Out<Box<esc_betti_numbers>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(resolution)?.betti.clone()))
}

/// Frees Betti numbers.
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_free(betti: Option<Box<esc_betti_numbers>>) {
    drop(betti);
}

/// The number of modules, from F0 to the last that is not zero.
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_length(
    betti: Option<&esc_betti_numbers>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(betti)?.ranks().len()))
}

/// The rank of F(`index`).
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_rank(
    betti: Option<&esc_betti_numbers>,
    index: usize,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(arg!(betti)?.ranks(), index).copied())
}

/// The degrees of the basis vectors of F(`index`), ascending; NULL unless the resolution is graded. Free it with
/// esc_number_list_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_degrees(
    betti: Option<&esc_betti_numbers>,
    index: usize,
    result: Out<Option<Box<esc_number_list>>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let betti = arg!(betti)?;
        item(betti.ranks(), index)?;
        Ok(betti.degrees().map(|all| all[index].iter().map(|&degree| BigInt::from(degree).into()).collect()))
    })
}

/// Whether the resolution is known to be minimal, so that the ranks are invariants of the module.
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_is_minimal(
    betti: Option<&esc_betti_numbers>,
    result: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(betti)?.is_minimal()))
}

/// The Castelnuovo-Mumford regularity of the resolved module, which is graded and not zero.
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_regularity(
    betti: Option<&esc_betti_numbers>,
    result: Out<i64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        arg!(betti)?
            .regularity()
            .ok_or_else(|| Error::invalid("only a graded module that is not zero has a regularity"))
    })
}

/// The usual table, in which column i and row j count the basis vectors of Fi of degree i + j. Free it with
/// esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_betti_numbers_to_string(
    betti: Option<&esc_betti_numbers>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(betti)?.to_string()))
}
