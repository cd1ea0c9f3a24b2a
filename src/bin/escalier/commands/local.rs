//! Local division, singularity invariants and local cohomology.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use escalier::{BigRational, CohomologyBranch, Context, Ideal, LocalWeylOrder, Order, Polynomial, Result};

use crate::errors::invalid;
use crate::input::{Input, Job, Reader};
use crate::output::write_plot;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// Mora's division at the origin, or at --at: unit * P = sum of quotient * divisor + remainder
    ///
    /// The default order is ds. Under --weyl it is nakayama1; nakayama2 and nakayama3 are the others.
    Divide {
        /// The dividend
        #[arg(long, value_name = "P")]
        of: String,
        /// Divide as power series: every term of the remainder is reduced, and exact below this total degree
        #[arg(long, value_name = "N")]
        precision: Option<u32>,
        /// Leave out the unit and the quotients, which is faster
        #[arg(long)]
        remainder_only: bool,
    },
    /// The Milnor and Tjurina numbers of a polynomial at the origin, or at --at
    ///
    /// With --params, the Milnor number on each stratum of their values.
    Milnor,
    /// The tangent cone, dimension and multiplicity of an ideal at the origin, or at --at
    TangentCone,
    /// Algebraic local cohomology at the origin, or at --at, and the standard basis that it gives
    ///
    /// One polynomial stands for its Jacobian ideal, and several for the ideal that they generate. A global --order
    /// adds the Gröbner basis of the primary component. With --params, the answer is given on strata of their values.
    Cohomology(Cohomology),
}

#[derive(Args)]
pub struct Cohomology {
    /// The input generates the ideal, even if it is one polynomial
    #[arg(long)]
    ideal: bool,
    /// Write the classes in Čech form too
    #[arg(long)]
    cech: bool,
    /// Give the normal form and the residues of a polynomial, and say whether it is a member
    #[arg(long, value_name = "P", conflicts_with = "params")]
    of: Option<String>,
    /// Draw the staircase, for two variables
    #[arg(long, value_name = "FILE.svg", conflicts_with = "params")]
    plot: Option<PathBuf>,
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        match self {
            Self::Divide { of, precision, remainder_only } => divide(job, &of, precision, remainder_only, ctx),
            Self::Milnor => {
                let input = job.input().read(ctx)?;
                let (f, point) = (input.single()?, job.point(&input, ctx)?.unwrap_or_default());
                if !input.parameters.is_empty() {
                    return strata(&f.jacobian_ideal(&input.parameters)?, &input, &point, ctx, |report, _| report);
                }
                let numbers = f.singularity_numbers(&point, ctx)?.value;
                Ok(with_number(with_number(Report::new(), "milnor", numbers.milnor), "tjurina", numbers.tjurina))
            }
            Self::TangentCone => {
                let input = job.input().read(ctx)?;
                if !input.parameters.is_empty() {
                    return Err(invalid("a tangent cone takes no parameters; list them under --vars"));
                }
                let cone = input.ideal()?.tangent_cone(&job.point(&input, ctx)?.unwrap_or_default(), ctx)?.value;
                let (dimension, multiplicity) = (cone.dimension(ctx)?.value, cone.degree(ctx)?.value);
                Ok(Report::new().with("dimension", dimension).with("multiplicity", multiplicity).with("basis", cone))
            }
            Self::Cohomology(command) => command.run(job, ctx),
        }
    }
}

/// A reader whose default order is local in the variables. Derivations and parameters decide before them.
pub fn local_input<'a>(job: &'a Job<'a>) -> Reader<'a> {
    job.input().default_order(match job.options.weyl {
        true => |variables, parameters| Order::local_weyl(LocalWeylOrder::Joint, variables, parameters),
        false => |variables, parameters| {
            let order = Order::block(&[Order::local_degrevlex(variables), Order::degrevlex(parameters)]);
            order.refining(&[vec![0; variables], vec![1; parameters]].concat()).expect("each variable has a weight")
        },
    })
}

/// The point of a computation under the ring's own order, which must be local in some variable if `--at` is given.
pub fn centre(job: &Job<'_>, input: &Input, ctx: &Context) -> Result<Vec<BigRational>> {
    match job.point(input, ctx)? {
        Some(_) if input.ring.order().is_global() => Err(invalid("--at needs a local or mixed order, such as ds")),
        point => Ok(point.unwrap_or_default()),
    }
}

