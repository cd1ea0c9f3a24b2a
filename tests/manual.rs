//! Runs the examples in `README.md` and `docs/`. `PAGE=curves` runs those of `curves.md` alone.
//!
//! In a `console` block, `$ ` starts a shell command and the lines below it are its output, where `...` stands for any
//! lines. A `c` block that has a `main` is compiled and run. `rust` blocks run as doctests. A block under the
//! line `<!-- FILE -->` is an excerpt of that file, which its own tests run.

#![cfg(feature = "cli")]

mod common;

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

fn pages() -> impl Iterator<Item = PathBuf> {
    let only = env::var_os("PAGE");
    let all = common::files("docs", "md").into_iter().chain([common::root().join("README.md")]);
    all.filter(move |page| only.is_none() || page.file_stem() == only.as_deref())
}

/// Each page, with the text of its blocks in the given language.
fn pages_with(language: &str) -> Vec<(PathBuf, Vec<String>)> {
    let blocks_of = |page: &Path| -> Vec<String> {
        let text = fs::read_to_string(page).unwrap();
        let fenced = text.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
        fenced.filter(|(tag, _)| *tag == language).map(|(_, body)| format!("{body}\n")).collect()
    };
    pages().map(|page| (page.clone(), blocks_of(&page))).filter(|(_, blocks)| !blocks.is_empty()).collect()
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        ([line, rest @ ..], [other, others @ ..]) => line.trim_end() == other.trim_end() && matches(rest, others),
        _ => expected.is_empty() && printed.is_empty(),
    }
}

/// Runs one command of a `console` block. What it writes to standard error counts as output too.
fn run_example(example: &str, folder: &Path) -> Result<(), String> {
    let lines: Vec<_> = example.trim_end().lines().collect();
    let (command, expected) = lines.split_at(lines.iter().take_while(|line| line.ends_with('\\')).count() + 1);
    let command = command.join("\n");
    let programs = Path::new(env!("CARGO_BIN_EXE_escalier")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let script = command.replace("cargo run --release --", "escalier");
    let output = Command::new("sh").args(["-c", &script]).env("PATH", path).current_dir(folder).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    if matches(expected, &printed.trim_end().lines().collect::<Vec<_>>()) {
        Ok(())
    } else {
        Err(format!("$ {command}\nprinted\n{printed}instead of\n{}\n", expected.join("\n")))
    }
}

#[test]
fn commands_print_what_the_manual_shows() {
    let mut failures = Vec::new();
    for (page, blocks) in pages_with("console") {
        let folder = common::scratch("manual");
        fs::remove_dir_all(&folder).ok();
        fs::create_dir(&folder).unwrap();
        for example in format!("\n{}", blocks.concat()).split("\n$ ").skip(1) {
            failures.extend(run_example(example, &folder).err().map(|text| format!("{}: {text}", page.display())));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn c_examples_run() {
    for (page, blocks) in pages_with("c") {
        for program in blocks.iter().filter(|block| block.contains("int main")) {
            let source = common::scratch("example.c");
            fs::write(&source, program).unwrap();
            common::run_c(&source).unwrap_or_else(|failure| panic!("{}: {failure}", page.display()));
        }
    }
}

#[test]
fn rust_examples_run() {
    let libraries = common::libraries();
    for (page, _) in pages_with("rust") {
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.args(["--edition", "2024", "--test"]).arg(&page).arg("-L").arg(&libraries);
        rustdoc.arg(format!("--extern=escalier={}", libraries.join("libescalier.rlib").display()));
        common::output_of(&mut rustdoc).unwrap_or_else(|failure| panic!("{failure}"));
    }
}

#[test]
fn excerpts_match_their_files() {
    let trimmed = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for (file, block) in text.split("\n<!-- ").skip(1).filter_map(|part| part.split_once(" -->\n```")) {
            let excerpt = block.split_once('\n').unwrap().1.split("\n```").next().unwrap();
            let whole = fs::read_to_string(common::root().join(file)).unwrap();
            assert!(trimmed(&whole).contains(&trimmed(excerpt)), "{} misquotes {file}", page.display());
        }
    }
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let exists = target.contains("://") || page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}, which is missing", page.display());
        }
    }
}

/// The comments of the Rust files in a folder and below it, one text for each file.
fn comments_in(folder: &Path) -> Vec<(PathBuf, String)> {
    let Ok(entries) = folder.read_dir() else {
        let source = fs::read_to_string(folder).unwrap();
        let comments = source.lines().filter_map(|line| line.trim_start().strip_prefix("//"));
        return vec![(folder.into(), comments.map(|line| line.trim_start_matches(['/', '!'])).collect())];
    };
    entries.flat_map(|entry| comments_in(&entry.unwrap().path())).collect()
}

/// The titles that a text cites as `Author, "Title"`.
fn cited_titles(text: &str) -> Vec<String> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let follows_a_name = |position: usize| {
        text[..position].rsplit([' ', '(']).next().is_some_and(|word| word.starts_with(char::is_uppercase))
    };
    let citations = text.match_indices(", \"").filter(|&(position, _)| follows_a_name(position));
    let quoted = citations.filter_map(|(position, mark)| text[position + mark.len()..].split('"').next());
    quoted.filter(|title| title.starts_with(char::is_uppercase)).map(String::from).collect()
}

#[test]
fn each_cited_title_is_among_the_references() {
    let references = fs::read_to_string(common::root().join("docs/references.md")).unwrap();
    let mut texts = comments_in(&common::root().join("src"));
    texts.extend(pages().map(|page| (page.clone(), fs::read_to_string(page).unwrap())));
    let citations: Vec<_> =
        texts.iter().flat_map(|(file, text)| cited_titles(text).into_iter().map(move |title| (title, file))).collect();
    assert!(!citations.is_empty(), "no citation was recognized");
    let missing: Vec<_> = citations.iter().filter(|(title, _)| !references.contains(&format!("| {title}"))).collect();
    assert!(missing.is_empty(), "docs/references.md lacks {missing:#?}");
}
