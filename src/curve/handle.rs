//! The public type of a plane curve.

use std::fmt;
use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::form::{degree, ring};
use super::locus::Locus;
use crate::number::Domain;
use crate::{Answer, Context, Error, Polynomial, Result, Ring};

/// The largest degree of a curve or of an adjoint.
const MAX_DEGREE: u64 = 10_000;

/// A plane curve over Q: affine in two variables, or projective in three.
///
/// An affine curve stands for its projective closure, so points at infinity count everywhere. The singular points
/// are resolved once, and shared by all operations and clones.
///
/// ```
/// use escalier::{Context, Curve, Field, Order, Ring};
///
/// let (ring, ctx) = (Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?, Context::new());
/// let folium = Curve::new(&ring.parse("x^3 + y^3 - 3*x*y")?)?;
/// assert_eq!(folium.genus(&ctx)?.value, 0);
/// let map = folium.parametrize(&ctx)?.value;
/// assert_eq!(map.coordinates()[2].to_string(), "t^3+1");
/// assert_eq!(Curve::implicitize(&ring, map.coordinates(), &ctx)?.value.equation(), folium.equation());
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve {
    equation: Polynomial,
    /// The homogeneous equation with coprime integer coefficients.
    pub(super) form: Polynomial,
    locus: Arc<OnceCell<Locus>>,
}

impl fmt::Debug for Curve {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Curve").field(&self.equation).finish()
    }
}

/// Fails unless the ring is one of an affine or a projective plane over Q.
pub(super) fn require_plane(ring: &Ring) -> Result<()> {
    ring.require_commutative("a curve")?;
    match ring.domain() {
        Domain::Rationals => {}
        Domain::Prime(_) => return Err(Error::unsupported("curves are over Q, not over a finite field")),
    }
    match ring.variable_count() {
        2 | 3 => Ok(()),
        count => {
            Err(Error::invalid(format!("a plane curve has two variables, or three if it is homogeneous, not {count}")))
        }
    }
}

pub(super) fn require_degree(degree: u64) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::limit(format!("the degree {degree} is above {MAX_DEGREE}, the largest for curves")));
    }
    Ok(())
}

/// The form of a polynomial in two variables, or of a homogeneous one in three.
pub(super) fn homogeneous(f: &Polynomial) -> Polynomial {
    let degree = f.degree().unwrap_or(0) as u32;
    let form = f.map_monomials(&ring(&["x", "y", "z"]), |old, new| {
        new.copy_from_slice(&[old[0], old[1], degree - old[0] - old[1]]);
        true
    });
    form.normalized()
}

impl Curve {
    /// The curve where `equation` vanishes. That is not constant, and has two variables or is homogeneous in three.
    pub fn new(equation: &Polynomial) -> Result<Self> {
        require_plane(equation.ring())?;
        if equation.is_constant() {
            return Err(Error::invalid("the equation of a curve is not constant"));
        }
        require_degree(equation.degree().unwrap_or(0))?;
        if equation.ring().variable_count() == 3 && !equation.is_homogeneous(&[1, 1, 1]) {
            return Err(Error::invalid("the equation of a curve in three variables must be homogeneous"));
        }
        Ok(Self { equation: equation.normalized(), form: homogeneous(equation), locus: Arc::default() })
    }

    /// The equation, [`Polynomial::normalized`].
    pub fn equation(&self) -> &Polynomial {
        &self.equation
    }

    /// The degree of the equation.
    pub fn degree(&self) -> u32 {
        degree(&self.form) as u32
    }

    pub(super) fn locus(&self, ctx: &Context) -> Result<&Locus> {
        if let Some(locus) = self.locus.get() {
            return Ok(locus);
        }
        // A thread that waited for another one's result could not be cancelled, so each computes its own.
        let _room = ctx.reserve(32 * (degree(&self.form) + 1) * (self.form.degree_in(1) as usize + 1))?;
        let locus = Locus::new(&self.form, ctx)?;
        Ok(self.locus.get_or_init(|| locus))
    }

    /// The geometric genus, which is always proved. The error is [`Reducible`](crate::ErrorKind::Reducible) if the
    /// curve has a repeated factor, or several components over the complex numbers.
    pub fn genus(&self, ctx: &Context) -> Result<Answer<u64>> {
        ctx.call(&self.form, |ctx| self.locus(ctx)?.genus(&self.form, ctx))
    }

    /// A basis of the adjoint curves of one degree: those with multiplicity at least r - 1 at each point of
    /// multiplicity r, infinitely near points included. For an affine curve these are polynomials of at most that
    /// degree. The basis is in reduced echelon form for the graded reverse lexicographic order, and ascends.
    pub fn adjoints(&self, degree: u32, ctx: &Context) -> Result<Answer<Vec<Polynomial>>> {
        require_degree(degree.into())?;
        let forms =
            ctx.call((&self.form, degree), |ctx| self.locus(ctx)?.adjoints(&self.form, degree as usize, ctx))?;
        Ok(forms.map(|forms| forms.iter().map(|form| form.embed(self.equation.ring()).normalized()).collect()))
    }
}
