//! Tokens of respelled text. Blanks and comments are skipped here.

use std::ops::Range;

use super::source::{fault, quoted};
use crate::{Error, Result};

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An integer or a decimal, perhaps with a power of ten.
    Number,
    /// A name with its indices, such as `x(1,2)`.
    Name,
    /// A run of raised digits.
    Superscript,
    /// One ASCII sign. `**` counts as `^`, and `==` as `=`.
    Sign(u8),
    /// `:=`.
    Assign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    /// Whether a line ends between the token before and this one.
    pub starts_line: bool,
}

impl Token {
    #[inline]
    pub(super) fn is(self, sign: u8) -> bool {
        self.kind == Kind::Sign(sign)
    }

    /// Whether a polynomial may end with this token.
    #[inline]
    pub(super) fn ends_operand(self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Name | Kind::Superscript | Kind::Sign(b')' | b'}'))
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    /// The text from its beginning to the end of the part that is read.
    pub text: &'a str,
    pub position: usize,
    /// Whether a variable is named like the `e3` of `2e3`, so that this is a product.
    pub e_is_variable: bool,
    after_operand: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, part: Range<usize>) -> Self {
        Self { text: &text[..part.end], position: part.start, e_is_variable: false, after_operand: false }
    }

    #[inline]
    pub(super) fn spelling(&self, token: Token) -> &'a str {
        &self.text[token.start..token.end]
    }

    pub(super) fn fault(&self, token: Token, cause: impl AsRef<str>) -> Error {
        fault(self.text, token.start, cause)
    }

    /// The error for finding `token` in place of `wanted`.
    pub(super) fn expected(&self, wanted: &str, token: Token) -> Error {
        let found = if token.kind == Kind::End { "nothing".into() } else { quoted(self.spelling(token)) };
        self.fault(token, format!("expected {wanted}, but found {found}"))
    }

    /// The byte at `offset`, or 0 past the end.
    #[inline]
    pub(super) fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(0)
    }

    pub(super) fn peek(&self) -> Result<Token> {
        self.clone().next()
    }

    /// Takes the next token if it is this sign.
    pub(super) fn accept(&mut self, sign: u8) -> Result<bool> {
        let found = self.peek()?.is(sign);
        if found {
            self.next()?;
        }
        Ok(found)
    }

    pub(super) fn next(&mut self) -> Result<Token> {
        let starts_line = self.skip_blanks()?;
        let start = self.position;
        let (kind, end) = match (self.byte(start), self.byte(start + 1)) {
            _ if start == self.text.len() => (Kind::End, start),
            (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => (Kind::Number, self.number_end(start)?),
            (b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'@', _) => (Kind::Name, self.name_end(start)),
            (b'*', b'*') => (Kind::Sign(b'^'), start + 2),
            (b'=', b'=') => (Kind::Sign(b'='), start + 2),
            (b':', b'=') => (Kind::Assign, start + 2),
            (sign, _) if sign.is_ascii_punctuation() => (Kind::Sign(sign), start + 1),
            _ => match self.text[start..].chars().next().unwrap_or_default() {
                c if SUPERSCRIPTS.contains(&c) => (Kind::Superscript, self.run(start, |c| SUPERSCRIPTS.contains(&c))),
                c if is_letter(c) => (Kind::Name, self.name_end(start)),
                '\u{fffd}' => {
                    return Err(fault(self.text, start, "this is not UTF-8 or UTF-16; save the file as UTF-8"));
                }
                c => return Err(fault(self.text, start, format!("unexpected character {c:?} (U+{:04X})", c as u32))),
            },
        };
        let token = Token { kind, start, end, starts_line };
        (self.position, self.after_operand) = (end, token.ends_operand());
        Ok(token)
    }

    /// Returns whether a line ended.
    #[inline]
    fn skip_blanks(&mut self) -> Result<bool> {
        let (first, mut new_line) = (self.position, false);
        loop {
            let at = self.position;
            let alone = new_line || first == 0 || matches!(self.byte(first - 1), b',' | b';' | b':' | b'$' | b']');
            self.position = match (self.byte(at), self.byte(at + 1)) {
                (b' ' | b'\t', _) => at + 1,
                (b'\n', _) => {
                    new_line = true;
                    at + 1
                }
                (b'\\', b'\n') => at + 2,
                // Python and Macaulay2 divide with `//`.
                (b'/', b'/') if self.after_operand && !new_line && self.is_divisor(at + 2) => {
                    return Err(fault(self.text, at, "`//` may be a comment or a division; write `#` or `/`"));
                }
                (b'#', _) | (b'/', b'/') => self.run(at, |c| c != '\n'),
                (b'%', _) if alone || (at > first && !self.is_divisor(at + 1)) => self.run(at, |c| c != '\n'),
                (b'-', b'-') if self.dashes_are_comment(at, alone, at > first) => self.run(at, |c| c != '\n'),
                (opener @ (b'/' | b'('), b'*') => {
                    let length = self.text[at + 2..].find(if opener == b'/' { "*/" } else { "*)" });
                    let end = at + 4 + length.ok_or_else(|| fault(self.text, at, "this comment is never closed"))?;
                    new_line |= self.text[at..end].contains('\n');
                    end
                }
                _ => return Ok(new_line),
            };
        }
    }

    /// Whether a number stands at `offset` with no words after it.
    fn is_divisor(&self, offset: usize) -> bool {
        let start = self.run(offset, |c| c == ' ');
        let end = self.run(start, |c| c.is_ascii_digit());
        end > start && !self.byte(self.run(end, |c| c == ' ')).is_ascii_alphabetic()
    }

    /// Macaulay2's comments start with `--`, but `x--y` is a sum.
    fn dashes_are_comment(&self, at: usize, alone: bool, spaced: bool) -> bool {
        let word = self.run(at + 2, |c| c.is_ascii_alphabetic()) - (at + 2);
        (alone && word > 2) || ((alone || spaced) && matches!(self.byte(at + 2), b' ' | b'-' | b'\n' | 0))
    }

    /// The end of the run of characters from `start` on that pass `test`.
    fn run(&self, start: usize, test: impl Fn(char) -> bool) -> usize {
        self.text[start..].find(|c| !test(c)).map_or(self.text.len(), |length| start + length)
    }

    /// Maple and Mathematica break long numbers with a backslash.
    #[inline]
    fn digits_end(&self, mut at: usize) -> usize {
        loop {
            match self.byte(at) {
                b'0'..=b'9' => at += 1,
                b'\\' if self.byte(at + 1) == b'\n' => match self.run(at + 2, |c| matches!(c, ' ' | '\\' | '\n')) {
                    next if self.byte(next).is_ascii_digit() => at = next,
                    _ => return at,
                },
                _ => return at,
            }
        }
    }

    fn number_end(&self, start: usize) -> Result<usize> {
        let whole = self.digits_end(start);
        let has_point = self.byte(whole) == b'.' && self.byte(whole + 1) != b'.';
        let end = if has_point { self.digits_end(whole + 1) } else { whole };
        if !matches!(self.byte(end), b'e' | b'E') {
            return Ok(end);
        }
        let power = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
        match (self.byte(power).is_ascii_digit(), self.e_is_variable) {
            (true, false) => Ok(self.digits_end(power)),
            (true, true) if has_point => {
                Err(fault(self.text, end, "this may be a variable or a power of ten; write `*e` or `*10^`"))
            }
            _ => Ok(end),
        }
    }

    fn name_end(&self, start: usize) -> usize {
        let mut end = start;
        while self.byte(end).is_ascii_alphanumeric() {
            end += 1;
        }
        if matches!(self.byte(end), b'_' | b'@' | b'\'' | 0x80..) {
            end = self.run(end, |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '_' | '@' | '\''));
        }
        while let Some(next) = self.index_end(end) {
            end = next;
        }
        end
    }

    /// The end of an index such as `(1)`, `[1, 2]`, `[[1]]` or the `{1}` of `x_{1}`, if one starts at `at`.
    #[inline]
    fn index_end(&self, at: usize) -> Option<usize> {
        let (opener, closer) = match self.byte(at) {
            b'(' => ("(", ")"),
            b'[' if self.byte(at + 1) == b'[' => ("[[", "]]"),
            b'[' => ("[", "]"),
            b'{' if self.byte(at - 1) == b'_' => ("{", "}"),
            _ => return None,
        };
        let start = at + opener.len();
        let end = self.run(start, |c| matches!(c, '0'..='9' | ',' | ' '));
        let is_number = |part: &str| !part.trim().is_empty() && !part.trim().contains(' ');
        let is_call = self.text[..at].ends_with("ideal");
        let is_index =
            !is_call && self.text[end..].starts_with(closer) && self.text[start..end].split(',').all(is_number);
        is_index.then_some(end + closer.len())
    }
}

/// Raised and lowered letters are not taken for letters: `xⁿ` is no name.
fn is_letter(character: char) -> bool {
    character.is_alphabetic() && !matches!(character, 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ' | 'ª' | 'º')
}
