//! Choosing among the elements whose leading monomials divide a given one.
//!
//! The first choice leaves as much as possible of the last variables to the multiplier, as an involutive division
//! would. The rows then keep meeting the same monomials, and matrices are often half as large as with the oldest or
//! the shortest element. Only an element that is two to eight times shorter is preferred; the longer it is, the
//! more it must save.

use crate::basis::divisors::Divisors;
use crate::basis::pairs::Pairs;

/// An element with so few terms is taken without a second search, which would cost more than any choice could save.
const FEW_TERMS: u64 = 12;

pub(super) struct Reducers<'a> {
    involutive: Divisors<'a>,
    shortest: Divisors<'a>,
    /// The number of terms of each member.
    lengths: Vec<u32>,
}

impl<'a> Reducers<'a> {
    /// An index of the active members of `pairs`, whose tails have the given lengths.
    pub(super) fn new(pairs: &'a Pairs, length: impl Fn(u32) -> u32) -> Self {
        let mut members = pairs.active().to_vec();
        let lengths: Vec<u32> =
            (0..members.last().map_or(0, |last| last + 1)).map(|member| 1 + length(member)).collect();
        members.sort_by_key(|&member| lengths[member as usize]);
        let shortest = pairs.divisors(members.clone());
        members.sort_by(|&a, &b| pairs.lead(a).iter().rev().cmp(pairs.lead(b).iter().rev()));
        Self { involutive: pairs.divisors(members), shortest, lengths }
    }

    /// The member that reduces a monomial, if any does.
    pub(super) fn find(&mut self, exponents: &[u32]) -> Option<u32> {
        let short = self.shortest.find(exponents)?;
        let least = u64::from(self.lengths[short as usize]);
        if least <= FEW_TERMS {
            return Some(short);
        }
        let is_near = |&member: &u32| u64::from(self.lengths[member as usize]) < least * (2 + least / 64).min(8);
        self.involutive.find(exponents).filter(is_near).or(Some(short))
    }
}
