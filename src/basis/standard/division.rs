//! Mora's division, for polynomials and for differential operators.
//!
//! Reduction by leading terms need not end under a local order. Mora's remedy is to reduce by a divisor of least
//! écart, and to keep the current remainder as a further divisor whenever that écart exceeds its own.

use num_rational::BigRational;
use num_traits::One;

use super::ecart::Grading;
use crate::context::Lease;
use crate::number::Domain;
use crate::poly::monomial;
use crate::{Context, Polynomial, Result};

/// The outcome of dividing f by g1, ..., gk: `unit` f = q1 g1 + ... + qk gk + `remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// A polynomial with leading term 1. Under a local order it is a function with value 1 at the origin.
    pub unit: Polynomial,
    /// One left factor for each divisor. No product of the two has a larger leading monomial than f.
    pub quotients: Vec<Polynomial>,
    /// What is left.
    pub remainder: Polynomial,
}

impl Polynomial {
    /// Mora's division by `divisors`, under any order. The remainder is 0, or no divisor's leading monomial divides
    /// its own. Under a global order this is ordinary division, with unit 1 and every term reduced.
    ///
    /// See Mora, "An algorithm to compute the equations of tangent cones", and for operators Granger, Oaku and
    /// Takayama, "Tangent cone algorithm for homogenized differential operators", in the form of Nakayama's
    /// Algorithm 3.5. The arithmetic is exact.
    pub fn divide(&self, divisors: &[Self], ctx: &Context) -> Result<Division> {
        self.check_divisors(divisors)?;
        let division = ctx.run(|ctx| {
            if self.ring().is_global() {
                let (quotients, remainder) = self.divide_global(divisors, ctx)?;
                return Ok(Division { unit: Self::one(self.ring()), quotients, remainder });
            }
            let mut steps = Vec::new();
            let remainder = reduce(self, divisors, Some(&mut steps), ctx)?;
            assemble(remainder, divisors.len(), &steps, ctx)
        });
        Ok(division?.value)
    }

    /// The remainder of [`Polynomial::divide`], without the cost of the unit and the quotients.
    pub fn mora_remainder(&self, divisors: &[Self], ctx: &Context) -> Result<Self> {
        self.check_divisors(divisors)?;
        let global = self.ring().is_global();
        Ok(ctx.run(|ctx| if global { self.remainder(divisors, ctx) } else { reduce(self, divisors, None, ctx) })?.value)
    }

    pub(super) fn check_divisors(&self, divisors: &[Self]) -> Result<()> {
        divisors.iter().try_for_each(|g| self.ring().require_same(g.ring()))?;
        self.ring().require_admissible()
    }
}

/// A polynomial to reduce by.
pub(super) struct Reducer {
    pub polynomial: Polynomial,
    ecart: u64,
    /// The écart by total degree, which differs for operators.
    spread: u64,
}

impl Reducer {
    pub(super) fn new(polynomial: Polynomial, grading: &Grading) -> Self {
        let spread = polynomial
            .leading_monomial()
            .map_or(0, |lead| polynomial.graded_degree() - polynomial.ring().degree_of(lead));
        Self { ecart: grading.ecart(&polynomial), spread, polynomial }
    }
}

/// The divisors, and the intermediate remainders that have joined them.
pub(super) struct Reducers {
    pub grading: Grading,
    pub list: Vec<Reducer>,
    lease: Lease,
}

impl Reducers {
    pub(super) fn new(grading: Grading, ctx: &Context) -> Result<Self> {
        Ok(Self { grading, list: Vec::new(), lease: ctx.reserve(0)? })
    }

    pub(super) fn push(&mut self, polynomial: Polynomial) -> Result<()> {
        self.lease.grow(2 * size_of::<Reducer>())?;
        self.list.push(Reducer::new(polynomial, &self.grading));
        Ok(())
    }

