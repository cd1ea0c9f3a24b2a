//! Grouping rows whose columns nearly agree. The rows of a group share one list of monomials, so a multiplier is
//! applied to that list once, and the kernel applies several of them in one pass.

use crate::linalg::Kernel;
use crate::linalg::sparse::Block;

/// The least share of a group's entries that are not zero, in sixteenths. A lower share gives larger groups, for which
/// the kernel loads and stores its sums less often, but multiplies more zeros.
const DENSITY: usize = 11;
/// How many groups take new rows at a time. More find better matches, and every entry is counted against each. The
/// marks of a column have one bit a group, in a byte.
const OPEN: usize = 8;
/// A row with fewer entries stays alone, as matching it would cost more than applying it.
const SHORT: usize = 4;

/// The entries of a row behind its leading one, with their columns in ascending order.
#[derive(Clone, Copy)]
pub(super) struct Tail<'a> {
    pub columns: &'a [u32],
    pub entries: &'a [i32],
}

impl<'a> Tail<'a> {
    /// The tails of all rows, in the order of the blocks.
    pub(super) fn all(blocks: &'a [Block]) -> impl Iterator<Item = Self> {
        blocks.iter().flat_map(|block| block.rows.iter().map(|entries| Self { columns: &block.columns, entries }))
    }

    /// The leading columns and the tails of an echelon form, from the last column to the first.
    pub(super) fn by_lead(blocks: &'a [Block]) -> (Vec<u32>, Vec<Self>) {
        let mut rows: Vec<_> =
            blocks.iter().flat_map(|block| block.leads.iter().copied()).zip(Self::all(blocks)).collect();
        rows.sort_unstable_by_key(|row| std::cmp::Reverse(row.0));
        rows.into_iter().unzip()
    }

    /// The entries that are not zero, with their columns.
    pub(super) fn terms(self, kernel: &'a Kernel) -> impl Iterator<Item = (u32, i64)> {
        let entries =
            self.columns.iter().enumerate().map(move |(index, &column)| (column, kernel.get(self.entries, index)));
        entries.filter(|(_, entry)| *entry != 0)
    }

    /// The entries at `columns`, or `None` if there are others. `scratch` is zero before, and after a success.
    pub(super) fn gather(self, columns: &[u32], kernel: &Kernel, scratch: &mut [i64]) -> Option<Vec<i32>> {
        if self.columns.iter().eq(columns.iter().rev()) {
            return Some(kernel.row((0..columns.len()).rev().map(|index| kernel.get(self.entries, index))));
        }
        let mut missing = 0;
        for (index, &column) in self.columns.iter().enumerate() {
            let entry = kernel.get(self.entries, index);
            scratch[column as usize] = entry;
            missing += usize::from(entry != 0);
        }
        let entries = columns.iter().map(|&column| std::mem::take(&mut scratch[column as usize]));
        let row = kernel.row(entries.inspect(|&entry| missing -= usize::from(entry != 0)));
        (missing == 0).then_some(row)
    }
}

/// Rows, by index, and the columns in which any of them has an entry, from the last to the first.
#[derive(Default)]
pub(super) struct Cluster {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    entries: usize,
}

/// Puts each row into the open group that it thins least, or else into a new one. Columns are below `width`.
pub(super) fn cluster(tails: &[Tail<'_>], width: usize, kernel: &Kernel) -> Vec<Cluster> {
    let mut closed = Vec::new();
    let mut open: [Cluster; OPEN] = Default::default();
    // For each column, one bit for each open group that has it.
    let mut marks = vec![0u8; width];
    let mut pattern: Vec<u32> = Vec::new();
    for (row, tail) in (0..).zip(tails) {
        pattern.resize(tail.columns.len() + 1, 0);
        let mut count = 0;
        for (index, &column) in tail.columns.iter().enumerate() {
            pattern[count] = column;
            count += usize::from(kernel.get(tail.entries, index) != 0);
        }
        let pattern = &pattern[..count];
        if count < SHORT {
            closed.push(Cluster { rows: vec![row], columns: pattern.to_vec(), entries: count });
            continue;
        }
        let mut shared = [0u32; OPEN];
        for &column in pattern {
            let mark = u32::from(marks[column as usize]);
            (0..OPEN).for_each(|slot| shared[slot] += u32::from(mark & 1 << slot != 0));
        }
        let union = |slot: usize| open[slot].columns.len() + count - shared[slot] as usize;
        let fits = |&slot: &usize| {
            let (members, entries) = (open[slot].rows.len(), open[slot].entries + count);
            members > 0 && 16 * count.min(entries / (members + 1)) >= DENSITY * union(slot)
        };
        let padding = |&slot: &usize| union(slot) - count + (count - shared[slot] as usize) * open[slot].rows.len();
        let slot = (0..OPEN).filter(fits).min_by_key(padding).unwrap_or_else(|| {
            let stalest = (0..OPEN).min_by_key(|&slot| open[slot].rows.last()).unwrap_or(0);
            open[stalest].columns.iter().for_each(|&column| marks[column as usize] &= !(1 << stalest));
            closed.push(std::mem::take(&mut open[stalest]));
            stalest
        });
        for &column in pattern {
            if marks[column as usize] & 1 << slot == 0 {
                marks[column as usize] |= 1 << slot;
                open[slot].columns.push(column);
            }
        }
        open[slot].rows.push(row);
        open[slot].entries += count;
    }
    closed.extend(open);
    closed.retain(|cluster| !cluster.rows.is_empty());
    closed.iter_mut().for_each(|cluster| cluster.columns.sort_unstable_by(|a, b| b.cmp(a)));
    closed
}
