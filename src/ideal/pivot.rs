//! Divide and conquer on monomial ideals (Bigatti, "Computation of Hilbert-Poincaré series").
//!
//! For a monomial p the sequence 0 → R/(M : p) → R/M → R/(M + p) → 0 is exact, and generators in disjoint sets of
//! variables give a tensor product. One traversal therefore yields the Hilbert series, the degree or the dimension.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::poly::monomial;
use crate::{Context, Result};

type Generators = Vec<Vec<u32>>;

/// An invariant of R/M that can be put together from those of simpler monomial ideals.
pub(super) trait Measure: Sized {
    /// The value for the zero ideal.
    fn of_zero() -> Self;
    /// The value for a principal ideal.
    fn of_monomial(exponents: &[u32]) -> Self;
    /// The value for the sum of two ideals that share no variable.
    fn tensor(self, other: Self, ctx: &Context) -> Result<Self>;
    /// The value for M, from this one for M + p and that for M : p, where p has the given degree.
    fn extend(self, quotient: Self, degree: u32) -> Self;
}

/// The numerator of the Hilbert series, as a sparse polynomial.
pub(super) struct Numerator(pub BTreeMap<u64, BigInt>);

impl Numerator {
    fn add_term(&mut self, degree: u64, value: BigInt) {
        let sum = self.0.entry(degree).or_default();
        *sum += value;
        if sum.is_zero() {
            self.0.remove(&degree);
        }
    }
}

impl Measure for Numerator {
    fn of_zero() -> Self {
        Self([(0, BigInt::one())].into())
    }

    fn of_monomial(exponents: &[u32]) -> Self {
        Self([(0, BigInt::one()), (monomial::degree(exponents), -BigInt::one())].into())
    }

    fn tensor(self, other: Self, ctx: &Context) -> Result<Self> {
        let (mut product, mut lease) = (Self(BTreeMap::new()), ctx.reserve(0)?);
        for (degree, value) in &self.0 {
            for (shift, factor) in &other.0 {
                product.add_term(degree + shift, value * factor);
                ctx.spend(100)?;
            }
            lease.resize(128 * (product.0.len() + other.0.len()))?;
        }
        Ok(product)
    }

    fn extend(mut self, quotient: Self, degree: u32) -> Self {
        quotient.0.into_iter().for_each(|(own, value)| self.add_term(own + u64::from(degree), value));
        self
    }
}

/// The leading part of the Hilbert series at its pole, which stays small however long the numerator is.
pub(super) struct Multiplicity {
    codimension: usize,
    pub degree: BigInt,
}

impl Measure for Multiplicity {
    fn of_zero() -> Self {
        Self { codimension: 0, degree: BigInt::one() }
    }

    fn of_monomial(exponents: &[u32]) -> Self {
        Self { codimension: 1, degree: monomial::degree(exponents).into() }
    }

    fn tensor(self, other: Self, _: &Context) -> Result<Self> {
        Ok(Self { codimension: self.codimension + other.codimension, degree: self.degree * other.degree })
    }

    fn extend(self, quotient: Self, _: u32) -> Self {
        if self.codimension == quotient.codimension {
            return Self { degree: self.degree + quotient.degree, ..self };
        }
        std::cmp::min_by_key(self, quotient, |part| part.codimension)
    }
}

/// A smallest set of variables that meets every generator.
pub(super) struct Cover(pub Vec<usize>);

impl Measure for Cover {
    fn of_zero() -> Self {
        Self(Vec::new())
    }

    fn of_monomial(exponents: &[u32]) -> Self {
        Self(support(exponents).take(1).collect())
    }

    fn tensor(mut self, other: Self, _: &Context) -> Result<Self> {
        self.0.extend(other.0);
        Ok(self)
    }

    fn extend(self, quotient: Self, _: u32) -> Self {
        std::cmp::min_by_key(self, quotient, |cover| cover.0.len())
    }
}

/// A step of the traversal, which keeps its own stack.
enum Step {
    /// Leave the value of this ideal on the stack of values.
    Visit(Generators),
    /// Join the two values on top by [`Measure::tensor`].
    Tensor,
    /// Join the two values on top by [`Measure::extend`].
    Extend(u32),
}

