//! The vector kernel of elimination modulo a prime, with its instruction set chosen at run time.
//!
//! Sixteen rows are reduced at once, interleaved by column, so each entry of a reducer updates contiguous lanes.
//! Entries are centred residues of 32 bits and sums have 64, with remainders put off until a column is reached.
//! Primes from 2^31 up take a plain path, on which an entry is two words.

mod loops;
mod vector;

use crate::number::PrimeField;
use vector::Vector;

/// The number of rows that are reduced together.
pub(crate) const LANES: usize = 16;
/// The most reducers that one pass over their common columns applies.
pub(crate) const PANEL: usize = 8;

/// One column of a block of rows. A lane is congruent to the entry, and need not be reduced.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [i64; LANES]);

impl Lanes {
    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |bits, value| bits | value) == 0
    }

    /// One bit for each lane that is not zero.
    #[inline]
    pub(crate) fn occupied(&self) -> u16 {
        self.0.iter().enumerate().fold(0, |bits, (lane, &value)| bits | u16::from(value != 0) << lane)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl InstructionSet {
    /// Those that this processor has, with their names, narrowest first.
    fn available() -> impl Iterator<Item = (Self, &'static str)> {
        let all = [
            (true, Self::Portable, "portable"),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx2"), Self::Avx2, "avx2"),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx512f"), Self::Avx512, "avx512"),
        ];
        all.into_iter().filter_map(|(present, set, name)| present.then_some((set, name)))
    }

    /// The widest one, unless the environment variable `ESCALIER_VECTORS` names another that is available.
    fn chosen() -> Self {
        static CHOSEN: std::sync::LazyLock<InstructionSet> = std::sync::LazyLock::new(|| {
            let wish = std::env::var("ESCALIER_VECTORS").unwrap_or_default();
            let named = InstructionSet::available().find(|(_, name)| *name == wish);
            named.or(InstructionSet::available().last()).map_or(InstructionSet::Portable, |(set, _)| set)
        });
        *CHOSEN
    }
}

/// Evaluates `$body` with `$v` bound to a vector of the given instruction set, compiled for that set.
macro_rules! vectorized {
    ($set:expr, |$v:ident| $body:expr) => {
        match $set {
            InstructionSet::Portable => {
                let $v = 0i64;
                $body
            }
            // SAFETY: only instruction sets that the processor reported are ever constructed.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe {
                with_avx2(
                    #[inline(always)]
                    |$v| $body,
                )
            },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe {
                with_avx512(
                    #[inline(always)]
                    |$v| $body,
                )
            },
        }
    };
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2<T>(body: impl FnOnce(vector::x86::Avx2) -> T) -> T {
    // SAFETY: this function runs only where its target feature is present.
    body(unsafe { Vector::witness() })
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn with_avx512<T>(body: impl FnOnce(vector::x86::Avx512) -> T) -> T {
    // SAFETY: this function runs only where its target feature is present.
    body(unsafe { Vector::witness() })
}

/// Runs `body`, whose inlined loops the compiler may vectorize with the chosen instruction set.
#[inline]
pub(crate) fn widest<T>(body: impl FnOnce() -> T) -> T {
    vectorized!(InstructionSet::chosen(), |_v| body())
}

/// The arithmetic of one prime.
#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    field: PrimeField,
    set: InstructionSet,
    /// The largest multiple of p below 2^62, or 0 if p is so small that sums cannot overflow.
    bound: i64,
    /// The inverse of p modulo 2^32.
    inverse: i64,
    /// 2^64 modulo p, centred.
    radix: i64,
    height: usize,
}

impl Kernel {
    pub(crate) fn new(field: PrimeField) -> Self {
        let p = field.modulus() as i64;
        let bound = if p < 1 << 16 { 0 } else { (1 << 62) / p * p };
        let newton = |inverse: i64, _| inverse.wrapping_mul(2i64.wrapping_sub(p.wrapping_mul(inverse)));
        let height = if (1 << 16..1 << 31).contains(&p) { (bound / (p / 2).pow(2)) as usize } else { PANEL };
        Self {
            field,
            set: InstructionSet::chosen(),
            bound,
            inverse: (0..4).fold(p, newton),
            radix: field.centered(field.reduce_wide(1 << 64)),
            height: height.min(PANEL),
        }
    }

