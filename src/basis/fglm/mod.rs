//! Changes of order by linear algebra in the quotient ring.

mod family;
mod indexed;
mod operator;
mod quotient;
mod staircase;

use crate::linalg::{Kernel, Packed, Span};
use crate::poly::Arrange;
use crate::poly::univariate::ModPoly;
use crate::{Context, Polynomial, Result, Ring};
pub(crate) use family::Quotients;
pub(crate) use operator::{Operator, Series};
pub(crate) use quotient::Quotient;
pub(crate) use staircase::require_finite;
use staircase::{climb, staircase};

/// The largest quotient for which [`convert`] is the method of choice. One dense matrix of this size takes 1.6 GB, and
/// the time grows with the cube, however sparse the basis is.
const SUITABLE: usize = 20_000;

/// The dimension of the quotient by the ideal with this reduced basis in `ring`, over any field, if that is finite and
/// small enough for dense linear algebra.
pub(crate) fn suitable_dimension(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Option<usize>> {
    let finite = ring.is_commutative() && ring.component().is_none() && require_finite(ring, basis, "FGLM").is_ok();
    Ok(if finite { staircase(ring, basis, SUITABLE, ctx)?.map(|standard| standard.len()) } else { None })
}

/// The reduced basis in `target` of the zero-dimensional ideal that has the reduced basis `basis` under another
/// order. Both orders are global, and both rings are commutative and over one GF(p). The result is proved.
pub(crate) fn convert(basis: &[Polynomial], target: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    require_finite(target, basis, "FGLM")?;
    if let Some(same) = unchanged(basis, target) {
        return Ok(same);
    }
    convert_in(&mut Quotient::new(basis[0].ring(), basis, ctx)?, target, ctx)
}

/// The reduced basis in `target` of the ideal by which this is the quotient.
pub(crate) fn convert_in(quotient: &mut Quotient, target: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    if quotient.dimension() == 0 {
        return Ok(vec![Polynomial::one(target)]);
    }
    match sparse(quotient, target, ctx)? {
        Some(converted) => Ok(converted),
        None => {
            kernel_basis(quotient.kernel(), quotient.dimension(), target, ctx, |v, form| quotient.times(v, form, ctx))
        }
    }
}

/// A reduced basis whose leading monomials stay the same under the order of `target` is the reduced basis there too.
pub(super) fn unchanged(basis: &[Polynomial], target: &Ring) -> Option<Vec<Polynomial>> {
    let keeps_lead = |g: &Polynomial| g.monomials().all(|term| target.order().compare(term, g.exponents(0)).is_le());
    basis.iter().all(keeps_lead).then(|| ascending(basis.iter().map(|g| g.embed(target)).collect()))
}

fn ascending(mut basis: Vec<Polynomial>) -> Vec<Polynomial> {
    basis.arrange_by(|a, b| a.ring().order().compare(a.exponents(0), b.exponents(0)));
    basis
}

/// The basis f(t), x - h(t), ..., if the standard monomials under the new order are the powers of one variable t.
/// A random functional may fail to show that, most often over a tiny field.
fn sparse(quotient: &mut Quotient, target: &Ring, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
    let (width, dimension, field) = (target.variable_count(), quotient.dimension(), quotient.kernel().field());
    let power = |v: usize, e: usize| (0..width).map(|w| if v == w { e as u32 } else { 0 }).collect::<Vec<_>>();
    let below_all =
        |t| (0..width).all(|v| v == t || target.order().compare(&power(t, dimension), &power(v, 1)).is_lt());
    let Some(t) = (0..width).rev().find(|&t| below_all(t)) else { return Ok(None) };
    let operator = Operator::of_variable(quotient, t, ctx)?;
    let series = operator.series(quotient, operator.random_functional(&mut ctx.random(field)), ctx)?;
    if series.denominator.degree() < dimension {
        return Ok(None);
    }
    let Some(coordinates) = series.coordinates(&ModPoly::one(field), ctx)? else { return Ok(None) };
    let element = |(v, h): (usize, &ModPoly)| match v == t {
        true => series.denominator.to_polynomial(target, t),
        false => &Polynomial::generator(target, v) - &h.to_polynomial(target, t),
    };
    Ok(Some(ascending(coordinates.iter().enumerate().map(element).collect())))
}

/// The reduced basis in `target` of the kernel of a map onto an algebra of the given dimension, whose first basis vector
/// is 1. `times` multiplies an element by a variable. It looks for the first linear relations among the monomials.
///
/// Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by change of ordering".
pub(crate) fn kernel_basis(
    kernel: Kernel,
    dimension: usize,
    target: &Ring,
    ctx: &Context,
    mut times: impl FnMut(usize, &[u64]) -> Result<Vec<u64>>,
) -> Result<Vec<Polynomial>> {
    let field = kernel.field();
    let (mut span, mut lease) = (Span::new(field, ctx)?, ctx.reserve(0)?);
    let (mut forms, mut converted) = (Vec::<Packed>::new(), Vec::new());
    climb(target.order(), ctx, |exponents, origin, standard| {
        let form = match origin {
            Some((divisor, variable)) => times(variable, &forms[divisor].entries(&kernel))?,
            None => vec![1],
        };
        let Some(coefficients) = span.express_or_insert(&form, ctx)? else {
            forms.push(Packed::new(&kernel, &form));
            lease.grow(forms[standard.len()].bytes())?;
            ctx.report("monomials in the new order", forms.len(), dimension);
            return Ok(true);
        };
        let (mut monomials, mut residues) = (exponents.to_vec(), vec![1]);
        for (number, &coefficient) in coefficients.iter().enumerate().rev().filter(|(_, c)| **c != 0) {
            monomials.extend_from_slice(standard.get(number as u32));
            residues.push(field.neg(coefficient));
        }
        converted.push(Polynomial::from_residues(target, monomials, residues));
        Ok(false)
    })?;
    Ok(converted)
}

#[cfg(test)]
mod tests;
