//! Solving zero-dimensional systems.

use clap::Subcommand;
use escalier::{BigInt, BigRational, Context, Format, Result, Rur, Solution};

use crate::input::Job;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// The solutions of a system that has finitely many
    ///
    /// Prints a rational univariate representation: each variable is its numerator over m', at the roots of the
    /// polynomial m. Over Q the real solutions follow, and over GF(p) those in the field.
    Solve {
        /// Make each side of a box around a real solution at most 2^-BITS long
        #[arg(long, value_name = "BITS", default_value_t = 64)]
        precision: u64,
        /// Also find the rational solutions, exactly
        #[arg(long)]
        rational: bool,
        /// Also give each variable as a polynomial in the separating element
        #[arg(long)]
        shape: bool,
    },
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let Self::Solve { precision, rational, shape } = self;
        let input = job.input().read(ctx)?;
        let over_q = input.ring.field().characteristic() == 0;
        let solutions = input.ideal()?.solve(ctx)?.value;
        let mut report = Report::new()
            .with("degree", solutions.degree())
            .with("distinct", solutions.distinct_count())
            .with("rur", solutions.rur().map(representation));
        if shape {
            report = report.with("shape_basis", solutions.shape_basis(ctx)?.value);
        }
        if over_q {
            let real = solutions.real_solutions(precision, ctx)?.value;
            let for_a_person = !job.options.json && job.options.format == Format::Plain;
            let side = |(low, high): (&BigRational, &BigRational)| match for_a_person {
                true => decimal(low, high, precision).into(),
                false => Value::from((low.clone(), high.clone())),
            };
            let boxes = real.iter().map(|point| Value::list(point.lower().iter().zip(point.upper()).map(side)));
            report = report
                .with("real_solutions", Value::list(boxes))
                .with("real_multiplicities", Value::list(real.iter().map(Solution::multiplicity)));
        }
        if rational || !over_q {
            let exact = solutions.field_solutions(ctx)?.value;
            report = report
                .with("solutions", Value::list(exact.iter().map(|point| Value::list(point.lower().to_vec()))))
                .with("multiplicities", Value::list(exact.iter().map(Solution::multiplicity)));
        }
        Ok(report)
    }
}

fn representation(rur: &Rur) -> Report {
    let factor = |(f, multiplicity): &(escalier::Polynomial, usize)| (f.clone(), *multiplicity);
    let report = Report::new()
        .with("separating_element", rur.separating_element().clone())
        .with("polynomial", rur.polynomial().clone())
        .with("numerators", rur.numerators());
    match rur.factors_by_multiplicity() {
        [] | [(_, 1)] => report,
        factors => report.with("factors_by_multiplicity", Value::list(factors.iter().map(factor))),
    }
}

/// The middle of an interval at most 2^-`precision` long, wrong by less than one in its last decimal place.
fn decimal(low: &BigRational, high: &BigRational, precision: u64) -> String {
    let places = (precision * 3 / 10) as usize;
    let scale = BigInt::from(10).pow(places as u32);
    let below = low.denom() * high.denom() * 2;
    let above = (low.numer() * high.denom() + high.numer() * low.denom()) * scale;
    let rounded: BigInt = (BigInt::from(above.magnitude().clone()) + &below / 2) / &below;
    let sign = if above < BigInt::ZERO && rounded != BigInt::ZERO { "-" } else { "" };
    let digits = rounded.to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" })
}
