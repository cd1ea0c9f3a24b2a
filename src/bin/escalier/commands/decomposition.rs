//! Factoring, radicals and primary decomposition.

use clap::Subcommand;
use escalier::{Context, Factorization, Polynomial, PrimaryComponent, Result};

use crate::errors::invalid;
use crate::input::Job;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// The irreducible factors of one polynomial, with their multiplicities
    Factor,
    /// The squarefree decomposition of one polynomial
    Squarefree,
    /// The greatest common divisor of the polynomials
    Gcd,
    /// The resultant of two polynomials
    Resultant {
        /// The variable to eliminate; by default the first
        #[arg(long, value_name = "x")]
        drop: Option<String>,
    },
    /// The radical of the ideal
    Radical,
    /// The minimal primes of the ideal
    MinimalPrimes,
    /// An irredundant primary decomposition of the ideal
    Primdec,
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let input = job.input().read(ctx)?;
        Ok(match self {
            Self::Factor => factors(&input.single()?.factor(ctx)?),
            Self::Squarefree => factors(&input.single()?.squarefree(ctx)?),
            Self::Gcd => {
                let gcd = input.polynomials.iter().try_fold(Polynomial::zero(&input.ring), |gcd, f| gcd.gcd(f, ctx))?;
                Report::new().with("gcd", gcd)
            }
            Self::Resultant { drop } => {
                let [f, g] = &input.polynomials[..] else {
                    return Err(invalid(format!("a resultant needs two polynomials, not {}", input.polynomials.len())));
                };
                let [variable] = drop.map_or(Ok(vec![0]), |name| input.positions("--drop", &name))?[..] else {
                    return Err(invalid("a resultant eliminates one variable"));
                };
                Report::new().with("resultant", f.resultant(g, variable, ctx)?)
            }
            Self::Radical => Report::new().with("basis", input.ideal()?.radical(ctx)?.value),
            Self::MinimalPrimes => Report::new().with("primes", Value::list(input.ideal()?.minimal_primes(ctx)?.value)),
            Self::Primdec => {
                let components = input.ideal()?.primary_decomposition(ctx)?.value;
                Report::new().with("components", Value::list(components.iter().map(component)))
            }
        })
    }
}

fn factors(factorization: &Factorization) -> Report {
    let factors = Value::list(factorization.factors().iter().cloned());
    Report::new().with("unit", factorization.unit().clone()).with("factors", factors)
}

fn component(component: &PrimaryComponent) -> Report {
    Report::new()
        .with("primary", component.primary().clone())
        .with("prime", component.prime().clone())
        .with("dimension", component.dimension())
        .with("embedded", component.is_embedded())
}
