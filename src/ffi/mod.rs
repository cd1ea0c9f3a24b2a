//! The C ABI: one file a handle, and no mathematics.
//!
//! The header is generated from these files, and the Fortran and Julia layers from the header. So every function has
//! one shape, which `tests/generated` checks:
//!
//! ```text
//! esc_HANDLE_VERB(inputs.., [context], results.., [certified], error) -> esc_status
//! ```
//!
//! | what | parameter | in the body |
//! | --- | --- | --- |
//! | a handle | `ideal: Option<&esc_ideal>` | `arg!(ideal)?` is the Rust value |
//! | text | `order: Text` | `arg!(order)?` is a `&str` |
//! | a choice, by name | `algorithm_or_null: Text` | `choice(optional!(algorithm_or_null)?)?` |
//! | an input that may be NULL | its name ends in `_or_null` | `optional!(point_or_null)?` is an `Option` |
//! | an array | `a: *const T, a_length: usize` | [`argument::array`], or [`argument::Buffer`] to fill it |
//! | a result | `Out<usize>`, `Out<bool>`, `Out<Box<esc_ideal>>`, `Out<*mut c_char>` | the Rust value or a `String` |
//! | a result that may be missing | `Out<Option<Box<esc_ideal>>>`, or a further `Out<bool>` | an `Option` |
//! | several results | a tuple of the `Out`s | a tuple |
//!
//! The body is one call of [`guard::compute`] (an `Answer`), [`guard::give_under`] (exact work under a context),
//! [`guard::give`] (an accessor) or [`guard::guard`] (no result).
//! Rationals cross as `esc_number`; sequences as `esc_number_list`, `esc_polynomial_list` and `esc_ideal_list`.
//! A new handle is a newtype, a `handle!` line and an `esc_HANDLE_free`.
//! A handle that holds a sequence has `_length`, and accessors that take an `index` (see [`argument::item`]).
//! Doc comments become the header, so they speak C, and name the function that frees each result. `ideal.rs` is a
//! model to copy. cbindgen expands no macros, so each function is written out.
//!
//! After a change, run `REGENERATE=1 cargo test --test generated`. `c-tests/misuse.c` then tries each new function with
//! NULL, bad indices and mixed rings by itself; a function that can run long also gets an entry in `c-tests/jobs.h`.

#![allow(non_camel_case_types)]

mod argument;
mod bfunction;
mod characteristic;
mod cohomology;
mod context;
mod curve;
mod decomposition;
mod division;
mod error;
mod factorization;
mod flat;
mod guard;
mod hilbert;
mod ideal;
mod list;
mod local;
mod modular;
mod module;
mod number;
mod operations;
mod parametric;
mod parametrization;
mod polynomial;
mod powers;
mod resolution;
mod ring;
mod singularities;
mod slopes;
mod solution_list;
mod solutions;
mod text;

/// What the file of a handle needs.
mod prelude {
    pub(super) use std::ffi::c_char;

    pub(super) use super::{
        argument::{Out, Text, arg, choice, handle, item, optional},
        context::esc_context,
        error::{esc_error, esc_status},
        guard::{compute, give, give_under, guard},
        ideal::esc_ideal,
        list::{esc_ideal_list, esc_number_list, esc_polynomial_list},
        number::esc_number,
        polynomial::esc_polynomial,
        ring::esc_ring,
    };
}
