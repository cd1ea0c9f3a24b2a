//! Gröbner bases, normal forms and membership.

use std::path::PathBuf;

use clap::Subcommand;
use escalier::{Context, Result};

use super::local::{centre, local_input};
use crate::input::Job;
use crate::output::write_plot;
use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis; under a local or mixed order, a minimal standard basis
    ///
    /// Algorithms: f4, buchberger, trace, homogenized-trace, fglm, modular-fglm; under a local or mixed order, mora,
    /// lazard and, at an isolated zero, f4. With --at the default order is ds, and the basis is written in coordinates
    /// centred at the point.
    Gb {
        /// Draw the staircase, for two variables
        #[arg(long, value_name = "FILE.svg")]
        plot: Option<PathBuf>,
    },
    /// The normal form of a polynomial modulo the ideal; with --at, in the local ring at that point
    Nf {
        /// The polynomial to reduce
        #[arg(long, value_name = "P")]
        of: String,
    },
    /// The input, multiplied out and sorted by the order
    Expand,
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let reader = if job.options.at.is_some() { local_input(job) } else { job.input() };
        match self {
            Self::Gb { plot } => {
                let input = reader.read(ctx)?;
                let ideal = input.ideal()?.centred_at(&centre(job, &input, ctx)?, ctx)?;
                let basis = ideal.groebner_basis_by(job.algorithm()?, ctx)?.value;
                if let Some(path) = plot {
                    write_plot(&path, &basis.plot_staircase(ctx)?.value)?;
                }
                let leading = basis.leading_monomials(ctx)?.value;
                Ok(Report::new().with("basis", basis).with_json("leading", leading))
            }
            Self::Nf { of } => {
                let input = reader.also("--of", &of).read(ctx)?;
                let point = centre(job, &input, ctx)?;
                let f = input.polynomial("--of", &of, ctx)?.centred_at(&point, ctx)?;
                let basis = input.ideal()?.centred_at(&point, ctx)?.groebner_basis_by(job.algorithm()?, ctx)?.value;
                let form = basis.normal_form(&f, ctx)?.value.uncentred_from(&point, ctx)?;
                Ok(Report::new().with_json("member", form.is_zero()).with("normal_form", form))
            }
            Self::Expand => Ok(Report::new().with("polynomials", job.input().read(ctx)?.polynomials)),
        }
    }
}
