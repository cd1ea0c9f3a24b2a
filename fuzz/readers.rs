//! Coverage-guided fuzzing of the readers, by `cargo +nightly fuzz run readers`. The first byte chooses the reader.
#![no_main]

#[path = "../tests/fuzz/targets.rs"]
mod targets;

libfuzzer_sys::fuzz_target!(|data: &[u8]| match data {
    [0, rest @ ..] => targets::order(rest),
    [1, rest @ ..] => targets::arrays(rest),
    [_, rest @ ..] => targets::polynomials(rest),
    [] => {}
});
