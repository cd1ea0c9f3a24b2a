//! Moving a point to the origin, and Jacobian ideals.

use num_rational::BigRational;
use num_traits::Zero;

use crate::ideal::Parameters;
use crate::{Context, Error, Ideal, Order, Polynomial, Result};

impl Polynomial {
    /// The polynomial in coordinates centred at `point`: each variable x is replaced by x + a. The point has one
    /// coordinate for each of the first variables, and the rest stay as they are; so the empty point is the origin.
    /// In a Weyl algebra the derivations have no coordinates.
    pub fn centred_at(&self, point: &[BigRational], ctx: &Context) -> Result<Self> {
        let ring = self.ring();
        let most = ring.relations().iter().map(|relation| relation.right).min().unwrap_or(ring.variable_count());
        if point.len() > most {
            return Err(Error::invalid(format!("the point has {} coordinates for {most} variables", point.len())));
        }
        if point.iter().all(Zero::is_zero) {
            return Ok(self.clone());
        }
        let translated = ctx.run(|ctx| {
            let mut moved = point.iter().enumerate().filter(|(_, coordinate)| !coordinate.is_zero());
            moved.try_fold(self.clone(), |f, (variable, coordinate)| f.translated(variable, coordinate, ctx))
        });
        Ok(translated?.value)
    }

    /// The polynomial with one variable x replaced by x + `step`, by Horner's rule.
    fn translated(&self, variable: usize, step: &BigRational, ctx: &Context) -> Result<Self> {
        let ring = self.ring();
        let value = &Self::generator(ring, variable) + &Self::constant(ring, step)?;
        ctx.spend(100 + 4 * ring.variable_count())?;
        if self.degree_in(variable) == 0 {
            return Ok(self.clone());
        }
        ctx.afford(2 * self.copy_bytes())?;
        let mut parts = self.coefficients_in(variable);
        let mut sum = Self::zero(ring);
        while let Some((power, part)) = parts.pop_last() {
            sum = &sum + &part;
            let gap = power - parts.last_key_value().map_or(0, |(&next, _)| next);
            if gap > 0 {
                sum = value.pow(gap, ctx)?.mul(&sum, ctx)?;
            }
        }
        Ok(sum)
    }

    /// The inverse of [`Polynomial::centred_at`].
    pub fn uncentred_from(&self, point: &[BigRational], ctx: &Context) -> Result<Self> {
        self.centred_at(&point.iter().map(|coordinate| -coordinate).collect::<Vec<_>>(), ctx)
    }

    /// The ideal of the partial derivatives by all variables but those that `parameters` lists.
    pub fn jacobian_ideal(&self, parameters: &[usize]) -> Result<Ideal> {
        self.jacobian_ideal_under(parameters, &Context::new())
    }

    /// As [`Polynomial::jacobian_ideal`], within the limits of a call.
    pub(super) fn jacobian_ideal_under(&self, parameters: &[usize], ctx: &Context) -> Result<Ideal> {
        self.ring().require_commutative("a Jacobian ideal")?;
        ctx.afford(self.gradient_bytes())?;
        let unknowns = Parameters::new(self.ring(), parameters)?.unknowns;
        let derivatives = unknowns.into_iter().map(|v| ctx.check().and_then(|()| self.derivative(v)));
        Ok(Ideal::spanned_by(self.ring(), derivatives.collect::<Result<Vec<_>>>()?))
    }
}

impl Ideal {
    /// The ideal with each generator [`Polynomial::centred_at`] the point.
    pub fn centred_at(&self, point: &[BigRational], ctx: &Context) -> Result<Ideal> {
        Polynomial::zero(self.ring()).centred_at(point, ctx)?;
        if point.iter().all(Zero::is_zero) {
            return Ok(self.clone());
        }
        let moved =
            ctx.run(|ctx| self.generators().iter().map(|f| f.centred_at(point, ctx)).collect::<Result<Vec<_>>>());
        Ok(Self::spanned_by(self.ring(), moved?.value))
    }

    /// The ideal in the local ring at `point`, in centred coordinates under `ds`.
    pub(super) fn germ(&self, point: &[BigRational], ctx: &Context) -> Result<Ideal> {
        let variables = self.ring().variable_count();
        self.ring().require_commutative("local algebra at a point")?;
        // Evaluating is far cheaper than translating.
        let whole = Ideal::spanned_by(self.ring(), [Polynomial::one(self.ring())]);
        let centred = if self.misses(point, ctx)? { whole } else { self.centred_at(point, ctx)? };
        centred.reordered_under(Order::local_degrevlex(variables), ctx)
    }

    /// Whether some generator does not vanish at `point`.
    pub(super) fn misses(&self, point: &[BigRational], ctx: &Context) -> Result<bool> {
        check_point(point, self.ring().variable_count())?;
        self.generators().iter().try_fold(false, |any, g| Ok(any || !g.vanishes_at(point, ctx)?))
    }
}

/// Fails unless the point is empty, which stands for the origin, or has one coordinate a variable.
pub(super) fn check_point(point: &[BigRational], variables: usize) -> Result<()> {
    match point.len() {
        given if given == 0 || given == variables => Ok(()),
        given => Err(Error::invalid(format!("the point has {given} coordinates for {variables} variables"))),
    }
}
