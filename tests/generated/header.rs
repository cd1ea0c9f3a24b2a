//! Runs cbindgen over `src/ffi`.

use std::{env, fs, process};

/// The typed pointers of `src/ffi/argument.rs`, and the standard types of the same layout that cbindgen knows.
const PLAIN_TYPES: [(&str, &str); 2] = [(": Out<", ": NonNull<"), (": Text", ": *const c_char")];

/// The files whose functions open the header. The others follow in alphabetical order.
const CORE_FILES: [&str; 6] = ["error", "context", "number", "ring", "polynomial", "ideal"];

/// The text of `include/escalier.h` for the present source.
pub fn generate() -> String {
    let mut files: Vec<_> = fs::read_dir("src/ffi").unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort_by_key(|file| {
        let rank = CORE_FILES.iter().position(|core| file.file_stem().unwrap() == *core);
        (rank.unwrap_or(CORE_FILES.len()), file.clone())
    });
    let mut source = String::new();
    for file in files.iter().filter(|file| !file.ends_with("mod.rs")) {
        let text = fs::read_to_string(file).unwrap();
        source.extend(text.split_inclusive('\n').filter(|line| !line.starts_with("//!")));
    }
    for (typed, plain) in PLAIN_TYPES {
        source = source.replace(typed, plain);
    }
    let joined = env::temp_dir().join(format!("escalier-ffi-{}.rs", process::id()));
    fs::write(&joined, source).unwrap();

    let mut config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    config.after_includes = Some(format!(
        "\n/** The version of this header. esc_version gives that of the library. */\n#define ESC_VERSION \"{}\"",
        env!("CARGO_PKG_VERSION")
    ));
    let mut header = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(&joined).generate().unwrap().write(&mut header);
    fs::remove_file(joined).unwrap();
    String::from_utf8(header).unwrap()
}
