//! Comprehensive Gröbner systems (Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems").
//!
//! Take a basis under an order that compares the parameters last. Where its elements in the parameters alone do not
//! all vanish, the ideal is the whole ring. Elsewhere the elements with minimal leading monomials in the variables
//! specialize to a basis, as long as their leading coefficients do not vanish; where one does, start again.

use super::Stratum;
use crate::poly::{Arrange, monomial};
use crate::{Answer, Context, Error, Ideal, Order, Polynomial, Result, Ring, basis};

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
        for (place, &parameter) in parameters.iter().enumerate() {
            Polynomial::variable(ring, parameter)?;
            let name = &ring.names()[parameter];
            if parameters[..place].contains(&parameter) {
                return Err(Error::invalid(format!("the parameter {name} is listed twice")));
            }
            if ring.relations().iter().any(|relation| [relation.left, relation.right].contains(&parameter)) {
                return Err(Error::invalid(format!("{name} is no parameter, as it is not central")));
            }
        }
        ctx.call((self.digest(), parameters), |ctx| self.branches_on(Stratum::whole(ring, parameters), parameters, ctx))
    }

    /// As [`Ideal::comprehensive_system`], for the points of one stratum in these `parameters`.
    pub(crate) fn branches_on(&self, stratum: Stratum, parameters: &[usize], ctx: &Context) -> Result<Vec<Branch>> {
        let family = Family::new(self.ring(), parameters)?;
        self.afford_copies(1, ctx)?;
        let start = self.generators().iter().map(|f| family.adopt(f)).collect::<Result<Vec<_>>>()?;
        let mut pending = vec![(stratum, start)];
        let mut branches = Vec::new();
        while let Some((stratum, mut generators)) = pending.pop() {
            ctx.report("strata", branches.len(), 0);
            generators.extend(stratum.zero().iter().map(|f| family.scalar(f)));
            let (scalars, elements): (Vec<_>, Vec<_>) =
                basis::groebner(&family.ring, &generators, ctx)?.into_iter().partition(|g| family.is_scalar(g));
            let conditions: Vec<_> = scalars.iter().map(|g| family.leading_coefficient(g, &stratum)).collect();
            if let Some(stratum) = stratum.where_nonzero(&conditions, ctx)? {
                branches.push(Branch { stratum, basis: vec![Polynomial::one(self.ring())] });
            }
            let mut open = stratum.where_zero(&conditions, ctx)?;
            let minimal = family.minimal(&elements);
            let mut closed = Vec::new();
            for g in &minimal {
                let Some(stratum) = &open else { break };
                let (rest, vanishing) = stratum.split(&family.leading_coefficient(g, stratum), ctx)?;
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

/// A ring seen as polynomials in the variables with coefficients in the parameters.
struct Family<'a> {
    /// Its order is global and compares the parameters last. For that it may have a homogenizing last variable.
    ring: Ring,
    homogenized: bool,
    parameters: &'a [usize],
}

impl<'a> Family<'a> {
    fn new(ring: &Ring, parameters: &'a [usize]) -> Result<Self> {
        let variables: Vec<usize> = (0..ring.variable_count()).filter(|v| !parameters.contains(v)).collect();
        let own = ring.order().selecting(&variables);
        let homogenized = !own.is_global();
        let order = Order::on_groups(&[(own, &variables), (Order::degrevlex(parameters.len()), parameters)]);
        let mut ring = ring.with_order(order)?;
        if homogenized {
            let degrees = (0..ring.variable_count()).map(|v| variables.contains(&v).into()).collect();
            ring = ring.with_grading(degrees).homogenized()?;
        }
        Ok(Self { ring, homogenized, parameters })
    }

    fn adopt(&self, f: &Polynomial) -> Result<Polynomial> {
        if self.homogenized { f.homogenize(&self.ring) } else { Ok(f.embed(&self.ring)) }
    }

    /// A polynomial of a stratum's ring as an element of this one.
    fn scalar(&self, f: &Polynomial) -> Polynomial {
        f.relocate(&self.ring, |place| Some(self.parameters[place]))
    }

    /// The exponents with those of the parameters set to zero.
    fn power(&self, exponents: &[u32]) -> Vec<u32> {
        let mut power = exponents.to_vec();
        self.parameters.iter().for_each(|&parameter| power[parameter] = 0);
        power
    }

    fn is_scalar(&self, g: &Polynomial) -> bool {
        monomial::degree(&self.power(g.exponents(0))) == 0
    }

    /// The coefficient, in the stratum's ring, of a monomial in the variables.
    fn coefficient(&self, g: &Polynomial, power: &[u32], stratum: &Stratum) -> Polynomial {
        g.map_monomials(stratum.ring(), |old, new| {
            new.iter_mut().zip(self.parameters).for_each(|(exponent, &parameter)| *exponent = old[parameter]);
            old.iter().zip(power).enumerate().all(|(v, (a, b))| a == b || self.parameters.contains(&v))
        })
    }

    fn leading_coefficient(&self, g: &Polynomial, stratum: &Stratum) -> Polynomial {
        self.coefficient(g, &self.power(g.exponents(0)), stratum)
    }

    /// Of ascending elements, the first for each minimal leading monomial in the variables.
    fn minimal(&self, elements: &[Polynomial]) -> Vec<Polynomial> {
        let mut kept: Vec<(Vec<u32>, &Polynomial)> = Vec::new();
        for g in elements {
            let power = self.power(g.exponents(0));
            if !kept.iter().any(|(smaller, _)| monomial::divides(smaller, &power)) {
                kept.push((power, g));
            }
        }
        kept.into_iter().map(|(_, g)| g.clone()).collect()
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
            let power = |g: &Polynomial| self.power(g.exponents(0))[..target.variable_count()].to_vec();
            let powers: Vec<_> = reduced.iter().map(power).collect();
            let is_minimal = |own: &[u32]| !powers.iter().any(|other| other != own && monomial::divides(other, own));
            reduced.retain(|g| is_minimal(&power(g)));
            reduced.arrange_by(|a, b| target.order().compare(&power(a), &power(b)));
        }
        Ok(reduced.iter().map(|g| g.embed(target).normalized()).collect())
    }

    /// The pseudo-remainder of `g` on the stratum, where the leading coefficients of `divisors` are units.
    fn reduce(&self, g: &Polynomial, divisors: &[Polynomial], stratum: &Stratum, ctx: &Context) -> Result<Polynomial> {
        let equations: Vec<_> = stratum.zero().iter().map(|f| self.scalar(f)).collect();
        let leads: Vec<_> = divisors.iter().map(|divisor| self.power(divisor.exponents(0))).collect();
        let mut g = g.clone();
        loop {
            g = g.remainder(&equations, ctx)?.normalized();
            let reducible = g.monomials().map(|exponents| self.power(exponents)).find_map(|power| {
                leads.iter().position(|lead| monomial::divides(lead, &power)).map(|index| (index, power))
            });
            let Some((index, power)) = reducible else { return self.primitive(&g, stratum, ctx) };
            let multiple = divisors[index].left_multiple(&monomial::quotient(&power, &leads[index]), ctx)?;
            let (unit, factor) = (self.leading_coefficient(&multiple, stratum), self.coefficient(&g, &power, stratum));
            g = &self.scalar(&unit).mul(&g, ctx)? - &self.scalar(&factor).mul(&multiple, ctx)?;
        }
    }

    /// `g` without the common factor of its coefficients, which is a unit as it divides the leading one.
    fn primitive(&self, g: &Polynomial, stratum: &Stratum, ctx: &Context) -> Result<Polynomial> {
        let mut powers: Vec<_> = g.monomials().map(|exponents| self.power(exponents)).collect();
        powers.dedup();
        let mut content = Polynomial::zero(stratum.ring());
        for power in &powers {
            content = content.gcd(&self.coefficient(g, power, stratum), ctx)?;
            if content.is_constant() {
                return Ok(g.clone());
            }
        }
        g.exact_quotient(&self.scalar(&content), ctx)?.ok_or_else(|| Error::internal("a content does not divide"))
    }
}
