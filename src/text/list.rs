//! Where the polynomials of a list stand, among the brackets, labels and separators that other systems print.

use std::ops::Range;

use super::expansion::{DEEPEST, too_deep};
use super::lexer::{Kind, Lexer, Token};
use super::source::{fault, line_start, located};
use crate::{Context, Result};

/// Lists within lists are flattened, to this depth.
const DEEPEST_LIST: usize = 16;

/// One polynomial, or the two sides of an equation.
pub(super) struct Item {
    pub left: Range<usize>,
    pub right: Option<Range<usize>>,
    /// Whether it follows a label in Singular's style, such as `_[1]=`.
    pub numbered: bool,
}

/// What the commas inside a pair of brackets mean.
#[derive(Clone, Copy, PartialEq)]
enum Contents {
    List,
    /// Only the first argument holds polynomials, as in SymPy's `Poly(x + 1, x, domain='ZZ')`.
    FirstArgument,
    /// SymPy's `Eq(left, right)`.
    Equation,
}

/// The signs, met anywhere outside brackets, that tell what a line end before a minus means.
#[derive(Default)]
struct Habits {
    /// A separator stands at the end or the start of a line, or there are labels.
    marks_ends: bool,
    /// A separator stands within a line.
    marks_within: bool,
    /// A line end alone separates two polynomials.
    bare_ends: bool,
}

struct Splitter<'a> {
    lexer: Lexer<'a>,
    is_variable: &'a dyn Fn(&str) -> bool,
    ctx: &'a Context,
    open: Vec<(Token, Contents)>,
    items: Vec<Item>,
    habits: Habits,
    /// The items that start a line with a minus, and so may belong to the item before.
    doubtful: Vec<usize>,
    numbered: bool,
    margin: Option<(usize, usize)>,
}

/// Finds the polynomials in respelled text. A name for which `is_variable` holds is never taken for a label.
pub(super) fn split(text: &str, is_variable: &dyn Fn(&str) -> bool, ctx: &Context) -> Result<Vec<Item>> {
    let (lexer, habits) = (Lexer::new(text, 0..text.len()), Habits::default());
    let (open, items, doubtful) = (Vec::new(), Vec::new(), Vec::new());
    let mut splitter =
        Splitter { lexer, is_variable, ctx, open, items, habits, doubtful, numbered: false, margin: None };
    let mut lease = ctx.reserve(0)?;
    while splitter.step()? {
        lease.resize(splitter.items.capacity() * size_of::<Item>())?;
        ctx.spend(50)?;
    }
    splitter.finish()
}

