//! Dense vectors over GF(p) in the form that the vector kernel takes, and sums of their multiples.

use super::kernel::{Kernel, LANES, Lanes, PANEL, widest};
use crate::number::{HalfMultiplier, PrimeField};
use crate::{Context, Result};

/// A vector over GF(p), as a row of the kernel. It counts as continued by zeros.
#[derive(Clone, Default)]
pub(crate) struct Packed(pub(super) Vec<i32>);

impl Packed {
    pub(crate) fn new(kernel: &Kernel, entries: &[u64]) -> Self {
        let entries = &entries[..entries.iter().rposition(|&entry| entry != 0).map_or(0, |last| last + 1)];
        let field = kernel.field();
        Self(widest(|| kernel.row(entries.iter().map(|&entry| field.centered(entry)))))
    }

    #[inline]
    pub(crate) fn from_centered(kernel: &Kernel, entries: impl Iterator<Item = i64>) -> Self {
        Self(kernel.row(entries))
    }

    /// A position from which on all entries are zero.
    #[inline]
    pub(crate) fn len(&self, kernel: &Kernel) -> usize {
        self.0.len() >> (kernel.stride() - 1)
    }

    /// The memory held.
    pub(crate) fn bytes(&self) -> usize {
        48 + 4 * self.0.len()
    }

    /// An entry, as its representative of least absolute value.
    #[inline]
    pub(crate) fn centered(&self, kernel: &Kernel, position: usize) -> i64 {
        if position < self.len(kernel) { kernel.get(&self.0, position) } else { 0 }
    }

    #[inline]
    pub(crate) fn entry(&self, kernel: &Kernel, position: usize) -> u64 {
        kernel.residue(self.centered(kernel, position))
    }

    pub(crate) fn entries(&self, kernel: &Kernel) -> Vec<u64> {
        (0..self.len(kernel)).map(|position| self.entry(kernel, position)).collect()
    }

    /// Changes one entry.
    pub(crate) fn set(&mut self, kernel: &Kernel, position: usize, value: u64) {
        let (stride, value) = (kernel.stride(), kernel.field().centered(value));
        self.0.resize(self.0.len().max(stride * (position + 1)), 0);
        self.0[stride * position..][..stride].copy_from_slice(&[value as i32, (value >> 32) as i32][..stride]);
    }

    /// The scalar product of this vector and the entries of `other` from `start` on.
    #[inline]
    pub(crate) fn dot_from(&self, kernel: &Kernel, other: &Self, start: usize) -> u64 {
        let other = other.0.get(start * kernel.stride()..).unwrap_or_default();
        let length = self.0.len().min(other.len());
        kernel.dot(&self.0[..length], &other[..length])
    }

    /// The words with at least `zeros` more, and a multiple of [`PANEL`] in all.
    pub(super) fn padded(&self, zeros: usize) -> Vec<i32> {
        let mut words = vec![0; (self.0.len() + zeros).next_multiple_of(PANEL)];
        words[..self.0.len()].copy_from_slice(&self.0);
        words
    }

    /// [`Packed::dot_from`] for each start below `count`.
    pub(crate) fn correlate(&self, kernel: &Kernel, other: &Self, count: usize, ctx: &Context) -> Result<Vec<u64>> {
        if kernel.stride() > 1 {
            let product = |start| ctx.spend(2 * self.0.len()).map(|()| self.dot_from(kernel, other, start));
            return (0..count).map(product).collect();
        }
        let (weights, entries, mut products) = (self.padded(0), other.padded(LANES + PANEL), Vec::new());
        for start in (0..count.min(other.0.len())).step_by(LANES) {
            let length = weights.len().min((other.0.len() - start).next_multiple_of(PANEL));
            if start % 256 == 0 {
                ctx.spend(length * count.min(256) / 8)?;
            }
            let sums = kernel.sum_windows(&weights[..length], &entries[start..], 1);
            products.extend(sums.0.iter().map(|&sum| kernel.residue(sum)));
        }
        products.resize(count, 0);
        Ok(products)
    }

