//! The global ideal as the linear relations among normal forms, modulo primes.
//!
//! This needs only a basis under the cheapest order, where elimination needs one under the dearest. With g the product
//! of the common factors, the ideal is g times that of the relations among the normal forms of the multiples of g.
//! Mostly g is a member already. Otherwise the search goes up by degree. Its ideal need not be zero-dimensional, so it
//! has no end of its own, and a test at the associated primes supplies one.

use std::collections::BTreeMap;

use rand::Rng;

use crate::basis::f4::{Options, Reducer, Tracer};
use crate::dmodule::frame::{Frame, direct_basis};
use crate::linalg::Span;
use crate::modular::Learned;
use crate::poly::{Arrange, MonomialTable, monomial};
use crate::{Context, Ideal, Polynomial, Result, Ring, basis};

impl Frame {
    /// The reduced basis of the global Bernstein-Sato ideal.
    pub(super) fn by_relations(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let search = RelationFinder {
            factors: self.common_factors(ctx)?.accept(ctx),
            tracer: Tracer::default(),
            degree: Learned::default(),
        };
        let cofactors = self.lifted(|image, ctx| search.basis(image, ctx), ctx)?.accept(ctx);
        let members = cofactors.into_iter().map(|rest| search.factors.iter().try_fold(rest, |b, l| b.mul(l, ctx)));
        basis::groebner(&self.exponents(), &members.collect::<Result<Vec<_>>>()?, ctx)
    }

    /// A polynomial in the s as one of `operators`.
    fn as_operator(&self, b: &Polynomial, operators: &Ring) -> Polynomial {
        b.relocate(operators, |v| Some(self.group(0).start + v))
    }
}

/// What the searches modulo all primes share.
struct RelationFinder {
    /// The common factors, with integer coefficients.
    factors: Vec<Polynomial>,
    tracer: Tracer,
    /// The degree up to which relations generate the ideal.
    degree: Learned<u32>,
}

impl RelationFinder {
    /// The reduced basis of the quotient of the ideal by the common factors, for a frame modulo a prime.
    fn basis(&self, frame: &Frame, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (operators, ring, first) = (frame.operators()?, frame.exponents(), frame.group(0).start);
        let left = self.tracer.basis(&operators, &frame.bernstein_ideal(ctx)?, ctx)?;
        let (mut reducer, mut start) =
            (Reducer::new(&operators, &left, Options::default(), ctx)?, Polynomial::one(&operators));
        for factor in &self.factors {
            let factor = frame.as_operator(&factor.image(&ring).expect("there is no denominator"), &operators);
            start = reducer.normal_forms(&[factor.mul(&start, ctx)?], ctx)?.remove(0);
        }
        let (mut forms, mut standard, mut found) = (Forms::new(&operators, ctx)?, Vec::new(), Vec::<Polynomial>::new());
        // The monomials of one degree, each with an operator that is congruent to its product with g.
        let mut layer = vec![(vec![0; ring.variable_count()], start.clone())];
        let last_degree = self.degree.get(ctx);
        for degree in 0.. {
            ctx.report("degrees in the exponents", degree as usize, last_degree.unwrap_or(0) as usize);
            let (monomials, products): (Vec<_>, Vec<_>) = layer.into_iter().unzip();
            let (known, mut next) = (found.len(), BTreeMap::new());
            for (exponents, form) in monomials.into_iter().zip(reducer.normal_forms(&products, ctx)?) {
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
            next.retain(|higher, _| !found.iter().any(|b| monomial::divides(b.exponents(0), higher)));
            let is_last = || match last_degree {
                Some(last) => Ok(degree >= last),
                None if found.len() == known => Ok(false),
                None => is_whole(frame, &Ideal::spanned_by(&ring, found.clone()), &start, &left, ctx),
            };
            if next.is_empty() || is_last()? {
                self.degree.set(last_degree.unwrap_or(degree));
                break;
            }
            layer = next.into_iter().collect();
            layer.arrange_by(|a, b| ring.order().compare(&a.0, &b.0));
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
        let span = Span::new(ring.prime_field(), ctx)?;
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

/// Whether `part` holds all polynomials in the s that multiply `start` into the left ideal with the basis `left`.
///
/// If it is not, some member outside it is multiplied into it by one of its associated primes. General linear
/// equations that cut this prime down to points leave the member outside. There the elements that the prime
/// multiplies into `part` form a finite-dimensional space, so ranks tell whether one of them is a member.
fn is_whole(frame: &Frame, part: &Ideal, start: &Polynomial, left: &[Polynomial], ctx: &Context) -> Result<bool> {
    let (ring, operators) = (part.ring(), frame.operators()?);
    let as_operator = |b: &Polynomial| frame.as_operator(b, &operators);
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
            let images = socle.iter().map(|b| as_operator(b).mul(start, ctx)).collect::<Result<Vec<_>>>()?;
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
