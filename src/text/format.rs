//! The notations that polynomials can be printed in, and how each spells the variables.

use std::collections::HashSet;

use super::names::{canonical, split_indices};
use crate::{Error, Result, Ring};

/// A notation for output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `3/4*x^2*y-z+1`, with the variables named as in the ring.
    #[default]
    Plain,
    /// For Singular, where `x[1]` becomes `x(1)`.
    Singular,
    /// For Risa/Asir, where `X(1)` becomes `x_1`.
    Asir,
    /// For Macaulay2, where `x(1,2)` becomes `x_(1,2)`.
    Macaulay2,
    /// For LaTeX's math mode: `\frac{3}{4} x^{2} y-z+1`.
    Latex,
}

impl std::str::FromStr for Format {
    type Err = Error;

    /// Reads `plain`, `singular`, `asir`, `macaulay2` or `latex`.
    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "plain" => Ok(Self::Plain),
            "singular" => Ok(Self::Singular),
            "asir" => Ok(Self::Asir),
            "macaulay2" | "m2" => Ok(Self::Macaulay2),
            "latex" => Ok(Self::Latex),
            _ => Err(Error::invalid(format!(
                "there is no format {text}; choose from plain, singular, asir, macaulay2, latex"
            ))),
        }
    }
}

/// The letters from U+03B1 on.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Words that a user may well give a variable, but that the system keeps for itself. Blanks separate them.
const SINGULAR_WORDS: &str = "\
    and basering break char coef def deg degree det diff dim div Dp dp Ds ds dump echo else eval exit fglm find for \
    fres GCD gcd gen help hilb hres ideal if imap IN int jet kill kres lead LIB lift link list load lp lres ls map \
    matrix max min mod module mres mstd mult NF not nres number open or ord par poly proc QQ qrds quit rank read res \
    ring rvar sba short size sres std string sum syz test Top type var vdim vector while Wp wp Ws ws ZZ";
const ASIR_WORDS: &str = "break car cdr continue cos deg def det do else end exp for function global if local log module \
    quit return sin static struct tan var while";
const MACAULAY2_WORDS: &str = "\
    abs acos acot agm all and ann any asin ass atan Bag basis Beta BKZ Body break catch CC char chi code cone copy \
    cos cosh cot coth csc csch Date dd degree depth det diff dim do doc Down drop dual edit eint else End end endl \
    erf erfc even exec exit exp Ext Fano File flip fold for fork frac from Gamma gb gcd gens genus get getc GF GLex \
    GTZ hash Heft heft height help HH hh hold Hom html id ideal if ii in info isc Join join Keep ker Key keys kill \
    last lcm Left left length Lex lift List list LLL load local log map matrix max min mod Name Net net new next \
    norm not NTL null odd oeis of on OO oo or pack pad part pdim peek pi plus poly power Proj QQ quit rank read res \
    Ring ring RR RRi run same scan sec sech Set set show sin sinh size Sort sort span Spec sqrt step sub Sum sum SVD \
    symbol syz take tan tanh Task TEST Test tex then Time time to toCC top Tor toRR Trim trim true try Type Undo Up \
    URL use utf8 value vars wait when while width Wrap wrap xor zero zeta ZZ";

impl Format {
    /// The names of the ring's variables in this notation. They differ from one another.
    pub fn names(self, ring: &Ring) -> Vec<String> {
        let mut names: Vec<String> = ring.names().iter().map(|name| self.spell(name)).collect();
        if self == Self::Latex {
            for pair in ring.relations().iter().filter(|pair| ring.names()[pair.right].starts_with('d')) {
                names[pair.right] = format!("\\partial_{{{}}}", names[pair.left]);
            }
        }
        // Names that need no change keep their spelling, and the others give way.
        let kept = |(new, old): (&String, &String)| (new == old).then(|| new.clone());
        let mut taken: HashSet<String> = names.iter().zip(ring.names()).filter_map(kept).collect();
        for (name, _) in names.iter_mut().zip(ring.names()).filter(|(new, old)| new != old) {
            while !taken.insert(name.clone()) {
                *name = if self == Self::Latex { format!("{{{name}}}'") } else { format!("v{name}") };
            }
        }
        if self == Self::Macaulay2 {
            // There `x_1` is an entry of `x`, which cannot be a variable as well.
            let stems: HashSet<String> = names.iter().filter_map(|name| Some(name.split_once('_')?.0.into())).collect();
            for name in names.iter_mut().filter(|name| stems.contains(*name)) {
                while stems.contains(name) || !taken.insert(name.clone()) {
                    name.push('\'');
                }
            }
        }
        names
    }

