//! The product of powers f1^s1 ... fp^sp, on which annihilators, b-functions and Bernstein-Sato ideals are defined.

use num_rational::BigRational;

use super::frame::{Frame, numbered};
use crate::context::{Digest, digest};
use crate::number::Domain;
use crate::{Context, Error, Order, Polynomial, Result, Ring};

/// The symbol f^s, or f1^s1 ... fp^sp, on all of affine space or near one point.
///
/// ```
/// use escalier::{Context, Field, Order, Polynomial, Powers, Ring};
///
/// let ctx = Context::new();
/// let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
/// let cusp = Powers::new(&[Polynomial::parse(&ring, "x^2+y^3", &ctx)?])?;
/// let b = cusp.b_function(&ctx)?.value;
/// assert_eq!(b.to_string(), "(s+5/6)*(s+1)*(s+7/6)");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Powers {
    factors: Vec<Polynomial>,
    point: Option<Vec<BigRational>>,
}

impl Powers {
    /// The product of the powers of one or more non-zero polynomials, of one commutative ring over Q.
    /// The ring's order plays no part.
    pub fn new(factors: &[Polynomial]) -> Result<Self> {
        let ring = factors.first().ok_or_else(|| Error::invalid("a power f^s needs a polynomial f"))?.ring();
        factors.iter().try_for_each(|f| ring.require_same(f.ring()))?;
        ring.require_commutative("a power f^s")?;
        match ring.domain() {
            Domain::Rationals => {}
            Domain::Prime(_) => {
                return Err(Error::unsupported("annihilators of f^s and b-functions need characteristic 0"));
            }
        }
        if factors.iter().any(Polynomial::is_zero) {
            return Err(Error::invalid("the power f^s is not defined for f = 0"));
        }
        Ok(Self { factors: factors.to_vec(), point: None })
    }

    /// The germ at a point, which has one coordinate a variable. Its operators may have denominators that do not
    /// vanish there.
    pub fn at(&self, point: &[BigRational]) -> Result<Self> {
        let (given, needed) = (point.len(), self.ring().variable_count());
        if given != needed {
            return Err(Error::invalid(format!("the point has {given} coordinates for {needed} variables")));
        }
        Ok(Self { factors: self.factors.clone(), point: Some(point.to_vec()) })
    }

    /// The ring of the polynomials.
    pub fn ring(&self) -> &Ring {
        self.factors[0].ring()
    }

    /// The polynomials.
    pub fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    /// The point of a germ.
    pub fn point(&self) -> Option<&[BigRational]> {
        self.point.as_deref()
    }

    /// The Weyl algebra that acts, under degrevlex. Its parameters are `s`, or `s1`, `s2`, ... for several
    /// polynomials; underscores are added to a name that a variable has already.
    pub fn operator_ring(&self) -> Result<Ring> {
        let (names, count) = (self.ring().names(), self.factors.len());
        let weyl = Ring::weyl(self.ring().field(), names, &[], Order::degrevlex(2 * names.len()))?;
        let exponents = if count == 1 { vec!["s".to_owned()] } else { numbered("s", count) };
        let stems: Vec<&str> = exponents.iter().map(String::as_str).collect();
        weyl.extended(&stems, Order::degrevlex(2 * names.len() + count))
    }

    /// What stands for the polynomials and the point in [`Context::call`].
    pub(super) fn digest(&self) -> Digest {
        digest((&self.factors, &self.point))
    }

    /// The only polynomial. `subject` names what needs that.
    pub(super) fn single(&self, subject: &str) -> Result<&Polynomial> {
        match &self.factors[..] {
            [f] => Ok(f),
            all => Err(Error::invalid(format!("{subject} is for one polynomial, but {} were given", all.len()))),
        }
    }

    /// The polynomials, with the point of a germ moved to the origin.
    pub(super) fn centered(&self, ctx: &Context) -> Result<Frame> {
        let point = self.point().unwrap_or_default();
        Polynomial::afford_copies(&self.factors, 2, ctx)?;
        ctx.afford(self.factors.iter().map(Polynomial::gradient_bytes).max().unwrap_or(0))?;
        // Each polynomial brings variables of its own, and operators in them all.
        ctx.afford(self.factors.len().saturating_pow(2).saturating_mul(16))?;
        Frame::new(&self.factors.iter().map(|f| f.centred_at(point, ctx)).collect::<Result<Vec<_>>>()?, ctx)
    }

    /// An operator of [`Powers::centered`] as one of `ring`, in the caller's coordinates.
    pub(super) fn restored(&self, operator: &Polynomial, ring: &Ring, ctx: &Context) -> Result<Polynomial> {
        let back: Vec<_> = self.point().unwrap_or_default().iter().map(|a| -a).collect();
        operator.embed(ring).centred_at(&back, ctx)
    }
}

/// Whether `f` has a constant term.
pub(super) fn is_unit_at_origin(f: &Polynomial) -> bool {
    f.monomials().any(|exponents| exponents.iter().all(|&e| e == 0))
}
