//! The local cohomology and the standard basis on one stratum of parameter values.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_rational::BigRational;

use super::cohomology::reverse_deglex;
use super::combination::{Combination, cancelled};
use super::point::other_variables;
use crate::basis::standard::dual::corners;
use crate::{Context, Order, Polynomial, Result, Ring, Stratum};

/// A stratum of parameter values, and the local cohomology there. At each of its points the bases specialize to
/// those of [`LocalCohomology`](crate::LocalCohomology), up to non-zero factors.
#[derive(Clone, Debug)]
pub struct CohomologyBranch {
    stratum: Stratum,
    layout: Layout,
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
        Some(super::picture::cech_form(self.classes.get(index)?, &self.layout.parameters, &self.layout.point))
    }

    /// The reduced standard basis for the reverse of `Dp`, in centred coordinates; empty if the point is not
    /// isolated.
    pub fn standard_basis(&self) -> &[Polynomial] {
        &self.standard_basis
    }
}

/// Which variables of a ring are parameters, and the rings of the results, whose orders compare those last.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub variables: Vec<usize>,
    pub parameters: Vec<usize>,
    point: Vec<BigRational>,
    dual: Ring,
    local: Ring,
}

impl Layout {
    pub(super) fn new(ring: &Ring, parameters: &[usize], point: &[BigRational]) -> Result<Self> {
        let variables = other_variables(ring, parameters)?;
        let mut places = vec![0; ring.variable_count()];
        variables.iter().chain(parameters).enumerate().for_each(|(place, &v)| places[v] = place);
        let under =
            |order| ring.with_order(Order::block(&[order, Order::degrevlex(parameters.len())]).selecting(&places));
        let (dual, local) = (under(Order::deglex(variables.len()))?, under(reverse_deglex(variables.len()))?);
        Ok(Self { variables, parameters: parameters.to_vec(), point: point.to_vec(), dual, local })
    }

    /// The coefficients of `f`, in the ring `space` of the parameters.
    pub(super) fn collect(&self, f: &Polynomial, space: &Ring) -> Result<BTreeMap<Vec<u32>, Polynomial>> {
        let mut groups: BTreeMap<Vec<u32>, Vec<(Vec<u32>, BigRational)>> = BTreeMap::new();
        for (exponents, value) in f.terms() {
            let pick = |listed: &[usize]| listed.iter().map(|&v| exponents[v]).collect::<Vec<u32>>();
            groups.entry(pick(&self.variables)).or_default().push((pick(&self.parameters), value));
        }
        groups.into_iter().map(|(term, terms)| Ok((term, Polynomial::from_terms(space, terms)?))).collect()
    }

    /// The inverse of [`Layout::collect`].
    fn expand(&self, combination: &Combination, ring: &Ring) -> Polynomial {
        let parts = combination.entries.iter().map(|((_, term), coefficient)| {
            coefficient.map_monomials(ring, |old, new| {
                self.variables.iter().zip(term).chain(self.parameters.iter().zip(old)).for_each(|(&v, &e)| new[v] = e);
                true
            })
        });
        Polynomial::sum(ring, parts.collect())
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
            for corner in corners(self.variables.len(), found.iter().map(|class| &class.anchor.1[..]), ctx)? {
                standard_basis.push(self.expand(&standard_element(corner, &found, stratum, ctx)?, &self.local));
            }
        }
        standard_basis.sort_by(|a, b| self.local.order().compare(b.exponents(0), a.exponents(0)));
        Ok(CohomologyBranch {
            stratum: stratum.clone(),
            layout: self.clone(),
            isolated: classes.is_some(),
            classes: found.iter().map(|class| self.expand(class, &self.dual)).collect(),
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