    fn spell(self, name: &str) -> String {
        let (stem, indices) = split_indices(name);
        match self {
            Self::Plain => name.to_owned(),
            Self::Singular if name.ends_with([')', ']', '}']) || !name.is_ascii() => {
                indices.iter().fold(identifier(stem, "_", SINGULAR_WORDS), |name, index| format!("{name}({index})"))
            }
            Self::Singular => identifier(name, "_", SINGULAR_WORDS),
            Self::Asir => {
                let name = canonical(name);
                let lowered = name.chars().take(1).flat_map(char::to_lowercase).chain(name.chars().skip(1));
                identifier(&lowered.collect::<String>(), "_", ASIR_WORDS)
            }
            Self::Macaulay2 => match (identifier(stem, "'", MACAULAY2_WORDS), &indices[..]) {
                (stem, []) => stem,
                (stem, [index]) => format!("{stem}_{}", index.parse::<u64>().map_or(index.clone(), |n| n.to_string())),
                (stem, _) => format!("{stem}_({})", indices.join(",")),
            },
            Self::Latex => latex(stem, indices),
        }
    }
}

fn greek(letter: char) -> Option<&'static str> {
    GREEK.get((letter as usize).checked_sub('α' as usize)?).copied()
}

/// `name` in ASCII letters, digits and the characters of `allowed`, starting with a letter, and none of `words`.
fn identifier(name: &str, allowed: &str, words: &str) -> String {
    let mut spelled = String::new();
    for character in name.chars() {
        match greek(character) {
            _ if character.is_ascii_alphanumeric() || allowed.contains(character) => spelled.push(character),
            Some(word) => spelled.push_str(word),
            None if character == '\'' => spelled.push('p'),
            None if character == '_' => {}
            None => spelled.push_str(&format!("u{:x}", character as u32)),
        }
    }
    let is_usable =
        spelled.starts_with(|c: char| c.is_ascii_alphabetic()) && !words.split(' ').any(|word| word == spelled);
    if is_usable { spelled } else { format!("v{spelled}") }
}

/// Whatever the name holds stays text: no character of it acts as a command.
fn latex(stem: &str, mut indices: Vec<String>) -> String {
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let letters = if letters.is_empty() || !indices.is_empty() { stem } else { letters };
    if letters.len() < stem.len() {
        indices.push(stem[letters.len()..].to_owned());
    }
    let word = letters.parse().ok().and_then(greek).unwrap_or(letters);
    let escaped = |character: char| match character {
        '_' | '#' | '$' | '%' | '&' | '{' | '}' => format!("\\{character}"),
        '\\' | '^' | '~' | '\'' => format!("\\symbol{{{}}}", character as u32),
        _ if character.is_control() => " ".to_owned(),
        _ => character.to_string(),
    };
    let base = match word {
        _ if word.len() == 1 && word.starts_with(|c: char| c.is_ascii_alphabetic()) => word.to_owned(),
        _ if word != "omicron" && GREEK.contains(&word) => format!("\\{word}"),
        _ if word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => format!("\\mathit{{{word}}}"),
        _ => format!("\\textit{{{}}}", word.chars().map(escaped).collect::<String>()),
    };
    if indices.is_empty() { base } else { format!("{base}_{{{}}}", indices.join(",")) }
}
