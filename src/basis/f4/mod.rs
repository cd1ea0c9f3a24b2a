//! F4 modulo a prime (Faugère, "A new efficient algorithm for computing Gröbner bases (F4)"), for left ideals and
//! submodules over every kind of [`Ring`].

mod classes;
mod cluster;
mod commute;
mod packing;
mod reducers;
mod store;
mod symbolic;
mod trace;

use super::pairs::{Pair, Pairs};
use crate::context::Random;
use crate::context::{Lease, started};
use crate::linalg::LANES;
use crate::linalg::sparse::{Method, Needs};
use crate::{Context, Polynomial, Result, Ring};
use classes::Classes;
use cluster::Tail;
use commute::Multiples;
use store::Store;
use symbolic::{Builder, Built};
use trace::Trace;
pub(crate) use trace::Tracer;

/// What a run of F4 is asked for. The default is the reduced basis under a global order.
#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(crate) struct Options {
    /// Computes modulo all monomials of a higher degree than this, under the ring's grading. The ring is
    /// commutative, and its order is local and compares that degree first. Those monomials are not returned.
    pub truncation: Option<u64>,
    /// Leaves out the generators and pairs whose sugar is higher than this.
    pub degree_limit: Option<u64>,
    /// The generators are a Gröbner basis already, and need only be made a reduced one.
    pub complete: bool,
}

/// The reduced basis over GF(p), in ascending order of leading monomials.
pub(crate) fn f4(ring: &Ring, generators: &[Polynomial], options: Options, ctx: &Context) -> Result<Vec<Polynomial>> {
    ctx.resuming((ring, generators, options), |run, ctx| {
        started(run, || Run::new(ring, generators, options, ctx))?.finish(ctx)
    })
}

