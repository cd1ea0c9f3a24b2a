//! The variables of a text that declares none.

use std::collections::HashMap;

use super::layout::flatten;
use super::lexer::{Kind, Lexer, Token};
use super::list;
use super::names::{Names, canonical, split_indices};
use super::source::{fault, quoted};
use crate::poly::Arrange;
use crate::{Context, Result, Ring};

/// The signs that a text may hold Singular's short monomials, such as `3x2y`.
#[derive(Default)]
struct Style {
    /// A number touches the name after it.
    glued: bool,
    numbered: bool,
    has_operators: bool,
}

impl Ring {
    /// The variables that a list of polynomials uses, in alphabetical order, with `x2` before `x10`. It is an error
    /// if a name may as well be a product or a function, as `x2y` and `sin(x)` may.
    pub fn names_in(text: &str, ctx: &Context) -> Result<Vec<String>> {
        Ok(ctx.run(|ctx| infer(&flatten(text), ctx))?.value)
    }
}

fn infer(text: &str, ctx: &Context) -> Result<Vec<String>> {
    let (mut style, mut places) = (Style::default(), HashMap::new());
    for item in list::split(text, &|_| false, ctx)? {
        style.numbered |= item.numbered;
        for part in [Some(item.left), item.right].into_iter().flatten() {
            scan(Lexer::new(text, part), &mut style, &mut places, ctx)?;
        }
    }
    let mut found: Vec<(usize, &str)> = places.into_iter().map(|(name, place)| (place, name)).collect();
    found.sort_unstable();
    let mut spellings = std::collections::HashSet::new();
    found.retain(|(_, name)| !name.starts_with("Rational(") && spellings.insert(canonical(name)));
    let mut names: Vec<String> = found.iter().map(|(_, name)| name.replace(' ', "")).collect();
    let known = Names::new(&names);
    for (place, name) in found {
        ctx.check()?;
        if may_be_product(name, &known, &style) {
            return Err(fault(
                text,
                place,
                format!("{} may be a variable or a product; name the variables", quoted(name)),
            ));
        }
    }
    names.arrange_by_key(|name| sort_key(name));
    Ok(names)
}

/// Notes where each name first occurs.
fn scan<'t>(
    mut lexer: Lexer<'t>,
    style: &mut Style,
    places: &mut HashMap<&'t str, usize>,
    ctx: &Context,
) -> Result<()> {
    let mut last: Option<Token> = None;
    for count in 0usize.. {
        let token = lexer.next()?;
        match token.kind {
            Kind::End => break,
            Kind::Name if matches!(lexer.byte(token.end), b'(' | b'[') => {
                let name = quoted(lexer.spelling(token));
                return Err(
                    lexer.fault(token, format!("{name} looks like a function; if it is a factor, write `*` after it"))
                );
            }
            Kind::Name => {
                style.glued |= last.is_some_and(|last| last.kind == Kind::Number && last.end == token.start);
                places.entry(lexer.spelling(token)).or_insert(token.start);
            }
            Kind::Number if lexer.spelling(token).contains(['e', 'E']) && !lexer.spelling(token).contains('.') => {
                return Err(lexer.fault(token, "this may hold a power of ten or a variable e; name the variables"));
            }
            Kind::Sign(b'*' | b'^') | Kind::Superscript => style.has_operators = true,
            _ => {}
        }
        if count % 4096 == 0 {
            ctx.check()?;
        }
        last = Some(token);
    }
    Ok(())
}

fn may_be_product(name: &str, known: &Names<'_>, style: &Style) -> bool {
    if name.len() == 1 || !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return false;
    }
    let inner_digit = name.trim_end_matches(|c: char| c.is_ascii_digit()).contains(|c: char| c.is_ascii_digit());
    let (readings, factors) = known.readings(name);
    match style.has_operators {
        _ if style.glued => true,
        true => readings > 0 && factors.iter().all(|(_, exponent)| *exponent == "1"),
        false => style.numbered || inner_digit || readings > 0,
    }
}

/// The letters, then the numbers by their values.
fn sort_key(name: &str) -> (String, Vec<(usize, String)>) {
    let (stem, indices) = split_indices(name);
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let numbers = std::iter::once(stem[letters.len()..].to_owned()).chain(indices);
    (letters.to_owned(), numbers.map(|digits| (digits.len(), digits)).collect())
}
