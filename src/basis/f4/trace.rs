//! Recording which rows and reducers mattered for one prime, and replaying only those for others (Traverso,
//! "Gröbner trace algorithms"). A replay does no work on monomials and reduces nothing to zero.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use num_bigint::BigInt;

use super::cluster::Tail;
use super::commute::{Multiples, Recipe};
use super::store::{Arrival, Export, Layout, Store};
use super::{Options, Run, is_basis_containing};
use crate::context::{Lease, locked, started};
use crate::linalg::Kernel;
use crate::linalg::sparse::{Matrix, Method, Needs};
use crate::{Context, Field, Polynomial, Result, Ring};

/// Computes the bases of generators that are images of the same polynomials modulo different primes.
///
/// The first prime runs in full. The second runs in full too and is recorded, and its trace is used if the two agree
/// on the leading monomials. A replay yields members of the ideal with those leading monomials, or else notices that
/// it does not fit and makes way for a full run.
///
/// If both primes were unlucky, every replay leaves out the rows that they left out. So a check verifies that its
/// result is a basis that contains the generators, and forgets the trace.
#[derive(Default)]
pub(crate) struct Tracer {
    options: Options,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    last: Option<FullRun>,
    recording: bool,
    trace: Option<Arc<Trace>>,
    /// How many replays in a row did not fit.
    misses: usize,
}

/// What a run without a trace found.
struct FullRun {
    field: Field,
    leads: Vec<u32>,
    /// The rank of each matrix.
    ranks: Vec<usize>,
}

impl Tracer {
    pub(crate) fn new(options: Options) -> Self {
        Self { options, state: Mutex::default() }
    }

    /// The reduced basis over GF(p), as [`super::f4`] gives it.
    pub(crate) fn basis(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let generators = self.options.prepare(generators);
        if ctx.is_check() {
            return self.checked_basis(ring, &generators, ctx);
        }
        let trace = locked(&self.state).trace.clone();
        if let Some(trace) = trace {
            let replayed = trace.replay(ring, &generators, ctx)?;
            let mut state = locked(&self.state);
            state.misses = if replayed.is_some() { 0 } else { state.misses + 1 };
            if let Some(basis) = replayed {
                ctx.mark_uncertified();
                return Ok(basis);
            }
            // A coefficient vanished by chance, either now or for the recorded prime.
            if state.misses > 1 {
                (state.trace, state.misses) = (None, 0);
            }
        }
        let ranks = {
            let mut state = locked(&self.state);
            let due = state.last.as_ref().filter(|_| state.trace.is_none() && !state.recording);
            let ranks = due.filter(|last| last.field != ring.field()).map(|last| last.ranks.clone());
            state.recording |= ranks.is_some();
            ranks
        };
        let record = ranks.is_some();
        let outcome = ctx.resuming((ring, &generators, self.options, record), |run, ctx| {
            let run = started(run, || Run::start(ring, &generators, self.options, ranks, ctx))?;
            Ok((run.finish(ctx)?, std::mem::take(&mut run.ranks), run.recorder.take()))
        });
        let mut state = locked(&self.state);
        state.recording &= !record;
        let (basis, ranks, recorder) = outcome?;
        let leads: Vec<u32> = basis.iter().flat_map(|g| g.exponents(0)).copied().collect();
        if let Some(recorder) = recorder.filter(|_| state.last.as_ref().is_some_and(|last| last.leads == leads)) {
            state.trace = Some(Arc::new(recorder.trace));
        }
        state.last = Some(FullRun { field: ring.field(), leads, ranks });
        Ok(basis)
    }

    /// The basis, without trust in the trace. Verifying a replay is cheaper than a full run, since no matrix has a new
    /// pivot. A run with options is not for a whole basis, so it is made in full.
    fn checked_basis(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let trace = std::mem::take(&mut *locked(&self.state)).trace.filter(|_| self.options == Options::default());
        let replayed = trace.map(|trace| trace.replay(ring, generators, ctx)).transpose()?;
        match replayed.flatten() {
            Some(basis) if is_basis_containing(ring, &basis, generators, ctx)? => Ok(basis),
            _ => super::f4(ring, generators, self.options, ctx),
        }
    }
}

/// One matrix, cut down to what its results depend on.
struct Step {
    /// The multiples that it reads, each after its parent.
    multiples: Vec<(u32, Arc<Recipe>)>,
    matrix: Matrix,
    /// The leading columns of its echelon form, or `None` where its rows are only reduced.
    leads: Option<Vec<u32>>,
    arrival: Arrival,
    /// The elements that no later step reads.
    spent: Vec<u32>,
}

struct Trace {
    generators: Vec<Polynomial>,
    layout: Layout,
    arrival: Arrival,
    steps: Vec<Step>,
    factors: Vec<BigInt>,
    export: Option<Export>,
    element_count: usize,
    lease: Lease,
}

/// A trace under construction.
pub(super) struct Recorder {
    trace: Trace,
    /// The rank of each matrix modulo an earlier prime.
    ranks: Vec<usize>,
}

