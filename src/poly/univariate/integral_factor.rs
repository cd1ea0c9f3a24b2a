//! Rational roots and irreducible factors over Q. The factors modulo a prime are lifted, and lattice reduction finds
//! those that belong together (van Hoeij, "Factoring polynomials and the knapsack problem"), from the coefficients of
//! their logarithmic derivatives (Hart, van Hoeij and Novocin, "Practical polynomial factoring in polynomial time").

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::hensel::{Lifting, center, centered, divide};
use super::{IntPoly, ModPoly};
use crate::linalg::lattice;
use crate::modular::at_good_prime;
use crate::number::{PrimeField, is_prime, ratio};
use crate::poly::Arrange;
use crate::{Context, Result};

/// How many bits of a coefficient enter the lattice at a time. A wider window needs fewer reductions, but each has
/// longer entries and needs the factors lifted further. A window fits a word.
const WINDOW: u64 = 40;

impl IntPoly {
    /// The distinct rational roots of a non-zero polynomial, ascending, with their multiplicities (Loos, "Computing
    /// rational zeros of integral polynomials by p-adic expansion").
    pub(crate) fn rational_roots(&self, ctx: &Context) -> Result<Vec<(BigRational, u32)>> {
        let mut roots = Vec::new();
        for (f, multiplicity) in self.squarefree(ctx)? {
            let image = at_good_prime(&f, ctx, |draw| f.squarefree_image(draw.prime(), ctx))?;
            let (field, slope) = (image.field(), f.derivative());
            for residue in image.roots(ctx)? {
                let mut inverse = BigInt::from(field.inv(image.derivative().evaluate(residue)));
                let (mut root, mut modulus) = (BigInt::from(residue), BigInt::from(field.modulus()));
                // A root times the leading coefficient is an integer below twice the largest coefficient.
                while modulus.bits() < f.bits() + 4 {
                    modulus = &modulus * &modulus;
                    root = (&root - f.value_modulo(&root, &modulus, ctx)? * &inverse) % &modulus;
                    inverse = &inverse * (2 - slope.value_modulo(&root, &modulus, ctx)? * &inverse) % &modulus;
                }
                let root = ratio(center(&(root * f.leading()), &modulus), f.leading().clone());
                if f.exact_quotient(&Self::new(vec![-root.numer(), root.denom().clone()]), ctx)?.is_some() {
                    roots.push((root, multiplicity));
                }
            }
        }
        roots.sort();
        Ok(roots)
    }

    fn value_modulo(&self, point: &BigInt, modulus: &BigInt, ctx: &Context) -> Result<BigInt> {
        let cost = 100 + (modulus.bits() as usize / 64).pow(2);
        let mut terms = self.coefficients().iter().rev();
        terms.try_fold(BigInt::zero(), |sum, c| ctx.spend(cost).map(|()| (sum * point + c) % modulus))
    }

    /// The image, if it is squarefree and of the same degree.
    fn squarefree_image(&self, field: PrimeField, ctx: &Context) -> Result<Option<ModPoly>> {
        let image = self.image(field);
        Ok((image.degree() == self.degree() && image.is_squarefree(ctx)?).then_some(image))
    }

    /// The primitive irreducible factors of a non-zero polynomial, with multiplicities, by ascending degree.
    pub(crate) fn factor(&self, ctx: &Context) -> Result<Vec<(Self, u32)>> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree(ctx)? {
            factors.extend(part.irreducible_factors(ctx)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        factors.arrange_by(|(a, _), (b, _)| (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients())));
        Ok(factors)
    }

    /// The irreducible factors of a primitive squarefree polynomial. One in a power of the variable is factored in
    /// that power first, and the power is put back one prime at a time.
    pub(crate) fn irreducible_factors(&self, ctx: &Context) -> Result<Vec<Self>> {
        let zeros = self.coefficients().iter().take_while(|c| c.is_zero()).count();
        let terms = &self.coefficients()[zeros..];
        let mut step = (0..terms.len()).filter(|&k| !terms[k].is_zero()).fold(0, num_integer::gcd).max(1);
        let mut factors = Self::new(terms.iter().step_by(step).cloned().collect()).split(ctx)?;
        while let Some(prime) = (2..=step).find(|prime| step % prime == 0) {
            step /= prime;
            for factor in std::mem::take(&mut factors) {
                let spread = |k: usize| {
                    if k.is_multiple_of(prime) { factor.coefficients()[k / prime].clone() } else { 0.into() }
                };
                factors.extend(Self::new((0..=prime * factor.degree()).map(spread).collect()).split(ctx)?);
            }
        }
        factors.extend((zeros > 0).then(|| Self::new(vec![0.into(), 1.into()])));
        Ok(factors)
    }

