//! Annihilators, b-functions and Bernstein-Sato ideals.

use clap::Subcommand;
use escalier::{BFunction, Context, Error, ErrorKind, Ideal, Polynomial, Powers, Result};

use crate::errors::invalid;
use crate::input::Job;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// The annihilator of f^s in D[s], or of f1^s1 ... fp^sp; with --at, among the operators near a point
    ///
    /// With --order, over the variables, the derivations and the s, also its reduced basis.
    /// Algorithms: oaku-takayama, briancon-maisonobe.
    Ann,
    /// The b-function of a polynomial; with --at, the local one
    ///
    /// Algorithms: annihilator, initial-ideal; with --at, quotient, annihilator-quotient, divisors, normal-form; for
    /// isolated singularities, with or without a point, brieskorn.
    Bfunction {
        /// Also the operator P with P f^(s+1) = b(s) f^s
        #[arg(long)]
        operator: bool,
        /// The stratification of f = 0 by the local b-function
        #[arg(long, conflicts_with = "operator")]
        strata: bool,
        /// The input is a holonomic ideal of operators: its b-function for these weights, one a variable
        #[arg(long, value_name = "W", value_delimiter = ',', allow_hyphen_values = true)]
        #[arg(conflicts_with_all = ["operator", "strata"], value_parser = |text: &str| text.trim().parse::<i64>())]
        weights: Option<Vec<i64>>,
    },
    /// The Bernstein-Sato ideal of one or more polynomials; with --at, the local one
    Bsideal,
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        match self {
            Self::Ann => {
                let powers = powers(job, ctx)?;
                let order = job.order(powers.operator_ring()?.variable_count())?;
                let found = powers.annihilator_by(job.algorithm()?, ctx)?.value;
                let Some(order) = order else { return Ok(Report::new().with("generators", found)) };
                let basis = found.reordered(order)?.groebner_basis(ctx)?.value;
                Ok(Report::new().with_json("generators", found).with("basis", basis))
            }
            Self::Bfunction { weights: Some(weights), .. } => {
                let factors =
                    job.input().weyl().read(ctx)?.ideal()?.b_function(&weights, ctx)?.value.factors().to_vec();
                Ok(Report::new().with("b_function", product(&factors)).with_json("factors", Value::list(factors)))
            }
            Self::Bfunction { strata: true, .. } => {
                let strata = powers(job, ctx)?.b_function_strata(ctx)?.value.into_iter().map(|(stratum, b)| {
                    describe(Report::new().with("zero", stratum.zero()).with("nonzero", stratum.nonzero()), &b)
                });
                Ok(Report::new().with("strata", Value::list(strata)))
            }
            Self::Bfunction { operator: true, .. } => {
                let powers = powers(job, ctx)?;
                let equation = powers.functional_equation_by(job.algorithm()?, ctx)?.value;
                let report = describe(Report::new(), &equation.b_function).with("operator", equation.operator);
                Ok(if powers.point().is_some() { report.with("unit", equation.unit) } else { report })
            }
            Self::Bfunction { .. } => {
                Ok(describe(Report::new(), &powers(job, ctx)?.b_function_by(job.algorithm()?, ctx)?.value))
            }
            Self::Bsideal => factored(powers(job, ctx)?.bernstein_sato_ideal(ctx)?.value, job, ctx),
        }
    }
}

/// The input as a product of powers, near the point if one is given.
fn powers(job: &Job<'_>, ctx: &Context) -> Result<Powers> {
    let input = job.input().ignoring_order().read(ctx)?;
    if job.options.weyl {
        return Err(invalid("f is a polynomial, not an operator; leave out --weyl"));
    } else if !input.parameters.is_empty() {
        return Err(Error::new(ErrorKind::Unsupported, "the coefficients of f must be numbers; leave out --params"));
    }
    let powers = Powers::new(&input.polynomials)?;
    job.point(&input, ctx)?.map_or(Ok(powers.clone()), |point| powers.at(&point))
}

fn describe(report: Report, b: &BFunction) -> Report {
    report
        .with("b_function", b.to_string())
        .with_json("roots", Value::list(b.roots().iter().cloned()))
        .with_json("degree", b.degree())
        .with("log_canonical_threshold", b.log_canonical_threshold())
}

/// The basis of an ideal under `--order`, with the factors of each element.
fn factored(mut ideal: Ideal, job: &Job<'_>, ctx: &Context) -> Result<Report> {
    if let Some(order) = job.order(ideal.ring().variable_count())? {
        ideal = ideal.reordered(order)?.groebner_basis(ctx)?.value;
    }
    let factors = ideal.generators().iter().map(|b| Ok(b.factor(ctx)?.factors().to_vec()));
    let factors = factors.collect::<Result<Vec<_>>>()?;
    let lines: Vec<String> = factors.iter().map(|factors| product(factors)).collect();
    let report = Report::new().with_text("basis", lines.join(",\n")).with_json("basis", ideal);
    Ok(report.with_json("factors", Value::list(factors.into_iter().map(Value::list))))
}

fn product(factors: &[(Polynomial, u32)]) -> String {
    let power = |(factor, multiplicity): &(Polynomial, u32)| match multiplicity {
        1 => format!("({factor})"),
        _ => format!("({factor})^{multiplicity}"),
    };
    if factors.is_empty() { "1".to_owned() } else { factors.iter().map(power).collect::<Vec<_>>().join("*") }
}