/// The invariant of the proper ideal with these minimal generators.
pub(super) fn measure<M: Measure>(generators: Generators, ctx: &Context) -> Result<M> {
    // The generators in all visits that wait, and what one of them takes together with its copy in a split.
    let mut waiting = generators.len();
    let bytes = generators.first().map_or(0, |g| 100 + 8 * g.len());
    let count = |step: &Step| if let Step::Visit(generators) = step { generators.len() } else { 0 };
    let mut lease = ctx.reserve(0)?;
    let (mut steps, mut values) = (vec![Step::Visit(generators)], Vec::<M>::new());
    let take = |values: &mut Vec<M>| values.pop().expect("each visit leaves a value");
    while let Some(step) = steps.pop() {
        lease.resize(waiting * bytes)?;
        waiting -= count(&step);
        let value = match step {
            Step::Visit(generators) => match &generators[..] {
                [] => M::of_zero(),
                [single] => M::of_monomial(single),
                _ => {
                    let known = steps.len();
                    split(generators, &mut steps, ctx)?;
                    waiting += steps[known..].iter().map(count).sum::<usize>();
                    continue;
                }
            },
            Step::Tensor => take(&mut values).tensor(take(&mut values), ctx)?,
            Step::Extend(degree) => take(&mut values).extend(take(&mut values), degree),
        };
        values.push(value);
    }
    Ok(take(&mut values))
}

/// Schedules the simpler ideals from which the value for two or more generators follows.
fn split(generators: Generators, steps: &mut Vec<Step>, ctx: &Context) -> Result<()> {
    ctx.spend(200 + 4 * generators.len() * generators[0].len())?;
    let mut parts = connected_parts(generators);
    if parts.len() > 1 {
        steps.extend((1..parts.len()).map(|_| Step::Tensor));
        steps.extend(parts.into_iter().map(Step::Visit));
        return Ok(());
    }
    let generators = parts.remove(0);
    let (variable, power) = choose_pivot(&generators);
    let mut pivot = vec![0; generators[0].len()];
    pivot[variable] = power;
    let sum = generators.iter().filter(|g| g[variable] < power).cloned().chain([pivot]).collect();
    // Only generators that lose the variable can come to divide one another.
    let (mut high, mut low): (Generators, Generators) = generators.into_iter().partition(|g| g[variable] > power);
    high.iter_mut().chain(&mut low).for_each(|g| g[variable] = g[variable].saturating_sub(power));
    high.extend(minimalize(low, ctx)?);
    steps.extend([Step::Extend(power), Step::Visit(sum), Step::Visit(high)]);
    Ok(())
}

/// A most frequent variable, and its median exponent in the generators that are no power of it. That power lies
/// outside the ideal. Of equally frequent variables the middle one is taken, which halves a chain.
fn choose_pivot(generators: &Generators) -> (usize, u32) {
    let mut counts = vec![0; generators[0].len()];
    generators.iter().flat_map(|g| support(g)).for_each(|variable| counts[variable] += 1);
    let most = counts.iter().max();
    let frequent: Vec<usize> = (0..counts.len()).filter(|&variable| counts.get(variable) == most).collect();
    let variable = frequent[frequent.len() / 2];
    let mixed = generators.iter().filter(|g| g[variable] > 0 && support(g).nth(1).is_some());
    let mut powers: Vec<u32> = mixed.map(|g| g[variable]).collect();
    let middle = powers.len() / 2;
    (variable, *powers.select_nth_unstable(middle).1)
}

/// The generators in the smallest groups that share no variable.
fn connected_parts(generators: Generators) -> Vec<Generators> {
    let mut parents: Vec<usize> = (0..generators[0].len()).collect();
    let root = |parents: &mut [usize], mut variable: usize| {
        while parents[variable] != variable {
            parents[variable] = parents[parents[variable]];
            variable = parents[variable];
        }
        variable
    };
    let first = |g: &[u32]| support(g).next().expect("a proper ideal has no constant generator");
    for g in &generators {
        let joint = root(&mut parents, first(g));
        for variable in support(g) {
            let own = root(&mut parents, variable);
            parents[own] = joint;
        }
    }
    let mut parts: BTreeMap<usize, Generators> = BTreeMap::new();
    for g in generators {
        parts.entry(root(&mut parents, first(&g))).or_default().push(g);
    }
    parts.into_values().collect()
}

fn support(exponents: &[u32]) -> impl Iterator<Item = usize> {
    (0..exponents.len()).filter(|&variable| exponents[variable] > 0)
}

/// The minimal generators of the ideal that `monomials` generate, in ascending order of degree.
pub(super) fn minimalize(mut monomials: Generators, ctx: &Context) -> Result<Generators> {
    monomials.sort_by_cached_key(|exponents| monomial::degree(exponents));
    let (mut minimal, mut masks) = (Generators::new(), Vec::<u64>::new());
    for candidate in monomials {
        let mask = support(&candidate).fold(0, |mask, variable| mask | 1 << (variable % 64));
        if !masks.iter().zip(&minimal).any(|(own, kept)| own & !mask == 0 && monomial::divides(kept, &candidate)) {
            minimal.push(candidate);
            masks.push(mask);
        }
        ctx.spend(20 + 2 * masks.len())?;
    }
    Ok(minimal)
}
