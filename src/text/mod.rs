//! Reading and printing.
//!
//! Text is read in stages: `encoding` makes characters of bytes, `source` respells them, `layout` brings them onto
//! one line, `lexer` finds tokens, `list` finds where each polynomial stands, and `expression` evaluates it.

mod declaration;
mod encoding;
mod expansion;
mod expression;
mod file;
mod format;
mod infer;
mod layout;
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
