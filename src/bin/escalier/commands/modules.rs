//! Submodules of free modules, syzygies and resolutions.

use std::num::NonZeroUsize;

use clap::{Args, Subcommand};
use escalier::{BettiNumbers, Context, Module, Result};

use crate::input::{Input, Job};
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis of a submodule of a free module, or the normal form of a vector
    Module {
        #[command(flatten)]
        free: Free,
        /// A vector to reduce
        #[arg(long, value_name = "[P,Q]")]
        of: Option<String>,
    },
    /// As few generators as possible of a homogeneous ideal or module
    Minimize(Free),
    /// The linear relations among the generators
    Syzygies(Free),
    /// The coefficients that express a member in the generators
    Cofactors {
        #[command(flatten)]
        free: Free,
        /// The polynomial or vector to express
        #[arg(long, value_name = "P")]
        of: String,
    },
    /// The Betti numbers of a free resolution of the quotient; it is minimal for homogeneous input or a local order
    Resolution {
        #[command(flatten)]
        free: Free,
        /// Also the maps, each as the images of the basis vectors
        #[arg(long)]
        maps: bool,
    },
}

#[derive(Args)]
pub struct Free {
    /// The rank of the free module: so many polynomials of the input in turn make one vector
    #[arg(long, value_name = "R", default_value = "1")]
    rank: NonZeroUsize,
    /// The order of vectors: top (term over position) or pot (position over term)
    #[arg(long, value_name = "O", default_value = "top")]
    module_order: String,
}

impl Free {
    fn module(&self, input: &Input) -> Result<Module> {
        let vectors: Vec<_> = input.polynomials.chunks(self.rank.get()).map(<[_]>::to_vec).collect();
        Module::new(&input.ring, self.rank.get(), self.module_order.parse()?, &vectors)
    }

    fn read(&self, job: &Job<'_>, ctx: &Context) -> Result<Module> {
        self.module(&job.input().read(ctx)?)
    }
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let report = Report::new();
        Ok(match self {
            Self::Module { free, of: None } => {
                report.with("basis", vectors(&free.read(job, ctx)?.groebner_basis(ctx)?.value, ctx)?)
            }
            Self::Module { free, of: Some(of) } => {
                let input = job.input().also("--of", &of).read(ctx)?;
                let form = free.module(&input)?.normal_form(&input.list("--of", &of, ctx)?, ctx)?.value;
                report.with("member", form.iter().all(|entry| entry.is_zero())).with("normal_form", form)
            }
            Self::Minimize(free) => match free.read(job, ctx)?.minimal_generators(ctx)?.value {
                ideal if ideal.rank() == 1 => report.with("generators", Vec::from_iter(ideal.generators().flatten())),
                module => report.with("generators", vectors(&module, ctx)?),
            },
            Self::Syzygies(free) => report.with("syzygies", vectors(&free.read(job, ctx)?.syzygies(ctx)?.value, ctx)?),
            Self::Cofactors { free, of } => {
                let input = job.input().also("--of", &of).read(ctx)?;
                let cofactors = free.module(&input)?.cofactors(&input.list("--of", &of, ctx)?, ctx)?.value;
                report.with("member", cofactors.is_some()).with("cofactors", cofactors)
            }
            Self::Resolution { free, maps: false } => betti(&free.read(job, ctx)?.betti_numbers(ctx)?.value),
            Self::Resolution { free, maps: true } => {
                let resolution = free.read(job, ctx)?.resolution(ctx)?.value;
                let maps = resolution.maps.iter().map(|map| Ok(Report::new().with("columns", vectors(map, ctx)?)));
                betti(&resolution.betti).with("maps", Value::list(maps.collect::<Result<Vec<_>>>()?))
            }
        })
    }
}

fn vectors(module: &Module, ctx: &Context) -> Result<Value> {
    Ok(Value::list(module.generators_under(ctx)?))
}

fn betti(numbers: &BettiNumbers) -> Report {
    let degrees = numbers.degrees().map(|all| Value::list(all.iter().map(|own| Value::list(own.iter().copied()))));
    let report = Report::new()
        .with("betti", Value::list(numbers.ranks().iter().copied()))
        .with("minimal", numbers.is_minimal())
        .with_json("degrees", degrees);
    match numbers.regularity() {
        Some(regularity) => report.with("regularity", regularity).with_text("table", numbers.to_string()),
        None => report.with_json("regularity", Value::Null),
    }
}
