//! Algorithm ALC with parameters (section 6 of Nabeshima, Nakamura and Tajima): the elimination branches wherever a
//! pivot may vanish.
//!
//! It would never end on values where the point is not isolated. Those are recognized by saturation, or when the
//! classes outnumber Bézout's bound, whichever comes first.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_rational::BigRational;

use super::branch::{CohomologyBranch, Presentation};
use super::cohomology::reverse_deglex;
use super::combination::{Combination, doubtful_part};
use super::isolation::{degenerate_values, vanishes_on};
use super::point::check_point;
use crate::basis::standard::dual::TermQueue;
use crate::context::{Entrant, Lease};
use crate::poly::{Arrange, monomial};
use crate::{Answer, Context, ErrorKind, Ideal, Polynomial, Result, Stratum};

/// The work, about 20 ms, within which most saturations end. Steps on a degenerate stratum are all wasted.
const SATURATION_HEAD_START: u64 = 20_000_000;

impl Ideal {
    /// The local cohomology at `point` for all values of the variables that `parameters` lists. The strata of the
    /// branches are disjoint, and cover the parameter space over the algebraic closure.
    ///
    /// The point has a coordinate for each other variable, or is empty for the origin.
    pub fn parametric_cohomology(
        &self,
        parameters: &[usize],
        point: &[BigRational],
        ctx: &Context,
    ) -> Result<Answer<Vec<CohomologyBranch>>> {
        self.ring().require_commutative("local cohomology")?;
        let presentation = Presentation::new(self.ring(), parameters, point)?;
        check_point(point, presentation.parameters.unknowns.len())?;
        let mut centre = vec![BigRational::default(); self.ring().variable_count()];
        presentation.parameters.unknowns.iter().zip(point).for_each(|(&v, coordinate)| centre[v] = coordinate.clone());
        ctx.call((self.digest(), parameters, point), |ctx| {
            Family::new(self.centred_at(&centre, ctx)?, presentation, ctx)?.run(ctx)
        })
    }
}

/// The computation on one stratum.
#[derive(Clone)]
struct State {
    stratum: Stratum,
    search: TermQueue,
    /// The columns that are no heads, each without entries at the anchors of those before it.
    rows: Vec<Arc<Combination>>,
    classes: Vec<Arc<Combination>>,
    /// The values at which the point is not isolated, once they are known.
    degenerate: Option<Ideal>,
    /// Whether the stratum is known to reach outside `degenerate`.
    examined: bool,
}

struct Family {
    ideal: Ideal,
    presentation: Presentation,
    /// For each generator, its monomials in the variables and their coefficients in the parameters.
    generators: Vec<BTreeMap<Vec<u32>, Polynomial>>,
    /// No isolated zero has more classes than this.
    bezout: u64,
    pending: Vec<State>,
    finished: Vec<CohomologyBranch>,
    lease: Lease,
}

impl Family {
    fn new(ideal: Ideal, presentation: Presentation, ctx: &Context) -> Result<Self> {
        let stratum = Stratum::whole(ideal.ring(), &presentation.parameters);
        let width = presentation.parameters.unknowns.len();
        // Each term may become a polynomial of its own.
        let terms: usize = ideal.generators().iter().map(Polynomial::term_count).sum();
        let lease = ctx.reserve(terms * (600 + 8 * ideal.ring().variable_count()))?;
        ideal.afford_copies(1, ctx)?;
        let nonzero = ideal.generators().iter().filter(|g| !g.is_zero());
        let generators: Vec<_> = nonzero.map(|g| presentation.parameters.terms(g, stratum.ring())).collect();
        let degree = |g: &BTreeMap<Vec<u32>, _>| g.keys().map(|term| monomial::degree(term)).max().unwrap_or(0);
        let mut degrees: Vec<u64> = generators.iter().map(degree).collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        degrees.resize(width, 0);
        let bezout = degrees.into_iter().fold(1, u64::saturating_mul);
        let search = TermQueue::new(reverse_deglex(width));
        let start = State { stratum, search, rows: Vec::new(), classes: Vec::new(), degenerate: None, examined: false };
        Ok(Self { ideal, presentation, generators, bezout, pending: vec![start], finished: Vec::new(), lease })
    }

    fn run(mut self, ctx: &Context) -> Result<Vec<CohomologyBranch>> {
        while let Some(state) = self.pending.last() {
            if state.degenerate.is_some() { self.step(ctx)? } else { self.race_saturation(ctx)? }
        }
        self.finished
            .arrange_by_key(|branch| (branch.dimension().unwrap_or(usize::MAX), branch.stratum().zero().len()));
        Ok(self.finished)
    }

