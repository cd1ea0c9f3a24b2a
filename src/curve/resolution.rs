//! Resolving one singular point into its infinitely near points, by blowing up over number fields
//! (Walker, "Algebraic Curves", chapter 3).

use super::form::terms;
use super::germ::{Germ, Shift, Taylor, blow_up, extend};
use crate::poly::algebraic::{Algebraic, NumberField, Root, derivative};
use crate::{Context, Polynomial, Result};

/// A class of conjugate multiple points, in the plane or infinitely near.
#[derive(Clone)]
pub(super) struct Node {
    /// The place in the tree of the point that was blown up; `None` for the point in the plane.
    pub parent: Option<usize>,
    pub multiplicity: u32,
    /// The field of definition, whose degree is the number of conjugates.
    pub field: NumberField,
    /// The generator of the parent's field, if the field has changed.
    pub embedding: Option<Algebraic>,
    /// The slope of the parent's tangent on which the point lies; `None` if that is vertical.
    pub slope: Option<Algebraic>,
}

/// The multiple points over one class of singular points.
#[derive(Clone)]
pub(super) struct Tree {
    /// Parents come before their children.
    pub nodes: Vec<Node>,
    /// The number of branches through all the conjugates together.
    pub branches: usize,
}

impl Tree {
    /// A node, with two branches, or an ordinary cusp, with one.
    pub(super) fn double_point(field: NumberField, branches: usize) -> Self {
        let branches = branches * field.degree();
        Self { nodes: vec![Node { parent: None, multiplicity: 2, field, embedding: None, slope: None }], branches }
    }

    /// The resolution of a point of a curve without repeated factors. It has no node if the point is smooth.
    pub(super) fn new(
        form: &Polynomial,
        field: &NumberField,
        chart: usize,
        centre: &[Algebraic; 2],
        ctx: &Context,
    ) -> Result<Self> {
        let (mut taylor, mut precision) = (Taylor::new(field, chart, centre.clone()), 4);
        loop {
            let germ = taylor.expand(terms(form), precision, ctx)?;
            if let Some(tree) = Self::within(germ, precision, field, ctx)? {
                return Ok(tree);
            }
            precision *= 2;
        }
    }

    /// `None` if the terms of degree below `precision` do not decide the resolution.
    fn within(germ: Germ<Algebraic>, precision: u32, field: &NumberField, ctx: &Context) -> Result<Option<Self>> {
        let mut tree = Self { nodes: Vec::new(), branches: 0 };
        let root = Node { parent: None, multiplicity: 0, field: field.clone(), embedding: None, slope: None };
        let mut pending = vec![(root, germ, precision)];
        while let Some((node, germ, precision)) = pending.pop() {
            ctx.check()?;
            let Some((&(multiplicity, _), _)) = germ.first_key_value() else { return Ok(None) };
            if multiplicity == 1 {
                tree.branches += node.field.degree();
                continue;
            }
            let (simple, tangents) = tangents(&germ, multiplicity, &node.field, ctx)?;
            tree.branches += simple * node.field.degree();
            let (parent, precision) = (Some(tree.nodes.len()), precision - multiplicity);
            for tangent in tangents {
                let (field, embedding, slope) = match tangent {
                    Some(Root { field, embedding, value }) => (field, embedding, Some(value)),
                    None => (node.field.clone(), None, None),
                };
                let extended = extend(&field, &germ, embedding.as_ref(), ctx)?;
                let mut shift = slope.clone().map(|slope| Shift::new(&field, slope));
                let transform = blow_up(&extended, multiplicity, shift.as_mut(), precision, ctx)?;
                pending.push((Node { parent, multiplicity: 0, field, embedding, slope }, transform, precision));
            }
            tree.nodes.push(Node { multiplicity, ..node });
        }
        Ok(Some(tree))
    }

    /// The sum of the delta invariants of all the conjugates.
    pub(super) fn delta(&self) -> usize {
        let share = |node: &Node| node.field.degree() * (node.multiplicity * (node.multiplicity - 1) / 2) as usize;
        self.nodes.iter().map(share).sum()
    }
}

/// The number of simple tangents, and the slopes of the others, with `None` for a vertical one.
fn tangents(
    germ: &Germ<Algebraic>,
    multiplicity: u32,
    field: &NumberField,
    ctx: &Context,
) -> Result<(usize, Vec<Option<Root>>)> {
    let (mut cone, mut horizontal) = (Vec::new(), None);
    for (&(_, power), value) in germ.range(..(multiplicity + 1, 0)) {
        cone.resize((power - *horizontal.get_or_insert(power)) as usize, Algebraic::integer(0));
        cone.push(value.clone());
    }
    let horizontal = horizontal.unwrap_or(0) as usize;
    let vertical = multiplicity as usize + 1 - horizontal - cone.len();
    let (mut simple, mut multiple) = (usize::from(horizontal == 1) + usize::from(vertical == 1), Vec::new());
    if cone.len() > 1 {
        let repeated = field.gcd(&[&cone, &derivative(field, &cone)], ctx)?;
        let distinct = field.squarefree_part(&repeated, ctx)?;
        simple += cone.len() + 1 - repeated.len() - distinct.len();
        multiple.extend(field.roots(&distinct, ctx)?.into_iter().map(Some));
    }
    if horizontal > 1 {
        multiple.push(Some(Root { field: field.clone(), embedding: None, value: Algebraic::integer(0) }));
    }
    multiple.extend((vertical > 1).then_some(None));
    Ok((simple, multiple))
}
