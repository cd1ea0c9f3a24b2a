//! The options that all commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use escalier::{BigInt, Context, Format};

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    #[arg(skip)]
    pub polynomials: Vec<String>,
    /// Read the polynomials from a file; `-` is standard input
    #[arg(long, global = true, value_name = "F")]
    pub file: Vec<PathBuf>,
    /// The variables, largest first [default: those of the input, in alphabetical order]
    #[arg(long, global = true, value_name = "x,y")]
    pub vars: Option<String>,
    /// Parameters, which come after the variables
    #[arg(long, global = true, value_name = "a,b")]
    pub params: Option<String>,
    /// The characteristic: 0 (the default), or a prime below 2^63
    #[arg(long = "char", global = true, value_name = "P", value_parser = integer)]
    pub characteristic: Option<BigInt>,
    /// The monomial order, in Singular's notation (dp, lp, ds, wp(3,1), dp(1),ds(2), ...) or by name (lex, ...)
    #[arg(long, global = true, value_name = "O")]
    pub order: Option<String>,
    /// The input is differential operators: dx differentiates by x
    #[arg(long, global = true)]
    pub weyl: bool,
    /// The point of a local computation
    #[arg(long, global = true, value_name = "1,-1/2")]
    pub at: Option<String>,
    /// The algorithm; a command's help lists its own
    #[arg(long, global = true, value_name = "A", default_value = "auto")]
    pub algorithm: String,
    /// Prove a result that was found by modular methods
    #[arg(long, global = true)]
    certify: bool,
    /// The most threads to use [default: one for each processor]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<usize>,
    /// Give up after this time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up rather than use more memory than this, such as 500M or 8G
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub memory: Option<usize>,
    /// The seed of all random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Print for another system: singular, asir, macaulay2 or latex
    #[arg(long, global = true, value_name = "NAME", default_value = "plain", conflicts_with = "json")]
    pub format: Format,
}

impl Options {
    pub fn context(&self) -> Context {
        let mut ctx = Context::new();
        ctx.set_threads(self.threads.unwrap_or(0)).set_time_limit(self.timeout).set_memory_limit(self.memory);
        ctx.set_seed(self.seed).set_certify(self.certify);
        ctx
    }
}

fn integer(text: &str) -> Result<BigInt, &'static str> {
    text.trim().parse().map_err(|_| "expected a whole number")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim().trim_end_matches('s').parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    Ok(Duration::try_from_secs_f64(seconds.ok_or("expected a positive number of seconds")?).unwrap_or(Duration::MAX))
}

/// Reads a size such as `1.5G`, `500MB` or `64KiB`. The units are powers of 1024.
fn bytes(text: &str) -> Result<usize, &'static str> {
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let letter = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == letter);
    let size = number.trim().parse::<f64>().ok().filter(|&size| size > 0.0).zip(power);
    size.map(|(size, power)| (size * 1024f64.powi(power as i32)) as usize).ok_or("expected a size such as 500M or 8G")
}
