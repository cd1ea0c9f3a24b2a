//! The reader of flat arrays.
#![no_main]

// The C functions are in this crate, which nothing else here names.
extern crate escalier;

#[path = "../tests/fuzz/arrays.rs"]
mod arrays;

libfuzzer_sys::fuzz_target!(|data: &[u8]| arrays::ideal(data));
