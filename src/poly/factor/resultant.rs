//! The resultant: for sparse input by subresultants (Brown, "The subresultant PRS algorithm"), and otherwise from its
//! values on a grid, modulo enough primes (Collins, "The calculation of multivariate polynomial resultants").

use num_bigint::BigInt;
use num_traits::Signed;

use super::chart::powers;
use super::extension::with_field;
use crate::modular::{Draw, IntegerImage, IntegerList, Lift};
use crate::number::{Domain, PrimeField, ratio};
use crate::poly::univariate::{Finite, ModPoly};
use crate::{Context, Polynomial, Result};

/// Grids with more points are not tried. At about 100 bytes a point they would take gigabytes, where subresultants
/// store only the terms that occur.
const LARGEST_GRID: usize = 1 << 26;

/// The determinant of the Sylvester matrix in `variable`, in a commutative ring with a global order.
pub(super) fn resultant(f: &Polynomial, g: &Polynomial, variable: usize, ctx: &Context) -> Result<Polynomial> {
    let (m, n) = (f.degree_in(variable), g.degree_in(variable));
    match (m, n) {
        _ if f.is_zero() || g.is_zero() => return Ok(Polynomial::zero(f.ring())),
        (0, _) => return f.pow(n, ctx),
        (_, 0) => return g.pow(m, ctx),
        _ => {}
    }
    let Some(grid) = Grid::new([f, g], variable) else { return subresultants(f, g, variable, ctx) };
    let each = (m as usize + 60).saturating_mul(n as usize + 60) + grid.axes.iter().map(|axis| axis.1).sum::<usize>();
    let cost = grid.size.saturating_mul(each).saturating_mul(grid.bits() as usize / 61 + 1);
    ctx.head_start(cost as u64 / 8, |ctx| subresultants(f, g, variable, ctx), |ctx| grid.resultant(ctx))
}

fn subresultants(f: &Polynomial, g: &Polynomial, variable: usize, ctx: &Context) -> Result<Polynomial> {
    let ring = f.ring();
    let degree = |f: &Polynomial| f.degree_in(variable);
    let top = |f: &Polynomial, keep: u32| {
        let highest = degree(f);
        f.map_monomials(ring, |old, new| {
            new.copy_from_slice(old);
            new[variable] = keep;
            old[variable] == highest
        })
    };
    let (mut a, mut b) = if degree(f) < degree(g) { (g.clone(), f.clone()) } else { (f.clone(), g.clone()) };
    let mut negative = degree(f) < degree(g) && degree(f) & degree(g) & 1 == 1;
    let (mut lead, mut minor) = (Polynomial::one(ring), Polynomial::one(ring));
    let next_minor = |lead: &Polynomial, minor: &Polynomial, gap: u32| match gap {
        0 => Ok(minor.clone()),
        _ => lead.pow(gap, ctx)?.cofactor(&minor.pow(gap - 1, ctx)?, ctx),
    };
    while degree(&b) > 0 {
        let (gap, scale) = (degree(&a) - degree(&b), top(&b, 0));
        negative ^= degree(&a) & degree(&b) & 1 == 1;
        let mut owed = gap + 1;
        while degree(&a) >= degree(&b) {
            ctx.spend(2000)?;
            a = &a.mul(&scale, ctx)? - &top(&a, degree(&a) - degree(&b)).mul(&b, ctx)?;
            owed -= 1;
        }
        let rest = a.mul(&scale.pow(owed, ctx)?, ctx)?.cofactor(&lead.mul(&minor.pow(gap, ctx)?, ctx)?, ctx)?;
        (minor, lead, a, b) = (next_minor(&scale, &minor, gap)?, scale, b, rest);
    }
    let value = next_minor(&b, &minor, degree(&a))?;
    Ok(if negative { -&value } else { value })
}

/// The points 0, 1, 2, ... in each other variable, one more than the resultant's degree in it can be.
struct Grid<'a> {
    inputs: [&'a Polynomial; 2],
    variable: usize,
    /// Each variable with its number of points. The last varies fastest.
    axes: Vec<(usize, usize)>,
    size: usize,
}

/// The terms of an input: its number among them, and its coefficient with the variables so far put in.
type Terms = Vec<(usize, u64)>;

