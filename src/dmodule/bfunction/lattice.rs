//! The b-function of isolated singularities from their Brieskorn lattice H, without a basis in a Weyl algebra.
//!
//! Let L be the least lattice that contains H and is stable under dt t. Then b(s) / (s + 1) is the minimal
//! polynomial of -dt t on L / θL (Malgrange, "Le polynôme de Bernstein d'une singularité isolée"), and in n variables
//! θ^(n-1) L lies in H, so a few terms of the series in θ decide it (Schulze, "Algorithms for the Gauss-Manin
//! connection").

use num_traits::{One, Zero};
use rand::Rng;

use super::jacobian::Jacobian;
use super::linear::{Dependence, Rows, in_s, line};
use crate::number::Domain;
use crate::poly::{Fractions, with_scalars};
use crate::{Context, Error, Field, Polynomial, Result, Ring};

/// The action of t on H / θ^k H. A vector lists its coordinates at θ^0, then at θ^1, and so on.
struct Lattice<S: Fractions> {
    scalars: S,
    /// The images of the basis.
    images: Vec<Vec<S::Value>>,
}

impl<S: Fractions> Lattice<S> {
    fn rank(&self) -> usize {
        self.images.len()
    }

    /// t `vector`, by the rule t θ^k = θ^k t + k θ^(k+1).
    fn apply(&self, vector: &[S::Value], ctx: &Context) -> Result<Vec<S::Value>> {
        let (scalars, rank) = (self.scalars, self.rank());
        let mut image = scalars.zeros(vector.len());
        for (power, layer) in vector.chunks(rank).enumerate() {
            for (factor, row) in layer.iter().zip(&self.images).filter(|(factor, _)| !factor.is_zero()) {
                ctx.spend(row.len() * S::WORK)?;
                scalars.add_multiple(&mut image[power * rank..], row, factor);
            }
            scalars.add_multiple(&mut image[(power + 1) * rank..], layer, scalars.integer(&power.into()));
        }
        Ok(image)
    }

    /// The summand that belongs to the critical value 0, as the quotient by all others. They are the image of
    /// t^`steps`, which must kill this one.
    fn nilpotent_part(self, steps: usize, ctx: &Context) -> Result<Self> {
        let (rank, mut others) = (self.rank(), Rows::new(self.scalars));
        for image in &self.images {
            let mut vector = (1..steps).try_fold(image.clone(), |vector, _| self.apply(&vector, ctx))?;
            others.reduce(&mut vector, 0, ctx)?;
            others.push(&vector, rank);
        }
        let mut kept = vec![true; rank];
        others.rows.iter().for_each(|(pivot, _)| kept[*pivot] = false);
        let images = self.images.into_iter().zip(&kept).filter(|(_, kept)| **kept).map(|(mut image, _)| {
            for offset in (0..image.len()).step_by(rank) {
                others.reduce(&mut image, offset, ctx)?;
            }
            Ok(image.into_iter().zip(kept.iter().cycle()).filter(|(_, kept)| **kept).map(|(entry, _)| entry).collect())
        });
        Ok(Self { scalars: self.scalars, images: images.collect::<Result<_>>()? })
    }

    /// dt t `vector`, for a vector known modulo θ^(depth+1); `None` if that leaves H.
    fn euler(&self, vector: &[S::Value], ctx: &Context) -> Result<Option<Vec<S::Value>>> {
        let mut image = self.apply(&[vector, &self.scalars.zeros(self.rank())].concat(), ctx)?;
        let rest = image.split_off(self.rank());
        Ok(image.iter().all(Zero::is_zero).then_some(rest))
    }

