//! Monomials as single words. A word is a number in mixed radix whose digits are the exponents, so a product is a
//! sum, and is looked up without reading any exponent. Where the digits do not fit, the table itself is asked.

use crate::Result;
use crate::poly::MonomialTable;

/// The words of the members of a table.
pub(super) struct Packing {
    /// For each variable, the highest exponent so far.
    tops: Vec<u32>,
    /// For each variable, its radix and the value of its place. Empty if no word is long enough.
    digits: Vec<(u64, u64)>,
    /// Whether a top has risen since the radices were chosen.
    risen: bool,
    words: Vec<u64>,
}

impl Packing {
    pub(super) fn new(variables: usize) -> Self {
        Self { tops: vec![0; variables], digits: Vec::new(), risen: true, words: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        8 * self.words.len()
    }

    fn word(&self, exponents: &[u32]) -> u64 {
        let places = exponents.iter().zip(&self.digits).map(|(&e, (_, place))| place.wrapping_mul(e.into()));
        places.fold(0, u64::wrapping_add)
    }

    /// Takes note of the table's new members.
    #[inline]
    pub(super) fn follow(&mut self, table: &MonomialTable) {
        for exponents in (self.words.len()..table.len()).map(|id| table.get(id as u32)) {
            for (top, &e) in self.tops.iter_mut().zip(exponents) {
                self.risen |= e > *top;
                *top = e.max(*top);
            }
            self.words.push(self.word(exponents));
        }
    }

    /// Chooses new radices if the old ones have become tight. This voids all [`Shortcuts`].
    pub(super) fn refit(&mut self, table: &MonomialTable) {
        self.follow(table);
        let tight = self.digits.iter().zip(&self.tops).any(|(digit, &top)| digit.0 < 3 * u64::from(top) + 1);
        if !std::mem::take(&mut self.risen) || !tight && !self.digits.is_empty() {
            return;
        }
        let needed: f64 = self.tops.iter().map(|&top| (f64::from(top) + 1.0).log2()).sum();
        let room = ((63.0 - needed) / self.tops.len() as f64).min(16.0).exp2();
        let radices = self.tops.iter().filter(|_| room >= 1.3).map(|&top| ((f64::from(top) + 1.0) * room) as u64);
        self.digits = radices.scan(1, |place, radix| Some((radix, std::mem::replace(place, *place * radix)))).collect();
        if !self.digits.is_empty() {
            self.words.clear();
            self.follow(table);
        }
    }

    /// The word of a multiplier, if its product with any member has one.
    pub(super) fn multiplier(&self, exponents: &[u32]) -> Option<u64> {
        let highest = exponents.iter().zip(&self.tops).map(|(&e, &top)| u64::from(e) + u64::from(top));
        let fits = !self.digits.is_empty() && highest.zip(&self.digits).all(|(e, digit)| e < digit.0);
        fits.then(|| self.word(exponents))
    }
}

/// A word, in halves so that a slot has no padding, and a label.
type Slot = ([u32; 2], u32);

const EMPTY: Slot = ([u32::MAX; 2], u32::MAX);

/// The labels of the words that one matrix has met, in an open-addressed table.
#[derive(Default)]
pub(super) struct Shortcuts {
    slots: Vec<Slot>,
    count: usize,
}

impl Shortcuts {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Slot>() * self.slots.len()
    }

    /// The slot of a word, or else the free one for it.
    #[inline]
    fn probe(slots: &[Slot], word: [u32; 2]) -> usize {
        let mixed = (u64::from(word[1]) << 32 | u64::from(word[0])).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mut index = ((u128::from(mixed) * slots.len() as u128) >> 64) as usize;
        while slots[index].0 != word && slots[index].0 != EMPTY.0 {
            index = if index + 1 == slots.len() { 0 } else { index + 1 };
        }
        index
    }

    /// Appends the labels of the products of `multiplier` with the members `ids`. `label` finds those that are new.
    #[inline]
    pub(super) fn extend(
        &mut self,
        labels: &mut Vec<u32>,
        packing: &Packing,
        multiplier: u64,
        ids: &[u32],
        mut label: impl FnMut(u32) -> Result<u32>,
    ) -> Result<()> {
        if 2 * (self.count + ids.len()) > self.slots.len() {
            let mut slots = vec![EMPTY; 4 * (self.count + ids.len())];
            for &slot in self.slots.iter().filter(|slot| slot.0 != EMPTY.0) {
                let index = Self::probe(&slots, slot.0);
                slots[index] = slot;
            }
            self.slots = slots;
        }
        let (slots, start) = (&mut self.slots[..], labels.len());
        labels.extend_from_slice(ids);
        for entry in &mut labels[start..] {
            let word = multiplier + packing.words[*entry as usize];
            let word = [word as u32, (word >> 32) as u32];
            let slot = &mut slots[Self::probe(slots, word)];
            if slot.0 != word {
                *slot = (word, label(*entry)?);
                self.count += 1;
            }
            *entry = slot.1;
        }
        Ok(())
    }
}