fn divide(job: &Job<'_>, of: &str, precision: Option<u32>, remainder_only: bool, ctx: &Context) -> Result<Report> {
    let input = local_input(job).also("--of", of).read(ctx)?;
    let point = centre(job, &input, ctx)?;
    let (f, divisors) =
        (input.polynomial("--of", of, ctx)?.centred_at(&point, ctx)?, input.ideal()?.centred_at(&point, ctx)?);
    let back = |f: &Polynomial| f.uncentred_from(&point, ctx);
    let mut report = Report::new();
    let division = match precision {
        Some(precision) => f.divide_series(divisors.generators(), precision, ctx)?,
        None if remainder_only => {
            return Ok(report.with("remainder", back(&f.mora_remainder(divisors.generators(), ctx)?)?));
        }
        None => f.divide(divisors.generators(), ctx)?,
    };
    if !remainder_only {
        let quotients: Vec<Polynomial> = division.quotients.iter().map(back).collect::<Result<_>>()?;
        report = report.with("unit", back(&division.unit)?).with("quotients", quotients);
    }
    Ok(report.with("remainder", back(&division.remainder)?))
}

/// Adds a number that is infinite where the point is not isolated.
fn with_number(report: Report, key: &'static str, number: Option<impl Into<Value>>) -> Report {
    match number {
        Some(number) => report.with(key, number),
        None => report.with_json(key, Value::Null).with_text(key, "not isolated"),
    }
}

/// The strata with their Milnor numbers, and what `details` adds.
fn strata(
    ideal: &Ideal,
    input: &Input,
    point: &[BigRational],
    ctx: &Context,
    details: impl Fn(Report, &CohomologyBranch) -> Report,
) -> Result<Report> {
    let branches = ideal.parametric_cohomology(&input.parameters, point, ctx)?.value;
    let describe = |branch: &CohomologyBranch| {
        let report = Report::new().with("zero", branch.stratum().zero()).with("nonzero", branch.stratum().nonzero());
        details(with_number(report, "milnor", branch.dimension()), branch)
    };
    Ok(Report::new().with("strata", Value::list(branches.iter().map(describe))))
}

impl Cohomology {
    fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let reader = job.input().ignoring_order();
        let input = if let Some(of) = &self.of { reader.also("--of", of) } else { reader }.read(ctx)?;
        let (point, order) = (job.point(&input, ctx)?.unwrap_or_default(), job.order(input.variables)?);
        let ideal = match &input.polynomials[..] {
            [f] if !self.ideal => f.jacobian_ideal(&input.parameters)?,
            _ => input.ideal()?,
        };
        if !input.parameters.is_empty() {
            if order.is_some() {
                return Err(invalid("with parameters the order is the reverse of Dp; leave out --order"));
            }
            return strata(&ideal, &input, &point, ctx, |report, branch| {
                self.with_bases(report, branch.basis(), branch.standard_basis(), |index| branch.cech_form(index))
            });
        }
        let h = ideal.local_cohomology(&point, ctx)?.value;
        let report = Report::new().with("milnor", h.dimension());
        let mut report = self.with_bases(report, h.basis(), h.standard_basis(), |index| h.cech_form(index));
        if let Some(order) = order {
            report = report.with("groebner_basis", h.primary_component(&order, ctx)?);
        }
        if let Some(of) = &self.of {
            let f = input.polynomial("--of", of, ctx)?;
            let (form, residues) = (h.normal_form(&f, ctx)?, Value::list(h.residues(&f, ctx)?));
            report = report.with("member", form.is_zero()).with("normal_form", form).with("residues", residues);
        }
        if let Some(path) = &self.plot {
            write_plot(path, &h.plot()?)?;
        }
        Ok(report)
    }

    fn with_bases(
        &self,
        mut report: Report,
        classes: &[Polynomial],
        standard_basis: &[Polynomial],
        cech_form: impl Fn(usize) -> Option<String>,
    ) -> Report {
        report = report.with("basis", classes);
        if self.cech {
            report = report.with("cech", Value::list((0..).map_while(cech_form)));
        }
        report.with("standard_basis", standard_basis)
    }
}
