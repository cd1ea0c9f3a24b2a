//! Buchberger's algorithm in machine words. A host that asks for thousands of tiny bases would otherwise spend its
//! time setting up tables, matrices and big integers. Whatever outgrows the words is left to the general methods.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::pairs::Pairs;
use crate::number::Domain;
use crate::{Context, Polynomial, Result, Ring};

/// How many terms may be written before the general methods are the quicker ones, over GF(p) and over Q.
const MODULAR_BUDGET: usize = 10_000;
const RATIONAL_BUDGET: usize = 60_000;

/// A monomial and a coefficient. The monomial's low word has a field for each exponent, and its high word compares
/// as the order does, so a product is a sum.
type Term = (i128, i128);

struct Words {
    domain: Domain,
    /// The monomial of each variable.
    variables: Vec<i128>,
    /// The bits of a field. The top one is clear in a valid monomial.
    width: usize,
    /// The top bits of all fields.
    guards: u64,
    budget: usize,
}

/// The reduced basis under a global order, or `None` if the input or the work is not tiny. No generator is zero.
pub(super) fn tiny_basis(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
    let Some(mut words) = Words::new(ring) else { return Ok(None) };
    let (budget, mut failure) = (words.budget, Ok(()));
    let basis = words.complete(ring, generators, |pairs, lead, sugar| {
        pairs.insert(lead, sugar, ctx).map_err(|error| failure = Err(error)).ok()
    });
    failure.and(ctx.spend(4 * (budget - words.budget)))?;
    let polynomial = |terms: &Vec<Term>| {
        let exponents = terms.iter().flat_map(|term| words.exponents(term.0)).collect();
        Polynomial::from_integers(ring, exponents, terms.iter().map(|term| term.1.into()).collect())
    };
    Ok(basis.map(|basis| basis.iter().map(polynomial).collect()))
}

impl Words {
    fn new(ring: &Ring) -> Option<Self> {
        let count = ring.variable_count();
        if !(1..=16).contains(&count) || !ring.is_commutative() || ring.component().is_some() {
            return None;
        }
        let width = (64 / count).min(7);
        let mut variables: Vec<i128> = (0..count).map(|variable| 1 << (width * variable)).collect();
        let mut place = 1i128 << 64;
        for row in ring.order().sparse_rows().rev() {
            let range =
                row.entries().map(|(_, weight)| i128::from(weight).abs()).sum::<i128>() * ((1 << (width - 1)) - 1);
            let next = place.checked_mul(range + 1).filter(|&next| next < 1 << 125)?;
            row.entries().for_each(|(variable, weight)| variables[variable] += place * i128::from(weight));
            place = next;
        }
        let guards = variables.iter().map(|&word| (word as u64) << (width - 1)).sum();
        let budget = match ring.domain() {
            Domain::Prime(_) => MODULAR_BUDGET,
            Domain::Rationals => RATIONAL_BUDGET,
        };
        Some(Self { domain: ring.domain(), variables, width, guards, budget })
    }

    fn monomial(&self, exponents: &[u32]) -> Option<i128> {
        let powers = exponents.iter().zip(&self.variables);
        powers.map(|(&e, word)| (e >> (self.width - 1) == 0).then(|| word * i128::from(e))).sum()
    }

    fn exponents(&self, monomial: i128) -> impl Iterator<Item = u32> {
        let field = move |variable| (monomial as u64 >> (self.width * variable)) as u32 % (1 << self.width);
        (0..self.variables.len()).map(field)
    }

    fn terms(&mut self, f: &Polynomial) -> Option<Vec<Term>> {
        self.budget = self.budget.checked_sub(20 * f.term_count())?;
        let coefficient = |term: usize| match self.domain {
            Domain::Prime(_) => Some(f.residues()[term].into()),
            Domain::Rationals => f.fractions().0[term].to_i64().map(i128::from),
        };
        f.monomials().enumerate().map(|(term, exponents)| self.monomial(exponents).zip(coefficient(term))).collect()
    }

    /// Makes `f`, which is not zero, monic over GF(p), and over Q primitive with a positive leading coefficient.
    fn normalize(&self, f: &mut [Term]) {
        match self.domain {
            Domain::Prime(field) => {
                let inverse = field.inv(f[0].1 as u64);
                f.iter_mut().for_each(|term| term.1 = field.mul(term.1 as u64, inverse).into());
            }
            Domain::Rationals => match f.iter().fold(0, |common, term| gcd(term.1, common)) * f[0].1.signum() {
                1 => {}
                content => f.iter_mut().for_each(|term| term.1 /= content),
            },
        }
    }