    /// The irreducible factors of a primitive squarefree polynomial with a constant term.
    fn split(self, ctx: &Context) -> Result<Vec<Self>> {
        let n = self.degree();
        if n < 2 {
            return Ok(Vec::from_iter((n == 1).then_some(self)));
        }
        // Bit d stays set while each prime so far allows a factor of degree d.
        let mut possible = (BigUint::one() << (n + 1)) - 1u32;
        let (mut best, mut tried) = ((usize::MAX, Vec::new()), 0);
        for prime in (n as u64 + 10..).filter(|&p| is_prime(p)) {
            ctx.spend(n * (10 + self.bits() as usize / 16))?;
            let Some(image) = self.squarefree_image(PrimeField::new(prime), ctx)? else { continue };
            let parts = image.distinct_degrees(ctx)?;
            let degrees = parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(degree, part.degree() / degree));
            let before = possible.count_ones();
            possible &= degrees.clone().fold(BigUint::one(), |sums, &degree| &sums << degree | &sums);
            if possible.count_ones() == 2 {
                return Ok(vec![self]);
            }
            let count = degrees.count();
            if count < best.0 {
                best = (count, parts);
            }
            tried += 1;
            if best.0 <= 3 || tried >= 3 && 4 * possible.count_ones() > 3 * before {
                break;
            }
        }
        recombine(&self, ModPoly::split_all(best.1, ctx)?, ctx)
    }

    /// A bound in bits on the coefficient of x^k in f g'/g, for each factor g of this polynomial f. That coefficient
    /// is a sum over roots, and each summand can be written in the terms of f above k, or in those up to k.
    fn derivative_bound(&self, k: usize) -> u64 {
        let side = |powers: std::ops::Range<usize>, log_radius: f64| {
            let present = powers.map(|i| (i, self.coefficients()[i].bits())).filter(|&(_, bits)| bits > 0);
            present.map(|(i, bits)| bits as f64 + (i as f64 - k as f64 - 1.0) * log_radius).fold(0.0, f64::max)
        };
        let sides = |log_radius| (side(0..k + 1, log_radius), side(k + 1..self.degree() + 1, log_radius));
        let limit = self.bits() as f64;
        let (mut low, mut high) = (-limit, limit);
        while (high - low) * self.degree() as f64 > 1.0 {
            let middle = (low + high) / 2.0;
            let (falling, rising) = sides(middle);
            if falling > rising { low = middle } else { high = middle }
        }
        let (falling, rising) = sides(low);
        (falling.max(rising) + 2.0 * (self.degree() as f64).log2()) as u64 + 2
    }
}

/// The irreducible factors of `f`, from its factors modulo a prime.
fn recombine(f: &IntPoly, images: Vec<ModPoly>, ctx: &Context) -> Result<Vec<IntPoly>> {
    let (count, n) = (images.len(), f.degree());
    let (mut lifting, mut knapsack) = (Lifting::new(f, images, ctx)?, Knapsack::new(count, ctx)?);
    let bounds = (0..n - 1).map(|k| ctx.spend(50 * n).map(|()| (f.derivative_bound(k), k)));
    let mut bounds = bounds.collect::<Result<Vec<_>>>()?;
    bounds.sort_unstable();
    let mut bits = bounds[bounds.len().min(count / 2) - 1].0 + 2 * WINDOW + count as u64;
    loop {
        lifting.lift(bits, ctx)?;
        let (modulus, mut derivatives, mut tried) = (lifting.modulus(), Vec::new(), 0);
        let windows = |bound: u64| (0..(modulus.bits() - 1).saturating_sub(bound) / WINDOW).map(|w| w * WINDOW);
        let mut columns = bounds.iter().flat_map(|&(bound, k)| windows(bound).map(move |shift| (k, shift)));
        loop {
            if let Some(groups) = knapsack.groups().filter(|groups| groups.len() != tried) {
                tried = groups.len();
                if let Some(factors) = assemble(f, &lifting, groups, ctx)? {
                    return Ok(factors);
                }
            }
            let Some((k, shift)) = columns.next() else { break };
            for g in &lifting.factors()[derivatives.len()..] {
                derivatives.push(divide(f, g, &modulus, ctx)?.0);
            }
            let entries = lifting.factors().iter().zip(&derivatives).map(|(g, cofactor)| {
                let pairs = g.coefficients().iter().enumerate().take(k + 2).skip(1);
                let terms = pairs.filter_map(|(i, c)| Some(c * i * cofactor.coefficients().get(k + 1 - i)?));
                let fraction = (terms.sum::<BigInt>() << shift).mod_floor(&modulus);
                (((fraction << (WINDOW + 1)) / &modulus).to_i64().expect("a window fits a word") + 1) / 2
            });
            knapsack.add_column(&entries.collect::<Vec<_>>(), ctx)?;
        }
        bits *= 2;
    }
}

