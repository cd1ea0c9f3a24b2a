//! The b-function as its roots, and how they are found from images modulo primes.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::linear::line;
use crate::dmodule::frame::Frame;
use crate::modular::{Draw, Invariant, Point};
use crate::number::{Domain, PrimeField, ratio};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Error, Field, Polynomial, Result};

/// The monic b-function of a polynomial. Its roots are negative rational numbers (Kashiwara, "B-functions and
/// holonomic systems"). It prints as a product, such as `(s+1)^2*(s+3/2)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct BFunction {
    roots: Vec<(BigRational, u32)>,
}

impl BFunction {
    /// The product of the (s - root)^multiplicity. Roots may repeat, and multiplicities be 0.
    pub(super) fn new(roots: impl IntoIterator<Item = (BigRational, u32)>) -> Self {
        let mut merged: BTreeMap<BigRational, u32> = BTreeMap::new();
        for (root, multiplicity) in roots.into_iter().filter(|(_, multiplicity)| *multiplicity > 0) {
            *merged.entry(root).or_default() += multiplicity;
        }
        Self { roots: merged.into_iter().rev().collect() }
    }

    /// As [`BFunction::new`], for distinct roots that are in order already.
    pub(super) fn descending(roots: Vec<(BigRational, u32)>) -> Self {
        Self { roots }
    }

    /// The product with s + 1.
    pub(super) fn with_trivial_root(mut self) -> Self {
        let trivial = -BigRational::one();
        match self.roots.binary_search_by(|(known, _)| trivial.cmp(known)) {
            Ok(place) => self.roots[place].1 += 1,
            Err(place) => self.roots.insert(place, (trivial, 1)),
        }
        self
    }

    /// The distinct roots with their multiplicities, from the one nearest to 0 downwards.
    pub fn roots(&self) -> &[(BigRational, u32)] {
        &self.roots
    }

    /// The number of roots, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.roots.iter().map(|(_, multiplicity)| *multiplicity as usize).sum()
    }

    /// The log canonical threshold, which is minus the largest root. It is `None`, for infinity, where f does not
    /// vanish.
    pub fn log_canonical_threshold(&self) -> Option<BigRational> {
        self.roots.first().map(|(root, _)| -root)
    }

    /// The expanded polynomial, in a ring with the one variable `s`.
    pub fn polynomial(&self, ctx: &Context) -> Result<Polynomial> {
        Ok(ctx.run(|ctx| expand(Field::RATIONALS, &self.roots, ctx))?.value)
    }

    /// Whether this divides `other`.
    pub fn divides(&self, other: &BFunction) -> bool {
        self.roots.iter().all(|(root, multiplicity)| {
            let place = other.roots.binary_search_by(|(known, _)| root.cmp(known));
            place.is_ok_and(|place| other.roots[place].1 >= *multiplicity)
        })
    }
}

impl fmt::Display for BFunction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.roots.is_empty() {
            return out.write_str("1");
        }
        for (index, (root, multiplicity)) in self.roots.iter().enumerate() {
            write!(out, "{}(s+{})", if index > 0 { "*" } else { "" }, -root)?;
            if *multiplicity > 1 {
                write!(out, "^{multiplicity}")?;
            }
        }
        Ok(())
    }
}

/// s - `root`.
pub(super) fn linear_factor(field: Field, root: &BigRational) -> Result<Polynomial> {
    Polynomial::from_rationals(&line(field), vec![1, 0], vec![BigRational::one(), -root])
}

/// The monic polynomial in s with these roots.
pub(super) fn expand(field: Field, roots: &[(BigRational, u32)], ctx: &Context) -> Result<Polynomial> {
    roots.iter().try_fold(Polynomial::one(&line(field)), |product, (root, multiplicity)| {
        linear_factor(field, root)?.pow(*multiplicity, ctx)?.mul(&product, ctx)
    })
}

/// The roots, with multiplicities, that a non-zero polynomial in s has in its own field.
pub(in crate::dmodule) fn roots_of(b: &Polynomial, ctx: &Context) -> Result<Vec<(BigRational, u32)>> {
    match b.ring().domain() {
        Domain::Rationals => return IntPoly::from_polynomial(b, 0, ctx)?.rational_roots(ctx),
        Domain::Prime(_) => {}
    }
    let mut roots = Vec::new();
    for (part, multiplicity) in ModPoly::from_polynomial(b, 0, ctx)?.monic().squarefree(ctx)? {
        roots.extend(part.roots(ctx)?.into_iter().map(|root| (BigInt::from(root).into(), multiplicity)));
    }
    Ok(roots)
}

/// The fraction between -`bound` and 0 with the least denominator that has this residue.
fn small_root(residue: &BigRational, field: PrimeField, bound: i128) -> Option<BigRational> {
    let (mut rests, mut factors) = ((i128::from(field.modulus()), i128::from(field.reduce(&-residue.numer()))), (0, 1));
    while rests.1 > 0 && (factors.1 < 0 || rests.1 > bound * factors.1) {
        let quotient = rests.0 / rests.1;
        rests = (rests.1, rests.0 - quotient * rests.1);
        factors = (factors.1, factors.0 - quotient * factors.1);
    }
    (rests.1 > 0).then(|| ratio(BigInt::from(-rests.1), factors.1.into()))
}

/// The b-function that `compute` gives, as a monic polynomial in s, for `frame` or its images.
///
/// The roots lie between -n and 0 and have small denominators, so one prime determines them, however large the bases
/// over Q would be, and a second checks them. Should that fail, larger primes follow.
pub(super) fn from_images(
    frame: &Frame,
    compute: &(dyn Fn(&Frame, &Context) -> Result<Polynomial> + Sync),
    ctx: &Context,
) -> Result<BFunction> {
    let solve = |frame: &Frame, ctx: &Context| {
        let b = compute(frame, ctx)?;
        let rational = |root: BigRational| match b.ring().domain() {
            Domain::Rationals => Some(root).filter(Signed::is_negative),
            Domain::Prime(field) => small_root(&root, field, frame.dimension() as i128),
        };
        let found = BFunction::new(roots_of(&b, ctx)?.into_iter().filter_map(|(root, k)| Some((rational(root)?, k))));
        let is_complete = b.degree() == Some(found.degree() as u64);
        is_complete.then_some(found).ok_or_else(|| Error::internal("a root of the b-function is not rational"))
    };
    let draw = |draw: &mut Draw| Point {
        field: if draw.number == 0 { draw.prime() } else { draw.large_prime() },
        values: Vec::new(),
    };
    let image = |point: Point, ctx: &Context| frame.image(point.field).map(|image| solve(&image, ctx)).transpose();
    // Bases in Weyl algebras gain little from threads.
    let modular = |ctx: &Context| Invariant::find(&frame.factors, &draw, true, ctx, image);
    ctx.guess_first(|ctx| solve(frame, ctx), modular)
}
