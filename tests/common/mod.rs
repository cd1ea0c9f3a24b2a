//! Builds C programs against the shared library that cargo has just built, and runs them.
//!
//! `CC` names the compiler. With `VALGRIND=1` the programs run under Valgrind, and a leak or a bad access fails them.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

/// The root of the source tree.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The folder of the libraries that this test was built with.
pub fn libraries() -> PathBuf {
    env::current_exe().unwrap().parent().unwrap().into()
}

/// A path for a file that a test makes.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// The files of a folder of the source tree that have the given extension, in alphabetical order.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = root().join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries.filter(|file| file.extension().is_some_and(|found| found == extension)).collect();
    files.sort();
    files
}

/// Runs a command and gives its standard output. A failure, or a word on standard error, gives all that it printed.
pub fn output_of(command: &mut Command) -> Result<String, String> {
    let output = command.output().map_err(|error| format!("cannot start {command:?}: {error}"))?;
    let (printed, complaints) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    if output.status.success() && complaints.is_empty() {
        Ok(printed.into_owned())
    } else {
        Err(format!("{command:?}: {}\n{printed}{complaints}", output.status))
    }
}

/// The C compiler, with the headers in reach and every warning an error.
pub fn c_compiler() -> Command {
    let mut compiler = Command::new(env::var_os("CC").unwrap_or("cc".into()));
    compiler.args(["-std=c11", "-D_DEFAULT_SOURCE", "-g", "-pthread", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]);
    compiler.args(["include", "c-tests"].map(|folder| format!("-I{}", root().join(folder).display())));
    compiler
}

/// Compiles and runs one C file, and gives its standard output.
pub fn run_c(source: &Path) -> Result<String, String> {
    let libraries = libraries();
    let name = source.strip_prefix(root()).unwrap_or(source).with_extension("");
    let program = scratch(&name.to_string_lossy().replace('/', "-"));
    output_of(
        c_compiler()
            .arg(source)
            .arg("-o")
            .arg(&program)
            .args([format!("-L{}", libraries.display()), format!("-Wl,-rpath,{}", libraries.display())])
            // A program that opens the library itself must not find it loaded.
            .args(["-Wl,--as-needed", "-lescalier", "-lm", "-ldl"]),
    )?;
    let mut command = Command::new(&program);
    if env::var_os("VALGRIND").is_some() {
        command = Command::new("valgrind");
        command.args(["--quiet", "--error-exitcode=1", "--leak-check=full", "--fair-sched=yes"]);
        command.args(["--show-leak-kinds=definite,indirect", "--errors-for-leak-kinds=definite,indirect"]).arg(program);
    }
    // Cargo's search path may lead to the library of an earlier `cargo build`.
    output_of(command.env_remove("LD_LIBRARY_PATH"))
}