/// Whether `candidate`, which is reduced, is a Gröbner basis over GF(p) of an ideal that contains `members`: whether
/// they and its S-pairs reduce to zero. Random combinations stand in for the rows of a large matrix.
fn is_basis_containing(ring: &Ring, candidate: &[Polynomial], members: &[Polynomial], ctx: &Context) -> Result<bool> {
    let mut run = Run::new(ring, candidate, Options::default(), ctx)?;
    run.found = std::mem::take(&mut run.waiting);
    let elements = run.store.add_polynomials(members, ctx)?.1.elements();
    run.wait(members, elements);
    while run.step(ctx)? {
        if run.basis.len() > candidate.len() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The normal forms over GF(p) of `polynomials` for a Gröbner basis, from one matrix.
pub(crate) fn normal_forms(
    ring: &Ring,
    polynomials: &[Polynomial],
    basis: &[Polynomial],
    options: Options,
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    Reducer::new(ring, basis, options, ctx)?.normal_forms(polynomials, ctx)
}

/// A Gröbner basis over GF(p) that is ready for many reductions. In an algebra of operators it keeps the multiples
/// of its elements from one to the next.
pub(crate) struct Reducer(Run);

impl Reducer {
    pub(crate) fn new(ring: &Ring, basis: &[Polynomial], options: Options, ctx: &Context) -> Result<Self> {
        Run::new(ring, basis, Options { complete: true, ..options }, ctx).map(Self)
    }

    /// The normal forms, from one matrix.
    pub(crate) fn normal_forms(&mut self, polynomials: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let (options, run) = (self.0.options, &mut self.0);
        let mut forms: Vec<Polynomial> = polynomials.iter().map(|f| options.truncate(f)).collect();
        let given: Vec<Polynomial> = forms.iter().filter(|f| !f.is_zero()).cloned().collect();
        let elements = run.store.add_polynomials(&given, ctx)?.1.elements();
        let mut builder = Builder::new(&mut run.store, &mut run.multiples, options.truncation, ctx)?;
        elements.iter().try_for_each(|&element| builder.add_element(element))?;
        let built = builder.finish(&run.pairs, &run.basis)?;
        let kernel = &run.store.kernel;
        let blocks = built.matrix.remainders(kernel, &run.store.values, None, ctx)?;
        for (form, tail) in forms.iter_mut().filter(|f| !f.is_zero()).zip(Tail::all(&blocks)) {
            let exponents = tail.terms(kernel).flat_map(|(column, _)| built.exponents(column)).copied().collect();
            let residues =
                tail.terms(kernel).map(|(_, entry)| kernel.field().mul(kernel.residue(entry), form.residues()[0]));
            *form = Polynomial::from_residues(&run.store.ring, exponents, residues.collect());
            ctx.check()?;
            ctx.spend(form.bytes())?;
        }
        elements.into_iter().for_each(|element| run.store.release(element));
        Ok(forms)
    }
}

impl Options {
    fn truncate(self, f: &Polynomial) -> Polynomial {
        match self.truncation {
            Some(bound) if f.graded_degree() > bound => f.filter(|exponents| f.ring().degree_of(exponents) <= bound),
            _ => f.clone(),
        }
    }

    /// The generators as a run takes them: truncated, and without zeros.
    fn prepare(self, generators: &[Polynomial]) -> Vec<Polynomial> {
        generators.iter().map(|f| self.truncate(f)).filter(|f| !f.is_zero()).collect()
    }
}

/// A computation that advances one matrix at a time. A step that runs out of its budget may be taken again.
pub(crate) struct Run {
    options: Options,
    /// Whether pairs are taken by the degree of their least common multiple, which is better than sugar where the
    /// order compares degrees first.
    by_degree: bool,
    store: Store,
    multiples: Multiples,
    pairs: Pairs,
    /// The pairs of the current sugar with their classes, out of `pairs`. The next is last.
    due: Vec<(u64, Pair)>,
    /// How many of those the next matrix takes, rounded up to whole classes.
    portion: usize,
    /// The generators, until their classes are first needed.
    generators: Vec<Polynomial>,
    classes: Option<Classes>,
    /// The element of each member of `pairs`.
    basis: Vec<u32>,
    /// The sugar and the element of the generators that are still to be reduced, and of the results that are still
    /// to be entered in `pairs`. The next is last.
    waiting: Vec<(u64, u32)>,
    found: Vec<(u64, u32)>,
    random: Random,
    trace: Option<Trace>,
    lease: Lease,
}

impl Run {
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial], options: Options, ctx: &Context) -> Result<Self> {
        Self::start(ring, &options.prepare(generators), options, false, ctx)
    }

    fn start(ring: &Ring, generators: &[Polynomial], options: Options, record: bool, ctx: &Context) -> Result<Self> {
        let mut store = Store::new(ring, ctx)?;
        let (layout, arrival) = store.add_polynomials(generators, ctx)?;
        let elements = arrival.elements();
        let mut run = Self {
            options,
            by_degree: options.truncation.is_some() || ring.is_graded(),
            store,
            multiples: Multiples::new(ctx)?,
            pairs: Pairs::new(ring),
            due: Vec::new(),
            portion: LANES,
            generators: generators.to_vec(),
            classes: None,
            basis: Vec::new(),
            waiting: Vec::new(),
            found: Vec::new(),
            random: ctx.random((ring.field(), generators.iter().map(Polynomial::residues).collect::<Vec<_>>())),
            trace: record.then(|| Trace::new(generators, layout, arrival, ctx)).transpose()?,
            lease: ctx.reserve(0)?,
        };
        if options.complete {
            // Divisors come before their multiples.
            let mut sorted = elements;
            ring.order().sort_descending(&mut sorted, |element| run.store.lead(element));
            sorted.dedup_by_key(|element| run.store.elements[*element as usize].lead);
            if options.truncation.is_none() {
                sorted.reverse();
            }
            sorted.iter().for_each(|&element| run.pairs.insert_complete(run.store.lead(element)));
            run.basis = sorted;
        } else {
            run.wait(generators, elements);
        }
        Ok(run)
    }

    /// Lets generators, which are these elements of the store, wait for their turn.
    fn wait(&mut self, generators: &[Polynomial], elements: Vec<u32>) {
        let sugar =
            |f: &Polynomial| if self.by_degree { f.ring().degree_of(f.exponents(0)) } else { f.graded_degree() };
        self.waiting = generators.iter().map(sugar).zip(elements).collect();
        self.waiting.sort_unstable_by(|a, b| b.cmp(a));
    }

    /// The sugar of the next matrix, or `None` if the basis is complete.
    pub(crate) fn next_sugar(&self) -> Option<u64> {
        let next = || self.pairs.least_sugar().into_iter().chain(self.waiting.last().map(|next| next.0)).min();
        let least = self.due.last().map(|(_, pair)| pair.sugar).or_else(next);
        let limits = [self.options.truncation, self.options.degree_limit];
        least.filter(|&sugar| limits.iter().flatten().all(|&limit| sugar <= limit))
    }

    /// Whether no pair or generator remains, not even past the limits of the options.
    pub(crate) fn is_complete(&self) -> bool {
        self.pairs.least_sugar().is_none() && self.due.is_empty() && self.waiting.is_empty()
    }

    /// Takes out the pairs of a sugar, and sorts them by class.
    fn call_up(&mut self, sugar: u64, ctx: &Context) -> Result<()> {
        if self.classes.is_none() && self.pairs.len() > 2 * LANES {
            self.classes = Some(Classes::new(&self.store.ring, &self.generators, ctx)?);
            self.generators.clear();
        }
        let pairs = self.pairs.take(sugar).into_iter();
        let class = |pair: &Pair| self.classes.as_ref().map_or(0, |classes| classes.of(&self.pairs.lcm(pair)));
        self.due = pairs.map(|pair| (class(&pair), pair)).collect();
        self.due.sort_by_key(|due| due.0);
        Ok(())
    }

    /// Reduces the generators of least sugar and some classes of its pairs. Returns false if there were none.
    pub(crate) fn step(&mut self, ctx: &Context) -> Result<bool> {
        self.enter_found(ctx)?;
        let Some(sugar) = self.next_sugar() else { return Ok(false) };
        if self.due.is_empty() {
            self.call_up(sugar, ctx)?;
        }
        let cut = self.due.get(self.due.len().saturating_sub(self.portion)).map_or(0, |due| due.0);
        let later = self.due.partition_point(|due| due.0 < cut);
        let pairs = &self.due[later..];
        ctx.report(&format!("pairs of degree {sugar}"), pairs.len(), self.due.len() + self.pairs.len());
        let generators = self.waiting.partition_point(|waiting| waiting.0 > sugar);

        let mut builder = Builder::new(&mut self.store, &mut self.multiples, self.options.truncation, ctx)?;
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for (_, pair) in pairs {
            let label = builder.label(&self.pairs.lcm(pair))?;
            halves.extend([(label, pair.first), (label, pair.second)]);
        }
        halves.sort_unstable();
        halves.dedup();
        for multiples in halves.chunk_by(|a, b| a.0 == b.0) {
            builder.add_reducer(self.basis[multiples[0].1 as usize], multiples[0].0)?;
            multiples[1..]
                .iter()
                .try_for_each(|&(label, member)| builder.add_row(self.basis[member as usize], label))?;
        }
        self.waiting[generators..].iter().try_for_each(|&(_, element)| builder.add_element(element))?;
        let mut built = builder.finish(&self.pairs, &self.basis)?;
        built.matrix.sort_rows();

        let found = self.eliminate(&built, ctx)?;
        // A matrix should be just large enough to outweigh the indexing of the basis.
        let enough = 20_000 + 100 * self.pairs.active().len();
        let fitting = enough * (self.due.len() - later) / built.matrix.entry_count().max(1);
        self.portion = fitting.clamp(LANES, 2 * self.portion).min(1 << 20);
        self.due.truncate(later);
        self.waiting.drain(generators..).for_each(|(_, element)| self.store.release(element));
        let sugar = if self.by_degree { 0 } else { sugar };
        self.found = found.into_iter().rev().map(|element| (sugar, element)).collect();
        self.enter_found(ctx)?;
        Ok(true)
    }

    /// The new elements that a matrix gives, in ascending order.
    fn eliminate(&mut self, built: &Built, ctx: &Context) -> Result<Vec<u32>> {
        let (matrix, kernel, values) = (&built.matrix, &self.store.kernel, &self.store.values);
        let mut needs = Needs::default();
        let method = match (&self.trace, ctx.certify()) {
            (Some(_), _) => Method::Recorded(&mut self.random, &mut needs),
            (None, true) => Method::Exact,
            (None, false) => Method::Random(&mut self.random),
        };
        let blocks = matrix.echelon(kernel, values, method, ctx)?;
        let (columns, tails) = Tail::by_lead(&blocks);
        let leads = columns.iter().map(|&column| self.store.table.insert(built.exponents(column)));
        let leads = leads.collect::<Result<Vec<_>>>()?;
        let arrival = self.store.add_rows(&leads, &tails, matrix.width(), |column| built.exponents(column))?;
        let elements = arrival.elements();
        if let Some(trace) = self.trace.as_mut().filter(|_| !elements.is_empty()) {
            trace.record(matrix, &needs, Some(columns), arrival, &self.store, &self.multiples)?;
        }
        Ok(elements)
    }

    fn enter_found(&mut self, ctx: &Context) -> Result<()> {
        while let Some(&(sugar, element)) = self.found.last() {
            let lead = self.store.lead(element);
            self.pairs.insert(lead, sugar, ctx)?;
            self.basis.push(element);
            self.found.pop();
            if self.store.ring.component().is_none() && lead.iter().all(|&e| e == 0) {
                self.pairs.clear();
                self.due.clear();
                self.waiting.clear();
                self.found.clear();
            }
        }
        self.lease.resize(2 * self.pairs.bytes() + size_of_val(&self.due[..]))
    }

    /// Takes the remaining steps, and returns the reduced basis. The run is used up only by a success.
    pub(crate) fn finish(&mut self, ctx: &Context) -> Result<Vec<Polynomial>> {
        while self.step(ctx)? {
            ctx.pause()?;
        }
        let reduced = self.reduce_tails(ctx)?;
        let export = self.store.export(&reduced);
        let basis = ctx
            .unbudgeted(|ctx| export.polynomials(&self.store.ring, &self.store.kernel, &mut self.store.values, ctx))?;
        if let Some(trace) = &mut self.trace {
            trace.conclude(export, &self.store, &self.multiples);
        }
        Ok(basis)
    }

    /// The elements of the reduced basis, in ascending order.
    fn reduce_tails(&mut self, ctx: &Context) -> Result<Vec<u32>> {
        let mut minimal: Vec<u32> = self.pairs.minimal().iter().map(|&member| self.basis[member as usize]).collect();
        let (store, mut divisors) = (&self.store, self.pairs.divisors(self.pairs.active().to_vec()));
        // For each monomial whether it is reducible, and for each support how many come before the first that is.
        let (mut reducible, mut clean) = (vec![None; store.table.len()], vec![None; store.supports.len()]);
        let mut unreduced = Vec::new();
        for (place, &element) in minimal.iter().enumerate() {
            let element = store.elements[element as usize];
            let clean = clean[element.support as usize].get_or_insert_with(|| {
                let mut test = |id: u32| divisors.find(store.table.get(id)).is_some();
                let monomials = store.supports[element.support as usize].monomials.iter();
                monomials.take_while(|&&id| !*reducible[id as usize].get_or_insert_with(|| test(id))).count()
            });
            if element.length as usize > *clean {
                unreduced.push(place);
            }
            ctx.check()?;
        }
        if unreduced.is_empty() {
            return Ok(minimal);
        }

        let mut builder = Builder::new(&mut self.store, &mut self.multiples, self.options.truncation, ctx)?;
        unreduced.iter().try_for_each(|&place| builder.add_tail(minimal[place]))?;
        let built = builder.finish(&self.pairs, &self.basis)?;
        let (matrix, mut needs) = (&built.matrix, Needs::default());
        let blocks =
            matrix.remainders(&self.store.kernel, &self.store.values, self.trace.as_ref().map(|_| &mut needs), ctx)?;
        let leads: Vec<u32> =
            unreduced.iter().map(|&place| self.store.elements[minimal[place] as usize].lead).collect();
        let tails: Vec<Tail<'_>> = Tail::all(&blocks).collect();
        let arrival = self.store.add_rows(&leads, &tails, matrix.width(), |column| built.exponents(column))?;
        unreduced.iter().zip(arrival.elements()).for_each(|(&place, element)| minimal[place] = element);
        if let Some(trace) = &mut self.trace {
            trace.record(matrix, &needs, None, arrival, &self.store, &self.multiples)?;
        }
        Ok(minimal)
    }
}
