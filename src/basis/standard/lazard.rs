//! Standard bases by homogenization (Lazard, "Gröbner bases, Gaussian elimination and resolution of systems of
//! algebraic equations"). On homogeneous polynomials any order agrees with a global one, and a Gröbner basis of the
//! homogenized generators becomes a standard basis when the new variable is set to 1.

use std::sync::Arc;

use super::ecart::{Grading, dominant_rows, local_variables};
use crate::basis::f4::{Options, Tracer};
use crate::basis::global::automatic;
use crate::basis::route::{Images, homogenized};
use crate::modular::Learned;
use crate::number::PrimeField;
use crate::poly::monomial::{MAX_EXPONENT, exponent_overflow};
use crate::poly::{monic_images, moved};
use crate::{Context, Order, Polynomial, Result, Ring};

/// Generators made homogeneous, in a ring with one more variable and a global order.
pub(super) struct Forms {
    ring: Ring,
    forms: Vec<Polynomial>,
}

impl Forms {
    /// Through the total degree. Operators go to the homogenized Weyl algebra.
    pub(super) fn by_degree(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let weights = Grading::positive(ring).0.iter().map(|&weight| weight as u32).collect();
        homogenized(&ring.with_grading(weights), generators).map(|(ring, forms)| Self { ring, forms })
    }

    /// Through the (-1, 1)-homogenization of operators, which needs no change in the commutation rules (the second
    /// route of Nakayama's section 3.4). Under orders that it does not suit this is [`Forms::by_degree`].
    pub(super) fn by_balance(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let (Some(grading), Some(dominant)) = (Grading::balanced(ring), dominant_rows(ring)) else {
            return Self::by_degree(ring, generators);
        };
        // After the dominant rows, the terms of a form agree in their degree in the local variables and the new one.
        let local = grading.0.iter().zip(local_variables(ring)).map(|(&weight, local)| if local { weight } else { 0 });
        let row: Vec<i64> = local.chain([1]).collect();
        let order = Order::block(&[ring.order().clone(), Order::lex(1)]).with_row(dominant.len(), &row)?;
        let homogeneous = ring.extended(&["h"], order)?;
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
        Ok(Self { forms: generators.iter().map(homogenize).collect::<Result<_>>()?, ring: homogeneous })
    }

    /// A standard basis in `ring`, where the generators came from, and its [`reach`].
    pub(super) fn basis(&self, ring: &Ring, ctx: &Context) -> Result<(Vec<Polynomial>, Option<u64>)> {
        let forms: Vec<_> = self.forms.iter().map(Polynomial::normalized).collect();
        let forms = automatic(&self.ring, &forms, &[], ctx)?;
        Ok((moved(&forms, ring), reach(&forms, ring)))
    }

    /// A function that gives a standard basis modulo a prime, in `ring` over that field. It stops at the degree that
    /// another prime has shown to suffice, at first `known_reach`.
    pub(super) fn images(
        self,
        ring: &Ring,
        known_reach: Option<u64>,
    ) -> impl Fn(PrimeField, &Context) -> Result<Option<Vec<Polynomial>>> + Sync {
        let whole = Images::new(&self.ring, &self.forms, None);
        let limited = Learned::default();
        let learn = |limited: &Learned<_>, degree_limit: Option<u64>| {
            if degree_limit.is_some() {
                limited.set(Arc::new(Tracer::new(Options { degree_limit, ..Options::default() })));
            }
        };
        learn(&limited, known_reach);
        move |prime, ctx| {
            let forms = match limited.get(ctx) {
                Some(tracer) => {
                    let modular = self.ring.with_field(prime.into());
                    monic_images(&self.forms, &modular).map(|forms| tracer.basis(&modular, &forms, ctx)).transpose()?
                }
                None => whole.image(prime, ctx)?.inspect(|forms| learn(&limited, reach(forms, ring))),
            };
            Ok(forms.map(|forms| moved(&forms, &ring.with_field(prime.into()))))
        }
    }
}

/// For the basis of forms under a graded order, the degree up to which lies the part that is minimal in `ring`.
fn reach(forms: &[Polynomial], ring: &Ring) -> Option<u64> {
    let lead = |index: usize| &forms[index].exponents(0)[..ring.variable_count()];
    let is_minimal =
        |&index: &usize| (0..forms.len()).all(|other| other == index || !ring.divides(lead(other), lead(index)));
    let last = &forms[(0..forms.len()).rev().find(is_minimal)?];
    last.ring().is_graded().then(|| last.ring().degree_of(last.exponents(0)))
}
