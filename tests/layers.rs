//! The rules of the architecture page that the compiler does not know. Tests are exempt from them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{read_dir, read_to_string};
use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A module or an item, by its path from `src/`.
type Name = Vec<String>;

enum Token {
    Text(String),
    /// An opening bracket, and what it encloses.
    Group(char, Vec<Token>),
}

impl Token {
    fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Group(..) => "",
        }
    }

    fn inside(&self) -> &[Token] {
        match self {
            Self::Text(_) => &[],
            Self::Group(_, tokens) => tokens,
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length of the word, comment, literal or operator with which the text starts.
fn token_length(text: &str) -> usize {
    let closing = |quote: char| {
        let mut escaped = false;
        let ends = |c: char| {
            let is_plain = !escaped;
            escaped = is_plain && c == '\\';
            is_plain && c == quote
        };
        text[1..].find(ends).unwrap() + 2
    };
    let mut characters = text.chars();
    match [(); 3].map(|()| characters.next().unwrap_or(' ')) {
        ['/', '/', _] => text.find('\n').unwrap_or(text.len()),
        ['r', '#', '"'] => text[3..].find("\"#").unwrap() + 5,
        ['r', '"', _] => text[2..].find('"').unwrap() + 3,
        ['"', ..] => closing('"'),
        ['\'', '\\', _] | ['\'', _, '\''] => closing('\''),
        [':', ':', _] | ['=' | '!', '=', _] | ['=', '>', _] => 2,
        [first, ..] if is_word(first) => text.find(|c| !is_word(c)).unwrap_or(text.len()),
        [first, ..] => first.len_utf8(),
    }
}

/// Reads up to a closing bracket, and leaves out comments and whatever only tests have.
fn tokens(text: &mut &str) -> Vec<Token> {
    let mut found = Vec::new();
    while !text.is_empty() {
        let token;
        (token, *text) = text.split_at(token_length(text));
        match token {
            ")" | "]" | "}" => break,
            "(" | "[" | "{" => found.push(Token::Group(token.chars().next().unwrap(), tokens(text))),
            _ if token.starts_with("//") || token.trim().is_empty() => {}
            _ => found.push(Token::Text(token.to_owned())),
        }
    }
    while let Some(start) =
        found.windows(2).position(|pair| pair[0].text() == "#" && spelled(pair).trim() == "# cfg test")
    {
        let ends = |token: &Token| matches!(token, Token::Group('{', _)) || matches!(token.text(), "," | ";");
        found.drain(start..=start + found[start..].iter().position(ends).unwrap());
    }
    found
}

/// The product code of each module under `path`, whose own name is `name`.
fn modules(path: &Path, name: Name) -> BTreeMap<Name, Vec<Token>> {
    let Ok(entries) = read_dir(path) else {
        return [(name, tokens(&mut &read_to_string(path).unwrap()[..]))].into();
    };
    let paths = entries.map(|entry| entry.unwrap().path());
    let below = paths.flat_map(|path| match path.file_stem().unwrap().to_str().unwrap() {
        "tests" | "samples" => BTreeMap::new(),
        "mod" | "lib" | "main" => modules(&path, name.clone()),
        stem => modules(&path, [&name[..], &[stem.to_owned()]].concat()),
    });
    below.collect()
}

fn product() -> BTreeMap<Name, Vec<Token>> {
    modules(&Path::new(ROOT).join("src"), Name::new())
}

/// The paths that start at the first token: one, or several for `a::{b, c}`.
fn paths(tokens: &[Token]) -> Vec<Name> {
    match tokens {
        [Token::Group(_, list), ..] => list.split(|token| token.text() == ",").flat_map(paths).collect(),
        [first, colons, rest @ ..] if colons.text() == "::" => {
            paths(rest).into_iter().map(|path| [vec![first.text().to_owned()], path].concat()).collect()
        }
        [first, ..] => vec![vec![first.text().to_owned()]],
        [] => Vec::new(),
    }
}

/// All paths in the code that start with `crate` or `super`.
fn outward_paths(code: &[Token]) -> Vec<Name> {
    let starts = (0..code.len()).filter(|&at| matches!(code[at].text(), "crate" | "super"));
    let own = starts.filter(|&at| at == 0 || code[at - 1].text() != "::").flat_map(|at| paths(&code[at..]));
    own.filter(|path| path.len() > 1).chain(code.iter().flat_map(|token| outward_paths(token.inside()))).collect()
}

/// The module that defines what `path` names in the module `from`. A `use` of a child's item is followed.
fn home(modules: &BTreeMap<Name, Vec<Token>>, from: &Name, path: &[String]) -> Name {
    let Some((first, rest)) = path.split_first() else { return from.clone() };
    let next = match first.as_str() {
        "crate" => from[..if from[0] == "bin" { 2 } else { 0 }].to_vec(),
        "super" => from[..from.len() - 1].to_vec(),
        _ => [from, &path[..1]].concat(),
    };
    if modules.contains_key(&next) {
        return home(modules, &next, rest);
    }
    let code = &modules[from];
    let mut imports = (0..code.len()).filter(|&at| code[at].text() == "use").flat_map(|at| paths(&code[at + 1..]));
    let import = imports.find(|used| used.last() == Some(first) && modules.contains_key(&[from, &used[..1]].concat()));
    import.map_or_else(|| from.clone(), |import| home(modules, from, &import))
}

/// For each file or folder, the siblings that it uses.
fn sibling_uses() -> BTreeMap<Name, BTreeSet<Name>> {
    let modules = product();
    let mut uses: BTreeMap<Name, BTreeSet<Name>> = BTreeMap::new();
    for (name, code) in modules.iter().filter(|(name, _)| !name.is_empty()) {
        for used in outward_paths(code).iter().map(|path| home(&modules, name, path)) {
            if let Some(fork) = name.iter().zip(&used).position(|(a, b)| a != b) {
                uses.entry(name[..=fork].to_vec()).or_default().insert(used[..=fork].to_vec());
            }
        }
    }
    uses
}

#[test]
fn folders_use_only_those_above_them() {
    let page = read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let folders: Vec<_> = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    let level = |name: &Name| folders.iter().position(|folder| *folder == name[0]);
    for name in product().keys().filter(|name| !name.is_empty()) {
        assert!(level(name).is_some(), "the page leaves out {}", name[0]);
    }
    for (folder, used) in sibling_uses().iter().filter(|(name, _)| name.len() == 1) {
        used.iter().for_each(|used| assert!(level(used) < level(folder), "{folder:?} uses {used:?}"));
    }
}

#[test]
fn siblings_do_not_use_each_other_in_a_circle() {
    let mut uses = sibling_uses();
    assert!(uses[&["poly", "arithmetic"].map(String::from)[..]].contains(&["poly", "ring"].map(String::from)[..]));
    // What uses nothing that is left, or is used by nothing that is left, lies on no circle.
    loop {
        let left = uses.clone();
        uses.values_mut().for_each(|used| used.retain(|name| left.contains_key(name)));
        uses.retain(|name, used| !used.is_empty() && left.values().any(|used| used.contains(name)));
        if uses == left {
            break;
        }
    }
    assert!(uses.is_empty(), "circles remain among {uses:?}");
}

/// The tokens as text, with spaces between them.
fn spelled(tokens: &[Token]) -> String {
    tokens.iter().map(|token| format!("{}{} ", token.text(), spelled(token.inside()))).collect()
}

/// Where the pattern starts that ends just before the `=>` at `arrow`.
fn pattern_start(code: &[Token], arrow: usize) -> usize {
    let ends_an_arm = |&at: &usize| match &code[at] {
        Token::Group('{', _) => !code[at - 1].text().starts_with(char::is_uppercase),
        token => token.text() == ",",
    };
    (1..arrow).rfind(ends_an_arm).map_or(0, |at| at + 1)
}

/// The places where the code would take a new domain for an old one. A domain may be named only in the pattern of a
/// `match`, in which each other arm names one too or has a guard.
fn inexhaustive(code: &[Token]) -> Vec<String> {
    let arrows = (0..code.len()).filter(|&at| code[at].text() == "=>");
    let arms: Vec<_> = arrows.map(|arrow| pattern_start(code, arrow)..arrow).collect();
    let guard = |arm: &std::ops::Range<usize>| arm.clone().find(|&at| code[at].text() == "if");
    let patterns: Vec<_> = arms.iter().map(|arm| arm.start..guard(arm).unwrap_or(arm.end)).collect();
    let names_domain = |pattern: &std::ops::Range<usize>| spelled(&code[pattern.clone()]).contains("Domain ::");
    let mut faults = Vec::new();
    if patterns.iter().any(names_domain) {
        let open = arms.iter().filter(|arm| guard(arm).is_none() && !names_domain(arm));
        faults.extend(open.map(|arm| format!("the arm {}", spelled(&code[arm.clone()]))));
    }
    for at in (0..code.len()).filter(|at| !patterns.iter().any(|pattern| pattern.contains(at))) {
        let texts: Vec<_> = code[at..].iter().take(4).map(Token::text).collect();
        match texts[..] {
            ["Domain", "::", ..]
            | ["domain", "", "==" | "!=", ..]
            | ["characteristic", "", "==" | "!=" | ">", "0"]
            | ["RATIONALS", "==" | "!=", ..]
            | ["==" | "!=", "Field", "::", "RATIONALS"] => faults.push(texts.join(" ")),
            _ => faults.extend(inexhaustive(code[at].inside())),
        }
    }
    faults
}

#[test]
fn the_check_of_domains_knows_each_shortcut() {
    for mut shortcut in [
        "if let Domain::Prime(field) = ring.domain() { a } else { b }",
        "let Domain::Prime(field) = ring.domain() else { return b };",
        "f(matches!(ring.domain(), Domain::Rationals))",
        "ring.domain() == Domain::Rationals",
        "match ring.domain() { Domain::Rationals => { a } _ => b }",
        "match (x, ring.domain()) { (0, Domain::Rationals) => a, (_, other) => b }",
        "match x { 0 if domain != Domain::Rationals => a, _ => b }",
        "field.characteristic() == 0",
        "field != Field::RATIONALS",
    ] {
        let text = shortcut;
        assert!(!inexhaustive(&tokens(&mut shortcut)).is_empty(), "{text}");
    }
    let mut sound = "match d { _ if x => a, Domain::Rationals => { b } Domain::Prime(_) => match y { _ => '}' } }";
    assert_eq!(inexhaustive(&tokens(&mut sound)), [""; 0]);
}

#[test]
fn every_choice_by_domain_names_all_domains() {
    // The command sees only the public API, and `number/field.rs` makes the values.
    let checked = product().into_iter().filter(|(name, _)| name.first().is_some_and(|top| top != "bin"));
    let checked = checked.filter(|(name, _)| name != &["number", "field"]);
    let faults = checked.map(|(name, code)| (name.join("/"), inexhaustive(&code)));
    let faults: Vec<_> = faults.filter(|(_, faults)| !faults.is_empty()).collect();
    assert!(faults.is_empty(), "{faults:?}");
}
