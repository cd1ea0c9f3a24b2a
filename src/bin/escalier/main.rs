//! The `escalier` command: a thin client of the library, which holds no mathematics.

mod command_line;
mod commands;
mod errors;
mod input;
mod options;
mod output;
mod report;
mod terminal;

use std::io::{self, Write};
use std::process::ExitCode;

use escalier::{Answer, Context, Error, ErrorKind, Result};

use crate::commands::Command;
use crate::input::Job;
use crate::options::Options;

fn main() -> ExitCode {
    let (command, options) = command_line::parse();
    let mut out = io::BufWriter::with_capacity(1 << 16, output::standard_output());
    let Err(error) = run(command, &options, &mut out) else { return ExitCode::SUCCESS };
    // If the message cannot be written either, the exit status is all that is left.
    let _ = match error {
        Failure::Computing(error) if options.json => output::write_error(&error, &mut out),
        Failure::Computing(error) => writeln!(io::stderr(), "error: {error}"),
        Failure::Writing(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Failure::Writing(error) => writeln!(io::stderr(), "error: the result was not written in full: {error}"),
    };
    ExitCode::FAILURE
}

enum Failure {
    /// Nothing has been printed.
    Computing(Error),
    Writing(io::Error),
}

fn run(command: Command, options: &Options, out: &mut dyn Write) -> std::result::Result<(), Failure> {
    let job = Job::load(options).map_err(Failure::Computing)?;
    let mut ctx = options.context();
    terminal::cancel_on_interrupt(&ctx);
    let answer = terminal::with_progress(&ctx, |ctx| compute(command, &job, ctx)).map_err(Failure::Computing)?;
    // A result that was found within the limits is printed whole.
    ctx.set_time_limit(None).set_memory_limit(None);
    output::write(&answer, &job, out, &ctx).map_err(Failure::Writing)?;
    // Freeing millions of terms just before the process ends would only cost time.
    std::mem::forget(answer);
    Ok(())
}

fn compute(command: Command, job: &Job<'_>, ctx: &Context) -> Result<Answer<report::Report>> {
    let body = std::panic::AssertUnwindSafe(|| ctx.run(|ctx| command.run(job, ctx)));
    let fault = |_| Err(Error::new(ErrorKind::Internal, "the library failed; this is a fault of ours"));
    let answer = std::panic::catch_unwind(body).unwrap_or_else(fault)?;
    job.refuse_unused_options()?;
    Ok(answer)
}
