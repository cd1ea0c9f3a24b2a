//! The primes of a zero-dimensional ideal over K(U), from the factors of minimal polynomials.
//!
//! The quotient is a field once an element has an irreducible minimal polynomial of the quotient's own degree. In
//! characteristic p there may be no such element, and then the largest separable subalgebra stands in for the quotient.

use num_bigint::BigInt;
use num_traits::One;
use rand::Rng;

use super::fibre::Fibre;
use super::frobenius;
use super::unmixed::{HEAD_START, double_link};
use crate::context::Entrant;
use crate::context::Random;
use crate::number::Domain;
use crate::{Context, Error, Ideal, Order, Polynomial, Result, basis};

/// What is learnt of an ideal.
enum Verdict {
    /// It has this one minimal prime.
    Prime(Ideal),
    /// Each of its primes holds one of these polynomials, which it does not.
    Splits(Vec<Polynomial>),
}

/// The minimal primes, perhaps with repeats, of an ideal that is the contraction of its fibre.
pub(super) fn primes(ideal: Ideal, fibre: Fibre, ctx: &Context) -> Result<Vec<Ideal>> {
    let projection = fibre.projection;
    let (mut pending, mut primes) = (vec![(ideal, fibre)], Vec::new());
    while let Some((ideal, fibre)) = pending.pop() {
        match examine(&ideal, &fibre, ctx)? {
            Verdict::Prime(prime) => primes.push(prime),
            Verdict::Splits(factors) => {
                for factor in factors {
                    let factor = [factor];
                    let by_contraction = |ctx: &Context| {
                        let part = ideal.with_generators(&factor).groebner_basis(ctx)?.value;
                        let Some(fibre) = projection.fibre(&part, ctx)? else { return Ok(None) };
                        Ok(Some((fibre.contraction(&part, ctx)?, fibre)))
                    };
                    let by_linking = |ctx: &Context| {
                        let part = double_link(&ideal, &factor, ctx)?;
                        Ok(projection.fibre(&part, ctx)?.map(|fibre| (part, fibre)))
                    };
                    pending.extend(match projection.parameters.is_empty() {
                        true => by_contraction(ctx)?,
                        false => ctx.race(vec![
                            Entrant::new(by_contraction).head_start(HEAD_START),
                            Entrant::new(by_linking),
                        ])?,
                    });
                }
            }
        }
    }
    Ok(primes)
}

fn examine(ideal: &Ideal, fibre: &Fibre, ctx: &Context) -> Result<Verdict> {
    let (ring, projection) = (ideal.ring(), fibre.projection);
    let has_special_fibres = !projection.parameters.is_empty();
    if fibre.degree.is_one() || has_special_fibres && fibre.is_surely_a_field(ctx)? {
        return Ok(Verdict::Prime(ideal.clone()));
    }
    for g in &fibre.basis {
        let mut factors = g.factor(ctx)?.factors().to_vec();
        factors.retain(|(factor, _)| !projection.parameters.is_scalar(factor));
        if !matches!(factors[..], [(_, 1)]) {
            return Ok(Verdict::Splits(factors.iter().map(|(factor, _)| factor.embed(ring)).collect()));
        }
    }
    // For each variable, the least power that is separable over K(U).
    let (mut powers, p) = (vec![1; ring.variable_count()], ring.field().characteristic());
    for &v in projection.parameters.unknowns.iter().rev() {
        let minimal = MinimalPolynomial::new(ideal, fibre, Polynomial::generator(ring, v), ctx)?;
        match minimal.irreducible_degree() {
            None => return minimal.split(ideal, ctx),
            Some(degree) if degree == fibre.degree => return Ok(Verdict::Prime(ideal.clone())),
            Some(_) => powers[v] = minimal.inseparable_degree(p),
        }
    }
    let separable = powers.iter().all(|&power| power == 1);
    let goal = match separable {
        true => Some(fibre.degree.clone()),
        false => projection.fibre(&frobenius::preimage(ideal, &powers, ctx)?, ctx)?.map(|fibre| fibre.degree),
    };
    let (mut random, mut round) = (ctx.random(ideal.generators()), 0);
    loop {
        round += 1;
        let minimal =
            MinimalPolynomial::new(ideal, fibre, random_element(ideal, fibre, &powers, round, &mut random), ctx)?;
        match minimal.irreducible_degree() {
            None => return minimal.split(ideal, ctx),
            degree if degree != goal => {}
            _ if separable => return Ok(Verdict::Prime(ideal.clone())),
            _ => return frobenius::radical(ideal, ctx).map(Verdict::Prime),
        }
    }
}

