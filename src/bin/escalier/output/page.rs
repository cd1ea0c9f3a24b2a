//! What the writers of all notations share.

use std::io::{self, Write};

use escalier::{Answer, Context, Format, Polynomial};

use crate::report::Report;

/// Where text goes, and how polynomials are spelled there.
pub struct Page<'a> {
    pub out: &'a mut dyn Write,
    pub format: Format,
    pub ctx: &'a Context,
}

impl Page<'_> {
    pub fn put(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }

    pub fn polynomials(&mut self, polynomials: &[Polynomial], separator: &str) -> io::Result<()> {
        for run in polynomials.chunk_by(|f, g| f.ring() == g.ring()) {
            self.put(if run.as_ptr() == polynomials.as_ptr() { "" } else { separator })?;
            self.format.write(run, separator, self.out, self.ctx).map_err(io::Error::other)??;
        }
        Ok(())
    }

    pub fn polynomial(&mut self, f: &Polynomial) -> io::Result<()> {
        self.polynomials(std::slice::from_ref(f), "")
    }

    pub fn within(&mut self, brackets: [&str; 2], write: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.put(brackets[0])?;
        write(self)?;
        self.put(brackets[1])
    }

    /// Writes each item by `write`, with `separator` between them.
    pub fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        items.into_iter().enumerate().try_for_each(|(index, item)| {
            self.put(if index == 0 { "" } else { separator })?;
            write(self, item)
        })
    }
}

/// The line that says whether a result is proved.
pub fn standing(answer: &Answer<Report>) -> &'static str {
    if answer.certified {
        "certified"
    } else {
        "not certified: it rests on random choices, and --certify asks for a proof"
    }
}
