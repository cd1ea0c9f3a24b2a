//! Making the coefficients of a parametrization small by a change of parameter.
//!
//! First primes are taken out: one can be if the forms share a root of more than half their degree modulo it. Then
//! SL(2, Z) makes the Bombieri norm least (for both see Stoll and Cremona, "On the reduction theory of binary forms").
//! At last a short search among neighbours looks for the fewest digits. No integer is factored.

use std::collections::{BTreeSet, HashSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::vectors::make_primitive;
use crate::number::{PrimeField, content, gcd, is_prime, split_by, trial_division};
use crate::poly::Arrange;
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Result};

/// How many parametrizations have their neighbours examined in the search for the fewest digits. More may shorten the
/// answer a little, and each costs a round of substitutions.
const SEARCH_STEPS: usize = 16;

/// Binary forms of one degree that are known up to a common factor.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Forms {
    /// The coefficients of each form in turn, from the constant term up.
    coefficients: Vec<BigInt>,
    degree: usize,
    /// The numerator and the denominator of the original parameter, as linear forms in the present one.
    pub parameter: [BigInt; 4],
}

/// Replaces t by t + `offset` in a list of forms.
fn translate(coefficients: &mut [BigInt], degree: usize, offset: &BigInt, ctx: &Context) -> Result<()> {
    for form in coefficients.chunks_mut(degree + 1).filter(|_| !offset.is_zero()) {
        let top = form.iter().rposition(|value| !value.is_zero()).unwrap_or(0);
        for start in 0..top {
            ctx.spend((top - start) * (30 + (form[start].bits() / 64 * (1 + offset.bits() / 64)) as usize))?;
            for power in (start..top).rev() {
                let (low, high) = form.split_at_mut(power + 1);
                match offset.to_i8() {
                    Some(1) => low[power] += &high[0],
                    Some(-1) => low[power] -= &high[0],
                    _ => low[power] += &high[0] * offset,
                }
            }
        }
    }
    Ok(())
}

impl Forms {
    /// The polynomials have no common root, and are not all constant.
    pub(super) fn new(polynomials: &[IntPoly]) -> Self {
        let degree = polynomials.iter().map(IntPoly::degree).max().unwrap_or(0);
        let padded = |f: &IntPoly| {
            (0..=degree).map(|k| f.coefficients().get(k).cloned().unwrap_or_default()).collect::<Vec<_>>()
        };
        let mut coefficients: Vec<BigInt> = polynomials.iter().flat_map(padded).collect();
        make_primitive(&mut coefficients);
        Self { coefficients, degree, parameter: [0, 1, 1, 0].map(BigInt::from) }
    }

    pub(super) fn polynomials(&self) -> Vec<IntPoly> {
        self.forms().map(|form| IntPoly::new(form.to_vec())).collect()
    }

