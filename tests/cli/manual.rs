//! Every `$ escalier` line in a `console` block of the manual prints what the manual shows below it.

use std::path::{Path, PathBuf};

use crate::harness::{command, feed};

fn pages(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] }).collect()
}

/// A line `...` stands for any lines.
fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

#[test]
fn examples_print_what_is_shown() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut faults = Vec::new();
    for page in pages(&root.join("docs")).into_iter().chain([root.join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap_or_default().replace("\\\n", " ");
        let blocks = text.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
        for example in
            blocks.flat_map(|block| block.split("\n$ ")).filter_map(|example| example.strip_prefix("escalier "))
        {
            let lines: Vec<&str> = example.trim_end().lines().map(str::trim_end).collect();
            let output = feed(command(lines[0]).current_dir(root), b"");
            let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            if !matches(&lines[1..], &printed.lines().map(str::trim_end).collect::<Vec<_>>()) {
                faults.push(format!("{}: escalier {} prints\n{printed}", page.display(), lines[0]));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
