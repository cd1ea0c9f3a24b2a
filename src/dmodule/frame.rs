//! The rings in which f1^s1 ... fp^sp is studied, over Q or modulo a prime, and the bases in them.
//!
//! Each ring begins with the n coordinates and their n derivations, so that polynomials pass between them by position.
//! Three choices in them each change the time for a basis by orders of magnitude:
//!
//! - Weights make the equations of the graph of f as homogeneous as f is (Noro, "An efficient modular algorithm for
//!   computing the global b-function").
//! - Monomials are compared by their order as operators, in which each s counts as a derivation, and then by their
//!   degree in the s. So an Euler operator removes s, and not a product of a coordinate and its derivation.
//! - Pairs are taken by their order as operators first.

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, OnceLock};

use super::weights::steering_weights;
use crate::basis::f4::Tracer;
use crate::basis::{self, Route, lifted_basis};
use crate::context::Unproved;
use crate::modular::{Learned, Lift};
use crate::number::{Domain, PrimeField};
use crate::poly::{Relation, cleared};
use crate::{Algorithm, Context, Field, Order, Polynomial, Result, Ring};

/// Non-zero polynomials, with weights for their variables.
#[derive(Clone)]
pub(super) struct Frame {
    /// The polynomials, under degrevlex.
    pub factors: Vec<Polynomial>,
    weights: Vec<u32>,
    /// The weighted degree of each polynomial.
    pub degrees: Vec<u32>,
    /// The weight of each s, and of each coordinate together with its derivation.
    pub height: u32,
    /// The way to the annihilator that the first prime has found. All images share it.
    pub course: Arc<Learned<Arc<Course>>>,
    /// The basis of [`Frame::singular_ideal`], if the search for the annihilator has come by it.
    pub singular_basis: OnceLock<Vec<Polynomial>>,
}

/// How the annihilator is found modulo a prime.
pub(super) struct Course {
    /// The elimination, up to the order that suffices.
    pub tracer: Tracer,
    /// The work to grant the count of multiplicities that shows it, or 0 if the symbols do.
    pub counting: u64,
    /// At how many primes that has been shown.
    pub tests: AtomicUsize,
}

impl Frame {
    pub(super) fn new(factors: &[Polynomial], ctx: &Context) -> Result<Self> {
        let given = factors[0].ring();
        let ring = commutative(given.field(), "x", given.variable_count());
        let factors: Vec<_> = factors.iter().map(|f| f.embed(&ring)).collect();
        let (weights, degrees) = steering_weights(&factors, ctx)?;
        let height = 1 + degrees.iter().chain(&weights).max().unwrap_or(&0);
        Ok(Self { factors, weights, degrees, height, course: Arc::default(), singular_basis: OnceLock::new() })
    }

    /// The image modulo a prime, unless a term is lost there.
    pub(super) fn image(&self, field: PrimeField) -> Option<Self> {
        let ring = self.ring().with_field(field.into());
        let images = self.factors.iter().map(|f| f.image(&ring).filter(|image| image.term_count() == f.term_count()));
        Some(Self { factors: images.collect::<Option<_>>()?, singular_basis: OnceLock::new(), ..self.clone() })
    }

    /// The normalized polynomials over Q whose monic images `compute` gives for the images of this frame.
    pub(super) fn lifted(
        &self,
        compute: impl Fn(&Frame, &Context) -> Result<Vec<Polynomial>> + Sync,
        ctx: &Context,
    ) -> Result<Unproved<Vec<Polynomial>>> {
        let image = |prime, ctx: &Context| self.image(prime).map(|image| compute(&image, ctx)).transpose();
        Ok(Lift::polynomials(&self.factors, &image).checked(ctx)?.map(cleared))
    }

    /// The ring of the coordinates.
    pub(super) fn ring(&self) -> &Ring {
        self.factors[0].ring()
    }

    /// The number of coordinates.
    pub(super) fn dimension(&self) -> usize {
        self.weights.len()
    }

    /// The places of the derivations.
    pub(super) fn derivations(&self) -> Range<usize> {
        self.dimension()..2 * self.dimension()
    }

    /// The places of the `index`-th group after the derivations, each of which has one variable a polynomial.
    pub(super) fn group(&self, index: usize) -> Range<usize> {
        let start = 2 * self.dimension() + index * self.factors.len();
        start..start + self.factors.len()
    }

    /// The Weyl algebra with further central variables of the given weights, under the weighted order.
    pub(super) fn algebra(&self, more: &[u32]) -> Result<Ring> {
        let n = self.dimension();
        let derivations = self.weights.iter().map(|weight| self.height - weight);
        let all = self.weights.iter().copied().chain(derivations).chain(more.iter().copied());
        let weights: Vec<i64> = all.map(i64::from).collect();
        let ring = Ring::assemble(self.ring().field(), numbered("x", weights.len()), Order::weighted(&weights)?);
        Ok(ring.with_relations((0..n).map(|v| Relation::weyl(v, n + v)).collect()))
    }