impl<'a> Grid<'a> {
    fn new(inputs: [&'a Polynomial; 2], variable: usize) -> Option<Self> {
        let [m, n] = inputs.map(|f| u128::from(f.degree_in(variable)));
        let [d, e] = inputs.map(|f| u128::from(f.degree().unwrap_or(0)));
        let bound = |v| {
            (n * u128::from(inputs[0].degree_in(v)) + m * u128::from(inputs[1].degree_in(v))).min(n * d + m * e - m * n)
        };
        let present = |&v: &usize| v != variable && inputs.iter().any(|f| f.degree_in(v) > 0);
        let others = (0..inputs[0].ring().variable_count()).filter(present);
        let axes: Vec<_> = others.map(|v| (v, bound(v).min(LARGEST_GRID as u128) as usize + 1)).collect();
        let size = axes.iter().try_fold(1, |size, axis| Some(size * axis.1).filter(|&size| size <= LARGEST_GRID))?;
        Some(Self { inputs, variable, axes, size })
    }

    /// A bound on the length of a coefficient of the resultant of the numerators, from Hadamard's; 0 over GF(p).
    fn bits(&self) -> u64 {
        let norm = |side: usize| self.inputs[side].fractions().0.iter().map(BigInt::abs).sum::<BigInt>().bits();
        let degree = |side: usize| u64::from(self.inputs[side].degree_in(self.variable));
        match self.inputs[0].ring().domain() {
            Domain::Prime(_) => 0,
            Domain::Rationals => norm(0) * degree(1) + norm(1) * degree(0),
        }
    }

    fn resultant(&self, ctx: &Context) -> Result<Polynomial> {
        let (ring, [m, n]) = (self.inputs[0].ring(), self.inputs.map(|f| f.degree_in(self.variable)));
        let width = ring.variable_count();
        let _room = ctx.reserve(
            self.size.saturating_mul(80 + 8 * width + self.bits() as usize / 4) + 64 * (m as usize + n as usize),
        )?;
        let mut exponents = vec![0; self.size * width];
        for (mut index, vector) in exponents.chunks_mut(width).enumerate() {
            self.axes.iter().rev().for_each(|&(v, count)| (vector[v], index) = ((index % count) as u32, index / count));
        }
        match ring.domain() {
            Domain::Prime(base) => {
                let least = self.axes.iter().map(|axis| axis.1 as u64).max().unwrap_or(0);
                let residues = self.inputs.map(|f| f.residues().to_vec());
                let values = with_field!(base, least, ctx, |field| self.coefficients(field, residues, ctx)?);
                Ok(Polynomial::from_residues(ring, exponents, values))
            }
            Domain::Rationals => self.over_rationals(exponents, ctx),
        }
    }

    /// The resultant over Q, given the monomial that belongs to each point.
    fn over_rationals(&self, exponents: Vec<u32>, ctx: &Context) -> Result<Polynomial> {
        let ring = self.inputs[0].ring();
        let [m, n] = self.inputs.map(|f| f.degree_in(self.variable));
        let bound = self.bits();
        let solve = |field: PrimeField, ctx: &Context| {
            let residues = self.inputs.map(|f| field.reduce_all(f.fractions().0, 1));
            Ok(Some(IntegerImage {
                residues: self.coefficients(field, residues, ctx)?,
                labels: Vec::new(),
                bound,
                may_end_early: false,
            }))
        };
        // No prime is unlucky, so the bound is the proof.
        let lifted = Lift::<IntegerList>::new(self.inputs, &Draw::large_prime, &solve).proved(ctx, &|_, _| Ok(true))?;
        let denominator = self.inputs[0].fractions().1.pow(n) * self.inputs[1].fractions().1.pow(m);
        Polynomial::from_integers(ring, exponents, lifted.values).scale(&ratio(1.into(), denominator))
    }

    /// The coefficients of the resultant over a finite field, in the order of the points.
    fn coefficients<F: Finite>(&self, field: F, residues: [Vec<u64>; 2], ctx: &Context) -> Result<Vec<u64>> {
        let terms = [0, 1].map(|side| {
            let mut terms: Terms = residues[side].iter().copied().enumerate().collect();
            terms.sort_by(|a, b| self.key(side, a.0, 0).cmp(self.key(side, b.0, 0)));
            terms
        });
        let (mut values, mut stride) = (Vec::with_capacity(self.size), 1);
        self.evaluate(field, &terms, 0, &mut values, ctx)?;
        for &(_, count) in self.axes.iter().rev() {
            let points: Vec<u64> = (0..count as u64).collect();
            let (vanishing, mut sums) = (ModPoly::from_roots(field, &points), vec![0; self.size]);
            for &point in &points {
                let others = vanishing.without_root(point);
                let lagrange = others.scale(field.inv(others.evaluate(point)));
                for (block, sums) in values.chunks(count * stride).zip(sums.chunks_mut(count * stride)) {
                    ctx.spend(2 * block.len())?;
                    for (&value, sum) in block[point as usize * stride..].iter().zip(sums.chunks_mut(count)) {
                        field.add_multiple(sum, lagrange.coefficients(), value);
                    }
                }
            }
            for (index, value) in values.iter_mut().enumerate() {
                let within = index % (count * stride);
                *value = sums[index - within + within % stride * count + within / stride];
            }
            stride *= count;
        }
        Ok(values)
    }

    /// The exponents of a term that are left at an axis: of the main variable, and then from the last axis back.
    fn key(&self, side: usize, term: usize, axis: usize) -> impl Iterator<Item = u32> {
        let exponents = self.inputs[side].exponents(term);
        std::iter::once(exponents[self.variable]).chain(self.axes[axis..].iter().rev().map(|axis| exponents[axis.0]))
    }

    /// Appends the values at all points of the axes from `axis` on. The size of the grid bounds the depth.
    fn evaluate<F: Finite>(
        &self,
        field: F,
        terms: &[Terms; 2],
        axis: usize,
        values: &mut Vec<u64>,
        ctx: &Context,
    ) -> Result<()> {
        let Some(&(v, count)) = self.axes.get(axis) else {
            let [f, g] = [0, 1].map(|side| {
                let power = |term: usize| self.inputs[side].exponents(term)[self.variable] as usize;
                let mut dense = vec![0; power(terms[side][terms[side].len() - 1].0) + 1];
                terms[side].iter().for_each(|&(term, c)| dense[power(term)] = c);
                (dense.len() - 1, ModPoly::new(field, dense))
            });
            values.push(formal_resultant(f, g, ctx)?);
            return Ok(());
        };
        let groups = [0, 1].map(|side| {
            let alike =
                |a: &(usize, u64), b: &(usize, u64)| self.key(side, a.0, axis + 1).eq(self.key(side, b.0, axis + 1));
            terms[side].chunk_by(alike).collect::<Vec<_>>()
        });
        let exponents = |side: usize| terms[side].iter().map(move |term| self.inputs[side].exponents(term.0)[v]);
        let degree = exponents(0).chain(exponents(1)).max().unwrap_or(0);
        for point in 0..count as u64 {
            ctx.spend(5 * (terms[0].len() + terms[1].len()))?;
            let table = powers(field, point, degree);
            let rest = [0, 1].map(|side| {
                let power = |term: usize| &table[self.inputs[side].exponents(term)[v] as usize];
                let sum = |group: &[(usize, u64)]| field.dot(group.iter().map(|(term, c)| (c, power(*term))));
                groups[side].iter().map(|group| (group[0].0, sum(group))).collect()
            });
            self.evaluate(field, &rest, axis + 1, values, ctx)?;
        }
        Ok(())
    }
}

/// The Sylvester determinant for the stated positive degrees, which the polynomials may fall short of.
fn formal_resultant<F: Finite>((m, f): (usize, ModPoly<F>), (n, g): (usize, ModPoly<F>), ctx: &Context) -> Result<u64> {
    let (field, f_loss, g_loss) = (f.field(), (m - f.degree()) as u64, (n - g.degree()) as u64);
    let g_lead = if n % 2 == 1 { field.sub(0, g.coefficient(n)) } else { g.coefficient(n) };
    let scale = field.mul(field.pow(g_lead, f_loss), field.pow(f.coefficient(m), g_loss));
    Ok(field.mul(scale, f.resultant(&g, ctx)?))
}

#[cfg(test)]
pub(super) fn both_ways(f: &Polynomial, g: &Polynomial, variable: usize, ctx: &Context) -> Result<[Polynomial; 2]> {
    Ok([subresultants(f, g, variable, ctx)?, Grid::new([f, g], variable).expect("the grid is small").resultant(ctx)?])
}
