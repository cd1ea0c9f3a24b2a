//! Reducing all rows of a matrix, block by block and on all threads.

use std::sync::Mutex;

use rand::{Rng, SeedableRng};

use super::block::{Block, Workspace};
use super::matrix::{Matrix, Row};
use crate::context::Lease;
use crate::context::Random;
use crate::linalg::kernel::{Kernel, LANES, Lanes};
use crate::{Context, Result};

/// How the span of the rows is found.
pub(crate) enum Method<'a> {
    /// Row by row.
    Exact,
    /// Row by row while that is cheaper, and then through random combinations of the others, until
    /// enough of those vanish that a missed pivot has a probability below 2^-40.
    Random(&'a mut Random),
    /// As [`Method::Random`], with a record of what was needed. If combinations have found pivots, the rows are reduced
    /// once more, up to the rank that is then known.
    Recorded(&'a mut Random, &'a mut Needs),
}

/// The rows and reducers that a result depends on.
#[derive(Default)]
pub(crate) struct Needs {
    /// By index.
    pub rows: Vec<u32>,
    /// By column.
    pub pivots: Vec<bool>,
}

impl Needs {
    fn record(&mut self, workspace: &mut Workspace<'_>, first_row: usize, lanes: &[usize]) {
        let useful = lanes.iter().fold(0, |bits, lane| bits | 1 << lane);
        self.rows.extend(lanes.iter().map(|lane| (first_row + lane) as u32));
        let applied = self.pivots.iter_mut().zip(&mut workspace.applied);
        applied.for_each(|(needed, applied)| *needed |= std::mem::take(applied) & useful != 0);
    }
}

/// One workspace for each thread that the matrix is worth.
struct Team<'a> {
    workspaces: Vec<Mutex<Workspace<'a>>>,
    /// How many random combinations must vanish.
    confirmations: usize,
    ctx: Context,
    lease: Lease,
}

impl<'a> Team<'a> {
    fn new(
        matrix: &'a Matrix,
        kernel: &'a Kernel,
        sources: &'a [Vec<i32>],
        needs: &mut Option<&mut Needs>,
        ctx: &Context,
    ) -> Result<Self> {
        let (entries, blocks) = (matrix.entry_count(), matrix.rows.len().div_ceil(LANES));
        let ctx = ctx.sized_for(if blocks > 1 { 2 * entries } else { 0 });
        let threads = ctx.threads().min(blocks);
        let lease = ctx.reserve(threads * matrix.width * size_of::<Lanes>())?;
        if let Some(needs) = needs {
            needs.pivots = vec![false; matrix.pivot_count()];
        }
        let workspace = |_| {
            let mut workspace = Workspace::new(kernel, matrix, sources);
            workspace.applied.resize(if needs.is_some() { matrix.pivot_count() } else { 0 }, 0);
            Mutex::new(workspace)
        };
        let confirmations = (41.0 / (kernel.field().modulus() as f64).log2()).ceil() as usize;
        Ok(Self { workspaces: (0..threads).map(workspace).collect(), confirmations, ctx, lease })
    }

