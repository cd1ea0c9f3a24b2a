//! The work on one block of rows: loading them, applying the pivots, and eliminating among them.

use rand::Rng;

use super::matrix::{Matrix, Row};
use crate::context::Random;
use crate::linalg::kernel::{Kernel, LANES, Lanes, PANEL};
use crate::{Context, Result};

/// Reduced rows, dense on the columns where any of them has an entry.
#[derive(Default)]
pub(crate) struct Block {
    /// The column of each row's leading 1, which is not among `columns`. Empty if the rows are not in echelon form.
    pub leads: Vec<u32>,
    /// Ascending.
    pub columns: Vec<u32>,
    pub rows: Vec<Vec<i32>>,
}

impl Block {
    pub(super) fn bytes(&self) -> usize {
        4 * (self.columns.len() + self.rows.iter().map(Vec::len).sum::<usize>())
    }
}

/// A block of rows under reduction. All its lanes are congruent to zero between uses.
pub(super) struct Workspace<'a> {
    kernel: &'a Kernel,
    matrix: &'a Matrix,
    sources: &'a [Vec<i32>],
    sums: Vec<Lanes>,
    /// In a very sparse matrix, a bit for each column that may be non-zero, so that the others are never loaded.
    /// Empty otherwise.
    touched: Vec<u64>,
    /// If not empty: for each pivot, the lanes in which it was applied.
    pub applied: Vec<u16>,
    /// The entries of all rows applied so far, and the work that the context has not heard of.
    pub entries_applied: usize,
    work: usize,
}

impl<'a> Workspace<'a> {
    pub(super) fn new(kernel: &'a Kernel, matrix: &'a Matrix, sources: &'a [Vec<i32>]) -> Self {
        let sums = vec![Lanes::default(); matrix.width];
        let touched = vec![0; if matrix.panels.is_empty() { matrix.width.div_ceil(64) } else { 0 }];
        Self { kernel, matrix, sources, sums, touched, applied: Vec::new(), entries_applied: 0, work: 0 }
    }

    #[inline]
    fn spend(&mut self, work: usize, ctx: &Context) -> Result<()> {
        self.work += work;
        if self.work > 200_000 { ctx.spend(std::mem::take(&mut self.work)) } else { Ok(()) }
    }

    #[inline]
    fn touch(&mut self, columns: &[u32]) {
        if !self.touched.is_empty() {
            columns.iter().for_each(|&column| self.touched[column as usize / 64] |= 1 << (column % 64));
        }
    }

    /// Whether a column may be non-zero. It counts as zero from now on.
    #[inline]
    fn visit(&mut self, column: u32) -> bool {
        let (word, bit) = (self.touched.get_mut(column as usize / 64), 1 << (column % 64));
        word.is_none_or(|word| std::mem::replace(word, *word & !bit) & bit != 0)
    }

    /// The first column from `start` on that may be non-zero, or one past the matrix.
    #[inline]
    fn next_touched(&self, start: usize) -> usize {
        let Some([first, later @ ..]) = self.touched.get(start / 64..) else { return start };
        if first >> (start % 64) != 0 {
            return start + (first >> (start % 64)).trailing_zeros() as usize;
        }
        let index = later.iter().position(|&word| word != 0);
        index.map_or(self.matrix.width, |index| 64 * (start / 64 + 1 + index) + later[index].trailing_zeros() as usize)
    }

