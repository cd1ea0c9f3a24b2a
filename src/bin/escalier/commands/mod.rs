//! The commands, one file an area.

mod curves;
mod decomposition;
mod dmodules;
mod groebner;
mod ideals;
mod local;
mod modules;
mod parametric;
mod solving;
mod weyl;

use clap::Subcommand;
use escalier::{Context, Result};

use crate::input::Job;
use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Groebner(groebner::Command),
    #[command(flatten)]
    Ideals(ideals::Command),
    #[command(flatten)]
    Modules(modules::Command),
    #[command(flatten)]
    Decomposition(decomposition::Command),
    #[command(flatten)]
    Solving(solving::Command),
    #[command(flatten)]
    Parametric(parametric::Command),
    #[command(flatten)]
    Local(local::Command),
    #[command(flatten)]
    Dmodules(dmodules::Command),
    #[command(flatten)]
    Weyl(weyl::Command),
    #[command(flatten)]
    Curves(curves::Command),
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        match self {
            Self::Groebner(command) => command.run(job, ctx),
            Self::Ideals(command) => command.run(job, ctx),
            Self::Modules(command) => command.run(job, ctx),
            Self::Decomposition(command) => command.run(job, ctx),
            Self::Solving(command) => command.run(job, ctx),
            Self::Parametric(command) => command.run(job, ctx),
            Self::Local(command) => command.run(job, ctx),
            Self::Dmodules(command) => command.run(job, ctx),
            Self::Weyl(command) => command.run(job, ctx),
            Self::Curves(command) => command.run(job, ctx),
        }
    }
}
