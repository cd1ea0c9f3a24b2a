//! Every capability of the C ABI reaches Singular and Risa/Asir, or there is a reason here why it does not.
//!
//! A function reaches them through an operation of `bindings/common`, which each host asks for by its name.

use std::collections::BTreeSet;
use std::fs::{read_dir, read_to_string};
use std::path::Path;

/// The functions that no operation calls, without `esc_`. Those that free a handle need no reason.
const LEFT_OUT: &[(&str, &str)] = &[
    (
        "a host has its own arithmetic of polynomials and ideals",
        "polynomial_add polynomial_subtract polynomial_negate polynomial_multiply polynomial_power polynomial_scale \
         polynomial_monic polynomial_divide_exact polynomial_derivative polynomial_substitute polynomial_equals \
         polynomial_centred_at polynomial_uncentred_from ideal_centred_at ideal_sum ideal_product stratum_contains",
    ),
    (
        "a host reads and prints its own objects",
        "number_parse number_to_string polynomial_parse polynomial_format polynomial_to_string polynomial_list_parse \
         ideal_parse ideal_format ideal_to_string ring_format ring_format_variables text_decode text_variables \
         bfunction_to_string betti_numbers_to_string cohomology_cech_form parametric_cohomology_cech_forms",
    ),
    (
        "objects cross whole, as arrays, and the host builds and inspects them",
        "number_new number_to_double number_to_int64 number_list_import polynomial_import polynomial_constant \
         polynomial_variable polynomial_coefficient polynomial_exponent polynomial_degree polynomial_term_count \
         polynomial_bytes polynomial_list_new polynomial_list_push ideal_new ideal_export ideal_export_lengths \
         ideal_list_new ideal_list_push module_new module_get module_length bfunction_degree bfunction_polynomial \
         cohomology_length curve_degree solutions_has_rur",
    ),
    (
        "the ring is the host's",
        "ring_equals ring_is_commutative ring_with_characteristic ring_with_order ideal_ring module_ring \
         powers_operator_ring",
    ),
    (
        "an operation calls a more general function",
        "ideal_contains ideal_cofactors ideal_syzygies ideal_betti_numbers ideal_resolution module_cofactors \
         module_contains module_normal_form cohomology_contains polynomial_mora_remainder",
    ),
    (
        "each binding has its own context, errors and reports",
        "context_new context_cancel context_resume context_set_progress error_status version",
    ),
    (
        "these spread one basis over processes, where a host gets threads",
        "lifting_new lifting_add lifting_basis lifting_progress modular_images_new modular_images_compute",
    ),
];

struct Host {
    folder: &'static str,
    /// The endings of the files that ask for operations.
    sources: &'static [&'static str],
    /// Those among them that list the host's own names, some of which are names of operations too.
    tables: &'static [&'static str],
    /// The operations that it does not ask for, each with the reason.
    left_out: &'static [(&'static str, &'static str)],
}

const ECHO: (&str, &str) = ("echo", "it only tests the conversions");

const HOSTS: [Host; 2] = [
    Host {
        folder: "bindings/singular",
        sources: &[".cpp", ".lib"],
        tables: &["module.cpp", "reroute.cpp"],
        left_out: &[ECHO, ("solve", "its value is a part of that of representation")],
    },
    Host { folder: "bindings/asir", sources: &[".rr"], tables: &[], left_out: &[ECHO] },
];

fn text_of(folder: &str, endings: &[&str]) -> String {
    let files = read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap().map(|file| file.unwrap().path());
    let chosen = files.filter(|path| endings.iter().any(|ending| path.to_string_lossy().ends_with(ending)));
    chosen.map(|path| read_to_string(path).unwrap()).collect()
}

/// The words that begin with `esc_` and that one of these characters follows, without the prefix.
fn functions_in<'a>(text: &'a str, followers: &[char]) -> BTreeSet<&'a str> {
    let rests = text.split("esc_").skip(1);
    let parts =
        rests.filter_map(|rest| rest.find(|c: char| !c.is_alphanumeric() && c != '_').map(|n| rest.split_at(n)));
    parts.filter(|(_, after)| after.starts_with(followers)).map(|(name, _)| name).collect()
}

#[test]
fn each_function_serves_an_operation_or_has_a_reason() {
    let (header, common) = (text_of("include", &["escalier.h"]), text_of("bindings/common", &[".c"]));
    let (declared, called) = (functions_in(&header, &['(']), functions_in(&common, &['(', ',']));
    assert!(declared.contains("ideal_groebner_basis") && called.contains("ideal_groebner_basis"));
    let unused: BTreeSet<&str> = declared.difference(&called).copied().filter(|f| !f.ends_with("_free")).collect();
    let excused: BTreeSet<&str> = LEFT_OUT.iter().flat_map(|(_, names)| names.split_whitespace()).collect();
    let (missing, outdated) = (&unused - &excused, &excused - &unused);
    assert!(missing.is_empty(), "add an operation to bindings/common, or a reason, for {missing:?}");
    assert!(outdated.is_empty(), "these need no reason any more: {outdated:?}");
}

#[test]
fn each_host_asks_for_each_operation_or_has_a_reason() {
    let common = text_of("bindings/common", &[".c"]);
    let tables = common.split("_OPERATIONS[] = {").skip(1).map(|rest| rest.split("};").next().unwrap());
    let operations: BTreeSet<&str> = tables.flat_map(|table| table.split('"').skip(1).step_by(2)).collect();
    assert!(operations.contains("groebner") && operations.contains("adjoints"));
    for Host { folder, sources, tables, left_out } in HOSTS {
        let text =
            tables.iter().fold(text_of(folder, sources), |text, table| text.replace(&text_of(folder, &[table]), ""));
        let text = text.replace("escServe(\"", "");
        let unused: BTreeSet<&str> =
            operations.iter().copied().filter(|o| !text.contains(&format!("\"{o}\""))).collect();
        let excused: BTreeSet<&str> = left_out.iter().map(|(operation, _)| *operation).collect();
        assert_eq!(unused, excused, "the operations that {folder} lacks, and those that have a reason");
    }
}
