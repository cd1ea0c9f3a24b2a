//! Mora's tangent cone algorithm: Buchberger's, with Mora's division (Mora, Pfister and Traverso, "An introduction
//! to the tangent cone algorithm"; for operators, the first route of Nakayama's section 3.4).

use super::division::{Reducer, Reducers, cancel};
use super::ecart::{Grading, has_local_degree_order, local_variables};
use super::height::height;
use crate::basis::pairs::Pairs;
use crate::poly::monomial;
use crate::{Context, Polynomial, Result, Ring};

/// A computation of a standard basis in exact arithmetic. If its budget runs out it may be taken up again.
///
/// Intermediate remainders serve all later divisions. A division whose degree has risen past that of other work is
/// put off, since a later element often ends it at once. When the leading monomials cover all monomials from some
/// degree on, those lie in the ideal, and are dropped everywhere.
pub(super) struct Mora {
    ring: Ring,
    reducers: Reducers,
    /// The places of the elements of the basis among the reducers.
    basis: Vec<usize>,
    pairs: Pairs,
    /// The polynomial that is being divided, and whether the last step raised its degree.
    current: Option<(Polynomial, bool)>,
    /// Generators and unfinished divisions, by descending sugar.
    waiting: Vec<(u64, Polynomial)>,
    /// The degree from which on every monomial is known to lie in the ideal.
    height: Option<u64>,
    local: Vec<bool>,
}

impl Mora {
    pub(super) fn new(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Self> {
        let mut mora = Self {
            ring: ring.clone(),
            reducers: Reducers::new(Grading::of(ring), ctx)?,
            basis: Vec::new(),
            pairs: Pairs::new(ring),
            current: None,
            waiting: Vec::new(),
            height: None,
            local: local_variables(ring),
        };
        generators.iter().for_each(|f| mora.put_off(f.clone()));
        Ok(mora)
    }

    /// A minimal standard basis.
    pub(super) fn finish(&mut self, ctx: &Context) -> Result<Vec<Polynomial>> {
        loop {
            ctx.check()?;
            self.current = match self.current.clone() {
                Some((f, rose)) => self.step(f, rose, ctx)?,
                None => match ctx.unbudgeted(|ctx| self.next(ctx))? {
                    Some(f) => Some((f, false)),
                    None => return Ok(self.pairs.minimal().iter().map(|&index| self.element(index).clone()).collect()),
                },
            };
        }
    }

    fn element(&self, element: u32) -> &Polynomial {
        &self.reducers.list[self.basis[element as usize]].polynomial
    }

    fn sugar(&self, f: &Polynomial) -> u64 {
        f.ring().degree_of(f.exponents(0)).saturating_add(self.reducers.grading.ecart(f))
    }

    fn put_off(&mut self, f: Polynomial) {
        let sugar = self.sugar(&f);
        self.waiting.insert(self.waiting.partition_point(|(other, _)| *other > sugar), (sugar, f));
    }

    /// The waiting polynomial or the S-polynomial of least sugar.
    fn next(&mut self, ctx: &Context) -> Result<Option<Polynomial>> {
        ctx.spend(20 * self.pairs.len())?;
        let least = self.pairs.least_sugar();
        if let Some((_, f)) = self.waiting.pop_if(|(sugar, _)| least.is_none_or(|least| *sugar <= least)) {
            return Ok(Some(f));
        }
        let Some(pair) = self.pairs.take_next() else { return Ok(None) };
        let (lcm, first) = (self.pairs.lcm(&pair), self.element(pair.first));
        let multiple = first.left_multiple(&monomial::quotient(&lcm, first.exponents(0)), ctx)?;
        Ok(Some(cancel(&multiple, self.element(pair.second), ctx)?.0))
    }

    /// Takes one step of a division, and returns its next state unless it has ended or is put off. Nothing changes
    /// if the budget runs out.
    fn step(&mut self, mut f: Polynomial, rose: bool, ctx: &Context) -> Result<Option<(Polynomial, bool)>> {
        if let Some(height) = self.height {
            f = super::truncate(&f, height);
        }
        if f.is_zero() {
            return Ok(None);
        }
        f = self.without_unit(f).normalized();
        if rose {
            let (others, sugar) = (self.waiting.last().map(|(sugar, _)| *sugar).into_iter(), self.sugar(&f));
            if others.chain(self.pairs.least_sugar()).any(|other| other < sugar) {
                self.put_off(f);
                return Ok(None);
            }
        }
        let Some((reducer, rises)) = self.reducers.choose(&f, ctx)? else {
            return ctx.unbudgeted(|ctx| self.enter(f, ctx)).map(|()| None);
        };
        let (rest, rises) =
            (cancel(&f, &self.reducers.list[reducer].polynomial, ctx)?.0, rises && self.height.is_none());
        if rises {
            self.reducers.push(f)?;
        }
        Ok(Some((rest, rises)))
    }

    /// Adds an element to the basis.
    fn enter(&mut self, new: Polynomial, ctx: &Context) -> Result<()> {
        self.pairs.insert(new.exponents(0), self.sugar(&new), ctx)?;
        if self.ring.component().is_none() && monomial::degree(new.exponents(0)) == 0 {
            self.pairs.clear();
            self.waiting.clear();
        }
        self.basis.push(self.reducers.list.len());
        self.reducers.push(new)?;
        ctx.report("standard basis elements", self.basis.len(), 0);
        if has_local_degree_order(&self.ring) { self.lower_height(ctx) } else { Ok(()) }
    }

    /// The leading monomial of `f`, if `f` is a unit times that; otherwise `f`.
    fn without_unit(&self, f: Polynomial) -> Polynomial {
        let (ring, lead) = (f.ring(), f.exponents(0));
        let function = |v: usize| self.local[v] && ring.relations().iter().all(|relation| relation.right != v);
        let multiple = |term: &[u32]| (0..lead.len()).all(|v| term[v] == lead[v] || term[v] > lead[v] && function(v));
        if f.term_count() > 1 && f.monomials().all(multiple) { Polynomial::monomial(ring, lead) } else { f }
    }

    fn lower_height(&mut self, ctx: &Context) -> Result<()> {
        let active = self.pairs.active().iter().map(|&element| self.element(element));
        let Some(height) = height(active, self.ring.grading(), ctx)? else { return Ok(()) };
        if self.height.replace(height) == Some(height) {
            return Ok(());
        }
        for reducer in &mut self.reducers.list {
            ctx.spend(50 * reducer.polynomial.term_count())?;
            *reducer = Reducer::new(super::truncate_tail(&reducer.polynomial, height), &self.reducers.grading);
        }
        Ok(())
    }
}
