//! Comprehensive Gröbner systems (Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems").
//!
//! Take a basis under an order that compares the parameters last. Where its elements in the parameters alone do not
//! all vanish, the ideal is the whole ring. Elsewhere the elements with minimal leading monomials in the variables
//! specialize to a basis, as long as their leading coefficients do not vanish; where one does, start again.

use super::Stratum;
use crate::ideal::Parameters;
use crate::poly::{Arrange, monomial};
use crate::{Answer, Context, Error, Ideal, Polynomial, Result, Ring, basis};

/// A stratum of the parameter space, and polynomials that specialize to the basis at each of its points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// Where the basis holds.
    pub stratum: Stratum,
    /// Elements of the ideal's ring, in ascending order of their leading monomials in the variables. The
    /// coefficients of these monomials vanish nowhere on the stratum.
    pub basis: Vec<Polynomial>,
}

impl Ideal {
    /// A comprehensive Gröbner system, with the variables at the indices `parameters` as parameters. The strata are
    /// disjoint, not empty, and cover the parameter space over the algebraic closure. On each, the basis specializes
    /// to the reduced one up to constant factors, for the ring's order on the other variables; to a minimal standard
    /// basis if that order is not global. In a Weyl algebra the parameters are central.
    pub fn comprehensive_system(&self, parameters: &[usize], ctx: &Context) -> Result<Answer<Vec<Branch>>> {
        let ring = self.ring();
        let parameters = Parameters::new(ring, parameters)?;
        let in_relation =
            |&&v: &&usize| ring.relations().iter().any(|relation| [relation.left, relation.right].contains(&v));
        if let Some(&v) = parameters.indices.iter().find(in_relation) {
            return Err(Error::invalid(format!("{} is no parameter, as it is not central", ring.names()[v])));
        }
        ctx.call((self.digest(), &parameters.indices), |ctx| self.branches(&parameters, ctx))
    }

    fn branches(&self, parameters: &Parameters, ctx: &Context) -> Result<Vec<Branch>> {
        let family = Family::new(self.ring(), parameters)?;
        self.afford_copies(1, ctx)?;
        let start = self.generators().iter().map(|f| family.adopt(f)).collect::<Result<Vec<_>>>()?;
        let mut pending = vec![(Stratum::whole(self.ring(), parameters), start)];
        let mut branches = Vec::new();
        let parameters = &family.parameters;
        while let Some((stratum, mut generators)) = pending.pop() {
            ctx.report("strata", branches.len(), 0);
            generators.extend(stratum.zero().iter().map(|f| family.scalar(f)));
            let (scalars, elements): (Vec<_>, Vec<_>) =
                basis::groebner(&family.ring, &generators, ctx)?.into_iter().partition(|g| parameters.is_scalar(g));
            let conditions: Vec<_> =
                scalars.iter().map(|g| parameters.leading_coefficient(g, stratum.ring())).collect();
            if let Some(stratum) = stratum.where_nonzero(&conditions, ctx)? {
                branches.push(Branch { stratum, basis: vec![Polynomial::one(self.ring())] });
            }
            let mut open = stratum.where_zero(&conditions, ctx)?;
            let minimal = parameters.minimal(&elements, ctx)?;
            let mut closed = Vec::new();
            for g in &minimal {
                let Some(stratum) = &open else { break };
                let (rest, vanishing) = stratum.split(&parameters.leading_coefficient(g, stratum.ring()), ctx)?;
                closed.extend(vanishing);
                open = rest;
            }
            if let Some(stratum) = open {
                let basis = family.finish(&minimal, &stratum, self.ring(), ctx)?;
                branches.push(Branch { stratum, basis });
            }
            // A radical may be smaller than the scalars' ideal by no point, yet termination needs them all.
            let known = [scalars, elements].concat();
            pending.extend(closed.into_iter().rev().map(|stratum| (stratum, known.clone())));
        }
        Ok(branches)
    }
}

/// The ring in which the bases are computed.
struct Family {
    /// Its order is global and compares the parameters last. For that it may have a homogenizing last variable.
    ring: Ring,
    homogenized: bool,
    parameters: Parameters,
}

