//! The Newton polygon of one differential operator along a coordinate hyperplane.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::characteristic::Roles;
use crate::number::ratio;
use crate::text::svg::Plot;
use crate::{Error, Polynomial, Result, Ring};

/// The hyperplane x = 0, by the indices of x and its derivation.
pub(super) struct Hyperplane {
    pub roles: Roles,
    coordinate: usize,
    derivation: usize,
}

impl Hyperplane {
    /// Fails unless `coordinate` is the index of a variable that has a derivation.
    pub(super) fn new(ring: &Ring, coordinate: usize) -> Result<Self> {
        let roles = Roles::of(ring, "a slope")?;
        Polynomial::variable(ring, coordinate)?;
        let Some(place) = roles.coordinates.iter().position(|&variable| variable == coordinate) else {
            let name = &ring.names()[coordinate];
            return Err(Error::invalid(format!("slopes are taken along a coordinate, and {name} is none")));
        };
        Ok(Self { coordinate, derivation: roles.derivations[place], roles })
    }

    /// The order of a monomial, and its power of x less its power of dx.
    pub(super) fn point(&self, exponents: &[u32]) -> (i64, i64) {
        let order = self.roles.derivations.iter().map(|&variable| i64::from(exponents[variable])).sum();
        (order, i64::from(exponents[self.coordinate]) - i64::from(exponents[self.derivation]))
    }

    /// The weights p F + q V, where F is the order and V gives x the weight -1 and dx the weight 1.
    /// The terms on an edge of slope p/q are the heaviest.
    pub(super) fn weights(&self, p: i64, q: i64) -> Vec<i64> {
        let mut weights: Vec<i64> = self.roles.order_weights().iter().map(|weight| p * weight).collect();
        weights[self.coordinate] -= q;
        weights[self.derivation] += q;
        weights
    }

    /// The polygon of a non-zero operator.
    pub(super) fn polygon(&self, operator: &Polynomial) -> NewtonPolygon {
        let points: BTreeSet<(i64, i64)> = operator.monomials().map(|exponents| self.point(exponents)).collect();
        let mut vertices: Vec<(i64, i64)> = Vec::new();
        for &(x, y) in &points {
            if vertices.last().is_some_and(|last| last.0 == x) {
                continue;
            }
            let hides = |vertices: &[(i64, i64)]| match *vertices {
                [.., (_, last)] if last >= y => true,
                [.., a, b] => {
                    i128::from(b.1 - a.1) * i128::from(x - b.0) >= i128::from(y - b.1) * i128::from(b.0 - a.0)
                }
                _ => false,
            };
            while hides(&vertices) {
                vertices.pop();
            }
            vertices.push((x, y));
        }
        let coordinate = operator.ring().names()[self.coordinate].clone();
        NewtonPolygon { coordinate, points: points.into_iter().collect(), vertices }
    }
}

/// The Newton polygon of an operator along x = 0. A term of order k with x^a dx^b gives the point (k, a - b), and the
/// polygon is the convex hull of everything above and to the left of these points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewtonPolygon {
    coordinate: String,
    points: Vec<(i64, i64)>,
    vertices: Vec<(i64, i64)>,
}

impl Polynomial {
    /// The Newton polygon of a non-zero operator, along the hyperplane where the variable `coordinate` vanishes.
    pub fn newton_polygon(&self, coordinate: usize) -> Result<NewtonPolygon> {
        let hyperplane = Hyperplane::new(self.ring(), coordinate)?;
        if self.is_zero() {
            return Err(Error::invalid("the operator 0 has no Newton polygon"));
        }
        Ok(hyperplane.polygon(self))
    }
}

impl NewtonPolygon {
    /// The points of the terms, in ascending order.
    pub fn points(&self) -> &[(i64, i64)] {
        &self.points
    }

    /// The vertices, from left to right.
    pub fn vertices(&self) -> &[(i64, i64)] {
        &self.vertices
    }

    /// The slopes of the edges between the vertices. They are positive and ascend.
    pub fn slopes(&self) -> Vec<BigRational> {
        self.vertices.windows(2).map(|e| ratio((e[1].1 - e[0].1).into(), (e[1].0 - e[0].0).into())).collect()
    }

    /// A picture of the polygon, its points and its slopes, as an SVG document.
    pub fn to_svg(&self) -> String {
        let real = |&(x, y): &(i64, i64)| (x as f64, y as f64);
        let vertices: Vec<(f64, f64)> = self.vertices.iter().map(real).collect();
        let (bottom, right) = (vertices[0].1, vertices[vertices.len() - 1].0);
        let top = self.points.iter().map(|point| real(point).1).fold(bottom, f64::max) + 1.0;
        let name = &self.coordinate;
        let mut plot = Plot::new(&format!("Newton polygon along {name} = 0"), (0.0, bottom - 1.0), (right + 1.0, top));
        plot.axes("order", &format!("power of {name} less power of d{name}"), 1.0);
        let boundary = [&[(0.0, bottom)], &vertices[..], &[(right, top)]].concat();
        plot.region(&[&boundary[..], &[(0.0, top)]].concat(), "steelblue");
        plot.line(&boundary, "steelblue");
        self.points.iter().for_each(|point| plot.dot(real(point), "black"));
        for (edge, slope) in vertices.windows(2).zip(self.slopes()) {
            plot.label((edge[0].0.midpoint(edge[1].0), edge[0].1.midpoint(edge[1].1)), &format!("slope {slope}"));
        }
        plot.finish()
    }
}
