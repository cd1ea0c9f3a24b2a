//! Comprehensive Gröbner systems.

use clap::Subcommand;
use escalier::{Branch, Context, Result};

use crate::input::Job;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// A comprehensive Gröbner system: the basis for all values of the parameters that --params names
    ///
    /// A stratum is the set where all of `zero` vanish and not all of `nonzero` do.
    Cgs,
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let input = job.input().read(ctx)?;
        let branches = input.ideal()?.comprehensive_system(&input.parameters, ctx)?.value;
        let strata = branches.into_iter().map(|Branch { stratum, basis, .. }| {
            Report::new().with("zero", stratum.zero()).with("nonzero", stratum.nonzero()).with("basis", basis)
        });
        Ok(Report::new().with("strata", Value::list(strata)))
    }
}
