//! The stratification of a hypersurface by the local b-function.

use num_rational::BigRational;
use num_traits::One;

use super::local::loci;
use super::roots::BFunction;
use crate::dmodule::Powers;
use crate::dmodule::frame::Frame;
use crate::ideal::Parameters;
use crate::poly::Arrange;
use crate::{Answer, Context, Error, Ideal, Polynomial, Result, Stratum};

impl Powers {
    /// The strata of f = 0, over the complex numbers, each with the local b-function of all its points. They are
    /// disjoint, their b-functions differ, and they come in ascending order of its degree. Off the hypersurface the
    /// b-function is 1. There must be just one polynomial f, and no point.
    ///
    /// For each root and multiplicity, the points whose b-function has them form a closed set (Nishiyama and Noro,
    /// "Stratification associated with local b-functions"). The strata are the pieces that these sets cut out.
    pub fn b_function_strata(&self, ctx: &Context) -> Result<Answer<Vec<(Stratum, BFunction)>>> {
        let f = self.single("a stratification by the b-function")?;
        if self.point().is_some() {
            return Err(Error::invalid("the stratification is of the whole hypersurface, and takes no point"));
        }
        ctx.call(self.digest(), |ctx| {
            let space = Stratum::whole(self.ring(), &Parameters::besides(self.ring(), Vec::new()));
            let radical = |equations: &[Polynomial]| {
                let equations: Vec<_> = equations.iter().map(|g| g.embed(space.ring())).collect();
                Ok(Ideal::spanned_by(space.ring(), equations).radical(ctx)?.value.basis(ctx)?.to_vec())
            };
            let Some(hypersurface) = space.where_zero(&radical(std::slice::from_ref(f))?, ctx)? else {
                return Ok(Vec::new());
            };
            let mut sets: Vec<(Vec<Polynomial>, Vec<BigRational>)> = Vec::new();
            for (root, equations) in root_loci(&self.centered(ctx)?, &self.b_function(ctx)?.value, ctx)? {
                let equations = radical(&equations)?;
                match sets.iter_mut().find(|(known, _)| *known == equations) {
                    Some((_, roots)) => roots.push(root),
                    None => sets.push((equations, vec![root])),
                }
            }
            let mut strata = vec![(hypersurface, Vec::new())];
            for (equations, roots) in &sets {
                for (stratum, own) in std::mem::take(&mut strata) {
                    let more = [&own[..], roots].concat();
                    strata.extend(stratum.where_nonzero(equations, ctx)?.map(|outside| (outside, own)));
                    strata.extend(stratum.where_zero(equations, ctx)?.map(|inside| (inside, more)));
                }
            }
            strata.arrange_by_key(|(_, roots)| roots.len());
            let b =
                |roots: Vec<BigRational>| BFunction::new(roots.into_iter().map(|root| (root, 1))).with_trivial_root();
            let mut described = Vec::new();
            for (stratum, roots) in strata {
                // Cutting multiplies the inequations, so what is left out is described afresh.
                let boundary = radical(&[stratum.zero(), stratum.nonzero()].concat())?;
                if let Some(closed) = space.where_zero(stratum.zero(), ctx)? {
                    described.extend(closed.where_nonzero(&boundary, ctx)?.map(|stratum| (stratum, b(roots))));
                }
            }
            Ok(described)
        })
    }
}

/// Each root of b(s) / (s + 1), as often as it is one, with equations for the points that have it so often.
fn root_loci(frame: &Frame, b: &BFunction, ctx: &Context) -> Result<Vec<(BigRational, Vec<Polynomial>)>> {
    let (left, mut found) = (frame.singular_ideal(ctx)?, Vec::new());
    for (root, multiplicity) in b.roots() {
        let functions = frame.functions_for(&(root.clone(), multiplicity - u32::from((-root).is_one())), &left, ctx)?;
        let sets = loci(&functions, root, |locus| !locus.iter().any(Polynomial::is_constant), ctx)?;
        found.extend(sets.into_iter().map(|equations| (root.clone(), equations)));
    }
    Ok(found)
}