    pub(crate) fn field(&self) -> PrimeField {
        self.field
    }

    /// The most rows that [`Kernel::add_panel`] takes.
    pub(crate) fn height(&self) -> usize {
        self.height
    }

    /// The number of words in an entry of a row.
    #[inline]
    pub(crate) fn stride(&self) -> usize {
        1 + usize::from(self.field.modulus() >= 1 << 31)
    }

    /// An entry of a row, centred.
    #[inline]
    pub(crate) fn get(&self, row: &[i32], index: usize) -> i64 {
        match self.stride() {
            1 => row[index].into(),
            _ => i64::from(row[2 * index + 1]) << 32 | i64::from(row[2 * index] as u32),
        }
    }

    /// A row of the given centred entries.
    #[inline]
    pub(crate) fn row(&self, entries: impl Iterator<Item = i64>) -> Vec<i32> {
        let mut row = Vec::with_capacity(entries.size_hint().0 * self.stride());
        self.extend(&mut row, entries);
        row
    }

    /// Appends centred entries to a row.
    #[inline]
    pub(crate) fn extend(&self, row: &mut Vec<i32>, entries: impl Iterator<Item = i64>) {
        match self.stride() {
            1 => row.extend(entries.map(|entry| entry as i32)),
            _ => row.extend(entries.flat_map(|entry| [entry as i32, (entry >> 32) as i32])),
        }
    }

    /// The residue, from 0 to p - 1, of a centred entry.
    #[inline]
    pub(crate) fn residue(&self, entry: i64) -> u64 {
        (entry + (self.field.modulus() as i64 & entry >> 63)) as u64
    }

    /// Adds to `sums`, at `columns`, each row times its lanes of centred multipliers.
    pub(crate) fn add_panel(&self, sums: &mut [Lanes], columns: &[u32], rows: &[&[i32]], multipliers: &[Lanes]) {
        debug_assert!(rows.len() <= self.height);
        if self.stride() == 1 {
            return vectorized!(self.set, |v| loops::add_panel(v, self, sums, columns, rows, multipliers));
        }
        let field = self.field;
        for (row, multipliers) in rows.iter().zip(multipliers) {
            for (lane, &multiplier) in multipliers.0.iter().enumerate().filter(|(_, m)| **m != 0) {
                for (index, &column) in columns.iter().enumerate() {
                    let sum = &mut sums[column as usize].0[lane];
                    let product = field.mul(self.residue(multiplier), self.residue(self.get(row, index)));
                    *sum = field.centered(field.add(self.residue(*sum), product));
                }
            }
        }
    }

    /// Adds centred `values` to a column.
    pub(crate) fn add_lanes(&self, sums: &mut [Lanes], column: u32, values: &Lanes) {
        self.add_panel(sums, &[column], &[&[1, 0]], std::slice::from_ref(values));
    }

    /// Replaces each lane by its centred residue, negated on request, and says whether any is not zero.
    #[inline]
    pub(crate) fn reduce(&self, lanes: &mut Lanes, negate: bool) -> bool {
        let sign = if negate { -1 } else { 1 };
        match self.field.modulus() {
            2 => lanes.0.iter_mut().for_each(|lane| *lane &= 1),
            p if p >= 1 << 31 => lanes.0.iter_mut().for_each(|lane| *lane *= sign),
            _ => return vectorized!(self.set, |v| loops::reduce(v, self, lanes, sign * self.radix)),
        }
        !lanes.is_zero()
    }