impl Splitter<'_> {
    /// Takes a separator, a bracket, a label or a polynomial. Returns whether there is more.
    fn step(&mut self) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        let token = ahead.next()?;
        match token.kind {
            Kind::End => {
                return self
                    .open
                    .last()
                    .map_or(Ok(false), |(opener, _)| Err(ahead.fault(*opener, "this is never closed")));
            }
            Kind::Sign(b',') if self.contents() == Some(Contents::FirstArgument) => self.skip_arguments()?,
            Kind::Sign(b',' | b';' | b':' | b'$') => {
                let next = ahead.peek()?;
                if self.open.is_empty() {
                    let at_end = token.starts_line || next.starts_line || next.kind == Kind::End;
                    *(if at_end { &mut self.habits.marks_ends } else { &mut self.habits.marks_within }) = true;
                }
                self.lexer = ahead;
            }
            Kind::Sign(closer @ (b')' | b']' | b'}' | b'>')) => {
                if !self.open.pop().is_some_and(|(opener, _)| opener.is(opener_of(closer))) {
                    return Err(ahead.fault(token, "this closes no bracket of its kind"));
                }
                let next = ahead.peek()?;
                if !next.starts_line && !ends_item(next) {
                    return Err(ahead.expected("a comma after the list", next));
                }
                self.lexer = ahead;
            }
            Kind::Sign(b'[') if self.numeral(ahead.clone(), token)? => {}
            Kind::Sign(b'[' | b'{' | b'<') => self.enter(ahead, token, Contents::List)?,
            Kind::Sign(b'(') if self.holds_comma(ahead.clone())? => self.enter(ahead, token, Contents::List)?,
            Kind::Name if self.heading(ahead.clone(), token)? => {}
            _ => self.item(token)?,
        }
        Ok(true)
    }

    fn contents(&self) -> Option<Contents> {
        self.open.last().map(|(_, contents)| *contents)
    }

    fn enter(&mut self, ahead: Lexer<'_>, opener: Token, contents: Contents) -> Result<()> {
        if self.open.len() == DEEPEST_LIST {
            let error = crate::Error::limit(format!("lists are nested more than {DEEPEST_LIST} deep"));
            return Err(located(ahead.text, opener.start, error));
        }
        self.open.push((opener, contents));
        self.lexer.position = ahead.position;
        Ok(())
    }

    /// Takes the `[1]:` that Singular puts before an entry of a list, if `opener` begins one. Without the colon it
    /// may be Asir's prompt, unless nothing else is there.
    fn numeral(&mut self, mut ahead: Lexer<'_>, opener: Token) -> Result<bool> {
        if !self.open.is_empty() || ahead.next()?.kind != Kind::Number || !ahead.accept(b']')? {
            return Ok(false);
        }
        let next = ahead.next()?;
        if next.is(b':') && ahead.peek()?.kind != Kind::End {
            self.lexer.position = ahead.position;
            return Ok(true);
        }
        if (opener.starts_line && !self.items.is_empty() && next.kind == Kind::End) || !ends_item(next) {
            return Err(ahead.fault(opener, "this may be a prompt or a constant; remove it, or only its brackets"));
        }
        Ok(false)
    }

    /// Whether the parenthesis before `ahead` opens a tuple.
    fn holds_comma(&self, mut ahead: Lexer<'_>) -> Result<bool> {
        let mut depth = 1;
        for count in 1usize.. {
            match ahead.next()?.kind {
                Kind::Sign(b'(') if depth <= DEEPEST => depth += 1,
                Kind::Sign(b')') if depth > 1 => depth -= 1,
                Kind::Sign(b',') if depth == 1 => return Ok(true),
                Kind::Sign(b'(' | b')') | Kind::End => break,
                _ if count % 4096 == 0 => self.ctx.check()?,
                _ => {}
            }
        }
        Ok(false)
    }

    /// Goes to the bracket that closes the innermost list.
    fn skip_arguments(&mut self) -> Result<()> {
        let mut depth = 0;
        loop {
            self.ctx.check()?;
            match self.lexer.peek()?.kind {
                Kind::End => return Ok(()),
                Kind::Sign(b')' | b']') if depth == 0 => return Ok(()),
                Kind::Sign(b')' | b']') => depth -= 1,
                Kind::Sign(b'(' | b'[') => depth += 1,
                _ => {}
            }
            self.lexer.next()?;
        }
    }

    /// Takes a label, a type or the start of a call, if `token` begins one.
    fn heading(&mut self, mut ahead: Lexer<'_>, token: Token) -> Result<bool> {
        let name = ahead.spelling(token);
        let is_variable = (self.is_variable)(name);
        let next = ahead.next()?;
        match (next.kind, call(name)) {
            (Kind::Sign(b'(' | b'[' | b'{'), Some(contents)) if !is_variable => {
                return self.enter(ahead, next, contents).map(|()| true);
            }
            (Kind::Name, _) if !is_variable && matches!(name, "ideal" | "poly" | "list") => {
                if !ahead.accept(b'=')? {
                    ahead.position = token.end;
                }
            }
            (Kind::Name, _) if !is_variable && name == "ring" => {
                return Err(ahead.fault(token, "a ring declaration is not read; give the polynomials alone"));
            }
            // Macaulay2 follows a value with its type, as in `o1 : Ideal of R`.
            (Kind::Sign(b':'), _)
                if !is_variable && name.strip_prefix('o').is_some_and(|n| n.parse::<u32>().is_ok()) =>
            {
                ahead.position += ahead.text[ahead.position..].find('\n').unwrap_or(ahead.text.len() - ahead.position);
            }
            (Kind::Assign, _) => self.habits.marks_ends = true,
            (Kind::Sign(b'='), _) if !is_variable && ahead.spelling(next) == "=" && is_label(name, &ahead)? => {
                self.habits.marks_ends = true;
                self.numbered = name.ends_with(']') && !name.starts_with("Out");
            }
            _ => return Ok(false),
        }
        self.lexer.position = ahead.position;
        Ok(true)
    }

    /// Takes one polynomial or equation, which begins with `first`.
    fn item(&mut self, first: Token) -> Result<()> {
        let (mut start, mut left, mut last, mut depth) = (first.start, None, None::<Token>, 0);
        for count in 1usize.. {
            let before = self.lexer.clone();
            let token = self.lexer.next()?;
            let is_equals = token.is(b'=') || (token.is(b',') && self.contents() == Some(Contents::Equation));
            if depth == 0 && is_equals && left.is_none() {
                (left, start) = (Some(start..token.start), token.end);
            } else if token.kind == Kind::End || (depth == 0 && self.ends_before(first, last, token)?) {
                let part = start..last.map_or(start, |last| last.end);
                let (left, right) = left.map_or((part.clone(), None), |left| (left, Some(part)));
                self.items.push(Item { left, right, numbered: std::mem::take(&mut self.numbered) });
                self.lexer = before;
                break;
            }
            match token.kind {
                Kind::Sign(b'(' | b'{') if depth == DEEPEST => {
                    return Err(located(before.text, token.start, too_deep()));
                }
                Kind::Sign(b'(' | b'{') => depth += 1,
                Kind::Sign(b')' | b'}') => depth -= 1,
                _ if count % 4096 == 0 => self.ctx.check()?,
                _ => {}
            }
            last = Some(token);
        }
        Ok(())
    }

    /// Whether the item that began with `first` ends between `last` and `token`, which are outside its parentheses.
    fn ends_before(&mut self, first: Token, last: Option<Token>, token: Token) -> Result<bool> {
        let (Some(last), text) = (last, self.lexer.text) else { return Ok(false) };
        if token.is(b',') && last.kind == Kind::Number && last.end == token.start {
            let after = (self.lexer.byte(token.end), self.lexer.byte(token.end + 1));
            let is_summand = last.start > first.start && matches!(self.lexer.byte(last.start - 1), b'+' | b'-' | b'*');
            if matches!(after, (b'0', b'0'..=b'9'))
                || (is_summand && self.lexer.spelling(last) == "0" && after.0.is_ascii_digit())
            {
                return Err(self.lexer.fault(token, "a comma separates polynomials; write numbers as 0.25 and 1000"));
            }
        }
        if ends_item(token) || !token.starts_line || !last.ends_operand() {
            return Ok(ends_item(token));
        }
        match token.kind {
            Kind::Sign(b'+' | b'*' | b'/' | b'^') => Ok(false),
            Kind::Sign(b'-') if !self.open.is_empty() || indentation(text, token) > self.margin(first) => Ok(false),
            Kind::Sign(b'-') => {
                self.doubtful.push(self.items.len() + 1);
                Ok(true)
            }
            _ if self.open.is_empty() => {
                self.habits.bare_ends |= !self.numbered;
                Ok(true)
            }
            _ => Err(self
                .lexer
                .fault(token, "this line may go on with a product or start a polynomial; put `*` or `,` before it")),
        }
    }

    /// The indentation of the line on which the item starts. It is remembered, since that line may be long.
    fn margin(&mut self, first: Token) -> usize {
        self.margin.take_if(|(start, _)| *start != first.start);
        self.margin.get_or_insert_with(|| (first.start, indentation(self.lexer.text, first))).1
    }

    /// Joins the doubtful items to those before them, if the text marks where its polynomials end.
    fn finish(self) -> Result<Vec<Item>> {
        let Habits { marks_ends, marks_within, bare_ends } = self.habits;
        let Some(&first) = self.doubtful.first().filter(|_| marks_ends || marks_within) else { return Ok(self.items) };
        let ambiguous = |item: &Item| {
            let cause =
                "this line may go on with the polynomial above or start another; indent it, or put `,` before it";
            fault(self.lexer.text, item.left.start, cause)
        };
        if bare_ends || !marks_ends {
            return Err(ambiguous(&self.items[first]));
        }
        let mut joined: Vec<Item> = Vec::new();
        for (index, item) in self.items.into_iter().enumerate() {
            match joined.last_mut().filter(|_| self.doubtful.binary_search(&index).is_ok()) {
                Some(Item { right: Some(_), .. }) if item.right.is_some() => joined.push(item),
                Some(Item { right: Some(right), .. }) => right.end = item.left.end,
                Some(above) => (above.left.end, above.right) = (item.left.end, item.right),
                None => joined.push(item),
            }
        }
        Ok(joined)
    }
}

