//! The handle of algebraic local cohomology, and the questions that it answers by linear algebra.

use std::collections::HashMap;
use std::sync::Arc;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::picture;
use crate::basis::standard::dual;
use crate::poly::MonomialTable;
use crate::{Answer, Context, Error, ErrorKind, Ideal, Order, Polynomial, Result, Ring};

/// The classes of algebraic local cohomology at a point that an ideal kills: H_f, for the Jacobian ideal of f. By
/// Grothendieck's local duality they are the dual space of the local quotient ring, and determine the ideal there.
///
/// See Nabeshima, Nakamura and Tajima, "On the computation of algebraic local cohomology, and of standard bases and
/// Gröbner bases by means of it". The handle is immutable, and clones share it. All that it tells is proved.
#[derive(Clone, Debug)]
pub struct LocalCohomology(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    ring: Ring,
    point: Vec<BigRational>,
    classes: Vec<Polynomial>,
    /// The ring under the reverse of `Dp`.
    local: Ring,
    /// The monomials that occur in a class. All others lie in the ideal.
    support: MonomialTable,
    /// The classes transposed: the normal form of each of those monomials.
    forms: Vec<Polynomial>,
    standard_basis: Vec<Polynomial>,
}

/// The local order that reverses `Dp`.
pub(super) fn reverse_deglex(variables: usize) -> Order {
    Order::deglex(variables).reversed()
}

impl Ideal {
    /// The local cohomology at `point`, by algorithm ALC. The empty point is the origin. The ideal may have other
    /// zeros, of any dimension, but if the point is a zero that is not isolated this fails as `NotZeroDimensional`.
    ///
    /// ```
    /// # use escalier::{Context, Field, Ideal, Order, Polynomial, Ring};
    /// # let ctx = Context::new();
    /// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
    /// let ideal = Ideal::new(&ring, Polynomial::parse_list(&ring, "x^2 - x^3, y^3", &ctx)?)?;
    /// let classes = ideal.local_cohomology(&[], &ctx)?.value;
    /// assert_eq!(classes.dimension(), 6);
    /// // At the origin 1 - x is a unit.
    /// assert!(classes.contains(&ring.parse("x^2")?, &ctx)?);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn local_cohomology(&self, point: &[BigRational], ctx: &Context) -> Result<Answer<LocalCohomology>> {
        ctx.call((self.digest(), point), |ctx| {
            let (ring, germ) = (self.ring(), self.germ(point, ctx)?);
            // A finite length modulo a prime bounds that over Q, which is all that is needed of it.
            let mut length = ctx.guess(|ctx| germ.length_at(&[], ctx))?.into_hint().value;
            if length.is_none() && ctx.certify() {
                length = germ.length_at(&[], ctx)?.value;
            }
            let length = length.ok_or_else(|| {
                Error::new(ErrorKind::NotZeroDimensional, "the point is not isolated among the zeros of the ideal")
            })?;
            let size = length.to_u32().ok_or_else(|| Error::limit(format!("{length} classes cannot be listed")))?;
            ctx.afford(size as usize * 800)?;
            let local = germ.reordered(reverse_deglex(ring.variable_count()))?;
            let classes = dual::classes(local.ring(), local.generators(), size as usize, ctx)?;
            LocalCohomology::from_classes(ring, point, classes, ctx)
        })
    }
}

impl LocalCohomology {
    fn from_classes(ring: &Ring, point: &[BigRational], classes: Vec<Polynomial>, ctx: &Context) -> Result<Self> {
        let local = ring.with_order(reverse_deglex(ring.variable_count()))?;
        let terms: usize = classes.iter().map(Polynomial::term_count).sum();
        let _lease = ctx.reserve(48 * terms)?;
        let mut support = MonomialTable::new(ring.variable_count());
        // Each term of a class, with the entry of the last one before it that has the same monomial.
        let mut entries: Vec<(&Polynomial, usize, Option<usize>)> = Vec::with_capacity(terms);
        let mut last = Vec::new();
        for class in &classes {
            ctx.spend(200 * class.term_count())?;
            ctx.afford(class.bytes())?;
            for (term, exponents) in class.monomials().enumerate() {
                let id = support.insert(exponents)? as usize;
                last.resize(support.len(), None);
                entries.push((class, term, last[id].replace(entries.len())));
            }
        }
        let mut forms = Vec::with_capacity(last.len());
        for start in last {
            let column = std::iter::successors(start, |&entry| entries[entry].2).map(|entry| entries[entry]);
            let form = Polynomial::from_terms(
                &local,
                column.map(|(class, term, _)| (class.exponents(0), class.coefficient(term))),
            )?;
            ctx.spend(200 * form.term_count())?;
            ctx.afford(0)?;
            forms.push(form);
        }
        let standard_basis = dual::transpose(&local, &classes, ctx)?;
        Ok(Self(Arc::new(Parts {
            ring: ring.clone(),
            point: point.to_vec(),
            classes,
            local,
            support,
            forms,
            standard_basis,
        })))
    }

