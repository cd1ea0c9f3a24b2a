//! The contents of an input file, which may start with msolve's two lines for the variables and the characteristic.

use super::encoding::decode;
use super::lexer::{Kind, Lexer};
use super::source::{located, respell};
use crate::{Error, Field, Result, Ring};

/// A decoded file of polynomials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InputFile {
    /// The variables and the field, if the file declares them as msolve's input files do.
    pub declared: Option<(Vec<String>, Field)>,
    /// The polynomials for [`Polynomial::parse_list`](crate::Polynomial::parse_list), on the lines that they have in
    /// the file.
    pub text: String,
}

impl InputFile {
    /// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
    pub fn decode(bytes: Vec<u8>) -> Result<Self> {
        let mut text = decode(bytes)?;
        if let std::borrow::Cow::Owned(respelled) = respell(&text) {
            text = respelled;
        }
        let Some((names, digits)) = header(&text) else { return Ok(Self { declared: None, text }) };
        let characteristic =
            text[digits.clone()].parse().map_err(|_| Error::invalid("the characteristic is not below 2^63"));
        let field = characteristic.and_then(Field::new).map_err(|error| located(&text, digits.start, error))?;
        // In msolve's files only commas separate, as they do between brackets.
        let blank = format!("[{}", "\n".repeat(text[..digits.end].matches('\n').count()));
        text.replace_range(..digits.end, &blank);
        text.push_str("\n]");
        Ok(Self { declared: Some((names, field)), text })
    }
}

/// The names on the first line and the place of the integer that is alone on the second, if more lines follow.
fn header(text: &str) -> Option<(Vec<String>, std::ops::Range<usize>)> {
    let mut lexer = Lexer::new(text, 0..text.len());
    let mut token = lexer.next().ok().filter(|token| token.kind == Kind::Name)?;
    loop {
        let previous = std::mem::replace(&mut token, lexer.next().ok()?);
        match token.kind {
            Kind::Sign(b',') if previous.kind == Kind::Name => {}
            Kind::Name if previous.is(b',') && !token.starts_line => {}
            Kind::Number if token.starts_line => break,
            _ => return None,
        }
    }
    let next = lexer.next().ok()?;
    let is_header =
        next.starts_line && next.kind != Kind::End && lexer.spelling(token).bytes().all(|b| b.is_ascii_digit());
    Some((Ring::parse_names(&text[..token.start]).ok().filter(|_| is_header)?, token.start..token.end))
}
