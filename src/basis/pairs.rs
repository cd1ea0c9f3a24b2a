//! The leading monomials of a growing basis, and the critical pairs that remain to be reduced.
//!
//! Useless pairs are dropped as in Gebauer and Möller, "On an installation of Buchberger's algorithm". The rest are
//! taken by sugar (Giovini, Mora, Niesi, Robbiano and Traverso, "One sugar cube, please").

use super::divisors::Divisors;
use crate::poly::monomial;
use crate::{Context, Result, Ring};

/// Two elements of the basis, by index.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub first: u32,
    pub second: u32,
    pub sugar: u64,
    /// The mask of the least common multiple of the leading monomials.
    mask: u64,
}

/// A 64-bit summary of a monomial: each bit says whether one exponent reaches one threshold. A divisor's mask is a
/// subset of its multiple's, and the mask of a least common multiple is the union.
struct Masks {
    /// The bits that each variable has.
    width: u32,
    /// A variable's thresholds are 1, 2, 3 and so on, times 2 to this power.
    shifts: Vec<u32>,
}

impl Masks {
    fn new(variables: usize) -> Self {
        Self { width: (64 / variables.max(1) as u32).clamp(1, 32), shifts: vec![0; variables] }
    }

    #[inline]
    fn of(&self, exponents: &[u32]) -> u64 {
        exponents.iter().zip(&self.shifts).fold(0u64, |mask, (&e, &shift)| {
            let level = ((e + (1 << shift) - 1) >> shift).min(self.width);
            mask.rotate_left(self.width) | ((1 << level) - 1)
        })
    }

    /// Spreads the thresholds if `exponents` lie far past them, and says whether it did.
    fn adapt(&mut self, exponents: &[u32]) -> bool {
        let mut changed = false;
        for (&e, shift) in exponents.iter().zip(&mut self.shifts) {
            while self.width > 3 && e >> *shift > 3 * self.width {
                (*shift, changed) = (*shift + 1, true);
            }
        }
        changed
    }
}

pub(super) struct Pairs {
    ring: Ring,
    masks: Masks,
    /// The leading monomials, one after another.
    leads: Vec<u32>,
    lead_masks: Vec<u64>,
    /// For each element, its sugar less the degree of its leading monomial.
    excess: Vec<u64>,
    /// The elements whose leading monomial no later one divides.
    minimal: Vec<u32>,
    pending: Vec<Pair>,
}

impl Pairs {
    pub(super) fn new(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            masks: Masks::new(ring.variable_count()),
            leads: Vec::new(),
            lead_masks: Vec::new(),
            excess: Vec::new(),
            minimal: Vec::new(),
            pending: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn lead(&self, element: u32) -> &[u32] {
        let width = self.ring.variable_count();
        &self.leads[element as usize * width..][..width]
    }

    #[inline]
    pub(super) fn lead_mask(&self, element: u32) -> u64 {
        self.lead_masks[element as usize]
    }

    #[inline]
    pub(super) fn mask(&self, exponents: &[u32]) -> u64 {
        self.masks.of(exponents)
    }

    pub(super) fn lcm(&self, pair: &Pair) -> Vec<u32> {
        monomial::lcm(self.lead(pair.first), self.lead(pair.second))
    }

    /// The number of pairs that remain.
    pub(super) fn len(&self) -> usize {
        self.pending.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Pair>() * self.pending.len() + 4 * self.leads.len()
    }

    /// The elements that are not superseded by a later one. An earlier one may still divide them.
    pub(super) fn active(&self) -> &[u32] {
        &self.minimal
    }

    /// An index of the leading monomials of some elements, of which the preferred ones come first.
    pub(super) fn divisors(&self, members: Vec<u32>) -> Divisors<'_> {
        Divisors::new(&self.ring, &self.leads, members)
    }

    /// The elements whose leading monomials generate the leading ideal minimally, in ascending order.
    pub(super) fn minimal(&self) -> Vec<u32> {
        let mut minimal = self.minimal.clone();
        let mut divisors = self.divisors(minimal.clone());
        minimal.retain(|&element| divisors.find(self.lead(element)) == Some(element));
        self.ring.order().sort_descending(&mut minimal, |element| self.lead(element));
        minimal.reverse();
        minimal
    }

    /// Enters the next element, and updates the pairs.
    pub(super) fn insert(&mut self, lead: &[u32], sugar: u64, ctx: &Context) -> Result<()> {
        ctx.spend(100 + self.pending.len() + 30 * self.minimal.len())?;
        let new = self.enter(lead, sugar);
        let mask = self.lead_mask(new);
        let mut pending = std::mem::take(&mut self.pending);
        pending.retain(|pair| mask & !pair.mask != 0 || !self.is_chain(pair, lead));
        self.form_pairs(new, &mut pending);
        self.pending = pending;

        let mut minimal = std::mem::take(&mut self.minimal);
        minimal.retain(|&old| mask & !self.lead_mask(old) != 0 || !self.ring.divides(lead, self.lead(old)));
        minimal.push(new);
        self.minimal = minimal;
        Ok(())
    }

