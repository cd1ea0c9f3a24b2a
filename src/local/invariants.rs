//! Invariants of an ideal at a point, and the Milnor and Tjurina numbers of a hypersurface.

use std::sync::Mutex;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::isolation::lies_on_curve;
use crate::basis::standard::{self, Hint};
use crate::context::locked;
use crate::ideal::Staircase;
use crate::number::Domain;
use crate::poly::monomial;
use crate::{Answer, Context, Ideal, Order, Polynomial, Result};

/// The Milnor and Tjurina numbers of a polynomial f at a point. `None` stands for infinity: the singularity is not
/// isolated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SingularityNumbers {
    /// The dimension of the local ring modulo the partial derivatives of f.
    pub milnor: Option<BigInt>,
    /// The dimension of the local ring modulo f and its partial derivatives; 0 where f does not vanish.
    pub tjurina: Option<BigInt>,
}

impl Polynomial {
    /// The Milnor number at `point`; `None` if that is a critical point that is not isolated. The empty point is
    /// the origin.
    ///
    /// ```
    /// # use escalier::{Context, Field, Order, Ring};
    /// # let ctx = Context::new();
    /// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
    /// let f = ring.parse("x^4 + y^5 + x^2*y^3")?;
    /// assert_eq!(f.milnor_number(&[], &ctx)?.value, Some(12.into()));
    /// assert_eq!(f.tjurina_number(&[], &ctx)?.value, Some(11.into()));
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn milnor_number(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<Option<BigInt>>> {
        ctx.run(|ctx| Ok(self.jacobian_ideal_under(&[], ctx)?.length_at(point, ctx)?.value))
    }

    /// The Tjurina number at `point`; `None` if that is a singular point of the hypersurface that is not isolated.
    pub fn tjurina_number(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<Option<BigInt>>> {
        ctx.run(|ctx| {
            let ideal = self.jacobian_ideal_under(&[], ctx)?.with_generators(std::slice::from_ref(self));
            Ok(ideal.length_at(point, ctx)?.value)
        })
    }

    /// Both numbers, for little more than the cost of the first.
    pub fn singularity_numbers(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<SingularityNumbers>> {
        ctx.call((self, point), |ctx| {
            let jacobian = self.jacobian_ideal_under(&[], ctx)?;
            if jacobian.misses(point, ctx)? {
                return Ok(SingularityNumbers { milnor: Some(BigInt::ZERO), tjurina: Some(BigInt::ZERO) });
            }
            let hypersurface = Ideal::spanned_by(self.ring(), [self.clone()]).germ(point, ctx)?;
            let germ = jacobian.germ(point, ctx)?.with_generators(hypersurface.generators());
            let width = self.ring().variable_count();
            // In characteristic 0 a function is constant along a curve of critical points.
            let on_hypersurface = germ.generators()[width].monomials().all(|term| monomial::degree(term) > 0);
            let alike = match self.ring().domain() {
                Domain::Rationals => on_hypersurface,
                Domain::Prime(_) => false,
            };
            let hint = Mutex::default();
            germ.generic_invariant(&[], ctx, |germ, ctx| {
                let (jacobian, f) = germ.generators().split_at(width);
                let basis = finite_basis(&Ideal::spanned_by(germ.ring(), jacobian), &hint, ctx)?;
                let hint = Mutex::new(*locked(&hint));
                let tjurina = match &basis {
                    Some(_) if locked(&hint).prefers_sparse() => finite_basis(germ, &hint, ctx)?,
                    Some(basis) => finite_basis(&Ideal::spanned_by(germ.ring(), [basis, f].concat()), &hint, ctx)?,
                    None if alike => None,
                    None => finite_basis(germ, &hint, ctx)?,
                };
                Ok(SingularityNumbers { milnor: length(width, basis, ctx)?, tjurina: length(width, tjurina, ctx)? })
            })
        })
    }
}

/// The questions about the local ring at a point. The point has one coordinate a variable, or is empty for the
/// origin. The ring is commutative, and its order plays no part.
impl Ideal {
    /// The dimension, as a vector space, of the local ring modulo the ideal: the multiplicity of an isolated zero.
    /// It is 0 if the point is no zero, and `None` if it is a zero that is not isolated.
    pub fn length_at(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<Option<BigInt>>> {
        let hint = Mutex::default();
        let compute =
            |germ: &Ideal, ctx: &Context| length(germ.ring().variable_count(), finite_basis(germ, &hint, ctx)?, ctx);
        ctx.call((self.digest(), point), |ctx| self.germ(point, ctx)?.generic_invariant(&[], ctx, compute))
    }

    /// The largest dimension of a component through the point; `None` if the point is no zero.
    pub fn dimension_at(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<Option<usize>>> {
        ctx.call((self.digest(), point), |ctx| {
            self.germ(point, ctx)?.generic_invariant(&[], ctx, |germ, ctx| Ok(germ.dimension(ctx)?.value))
        })
    }

    /// The Hilbert-Samuel multiplicity, which is the degree of the tangent cone; 0 if the point is no zero.
    pub fn multiplicity_at(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<BigInt>> {
        ctx.call((self.digest(), point), |ctx| {
            self.germ(point, ctx)?.generic_invariant(&[], ctx, |germ, ctx| Ok(germ.degree(ctx)?.value))
        })
    }

    /// Whether `f` lies in the ideal of the local ring: whether the ideal holds its product with some polynomial
    /// that does not vanish at the point.
    pub fn contains_at(&self, f: &Polynomial, point: &[BigRational], ctx: &Context) -> Result<Answer<bool>> {
        self.ring().require_same(f.ring())?;
        ctx.call((self.digest(), f, point), |ctx| {
            let germ = self.germ(point, ctx)?;
            ctx.afford(f.copy_bytes())?;
            Ok(germ.contains(&f.centred_at(point, ctx)?.embed(germ.ring()), ctx)?.value)
        })
    }

    /// The ideal of the forms of lowest degree of all members, in coordinates centred at the point. It is generated
    /// by its reduced Gröbner basis, for the ring's order if that is global, and for degrevlex otherwise.
    ///
    /// ```
    /// # use escalier::{Context, Field, Ideal, Order, Polynomial, Ring};
    /// # let ctx = Context::new();
    /// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
    /// let node = Ideal::new(&ring, Polynomial::parse_list(&ring, "y^2 - x^2 - x^3", &ctx)?)?;
    /// assert_eq!(node.tangent_cone(&[], &ctx)?.value.generators(), [ring.parse("x^2 - y^2")?]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn tangent_cone(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<Ideal>> {
        ctx.call((self.digest(), point), |ctx| {
            let graded = self.ring().with_order(Order::degrevlex(self.ring().variable_count()))?;
            let ring = if self.ring().is_global() { self.ring() } else { &graded };
            let lowest = |g: &Polynomial| g.filter(|term| monomial::degree(term) == monomial::degree(g.exponents(0)));
            let forms: Vec<Polynomial> =
                self.germ(point, ctx)?.basis(ctx)?.iter().map(|g| lowest(g).embed(ring)).collect();
            Ok(Ideal::spanned_by(ring, forms).groebner_basis(ctx)?.value)
        })
    }
}

/// A minimal standard basis of a germ, if the origin is isolated.
fn finite_basis(germ: &Ideal, hint: &Mutex<Hint>, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
    let mut own = *locked(hint);
    let basis = standard::finite_basis(germ.ring(), germ.generators(), &mut own, |ctx| lies_on_curve(germ, ctx), ctx)?;
    *locked(hint) = own;
    Ok(basis)
}

fn length(width: usize, basis: Option<Vec<Polynomial>>, ctx: &Context) -> Result<Option<BigInt>> {
    basis.map_or(Ok(None), |basis| Staircase::of_basis(width, &basis).count(ctx))
}