    /// Writes `f` without the term at `place`, which a multiple of the normalized `g` cancels. Coefficients stay below
    /// 2^126 in absolute value.
    fn cancel(&mut self, f: &[Term], place: usize, g: &[Term], out: &mut Vec<Term>) -> Option<()> {
        self.budget = self.budget.checked_sub(10 + f.len() + g.len())?;
        let (shift, common) = (f[place].0 - g[0].0, gcd(f[place].1, g[0].1));
        let (scale, factor) = if common == 1 { (g[0].1, f[place].1) } else { (g[0].1 / common, f[place].1 / common) };
        let times = |a: i128, b: i128| a.checked_mul(b).filter(|product| product.unsigned_abs() < 1 << 125);
        let scaled = |term: &Term| Some((term.0, if scale == 1 { term.1 } else { times(term.1, scale)? }));
        out.clear();
        let mut own = f.iter().peekable();
        for &(monomial, coefficient) in g {
            let monomial = Some(monomial + shift).filter(|&product| product as u64 & self.guards == 0)?;
            while let Some(term) = own.next_if(|term| term.0 > monomial) {
                out.push(scaled(term)?);
            }
            let old = own.next_if(|term| term.0 == monomial).map_or(Some(0), |term| times(term.1, scale))?;
            let new = match self.domain {
                Domain::Prime(field) => field.sub(old as u64, field.mul(factor as u64, coefficient as u64)).into(),
                Domain::Rationals => old - times(factor, coefficient)?,
            };
            out.extend((new != 0).then_some((monomial, new)));
        }
        own.try_for_each(|term| scaled(term).map(|term| out.push(term)))
    }

    /// The normalized remainder of `f`.
    fn reduce(&mut self, mut f: Vec<Term>, basis: &[Vec<Term>]) -> Option<Vec<Term>> {
        let (mut place, mut next) = (0, Vec::with_capacity(32));
        while let Some(&(monomial, _)) = f.get(place) {
            let divides = |g: &&Vec<Term>| (monomial as u64).wrapping_sub(g[0].0 as u64) & self.guards == 0;
            let Some(g) = basis.iter().find(divides) else {
                place += 1;
                continue;
            };
            if self.cancel(&f, place, g, &mut next).is_none() {
                self.normalize(&mut f);
                self.cancel(&f, place, g, &mut next)?;
            }
            std::mem::swap(&mut f, &mut next);
        }
        if !f.is_empty() {
            self.normalize(&mut f);
        }
        Some(f)
    }

    fn complete(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
        mut enter: impl FnMut(&mut Pairs, &[u32], u64) -> Option<()>,
    ) -> Option<Vec<Vec<Term>>> {
        let waiting = generators.iter().map(|f| Some((f.graded_degree(), self.terms(f)?)));
        let mut waiting = waiting.collect::<Option<Vec<_>>>()?;
        waiting.sort_by_key(|(degree, f)| std::cmp::Reverse((*degree, f[0].0)));
        let (mut basis, mut pairs) = (Vec::<Vec<Term>>::new(), Pairs::new(ring));
        loop {
            let due = waiting.pop_if(|(degree, _)| pairs.least_sugar().is_none_or(|sugar| *degree <= sugar));
            let (sugar, f) = match (due.is_none().then(|| pairs.take_next()).flatten(), due) {
                (Some(pair), _) => {
                    let (first, mut difference) = (&basis[pair.first as usize], Vec::with_capacity(32));
                    let shift = self.monomial(&pairs.lcm(&pair))? - first[0].0;
                    let multiple: Vec<Term> = first.iter().map(|term| (term.0 + shift, term.1)).collect();
                    multiple.iter().all(|term| term.0 as u64 & self.guards == 0).then_some(())?;
                    self.cancel(&multiple, 0, &basis[pair.second as usize], &mut difference)?;
                    (pair.sugar, difference)
                }
                (None, Some(generator)) => generator,
                (None, None) => break,
            };
            self.budget = self.budget.checked_sub(20 + 4 * pairs.len() + basis.len())?;
            let new = self.reduce(f, &basis)?;
            if let Some(&(lead, _)) = new.first() {
                enter(&mut pairs, &self.exponents(lead).collect::<Vec<_>>(), sugar)?;
                basis.push(new);
            }
        }
        // An element is reduced by all older ones, so the active ones are minimal.
        let mut minimal: Vec<_> =
            pairs.active().iter().map(|&member| std::mem::take(&mut basis[member as usize])).collect();
        minimal.sort_unstable_by_key(|g| g[0].0);
        basis.clear();
        for g in minimal {
            basis.push(self.reduce(g, &basis)?);
        }
        Some(basis)
    }
}

/// The greatest common divisor, quickest where `b` is small.
fn gcd(a: i128, b: i128) -> i128 {
    match (a.to_i64(), b.unsigned_abs().to_u64()) {
        (_, Some(1)) => 1,
        (Some(a), Some(b @ 2..)) => (a.unsigned_abs() % b).gcd(&b).into(),
        (None, Some(b @ 2..)) => ((a.unsigned_abs() % u128::from(b)) as u64).gcd(&b).into(),
        _ => a.gcd(&b),
    }
}
