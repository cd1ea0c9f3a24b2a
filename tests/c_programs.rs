//! Builds and runs each program in `c-tests/` and `bindings/c/`. `C_TEST=flat` runs `flat.c` alone.

mod common;

use std::{env, fs, path::Path, sync::Mutex, thread};

/// A program must print the line that its opening comment promises, and otherwise nothing.
fn run(source: &Path) -> Result<(), String> {
    let (text, printed) = (fs::read_to_string(source).unwrap(), common::run_c(source)?);
    let promise = text.lines().find_map(|line| line.strip_prefix(" * Prints: ")?.strip_suffix(" */"));
    let is_kept = promise.map_or(printed.is_empty(), |promise| printed.lines().any(|line| line == promise));
    if is_kept { Ok(()) } else { Err(format!("{} printed:\n{printed}", source.display())) }
}

fn run_folder(folder: &str) {
    let only = env::var_os("C_TEST");
    let mut sources = common::files(folder, "c");
    assert!(!sources.is_empty(), "{folder} holds no program");
    sources.retain(|source| only.is_none() || source.file_stem() == only.as_deref());
    let (sources, failures) = (Mutex::new(sources), Mutex::new(Vec::new()));
    let next = || sources.lock().unwrap().pop();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(source) = next() {
                    let failure = run(&source).err();
                    failures.lock().unwrap().extend(failure);
                }
            });
        }
    });
    let failures = failures.into_inner().unwrap();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn c_tests_pass() {
    run_folder("c-tests");
}

#[test]
fn c_samples_run() {
    run_folder("bindings/c");
}

#[test]
fn an_ignored_status_warns_unless_that_is_switched_off() {
    let source = common::scratch("careless.c");
    fs::write(&source, "#include <escalier.h>\nvoid f(esc_context **c) { esc_context_new(c, NULL); }\n").unwrap();
    let compile = |flags: &[&str]| {
        common::output_of(
            common::c_compiler().args(flags).arg("-c").arg(&source).arg("-o").arg(source.with_extension("o")),
        )
    };
    let complaint = compile(&[]).unwrap_err();
    assert!(complaint.contains("unused-result"), "{complaint}");
    compile(&["-DESC_MUST_USE="]).unwrap();
}
