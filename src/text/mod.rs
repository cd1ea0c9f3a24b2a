//! Reading and printing.
//!
//! Text is read in stages: `encoding` makes characters of bytes, `source` respells them, `lexer` finds tokens, `list`
//! finds where each polynomial stands, and `expression` evaluates it.

mod encoding;
mod expansion;
mod expression;
mod file;
mod format;
mod infer;
mod lexer;
mod list;
mod names;
mod order;
mod print;
mod read;
#[cfg(test)]
pub(crate) mod samples;
mod source;
mod sum;
pub(crate) mod svg;

pub use file::InputFile;
pub use format::Format;
