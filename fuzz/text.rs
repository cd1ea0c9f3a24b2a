//! The readers of polynomials and of orders. An odd first byte chooses the second.
#![no_main]

#[path = "../tests/fuzz/text.rs"]
mod text;

libfuzzer_sys::fuzz_target!(|data: &[u8]| match data {
    [reader, rest @ ..] if reader % 2 == 1 => text::order(rest),
    [_, rest @ ..] => text::polynomials(rest),
    [] => {}
});