    /// Enters an element of a basis that is known to be complete, so that it forms no pairs. Its leading monomial
    /// divides no earlier one.
    pub(super) fn insert_complete(&mut self, lead: &[u32]) {
        let new = self.enter(lead, 0);
        self.minimal.push(new);
    }

    fn enter(&mut self, lead: &[u32], sugar: u64) -> u32 {
        let new = self.excess.len() as u32;
        if self.masks.adapt(lead) {
            self.lead_masks = (0..new).map(|element| self.mask(self.lead(element))).collect();
            for pair in &mut self.pending {
                pair.mask = self.lead_masks[pair.first as usize] | self.lead_masks[pair.second as usize];
            }
        }
        self.leads.extend_from_slice(lead);
        self.lead_masks.push(self.mask(lead));
        self.excess.push(sugar.saturating_sub(self.ring.degree_of(lead)));
        new
    }

    /// Whether `pair` follows from the pairs of its two elements with one that leads with `lead` (criterion B).
    fn is_chain(&self, pair: &Pair, lead: &[u32]) -> bool {
        let (a, b) = (self.lead(pair.first), self.lead(pair.second));
        if !self.ring.same_component(a, lead) {
            return false;
        }
        let (mut divides, mut below_a, mut below_b) = (true, false, false);
        for ((&a, &b), &c) in a.iter().zip(b).zip(lead) {
            divides &= c <= a.max(b);
            below_a |= a.max(c) < b;
            below_b |= b.max(c) < a;
        }
        divides && below_a && below_b
    }

    /// Adds the pairs with `new` whose least common multiples are minimal (criteria M and F), but not those with
    /// coprime leading monomials, where that is allowed.
    fn form_pairs(&self, new: u32, pending: &mut Vec<Pair>) {
        let lead = self.lead(new);
        let product_criterion = self.ring.is_commutative() && self.ring.component().is_none();
        // The quotients of the least common multiples by `lead` decide. One that is a single variable settles all
        // that contain it, which leaves few to compare.
        let mut candidates: Vec<ProposedPair> = Vec::with_capacity(self.minimal.len());
        let mut singles = 0;
        for &old in self.minimal.iter().filter(|&&old| self.ring.same_component(self.lead(old), lead)) {
            let (mut degree, mut variables, mut shared) = (0, 0u64, false);
            for (&a, &b) in self.lead(old).iter().zip(lead) {
                degree += u64::from(a.saturating_sub(b));
                variables = variables.rotate_left(1) | u64::from(a > b);
                shared |= a.min(b) > 0;
            }
            if degree == 1 && lead.len() <= 64 {
                singles |= variables;
            } else if variables & singles != 0 {
                continue;
            }
            let excess = self.excess[old as usize].max(self.excess[new as usize]);
            candidates.push(ProposedPair { degree, needed: shared || !product_criterion, excess, old, variables });
        }
        candidates.retain(|candidate| candidate.degree <= 1 || candidate.variables & singles == 0);
        candidates.sort_unstable();

        let mut kept: Vec<&ProposedPair> = Vec::new();
        for candidate in &candidates {
            let own = self.lead(candidate.old);
            let divides = |other: &&ProposedPair| {
                other.variables & !candidate.variables == 0
                    && self.lead(other.old).iter().zip(own).zip(lead).all(|((&a, &b), &c)| a <= b.max(c))
            };
            if kept.iter().any(divides) {
                continue;
            }
            kept.push(candidate);
            if candidate.needed {
                let sugar = self.ring.degree_of(&monomial::lcm(own, lead)).saturating_add(candidate.excess);
                let mask = self.lead_mask(candidate.old) | self.lead_mask(new);
                pending.push(Pair { first: candidate.old, second: new, sugar, mask });
            }
        }
    }

    pub(super) fn least_sugar(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// Drops all pairs.
    pub(super) fn clear(&mut self) {
        self.pending.clear();
    }

    /// Removes and returns the pairs of the given sugar.
    pub(super) fn take(&mut self, sugar: u64) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.sugar == sugar).collect()
    }

    /// Removes and returns the pair of least sugar, and among those the one with the least common multiple.
    pub(super) fn take_next(&mut self) -> Option<Pair> {
        let sugar = self.least_sugar()?;
        let least = self.pending.iter().enumerate().filter(|(_, pair)| pair.sugar == sugar);
        let multiples = least.map(|(index, pair)| (index, self.lcm(pair)));
        let (index, _) = multiples.min_by(|a, b| self.ring.order().compare(&a.1, &b.1))?;
        Some(self.pending.swap_remove(index))
    }
}

/// A possible pair of an old element with the new one. The fields sort the preferred pairs first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ProposedPair {
    /// The degree of the least common multiple over the new leading monomial.
    degree: u64,
    /// False if the product criterion applies.
    needed: bool,
    excess: u64,
    old: u32,
    /// The variables of that quotient, folded into 64 bits.
    variables: u64,
}
