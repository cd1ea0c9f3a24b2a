//! Each folder of `src/` uses only those above it in the table of the architecture page. Tests are exempt.

use std::collections::HashMap;
use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn folders_use_only_those_above_them() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (page, lib) = (root.join("docs/architecture.md"), root.join("src/lib.rs"));
    let (page, lib) = (read_to_string(page).unwrap(), read_to_string(lib).unwrap());
    let folders: Vec<&str> = page.lines().filter_map(|line| words(line.strip_prefix("| `")?).next()).collect();
    let mut levels: HashMap<&str, usize> = folders.iter().copied().zip(0..).collect();
    for module in lib.lines().filter_map(|line| words(line.strip_prefix("mod ")?).next()) {
        assert!(levels.contains_key(module), "the page leaves out {module}");
    }
    for export in lib.split("pub use ").skip(1) {
        let mut names = words(export.split(';').next().unwrap());
        if let Some(&level) = levels.get(names.next().unwrap()) {
            levels.extend(names.map(|name| (name, level)));
        }
    }
    for (level, folder) in folders.iter().enumerate().filter(|(_, folder)| **folder != "bin") {
        for path in sources(&root.join("src").join(folder)) {
            let text = read_to_string(&path).unwrap();
            let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let code: String = product.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            let is_test = words(path.strip_prefix(root).unwrap().to_str().unwrap())
                .any(|word| matches!(word, "tests" | "samples"));
            for rest in code.split("crate::").skip(1).filter(|_| !is_test) {
                let named = rest.strip_prefix('{').map_or(words(rest).next(), |list| list.split('}').next()).unwrap();
                for name in words(named) {
                    assert!(levels.get(name).is_none_or(|&used| used <= level), "{} uses {name}", path.display());
                }
            }
        }
    }
}