    /// What one order of an operator adds to its sugar. It is far above the weighted degrees.
    pub(super) fn level(&self) -> u32 {
        10u32.pow((self.height.ilog10() + 4).min(9))
    }

    /// `ring` with a grading, and so a sugar, in which the degree in `derivations` counts most.
    pub(super) fn by_order(&self, ring: &Ring, derivations: &[Range<usize>]) -> Ring {
        let extra = self.level() - self.height;
        let weights = ring.grading().iter().zip(indicator(ring, derivations));
        ring.with_grading(weights.map(|(weight, counts)| weight + counts as u32 * extra).collect())
    }

    /// D[s1, ..., sp]. Its bases are for [`direct_basis`] and [`free_part`].
    pub(super) fn operators(&self) -> Result<Ring> {
        let all = [self.derivations(), self.group(0)];
        let ring = self.algebra(&vec![self.height; self.factors.len()])?;
        Ok(self.by_order(&layered(&ring, &[&all, &[self.group(0)]])?, &all))
    }

    /// The product of the polynomials.
    pub(super) fn product(&self, ctx: &Context) -> Result<Polynomial> {
        self.factors[1..].iter().try_fold(self.factors[0].clone(), |product, f| product.mul(f, ctx))
    }

    /// The derivations along the graph: d_i + sum of (d f_j / d x_i) `normals[j]`, in `ring`.
    pub(super) fn tangents(&self, ring: &Ring, normals: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let tangent = |v: usize| {
            let start = Polynomial::generator(ring, self.dimension() + v);
            let mut pairs = self.factors.iter().zip(normals);
            pairs.try_fold(start, |sum, (f, normal)| Ok(&sum + &f.derivative(v)?.embed(ring).mul(normal, ctx)?))
        };
        (0..self.dimension()).map(tangent).collect()
    }
}

/// The weight 1 for the listed variables, and 0 for the others.
pub(super) fn indicator(ring: &Ring, variables: &[Range<usize>]) -> Vec<i64> {
    (0..ring.variable_count()).map(|v| variables.iter().any(|range| range.contains(&v)).into()).collect()
}

/// `ring`, with its grading, under the order that compares the degree in each of `layers` before its own.
pub(super) fn layered(ring: &Ring, layers: &[&[Range<usize>]]) -> Result<Ring> {
    let refine = |order: Order, layer: &&[Range<usize>]| order.refining(&indicator(ring, layer));
    let order = layers.iter().rev().try_fold(ring.order().clone(), refine)?;
    Ok(ring.with_order(order)?.with_grading(ring.grading().to_vec()))
}

/// The reduced basis, computed in the ring as it is: homogenizing would spoil its grading.
pub(super) fn direct_basis(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    free_part(ring, generators, 0..0, ctx)
}

/// The elements of [`direct_basis`] that are free of the `dropped` variables. The others are never lifted to Q.
pub(super) fn free_part(
    ring: &Ring,
    generators: &[Polynomial],
    dropped: Range<usize>,
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let generators: Vec<_> = generators.iter().map(|g| g.embed(ring)).collect();
    let by = |algorithm, ctx: &Context| Ok(free_of(basis::groebner_by(algorithm, ring, &generators, ctx)?, &dropped));
    let exact = match ring.domain() {
        Domain::Prime(_) => Algorithm::F4,
        Domain::Rationals if ctx.certify() => Algorithm::Trace,
        Domain::Rationals => Algorithm::Buchberger,
    };
    let lifted =
        |ctx: &Context| lifted_basis(ring, &generators, Some(Route::Direct), &Vec::from_iter(dropped.clone()), ctx);
    ring.exact_or_modular(ctx, |ctx| by(exact, ctx), lifted)
}

/// The polynomials in which none of the `dropped` variables occurs.
pub(super) fn free_of(mut polynomials: Vec<Polynomial>, dropped: &Range<usize>) -> Vec<Polynomial> {
    polynomials.retain(|g| dropped.clone().all(|v| g.degree_in(v) == 0));
    polynomials
}

/// `stem1`, `stem2`, ...
pub(super) fn numbered(stem: &str, count: usize) -> Vec<String> {
    (1..=count).map(|index| format!("{stem}{index}")).collect()
}

/// The ring in `count` numbered variables, under degrevlex.
pub(super) fn commutative(field: Field, stem: &str, count: usize) -> Ring {
    Ring::assemble(field, numbered(stem, count), Order::degrevlex(count))
}

/// The partial derivatives by all variables.
pub(super) fn gradient(f: &Polynomial) -> Result<Vec<Polynomial>> {
    (0..f.ring().variable_count()).map(|v| f.derivative(v)).collect()
}
