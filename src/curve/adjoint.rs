//! Adjoint curves and the genus.
//!
//! A form is adjoint if it has multiplicity at least r - 1 at each point of multiplicity r, infinitely near points
//! included. These are linear conditions over Q (Todo, "An acceleration method of the parametrization algorithm of
//! rational curves of Sendra-Winkler and its implementation", section 2).

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::One;

use super::form::{Exponents, degree, monomials, others, polynomial, terms};
use super::germ::{Germ, Shift, Taylor, blow_up, extend};
use super::locus::{Class, Locus, Position};
use super::modular::lift_rows;
use crate::linalg::{Echelon, relations};
use crate::modular::{Invariant, Point, at_good_prime};
use crate::number::PrimeField;
use crate::poly::algebraic::{Algebra, Algebraic};
use crate::{Context, Error, ErrorKind, Polynomial, Result};

/// The monomials of one degree that can occur in an adjoint, ascending: at each vertex of the coordinate triangle,
/// their product with both local coordinates lies above the Newton polygon of the curve.
pub(super) fn support(form: &Polynomial, degree: usize, ctx: &Context) -> Result<Vec<Exponents>> {
    let _lease = ctx.reserve((degree + 2).saturating_mul(degree + 2).saturating_mul(12))?;
    let mut allowed: Vec<Exponents> = monomials(degree).collect();
    for [u, v] in [0, 1, 2].map(others) {
        let place = |e: Exponents, offset: i64| (i64::from(e[u]) + offset, i64::from(e[v]) + offset);
        let above = |a: (i64, i64), b: (i64, i64), c: (i64, i64)| (b.0 - a.0) * (c.1 - a.1) > (b.1 - a.1) * (c.0 - a.0);
        let mut points: Vec<(i64, i64)> = terms(form).map(|(exponents, _)| place(exponents, 0)).collect();
        points.sort_unstable();
        let mut hull: Vec<(i64, i64)> = Vec::new();
        for point in points {
            if hull.last().is_none_or(|last| point.1 < last.1) {
                while matches!(hull[..], [.., a, b] if !above(a, b, point)) {
                    hull.pop();
                }
                hull.push(point);
            }
        }
        for edge in hull.windows(2) {
            ctx.spend(allowed.len())?;
            allowed.retain(|&exponents| above(edge[0], edge[1], place(exponents, 1)));
        }
    }
    Ok(allowed)
}

/// The conditions of one class, over the algebras that stand for the fields of its nodes.
struct Conditions<'a, A: Algebra> {
    class: &'a Class,
    algebras: &'a [A],
    taylor: Taylor<'a, A>,
    /// For each node, the generator of its parent's field and its slope.
    embeddings: Vec<Option<A::Value>>,
    slopes: Vec<Option<Shift<'a, A>>>,
    /// For each node, the degree from which terms matter neither to it nor to the points near it.
    precisions: Vec<u32>,
}

impl<'a, A: Algebra> Conditions<'a, A> {
    /// `None` at a prime that divides a denominator.
    fn new(class: &'a Class, algebras: &'a [A], centre: [A::Value; 2]) -> Option<Self> {
        let nodes = &class.tree.nodes;
        let (mut embeddings, mut slopes, mut precisions) = (Vec::new(), Vec::new(), vec![0; nodes.len()]);
        for (node, algebra) in nodes.iter().zip(algebras) {
            let image = |value: &Option<Algebraic>| value.as_ref().map_or(Some(None), |v| algebra.image(v).map(Some));
            embeddings.push(image(&node.embedding)?);
            slopes.push(image(&node.slope)?.map(|slope| Shift::new(algebra, slope)));
        }
        for (index, node) in nodes.iter().enumerate().rev() {
            precisions[index] += node.multiplicity - 1;
            if let Some(parent) = node.parent {
                precisions[parent] = precisions[parent].max(precisions[index]);
            }
        }
        let taylor = Taylor::new(&algebras[0], class.chart, centre);
        Some(Self { class, algebras, taylor, embeddings, slopes, precisions })
    }

    /// For each node, the terms of the transform of a form that would be absent if it were adjoint.
    fn defects<'t>(
        &mut self,
        form: impl IntoIterator<Item = (Exponents, &'t BigInt)>,
        ctx: &Context,
    ) -> Result<Vec<Germ<A::Value>>> {
        let nodes = &self.class.tree.nodes;
        let mut germs = vec![self.taylor.expand(form, self.precisions[0], ctx)?];
        for (index, parent) in nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.parent?))) {
            let germ = extend(&self.algebras[index], &germs[parent], self.embeddings[index].as_ref(), ctx)?;
            let order = nodes[parent].multiplicity - 1;
            germs.push(blow_up(&germ, order, self.slopes[index].as_mut(), self.precisions[index], ctx)?);
        }
        germs.iter_mut().zip(nodes).for_each(|(germ, node)| drop(germ.split_off(&(node.multiplicity - 1, 0))));
        Ok(germs)
    }
}

