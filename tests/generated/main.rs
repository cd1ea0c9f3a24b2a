//! Checks that the files made from `src/ffi` are up to date. `REGENERATE=1 cargo test --test generated` rewrites them.

mod cpp;
mod declarations;
mod fortran;
mod header;
mod julia;
mod signature;
mod table;

use std::{collections::BTreeSet, env, fs};

use declarations::{Declarations, Function, Kind};
use once_cell::sync::Lazy;

static HEADER: Lazy<String> = Lazy::new(header::generate);
static DECLARATIONS: Lazy<Declarations> = Lazy::new(|| Declarations::read(&HEADER));

fn assert_current(file: &str, expected: &str) {
    if fs::read_to_string(file).ok().as_deref() != Some(expected) {
        assert!(env::var_os("REGENERATE").is_some(), "{file} is stale: run `REGENERATE=1 cargo test --test generated`");
        fs::write(file, expected).unwrap();
    }
}

#[test]
fn header_is_current() {
    assert_current("include/escalier.h", &HEADER);
}

/// The conventions of `src/ffi/mod.rs` that a function breaks.
fn faults_of(function: &Function) -> Vec<String> {
    let Function { name, comment, parameters, .. } = function;
    let cannot_fail = name.ends_with("_free")
        || name.starts_with("esc_error_")
        || ["esc_version", "esc_status_name", "esc_context_cancel"].contains(&name.as_str());
    let is_output = |kind: &Kind| matches!(kind, Kind::ScalarOut(_) | Kind::HandleOut(_));
    let mut faults: Vec<String> = [
        (name.starts_with("esc_"), "lacks the prefix"),
        (!comment.is_empty(), "lacks a comment"),
        (cannot_fail || function.is_fallible(), "cannot report an error"),
        (parameters.is_sorted_by_key(|parameter| is_output(&parameter.kind)), "has an input after an output"),
    ]
    .into_iter()
    .filter(|(holds, _)| !holds)
    .map(|(_, fault)| fault.into())
    .collect();
    for parameter in parameters.iter().filter(|parameter| parameter.name != "error") {
        if let Kind::HandleOut(handle) = &parameter.kind {
            let free = if handle == "char" { "esc_string_free".into() } else { format!("{handle}_free") };
            faults.extend((!comment.contains(&free)).then(|| format!("does not name {free} in its comment")));
        }
    }
    faults.into_iter().map(|fault| format!("{name} {fault}")).collect()
}

#[test]
fn header_keeps_the_conventions() {
    let Declarations { handles, functions, .. } = &*DECLARATIONS;
    for handle in handles {
        assert!(handle.starts_with("esc_"), "{handle} is not a handle");
        assert!(functions.iter().any(|function| function.name == format!("{handle}_free")), "{handle} has no _free");
    }
    let faults: Vec<_> = functions.iter().flat_map(faults_of).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Regenerating adds to the list, but removes nothing.
#[test]
fn nothing_leaves_the_abi() {
    const LIST: &str = "include/escalier.symbols";
    let statuses = DECLARATIONS.statuses.iter().map(|(name, number)| format!("{name} = {number}\n"));
    let functions = DECLARATIONS.functions.iter().map(|function| {
        let types: Vec<_> = function.parameters.iter().map(|parameter| parameter.c_type.trim()).collect();
        format!("{}({})\n", function.name, types.join(", "))
    });
    let present: BTreeSet<String> = statuses.chain(functions).collect();
    let listed = fs::read_to_string(LIST).unwrap_or_default();
    let is_entry = |line: &&str| line.to_lowercase().starts_with("esc_");
    let lost: String = listed.split_inclusive('\n').filter(is_entry).filter(|line| !present.contains(*line)).collect();
    assert!(lost.is_empty(), "these are gone or changed; if that break is meant, delete them from {LIST}:\n{lost}");
    assert_current(LIST, &present.into_iter().collect::<String>());
}

#[test]
fn cpp_classes_are_current() {
    assert_current("include/escalier/classes.hpp", &cpp::generate(&DECLARATIONS));
}

#[test]
fn fortran_module_is_current() {
    assert_current("bindings/fortran/escalier_c.f90", &fortran::generate(&DECLARATIONS));
}

#[test]
fn julia_layers_are_current() {
    assert_current("bindings/julia/src/LibEscalier.jl", &julia::raw_layer(&DECLARATIONS));
    assert_current("bindings/julia/src/checked.jl", &julia::checked_layer(&DECLARATIONS));
}

#[test]
fn table_of_functions_is_current() {
    assert_current("c-tests/functions.h", &table::generate(&DECLARATIONS));
}
