//! Compiles the stack machine of the OpenXM server. Under `cargo fuzz`, clang instruments it as rustc does the library.

use std::{env, fs};

/// All of the server but its sockets and its `main`.
const SERVER: [&str; 7] = ["cmo.c", "computing.c", "machine.c", "names.c", "reading.c", "writing.c", "test/fuzz.c"];

fn main() {
    println!("cargo::rerun-if-changed=../bindings");
    let mut build = cc::Build::new();
    build.files(SERVER.map(|source| format!("../bindings/asir/{source}")));
    let common = fs::read_dir("../bindings/common").unwrap().map(|entry| entry.unwrap().path());
    build.files(common.filter(|path| path.extension().is_some_and(|extension| extension == "c")));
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