    /// The matrix of -dt t on L / θL, if θ^`depth` L lies in H. The images are known below θ^(depth+2).
    fn residue(&self, depth: usize, ctx: &Context) -> Result<Option<Vec<Vec<S::Value>>>> {
        let (scalars, rank, length) = (self.scalars, self.rank(), (depth + 1) * self.rank());
        let _lease = ctx.reserve(length.saturating_mul(length).saturating_mul(3 * S::BYTES))?;
        // θ^depth L modulo θ^(depth+1) H is the closure of θ^depth H.
        let mut closure = Rows::new(scalars);
        for place in depth * rank..length {
            let mut unit = scalars.zeros(length);
            unit[place] = S::Value::one();
            closure.push(&unit, length);
        }
        let mut done = 0;
        while let Some((_, row)) = closure.rows.get(done) {
            let Some(mut image) = self.euler(row, ctx)? else { return Ok(None) };
            closure.reduce(&mut image, 0, ctx)?;
            closure.push(&image, length);
            done += 1;
        }
        // A basis of its multiples of θ, continued to one of the whole.
        let mut flag = Rows::new(scalars);
        let multiples =
            closure.rows[rank..].iter().map(|(_, row)| [&scalars.zeros(rank), &row[..length - rank]].concat());
        for mut vector in multiples.chain(closure.rows.iter().map(|(_, row)| row.clone())) {
            flag.reduce(&mut vector, 0, ctx)?;
            flag.push(&vector, length);
        }
        let start = flag.rows.len() - rank;
        let rows = flag.rows[start..].iter().map(|(_, row)| {
            let mut image = self.euler(row, ctx)?.ok_or_else(|| Error::internal("the saturation is not stable"))?;
            // dt t θ^depth = θ^depth (dt t + depth), and the reduction gives the negatives of the coordinates.
            scalars.add_multiple(&mut image, row, scalars.neg(scalars.integer(&depth.into())));
            Ok(flag.reduce(&mut image, 0, ctx)?.split_off(start))
        });
        rows.collect::<Result<_>>().map(Some)
    }
}

/// The minimal polynomial of the square matrix with these rows. Modulo a prime it is that on one random vector.
fn minimal_polynomial<S: Fractions>(
    scalars: S,
    field: Field,
    matrix: &[Vec<S::Value>],
    ctx: &Context,
) -> Result<Polynomial> {
    let size = matrix.len();
    let apply = |vector: &[S::Value]| {
        let mut image = scalars.zeros(size);
        for (factor, row) in vector.iter().zip(matrix).filter(|(factor, _)| !factor.is_zero()) {
            ctx.spend(size * S::WORK)?;
            scalars.add_multiple(&mut image, row, factor);
        }
        Ok(image)
    };
    let mut random = ctx.random(field);
    let (starts, at_random) = match field.domain() {
        Domain::Prime(_) => (1, true),
        Domain::Rationals => (size, false),
    };
    let mut factors: Vec<Vec<S::Value>> = Vec::new();
    for start in 0..starts {
        let entries = (0..size).map(|place| if at_random { random.random() } else { i64::from(start == place) });
        let mut vector: Vec<_> = entries.map(|entry| scalars.integer(&entry.into())).collect();
        // What the factors so far leave of the vector, by Horner's rule, has the next factor for minimal polynomial.
        for factor in &factors {
            vector = factor.iter().rev().try_fold(scalars.zeros(size), |sum, coefficient| {
                let mut sum = apply(&sum)?;
                scalars.add_multiple(&mut sum, &vector, coefficient);
                Ok(sum)
            })?;
        }
        let mut search = Dependence::new(scalars, ctx)?;
        let factor = loop {
            match search.offer(vector.clone(), ctx)? {
                Some(relation) => break relation,
                None => vector = apply(&vector)?,
            }
        };
        factors.extend(Some(factor).filter(|factor| factor.len() > 1));
    }
    factors
        .iter()
        .try_fold(Polynomial::one(&line(field)), |product, factor| product.mul(&in_s(scalars, field, factor)?, ctx))
}

/// b(s) / (s + 1), at the origin for a local ideal, and otherwise for all singular points of f = 0 together.
pub(super) fn reduced_b_function(jacobian: &Jacobian, ring: &Ring, ctx: &Context) -> Result<Polynomial> {
    let n = jacobian.dimension();
    with_scalars!(ring, |_, scalars| {
        for depth in 0..n {
            let mut lattice = Lattice { scalars, images: jacobian.multiplication(scalars, depth + 2, ctx)? };
            if !jacobian.is_local() {
                // t^k H lies in θ^k L, and so in θ^(k-n+1) H.
                lattice = lattice.nilpotent_part(depth + 1 + n, ctx)?;
            }
            if let Some(matrix) = lattice.residue(depth, ctx)? {
                return minimal_polynomial(scalars, ring.field(), &matrix, ctx);
            }
        }
        Err(Error::internal("the Brieskorn lattice has no saturation"))
    })
}
