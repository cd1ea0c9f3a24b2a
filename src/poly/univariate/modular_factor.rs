//! Roots and factors over a finite field. Factors are sorted by degree with baby steps and giant steps (Kaltofen and
//! Shoup, "Subquadratic-time factoring of polynomials over finite fields"), and those of one degree are split at random
//! (Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields").

use super::{Finite, ModPoly, Modulus};
use crate::context::Lease;
use crate::context::Random;
use crate::poly::Arrange;
use crate::{Context, Result};

/// Substitution of a fixed polynomial modulo another (Brent and Kung, "Fast algorithms for manipulating formal power
/// series").
struct Substitution<'a, F> {
    modulus: &'a Modulus<F>,
    /// For each degree, that coefficient of each of the first `width` powers.
    table: Vec<u64>,
    width: usize,
    stride: ModPoly<F>,
    _room: Lease,
}

impl<'a, F: Finite> Substitution<'a, F> {
    /// Prepares for about `uses` substitutions.
    fn new(value: &ModPoly<F>, modulus: &'a Modulus<F>, uses: usize, ctx: &Context) -> Result<Self> {
        let n = modulus.polynomial().degree();
        let width = (n * uses).isqrt().clamp(1, n);
        let _room = ctx.reserve(8 * n * width)?;
        let (mut table, mut stride) = (vec![0; n * width], ModPoly::one(value.field()));
        for power in 0..width {
            stride.coefficients().iter().enumerate().for_each(|(k, &c)| table[k * width + power] = c);
            stride = modulus.mul(&stride, value, ctx)?;
        }
        Ok(Self { modulus, table, width, stride, _room })
    }

    fn apply(&self, f: &ModPoly<F>, ctx: &Context) -> Result<ModPoly<F>> {
        let field = f.field();
        f.coefficients().chunks(self.width).rev().try_fold(ModPoly::zero(field), |sum, piece| {
            let part = self.table.chunks(self.width).map(|row| field.dot(piece.iter().zip(row))).collect();
            Ok(&self.modulus.mul(&sum, &self.stride, ctx)? + &ModPoly::new(field, part))
        })
    }
}

/// `start` and its next images under the map that raises to the power of the field's size, `count` in all.
fn frobenius_orbit<F: Finite>(
    start: ModPoly<F>,
    count: usize,
    modulus: &Modulus<F>,
    ctx: &Context,
) -> Result<Vec<ModPoly<F>>> {
    let (field, n, mut orbit) = (start.field(), modulus.polynomial().degree(), vec![start]);
    let size = field.size();
    let by_powers = count <= 2 || (size.ilog2() as usize).pow(2) * count <= 2 * n;
    let substitution = match by_powers {
        true => None,
        false => Some(Substitution::new(&modulus.pow(&ModPoly::monomial(field, 1), size, ctx)?, modulus, count, ctx)?),
    };
    for last in 0..count - 1 {
        orbit.push(match &substitution {
            Some(substitution) => substitution.apply(&orbit[last], ctx)?,
            None => modulus.pow(&orbit[last], size, ctx)?,
        });
    }
    Ok(orbit)
}

impl<F: Finite> ModPoly<F> {
    /// Whether this non-zero polynomial has no repeated factor.
    pub(crate) fn is_squarefree(&self, ctx: &Context) -> Result<bool> {
        Ok(self.gcd(&self.derivative(), ctx)?.degree() == 0)
    }

    /// Monic, squarefree, coprime polynomials of positive degree with ascending multiplicities, whose product is this
    /// non-zero polynomial up to a constant (Musser, "Algorithms for polynomial factorization").
    pub(crate) fn squarefree(&self, ctx: &Context) -> Result<Vec<(Self, u32)>> {
        let (field, p) = (self.field(), self.field().characteristic());
        let (mut rest, mut parts, mut step) = (self.monic(), Vec::new(), 1u32);
        while rest.degree() > 0 {
            let repeated = rest.gcd(&rest.derivative(), ctx)?;
            let (mut present, mut multiplicity) = (rest.quotient(&repeated), step);
            rest = repeated;
            while present.degree() > 0 {
                let staying = present.gcd(&rest, ctx)?;
                if staying.degree() < present.degree() {
                    parts.push((present.quotient(&staying), multiplicity));
                }
                (rest, present, multiplicity) = (rest.quotient(&staying), staying, multiplicity + step);
            }
            let root = rest.coefficients().iter().step_by(p as usize).map(|&c| field.pow(c, field.size() / p));
            (rest, step) = (Self::new(field, root.collect()), step.saturating_mul(p as u32));
        }
        parts.arrange_by_key(|part| part.1);
        Ok(parts)
    }