fn opener_of(closer: u8) -> u8 {
    if closer == b')' { b'(' } else { closer - 2 }
}

fn ends_item(token: Token) -> bool {
    matches!(token.kind, Kind::End | Kind::Sign(b',' | b';' | b':' | b'$' | b')' | b']' | b'}' | b'>'))
}

/// The width of the blanks that start the token's line.
fn indentation(text: &str, token: Token) -> usize {
    text[line_start(text, token.start)..].bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

/// What the arguments are, if `name` is a function that other systems wrap polynomials in.
fn call(name: &str) -> Option<Contents> {
    match name {
        "ideal" | "Ideal" | "matrix" | "Matrix" | "list" | "List" => Some(Contents::List),
        "Poly" | "GroebnerBasis" => Some(Contents::FirstArgument),
        "Eq" => Some(Contents::Equation),
        _ => None,
    }
}

/// Whether `name =` gives a name to what `ahead` holds. Otherwise it starts an equation.
fn is_label(name: &str, ahead: &Lexer<'_>) -> Result<bool> {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let next = ahead.peek()?;
    Ok(matches!(stem, "" | "f" | "g" | "h" | "p" | "q" | "o" | "F" | "G" | "I" | "J" | "P" | "Out" | "eq")
        || (name.ends_with(']') && stem != "x" && stem != "y" && stem != "z")
        || matches!(next.kind, Kind::Sign(b'[' | b'{' | b'<'))
        || call(ahead.spelling(next)).is_some())
}