    /// The reducer for the leading term of `f`, and whether its écart exceeds that of `f`. The excess is the least
    /// possible; then the multiple has the least total degree, as Nakayama advises in his section 3.3.
    pub(super) fn choose(&self, f: &Polynomial, ctx: &Context) -> Result<Option<(usize, bool)>> {
        ctx.spend(10 * (self.list.len() + f.term_count()))?;
        let Some(lead) = f.leading_monomial() else { return Ok(None) };
        let ecart = self.grading.ecart(f);
        let fits = |g: &Polynomial| g.leading_monomial().is_some_and(|own| f.ring().divides(own, lead));
        let candidates = self.list.iter().enumerate().filter(|(_, reducer)| fits(&reducer.polynomial));
        let best = candidates.min_by_key(|(_, g)| (g.ecart.max(ecart), g.spread, g.polynomial.term_count()));
        Ok(best.map(|(index, reducer)| (index, reducer.ecart > ecart)))
    }
}

/// Cancels the leading term of `f` by `g`. Returns f - c m g, the monomial m and the coefficient c.
pub(super) fn cancel(f: &Polynomial, g: &Polynomial, ctx: &Context) -> Result<(Polynomial, Vec<u32>, BigRational)> {
    let multiplier = monomial::quotient(f.exponents(0), g.exponents(0));
    let (own, other) = (f.coefficient(0), g.coefficient(0));
    let factor = crate::number::ratio(own.numer() * other.denom(), own.denom() * other.numer());
    let words = (factor.numer().bits() + factor.denom().bits()) as usize / 64;
    let each = match f.ring().domain() {
        Domain::Prime(_) => 60,
        Domain::Rationals => 300 + words * (60 + 2 * words),
    };
    ctx.spend(1000 + each * (f.term_count() + g.term_count()))?;
    ctx.afford(2 * (f.bytes() + g.bytes()))?;
    Ok((f - &g.left_multiple(&multiplier, ctx)?.scale(&factor)?, multiplier, factor))
}

/// One subtraction of a multiple of a reducer.
struct Step {
    reducer: usize,
    multiplier: Vec<u32>,
    factor: BigRational,
    /// Whether the remainder joined the reducers just before.
    kept: bool,
}

fn reduce(
    f: &Polynomial,
    divisors: &[Polynomial],
    mut steps: Option<&mut Vec<Step>>,
    ctx: &Context,
) -> Result<Polynomial> {
    let mut reducers = Reducers::new(Grading::of(f.ring()), ctx)?;
    divisors.iter().try_for_each(|g| reducers.push(g.clone()))?;
    let (mut rest, mut lease) = (f.clone(), ctx.reserve(0)?);
    while let Some((reducer, kept)) = reducers.choose(&rest, ctx)? {
        if kept {
            reducers.push(rest.clone())?;
        }
        let (next, multiplier, factor) = cancel(&rest, &reducers.list[reducer].polynomial, ctx)?;
        if let Some(steps) = &mut steps {
            lease.grow(200 + 4 * multiplier.len() + (factor.numer().bits() + factor.denom().bits()) as usize / 8)?;
            steps.push(Step { reducer, multiplier, factor, kept });
        }
        rest = next;
    }
    Ok(rest)
}

/// The unit and the quotients, from the last step to the first. At each moment the final remainder is `weight`
/// times the remainder of that moment, less `factors[i]` times the i-th reducer.
fn assemble(remainder: Polynomial, divisors: usize, steps: &[Step], ctx: &Context) -> Result<Division> {
    let ring = remainder.ring();
    let mut factors: Vec<Vec<Polynomial>> = vec![Vec::new(); divisors + steps.iter().filter(|step| step.kept).count()];
    let mut weight = Polynomial::one(ring);
    // The weight changes only where a remainder was kept, so the steps in between share one product.
    for run in steps.chunk_by(|_, next| !next.kept).rev() {
        let mut run: Vec<&Step> = run.iter().collect();
        let kept = run[0].kept;
        run.sort_by_key(|step| step.reducer);
        for alike in run.chunk_by(|a, b| a.reducer == b.reducer) {
            let terms = alike.iter().map(|step| (&step.multiplier, step.factor.clone()));
            let product = weight.mul(&Polynomial::from_terms(ring, terms)?, ctx)?;
            factors[alike[0].reducer].push(product);
        }
        if kept {
            weight = &weight - &Polynomial::sum(ring, factors.pop().expect("each kept remainder has a factor"));
        }
    }
    debug_assert!(weight.coefficient(0).is_one());
    let quotients = factors.into_iter().map(|parts| Polynomial::sum(ring, parts)).collect();
    Ok(Division { unit: weight, quotients, remainder })
}
