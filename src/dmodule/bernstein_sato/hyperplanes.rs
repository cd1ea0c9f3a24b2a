//! The linear factors that all members of a Bernstein-Sato ideal share, from its restriction to lines.
//!
//! The zeros of the ideal in codimension 1 are hyperplanes whose equations have small integer coefficients (Maisonobe,
//! "Filtration relative, l'idéal de Bernstein et ses pentes"). On a general line modulo a prime the ideal is one
//! minimal polynomial, and each of its roots is a point that shows the equation of one hyperplane.

use num_bigint::BigInt;
use rand::Rng;

use crate::context::Unproved;
use crate::dmodule::bfunction::roots_of;
use crate::dmodule::frame::Frame;
use crate::linalg::lattice;
use crate::modular::Draw;
use crate::number::PrimeField;
use crate::{Context, Polynomial, Result};

/// Up to this many exponents, a prime of half a word tells an equation from a chance relation.
const FEW: usize = 3;

/// The points, each with a last coordinate 1, where a line meets the zeros of the ideal, and their multiplicities.
type Section = Vec<(Vec<u64>, u32)>;

impl Frame {
    /// Linear polynomials in the s, over Q, whose product divides each member of the ideal. They are found on one line
    /// modulo one prime, and kept as far as another line modulo another prime confirms them.
    pub(super) fn common_factors(&self, ctx: &Context) -> Result<Unproved<Vec<Polynomial>>> {
        ctx.guess(|ctx| self.confirmed_factors(ctx))
    }

    fn confirmed_factors(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (ring, count) = (self.exponents(), self.factors.len());
        let mut draw = Draw::new("lines", 0, ctx);
        let first = if count > FEW { draw.large_prime() } else { draw.prime() };
        let section = self.section(first, ctx)?;
        let second = Draw::new("lines", 0, &ctx.for_check()).prime();
        let mut check = self.section(second, &ctx.for_check())?;
        let mut factors = Vec::new();
        for (point, multiplicity) in section {
            let equation = least_relation(&point, first, ctx)?;
            let value = |point: &[u64]| second.reduce(&equation.iter().zip(point).map(|(a, z)| a * z).sum());
            let Some(place) = check.iter().position(|(point, _)| value(point) == 0) else { continue };
            let variables = (0..count).map(|v| Polynomial::generator(&ring, v)).chain([Polynomial::one(&ring)]);
            let factor =
                Polynomial::sum(&ring, variables.zip(&equation).map(|(s, a)| s.scale_integer(a.clone())).collect());
            factors.extend(std::iter::repeat_n(factor, multiplicity.min(check.swap_remove(place).1) as usize));
        }
        Ok(factors)
    }

    /// The section by a random line modulo a prime. It is empty if the prime is seen to be unlucky.
    fn section(&self, field: PrimeField, ctx: &Context) -> Result<Section> {
        let Some(image) = self.image(field) else { return Ok(Vec::new()) };
        let (ring, mut random) = (image.operators()?, ctx.random(&image.factors));
        // Each further s is its offset plus its slope times the first.
        let mut line = vec![[0, 1]];
        line.extend((1..self.factors.len()).map(|_| [(); 2].map(|()| random.random_range(1..field.modulus()))));
        let (mut generators, first) = (image.bernstein_ideal(ctx)?, Polynomial::generator(&ring, self.group(0).start));
        for (s, &[offset, slope]) in self.group(0).zip(&line).skip(1) {
            let value = &Polynomial::integer(&ring, offset) + &first.scale_integer(slope);
            generators.push(&Polynomial::generator(&ring, s) - &value);
        }
        let point = |root: u64| {
            line.iter().map(|&[offset, slope]| field.add(offset, field.mul(slope, root))).chain([1]).collect()
        };
        let roots = roots_of(&image.part_in_s(&generators, ctx)?, ctx)?;
        Ok(roots.iter().map(|(root, multiplicity)| (point(field.reduce(root.numer())), *multiplicity)).collect())
    }
}

/// Small integers, not all 0, whose scalar product with `point` vanishes in the field. Its last coordinate is 1.
fn least_relation(point: &[u64], field: PrimeField, ctx: &Context) -> Result<Vec<BigInt>> {
    let last = point.len() - 1;
    let mut rows = vec![vec![BigInt::ZERO; last + 1]; last + 1];
    for (index, row) in rows.iter_mut().enumerate() {
        row[index] = 1.into();
        row[last] = if index == last { field.modulus() } else { field.neg(point[index]) }.into();
    }
    lattice::reduce(&mut rows, ctx)?;
    Ok(rows.swap_remove(0))
}
