//! Runs cbindgen over `src/ffi`, and divides what it writes into sections.

use std::{env, fs, process};

/// The typed pointers of `src/ffi/argument.rs`, and the standard types of the same layout that cbindgen knows.
const PLAIN_TYPES: [(&str, &str); 2] = [(": Out<", ": NonNull<"), (": Text", ": *const c_char")];

/// The title of the section that cbindgen writes before all functions.
const TYPES: &str = "Statuses and handles";

/// The title of each further section, and the files of `src/ffi` that hold its functions.
const SECTIONS: [(&str, &[&str]); 14] = [
    ("Version, errors and strings", &["error"]),
    ("Contexts", &["context"]),
    ("Numbers, rings and polynomials", &["number", "ring", "polynomial"]),
    ("Lists", &["list"]),
    ("Text and flat arrays", &["text", "flat"]),
    ("Factoring", &["factorization"]),
    ("Ideals, bases and division", &["ideal", "division", "operations", "hilbert"]),
    ("Bases across processes", &["modular"]),
    ("Solving and decomposition", &["solutions", "solution_list", "decomposition"]),
    ("Parameters", &["parametric"]),
    ("Modules and resolutions", &["module", "resolution"]),
    ("Local algebra and local cohomology", &["local", "cohomology"]),
    ("D-modules", &["powers", "bfunction", "characteristic", "slopes"]),
    ("Plane curves", &["curve", "singularities", "parametrization"]),
];

/// Stands on the line above each function that can fail.
pub const MUST_USE: &str = "ESC_MUST_USE\n";

const MACROS: &str = concat!(
    "\n/** The version of this header. esc_version gives that of the library. */\n#define ESC_VERSION \"",
    env!("CARGO_PKG_VERSION"),
    r#""

/** Makes the compiler warn when a status is ignored. To switch that off, compile with -DESC_MUST_USE= */
#ifndef ESC_MUST_USE
#if (defined(__cplusplus) && __cplusplus >= 201703L) || (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 202311L)
#define ESC_MUST_USE [[nodiscard]]
#elif defined(__GNUC__)
#define ESC_MUST_USE __attribute__((warn_unused_result))
#else
#define ESC_MUST_USE
#endif
#endif"#
);

/// The text of `include/escalier.h` for the present source.
pub fn generate() -> String {
    assert_every_function_has_a_section();
    let sources = SECTIONS.map(|(_, files)| files.iter().map(|file| source_of(file)).collect::<String>());
    let mut header = run_cbindgen(&sources.concat());

    insert_banner(&mut header, "typedef enum {", 1, TYPES);
    for (index, source) in sources.iter().enumerate() {
        let first = function_names(source).next().expect("a section has a function");
        insert_banner(&mut header, &format!("{first}("), index + 2, SECTIONS[index].0);
    }
    let can_fail = |line: &str| line.starts_with("esc_status esc_") && !line.contains(" esc_error_status(");
    header.split_inclusive('\n').flat_map(|line| [if can_fail(line) { MUST_USE } else { "" }, line]).collect()
}

/// A file of `src/ffi` as cbindgen can read it.
fn source_of(file: &str) -> String {
    let text = fs::read_to_string(format!("src/ffi/{file}.rs")).unwrap();
    let items = text.split_inclusive('\n').filter(|line| !line.starts_with("//!")).collect();
    PLAIN_TYPES.iter().fold(items, |items: String, (typed, plain)| items.replace(typed, plain))
}

fn function_names(source: &str) -> impl Iterator<Item = &str> {
    source.split("extern \"C\" fn ").skip(1).filter_map(|rest| rest.split('(').next())
}

fn assert_every_function_has_a_section() {
    for entry in fs::read_dir("src/ffi").unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_stem().unwrap().to_str().unwrap();
        let is_listed = SECTIONS.iter().any(|(_, files)| files.contains(&file));
        assert!(is_listed || function_names(&source_of(file)).next().is_none(), "SECTIONS lacks {file}");
    }
}

fn run_cbindgen(source: &str) -> String {
    let joined = env::temp_dir().join(format!("escalier-ffi-{}.rs", process::id()));
    fs::write(&joined, source).unwrap();
    let mut config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    config.header = config.header.map(|rules| format!("{rules}\n\n{}", contents()));
    config.after_includes = Some(MACROS.into());
    let mut header = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(&joined).generate().unwrap().write(&mut header);
    fs::remove_file(joined).unwrap();
    String::from_utf8(header).unwrap()
}

fn contents() -> String {
    let titles = [TYPES].into_iter().chain(SECTIONS.map(|(title, _)| title));
    let lines: String = (1..).zip(titles).map(|(number, title)| format!(" * {number:2}. {title}\n")).collect();
    format!("/* Contents\n *\n{lines} */")
}

/// Opens a section above the comment of the declaration that holds `declaration`.
fn insert_banner(header: &mut String, declaration: &str, number: usize, title: &str) {
    let position = header.find(declaration).unwrap();
    let comment = header[..position].rfind("/**").unwrap();
    let rule = "=".repeat(114);
    header.insert_str(comment, &format!("/* {rule}\n * {number}. {title}\n * {rule} */\n\n"));
}
