//! Many divisions by one long list of vectors, which need not be a Gröbner basis.

use super::vector::leading_component;
use crate::number::Domain;
use crate::poly::Arrange;
use crate::{Context, Polynomial, Result, basis};

/// Non-zero vectors under a global order, by leading component, and in each the shortest first.
pub(super) struct Divider {
    divisors: Vec<Polynomial>,
    terms: u64,
}

impl Divider {
    pub(super) fn new(mut divisors: Vec<Polynomial>) -> Self {
        divisors.arrange_by_key(|g| (leading_component(g), g.term_count()));
        Self { terms: divisors.iter().map(|g| g.term_count() as u64).sum(), divisors }
    }

    /// The remainders. A sparse vector meets few of the divisors, and is divided by itself. Once that proves dearer
    /// than a row of a matrix, which pays for all divisors, the other vectors go into one.
    pub(super) fn remainders(&self, vectors: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let mut remainders = Vec::new();
        let start = ctx.spent();
        for (done, vector) in vectors.iter().enumerate() {
            let (left, each) = ((vectors.len() - done) as u64, (ctx.spent() - start) / done.max(1) as u64);
            let matrices = match vector.ring().domain() {
                Domain::Prime(_) => 1,
                Domain::Rationals if ctx.certify() => u64::MAX,
                Domain::Rationals => 30,
            };
            if left.saturating_mul(each) > (200_000 + self.terms * (40 + left / 16)).saturating_mul(matrices) {
                remainders.extend(basis::normal_forms_by_matrix(&vectors[done..], &self.divisors, ctx)?);
                break;
            }
            remainders.push(vector.remainder_by_component(&self.divisors, ctx)?);
        }
        Ok(remainders)
    }
}