    fn entries(&self, row: &Row) -> &'a [i32] {
        &self.sources[row.source as usize][self.matrix.lists[row.list as usize].skip as usize * self.kernel.stride()..]
    }

    fn columns(&self, row: &Row) -> &'a [u32] {
        &self.matrix.lists[row.list as usize].columns[..row.length as usize]
    }

    fn load_row(&mut self, lane: usize, lead: u32, columns: &[u32], entries: &[i32]) {
        self.touch(columns);
        for (index, &column) in columns.iter().enumerate() {
            self.sums[column as usize].0[lane] = self.kernel.get(entries, index);
        }
        if lead != Row::HEADLESS {
            self.touch(&[lead]);
            self.sums[lead as usize].0[lane] = 1;
        }
    }

    /// Puts each row into a lane of its own.
    pub(super) fn load(&mut self, rows: &[Row]) {
        for (lane, row) in rows.iter().enumerate() {
            self.load_row(lane, row.lead, self.columns(row), self.entries(row));
        }
    }

    /// Puts the tails of a block's rows into the lanes.
    pub(super) fn load_tails(&mut self, block: &Block) {
        self.touch(&block.columns);
        for (index, &column) in block.columns.iter().enumerate() {
            let lanes = self.sums[column as usize].0.iter_mut().zip(&block.rows);
            lanes.for_each(|(sum, row)| *sum = self.kernel.get(row, index));
        }
    }

    /// Puts a random combination of about one in `parts` of `rows` into each lane. Rows of one list should stand together.
    pub(super) fn load_combinations(
        &mut self,
        rows: &[Row],
        parts: usize,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<()> {
        let field = self.kernel.field();
        let (mut multipliers, mut entries) = ([Lanes::default(); PANEL], [&[][..]; PANEL]);
        for panel in rows.chunk_by(|a, b| a.list == b.list).flat_map(|run| run.chunks(self.kernel.height())) {
            if parts > 1 && random.random_range(0..parts) > 0 {
                continue;
            }
            let mut columns: &[u32] = &[];
            for (k, row) in panel.iter().enumerate() {
                let uniform = |bits: u64| ((u128::from(bits) * u128::from(field.modulus())) >> 64) as u64;
                multipliers[k] = Lanes(std::array::from_fn(|_| field.centered(uniform(random.random()))));
                entries[k] = self.entries(row);
                columns = std::cmp::max_by_key(columns, self.columns(row), |columns| columns.len());
                if row.lead != Row::HEADLESS {
                    self.touch(&[row.lead]);
                    self.kernel.add_lanes(&mut self.sums, row.lead, &multipliers[k]);
                }
            }
            self.add(columns, &entries[..panel.len()], &multipliers, ctx)?;
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, columns: &[u32], rows: &[&[i32]], multipliers: &[Lanes], ctx: &Context) -> Result<()> {
        self.touch(columns);
        let height = self.kernel.height();
        for (rows, multipliers) in rows.chunks(height).zip(multipliers.chunks(height)) {
            self.kernel.add_panel(&mut self.sums, columns, rows, multipliers);
        }
        self.entries_applied += columns.len() * rows.len();
        let cost = if self.kernel.stride() == 1 { 1 } else { 40 };
        self.spend(20 + cost * columns.len() * (1 + rows.len()), ctx)
    }

    /// Clears a column into `multipliers`, negated, and says whether that is not zero.
    #[inline]
    fn take(&mut self, column: u32, multipliers: &mut Lanes) -> bool {
        self.visit(column) && !self.sums[column as usize].is_zero() && {
            *multipliers = std::mem::take(&mut self.sums[column as usize]);
            self.kernel.reduce(multipliers, true)
        }
    }

    /// Clears the columns that have a reducer.
    pub(super) fn apply_reducers(&mut self, ctx: &Context) -> Result<()> {
        let (matrix, mut multipliers) = (self.matrix, [Lanes::default(); PANEL]);
        for panel in &matrix.panels {
            self.apply_panel(&matrix.reducers[panel.start as usize..panel.end as usize], &mut multipliers, ctx)?;
        }
        let mut next = if matrix.panels.is_empty() { self.next_touched(0) } else { matrix.width };
        while let Some(single) = matrix.reducers.get(next..=next) {
            self.apply_panel(single, &mut multipliers, ctx)?;
            next = self.next_touched(next + 1);
        }
        let work = std::mem::take(&mut self.work);
        ctx.spend(work + if matrix.panels.is_empty() { matrix.width / 16 } else { 2 * matrix.width } + 500)
    }

    #[inline(always)]
    fn apply_panel(&mut self, reducers: &[Row], multipliers: &mut [Lanes; PANEL], ctx: &Context) -> Result<()> {
        let (mut height, mut columns, mut entries): (usize, &[u32], _) = (0, &[], [&[][..]; PANEL]);
        for row in reducers {
            if self.take(row.lead, &mut multipliers[height]) {
                if !self.applied.is_empty() {
                    self.applied[row.lead as usize] = multipliers[height].occupied();
                }
                entries[height] = self.entries(row);
                columns = std::cmp::max_by_key(columns, self.columns(row), |columns| columns.len());
                height += 1;
            }
        }
        if height > 0 { self.add(columns, &entries[..height], multipliers, ctx) } else { Ok(()) }
    }

    /// Clears the leading columns of `blocks`, of which each is zero in those of the blocks before it.
    pub(super) fn apply_blocks(&mut self, blocks: &[Block], ctx: &Context) -> Result<()> {
        let (mut multipliers, mut entries) = ([Lanes::default(); LANES], [&[][..]; LANES]);
        for block in blocks {
            let mut height = 0;
            for (&lead, row) in block.leads.iter().zip(&block.rows) {
                if self.take(lead, &mut multipliers[height]) {
                    entries[height] = row;
                    height += 1;
                }
            }
            if height > 0 {
                self.add(&block.columns, &entries[..height], &multipliers, ctx)?;
            }
        }
        Ok(())
    }

    /// Reduces the free columns, and lists those that are not zero.
    fn live_columns(&mut self) -> Vec<u32> {
        let (mut live, mut column) = (Vec::new(), self.next_touched(self.matrix.pivot_count()));
        while column < self.matrix.width {
            self.visit(column as u32);
            if !self.sums[column].is_zero() && self.kernel.reduce(&mut self.sums[column], false) {
                live.push(column as u32);
            }
            column = self.next_touched(column + 1);
        }
        live
    }

    /// Moves the given lanes of reduced columns into rows, and clears the columns.
    fn extract(&mut self, lanes: &[usize], columns: Vec<u32>, leads: Vec<u32>) -> Block {
        let mut rows: Vec<Vec<i32>> = lanes.iter().map(|_| Vec::with_capacity(columns.len())).collect();
        for part in columns.chunks(64) {
            for (row, &lane) in rows.iter_mut().zip(lanes) {
                self.kernel.extend(row, part.iter().map(|&column| self.sums[column as usize].0[lane]));
            }
            part.iter().for_each(|&column| self.sums[column as usize] = Lanes::default());
        }
        Block { leads, columns, rows }
    }

    /// Takes out the first `count` lanes as they are.
    pub(super) fn unload(&mut self, count: usize) -> Block {
        let columns = self.live_columns();
        self.extract(&(0..count).collect::<Vec<_>>(), columns, Vec::new())
    }

    /// Takes out the reduced echelon form of the lanes, with the lane that each of its rows came from.
    pub(super) fn echelon(&mut self, ctx: &Context) -> Result<(Block, Vec<usize>)> {
        let (kernel, field) = (self.kernel, self.kernel.field());
        let live = self.live_columns();
        let (mut lanes, mut leads, mut columns) = (Vec::new(), Vec::new(), Vec::new());
        let (mut settled, mut row) = (0u16, Vec::new());
        for (index, &column) in live.iter().enumerate() {
            let sums = &mut self.sums[column as usize];
            if !kernel.reduce(sums, false) {
                continue;
            }
            let candidates = if settled == u16::MAX { 0 } else { sums.occupied() & !settled };
            if candidates == 0 {
                columns.push(column);
                continue;
            }
            // One pass scales the pivot's lane and clears this column in the others.
            let (lane, values) = (candidates.trailing_zeros() as usize, std::mem::take(sums));
            let inverse = field.inv(kernel.residue(values.0[lane]));
            let mut multipliers =
                Lanes(values.0.map(|value| field.centered(field.mul(kernel.residue(-value), inverse))));
            multipliers.0[lane] = field.centered(field.sub(inverse, 1));
            let later = &live[index + 1..];
            row.clear();
            for part in later.chunks(LANES) {
                let mut gathered = Lanes::default();
                gathered.0.iter_mut().zip(part).for_each(|(value, &c)| *value = self.sums[c as usize].0[lane]);
                kernel.reduce(&mut gathered, false);
                kernel.extend(&mut row, gathered.0.into_iter());
            }
            kernel.add_panel(&mut self.sums, later, &[&row], &[multipliers]);
            self.spend(200 + 4 * later.len(), ctx)?;
            settled |= 1 << lane;
            lanes.push(lane);
            leads.push(column);
        }
        Ok((self.extract(&lanes, columns, leads), lanes))
    }
}