impl Recorder {
    pub(super) fn new(
        generators: &[Polynomial],
        layout: Layout,
        arrival: Arrival,
        ranks: Vec<usize>,
        ctx: &Context,
    ) -> Result<Self> {
        let lease = ctx.reserve(generators.iter().map(|f| 100 + 8 * f.term_count()).sum())?;
        let (generators, steps, factors) = (generators.to_vec(), Vec::new(), Vec::new());
        let trace = Trace { generators, layout, arrival, steps, factors, export: None, element_count: 0, lease };
        Ok(Self { trace, ranks })
    }

    pub(super) fn expected_rank(&self, matrix: usize) -> usize {
        self.ranks.get(matrix).copied().unwrap_or(usize::MAX)
    }

    pub(super) fn record(
        &mut self,
        whole: &Matrix,
        needs: &Needs,
        mut leads: Option<Vec<u32>>,
        mut arrival: Arrival,
        store: &Store,
        made: &Multiples,
    ) -> Result<()> {
        let (matrix, free) = whole.restricted(&needs.rows, &needs.pivots);
        let mut numbers = vec![0; whole.width()];
        free.iter().zip(matrix.pivot_count() as u32..).for_each(|(&old, new)| numbers[old as usize] = new);
        let columns = arrival.clusters.iter_mut().flat_map(|cluster| &mut cluster.columns);
        columns.chain(leads.iter_mut().flatten()).for_each(|column| *column = numbers[*column as usize]);

        let (mut multiples, mut seen) = (Vec::new(), HashSet::new());
        for mut element in matrix.sources() {
            while let Some(recipe) = made.recipe(store, element).filter(|_| seen.insert(element)) {
                multiples.push((element, recipe.clone()));
                element = recipe.parent(element);
            }
        }
        multiples.sort_unstable_by_key(|multiple| multiple.0);
        let recipes = multiples.chunk_by(|a, b| Arc::ptr_eq(&a.1, &b.1)).map(|same| same[0].1.bytes());
        self.trace.lease.grow(matrix.bytes() + recipes.sum::<usize>())?;
        self.trace.steps.push(Step { multiples, matrix, leads, arrival, spent: Vec::new() });
        Ok(())
    }

    pub(super) fn conclude(&mut self, export: Export, store: &Store, made: &Multiples) {
        let mut needed = vec![false; store.elements.len()];
        export.elements().for_each(|element| needed[element as usize] = true);
        for step in self.trace.steps.iter_mut().rev() {
            let parents = step.multiples.iter().map(|(element, recipe)| recipe.parent(*element));
            let read = step.matrix.sources().chain(parents);
            step.spent = read.filter(|&element| !std::mem::replace(&mut needed[element as usize], true)).collect();
        }
        (self.trace.factors, self.trace.export, self.trace.element_count) =
            (made.factors.clone(), Some(export), needed.len());
    }
}

impl Trace {
    /// `None` if the generators or a result have other monomials than the recorded ones.
    fn replay(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        let alike = generators.len() == self.generators.len()
            && generators.iter().zip(&self.generators).all(|(f, g)| f.has_monomials_of(g));
        let Some(export) = self.export.as_ref().filter(|_| alike) else { return Ok(None) };
        let kernel = Kernel::new(ring.prime_field());
        let factors: Vec<u64> = self.factors.iter().map(|factor| kernel.field().reduce(factor)).collect();
        let mut lease = ctx.reserve(24 * self.element_count + 4 * self.arrival.entry_count())?;
        let (mut values, entries) = (vec![Vec::new(); self.element_count], Layout::entries(generators, &kernel));
        self.arrival.fill(&self.layout.tails(&entries), self.layout.width, &kernel, &mut values);
        for step in &self.steps {
            for (element, recipe) in &step.multiples {
                if values[*element as usize].is_empty() {
                    let entries = recipe.apply(*element, &values, &factors, &kernel);
                    lease.grow(4 * entries.len())?;
                    ctx.spend(50 + 4 * entries.len())?;
                    values[*element as usize] = entries;
                }
            }
            let blocks = match step.leads {
                Some(_) => step.matrix.echelon(&kernel, &values, Method::Exact, ctx)?,
                None => step.matrix.remainders(&kernel, &values, None, ctx)?,
            };
            step.spent
                .iter()
                .for_each(|&element| lease.shrink(4 * std::mem::take(&mut values[element as usize]).len()));
            let (leads, tails) = match step.leads {
                Some(_) => Tail::by_lead(&blocks),
                None => (Vec::new(), Tail::all(&blocks).collect()),
            };
            lease.grow(4 * step.arrival.entry_count())?;
            if leads != step.leads.as_deref().unwrap_or_default()
                || step.arrival.fill(&tails, step.matrix.width(), &kernel, &mut values).is_none()
            {
                return Ok(None);
            }
        }
        export.polynomials(ring, &kernel, &mut values, ctx).map(Some)
    }
}