/// The products of the groups of lifted factors, if they are the images of factors of `f`.
fn assemble(
    f: &IntPoly,
    lifting: &Lifting,
    mut groups: Vec<Vec<usize>>,
    ctx: &Context,
) -> Result<Option<Vec<IntPoly>>> {
    let (lifted, modulus) = (lifting.factors(), lifting.modulus());
    groups.arrange_by_key(|group| group.iter().map(|&i| lifted[i].degree()).sum::<usize>());
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for group in &groups[..groups.len() - 1] {
        let mut product = IntPoly::new(vec![rest.leading().clone()]);
        for &index in group {
            product = centered(&product.mul(&lifted[index], ctx)?, &modulus);
        }
        let product = product.primitive();
        if product.degree() == 0 || !rest.coefficients()[0].is_multiple_of(&product.coefficients()[0]) {
            return Ok(None);
        }
        let Some(quotient) = rest.exact_quotient(&product, ctx)? else { return Ok(None) };
        rest = quotient;
        factors.push(product);
    }
    factors.push(rest);
    Ok(Some(factors))
}

/// A lattice that holds a short vector for each true factor. That vector starts with `scale` at each of its modular
/// factors and 0 at the others, and goes on with sums of rounded fractions, each of which is nearly an integer.
struct Knapsack {
    rows: Vec<Vec<BigInt>>,
    count: usize,
    scale: usize,
}

impl Knapsack {
    fn new(count: usize, ctx: &Context) -> Result<Self> {
        let _room = ctx.reserve(256 * count * count)?;
        let scale = count / 2 + 2;
        let row = |i| (0..count).map(|j| BigInt::from(if i == j { scale } else { 0 })).collect();
        Ok(Self { rows: (0..count).map(row).collect(), count, scale })
    }

    /// Adds the condition that the entries of a true factor's parts sum to at most `scale` modulo 2^[`WINDOW`].
    fn add_column(&mut self, entries: &[i64], ctx: &Context) -> Result<()> {
        let modulus = BigInt::one() << WINDOW;
        let sum = |row: &Vec<BigInt>| row.iter().zip(entries).map(|(x, &e)| x * e).sum::<BigInt>() / self.scale;
        let column: Vec<BigInt> = self.rows.iter().map(|row| center(&sum(row), &modulus)).collect();
        if column.iter().all(|entry| entry.bits() < WINDOW / 2) {
            return ctx.check();
        }
        let width = self.rows[0].len() + 1;
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, std::iter::repeat_n(BigInt::zero(), width - 1).chain([modulus]).collect());
        lattice::keep_short(&mut self.rows, (self.scale * self.scale * width) as u64, ctx)
    }

    /// The classes of modular factors that no vector tells apart, once there are no more classes than vectors. Each
    /// true factor is a union of classes.
    fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: BTreeMap<Vec<&BigInt>, Vec<usize>> = BTreeMap::new();
        (0..self.count).for_each(|j| classes.entry(self.rows.iter().map(|row| &row[j]).collect()).or_default().push(j));
        (classes.len() <= self.rows.len()).then(|| classes.into_values().collect())
    }
}
