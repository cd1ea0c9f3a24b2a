//! The public ways to read polynomials and names.

use std::ops::Range;

use super::expansion::{MOST_WORK, check_bytes, too_long};
use super::expression::Evaluator;
use super::layout::flatten;
use super::lexer::{Kind, Lexer};
use super::list::{self, Item};
use super::names::Names;
use super::source::{fault, located, respell};
use crate::{Context, Error, Polynomial, Result, Ring};

/// The most names that a range such as `x(1..9)` may stand for.
const LONGEST_RANGE: u32 = 100_000;

impl Polynomial {
    /// Reads one polynomial, written with `+ - * / ^`, parentheses and exact numbers. In a Weyl algebra `*` composes
    /// in the order written. An error names the line and the column.
    pub fn parse(ring: &Ring, text: &str, ctx: &Context) -> Result<Self> {
        read(ring, text, true, ctx).map(|mut found| found.remove(0))
    }

    /// Reads polynomials that commas, semicolons or line ends separate, also in the forms in which Singular, Asir,
    /// Macaulay2, Maple, Mathematica and SymPy print lists. An equation stands for the difference of its sides.
    pub fn parse_list(ring: &Ring, text: &str, ctx: &Context) -> Result<Vec<Self>> {
        read(ring, text, false, ctx)
    }
}

impl Ring {
    /// As [`Polynomial::parse`], with no limit on time or memory.
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        Polynomial::parse(self, text, &Context::new())
    }

    /// Reads names that commas or blanks separate, perhaps in brackets. `x(1..3)` stands for `x(1), x(2), x(3)`.
    pub fn parse_names(text: &str) -> Result<Vec<String>> {
        let text = respell(text);
        let (mut lexer, mut names) = (Lexer::new(&text, 0..text.len()), Vec::new());
        let mut closer = None;
        for (opener, sign) in [(b'(', b')'), (b'[', b']'), (b'{', b'}')] {
            if closer.is_none() && lexer.accept(opener)? {
                closer = Some(sign);
            }
        }
        loop {
            let token = lexer.next()?;
            match token.kind {
                Kind::Name if matches!(lexer.byte(token.end), b'(' | b'[') => {
                    let name = lexer.spelling(token);
                    names.extend(range(&mut lexer, name)?);
                }
                Kind::Name => names.push(lexer.spelling(token).replace(' ', "")),
                Kind::Sign(b',' | b';') => {}
                Kind::Sign(sign) if closer == Some(sign) => closer = None,
                Kind::End if closer.is_none() => return Ok(names),
                _ => return Err(lexer.expected("the name of a variable", token)),
            }
        }
    }
}

/// The names of a range such as `x(1..3)`, whose bracket comes next.
fn range(lexer: &mut Lexer<'_>, stem: &str) -> Result<Vec<String>> {
    let (start, opener) = (lexer.position, char::from(lexer.byte(lexer.position)));
    let closer = if opener == '(' { ')' } else { ']' };
    let inside = lexer.text[start + 1..].split_once(closer).map_or("", |(inside, _)| inside);
    let bounds = inside.split_once("..").and_then(|(a, b)| a.trim().parse::<u32>().ok().zip(b.trim().parse().ok()));
    let Some((first, last)) = bounds.filter(|(first, last)| first <= last) else {
        return Err(fault(lexer.text, start, "expected an index such as (1) or a range such as (1..3)"));
    };
    if last - first >= LONGEST_RANGE {
        return Err(located(lexer.text, start, Error::limit(format!("a range has at most {LONGEST_RANGE} names"))));
    }
    lexer.position += inside.len() + 2;
    Ok((first..=last).map(|index| format!("{stem}{opener}{index}{closer}")).collect())
}

fn read(ring: &Ring, text: &str, single: bool, ctx: &Context) -> Result<Vec<Polynomial>> {
    let answer = ctx.run(|ctx| {
        let _copies = ctx.reserve(if text.is_ascii() { 0 } else { 2 * text.len() })?;
        let (text, names) = (flatten(text), Names::new(ring.names()));
        let mut items = list::split(&text, &|name| names.find(name).is_some(), ctx)?;
        if single {
            items = vec![only(&text, items)?];
        }
        let mut place = 0;
        let found = ctx.attempt(MOST_WORK + 5000 * text.len() as u64, |ctx| {
            let (evaluator, e_is_variable) = (Evaluator { ring, names: &names, ctx, level: 0 }, names.has_e());
            let value = |part: Range<usize>| {
                let mut lexer = Lexer::new(&text, part);
                lexer.e_is_variable = e_is_variable;
                evaluator.evaluate(&mut lexer, Kind::End)
            };
            let mut found = Vec::new();
            let mut bytes = 0;
            for Item { left, right, .. } in items {
                place = left.start;
                let left = value(left)?;
                let f = right.map_or(Ok(left.clone()), |right| value(right).map(|right| &left - &right))?;
                bytes += f.bytes();
                ctx.afford(0)?;
                check_bytes(bytes as f64).map_err(|error| located(&text, place, error))?;
                found.push(f);
            }
            Ok(found)
        })?;
        found.ok_or_else(|| located(&text, place, too_long()))
    });
    Ok(answer?.value)
}

/// The one item of a text that holds a single polynomial, where a line that starts with a minus goes on with it.
fn only(text: &str, items: Vec<Item>) -> Result<Item> {
    let mut items = items.into_iter();
    let mut first = items.next().ok_or_else(|| fault(text, text.len(), "expected a polynomial, but found nothing"))?;
    for item in items {
        let adjoins = Lexer::new(text, first.left.end..text.len()).next()?.start == item.left.start;
        if !adjoins || first.right.is_some() || !text[item.left.start..].starts_with('-') {
            return Err(fault(text, item.left.start, "expected one polynomial, but a second starts here"));
        }
        (first.left.end, first.right) = (item.left.end, item.right);
    }
    Ok(first)
}