    /// The ring of the ideal.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The number of classes in a basis: for a Jacobian ideal, the Milnor number.
    pub fn dimension(&self) -> usize {
        self.0.classes.len()
    }

    /// The reduced basis in polynomial form, where x^k stands for the class of 1/(x - a)^(k+1). The classes are
    /// monic and ascend under `Dp`, which is their ring's order, and no head occurs in another class.
    pub fn basis(&self) -> &[Polynomial] {
        &self.0.classes
    }

    /// The class at `index` in Čech form, such as `[1/(x*y^4)]-1/3*[1/(x^3*y)]`.
    pub fn cech_form(&self, index: usize) -> Option<String> {
        Some(picture::cech_form(self.0.classes.get(index)?, &[], &self.0.point))
    }

    /// The reduced standard basis, monic and from the largest leading monomial down, in coordinates centred at the
    /// point. Its ring is ordered by the reverse of `Dp`.
    pub fn standard_basis(&self) -> &[Polynomial] {
        &self.0.standard_basis
    }

    /// The normal form in centred coordinates.
    fn centred_form(&self, f: &Polynomial, ctx: &Context) -> Result<Polynomial> {
        self.ring().require_same(f.ring())?;
        self.pair(&f.centred_at(&self.0.point, ctx)?, ctx)
    }

    /// The normal form of a polynomial in centred coordinates, under any order.
    pub(super) fn pair(&self, f: &Polynomial, ctx: &Context) -> Result<Polynomial> {
        let mut parts = Vec::new();
        for (term, exponents) in f.monomials().enumerate() {
            if let Some(form) = self.0.support.find(exponents).map(|id| &self.0.forms[id as usize]) {
                ctx.spend(form.bytes())?;
                ctx.afford(form.bytes())?;
                parts.push(form.scale(&f.coefficient(term))?);
            }
        }
        Ok(Polynomial::sum(&self.0.local, parts))
    }

    /// The Grothendieck residues of `f` times each class of the basis.
    pub fn residues(&self, f: &Polynomial, ctx: &Context) -> Result<Vec<BigRational>> {
        let form = ctx.run(|ctx| self.centred_form(f, ctx))?.value;
        let mut values: HashMap<&[u32], BigRational> = form.terms().collect();
        Ok(self.basis().iter().map(|class| values.remove(class.exponents(0)).unwrap_or_default()).collect())
    }

    /// Whether `f` lies in the ideal of the local ring, which is so if all its residues vanish.
    pub fn contains(&self, f: &Polynomial, ctx: &Context) -> Result<bool> {
        Ok(ctx.run(|ctx| self.centred_form(f, ctx))?.value.is_zero())
    }

    /// The one combination of the heads that is congruent to `f` in the local ring. Both are in the coordinates
    /// and the ring of the ideal.
    pub fn normal_form(&self, f: &Polynomial, ctx: &Context) -> Result<Polynomial> {
        Ok(ctx.run(|ctx| self.centred_form(f, ctx)?.embed(self.ring()).uncentred_from(&self.0.point, ctx))?.value)
    }

    pub(super) fn point(&self) -> &[BigRational] {
        &self.0.point
    }

    /// The staircase as an SVG document, for two variables: discs for the monomial classes, triangles for the heads
    /// of the others, and asterisks for the leading monomials of the standard basis.
    pub fn plot(&self) -> Result<String> {
        picture::staircase(self.ring(), self.standard_basis(), self.basis())
    }
}
