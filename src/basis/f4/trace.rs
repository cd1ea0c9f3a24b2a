//! Recording which rows and reducers mattered for one prime, and replaying only those for others (Traverso,
//! "Gröbner trace algorithms"). A replay does no work on monomials and reduces nothing to zero.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use num_bigint::BigInt;

use super::cluster::Tail;
use super::commute::{Multiples, Recipe};
use super::store::{Arrival, Export, Layout, Store};
use super::{Options, Run, f4, is_basis_containing};
use crate::context::{Lease, started};
use crate::linalg::Kernel;
use crate::linalg::sparse::{Matrix, Method, Needs};
use crate::modular::Learned;
use crate::{Context, Polynomial, Result, Ring};

/// Computes the bases of generators that are images of the same polynomials modulo different primes.
///
/// The first prime runs in full and is recorded. A replay yields members of the ideal with the same leading monomials,
/// or else notices that it does not fit and makes way for a full run.
///
/// If the first prime was unlucky, every replay leaves out the rows that it left out. So a check verifies that its
/// result is a basis that contains the generators, and forgets the trace.
#[derive(Default)]
pub(crate) struct Tracer {
    pub options: Options,
    trace: Learned<Arc<Trace>>,
    /// How many replays in a row did not fit.
    misses: AtomicUsize,
}

impl Tracer {
    pub(crate) fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// The reduced basis over GF(p), as [`f4`] gives it.
    pub(crate) fn basis(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let generators = self.options.prepare(generators);
        if ctx.is_check() {
            return self.checked_basis(ring, &generators, ctx);
        }
        if let Some(trace) = self.trace.get(ctx) {
            if let Some(basis) = trace.replay(ring, &generators, ctx)? {
                self.misses.store(0, Relaxed);
                ctx.mark_uncertified();
                return Ok(basis);
            }
            // A coefficient vanished by chance: now, or if this happens again, for the recorded prime.
            if self.misses.fetch_add(1, Relaxed) == 0 {
                return f4(ring, &generators, self.options, ctx);
            }
        }
        ctx.resuming(("recorded", ring, &generators, self.options), |run, ctx| {
            let run = started(run, || Run::start(ring, &generators, self.options, true, ctx))?;
            let basis = run.finish(ctx)?;
            self.trace.set(Arc::new(run.trace.take().expect("the run is recorded")));
            self.misses.store(0, Relaxed);
            Ok(basis)
        })
    }

    /// The basis, without trust in the trace. Verifying a replay is cheaper than a full run, since no matrix has a new
    /// pivot. A run with options is not for a whole basis, so it is made in full.
    fn checked_basis(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let trace = self.trace.take_for_check(ctx).filter(|_| self.options == Options::default());
        let replayed = trace.map(|trace| trace.replay(ring, generators, ctx)).transpose()?;
        match replayed.flatten() {
            Some(basis) if is_basis_containing(ring, &basis, generators, ctx)? => Ok(basis),
            _ => f4(ring, generators, self.options, ctx),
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

pub(super) struct Trace {
    generators: Vec<Polynomial>,
    layout: Layout,
    arrival: Arrival,
    steps: Vec<Step>,
    factors: Vec<BigInt>,
    export: Option<Export>,
    element_count: usize,
    lease: Lease,
}

impl Trace {
    pub(super) fn new(generators: &[Polynomial], layout: Layout, arrival: Arrival, ctx: &Context) -> Result<Self> {
        let lease = ctx.reserve(generators.iter().map(|f| 100 + 8 * f.term_count()).sum())?;
        let (generators, steps, factors) = (generators.to_vec(), Vec::new(), Vec::new());
        Ok(Self { generators, layout, arrival, steps, factors, export: None, element_count: 0, lease })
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
        self.lease.grow(matrix.bytes() + recipes.sum::<usize>())?;
        self.steps.push(Step { multiples, matrix, leads, arrival, spent: Vec::new() });
        Ok(())
    }

    pub(super) fn conclude(&mut self, export: Export, store: &Store, made: &Multiples) {
        let mut needed = vec![false; store.elements.len()];
        export.elements().for_each(|element| needed[element as usize] = true);
        for step in self.steps.iter_mut().rev() {
            let parents = step.multiples.iter().map(|(element, recipe)| recipe.parent(*element));
            let read = step.matrix.sources().chain(parents);
            step.spent = read.filter(|&element| !std::mem::replace(&mut needed[element as usize], true)).collect();
        }
        (self.factors, self.export, self.element_count) = (made.factors.clone(), Some(export), needed.len());
    }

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
