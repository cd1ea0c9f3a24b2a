//! Marks the shared library as one that `dlclose` leaves in memory.
//!
//! Rust's runtime takes a thread-specific key when its first thread starts, and never returns it. A host that loaded and
//! unloaded the library again and again would run out of keys. Apple's loader keeps such a library of its own accord.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_unix = env::var_os("CARGO_CFG_UNIX").is_some();
    let is_apple = env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple");
    if is_unix && !is_apple {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
    }
}
