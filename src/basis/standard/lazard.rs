//! Standard bases by homogenization (Lazard, "Gröbner bases, Gaussian elimination and resolution of systems of
//! algebraic equations"). On homogeneous polynomials any order agrees with a global one, and a Gröbner basis of the
//! homogenized generators becomes a standard basis when the new variable is set to 1.

use super::ecart::{Grading, dominant_rows, local_variables};
use crate::basis::f4::{Options, Run};
use crate::basis::race::started;
use crate::basis::route::{homogenized, moved};
use crate::basis::{self, Images};
use crate::poly::monomial::{MAX_EXPONENT, exponent_overflow};
use crate::{Context, Order, Polynomial, Result, Ring};

/// Generators made homogeneous, in a ring with one more variable and a global order.
pub(super) struct Forms {
    ring: Ring,
    forms: Vec<Polynomial>,
    run: Option<Run>,
}

impl Forms {
    /// Through the total degree. Operators go to the homogenized Weyl algebra.
    pub(super) fn by_degree(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let weights = Grading::positive(ring).0.iter().map(|&weight| weight as u32).collect();
        homogenized(&ring.with_grading(weights), generators).map(|(ring, forms)| Self { ring, forms, run: None })
    }

    /// Through the (-1, 1)-homogenization of operators, which needs no change in the commutation rules (the second
    /// route of Nakayama's section 3.4). Under orders that it does not suit this is [`Forms::by_degree`].
    pub(super) fn by_balance(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let (Some(grading), Some(dominant)) = (Grading::balanced(ring), dominant_rows(ring)) else {
            return Self::by_degree(ring, generators);
        };
        // After the dominant rows, the terms of a form agree in their degree in the local variables and the new one.
        let mut rows = Order::block(&[ring.order().clone(), Order::lex(1)]).rows();
        let local = grading.0.iter().zip(local_variables(ring)).map(|(&weight, local)| if local { weight } else { 0 });
        rows.insert(dominant.len(), local.chain([1]).collect());
        let homogeneous = ring.extended(&["h"], Order::from_rows(ring.variable_count() + 1, &rows))?;
        let homogenize = |f: &Polynomial| {
            let degrees = f.monomials().map(|exponents| grading.degree(exponents));
            let top = degrees.clone().max().unwrap_or(0);
            if top - degrees.min().unwrap_or(0) > MAX_EXPONENT.into() {
                return Err(exponent_overflow());
            }
            Ok(f.map_monomials(&homogeneous, |old, new| {
                new[..old.len()].copy_from_slice(old);
                new[old.len()] = (top - grading.degree(old)) as u32;
                true
            }))
        };
        Ok(Self { forms: generators.iter().map(homogenize).collect::<Result<_>>()?, ring: homogeneous, run: None })
    }

    /// A standard basis in `ring`, where the generators came from, and for a graded order the degree of the forms up to
    /// which its minimal part is found. If the budget runs out, a plain run of F4 is taken up again by the next call.
    pub(super) fn basis(&mut self, ring: &Ring, ctx: &Context) -> Result<(Vec<Polynomial>, Option<u64>)> {
        let forms = if self.ring.field().prime().is_some() && self.ring.is_graded() {
            started(&mut self.run, || Run::new(&self.ring, &self.forms, Options::default(), ctx))?.finish(ctx)?
        } else {
            basis::groebner(&self.ring, &self.forms, ctx)?
        };
        let lead = |index: usize| &forms[index].exponents(0)[..ring.variable_count()];
        let is_minimal =
            |&index: &usize| (0..forms.len()).all(|other| other == index || !ring.divides(lead(other), lead(index)));
        let last = (0..forms.len()).rev().find(is_minimal).filter(|_| self.ring.is_graded());
        Ok((moved(&forms, ring), last.map(|index| self.ring.degree_of(forms[index].exponents(0)))))
    }

    /// The Gröbner bases of the forms modulo primes, as far as they lie within a degree.
    pub(super) fn images(&self, degree_limit: Option<u64>) -> Images {
        let images = Images::new(&self.ring, &self.forms);
        if self.ring.is_graded() { images.with_options(Options { degree_limit, ..Options::default() }) } else { images }
    }
}