    /// For a squarefree polynomial: the monic products of its irreducible factors of each degree, with that degree.
    pub(crate) fn distinct_degrees(&self, ctx: &Context) -> Result<Vec<(Self, usize)>> {
        let (field, mut rest, mut parts) = (self.field(), self.monic(), Vec::new());
        if rest.degree() > 1 {
            let (modulus, span) = (Modulus::new(&rest), (rest.degree() / 2).isqrt());
            let _room = ctx.reserve(8 * rest.degree() * span)?;
            let mut babies = frobenius_orbit(Self::monomial(field, 1), span + 1, &modulus, ctx)?;
            let mut giant = babies.remove(span);
            let (leap, mut done) = (Substitution::new(&giant, &modulus, span, ctx)?, 0);
            while 2 * (done + 1) <= rest.degree() {
                if done > 0 {
                    giant = leap.apply(&giant, ctx)?;
                }
                let interval = babies.iter().try_fold(Self::one(field), |p, b| modulus.mul(&p, &(&giant - b), ctx))?;
                let mut found = rest.gcd(&interval, ctx)?;
                rest = rest.quotient(&found);
                for baby in babies.iter().rev() {
                    done += 1;
                    let part = found.gcd(&(&giant - baby), ctx)?;
                    if part.degree() > 0 {
                        found = found.quotient(&part);
                        parts.push((part, done));
                    }
                }
            }
        }
        parts.extend(Some(rest.degree()).filter(|&degree| degree > 0).map(|degree| (rest, degree)));
        Ok(parts)
    }

    /// The factors of a monic product of distinct irreducible polynomials of one degree.
    fn split_equal_degree(self, degree: usize, random: &mut Random, ctx: &Context) -> Result<Vec<Self>> {
        let (field, n) = (self.field(), self.degree());
        let (mut pending, mut factors) = (vec![(self, Self::zero(field))], Vec::new());
        while let Some((f, trace)) = pending.pop() {
            if f.degree() == degree {
                factors.push(f);
                continue;
            }
            // A trace is constant modulo each factor, and serves for as long as these constants differ.
            let modulus = Modulus::new(&f);
            let mut trace = modulus.reduce(&trace);
            if trace.degree() == 0 {
                let _room = ctx.reserve(8 * n * degree)?;
                let length = if degree == 1 { 2 } else { f.degree() };
                let start = Self::new(field, (0..length).map(|_| field.random(random)).collect());
                trace = frobenius_orbit(start, degree, &modulus, ctx)?.iter().fold(Self::zero(field), |s, t| &s + t);
            }
            let test = if field.characteristic() == 2 {
                let scaled = trace.scale(field.random(random));
                let mut bits = 1..field.size().ilog2();
                bits.try_fold(scaled.clone(), |sum, _| modulus.mul(&sum, &sum, ctx).map(|square| &square + &scaled))?
            } else {
                let shifted = &trace + &Self::new(field, vec![field.random(random)]);
                &modulus.pow(&shifted, field.size() / 2, ctx)? - &Self::one(field)
            };
            let part = f.gcd(&test, ctx)?;
            let parts = [f.quotient(&part), part].into_iter().filter(|part| part.degree() > 0);
            pending.extend(parts.map(|part| (part, trace.clone())));
        }
        Ok(factors)
    }

    /// The monic irreducible factors, from what [`ModPoly::distinct_degrees`] found.
    pub(super) fn split_all(parts: Vec<(Self, usize)>, ctx: &Context) -> Result<Vec<Self>> {
        let mut factors = Vec::new();
        for (part, degree) in parts {
            let mut random = ctx.random(part.coefficients());
            factors.extend(part.split_equal_degree(degree, &mut random, ctx)?);
        }
        Ok(factors)
    }

    /// The monic irreducible factors of a squarefree polynomial.
    pub(crate) fn irreducible_factors(&self, ctx: &Context) -> Result<Vec<Self>> {
        Self::split_all(self.distinct_degrees(ctx)?, ctx)
    }

    /// The distinct roots in the field of a non-zero polynomial, ascending.
    pub(crate) fn roots(&self, ctx: &Context) -> Result<Vec<u64>> {
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let (field, x) = (self.field(), Self::monomial(self.field(), 1));
        let linear = self.gcd(&(&Modulus::new(self).pow(&x, field.size(), ctx)? - &x), ctx)?;
        let factors = Self::split_all(Vec::from_iter((linear.degree() > 0).then_some((linear, 1))), ctx)?;
        let mut roots: Vec<u64> = factors.iter().map(|factor| field.sub(0, factor.coefficient(0))).collect();
        roots.sort_unstable();
        Ok(roots)
    }
}
