//! Which variable a name in the text stands for.

use std::collections::HashMap;

use super::source::quoted;

/// Longer names are not tried as short monomials. This bounds the work of finding all readings of one word.
const LONGEST_MONOMIAL: usize = 400;

/// A product of variables, each with the digits of its exponent.
pub(super) type Factors<'t> = Vec<(usize, &'t str)>;

/// The stem and the indices: `x` and `1`, `2` for each of `x_1_2`, `x(1)(2)`, `x[1,2]` and `x_(1,2)`.
pub(super) fn split_indices(name: &str) -> (&str, Vec<String>) {
    let lowered = |c: char| ('₀'..='₉').contains(&c);
    let tail = name.trim_end_matches(|c: char| c.is_ascii_digit() || lowered(c) || "_()[]{}, ".contains(c)).len();
    let Some(start) = name[tail..].find(|c: char| !c.is_ascii_digit()).map(|digits| tail + digits) else {
        return (name, Vec::new());
    };
    let digit = |c: char| if lowered(c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    let indices: String = name[start..].chars().map(digit).collect();
    let indices: Vec<String> =
        indices.split(|c: char| !c.is_ascii_digit()).filter(|index| !index.is_empty()).map(str::to_owned).collect();
    if indices.is_empty() { (name, indices) } else { (&name[..start], indices) }
}

/// What all spellings of an indexed name share: `x_1_2`.
pub(super) fn canonical(name: &str) -> String {
    let (stem, indices) = split_indices(name);
    indices.iter().fold(stem.to_owned(), |name, index| name + "_" + index)
}

/// The variables of a ring, ready for looking up.
pub(super) struct Names<'r> {
    names: &'r [String],
    exact: HashMap<&'r str, usize>,
    /// By canonical spelling; `None` where two variables share it.
    indexed: HashMap<String, Option<usize>>,
}

impl<'r> Names<'r> {
    pub(super) fn new(names: &'r [String]) -> Self {
        let mut indexed = HashMap::new();
        for (variable, name) in names.iter().enumerate() {
            indexed.entry(canonical(name)).and_modify(|known| *known = None).or_insert(Some(variable));
        }
        Self { names, exact: names.iter().map(String::as_str).zip(0..).collect(), indexed }
    }

    /// Whether a variable is named `e`, `E`, `e1` or the like.
    pub(super) fn has_e(&self) -> bool {
        self.names.iter().any(|name| matches!(name.trim_end_matches(|c: char| c.is_ascii_digit()), "e" | "E"))
    }

    /// The variable with this name, in any spelling of its indices.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| {
            let key = canonical(name);
            let lowered = || self.exact.get(key.replace('_', "").as_str()).copied();
            self.indexed.get(&key).copied().unwrap_or_else(|| lowered().filter(|_| !name.is_ascii()))
        })
    }

    /// The only reading of `word` as a short monomial such as `x2y`, or why there is none.
    pub(super) fn short_monomial<'t>(&self, word: &'t str) -> Result<Factors<'t>, String> {
        match self.readings(word) {
            (1, factors) => Ok(factors),
            (0, _) => {
                let mut known = self.names[..self.names.len().min(12)].join(", ");
                known += if self.names.len() > 12 { ", ..." } else { "" };
                let known =
                    if known.is_empty() { "a number is needed".into() } else { format!("the variables are {known}") };
                Err(format!("unknown variable {}; {known}", quoted(word)))
            }
            _ => Err(format!("{} is a product of the variables in more than one way; write `*` and `^`", quoted(word))),
        }
    }

    /// In how many ways, counted up to 2, `word` is a product of several variables or a power; and one such way.
    pub(super) fn readings<'t>(&self, word: &'t str) -> (u8, Factors<'t>) {
        if word.len() > LONGEST_MONOMIAL {
            return (0, Vec::new());
        }
        // For each tail of the word: its number of readings, its first variable, and where that and its exponent end.
        let mut tails = vec![(0, 0, 0, 0); word.len() + 1];
        tails[word.len()].0 = 1;
        for start in (0..word.len()).rev() {
            for end in (start + 1..=word.len()).filter(|&end| end - start < word.len()) {
                let Some(&variable) = word.get(start..end).and_then(|name| self.exact.get(name)) else { continue };
                let next = end + word[end..].bytes().take_while(u8::is_ascii_digit).count();
                if tails[next].0 > 0 && (next == end || self.may_be_power(&word[start..end], &word[end..next])) {
                    tails[start] = (2.min(tails[start].0 + tails[next].0), variable, end, next);
                }
            }
        }
        let (mut factors, mut start) = (Vec::new(), 0);
        while tails[0].0 > 0 && start < word.len() {
            let (_, variable, end, next) = tails[start];
            factors.push((variable, if next == end { "1" } else { &word[end..next] }));
            start = next;
        }
        (tails[0].0, factors)
    }

    /// Nobody writes a first power, and next to `x1` and `x2` a lone `x3` is a slip.
    fn may_be_power(&self, name: &str, digits: &str) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let numbered = |other: &String| other != name && other.trim_end_matches(is_digit) == name;
        let is_slip = !self.exact.contains_key(format!("{name}{digits}").as_str()) && self.names.iter().any(numbered);
        !name.ends_with(is_digit) && digits != "1" && !digits.starts_with('0') && !is_slip
    }
}
