//! Solving zero-dimensional systems.

use clap::Subcommand;
use escalier::{Context, Result};

use crate::input::Job;
use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _job: &Job<'_>, _ctx: &Context) -> Result<Report> {
        match self {}
    }
}
