//! Gröbner bases, normal forms and membership.

use clap::Subcommand;
use escalier::{Context, Result};

use crate::input::Job;
use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis; under a local or mixed order, a minimal standard basis
    ///
    /// Algorithms: f4, buchberger, trace, homogenized-trace, fglm, modular-fglm; under a local or mixed order, mora
    /// and lazard.
    Gb,
    /// The normal form of a polynomial modulo the ideal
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
        match self {
            Self::Gb => {
                let basis = job.input().read(ctx)?.ideal()?.groebner_basis_by(job.algorithm()?, ctx)?.value;
                let leading = basis.leading_monomials(ctx)?.value;
                Ok(Report::new().with("basis", basis).with_json("leading", leading))
            }
            Self::Nf { of } => {
                let input = job.input().also("--of", &of).read(ctx)?;
                let f = input.polynomial("--of", &of, ctx)?;
                let basis = input.ideal()?.groebner_basis_by(job.algorithm()?, ctx)?.value;
                let form = basis.normal_form(&f, ctx)?.value;
                Ok(Report::new().with_json("member", form.is_zero()).with("normal_form", form))
            }
            Self::Expand => Ok(Report::new().with("polynomials", job.input().read(ctx)?.polynomials)),
        }
    }
}