    /// Adds `factor` times `other`, whose first entry goes to position `start`.
    pub(crate) fn add(&mut self, kernel: &Kernel, factor: u64, other: &Self, start: usize) {
        let field = kernel.field();
        self.0.resize(self.0.len().max(start * kernel.stride() + other.0.len()), 0);
        if kernel.stride() > 1 {
            for position in 0..other.len(kernel) {
                let product = field.mul(factor, other.entry(kernel, position));
                self.set(kernel, start + position, field.add(self.entry(kernel, start + position), product));
            }
            return;
        }
        let p = field.modulus() as u32;
        let factor = HalfMultiplier::new(factor as u32, p);
        // Adding this takes the centred residues to the numbers from 0 to p - 1.
        let offset = (p - 1) / 2;
        let (sums, entries) = (&mut self.0[start..], &other.0[..]);
        widest(
            #[inline(always)]
            move || {
                for (sum, &entry) in sums.iter_mut().zip(entries) {
                    let shifted = factor.add_to(offset.wrapping_add_signed(*sum), p.wrapping_add_signed(entry), p);
                    *sum = shifted.wrapping_sub(offset) as i32;
                }
            },
        );
    }
}

/// A linear combination under construction. Remainders are delayed until an entry is read.
pub(crate) struct Combination {
    kernel: Kernel,
    lanes: Vec<i64>,
    /// How many multiples the lanes can take after they have been folded.
    capacity: u64,
    pending: u64,
}

impl Combination {
    /// A combination that starts as `entries`, followed by zeros up to `length`.
    pub(crate) fn new(kernel: &Kernel, entries: &[u64], length: usize) -> Self {
        let mut lanes: Vec<i64> = entries.iter().map(|&entry| entry as i64).collect();
        lanes.resize(length.max(entries.len()), 0);
        let capacity = (1 << 62) / (kernel.field().modulus() / 2).saturating_pow(2);
        Self { kernel: *kernel, lanes, capacity, pending: 0 }
    }

    /// Adds `factor` times `vector`, whose first entry goes to position `start`.
    pub(crate) fn add(&mut self, factor: u64, vector: &Packed, start: usize) {
        let (kernel, field) = (&self.kernel, self.kernel.field());
        if factor == 0 {
            return;
        }
        if kernel.stride() > 1 {
            for (position, lane) in self.lanes[start..][..vector.len(kernel)].iter_mut().enumerate() {
                *lane = field.add(*lane as u64, field.mul(factor, vector.entry(kernel, position))) as i64;
            }
            return;
        }
        if self.pending == self.capacity {
            fold(field, &mut self.lanes);
            self.pending = 0;
        }
        self.pending += 1;
        let (lanes, entries) = (&mut self.lanes[start..][..vector.0.len()], &vector.0[..]);
        let factor = field.centered(factor) as i32;
        widest(
            #[inline(always)]
            move || {
                for (lane, &entry) in lanes.iter_mut().zip(entries) {
                    *lane = lane.wrapping_add(i64::from(factor) * i64::from(entry));
                }
            },
        );
    }

    /// Adds `value` to one entry.
    pub(crate) fn add_entry(&mut self, position: usize, value: u64) {
        self.lanes[position] = self.kernel.field().add(self.entry(position), value) as i64;
    }

    pub(crate) fn entry(&self, position: usize) -> u64 {
        match self.lanes[position] {
            0 => 0,
            lane => self.kernel.field().reduce_signed(lane),
        }
    }

    pub(crate) fn entries(&self) -> Vec<u64> {
        let kernel = &self.kernel;
        if kernel.stride() > 1 || self.lanes.len() < LANES {
            return (0..self.lanes.len()).map(|position| self.entry(position)).collect();
        }
        let mut lanes = self.lanes.clone();
        lanes.resize(lanes.len().next_multiple_of(LANES), 0);
        fold(kernel.field(), &mut lanes);
        for chunk in lanes.as_chunks_mut().0 {
            let mut sums = Lanes(*chunk);
            kernel.reduce(&mut sums, false);
            *chunk = sums.0;
        }
        lanes[..self.lanes.len()].iter().map(|&entry| kernel.residue(entry)).collect()
    }
}

/// Brings each lane below 2^62 in absolute value, and keeps its residue.
fn fold(field: PrimeField, lanes: &mut [i64]) {
    let weight = field.centered(field.reduce_wide(1 << 32)) as i32;
    widest(
        #[inline(always)]
        move || {
            for lane in lanes {
                *lane = (*lane & 0xffff_ffff).wrapping_add(i64::from((*lane >> 32) as i32) * i64::from(weight));
            }
        },
    );
}
