//! The rings in which f1^s1 ... fp^sp is studied, over Q or modulo a prime.
//!
//! Each begins with the n coordinates and their n derivations, so that polynomials pass between them by position.
//! The weights make the equations of the graph of f as homogeneous as f is (Noro, "An efficient modular algorithm
//! for computing the global b-function").

use super::powers::numbered;
use super::weights::steering_weights;
use crate::number::PrimeField;
use crate::poly::Relation;
use crate::{Context, Field, Order, Polynomial, Result, Ring};

/// Non-zero polynomials, with weights for their variables.
#[derive(Clone, Debug, Hash)]
pub(super) struct Frame {
    /// The polynomials, under degrevlex.
    pub factors: Vec<Polynomial>,
    weights: Vec<u32>,
    /// The weighted degree of each polynomial.
    pub degrees: Vec<u32>,
    /// The weight of each s, and of each coordinate together with its derivation.
    pub height: u32,
}

impl Frame {
    pub(super) fn new(factors: &[Polynomial], ctx: &Context) -> Result<Self> {
        let given = factors[0].ring();
        let ring = commutative(given.field(), "x", given.variable_count());
        let factors: Vec<_> = factors.iter().map(|f| f.embed(&ring)).collect();
        let (weights, degrees) = steering_weights(&factors, ctx)?;
        let height = 1 + degrees.iter().chain(&weights).max().unwrap_or(&0);
        Ok(Self { factors, weights, degrees, height })
    }

    /// The image modulo a prime, unless a term is lost there.
    pub(super) fn image(&self, field: PrimeField) -> Option<Self> {
        let ring = self.ring().with_field(field.into());
        let images = self.factors.iter().map(|f| f.image(&ring).filter(|image| image.term_count() == f.term_count()));
        Some(Self { factors: images.collect::<Option<_>>()?, ..self.clone() })
    }

    /// The ring of the coordinates.
    pub(super) fn ring(&self) -> &Ring {
        self.factors[0].ring()
    }

    /// The number of coordinates.
    pub(super) fn dimension(&self) -> usize {
        self.weights.len()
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

    /// D[s1, ..., sp].
    pub(super) fn operators(&self) -> Result<Ring> {
        self.algebra(&vec![self.height; self.factors.len()])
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

/// The ring in `count` numbered variables, under degrevlex.
pub(super) fn commutative(field: Field, stem: &str, count: usize) -> Ring {
    Ring::assemble(field, numbered(stem, count), Order::degrevlex(count))
}

/// The partial derivatives by all variables.
pub(super) fn gradient(f: &Polynomial) -> Result<Vec<Polynomial>> {
    (0..f.ring().variable_count()).map(|v| f.derivative(v)).collect()
}
