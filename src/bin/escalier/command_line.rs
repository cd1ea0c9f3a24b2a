//! The reading of the command line: a command, the common options, and polynomials.

use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::{Arg, CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::options::Options;

/// Gröbner and standard bases, local cohomology, D-module invariants and rational curves.
#[derive(Parser)]
#[command(name = "escalier", version, after_help = "Example: escalier gb --order lp 'x^2+y^2-1' 'x-y'")]
struct Line {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

/// Reads the command line. On wrong usage it explains, and ends the process with status 2.
pub fn parse() -> (Command, Options) {
    const INPUT: &str = "POLYNOMIAL";
    let help = "The input. With neither this nor --file, it is read from standard input";
    let mut syntax = Line::command().mut_subcommands(|command| command.arg(Arg::new(INPUT).num_args(0..).help(help)));
    let matches = syntax.try_get_matches_from_mut(std::env::args_os().map(shield_minus)).unwrap_or_else(|e| e.exit());
    let Line { command, mut options } = Line::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let given = matches.subcommand().and_then(|(_, matches)| matches.get_many::<String>(INPUT));
    let unshielded = |text: &String| text.strip_prefix(" -").map_or(text.clone(), |rest| format!("-{rest}"));
    options.polynomials = given.into_iter().flatten().map(unshielded).collect();
    if options.polynomials.is_empty() && options.file.is_empty() {
        if io::stdin().is_terminal() {
            let kind = clap::error::ErrorKind::MissingRequiredArgument;
            syntax.error(kind, "give polynomials as arguments, or with --file").exit();
        }
        options.file.push("-".into());
    }
    (command, options)
}

/// Puts a blank before an argument such as `-x+1` or `-1/2`, which would be taken for short options.
fn shield_minus(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(text) if text.starts_with('-') && !text.starts_with("--") && !matches!(text, "-" | "-h" | "-V") => {
            format!(" {text}").into()
        }
        _ => argument,
    }
}
