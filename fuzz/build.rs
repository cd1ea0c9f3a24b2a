//! Compiles the stack machine of the OpenXM server. Under `cargo fuzz`, clang instruments it as rustc does the library.

use std::env;

const SOURCES: [&str; 8] = [
    "asir/cmo.c",
    "asir/machine.c",
    "asir/reading.c",
    "asir/writing.c",
    "asir/test/fuzz.c",
    "common/job.c",
    "common/operations.c",
    "common/values.c",
];

fn main() {
    println!("cargo::rerun-if-changed=../bindings");
    let mut build = cc::Build::new();
    build.files(SOURCES.map(|source| format!("../bindings/{source}")));
    build.includes(["../include", "../bindings/asir", "../bindings/common"]).define("LIBFUZZER", None);
    if env::var_os("CARGO_CFG_FUZZING").is_some() {
        build.compiler("clang").flag("-fsanitize=fuzzer-no-link,undefined").flag("-fsanitize-trap=undefined");
    }
    if let Ok(sanitizer) = env::var("CARGO_CFG_SANITIZE") {
        build.flag(format!("-fsanitize={sanitizer}"));
    }
    // Only the target `openxm` links it.
    build.cargo_metadata(false).compile("openxm");
    println!("cargo::rustc-link-search=native={}", env::var("OUT_DIR").unwrap());
}
