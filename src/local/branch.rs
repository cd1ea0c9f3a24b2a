//! The local cohomology and the standard basis on one stratum of parameter values.

use std::sync::Arc;

use num_rational::BigRational;

use super::cohomology::reverse_deglex;
use super::combination::{Combination, cancelled};
use crate::basis::standard::dual::corners;
use crate::ideal::Parameters;
use crate::{Context, Order, Polynomial, Result, Ring, Stratum};

/// A stratum of parameter values, and the local cohomology there. At each of its points the bases specialize to
/// those of [`LocalCohomology`](crate::LocalCohomology), up to non-zero factors.
#[derive(Clone, Debug)]
pub struct CohomologyBranch {
    stratum: Stratum,
    presentation: Presentation,
    isolated: bool,
    classes: Vec<Polynomial>,
    standard_basis: Vec<Polynomial>,
}

impl CohomologyBranch {
    /// The values of the parameters for which this branch holds.
    pub fn stratum(&self) -> &Stratum {
        &self.stratum
    }

    /// The number of classes, which for a Jacobian ideal is the Milnor number; `None` if the point is not isolated.
    pub fn dimension(&self) -> Option<usize> {
        self.isolated.then_some(self.classes.len())
    }

    /// The classes in polynomial form; none if the point is not isolated. The coefficients of their heads vanish
    /// nowhere on the stratum.
    pub fn basis(&self) -> &[Polynomial] {
        &self.classes
    }

    /// The class at `index` in Čech form.
    pub fn cech_form(&self, index: usize) -> Option<String> {
        Some(super::picture::cech_form(
            self.classes.get(index)?,
            &self.presentation.parameters.indices,
            &self.presentation.point,
        ))
    }

    /// The reduced standard basis for the reverse of `Dp`, in centred coordinates; empty if the point is not
    /// isolated.
    pub fn standard_basis(&self) -> &[Polynomial] {
        &self.standard_basis
    }
}

/// How the results are written: in which rings, whose orders compare the parameters last, and around which point.
#[derive(Clone, Debug)]
pub(super) struct Presentation {
    pub parameters: Parameters,
    point: Vec<BigRational>,
    dual: Ring,
    local: Ring,
}

impl Presentation {
    pub(super) fn new(ring: &Ring, parameters: &[usize], point: &[BigRational]) -> Result<Self> {
        let parameters = Parameters::new(ring, parameters)?;
        let width = parameters.unknowns.len();
        let dual = ring.with_order(parameters.order_after(Order::deglex(width)))?;
        let local = ring.with_order(parameters.order_after(reverse_deglex(width)))?;
        Ok(Self { parameters, point: point.to_vec(), dual, local })
    }

    /// The combination as a polynomial of `ring`.
    fn expand(&self, combination: &Combination, ring: &Ring) -> Result<Polynomial> {
        let parts = combination.entries.iter().map(|((_, term), coefficient)| {
            self.parameters.scalar(coefficient, ring).shifted(&self.parameters.exponents(term))
        });
        Ok(Polynomial::sum(ring, parts.collect::<Result<_>>()?))
    }

    /// The branch with these classes, or without any where the point is not isolated.
    pub(super) fn branch(
        &self,
        stratum: &Stratum,
        classes: Option<&[Arc<Combination>]>,
        ctx: &Context,
    ) -> Result<CohomologyBranch> {
        let mut found: Vec<Combination> = classes.unwrap_or_default().iter().map(|class| (**class).clone()).collect();
        found.iter_mut().try_for_each(|class| class.simplify(stratum, ctx))?;
        let mut standard_basis = Vec::new();
        if classes.is_some() {
            for corner in corners(self.parameters.unknowns.len(), found.iter().map(|class| &class.anchor.1[..]), ctx)? {
                standard_basis.push(self.expand(&standard_element(corner, &found, stratum, ctx)?, &self.local)?);
            }
        }
        standard_basis.sort_by(|a, b| self.local.order().compare(b.exponents(0), a.exponents(0)));
        Ok(CohomologyBranch {
            stratum: stratum.clone(),
            presentation: self.clone(),
            isolated: classes.is_some(),
            classes: found.iter().map(|class| self.expand(class, &self.dual)).collect::<Result<_>>()?,
            standard_basis,
        })
    }
}

/// The element of the standard basis that leads with `corner`: Theorem 11 of the paper, with denominators cleared.
fn standard_element(
    corner: Vec<u32>,
    classes: &[Combination],
    stratum: &Stratum,
    ctx: &Context,
) -> Result<Combination> {
    let anchor = (None, corner);
    let mut element = Combination { entries: [(anchor.clone(), Polynomial::one(stratum.ring()))].into(), anchor };
    for class in classes {
        let Some(entry) = class.entries.get(&element.anchor) else { continue };
        let (numerator, denominator) = cancelled(entry, class.unit(), ctx)?;
        let (own, missing) = cancelled(element.unit(), &denominator, ctx)?;
        element.multiply(&missing, ctx)?;
        element.entries.insert(class.anchor.clone(), -&numerator.mul(&own, ctx)?);
    }
    element.simplify(stratum, ctx)?;
    Ok(element)
}
