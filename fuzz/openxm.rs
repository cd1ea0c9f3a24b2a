//! The OpenXM server, fed from memory by `bindings/asir/test/fuzz.c`.
#![no_main]

// The server calls the C functions of this crate.
extern crate escalier;

#[link(name = "openxm", kind = "static")]
unsafe extern "C" {
    fn serve_from_memory(data: *const u8, size: usize);
}

fn serve(data: &[u8]) {
    // SAFETY: the function reads `size` bytes, and keeps no pointer.
    unsafe { serve_from_memory(data.as_ptr(), data.len()) }
}

/// At its first call the library sets a hook that keeps its panics quiet, and the server would answer them as errors.
fn abort_on_panics() {
    let fuzzer_hook = std::panic::take_hook();
    serve(&[]);
    std::panic::set_hook(fuzzer_hook);
}

libfuzzer_sys::fuzz_target!(init: abort_on_panics(), |data: &[u8]| serve(data));
