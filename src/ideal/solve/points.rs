//! From a representation to its points: boxes around the real ones, and those with coordinates in the field.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::{Rur, Solution};
use crate::number::Domain;
use crate::poly::real::{Evaluator, real_roots};
use crate::poly::univariate::{IntPoly, ModPoly};
use crate::{Context, Polynomial, Result};

impl Rur {
    /// Disjoint boxes at most 2^-`precision` wide, one around each real solution. The field is Q.
    pub(super) fn real_points(&self, precision: u64, ctx: &Context) -> Result<Vec<Solution>> {
        let _lease = ctx.reserve(3 * self.polynomial.bytes() * (self.numerators.len() + 3))?;
        let prepared = |f: &Polynomial| IntPoly::from_polynomial(f, 0, ctx).map(|f| Evaluator::new(&f));
        let (f, derivative) = (prepared(&self.polynomial)?, prepared(&self.polynomial.derivative(0)?)?);
        let numerators = self.numerators.iter().map(|g| Ok((prepared(g)?, g.fractions().1.clone())));
        let numerators = numerators.collect::<Result<Vec<_>>>()?;
        let Some(((_, largest), others)) = self.factors.split_last() else { return Ok(Vec::new()) };
        let others = others.iter().map(|(factor, k)| Ok((prepared(factor)?, *k))).collect::<Result<Vec<_>>>()?;

        let roots = real_roots(&f, ctx)?;
        let _boxes = ctx.reserve(roots.len() * (numerators.len() + 8) * (precision as usize / 2 + 256))?;
        let enclose = |index: usize, precision: u64, ctx: &Context| {
            ctx.report("real solutions", index, roots.len());
            let (mut root, mut multiplicity) = (roots[index].clone(), *largest);
            for (factor, k) in &others {
                if root.is_root_of(&f, factor, ctx)? {
                    multiplicity = *k;
                    break;
                }
            }
            let (lower, upper) = root.enclose(&f, &derivative, &numerators, precision, ctx)?.into_iter().unzip();
            Ok(Solution { lower, upper, multiplicity })
        };
        let work = roots.len() * numerators.len() * self.polynomial.bytes();
        let mut points = ctx.sized_for(work).map(roots.len(), |index, ctx| enclose(index, precision, ctx))?;

        // Boxes are disjoint once the ranges of the separating form on neighbours are.
        let (mut precisions, mut next, mut scale) = (vec![precision; points.len()], 1, 32);
        while next < points.len() {
            ctx.check()?;
            if self.range(&points[next - 1], scale).1 < self.range(&points[next], scale).0 {
                next += 1;
            } else if scale < precisions[next - 1].max(precisions[next]) + 32 {
                scale *= 2;
            } else {
                for index in [next - 1, next] {
                    precisions[index] = 2 * precisions[index] + 8;
                    points[index] = enclose(index, precisions[index], ctx)?;
                }
                next = (next - 1).max(1);
            }
        }
        Ok(points)
    }

    /// Bounds on the separating element over a box, in units of 2^-`scale`. It is a linear form over Z.
    fn range(&self, point: &Solution, scale: u64) -> (BigInt, BigInt) {
        let floor = |end: &BigRational| (end.numer() << scale).div_floor(end.denom());
        let terms = self.element.monomials().zip(self.element.fractions().0);
        terms.fold(Default::default(), |(low, high), (exponents, weight)| {
            let variable = exponents.iter().position(|&e| e > 0).expect("a linear form has no constant term");
            let (from, to) = (floor(&point.lower[variable]) * weight, (floor(&point.upper[variable]) + 1) * weight);
            if weight.is_negative() { (low + to, high + from) } else { (low + from, high + to) }
        })
    }

    /// The solutions with all coordinates in the field.
    pub(super) fn field_points(&self, ctx: &Context) -> Result<Vec<Solution>> {
        let derivative = self.polynomial.derivative(0)?;
        let mut points = Vec::new();
        match self.polynomial.ring().domain() {
            Domain::Prime(field) => {
                let dense = |g| ModPoly::from_polynomial(g, 0, ctx);
                let numerators = self.numerators.iter().map(dense).collect::<Result<Vec<_>>>()?;
                let derivative = dense(&derivative)?;
                for (factor, multiplicity) in &self.factors {
                    for root in dense(factor)?.roots(ctx)? {
                        ctx.spend(4 * numerators.len() * derivative.degree())?;
                        let scale = field.inv(derivative.evaluate(root));
                        let coordinate = |g: &ModPoly| BigInt::from(field.mul(g.evaluate(root), scale)).into();
                        points.push(Solution::exact(numerators.iter().map(coordinate).collect(), *multiplicity));
                    }
                }
            }
            Domain::Rationals => {
                for (factor, multiplicity) in &self.factors {
                    for (root, _) in IntPoly::from_polynomial(factor, 0, ctx)?.rational_roots(ctx)? {
                        let value = |g: &Polynomial| -> Result<BigRational> {
                            ctx.spend(g.bytes())?;
                            Ok(IntPoly::from_polynomial(g, 0, ctx)?.evaluate(&root) / g.fractions().1)
                        };
                        let below = value(&derivative)?;
                        let coordinates = self.numerators.iter().map(|g| Ok(value(g)? / &below));
                        points.push(Solution::exact(coordinates.collect::<Result<_>>()?, *multiplicity));
                    }
                }
            }
        }
        Ok(points)
    }
}
