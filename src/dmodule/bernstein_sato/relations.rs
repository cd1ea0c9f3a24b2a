//! The global ideal modulo a prime, as the linear relations among the normal forms of the monomials in the s.
//!
//! This needs only a basis under the cheapest order, where elimination needs one under the dearest. The ideal is not
//! zero-dimensional, so the search has no end of its own, and a test at the associated primes supplies one.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rand::Rng;

use crate::basis::f4::Tracer;
use crate::dmodule::frame::{Frame, direct_basis};
use crate::linalg::Span;
use crate::poly::{MonomialTable, monomial};
use crate::{Context, Ideal, Polynomial, Result, Ring, basis};

/// What the first primes pass on to later ones.
#[derive(Default)]
pub(super) struct Search {
    tracer: Tracer,
    /// The degree up to which relations generate the ideal.
    degree: OnceLock<u32>,
}

impl Search {
    /// The reduced basis of the Bernstein-Sato ideal of a frame modulo a prime.
    pub(super) fn basis(&self, frame: &Frame, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (operators, ring, first) = (frame.operators()?, frame.exponents(), frame.group(0).start);
        let left = self.tracer.basis(&operators, &frame.bernstein_ideal(ctx)?, ctx)?;
        let (mut forms, mut standard, mut found) = (Forms::new(&operators, ctx)?, Vec::new(), Vec::<Polynomial>::new());
        // The monomials of one degree, each with an operator that is congruent to it.
        let mut layer = vec![(vec![0; ring.variable_count()], Polynomial::one(&operators))];
        for degree in 0.. {
            ctx.report("degrees in the exponents", degree as usize, self.degree.get().map_or(0, |&last| last as usize));
            let (monomials, products): (Vec<_>, Vec<_>) = layer.into_iter().unzip();
            let _lease = ctx.reserve(products.iter().map(Polynomial::bytes).sum())?;
            let (known, mut next) = (found.len(), BTreeMap::new());
            for (exponents, form) in monomials.into_iter().zip(basis::normal_forms(&products, &left, ctx)?) {
                if let Some(coefficients) = forms.express_or_insert(&form, ctx)? {
                    let terms = standard.iter().zip(coefficients).map(|(m, c)| (m, crate::BigInt::from(c).into()));
                    found.push(&Polynomial::monomial(&ring, &exponents) - &Polynomial::from_terms(&ring, terms)?);
                    continue;
                }
                // Each monomial of the next degree comes from the one that lacks its last variable once.
                for v in exponents.iter().rposition(|&e| e > 0).unwrap_or(0)..exponents.len() {
                    let mut higher = exponents.clone();
                    higher[v] += 1;
                    next.insert(higher, Polynomial::generator(&operators, first + v).mul(&form, ctx)?);
                }
                standard.push(exponents);
            }
            let is_last = match self.degree.get() {
                Some(&last) => degree >= last,
                None => found.len() > known && is_whole(frame, &Ideal::spanned_by(&ring, found.clone()), &left, ctx)?,
            };
            next.retain(|higher, _| !found.iter().any(|b| monomial::divides(b.exponents(0), higher)));
            if is_last || next.is_empty() {
                self.degree.get_or_init(|| degree);
                break;
            }
            layer = next.into_iter().collect();
            layer.sort_by(|a, b| ring.order().compare(&a.0, &b.0));
        }
        basis::groebner(&ring, &found, ctx)
    }
}

/// Linearly independent polynomials modulo a prime.
struct Forms {
    table: MonomialTable,
    span: Span,
}

impl Forms {
    fn new(ring: &Ring, ctx: &Context) -> Result<Self> {
        let span = Span::new(ring.field().prime().expect("the search runs modulo a prime"), ctx)?;
        Ok(Self { table: MonomialTable::new(ring.variable_count()), span })
    }

    /// The coefficients that make `f` of the polynomials kept so far. If there are none, it is kept too.
    fn express_or_insert(&mut self, f: &Polynomial, ctx: &Context) -> Result<Option<Vec<u64>>> {
        let places = f.monomials().map(|exponents| self.table.insert(exponents)).collect::<Result<Vec<_>>>()?;
        let mut vector = vec![0; self.table.len()];
        places.iter().zip(f.residues()).for_each(|(&place, &residue)| vector[place as usize] = residue);
        self.span.express_or_insert(&vector, ctx)
    }

    /// The dimension that `polynomials` span modulo the ideal with this basis.
    fn rank(ring: &Ring, polynomials: &[Polynomial], basis: &[Polynomial], ctx: &Context) -> Result<usize> {
        let mut forms = Self::new(ring, ctx)?;
        let count = |rank, f: &Polynomial| Ok(rank + usize::from(forms.express_or_insert(f, ctx)?.is_none()));
        basis::normal_forms(polynomials, basis, ctx)?.iter().try_fold(0, count)
    }
}

/// Whether `part` is all of the part in the s of the left ideal with the basis `left`.
///
/// If it is not, some member outside it is multiplied into it by one of its associated primes. General linear
/// equations that cut this prime down to points leave the member outside. There the elements that the prime
/// multiplies into `part` form a finite-dimensional space, so ranks tell whether one of them lies in the left ideal.
fn is_whole(frame: &Frame, part: &Ideal, left: &[Polynomial], ctx: &Context) -> Result<bool> {
    let (ring, operators) = (part.ring(), frame.operators()?);
    let as_operator = |b: &Polynomial| b.relocate(&operators, |v| Some(frame.group(0).start + v));
    let (components, mut random) = (part.primary_decomposition(ctx)?.value, ctx.random(part.generators()));
    let mut slice = Vec::new();
    for dimension in 0..ring.variable_count() {
        let (sliced, mut socle) = (part.with_generators(&slice), Vec::new());
        for component in components.iter().filter(|component| component.dimension() == dimension) {
            let points = component.prime().with_generators(&slice);
            let multipliers = points.staircase(ctx)?.standard_monomials(ctx)?;
            for element in sliced.quotient(&points, ctx)?.value.generators() {
                socle.extend(multipliers.iter().map(|shift| element.shifted(shift)).collect::<Result<Vec<_>>>()?);
            }
        }
        if !socle.is_empty() {
            let socle = basis::normal_forms(&socle, &sliced.basis(ctx)?, ctx)?;
            let generators: Vec<_> = left.iter().cloned().chain(slice.iter().map(as_operator)).collect();
            let basis = if slice.is_empty() { generators } else { direct_basis(&operators, &generators, ctx)? };
            let images: Vec<_> = socle.iter().map(as_operator).collect();
            if Forms::rank(&operators, &images, &basis, ctx)? < Forms::rank(ring, &socle, &[], ctx)? {
                return Ok(false);
            }
        }
        let variables = (0..ring.variable_count()).map(|v| Polynomial::generator(ring, v));
        let terms = variables.chain([Polynomial::one(ring)]).map(|term| term.scale_integer(random.random::<u64>()));
        slice.push(Polynomial::sum(ring, terms.collect()));
    }
    Ok(true)
}