    /// The sum of each centred weight times its window of sixteen centred entries, centred. The windows start `step`
    /// apart. The weights are a multiple of [`PANEL`] in number, and an entry is one word.
    #[inline(always)]
    pub(super) fn sum_windows(&self, weights: &[i32], entries: &[i32], step: usize) -> Lanes {
        let mut sums = match (self.height, step) {
            (PANEL, 1) => vectorized!(self.set, |v| loops::sum_windows::<_, PANEL>(v, self, weights, entries, 1)),
            (PANEL, LANES) => {
                vectorized!(self.set, |v| loops::sum_windows::<_, PANEL>(v, self, weights, entries, LANES))
            }
            _ => vectorized!(self.set, |v| loops::sum_windows::<_, 4>(v, self, weights, entries, step)),
        };
        self.reduce(&mut sums, false);
        sums
    }

    /// The dot product of two rows of equal length, from 0 to p - 1.
    pub(crate) fn dot(&self, a: &[i32], b: &[i32]) -> u64 {
        let field = self.field;
        if self.stride() == 1 {
            let sum = vectorized!(self.set, |v| loops::dot(v, a, b));
            let rest = field.reduce_wide(sum.unsigned_abs());
            return if sum < 0 { field.neg(rest) } else { rest };
        }
        let product = |index| field.mul(self.residue(self.get(a, index)), self.residue(self.get(b, index)));
        (0..a.len() / 2).fold(0, |sum, index| field.add(sum, product(index)))
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use crate::context::Random;

    use super::*;

    /// Each instruction set against exact arithmetic, on random entries and on the extreme ones.
    #[test]
    fn every_instruction_set_is_exact() {
        let mut random = Random::seed_from_u64(1);
        let primes = [2, 3, 32003, 65521, 65537, 1_073_741_827, 1_499_999_957, (1 << 31) - 1, (1 << 63) - 25];
        for (p, extreme) in primes.into_iter().flat_map(|p| [(p, false), (p, true)]) {
            let field = PrimeField::new(p);
            let mut entry = || field.centered(if extreme { p / 2 } else { random.random_range(0..p) });
            for (set, _) in InstructionSet::available() {
                let kernel = Kernel { set, ..Kernel::new(field) };
                let product = |a: i64, b: i64| field.mul(kernel.residue(a), kernel.residue(b));
                let columns: Vec<u32> = (0..75).rev().collect();
                let (mut sums, mut exact) = (vec![Lanes::default(); 75], vec![[0; LANES]; 75]);
                for height in (1..=kernel.height()).cycle().take(24) {
                    let rows: Vec<_> = (0..height).map(|_| kernel.row((0..75).map(|_| entry()))).collect();
                    let multipliers: Vec<_> = (0..height).map(|_| Lanes(std::array::from_fn(|_| entry()))).collect();
                    kernel.add_panel(
                        &mut sums,
                        &columns,
                        &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                        &multipliers,
                    );
                    for (row, multipliers) in rows.iter().zip(&multipliers) {
                        for (index, lane) in (0..75).flat_map(|index| (0..LANES).map(move |lane| (index, lane))) {
                            let sum = &mut exact[74 - index][lane];
                            *sum = field.add(*sum, product(kernel.get(row, index), multipliers.0[lane]));
                        }
                    }
                    let (a, b) = (&rows[0], &rows[height - 1]);
                    let dot = (0..75).fold(0, |sum, i| field.add(sum, product(kernel.get(a, i), kernel.get(b, i))));
                    assert_eq!(kernel.dot(a, b), dot, "{set:?} modulo {p}");
                    if kernel.stride() == 1 {
                        let dots = std::array::from_fn(|lane| field.centered(kernel.dot(&a[..56], &b[lane..][..56])));
                        assert_eq!(kernel.sum_windows(&a[..56], b, 1).0, dots, "{set:?} modulo {p}");
                    }
                }
                for (mut lanes, exact) in sums.into_iter().zip(exact) {
                    assert_eq!(kernel.reduce(&mut lanes, true), exact != [0; LANES]);
                    assert_eq!(lanes.0, exact.map(|sum| field.centered(field.neg(sum))), "{set:?} modulo {p}");
                }
            }
        }
    }
}
