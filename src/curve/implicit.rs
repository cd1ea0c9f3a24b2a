//! Equations of curves that are given as images: of a parametrization, or of the tangents of another curve.

use super::form::{degree, others, ring};
use super::handle::{homogeneous, require_degree, require_plane};
use crate::context::Entrant;
use crate::poly::univariate::IntPoly;
use crate::{Answer, BigInt, Context, Curve, Error, Polynomial, Result, Ring};

/// From this degree on, the discriminant of a rational curve is mostly the lines through its singular points, and a
/// parametrization leads to the dual sooner.
const PARAMETRIC_DUAL: usize = 6;
/// The work after which that parametrization is given up, since it may have to factor a large integer.
const PARAMETRIC_BUDGET: u64 = 4_000_000_000;

impl Curve {
    /// The curve in `plane` that (X : Y : Z) traces. The coordinates are three polynomials over Q in one variable, or
    /// two for Z = 1. They may have a common factor, and may trace the curve several times. `plane` has two variables
    /// for the affine equation, or three for the homogeneous one. The result is proved.
    ///
    /// The resultant of Z x - X and Z y - Y, each without its content, is a power of the equation (Sendra and Winkler,
    /// "Tracing index of rational curve parametrizations").
    pub fn implicitize(plane: &Ring, coordinates: &[Polynomial], ctx: &Context) -> Result<Answer<Curve>> {
        require_plane(plane)?;
        let mut coordinates = match coordinates {
            [x, y] => vec![x.clone(), y.clone(), Polynomial::one(x.ring())],
            [_, _, _] => coordinates.to_vec(),
            _ => {
                return Err(Error::invalid(format!(
                    "a parametrization has two or three coordinates, not {}",
                    coordinates.len()
                )));
            }
        };
        let line = coordinates[0].ring().clone();
        if line.variable_count() != 1 || line.field() != plane.field() {
            return Err(Error::invalid("the coordinates of a parametrization are polynomials over Q in one variable"));
        }
        coordinates
            .iter()
            .try_for_each(|f| line.require_same(f.ring()).and(require_degree(f.degree().unwrap_or(0))))?;
        let scale: BigInt = coordinates.iter().map(|f| f.fractions().1).product();
        coordinates.iter_mut().for_each(|f| *f = f.scale_integer(scale.clone()));
        ctx.call(&coordinates, |ctx| {
            let map = coordinates.iter().map(|f| IntPoly::from_polynomial(f, 0, ctx)).collect::<Result<Vec<_>>>()?;
            let form = image(&map, ctx)?
                .ok_or_else(|| Error::invalid("the parametrization is constant, so its image is no curve"))?;
            if plane.variable_count() == 2 && map[2].is_zero() {
                return Err(Error::invalid("the parametrization has the denominator 0"));
            }
            Self::new(&form.embed(plane))
        })
    }

    /// The curve of the tangents, in the same ring: the line u x + v y + w z = 0 is its point (u : v : w), and for an
    /// affine curve the line u x + v y + 1 = 0 is its point (u, v). The result is proved. The curve is no line, whose
    /// dual is a point, and is irreducible as for [`Curve::genus`].
    ///
    /// This is the equation that Noro eliminates for ("Gröbner bases: theory, efficient computation,
    /// applications", section 6.7).
    pub fn dual(&self, ctx: &Context) -> Result<Answer<Curve>> {
        if degree(&self.form) == 1 {
            return Err(Error::invalid("the dual of a line is a point, not a curve"));
        }
        ctx.call(&self.form, |ctx| {
            let is_rational = self.genus(ctx)?.value == 0 && degree(&self.form) >= PARAMETRIC_DUAL;
            let parametric = Entrant::optional(|ctx| if is_rational { self.parametric_dual(ctx) } else { Ok(None) });
            let general = Entrant::new(|ctx| dual_by_discriminant(&self.form, ctx));
            let form = ctx.race(vec![parametric.head_start(PARAMETRIC_BUDGET).share(0), general])?;
            Self::new(&form.embed(self.equation().ring()))
        })
    }

    /// The image of the moving tangent, if the curve of genus 0 has a parametrization over Q.
    pub(super) fn parametric_dual(&self, ctx: &Context) -> Result<Option<Polynomial>> {
        let Some(map) = self.parametrize(ctx)?.value.over_integers(ctx)? else { return Ok(None) };
        let product = |i: usize, j: usize| map[i % 3].mul(&map[j % 3].derivative(), ctx);
        let minors = (0..3).map(|v| Ok(&product(v + 1, v + 2)? - &product(v + 2, v + 1)?));
        image(&minors.collect::<Result<Vec<_>>>()?, ctx)
    }
}

/// The simple part of the discriminant of the form on a general line. The multiple part belongs to singular points.
pub(super) fn dual_by_discriminant(form: &Polynomial, ctx: &Context) -> Result<Polynomial> {
    let space = ring(&["u", "w", "t"]);
    let [u, w, t] = [0, 1, 2].map(|v| Polynomial::generator(&space, v));
    let on_line = [t.clone(), -&(&u.mul(&t, ctx)? + &w), Polynomial::one(&space)];
    let section = form.substitute(&on_line, ctx)?;
    let leading = section.coefficients_in(2).pop_last().map_or_else(|| Polynomial::one(&space), |(_, f)| f);
    let discriminant = section.resultant(&section.derivative(2)?, 2, ctx)?.exact_quotient(&leading, ctx)?;
    let parts = discriminant.map(|f| f.squarefree(ctx)).transpose()?;
    let simple = parts.and_then(|parts| parts.factors().iter().find(|(_, power)| *power == 1).cloned());
    let (simple, _) = simple.ok_or_else(|| Error::internal("the discriminant of a curve has no simple factor"))?;
    let form = homogeneous(&simple);
    Ok(form.relocate(form.ring(), |v| Some([0, 2, 1][v])))
}

/// The form of the image; `None` if that is a point or nothing.
fn image(map: &[IntPoly], ctx: &Context) -> Result<Option<Polynomial>> {
    let (space, Some(chart)) = (ring(&["x", "y", "t"]), map.iter().rposition(|f| !f.is_zero())) else {
        return Ok(None);
    };
    let ([u, v], mut equations) = (others(chart), Vec::new());
    for (variable, coordinate) in [&map[u], &map[v]].into_iter().enumerate() {
        let common = coordinate.gcd(&map[chart], ctx)?;
        let [above, below] = [coordinate.cofactor(&common, ctx)?, map[chart].cofactor(&common, ctx)?];
        let product = below.to_polynomial(&space, 2).mul(&Polynomial::generator(&space, variable), ctx)?;
        equations.push(&product - &above.to_polynomial(&space, 2));
    }
    let power = equations[0].resultant(&equations[1], 2, ctx)?;
    if power.is_constant() {
        return Ok(None);
    }
    let form = homogeneous(&power.squarefree_part(ctx)?);
    Ok(Some(form.relocate(form.ring(), |place| Some([u, v, chart][place]))))
}