impl Class {
    /// Whether the forms are adjoint here.
    fn is_passed_by(&self, forms: &[Polynomial], ctx: &Context) -> Result<bool> {
        match &self.position {
            Position::Fibre(projection) => projection.double_point_lies_on(self.field(), forms, ctx),
            Position::Known(centre) => {
                let fields: Vec<_> = self.tree.nodes.iter().map(|node| node.field.clone()).collect();
                let Some(mut conditions) = Conditions::new(self, &fields, centre.clone()) else { return Ok(false) };
                forms.iter().try_fold(true, |so_far, form| {
                    Ok(so_far && conditions.defects(terms(form), ctx)?.iter().all(Germ::is_empty))
                })
            }
        }
    }
}

impl Locus {
    /// One vector for each monomial, so that the relations among them are the adjoints; `None` at a bad prime.
    pub(super) fn conditions(
        &self,
        support: &[Exponents],
        prime: PrimeField,
        ctx: &Context,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let (mut vectors, mut length, one) = (vec![Vec::new(); support.len()], 0, BigInt::one());
        let mut lease = ctx.reserve(0)?;
        for class in &self.classes {
            let nodes = &class.tree.nodes;
            let Some(rings) = nodes.iter().map(|node| node.field.modulo(prime)).collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            let centre = class.centre_modulo(&rings[0], ctx)?;
            let Some(mut conditions) = centre.and_then(|centre| Conditions::new(class, &rings, centre)) else {
                return Ok(None);
            };
            // A condition gets its place when some monomial first violates it.
            let mut places = HashMap::new();
            for (&exponents, vector) in support.iter().zip(&mut vectors) {
                for (node, defect) in conditions.defects([(exponents, &one)], ctx)?.into_iter().enumerate() {
                    for (key, value) in defect {
                        let place = *places.entry((node, key)).or_insert(length);
                        length = length.max(place + nodes[node].field.degree());
                        lease.resize(8 * length * support.len())?;
                        vector.resize(length, 0);
                        vector[place..][..value.coefficients().len()].copy_from_slice(value.coefficients());
                    }
                }
            }
        }
        vectors.iter_mut().for_each(|vector| vector.resize(length, 0));
        Ok(Some(vectors))
    }

    /// The reduced echelon basis of the adjoint forms of one degree, ascending.
    pub(super) fn adjoints(&self, form: &Polynomial, degree: usize, ctx: &Context) -> Result<Vec<Polynomial>> {
        let support = support(form, degree, ctx)?;
        let _lease = ctx.reserve(support.len().saturating_mul(support.len()).saturating_mul(100))?;
        ctx.until_right("a lifted adjoint misses a singular point", |ctx| {
            let rows = lift_rows(form, support.len(), ctx, |prime, ctx| {
                self.conditions(&support, prime, ctx)?.map(|vectors| relations(prime, &vectors, ctx)).transpose()
            })?;
            let basis = rows.map(|rows| Vec::from_iter(rows.iter().map(|row| polynomial(form.ring(), &support, row))));
            // Modulo a prime the space can only be larger, so it is enough to prove that these forms belong to it.
            let are_adjoint = |basis: &Vec<Polynomial>, ctx: &Context| {
                self.classes
                    .iter()
                    .try_fold(true, |all, class| Ok(all && (basis.is_empty() || class.is_passed_by(basis, ctx)?)))
            };
            // The proof is costly only at conjugate points without coordinates.
            match self.classes.iter().any(|class| matches!(class.position, Position::Fibre(_))) {
                true => basis.settle(ctx, are_adjoint),
                false => basis.prove(|basis| are_adjoint(basis, ctx)),
            }
        })
    }

    /// The geometric genus, with proof that the curve is irreducible over the complex numbers.
    ///
    /// The adjoints of degree n - 3 are the regular differentials on the components, so their dimension is the sum
    /// of the genera. Each component beyond the first makes it exceed (n - 1)(n - 2)/2 - delta by one.
    pub(super) fn genus(&self, form: &Polynomial, ctx: &Context) -> Result<u64> {
        let n = degree(form) as i64;
        let genus = (n - 1) * (n - 2) / 2 - self.classes.iter().map(|class| class.tree.delta() as i64).sum::<i64>();
        if self.classes.iter().all(|class| class.tree.branches == class.field().degree()) {
            return Ok(genus as u64);
        }
        let support = if n < 3 { Vec::new() } else { support(form, n as usize - 3, ctx)? };
        let components = |prime: PrimeField, ctx: &Context| {
            let Some(vectors) = self.conditions(&support, prime, ctx)? else { return Ok(None) };
            let mut span = Echelon::new(prime, ctx)?;
            vectors.iter().try_for_each(|vector| span.insert(vector, ctx).map(drop))?;
            Ok(Some((support.len() - span.rank()) as i64 - genus + 1))
        };
        // A prime can only overstate the dimension: one component is a proof, and more are confirmed twice.
        let mut count = at_good_prime(form, ctx, |draw| components(draw.prime(), ctx))?;
        if count > 1 {
            let solve = |point: Point, ctx: &Context| components(point.field, ctx);
            count = Invariant::find((form, count), &|draw| draw.point(0), false, ctx, solve)?.into_hint();
        }
        if count == 1 {
            return Ok(genus as u64);
        }
        Err(Error::new(ErrorKind::Reducible, format!("the curve has {count} components over the complex numbers")))
    }
}
