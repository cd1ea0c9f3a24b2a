//! The operator of the functional equation.

use super::global::in_last_variable;
use super::roots::BFunction;
use crate::basis::f4::{Options, Reducer, Tracer};
use crate::dmodule::Powers;
use crate::dmodule::annihilator::raised;
use crate::dmodule::frame::{Frame, direct_basis, layered};
use crate::modular::Lift;
use crate::number::PrimeField;
use crate::poly::images;
use crate::{Answer, Context, Error, Order, Polynomial, Result};

/// The equation P f^(s+1) = u b(s) f^s for the monic b-function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FunctionalEquation {
    /// b.
    pub b_function: BFunction,
    /// P, in [`Powers::operator_ring`].
    pub operator: Polynomial,
    /// u, in the same ring. It is 1 globally, and for a germ a polynomial in the coordinates that is 1 at the point.
    pub unit: Polynomial,
}

impl Powers {
    /// The b-function with an operator that bears it out. There must be just one polynomial.
    pub fn functional_equation(&self, ctx: &Context) -> Result<Answer<FunctionalEquation>> {
        self.functional_equation_by(super::BFunctionAlgorithm::Auto, ctx)
    }

    /// As [`Powers::functional_equation`], with the b-function by the given algorithm.
    pub fn functional_equation_by(
        &self,
        algorithm: super::BFunctionAlgorithm,
        ctx: &Context,
    ) -> Result<Answer<FunctionalEquation>> {
        ctx.call(self.digest(), |ctx| {
            let (b_function, frame) = (self.b_function_by(algorithm, ctx)?.value, self.centered(ctx)?);
            let ring = self.operator_ring()?;
            let (annihilator, operators) = (frame.annihilator(ctx)?, frame.operators()?);
            let unit = if self.point().is_some() {
                let functions = frame.functions_in(&[&annihilator[..], &frame.factors].concat(), ctx)?;
                let unit = frame.unit_into(
                    &functions,
                    &in_last_variable(&b_function.polynomial(ctx)?, functions.ring()),
                    ctx,
                )?;
                unit.ok_or_else(no_equation)?.embed(&operators)
            } else {
                Polynomial::one(&operators)
            };
            let operator = frame.cofactor(&unit, &b_function, &annihilator, ctx)?;
            let (operator, unit) = (self.restored(&operator, &ring, ctx)?, self.restored(&unit, &ring, ctx)?);
            Ok(FunctionalEquation { b_function, operator, unit })
        })
    }
}

fn no_equation() -> Error {
    Error::internal("no operator gives the b-function")
}

impl Frame {
    /// An operator P with `unit` b - P f in the ideal of `annihilator`. In the module of the (f, 1) and the (A, 0),
    /// with the first component eliminated, -P is the normal form of (`unit` b, 0). The second component holds the
    /// annihilator of f^(s+1), which is known beforehand. The order compares weighted degrees, which keeps P short.
    fn cofactor(
        &self,
        unit: &Polynomial,
        b: &BFunction,
        annihilator: &[Polynomial],
        ctx: &Context,
    ) -> Result<Polynomial> {
        let ring = layered(&self.algebra(&[self.height])?, &[&[self.group(0)]])?;
        let (slot, weights): (_, Vec<i64>) =
            (ring.variable_count(), ring.grading().iter().map(|&w| w.into()).collect());
        let position: Vec<i64> = (0..=slot).map(|v| (v == slot).into()).collect();
        let order = Order::block(&[ring.order().refining(&weights)?, Order::lex(1)]).refining(&position)?;
        let module = ring.extended(&["e"], order)?.with_grading([ring.grading(), &[0]].concat()).with_component(slot);
        let first: Vec<u32> = (0..=slot).map(|v| (v == slot).into()).collect();
        let upper = |operator: &Polynomial| operator.embed(&module).shifted(&first);

        let mut generators = vec![&upper(&self.factors[0])? + &Polynomial::one(&module)];
        for operator in annihilator {
            generators.extend([upper(operator)?, raised(operator, ctx)?.embed(&module)]);
        }
        // Reducing after each factor is far cheaper than reducing their product.
        let (start, mut factors) = (upper(unit)?, vec![Polynomial::one(&module)]);
        for (root, multiplicity) in b.roots() {
            let factor = &Polynomial::generator(&module, slot - 1) - &Polynomial::constant(&module, root)?;
            factors.extend(std::iter::repeat_n(factor, *multiplicity as usize));
        }
        let tracer = Tracer::default();
        let image = |prime: PrimeField, ctx: &Context| {
            let ring = module.with_field(prime.into());
            let (Some(start), Some(factors), Some(generators)) =
                (start.image(&ring), images(&factors, &ring), images(&generators, &ring))
            else {
                return Ok(None);
            };
            let mut reducer = Reducer::new(&ring, &tracer.basis(&ring, &generators, ctx)?, Options::default(), ctx)?;
            factors
                .iter()
                .try_fold(vec![start], |rest, l| reducer.normal_forms(&[l.mul(&rest[0], ctx)?], ctx))
                .map(Some)
        };
        let exact = |ctx: &Context| {
            let basis = direct_basis(&module, &generators, ctx)?;
            factors.iter().try_fold(start.clone(), |rest, l| l.mul(&rest, ctx)?.remainder(&basis, ctx))
        };
        let modular =
            |ctx: &Context| Ok(Lift::polynomials("cofactor", &image).checked(ctx)?.map(|mut rest| rest.remove(0)));
        let rest = module.exact_or_modular(ctx, exact, modular)?;
        if rest.degree_in(slot) > 0 { Err(no_equation()) } else { Ok(-&rest.embed(&ring)) }
    }
}