    /// Runs `job` on each of the first `count` workspaces at once.
    fn each(
        &self,
        count: usize,
        job: &(dyn Fn(usize, &mut Workspace<'a>, &Context) -> Result<()> + Sync),
    ) -> Result<()> {
        let lock = |index: usize| self.workspaces[index].lock().expect("a panic ends the elimination");
        self.ctx.map(count, |index, ctx| job(index, &mut lock(index), ctx)).map(drop)
    }

    fn workspace(&mut self, index: usize) -> &mut Workspace<'a> {
        self.workspaces[index].get_mut().expect("a panic ends the elimination")
    }

    /// Finishes a workspace against the blocks from `known` on, and appends its new pivots. Returns their lanes.
    fn absorb(&mut self, index: usize, blocks: &mut Vec<Block>, known: usize, ctx: &Context) -> Result<Vec<usize>> {
        self.workspace(index).apply_blocks(&blocks[known..], ctx)?;
        let (block, lanes) = self.workspace(index).echelon(ctx)?;
        if !lanes.is_empty() {
            // The caller will copy the result once.
            self.lease.grow(2 * block.bytes())?;
            blocks.push(block);
        }
        Ok(lanes)
    }

    /// Appends the pivots, `room` at most, that random combinations of `rows` give.
    fn combine(
        &mut self,
        matrix: &Matrix,
        rows: &[Row],
        mut room: usize,
        blocks: &mut Vec<Block>,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<()> {
        let mut rows = rows.to_vec();
        rows.sort_unstable_by_key(|row| row.list);
        let own: usize = rows.iter().map(|row| row.length as usize).sum();
        let parts = (6 * own / matrix.entry_count().max(1)).min(rows.len() / (8 * LANES)).max(1);
        let (mut vanished, mut full) = (0, 0);
        while vanished < self.confirmations && room > 0 {
            // While every lane gives a pivot, a part of the rows does as well as all of them, but proves nothing.
            let parts = if full >= 2 { parts } else { 1 };
            let seeds: Vec<u64> = self.workspaces.iter().map(|_| random.random()).collect();
            self.each(seeds.len(), &|index, workspace, ctx| {
                workspace.load_combinations(&rows, parts, &mut Random::seed_from_u64(seeds[index]), ctx)?;
                workspace.apply_reducers(ctx)?;
                workspace.apply_blocks(blocks, ctx)
            })?;
            let known = blocks.len();
            for index in 0..seeds.len() {
                let found = self.absorb(index, blocks, known, ctx)?.len();
                (room, full) = (room - found, if found == LANES { full + 1 } else { 0 });
                vanished += if parts == 1 { LANES - found } else { 0 };
            }
        }
        Ok(())
    }

    /// Clears the leading columns of later blocks from earlier ones.
    fn substitute_back(&mut self, blocks: &mut [Block], ctx: &Context) -> Result<()> {
        let mut end = blocks.len().saturating_sub(1);
        while end > 0 {
            let count = self.workspaces.len().min(end);
            self.each(count, &|index, workspace, ctx| {
                workspace.load_tails(&blocks[end - 1 - index]);
                workspace.apply_blocks(&blocks[end..], ctx)
            })?;
            for index in 0..count {
                let place = end - 1 - index;
                self.workspace(index).apply_blocks(&blocks[place + 1..end], ctx)?;
                let leads = std::mem::take(&mut blocks[place].leads);
                let reduced = self.workspace(index).unload(leads.len());
                self.lease.grow(2 * reduced.bytes().saturating_sub(blocks[place].bytes()))?;
                blocks[place] = Block { leads, ..reduced };
            }
            end -= count;
        }
        Ok(())
    }
}

impl Matrix {
    /// The reduced echelon form of what the reducers leave of the rows. `sources` holds the entries.
    pub(crate) fn echelon(
        &self,
        kernel: &Kernel,
        sources: &[Vec<i32>],
        method: Method<'_>,
        ctx: &Context,
    ) -> Result<Vec<Block>> {
        match method {
            Method::Exact => self.reduce_rows(kernel, sources, usize::MAX, None, None, ctx),
            Method::Random(random) => self.reduce_rows(kernel, sources, usize::MAX, Some(random), None, ctx),
            Method::Recorded(random, needs) => {
                let blocks = self.reduce_rows(kernel, sources, usize::MAX, Some(random), Some(needs), ctx)?;
                let rank = blocks.iter().map(|block| block.leads.len()).sum();
                if needs.rows.len() == rank {
                    return Ok(blocks);
                }
                drop(blocks);
                *needs = Needs::default();
                self.reduce_rows(kernel, sources, rank, None, Some(needs), ctx)
            }
        }
    }

    /// The echelon form, as far as it has `most` pivots.
    fn reduce_rows(
        &self,
        kernel: &Kernel,
        sources: &[Vec<i32>],
        most: usize,
        mut random: Option<&mut Random>,
        mut needs: Option<&mut Needs>,
        ctx: &Context,
    ) -> Result<Vec<Block>> {
        let target = most.min(self.width - self.pivot_count());
        let mut team = Team::new(self, kernel, sources, &mut needs, ctx)?;
        let (mut blocks, mut rank, mut done) = (Vec::new(), 0, 0);
        let (entries, mut spent) = (self.entry_count(), 0);
        while done < self.rows.len() && rank < target {
            // Combinations are fewer than rows, but they meet every entry and fill every column.
            let rest = self.rows.len() - done;
            let pivots = rest * rank / done.max(1);
            let dense = entries + 4 * self.width + (rank + pivots / 2) * target;
            let worthwhile = (rest as u128 * spent as u128) > (pivots + LANES) as u128 * dense as u128 / 3;
            if random.is_some() && rest > LANES * team.workspaces.len() && worthwhile {
                break;
            }
            let parts: Vec<&[Row]> = self.rows[done..].chunks(LANES).take(team.workspaces.len()).collect();
            team.each(parts.len(), &|index, workspace, ctx| {
                workspace.load(parts[index]);
                workspace.apply_reducers(ctx)?;
                workspace.apply_blocks(&blocks, ctx)
            })?;
            let known = blocks.len();
            for (index, part) in parts.iter().enumerate() {
                let lanes = team.absorb(index, &mut blocks, known, ctx)?;
                if let Some(needs) = &mut needs {
                    needs.record(team.workspace(index), done, &lanes);
                }
                spent = std::mem::take(&mut team.workspace(index).entries_applied);
                (rank, done) = (rank + lanes.len(), done + part.len());
            }
        }

        if let Some(random) = random.as_mut().filter(|_| done < self.rows.len() && rank < target) {
            ctx.mark_uncertified();
            team.combine(self, &self.rows[done..], target - rank, &mut blocks, random, ctx)?;
        }
        team.substitute_back(&mut blocks, ctx)?;
        Ok(blocks)
    }

    /// What the reducers leave of each row, in the order of the rows.
    pub(crate) fn remainders(
        &self,
        kernel: &Kernel,
        sources: &[Vec<i32>],
        mut needs: Option<&mut Needs>,
        ctx: &Context,
    ) -> Result<Vec<Block>> {
        let mut team = Team::new(self, kernel, sources, &mut needs, ctx)?;
        let mut blocks = Vec::new();
        for round in self.rows.chunks(LANES * team.workspaces.len().max(1)) {
            let parts: Vec<&[Row]> = round.chunks(LANES).collect();
            team.each(parts.len(), &|index, workspace, ctx| {
                workspace.load(parts[index]);
                workspace.apply_reducers(ctx)
            })?;
            for (index, part) in parts.iter().enumerate() {
                if let Some(needs) = &mut needs {
                    needs.record(team.workspace(index), LANES * blocks.len(), &(0..part.len()).collect::<Vec<_>>());
                }
                let block = team.workspace(index).unload(part.len());
                team.lease.grow(2 * block.bytes())?;
                blocks.push(block);
            }
        }
        Ok(blocks)
    }
}
