//! Minimal polynomials, by exact linear algebra that runs alike modulo a prime and, for proofs, over Q.

use num_traits::{One, Zero};

use crate::basis::f4::{Options, Reducer};
use crate::context::Lease;
use crate::number::Domain;
use crate::poly::{Fractions, MonomialTable, with_scalars};
use crate::{Context, Field, Order, Polynomial, Result, Ring};

/// The ring of polynomials in s.
pub(in crate::dmodule) fn line(field: Field) -> Ring {
    Ring::assemble(field, vec!["s".to_owned()], Order::degrevlex(1))
}

/// The polynomial in s with these coefficients, from the constant one up.
pub(super) fn in_s<S: Fractions>(scalars: S, field: Field, coefficients: &[S::Value]) -> Result<Polynomial> {
    let values = coefficients.iter().map(|value| scalars.rational(value)).collect();
    Polynomial::from_rationals(&line(field), (0..coefficients.len() as u32).collect(), values)
}

/// Independent vectors in echelon form. Missing entries at the end of a vector are 0.
#[derive(Clone)]
pub(super) struct Rows<S: Fractions> {
    scalars: S,
    /// The place of each row's first entry, which is 1, and the row.
    pub rows: Vec<(usize, Vec<S::Value>)>,
}

impl<S: Fractions> Rows<S> {
    pub(super) fn new(scalars: S) -> Self {
        Self { scalars, rows: Vec::new() }
    }

    /// Clears `vector` at the pivots, with the rows moved `offset` places on. It returns the multiples added.
    pub(super) fn reduce(&self, vector: &mut [S::Value], offset: usize, ctx: &Context) -> Result<Vec<S::Value>> {
        let steps = self.rows.iter().map(|(pivot, row)| {
            let factor = self.scalars.neg(&vector[offset + pivot]);
            if !factor.is_zero() {
                ctx.spend(row.len() * S::WORK)?;
                self.scalars.add_multiple(&mut vector[offset + pivot..], &row[*pivot..], &factor);
            }
            Ok(factor)
        });
        steps.collect()
    }

    /// Takes in a reduced vector if it has an entry before `end`, and returns the factor that made it a row.
    pub(super) fn push(&mut self, vector: &[S::Value], end: usize) -> Option<S::Value> {
        let pivot = vector[..end].iter().position(|entry| !entry.is_zero())?;
        let (factor, mut row) = (self.scalars.inverse(&vector[pivot]), self.scalars.zeros(vector.len()));
        self.scalars.add_multiple(&mut row, vector, &factor);
        self.rows.push((pivot, row));
        Some(factor)
    }
}

/// A search for the first linear relation in a sequence of vectors, which do not get shorter.
pub(super) struct Dependence<S: Fractions> {
    rows: Rows<S>,
    /// Each row as a combination of the vectors.
    origins: Vec<Vec<S::Value>>,
    lease: Lease,
}

impl<S: Fractions> Dependence<S> {
    pub(super) fn new(scalars: S, ctx: &Context) -> Result<Self> {
        Ok(Self { rows: Rows::new(scalars), origins: Vec::new(), lease: ctx.reserve(0)? })
    }

    /// The coefficients of the relation that ends with 1 times `vector`, if there is one.
    pub(super) fn offer(&mut self, mut vector: Vec<S::Value>, ctx: &Context) -> Result<Option<Vec<S::Value>>> {
        let (scalars, count) = (self.rows.scalars, self.origins.len());
        self.lease.grow((vector.len() + count) * S::BYTES)?;
        let mut origin = scalars.zeros(count);
        origin.push(S::Value::one());
        for (factor, known) in self.rows.reduce(&mut vector, 0, ctx)?.iter().zip(&self.origins) {
            ctx.spend(known.len() * S::WORK)?;
            scalars.add_multiple(&mut origin, known, factor);
        }
        let Some(factor) = self.rows.push(&vector, vector.len()) else { return Ok(Some(origin)) };
        self.origins.push(origin.iter().map(|entry| scalars.mul(entry, &factor)).collect());
        Ok(None)
    }
}

/// The monic polynomial in s whose coefficients give the first linear relation among `next(0)`, `next(1)`, ...,
/// or `None` if the sequence ends before one.
pub(super) fn first_relation(
    ring: &Ring,
    mut next: impl FnMut(u32) -> Result<Option<Polynomial>>,
    ctx: &Context,
) -> Result<Option<Polynomial>> {
    with_scalars!(ring, |_, scalars| {
        let (mut table, mut search) = (MonomialTable::new(ring.variable_count()), Dependence::new(scalars, ctx)?);
        let mut index = 0;
        while let Some(f) = next(index)? {
            let places = f.monomials().map(|exponents| table.insert(exponents)).collect::<Result<Vec<_>>>()?;
            let mut vector = scalars.zeros(table.len());
            for (term, &place) in places.iter().enumerate() {
                vector[place as usize] = scalars.coefficient(f.coefficients(), term);
            }
            if let Some(relation) = search.offer(vector, ctx)? {
                return in_s(scalars, ring.field(), &relation).map(Some);
            }
            index += 1;
        }
        Ok(None)
    })
}

/// The monic b of least degree with b(`element`) in the left ideal that has this Gröbner basis. There must be one.
/// It is the first relation among the normal forms of the powers (Noro, "An efficient modular algorithm for
/// computing the global b-function").
pub(super) fn minimal_polynomial(element: &Polynomial, basis: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
    let (ring, mut power) = (element.ring(), Polynomial::one(element.ring()));
    let mut reducer = match ring.domain() {
        Domain::Prime(_) => Some(Reducer::new(ring, basis, Options::default(), ctx)?),
        Domain::Rationals => None,
    };
    let next = |degree: u32| {
        ctx.report("powers", degree as usize, 0);
        let product = if degree == 0 { power.clone() } else { element.mul(&power, ctx)? };
        power = match &mut reducer {
            Some(reducer) => reducer.normal_forms(&[product], ctx)?.remove(0),
            None => product.remainder(basis, ctx)?,
        };
        Ok(Some(power.clone()))
    };
    Ok(first_relation(element.ring(), next, ctx)?.expect("the powers do not end"))
}
