//! From the bytes of a file to its characters.

use super::source::place;
use crate::{Error, ErrorKind, Result};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 become U+FFFD, which
/// the reader skips in a comment and refuses elsewhere: a legacy code page cannot be told from the bytes.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String> {
    let text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => utf32(&bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    };
    Ok(text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    gather(char::decode_utf16(units.iter().copied().map(unit)).map(|found| found.ok()), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    gather(units.iter().map(|&bytes| char::from_u32(unit(bytes))), rest, "UTF-32")
}

/// `rest` holds the bytes after the last whole unit.
fn gather(characters: impl Iterator<Item = Option<char>>, rest: &[u8], encoding: &str) -> Result<String> {
    let mut text = String::new();
    for found in characters.chain(rest.first().map(|_| None)) {
        let Some(character) = found else {
            let message = format!("{}: the file starts as {encoding}, but is damaged here", place(&text, text.len()));
            return Err(Error::new(ErrorKind::Parse, message));
        };
        text.push(character);
    }
    Ok(text)
}