/// A linear form in the given powers of the unknowns. A finite field has few of those, so later rounds add products.
fn random_element(ideal: &Ideal, fibre: &Fibre, powers: &[u32], round: u32, random: &mut Random) -> Polynomial {
    let (ring, count) = (ideal.ring(), powers.len());
    let mut exponents = Vec::new();
    for &unknown in &fibre.projection.parameters.unknowns {
        exponents.extend((0..count).map(|v| if v == unknown { powers[v] } else { 0 }));
    }
    let products = match ring.domain() {
        Domain::Rationals => 0,
        Domain::Prime(_) => round.saturating_sub(3),
    };
    for _ in 0..products {
        let mut product = vec![0u32; count];
        for _ in 0..random.random_range(2..=round / 2) {
            let v = random.random_range(0..count);
            product[v] = product[v].saturating_add(powers[v]).min(crate::MAX_EXPONENT / powers[v] * powers[v]);
        }
        exponents.extend(product);
    }
    let reach = i64::from(round).pow(2) + 1;
    let weights = (0..exponents.len() / count).map(|_| random.random_range(-reach..=reach).into()).collect();
    Polynomial::from_integers(ring, exponents, weights)
}

/// The factored minimal polynomial of an element over K(U), in a ring with a further last variable for it.
struct MinimalPolynomial {
    element: Polynomial,
    factors: Vec<(Polynomial, u32)>,
}

impl MinimalPolynomial {
    /// The ideal is the contraction of the fibre, so eliminating the unknowns leaves a principal ideal.
    fn new(ideal: &Ideal, fibre: &Fibre, element: Polynomial, ctx: &Context) -> Result<Self> {
        let last = ideal.ring().variable_count();
        let ring = ideal.ring().extended(&["t"], Order::degrevlex(last + 1))?;
        let mut generators: Vec<_> = ideal.generators().iter().map(|g| g.embed(&ring)).collect();
        generators.push(&element.embed(&ring) - &Polynomial::generator(&ring, last));
        match Ideal::eliminated(&ring, &ring, &generators, &fibre.projection.parameters.unknowns, ctx)?.generators() {
            [minimal] => Ok(Self { element, factors: minimal.factor(ctx)?.factors().to_vec() }),
            _ => Err(Error::internal("the image of an unmixed ideal is no hypersurface")),
        }
    }

    fn variable(&self) -> usize {
        self.element.ring().variable_count()
    }

    fn irreducible_degree(&self) -> Option<BigInt> {
        matches!(self.factors[..], [(_, 1)]).then(|| self.factors[0].0.degree_in(self.variable()).into())
    }

    /// The largest power of the characteristic `p` in which an irreducible polynomial is written.
    fn inseparable_degree(&self, p: u64) -> u32 {
        let step = self.factors[0].0.monomials().fold(0, |step, term| num_integer::gcd(step, term[self.variable()]));
        let mut power = 1;
        while p > 0 && u64::from(step / power) % p == 0 {
            power *= p as u32;
        }
        power
    }

    /// The factors at the element, by Horner's rule modulo the ideal.
    fn split(&self, ideal: &Ideal, ctx: &Context) -> Result<Verdict> {
        let (ring, mut values) = (ideal.ring(), Vec::new());
        for (factor, _) in &self.factors {
            if self.element.term_count() == 1 {
                let variables = (0..self.variable()).map(|v| Polynomial::generator(ring, v));
                values.push(factor.substitute(&variables.chain([self.element.clone()]).collect::<Vec<_>>(), ctx)?);
                continue;
            }
            let (coefficients, mut value) = (factor.coefficients_in(self.variable()), Polynomial::zero(ring));
            for power in (0..=factor.degree_in(self.variable())).rev() {
                let next = coefficients.get(&power).map_or_else(|| Polynomial::zero(ring), |c| c.embed(ring));
                value =
                    basis::normal_forms(&[&value.mul(&self.element, ctx)? + &next], ideal.generators(), ctx)?.remove(0);
            }
            values.push(value);
        }
        Ok(Verdict::Splits(values))
    }
}