impl Family {
    fn new(ring: &Ring, parameters: &Parameters) -> Result<Self> {
        let own = ring.order().selecting(&parameters.unknowns);
        let homogenized = !own.is_global();
        let mut ring = ring.with_order(parameters.order_after(own))?;
        if homogenized {
            ring = ring.with_grading(parameters.grading()).homogenized()?;
        }
        Ok(Self { parameters: Parameters::new(&ring, &parameters.indices)?, ring, homogenized })
    }

    fn adopt(&self, f: &Polynomial) -> Result<Polynomial> {
        if self.homogenized { f.homogenize(&self.ring) } else { Ok(f.embed(&self.ring)) }
    }

    /// A polynomial of a stratum's ring as an element of this one.
    fn scalar(&self, f: &Polynomial) -> Polynomial {
        self.parameters.scalar(f, &self.ring)
    }

    /// The basis on a stratum, in `target`, from elements that specialize to a minimal one.
    fn finish(
        &self,
        minimal: &[Polynomial],
        stratum: &Stratum,
        target: &Ring,
        ctx: &Context,
    ) -> Result<Vec<Polynomial>> {
        let mut reduced: Vec<Polynomial> = Vec::new();
        for g in minimal {
            reduced.push(self.reduce(g, &reduced, stratum, ctx)?);
        }
        if self.homogenized {
            // Setting the homogenizing variable to 1 lets more leading monomials divide one another.
            let lead = |g: &Polynomial| self.parameters.exponents(&self.parameters.leading_monomial(g));
            let power = |g: &Polynomial| lead(g)[..target.variable_count()].to_vec();
            let powers: Vec<_> = reduced.iter().map(power).collect();
            let is_minimal = |own: &[u32]| !powers.iter().any(|other| other != own && monomial::divides(other, own));
            reduced.retain(|g| is_minimal(&power(g)));
            reduced.arrange_by(|a, b| target.order().compare(&power(a), &power(b)));
        }
        Ok(reduced.iter().map(|g| g.embed(target).normalized()).collect())
    }

    /// The pseudo-remainder of `g` on the stratum, where the leading coefficients of `divisors` are units.
    fn reduce(&self, g: &Polynomial, divisors: &[Polynomial], stratum: &Stratum, ctx: &Context) -> Result<Polynomial> {
        let parameters = &self.parameters;
        let equations: Vec<_> = stratum.zero().iter().map(|f| self.scalar(f)).collect();
        let leads: Vec<_> = divisors.iter().map(|divisor| parameters.leading_monomial(divisor)).collect();
        let mut g = g.clone();
        loop {
            g = g.remainder(&equations, ctx)?.normalized();
            let reducible = g.monomials().map(|exponents| parameters.monomial(exponents)).find_map(|power| {
                leads.iter().position(|lead| monomial::divides(lead, &power)).map(|index| (index, power))
            });
            let Some((index, power)) = reducible else { return self.primitive(&g, stratum, ctx) };
            let multiplier = parameters.exponents(&monomial::quotient(&power, &leads[index]));
            let multiple = divisors[index].left_multiple(&multiplier, ctx)?;
            let unit = parameters.leading_coefficient(&multiple, stratum.ring());
            let factor = parameters.coefficient(&g, &power, stratum.ring());
            g = &self.scalar(&unit).mul(&g, ctx)? - &self.scalar(&factor).mul(&multiple, ctx)?;
        }
    }

    /// `g` without the common factor of its coefficients, which is a unit as it divides the leading one.
    fn primitive(&self, g: &Polynomial, stratum: &Stratum, ctx: &Context) -> Result<Polynomial> {
        let mut powers: Vec<_> = g.monomials().map(|exponents| self.parameters.monomial(exponents)).collect();
        powers.dedup();
        let mut content = Polynomial::zero(stratum.ring());
        for power in &powers {
            content = content.gcd(&self.parameters.coefficient(g, power, stratum.ring()), ctx)?;
            if content.is_constant() {
                return Ok(g.clone());
            }
        }
        g.cofactor(&self.scalar(&content), ctx)
    }
}
