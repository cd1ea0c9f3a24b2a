//! Operations on ideals, and Hilbert series.

use clap::{Args, Subcommand};
use escalier::{BigInt, Context, HilbertSeries, Ideal, Polynomial, Result};

use crate::input::Job;
use crate::report::{Report, Value};

/// A numerator of a higher degree is not listed with its zeros.
const LONGEST_NUMERATOR: u64 = 1 << 20;

#[derive(Subcommand)]
pub enum Command {
    /// The elements of the ideal that are free of some variables
    Eliminate {
        /// The variables to eliminate
        #[arg(long, value_name = "s,t")]
        drop: String,
    },
    /// The sum of two ideals
    Sum(Second),
    /// The product of two ideals
    Product(Second),
    /// The intersection of two ideals
    Intersect(Second),
    /// The quotient I : J of the input I by a second ideal J
    Quotient(Second),
    /// The saturation of the input I by a second ideal J, and the least k for which it is I : J^k
    Saturate(Second),
    /// Whether two ideals are equal, and whether one contains the other
    Compare(Second),
    /// Whether a polynomial lies in the ideal
    Member {
        /// The polynomial to test
        #[arg(long, value_name = "P")]
        of: String,
        /// Ask whether some power of it lies in the ideal
        #[arg(long)]
        radical: bool,
    },
    /// The Krull dimension of the quotient ring (-1 if that is zero), and a largest independent set of variables
    Dimension {
        /// List all maximal independent sets of the leading ideal
        #[arg(long)]
        all: bool,
    },
    /// The dimension, degree, Hilbert series and Hilbert polynomial of the quotient ring
    Hilbert {
        /// Also the values of the Hilbert function in these degrees
        #[arg(long, value_name = "D,E", value_delimiter = ',')]
        function: Vec<u64>,
    },
    /// The monomial basis of a finite quotient ring
    Monomials {
        /// Only count the monomials, however many they are
        #[arg(long)]
        count: bool,
    },
}

#[derive(Args)]
pub struct Second {
    /// The generators of the second ideal
    #[arg(long, value_name = "P,Q")]
    with: String,
}

impl Second {
    /// The ideal of the input, and the second one.
    fn read(&self, job: &Job<'_>, ctx: &Context) -> Result<(Ideal, Ideal)> {
        let input = job.input().also("--with", &self.with).read(ctx)?;
        Ok((input.ideal()?, Ideal::new(&input.ring, input.list("--with", &self.with, ctx)?)?))
    }

    fn basis(&self, job: &Job<'_>, ctx: &Context, combine: impl Fn(&Ideal, &Ideal) -> Result<Ideal>) -> Result<Report> {
        let (first, second) = self.read(job, ctx)?;
        Ok(Report::new().with("basis", combine(&first, &second)?.groebner_basis(ctx)?.value))
    }
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let report = Report::new();
        match self {
            Self::Eliminate { drop } => {
                let input = job.input().read(ctx)?;
                Ok(report.with("basis", input.ideal()?.eliminate(&input.positions("--drop", &drop)?, ctx)?.value))
            }
            Self::Sum(second) => second.basis(job, ctx, Ideal::sum),
            Self::Product(second) => second.basis(job, ctx, |a, b| Ok(a.product(b, ctx)?.value)),
            Self::Intersect(second) => second.basis(job, ctx, |a, b| Ok(a.intersection(b, ctx)?.value)),
            Self::Quotient(second) => second.basis(job, ctx, |a, b| Ok(a.quotient(b, ctx)?.value)),
            Self::Saturate(second) => {
                let (first, second) = second.read(job, ctx)?;
                let (basis, exponent) = first.saturation_with_exponent(&second, ctx)?.value;
                Ok(report.with("basis", basis).with("exponent", exponent))
            }
            Self::Compare(second) => {
                let (a, b) = second.read(job, ctx)?;
                let (contains, contained) = (a.contains_ideal(&b, ctx)?.value, b.contains_ideal(&a, ctx)?.value);
                Ok(report.with("equal", contains && contained).with("contains", contains).with("contained", contained))
            }
            Self::Member { of, radical } => {
                let input = job.input().also("--of", &of).read(ctx)?;
                let test = if radical { Ideal::radical_contains } else { Ideal::contains };
                Ok(report.with("member", test(&input.ideal()?, &input.polynomial("--of", &of, ctx)?, ctx)?.value))
            }
            Self::Dimension { all } => dimension(&job.input().read(ctx)?.ideal()?, all, ctx),
            Self::Hilbert { function } => {
                hilbert(&job.input().read(ctx)?.ideal()?.hilbert_series(ctx)?.value, &function, ctx)
            }
            Self::Monomials { count: true } => {
                Ok(report.with("count", job.input().read(ctx)?.ideal()?.vector_space_dimension(ctx)?.value))
            }
            Self::Monomials { count: false } => {
                let monomials = job.input().read(ctx)?.ideal()?.monomial_basis(ctx)?.value;
                Ok(report.with_json("count", monomials.len()).with("monomials", monomials))
            }
        }
    }
}

