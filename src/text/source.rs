//! Text with its look-alike characters respelled in ASCII, and errors that point into it.

use std::borrow::Cow;

use crate::{Error, ErrorKind};

/// Replaces characters one for one, so that lines and columns stay as the writer sees them.
pub(super) fn respell(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains(['\r', '\x0b', '\x0c', '\x1a']) {
        return Cow::Borrowed(text);
    }
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    Cow::Owned(text.replace("\r\n", "\n").chars().map(plain).collect())
}

fn plain(character: char) -> char {
    match character {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{ff01}'..='\u{ff5e}' => char::from((character as u32 - 0xfee0) as u8),
        // A Japanese keyboard gives the long-vowel mark for the minus key.
        '\u{2010}'..='\u{2015}' | '−' | 'ー' | 'ｰ' | '﹣' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '、' | '､' => ',',
        '。' | '｡' => '.',
        '「' => '[',
        '」' => ']',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '∂' => 'd',
        '′' | '’' => '\'',
        // The italic letters that equation editors and PDF files hold.
        '𝐴'..='𝑍' => char::from(b'A' + (character as u32 - '𝐴' as u32) as u8),
        '𝑎'..='𝑧' => char::from(b'a' + (character as u32 - '𝑎' as u32) as u8),
        'ℎ' => 'h',
        '\x1a' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        '\n' | '\t' => character,
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// The line and column of the byte at `offset`, both from 1.
pub(super) fn place(text: &str, offset: usize) -> String {
    let before = &text[..offset];
    let column = before[line_start(text, offset)..].chars().count() + 1;
    format!("line {}, column {column}", before.matches('\n').count() + 1)
}

pub(super) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

/// A parse error at a place in `text`.
pub(super) fn fault(text: &str, offset: usize, cause: impl AsRef<str>) -> Error {
    located(text, offset, Error::new(ErrorKind::Parse, cause.as_ref()))
}

/// Puts the place before the message, unless the error has nothing to do with the text.
pub(super) fn located(text: &str, offset: usize, error: Error) -> Error {
    match error.kind() {
        ErrorKind::Timeout | ErrorKind::Cancelled => error,
        kind => Error::new(kind, format!("{}: {error}", place(text, offset))),
    }
}

/// A piece of the input, short and printable enough for a message.
pub(super) fn quoted(piece: &str) -> String {
    let shown: String = piece.chars().take(40).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    format!("`{shown}{}`", if piece.chars().nth(40).is_some() { "..." } else { "" })
}
