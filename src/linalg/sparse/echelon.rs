//! Reducing all rows of a matrix, block by block and on all threads.

use std::sync::Mutex;

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::block::{Block, Workspace};
use super::matrix::{Matrix, Row};
use crate::context::Lease;
use crate::linalg::kernel::{Kernel, LANES, Lanes};
use crate::{Context, Result};

/// How the span of the rows is found.
pub(crate) enum Method<'a> {
    /// Row by row, until all are done or this rank is reached.
    Exact { rank: usize, needs: Option<&'a mut Needs> },
    /// Row by row while most rows give a new pivot, and then through random combinations of the others, until
    /// enough of those vanish that a missed pivot has a probability below 2^-40.
    Random(&'a mut SmallRng),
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
        let sparse = entries < 24 * matrix.width && blocks > 1;
        if let Some(needs) = needs {
            needs.pivots = vec![false; matrix.pivot_count()];
        }
        let workspace = |_| {
            let mut workspace = Workspace::new(kernel, matrix, sources, sparse);
            workspace.applied.resize(if needs.is_some() { matrix.pivot_count() } else { 0 }, 0);
            Mutex::new(workspace)
        };
        Ok(Self { workspaces: (0..threads).map(workspace).collect(), ctx, lease })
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
        let (target, mut needs, mut random) = match method {
            Method::Exact { rank, needs } => (rank, needs, None),
            Method::Random(random) => (usize::MAX, None, Some(random)),
        };
        let target = target.min(self.width - self.pivot_count());
        let mut team = Team::new(self, kernel, sources, &mut needs, ctx)?;
        let (mut blocks, mut rank, mut done) = (Vec::new(), 0, 0);
        // Combinations are dense, so a matrix of binomials and the like is better off without them.
        let combine = random.is_some() && self.entry_count() > 4 * (self.reducers.len() + self.rows.len());
        while done < self.rows.len() && rank < target {
            if combine && 4 * rank < 3 * done && self.rows.len() - done > LANES * team.workspaces.len() {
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
                (rank, done) = (rank + lanes.len(), done + part.len());
            }
        }

        if let Some(random) = random.as_mut().filter(|_| done < self.rows.len() && rank < target) {
            ctx.mark_uncertified();
            let mut rest = self.rows[done..].to_vec();
            rest.sort_unstable_by_key(|row| row.list);
            let enough = (41.0 / (kernel.field().modulus() as f64).log2()).ceil() as usize;
            let mut vanished = 0;
            while vanished < enough && rank < target {
                let seeds: Vec<u64> = team.workspaces.iter().map(|_| random.random()).collect();
                team.each(seeds.len(), &|index, workspace, ctx| {
                    workspace.load_combinations(&rest, &mut SmallRng::seed_from_u64(seeds[index]), ctx)?;
                    workspace.apply_reducers(ctx)?;
                    workspace.apply_blocks(&blocks, ctx)
                })?;
                let known = blocks.len();
                for index in 0..seeds.len() {
                    let found = team.absorb(index, &mut blocks, known, ctx)?.len();
                    (rank, vanished) = (rank + found, vanished + LANES - found);
                }
            }
        }
        team.substitute_back(&mut blocks, ctx)?;
        Ok(blocks)
    }

    /// A rank at which [`Method::Exact`] may stop. It is the true one, but for a chance of 2^-40, or a larger one.
    pub(crate) fn rank_bound(
        &self,
        kernel: &Kernel,
        sources: &[Vec<i32>],
        random: &mut SmallRng,
        ctx: &Context,
    ) -> Result<usize> {
        if self.rows.len() <= 2 * LANES {
            return Ok(self.rows.len());
        }
        Ok(self.echelon(kernel, sources, Method::Random(random), ctx)?.iter().map(|block| block.leads.len()).sum())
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