fn signed(dimension: Option<usize>) -> i64 {
    dimension.map_or(-1, |dimension| dimension as i64)
}

fn dimension(ideal: &Ideal, all: bool, ctx: &Context) -> Result<Report> {
    let variables = |set: &Vec<usize>| -> Result<Vec<_>> {
        // Each has an exponent for every variable, so the limits are checked between them.
        set.iter().map(|&index| Ok(ctx.run(|_| Polynomial::variable(ideal.ring(), index))?.value)).collect()
    };
    let sets = match all {
        true => ideal.independent_sets(ctx)?.value,
        false => Vec::from_iter(ideal.largest_independent_set(ctx)?.value),
    };
    let report = Report::new().with("dimension", signed(sets.first().map(Vec::len)));
    Ok(report.with("independent_sets", Value::list(sets.iter().map(variables).collect::<Result<Vec<_>>>()?)))
}

fn hilbert(series: &HilbertSeries, degrees: &[u64], ctx: &Context) -> Result<Report> {
    Ok(hilbert_report(series, series.polynomial_under(ctx)?, degrees))
}

fn hilbert_report(series: &HilbertSeries, polynomial: Vec<escalier::BigRational>, degrees: &[u64]) -> Report {
    let terms = series.numerator();
    let top = terms.last().map_or(0, |term| term.0);
    let dense = (top < LONGEST_NUMERATOR).then(|| {
        let mut coefficients = vec![BigInt::ZERO; top as usize + 1];
        terms.iter().for_each(|(degree, value)| coefficients[*degree as usize] = value.clone());
        Value::list(coefficients)
    });
    let report = Report::new()
        .with("dimension", signed(series.dimension()))
        .with("degree", series.degree())
        .with_json("numerator", dense)
        .with_json("numerator_terms", Value::list(terms.iter().cloned()))
        .with_text("series", format!("({})/(1-t)^{}", in_t(terms.iter().cloned()), series.variable_count()))
        .with_text("polynomial", in_t(polynomial.iter().enumerate().map(|(k, value)| (k as u64, value)).rev()))
        .with_json("polynomial", Value::list(polynomial));
    match degrees {
        [] => report,
        _ => report.with("function", Value::list(degrees.iter().map(|&degree| series.function(degree)))),
    }
}

/// A sum of multiples of powers of t, which may be higher than the exponents of a ring.
fn in_t(terms: impl Iterator<Item = (u64, impl ToString)>) -> String {
    let terms = terms.map(|(degree, value)| (degree, value.to_string())).filter(|(_, value)| value != "0");
    let words = terms.map(|(degree, value)| {
        let power = if degree == 1 { "t".into() } else { format!("t^{degree}") };
        match value.as_str() {
            _ if degree == 0 => value,
            "1" | "-1" => value.replace('1', &power),
            _ => format!("{value}*{power}"),
        }
    });
    let sum = words.collect::<Vec<_>>().join("+").replace("+-", "-");
    if sum.is_empty() { "0".into() } else { sum }
}
