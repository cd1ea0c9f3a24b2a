//! A set of monomials that numbers its members from 0 in the order of their arrival.

use super::monomial;
use crate::context::Tally;
use crate::{Error, Result};

const EMPTY: u32 = u32::MAX;

/// What an exponent counts against the memory limit. It is twice the size, since nearly every step on monomials
/// copies them before it next asks for memory.
pub(super) const EXPONENT_BYTES: usize = 2 * size_of::<u32>();

/// Up to this many bytes a table doubles. A larger one grows by a quarter, so that it passes a limit by no more.
const DOUBLING_BYTES: usize = 256 << 10;

/// An open-addressed table. The hash is a linear form in the exponents, so the hash of a product is a sum.
#[derive(Clone)]
pub(crate) struct MonomialTable {
    /// The coefficients of the linear form, one a variable.
    form: Vec<u32>,
    exponents: Vec<u32>,
    hashes: Vec<u32>,
    /// A hash and an id. The length is a power of two, and at least twice the number of members.
    slots: Vec<(u32, u32)>,
    shift: u32,
    tally: Tally,
}

impl std::fmt::Debug for MonomialTable {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_list().entries((0..self.len() as u32).map(|id| self.get(id))).finish()
    }
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        let scrambled = |variable: u64| {
            let x = (variable + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let x = (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            ((x ^ x >> 32).wrapping_mul(0x94d0_49bb_1331_11eb) >> 32) as u32 | 1
        };
        let form = (0..variables as u64).map(scrambled).collect();
        Self {
            form,
            exponents: Vec::new(),
            hashes: Vec::new(),
            slots: vec![(0, EMPTY); 64],
            shift: 26,
            tally: Tally::new(0),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    /// The memory held.
    pub(crate) fn bytes(&self) -> usize {
        self.tally.bytes()
    }

    /// The exponents of a member.
    #[inline]
    pub(crate) fn get(&self, id: u32) -> &[u32] {
        &self.exponents[id as usize * self.form.len()..][..self.form.len()]
    }

    /// The exponents of all members, one after another.
    pub(crate) fn into_exponents(self) -> Vec<u32> {
        self.exponents
    }

    #[inline]
    pub(crate) fn hash(&self, exponents: &[u32]) -> u32 {
        exponents.iter().zip(&self.form).fold(0, |sum, (e, f)| sum.wrapping_add(e.wrapping_mul(*f)))
    }

    /// The hash of a member.
    #[inline]
    pub(crate) fn hash_of(&self, id: u32) -> u32 {
        self.hashes[id as usize]
    }

    /// The id of the member for which `matches` holds, or else the free slot for this hash.
    #[inline]
    fn probe(&self, hash: u32, matches: impl Fn(&[u32]) -> bool) -> std::result::Result<u32, usize> {
        let mut slot = (hash.wrapping_mul(0x9e37_79b1) >> self.shift) as usize;
        loop {
            match self.slots[slot] {
                (_, EMPTY) => return Err(slot),
                (stored, id) if stored == hash && matches(self.get(id)) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// The id of a monomial, if it is a member.
    pub(crate) fn find(&self, exponents: &[u32]) -> Option<u32> {
        self.probe(self.hash(exponents), |member| member == exponents).ok()
    }

    /// The id of a monomial, which is added if it is new.
    pub(crate) fn insert(&mut self, exponents: &[u32]) -> Result<u32> {
        let hash = self.hash(exponents);
        self.probe(hash, |member| member == exponents).or_else(|slot| self.add(slot, hash, exponents.iter().copied()))
    }

    /// The id of the product of `a` and `b`, whose hashes add up to `hash`.
    #[inline]
    pub(crate) fn insert_product(&mut self, a: &[u32], b: &[u32], hash: u32) -> Result<u32> {
        let product = || a.iter().zip(b).map(|(a, b)| a.wrapping_add(*b));
        let matches = |member: &[u32]| member.iter().zip(product()).fold(0, |differ, (m, p)| differ | (m ^ p)) == 0;
        self.probe(hash, matches).or_else(|slot| self.add(slot, hash, product()))
    }

    fn add(&mut self, slot: usize, hash: u32, exponents: impl Iterator<Item = u32>) -> Result<u32> {
        let (id, start) = (self.len() as u32, self.exponents.len());
        if self.len() == self.hashes.capacity() {
            self.make_room();
        }
        self.exponents.extend(exponents);
        monomial::check(&self.exponents[start..]).inspect_err(|_| self.exponents.truncate(start))?;
        self.hashes.push(hash);
        self.slots[slot] = (hash, id);
        if 2 * self.len() > self.slots.len() {
            self.double()?;
        }
        Ok(id)
    }

    #[cold]
    fn make_room(&mut self) {
        // A member has a hash, and up to four slots.
        let member = EXPONENT_BYTES * self.form.len() + 4 + 32;
        let more = (self.len() / 4).max(self.len().max(16).min(DOUBLING_BYTES / member)).max(1);
        self.hashes.reserve_exact(more);
        self.exponents.reserve_exact(more * self.form.len());
        self.tally = Tally::new(member * (self.len() + more));
    }

    #[cold]
    fn double(&mut self) -> Result<()> {
        let size = 2 * self.slots.len();
        self.shift = self.shift.checked_sub(1).ok_or_else(|| Error::limit("there are more than 2^31 monomials"))?;
        for (hash, id) in std::mem::replace(&mut self.slots, vec![(0, EMPTY); size]) {
            if id != EMPTY
                && let Err(slot) = self.probe(hash, |_| false)
            {
                self.slots[slot] = (hash, id);
            }
        }
        Ok(())
    }
}
