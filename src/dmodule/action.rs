//! Differential operators acting on polynomials.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::number::Domain;
use crate::{Context, Error, Polynomial, Result};

impl Polynomial {
    /// The result of applying this differential operator to `f`, in the ring of `f`. That is the operator's own ring,
    /// or any other in which the variables are matched by name. No derivation occurs in `f`.
    pub fn apply(&self, f: &Polynomial, ctx: &Context) -> Result<Polynomial> {
        let ring = self.ring();
        if ring.field() != f.ring().field() {
            return Err(Error::invalid("the operator and the polynomial have different characteristics"));
        }
        let room = 3 * f.copy_bytes() + f.term_count() * (200 + 16 * ring.variable_count()) + self.copy_bytes();
        ctx.afford(room)?;
        let function = f.to_ring(ring)?;
        if let Some(relation) = ring.relations().iter().find(|relation| function.degree_in(relation.right) > 0) {
            let name = &ring.names()[relation.right];
            return Err(Error::invalid(format!("an operator acts on polynomials, and {name} is a derivation")));
        }
        let image = ctx.call((self, f), |ctx| {
            let coefficients = self.grouped(ring, |old, new| {
                let (shift, orders) = ring.split_multiplier(old);
                new.copy_from_slice(&shift);
                orders
            });
            let parts = coefficients.iter().map(|(orders, coefficient)| {
                ctx.afford(room)?;
                coefficient.mul(&differentiate(&function, orders, ctx)?, ctx)
            });
            Ok(Self::sum(ring, parts.collect::<Result<_>>()?))
        });
        image?.value.to_ring(f.ring())
    }
}

/// `f` differentiated by the variable of each relation as often as `orders` says.
fn differentiate(f: &Polynomial, orders: &[u32], ctx: &Context) -> Result<Polynomial> {
    let (ring, mut terms) = (f.ring(), Vec::new());
    let steps = || ring.relations().iter().map(|relation| relation.left).zip(orders.iter().copied());
    for (exponents, value) in f.terms().filter(|(exponents, _)| steps().all(|(v, order)| exponents[v] >= order)) {
        let (mut exponents, mut factor) = (exponents.to_vec(), BigInt::one());
        for variable in steps().flat_map(|(variable, order)| std::iter::repeat_n(variable, order as usize)) {
            factor *= exponents[variable];
            exponents[variable] -= 1;
            match ring.domain() {
                Domain::Prime(field) => factor %= field.modulus(),
                Domain::Rationals => {}
            }
            if factor.is_zero() {
                break;
            }
            ctx.spend(20 + factor.bits() as usize / 64)?;
        }
        terms.push((exponents, value * factor));
    }
    Polynomial::from_terms(ring, terms)
}