    fn forms(&self) -> std::slice::Chunks<'_, BigInt> {
        self.coefficients.chunks(self.degree + 1)
    }

    /// With 1/t for t.
    fn reversed(mut self) -> Self {
        self.coefficients.chunks_mut(self.degree + 1).chain(self.parameter.chunks_mut(2)).for_each(<[_]>::reverse);
        self
    }

    /// With `scale` t + `offset` for t, and the common factor left in.
    fn moved(&self, scale: &BigInt, offset: &BigInt, ctx: &Context) -> Result<Self> {
        let mut moved = self.clone();
        for (coefficients, degree) in [(&mut moved.coefficients[..], self.degree), (&mut moved.parameter[..], 1)] {
            translate(coefficients, degree, offset, ctx)?;
            let mut power = BigInt::one();
            for k in (1..=degree).filter(|_| !scale.is_one()) {
                ctx.check()?;
                power *= scale;
                coefficients.iter_mut().skip(k).step_by(degree + 1).for_each(|value| *value *= &power);
            }
        }
        Ok(moved)
    }

    fn primitive(mut self) -> Self {
        make_primitive(&mut self.coefficients);
        make_primitive(&mut self.parameter);
        self
    }

    /// The forms in a parameter for which they are short, with the last one of low degree and mostly positive signs.
    pub(super) fn reduce(self, ctx: &Context) -> Result<Self> {
        let small = self.balance(ctx)?.minimize(ctx)?.balance(ctx)?.shorten(ctx)?;
        let mut variants = Vec::new();
        for variant in [small.clone(), small.reversed()] {
            variants.extend([variant.clone(), variant.moved(&-BigInt::one(), &BigInt::zero(), ctx)?]);
        }
        for variant in &mut variants {
            if variant.coefficients.iter().rfind(|value| !value.is_zero()).is_some_and(Signed::is_negative) {
                variant.coefficients.iter_mut().for_each(|value| *value = -&*value);
            }
        }
        variants.arrange_by_key(|variant| {
            let degrees: Vec<usize> = variant.polynomials().iter().rev().map(IntPoly::degree).collect();
            (degrees[0], variant.length(), variant.coefficients.iter().filter(|value| value.is_negative()).count())
        });
        Ok(variants.swap_remove(0))
    }

    /// About ten times the number of characters that the forms take in print.
    pub(super) fn length(&self) -> u64 {
        let terms = self.forms().flat_map(|form| form.iter().zip(0u64..)).filter(|(value, _)| !value.is_zero());
        terms.map(|(value, power)| 3 * value.bits() + 15 + 20 * power.min(2)).sum()
    }

    /// A positive multiple of every prime that can be taken out: at those all invariants vanish.
    fn invariant(&self, ctx: &Context) -> Result<BigInt> {
        let given = self.polynomials();
        let (mut powers, mut degree) = (given.clone(), self.degree);
        loop {
            let (weights, mut common) = (weights(degree), BigInt::zero());
            for (index, f) in powers.iter().enumerate() {
                for g in &powers[..=index] {
                    ctx.spend(degree * (100 + (f.bits() * g.bits() / 2048) as usize))?;
                    let term =
                        |k: usize| Some(f.coefficients().get(k)? * g.coefficients().get(degree - k)? * &weights[k]);
                    let signed = (0..=degree).filter_map(|k| term(k).map(|term| if k % 2 == 0 { term } else { -term }));
                    common = gcd(&common, &signed.sum());
                }
            }
            if !common.is_zero() || degree > self.degree * self.degree {
                return Ok(common.max(BigInt::one()));
            }
            powers = powers.iter().zip(&given).map(|(power, f)| power.mul(f, ctx)).collect::<Result<_>>()?;
            degree += self.degree;
        }
    }

    fn minimize(mut self, ctx: &Context) -> Result<Self> {
        let mut pending = trial_division(&self.invariant(ctx)?);
        'moduli: while let Some(modulus) = pending.pop() {
            for _ in 0..2 {
                let roots = if modulus <= self.degree.into() {
                    self.common_roots(&modulus, ctx)?
                } else {
                    match self.deep_root(&modulus, ctx)? {
                        Ok(root) => root.into_iter().collect(),
                        Err(parts) => {
                            pending.extend(parts);
                            continue 'moduli;
                        }
                    }
                };
                for root in roots {
                    let moved = self.moved(&modulus, &root, ctx)?;
                    let (mut common, mut gain) = (content(&moved.coefficients), 0);
                    while common.is_multiple_of(&modulus) {
                        (common, gain) = (common / &modulus, gain + 1);
                    }
                    if 2 * gain > self.degree {
                        self = moved.primitive();
                        pending.push(modulus);
                        continue 'moduli;
                    }
                    if let Some(parts) = split_by(&modulus, moved.primitive().coefficients.iter().chain([&common])) {
                        pending.extend(parts);
                        continue 'moduli;
                    }
                }
                self = self.reversed();
            }
        }
        Ok(self)
    }

    /// All common roots modulo a small prime; none for another number.
    fn common_roots(&self, modulus: &BigInt, ctx: &Context) -> Result<Vec<BigInt>> {
        let Some(prime) = modulus.to_u64().filter(|&number| is_prime(number)).map(PrimeField::new) else {
            return Ok(Vec::new());
        };
        let common =
            self.polynomials().iter().try_fold(ModPoly::zero(prime), |common, f| common.gcd(&f.image(prime), ctx))?;
        Ok(common.roots(ctx)?.into_iter().map(BigInt::from).collect())
    }

    /// The common root of more than half the degree modulo a number, if there is one; or else parts of that number.
    fn deep_root(&self, modulus: &BigInt, ctx: &Context) -> Result<std::result::Result<Option<BigInt>, Vec<BigInt>>> {
        let (mut common, mut forms) = (Vec::<BigInt>::new(), self.forms());
        for _ in 0..self.forms().len() + self.degree / 2 {
            let derivative = || common.iter().zip(0u32..).skip(1).map(|(value, power)| value * power).collect();
            let mut rest: Vec<BigInt> = forms.next().map_or_else(derivative, <[_]>::to_vec);
            while let Some(leading) = rest.pop() {
                ctx.spend((rest.len() + 20) * (100 + (modulus.bits() as usize / 32).pow(2)))?;
                let Some(inverse) = leading.modinv(modulus) else {
                    match split_by(modulus, [&leading]) {
                        Some(parts) => return Ok(Err(parts)),
                        None => continue,
                    }
                };
                rest.iter_mut().for_each(|value| *value = (&*value * &inverse).mod_floor(modulus));
                while common.len() > rest.len() {
                    ctx.check()?;
                    let top = common.pop().unwrap_or_default() % modulus;
                    common.iter_mut().rev().zip(rest.iter().rev()).for_each(|(value, entry)| *value -= entry * &top);
                }
                rest.push(BigInt::one());
                std::mem::swap(&mut common, &mut rest);
            }
            if common.len() == 1 {
                return Ok(Ok(None));
            }
        }
        // What is left is a power of t minus the root.
        let [.., second, _] = &common[..] else { return Ok(Ok(None)) };
        Ok(Ok(BigInt::from(common.len() - 1).modinv(modulus).map(|inverse| (-second * inverse).mod_floor(modulus))))
    }

    /// Translates and inverts the parameter as long as the Bombieri norm falls.
    fn balance(mut self, ctx: &Context) -> Result<Self> {
        let weights = weights(self.degree);
        let norm = |forms: &Self| {
            forms.coefficients.iter().zip(weights.iter().cycle()).map(|(c, w)| c * c * w).sum::<BigInt>()
        };
        let (mut least, mut idle) = (norm(&self), 0);
        while idle < 2 {
            let mut step = BigInt::one();
            idle += 1;
            while !step.is_zero() {
                let mut has_fallen = false;
                for _ in 0..2 {
                    let moved = self.moved(&BigInt::one(), &step, ctx)?;
                    let size = norm(&moved);
                    if size < least {
                        (self, least, idle, has_fallen) = (moved, size, 1, true);
                        break;
                    }
                    step = -step;
                }
                step = if has_fallen { step * 2 } else { step / 2 };
            }
            self = self.reversed();
        }
        Ok(self)
    }

    /// The shortest forms that a best-first search by small changes of the parameter meets.
    fn shorten(self, ctx: &Context) -> Result<Self> {
        let mut best = (self.length(), self);
        let (mut open, mut seen) = (BTreeSet::from([best.clone()]), HashSet::new());
        while let Some((_, forms)) = open.pop_first().filter(|next| seen.len() < SEARCH_STEPS && next.0 < 3 * best.0) {
            let mut sizes: Vec<_> = forms.coefficients.iter().map(BigInt::abs).collect();
            sizes.sort_unstable();
            if !seen.insert(sizes) {
                continue;
            }
            for start in [forms.clone(), forms.reversed()] {
                for (scale, offset) in [(1, 1), (1, -1), (2, 0), (3, 0)] {
                    let next = start.moved(&scale.into(), &offset.into(), ctx)?.primitive();
                    let next = (next.length(), next);
                    if next.0 < best.0 {
                        best = next.clone();
                    }
                    open.insert(next);
                }
            }
            while open.len() > 2 * SEARCH_STEPS {
                open.pop_last();
            }
        }
        Ok(best.1)
    }
}

/// The numbers k! (n - k)!.
fn weights(degree: usize) -> Vec<BigInt> {
    let mut weights = vec![(1..=degree).product::<BigInt>()];
    (0..degree).for_each(|k| weights.push(&weights[k] * (k + 1) / (degree - k)));
    weights
}
