//! The singular points of a curve, as users see them.

use super::form::ring;
use super::locus::Class;
use crate::{Answer, Context, Curve, Polynomial, Result};

/// A class of singular points that are conjugate over Q. The invariants are those of each single point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SingularPoint {
    /// The projective coordinates, as polynomials in `a`. The last is 0 at infinity.
    pub coordinates: [Polynomial; 3],
    /// The irreducible polynomial in `a` whose roots give the points, one each; `None` for a rational point.
    pub extension: Option<Polynomial>,
    /// The number of points in the class.
    pub conjugates: usize,
    /// The multiplicity.
    pub multiplicity: u32,
    /// The delta invariant: what the point takes from the genus.
    pub delta: u64,
    /// The number of branches.
    pub branches: usize,
    /// The Milnor number.
    pub milnor: u64,
    /// The multiple points infinitely near this one. Each comes after the one that it lies over.
    pub infinitely_near: Vec<MultiplePoint>,
}

/// A class of conjugate multiple points that blowing up a singular point brings out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultiplePoint {
    /// The place in the list of the point that was blown up; `None` if that is the point in the plane.
    pub parent: Option<usize>,
    /// The multiplicity of the strict transform, at least 2.
    pub multiplicity: u32,
    /// How many of these lie over one point in the plane.
    pub conjugates: usize,
}

impl SingularPoint {
    fn new(class: &Class, ctx: &Context) -> Result<Self> {
        let (line, conjugates) = (ring(&["a"]), class.field().degree());
        let (delta, branches) = ((class.tree.delta() / conjugates) as u64, class.tree.branches / conjugates);
        let infinitely_near = class.tree.nodes[1..].iter().map(|node| MultiplePoint {
            parent: node.parent.and_then(|parent| parent.checked_sub(1)),
            multiplicity: node.multiplicity,
            conjugates: node.field.degree() / conjugates,
        });
        Ok(Self {
            coordinates: class.coordinates(ctx)?.map(|coordinate| coordinate.to_polynomial(&line, 0)),
            extension: (conjugates > 1).then(|| class.field().minimal_polynomial().to_polynomial(&line, 0)),
            conjugates,
            multiplicity: class.multiplicity() as u32,
            delta,
            branches,
            milnor: 2 * delta + 1 - branches as u64,
            infinitely_near: infinitely_near.collect(),
        })
    }
}

impl Curve {
    /// All singular points over the complex numbers, the affine ones first. The curve may be reducible, but a repeated
    /// factor is the error [`Reducible`](crate::ErrorKind::Reducible).
    pub fn singular_points(&self, ctx: &Context) -> Result<Answer<Vec<SingularPoint>>> {
        ctx.call(&self.form, |ctx| {
            self.locus(ctx)?.classes.iter().map(|class| SingularPoint::new(class, ctx)).collect()
        })
    }
}
