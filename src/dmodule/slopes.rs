//! The slopes of D/I along a coordinate hyperplane (Assi, Castro-Jiménez and Granger, "How to calculate the slopes of
//! a D-module"; Takei, "An algorithm for the irregularity of maximally overdetermined systems").
//!
//! The filtrations s F + V lead from V, at s = 0, to the filtration by order. The walk follows them through the
//! Gröbner fan of the homogenized ideal, which is finite. A basis stays one until an edge of one of its Newton
//! polygons is met. That wall is a slope if the graded ideal on it is not homogeneous for F.

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::newton::Hyperplane;
use crate::ideal::Parameters;
use crate::poly::monomial;
use crate::{Answer, Context, Error, Ideal, Polynomial, Result, basis};

/// The slopes of a D-module along a hyperplane, scaled so that `x^4*dx+3` has the slope 3.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slopes {
    /// Where the characteristic variety of the filtration jumps, in ascending order.
    pub geometric: Vec<BigRational>,
    /// Where the graded ideal jumps, in ascending order. They include the geometric slopes.
    pub algebraic: Vec<BigRational>,
}

impl Ideal {
    /// The slopes of D/I along the whole hyperplane where the variable `coordinate` vanishes. Parameters are taken as
    /// generic, the ideal need not be holonomic, and the ring's order plays no part.
    pub fn slopes(&self, coordinate: usize, ctx: &Context) -> Result<Answer<Slopes>> {
        let hyperplane = Hyperplane::new(self.ring(), coordinate)?;
        let parameters = &hyperplane.roles.parameters;
        ctx.call((self.digest(), coordinate), |ctx| {
            let ordered = self.reordered(parameters.order())?;
            ordered.generic_invariant(&parameters.indices, ctx, |ideal, ctx| walk(ideal, &hyperplane, ctx))
        })
    }
}

/// The order of `ideal` compares the parameters last.
fn walk(ideal: &Ideal, hyperplane: &Hyperplane, ctx: &Context) -> Result<Slopes> {
    let start = ideal.basis(ctx)?;
    if let [operator] = &start[..] {
        let slopes = hyperplane.polygon(operator).slopes();
        return Ok(Slopes { geometric: slopes.clone(), algebraic: slopes });
    }
    let ring = ideal.ring().with_grading(hyperplane.roles.parameters.grading());
    let (commutative, by_order) = (ideal.ring().with_relations(Vec::new()), hyperplane.roles.order_weights());
    let (mut position, mut weights) = (BigRational::zero(), hyperplane.weights(0, 1));
    let first = ring.homogenized()?;
    let mut elements = start.iter().map(|g| g.homogenize(&first)).collect::<Result<Vec<_>>>()?;
    let mut slopes = Slopes::default();
    loop {
        // Breaking ties by F gives the basis for the filtrations just beyond the present one.
        let beyond = ring.homogenized_for(&[&weights, &by_order])?;
        elements = basis::groebner(&beyond, &elements.iter().map(|g| g.embed(&beyond)).collect::<Vec<_>>(), ctx)?;
        let edges = elements.iter().flat_map(|g| hyperplane.polygon(g).slopes());
        let Some(wall) = edges.filter(|slope| *slope > position).min() else { return Ok(slopes) };
        let Some((p, q)) = wall.numer().to_i32().zip(wall.denom().to_i32()) else {
            return Err(Error::limit(format!("the slope {wall} needs a weight that is not below 2^31")));
        };
        (position, weights) = (wall, hyperplane.weights(p.into(), q.into()));
        let symbols: Vec<_> = elements.iter().map(|g| g.heaviest_terms(&weights).embed(&commutative)).collect();
        let graded = Ideal::spanned_by(&commutative, symbols).groebner_basis(ctx)?.value;
        let strays = stray_components(&graded, hyperplane, ctx)?;
        if !strays.is_empty() {
            slopes.algebraic.push(position.clone());
        }
        for stray in &strays {
            if !vanishes_generically(stray, &graded, &hyperplane.roles.parameters, ctx)? {
                slopes.geometric.push(position.clone());
                break;
            }
        }
        ctx.report("slopes", slopes.algebraic.len(), 0);
    }
}

/// The F-homogeneous parts of the elements of the reduced basis that generates `graded`; none if the ideal is
/// homogeneous for generic parameters. One part of each element is left out, as it follows from the others.
fn stray_components(graded: &Ideal, hyperplane: &Hyperplane, ctx: &Context) -> Result<Vec<Polynomial>> {
    let by_order = hyperplane.roles.order_weights();
    let mut strays = Vec::new();
    for g in graded.generators() {
        let own = monomial::weight(g.exponents(0), &by_order);
        let mut rest = g.filter(|exponents| monomial::weight(exponents, &by_order) != own);
        while !rest.is_zero() {
            ctx.spend(rest.bytes())?;
            let part = rest.heaviest_terms(&by_order);
            rest = &rest - &part;
            strays.push(part);
        }
    }
    if !strays.is_empty() {
        let parameters = &hyperplane.roles.parameters;
        let leads = parameters.staircase(graded.generators(), ctx)?;
        if leads == parameters.staircase(&graded.with_generators(&strays).basis(ctx)?, ctx)? {
            strays.clear();
        }
    }
    Ok(strays)
}

/// Whether `f` lies in the radical of `ideal` over the rational functions in the parameters.
fn vanishes_generically(f: &Polynomial, ideal: &Ideal, parameters: &Parameters, ctx: &Context) -> Result<bool> {
    let localized = ideal.with_inverse(f, ctx)?;
    let parameters = Parameters::new(localized.ring(), &parameters.indices)?;
    Ok(parameters.staircase(&localized.reordered(parameters.order())?.basis(ctx)?, ctx)?.is_whole_ring())
}

#[cfg(test)]
mod tests;
