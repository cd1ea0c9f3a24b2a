//! Invariants of systems of differential operators.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Subcommand};
use escalier::{Context, NewtonPolygon, Result};

use crate::errors::invalid;
use crate::input::{Input, Job};
use crate::output::write_plot;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// The results of applying differential operators to a polynomial
    Apply {
        /// The polynomial that they act on
        #[arg(long, value_name = "P")]
        to: String,
    },
    /// The initial ideal for a weight: the terms of largest weight of all elements
    Initial {
        /// An integer for each variable, then under --weyl for each derivation; parameters weigh 0 unless listed
        #[arg(long, value_name = "W", value_delimiter = ',', required = true, value_parser = |w: &str| w.trim().parse::<i64>())]
        weights: Vec<i64>,
    },
    /// The characteristic ideal of a system of differential operators; dx stands for its symbol
    Characteristic {
        /// Also the ideal of the singular locus
        #[arg(long)]
        singular_locus: bool,
    },
    /// Whether a system of differential operators is holonomic, and its holonomic rank
    Holonomic,
    /// The geometric and the algebraic slopes of a system of differential operators along a hyperplane
    Slopes(Hyperplane),
    /// The Newton polygon of one differential operator along a hyperplane
    Newton(Hyperplane),
}

#[derive(Args)]
pub struct Hyperplane {
    /// The variable that vanishes on the hyperplane
    #[arg(long, value_name = "x")]
    along: String,
    /// Draw the Newton polygon of an operator of the input
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Which operator's polygon is meant, counted from 1
    #[arg(long, value_name = "N", default_value = "1")]
    operator: NonZeroUsize,
}

impl Hyperplane {
    fn coordinate(&self, input: &Input) -> Result<usize> {
        match input.positions("--along", &self.along)?[..] {
            [coordinate] => Ok(coordinate),
            _ => Err(invalid("--along takes one variable")),
        }
    }

    /// The polygon of the chosen operator, which is drawn if that is asked for.
    fn polygon(&self, input: &Input) -> Result<NewtonPolygon> {
        let missing = || invalid(format!("the input has no operator {}", self.operator));
        let operator = input.polynomials.get(self.operator.get() - 1).ok_or_else(missing)?;
        let polygon = operator.newton_polygon(self.coordinate(input)?)?;
        if let Some(path) = &self.plot {
            write_plot(path, &polygon.to_svg())?;
        }
        Ok(polygon)
    }
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let (report, operators) = (Report::new(), job.input().weyl());
        Ok(match self {
            Self::Apply { to } => {
                let input = operators.also("--to", &to).read(ctx)?;
                let f = input.polynomial("--to", &to, ctx)?;
                let images = input.polynomials.iter().map(|operator| operator.apply(&f, ctx));
                report.with("results", images.collect::<Result<Vec<_>>>()?)
            }
            Self::Initial { mut weights } => {
                let input = job.input().read(ctx)?;
                if weights.len() + input.parameters.len() == input.ring.variable_count() {
                    weights.resize(input.ring.variable_count(), 0);
                }
                let initial = input.ideal()?.initial_ideal(&weights, ctx)?.value;
                report.with_json("commutative", initial.ring().is_commutative()).with("basis", initial)
            }
            Self::Characteristic { singular_locus } => {
                let ideal = operators.read(ctx)?.ideal()?;
                let report = report.with("basis", ideal.characteristic_ideal(ctx)?.value);
                if singular_locus { report.with("singular_locus", ideal.singular_locus(ctx)?.value) } else { report }
            }
            Self::Holonomic => {
                let ideal = operators.read(ctx)?.ideal()?;
                report.with("holonomic", ideal.is_holonomic(ctx)?.value).with("rank", ideal.holonomic_rank(ctx)?.value)
            }
            Self::Slopes(hyperplane) => {
                let input = operators.read(ctx)?;
                if hyperplane.plot.is_some() {
                    hyperplane.polygon(&input)?;
                }
                let slopes = input.ideal()?.slopes(hyperplane.coordinate(&input)?, ctx)?.value;
                let report = report.with("slopes", Value::list(slopes.geometric));
                report.with("algebraic_slopes", Value::list(slopes.algebraic))
            }
            Self::Newton(hyperplane) => {
                let polygon = hyperplane.polygon(&operators.read(ctx)?)?;
                report
                    .with_json("points", Value::list(polygon.points().iter().copied()))
                    .with("vertices", Value::list(polygon.vertices().iter().copied()))
                    .with("slopes", Value::list(polygon.slopes()))
            }
        })
    }
}
