//! Printing a report. Polynomials are streamed, so the text of a large basis is never held in memory.

mod json;
mod page;
mod plain;
mod script;

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::path::Path;

use escalier::{Answer, Context, Format};

use crate::errors::invalid;
use crate::input::Job;
use crate::report::Report;
pub use json::write_error;
use page::Page;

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

/// Writes the picture that `--plot` asks for.
pub fn write_plot(path: &Path, picture: &str) -> escalier::Result<()> {
    std::fs::write(path, picture).map_err(|error| invalid(format!("{} cannot be written: {error}", path.display())))
}