    /// Takes steps until none is left, or the degenerate values are known on the stratum that they have reached.
    fn race_saturation(&mut self, outer: &Context) -> Result<()> {
        let family = RefCell::new(self);
        let saturate = |ctx: &Context| {
            let Family { ideal, presentation, pending, .. } = &mut **family.borrow_mut();
            if let Some(state) = pending.last_mut().filter(|state| state.degenerate.is_none()) {
                state.degenerate = Some(degenerate_values(ideal, &presentation.parameters, &state.stratum, ctx)?);
            }
            Ok(Ok(()))
        };
        let eliminate = |ctx: &Context| {
            while !family.borrow().pending.is_empty() {
                match family.borrow_mut().step(ctx) {
                    // A step that passes a limit may be half done, so the saturation must not go on without it.
                    Err(error) if error.kind() == ErrorKind::LimitExceeded => return Ok(Err(error)),
                    outcome => outcome?,
                }
                // The step stays, whichever entrant wins.
                outer.adopt(ctx);
            }
            Ok(Ok(()))
        };
        outer.race(vec![Entrant::new(saturate).head_start(SATURATION_HEAD_START), Entrant::new(eliminate)])?
    }

    /// Decides one candidate on the last pending stratum. Nothing changes unless the step is completed.
    fn step(&mut self, ctx: &Context) -> Result<()> {
        let last = self.pending.len() - 1;
        let state = &mut self.pending[last];
        let mut degenerate = state.classes.len() as u64 > self.bezout;
        if let Some(values) = state.degenerate.as_ref().filter(|_| !state.examined && !degenerate) {
            degenerate = vanishes_on(values, &Ideal::spanned_by(values.ring(), state.stratum.zero()), ctx)?;
            state.examined = !degenerate;
        }
        let Some(candidate) = state.search.peek().filter(|_| !degenerate) else {
            let classes = (!degenerate).then_some(&state.classes[..]);
            self.finished.push(self.presentation.branch(&state.stratum, classes, ctx)?);
            self.pending.pop();
            ctx.report("strata", self.finished.len(), self.finished.len() + self.pending.len());
            return Ok(());
        };
        let mut column = column(&self.generators, candidate, &state.stratum, ctx)?;
        state.rows.iter().try_for_each(|row| column.eliminate(row, &state.stratum, ctx))?;
        ctx.spend(1000 + 30 * state.rows.len())?;

        // The pivot is the entry least likely to vanish, and among those the one of highest degree.
        let mut doubts = Vec::new();
        for (place, entry) in column.entries.iter().filter(|(place, _)| place.0.is_some()) {
            let doubt = doubtful_part(entry, &state.stratum, ctx)?;
            doubts.push((
                (doubt.degree(), doubt.term_count(), entry.degree(), !monomial::degree(&place.1)),
                place,
                doubt,
            ));
        }
        let Some((_, pivot, doubt)) = doubts.into_iter().min_by_key(|(cost, ..)| *cost) else {
            column.simplify(&state.stratum, ctx)?;
            self.lease.grow(column.key_bytes())?;
            state.search.advance(column.entries.keys().map(|(_, term)| &term[..]), ctx)?;
            state.classes.push(Arc::new(column));
            return Ok(());
        };
        let (open, closed) = state.stratum.split(&doubt, ctx)?;
        let closed = closed.into_iter().map(|stratum| state.restricted(stratum, ctx)).collect::<Result<Vec<_>>>()?;
        if let Some(stratum) = open {
            column.anchor = pivot.clone();
            column.simplify(&stratum, ctx)?;
            self.lease.grow(column.key_bytes())?;
            state.examined &= stratum.zero() == state.stratum.zero();
            state.stratum = stratum;
            state.search.advance([], ctx)?;
            state.rows.push(Arc::new(column));
        } else {
            self.pending.pop();
        }
        self.pending.splice(last..last, closed);
        Ok(())
    }
}

impl State {
    /// The same computation on a part of the stratum, where its numbers are simpler.
    fn restricted(&self, stratum: Stratum, ctx: &Context) -> Result<Self> {
        let mut state = Self { stratum, examined: false, ..self.clone() };
        state.rows.iter_mut().try_for_each(|row| Arc::make_mut(row).simplify(&state.stratum, ctx))?;
        Ok(state)
    }
}

/// The candidate, and what each generator makes of it.
fn column(
    generators: &[BTreeMap<Vec<u32>, Polynomial>],
    candidate: &[u32],
    stratum: &Stratum,
    ctx: &Context,
) -> Result<Combination> {
    let anchor = (None, candidate.to_vec());
    let mut entries = BTreeMap::from([(anchor.clone(), Polynomial::one(stratum.ring()))]);
    for (index, g) in generators.iter().enumerate() {
        for (term, value) in g.iter().filter(|(term, _)| monomial::divides(term, candidate)) {
            let value = Some(stratum.reduce(value, ctx)?).filter(|value| !value.is_zero());
            entries.extend(value.map(|value| ((Some(index), monomial::quotient(candidate, term)), value)));
        }
    }
    Ok(Combination { entries, anchor })
}
