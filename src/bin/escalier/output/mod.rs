//! Printing a report. Polynomials are streamed, so the text of a large basis is never held in memory.

mod json;
mod plain;
mod script;

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::path::Path;

use escalier::{Answer, Context, Format, Polynomial};

use crate::input::Job;
use crate::invalid;
use crate::report::Report;
pub use json::write_error;

/// Standard output without the standard library's buffer, which searches all that is written for line ends.
pub fn standard_output() -> Box<dyn Write> {
    match io::stdout().as_fd().try_clone_to_owned() {
        Ok(descriptor) => Box::new(std::fs::File::from(descriptor)),
        Err(_) => Box::new(io::stdout()),
    }
}

pub fn write(answer: &Answer<Report>, job: &Job<'_>, out: &mut dyn Write, ctx: &Context) -> io::Result<()> {
    let mut page = Page { out, format: job.options.format, ctx };
    match page.format {
        _ if job.options.json => json::write(&mut page, answer, job)?,
        Format::Plain => plain::write(&mut page, answer, job)?,
        _ => script::write(&mut page, answer, job)?,
    }
    page.out.flush()
}

/// Where text goes, and how polynomials are spelled there.
struct Page<'a> {
    out: &'a mut dyn Write,
    format: Format,
    ctx: &'a Context,
}

impl Page<'_> {
    fn put(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }

    fn polynomials(&mut self, polynomials: &[Polynomial], separator: &str) -> io::Result<()> {
        for run in polynomials.chunk_by(|f, g| f.ring() == g.ring()) {
            self.put(if run.as_ptr() == polynomials.as_ptr() { "" } else { separator })?;
            self.format.write(run, separator, self.out, self.ctx).map_err(io::Error::other)??;
        }
        Ok(())
    }

    fn polynomial(&mut self, f: &Polynomial) -> io::Result<()> {
        self.polynomials(std::slice::from_ref(f), "")
    }

    fn within(&mut self, brackets: [&str; 2], write: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.put(brackets[0])?;
        write(self)?;
        self.put(brackets[1])
    }

    /// Writes each item by `write`, with `separator` between them.
    fn each<T>(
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
fn standing(answer: &Answer<Report>) -> &'static str {
    if answer.certified {
        "certified"
    } else {
        "not certified: it rests on random choices, and --certify asks for a proof"
    }
}

/// Writes the picture that `--plot` asks for.
pub fn write_plot(path: &Path, picture: &str) -> escalier::Result<()> {
    std::fs::write(path, picture).map_err(|error| invalid(format!("{} cannot be written: {error}", path.display())))
}
