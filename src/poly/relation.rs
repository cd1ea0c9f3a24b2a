//! How two variables fail to commute. In a stored monomial the `left` variable of each relation stands before its
//! `right` one, so only a `right` variable that multiplies from the left makes new terms.

use num_bigint::BigInt;
use num_traits::One;

use super::monomial::{MAX_EXPONENT, exponent_overflow};
use crate::Result;

/// The kinds of commutation rule, with x the left variable, d the right one, and H the homogenizing monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rule {
    /// d x = x d + H.
    Weyl,
    /// d x = (x + step H) d, as for the pairs (s, dt) of Briançon and Maisonobe with step -1.
    Shift { step: i32 },
}

/// A pair of variables that do not commute. No variable is in two pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Relation {
    pub left: usize,
    pub right: usize,
    pub rule: Rule,
    /// H as a central variable and its power. Without it H is 1.
    pub homogenizer: Option<(usize, u32)>,
}

impl Relation {
    pub(crate) fn weyl(left: usize, right: usize) -> Self {
        Self { left, right, rule: Rule::Weyl, homogenizer: None }
    }

    /// The number of terms of d^b x^a.
    pub(crate) fn term_count(&self, b: u32, a: u32) -> usize {
        1 + match self.rule {
            Rule::Shift { .. } if b > 0 => a as usize,
            _ => a.min(b) as usize,
        }
    }

    /// The coefficients of d^b x^a. The k-th belongs to the monomial that k calls of [`Relation::contract`] make
    /// of x^a d^b. They are integers, so they are right in every characteristic.
    pub(crate) fn factors(&self, b: u32, a: u32) -> impl Iterator<Item = BigInt> + use<> {
        let (rule, mut factor) = (self.rule, BigInt::one());
        (0..self.term_count(b, a) as u32).map(move |k| {
            if k > 0 {
                factor *= match rule {
                    Rule::Weyl => i64::from(b - k + 1),
                    Rule::Shift { step } => i64::from(step) * i64::from(b),
                };
                factor *= a - k + 1;
                factor /= k;
            }
            factor.clone()
        })
    }

    /// Goes from one monomial of a commuted product to the next.
    pub(crate) fn contract(&self, exponents: &mut [u32]) -> Result<()> {
        exponents[self.left] -= 1;
        if self.rule == Rule::Weyl {
            exponents[self.right] -= 1;
        }
        if let Some((variable, power)) = self.homogenizer {
            let raised = exponents[variable].checked_add(power).filter(|&e| e <= MAX_EXPONENT);
            exponents[variable] = raised.ok_or_else(exponent_overflow)?;
        }
        Ok(())
    }

    /// Whether both sides of the rule have one degree under `weights`.
    pub(crate) fn is_homogeneous(&self, weights: &[u32]) -> bool {
        let lost = u64::from(weights[self.left]) + if self.rule == Rule::Weyl { weights[self.right].into() } else { 0 };
        lost == self.homogenizer.map_or(0, |(variable, power)| u64::from(weights[variable]) * u64::from(power))
    }

    /// Whether, under `order`, the leading monomial of a product is the product of the leading monomials.
    pub(crate) fn fits(&self, order: &super::Order) -> bool {
        let mut product = vec![0; order.variable_count()];
        (product[self.left], product[self.right]) = (1, 1);
        let mut lower = product.clone();
        self.contract(&mut lower).is_ok() && order.compare(&product, &lower).is_gt()
    }
}
