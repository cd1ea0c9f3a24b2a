//! Proper parametrizations over the smallest field: the choice of a method, and the proof of the result.

use std::str::FromStr;

use num_traits::Signed;

use super::birational::BirationalMap;
use super::conic::{Model, model};
use super::form::{degree, ring, terms};
use super::quadratic::over_quadratic_field;
use super::shortcut::{FixedPoints, by_lines};
use super::system::System;
use crate::poly::univariate::IntPoly;
use crate::{Answer, Context, Curve, Error, ErrorKind, Order, Polynomial, Result};

/// The length of coefficients up to which one of Todo's pencils is preferred. The parameter that it fixes is arbitrary,
/// so what has to be lifted grows faster with that length than under the general method.
const PENCIL_BITS: u64 = 16;

/// The way to a parametrization. All give one over the same field: Q if that is possible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParametrizationAlgorithm {
    /// The lines through a point of multiplicity n - 1, else for small coefficients one of Todo's pencils, else the
    /// general method.
    #[default]
    Auto,
    /// [`MultiplePoint`](Self::MultiplePoint), under the name of its author.
    Todo,
    /// The general method, which maps the curve to a conic by covariants.
    General,
    /// Todo's pencils and nets of adjoints, through points on lines through a rational multiple point. The error is
    /// [`Unsupported`](ErrorKind::Unsupported) for a curve to which none of his cases applies.
    MultiplePoint,
}

impl FromStr for ParametrizationAlgorithm {
    type Err = Error;

    /// Reads `auto`, `multiple-point` or `general`. `todo`, the author's name, also stands for `multiple-point`.
    fn from_str(text: &str) -> Result<Self> {
        let names = [
            (Self::Auto, "auto"),
            (Self::MultiplePoint, "multiple-point"),
            (Self::General, "general"),
            (Self::Todo, "todo"),
        ];
        crate::error::choose("algorithm", text, &names)
    }
}

/// A proper parametrization (X : Y : Z) of a curve, with its inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    coordinates: [Polynomial; 3],
    inverse: [Polynomial; 2],
    extension: Option<Polynomial>,
}

impl Parametrization {
    /// X, Y and Z: coprime polynomials in `t`, the largest degree of which is that of the curve. An affine curve has
    /// x = X/Z and y = Y/Z. With an [`extension`](Self::extension), their ring has the second variable `a`.
    pub fn coordinates(&self) -> &[Polynomial; 3] {
        &self.coordinates
    }

    /// The numerator and the denominator of t as a function on the curve. They lie in the curve's ring, followed by
    /// `a` if there is an extension. If the curve has a variable `a`, underscores are added to the new name.
    pub fn inverse(&self) -> &[Polynomial; 2] {
        &self.inverse
    }

    /// The polynomial a^2 - d whose root the coefficients need; `None` if they are rational.
    pub fn extension(&self) -> Option<&Polynomial> {
        self.extension.as_ref()
    }

    /// The coordinates in dense form, if they need no extension.
    pub(super) fn over_integers(&self, ctx: &Context) -> Result<Option<Vec<IntPoly>>> {
        let dense = || self.coordinates.iter().map(|f| IntPoly::from_polynomial(f, 0, ctx)).collect();
        self.extension.is_none().then(dense).transpose()
    }
}

impl Curve {
    /// A proper parametrization with small coefficients, over Q if there is one and else over a quadratic field. It is
    /// verified by substitution, and always certified. The error is [`NotRational`](ErrorKind::NotRational) for
    /// positive genus, and [`Reducible`](ErrorKind::Reducible) as for [`Curve::genus`].
    ///
    /// ```
    /// # use escalier::{Context, Curve, Field, Order, Ring};
    /// # let ctx = Context::new();
    /// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
    /// let node = Curve::new(&ring.parse("y^2 - x^2 - x^3")?)?;
    /// let map = node.parametrize(&ctx)?.value;
    /// assert!(map.extension().is_none());
    /// let image = Curve::implicitize(&ring, map.coordinates(), &ctx)?.value;
    /// assert_eq!(image.equation(), &ring.parse("x^3 + x^2 - y^2")?);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn parametrize(&self, ctx: &Context) -> Result<Answer<Parametrization>> {
        self.parametrize_by(ParametrizationAlgorithm::Auto, ctx)
    }

    /// As [`Curve::parametrize`], by the given algorithm.
    pub fn parametrize_by(
        &self,
        algorithm: ParametrizationAlgorithm,
        ctx: &Context,
    ) -> Result<Answer<Parametrization>> {
        let guess = |ctx: &Context| match self.model(algorithm, ctx)? {
            Model::Line(map) => BirationalMap::over_rationals(&self.form, &map, ctx),
            Model::Conic(conic) => over_quadratic_field(&conic, ctx),
        };
        let find = |ctx: &Context| match ctx.guess(guess) {
            // An unlucky first prime may choose a way that fails at all others.
            Err(error) if error.kind() == ErrorKind::Internal => Ok(None),
            found => found?.prove(|found| found.is_proper_for(&self.form, ctx)),
        };
        ctx.call(&self.form, |ctx| self.present(ctx.until_right("a lifted parametrization fails its check", find)?))
    }

    fn model(&self, algorithm: ParametrizationAlgorithm, ctx: &Context) -> Result<Model> {
        let (form, locus, genus) = (&self.form, self.locus(ctx)?, self.genus(ctx)?.value);
        if genus > 0 {
            let message = format!("the curve has genus {genus}, so it has no rational parametrization");
            return Err(Error::new(ErrorKind::NotRational, message));
        }
        if (algorithm == ParametrizationAlgorithm::Auto || degree(form) == 1)
            && let Some(map) = by_lines(form, locus, ctx)?
        {
            return Ok(Model::Line(map));
        }
        let fixed = match algorithm {
            ParametrizationAlgorithm::Auto if terms(form).all(|(_, value)| value.bits() <= PENCIL_BITS) => {
                FixedPoints::find(form, locus, 1, ctx)?
            }
            ParametrizationAlgorithm::Auto | ParametrizationAlgorithm::General => None,
            ParametrizationAlgorithm::MultiplePoint | ParametrizationAlgorithm::Todo => {
                let pencil = FixedPoints::find(form, locus, 1, ctx)?;
                let fixed = pencil.map_or_else(|| FixedPoints::find(form, locus, 2, ctx), |pencil| Ok(Some(pencil)))?;
                Some(fixed.ok_or_else(|| {
                    Error::unsupported("the curve has no rational multiple point that suits Todo's method")
                })?)
            }
        };
        model(System::new(form, locus, fixed, ctx)?, locus, ctx)
    }

    /// Moves a map to the rings that the caller knows.
    fn present(&self, BirationalMap { map, inverse, radicand }: BirationalMap) -> Result<Parametrization> {
        let (mut plane, mut line) = (self.equation().ring().clone(), ring(&["t"]));
        let count = plane.variable_count();
        if radicand.is_some() {
            plane = plane.extended(&["a"], Order::lex(count + 1))?;
            line = ring(&["t", &plane.names()[count]]).with_order(Order::lex(2))?;
        }
        let place = |v: usize| if v == 3 { radicand.is_some().then_some(count) } else { (v < count).then_some(v) };
        let mut inverse = inverse.map(|f| f.relocate(&plane, place));
        if inverse[1].coefficient(0).is_negative() {
            inverse = inverse.map(|f| -&f);
        }
        let extension = radicand.map(|d| &Polynomial::monomial(&line, &[0, 2]) - &Polynomial::integer(&line, d));
        Ok(Parametrization { coordinates: map.map(|f| f.embed(&line)), inverse, extension })
    }
}
