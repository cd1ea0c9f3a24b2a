//! The `escalier` command.

fn main() {}
