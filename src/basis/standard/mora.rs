//! Mora's tangent cone algorithm: Buchberger's, with Mora's division (Mora, Pfister and Traverso, "An introduction
//! to the tangent cone algorithm"; for operators, the first route of Nakayama's section 3.4).

use super::division::{Reducers, cancel};
use super::ecart::{Grading, has_local_degree_order, local_variables};
use super::height::height;
use crate::basis::pairs::Pairs;
use crate::poly::monomial;
use crate::{Context, Polynomial, Result, Ring};

/// A minimal standard basis, by exact arithmetic.
///
/// Intermediate remainders serve all later divisions. A division whose degree has risen past that of other work is
/// put off, since a later element often ends it at once. When the leading monomials cover all monomials from some
/// degree on, those lie in the ideal, and are dropped everywhere.
pub(super) fn tangent_cone_algorithm(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
    let mut state = State {
        reducers: Reducers::new(Grading::of(ring), ctx)?,
        basis: Vec::new(),
        pairs: Pairs::new(ring),
        waiting: Vec::new(),
        height: None,
        local: local_variables(ring),
    };
    generators.iter().for_each(|f| state.put_off(f.clone()));
    let truncates = has_local_degree_order(ring);
    while let Some(f) = state.next(ctx)? {
        let Some(new) = state.reduce(f, ctx)? else { continue };
        if ring.component().is_none() && monomial::degree(new.exponents(0)) == 0 {
            return Ok(vec![new]);
        }
        state.pairs.insert(new.exponents(0), state.sugar(&new), ctx)?;
        state.basis.push(state.reducers.list.len());
        state.reducers.push(new)?;
        if truncates {
            state.lower_height(ring, ctx)?;
        }
        ctx.report("standard basis elements", state.basis.len(), 0);
    }
    Ok(state.pairs.minimal().iter().map(|&element| state.element(element).clone()).collect())
}

struct State {
    reducers: Reducers,
    /// The places of the elements of the basis among the reducers.
    basis: Vec<usize>,
    pairs: Pairs,
    /// Generators and unfinished divisions, by descending sugar.
    waiting: Vec<(u64, Polynomial)>,
    /// The degree from which on every monomial is known to lie in the ideal.
    height: Option<u64>,
    local: Vec<bool>,
}

impl State {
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

    /// Divides `f`. The result is `None` if it vanishes or is put off.
    fn reduce(&mut self, mut f: Polynomial, ctx: &Context) -> Result<Option<Polynomial>> {
        let mut rose = false;
        loop {
            if let Some(height) = self.height {
                f = super::truncate(&f, height);
            }
            if f.is_zero() {
                return Ok(None);
            }
            f = self.without_unit(f);
            let others = self.waiting.last().map(|(sugar, _)| *sugar).into_iter();
            if rose && others.chain(self.pairs.least_sugar()).any(|other| other < self.sugar(&f)) {
                self.put_off(f);
                return Ok(None);
            }
            let Some(reducer) = self.reducers.choose(&f, ctx)? else { return Ok(Some(f.normalized())) };
            rose = self.height.is_none() && self.reducers.list[reducer].ecart > self.reducers.grading.ecart(&f);
            if rose {
                self.reducers.push(f.normalized())?;
            }
            f = cancel(&f, &self.reducers.list[reducer].polynomial, ctx)?.0.normalized();
        }
    }

    /// The leading monomial of `f`, if `f` is a unit times that; otherwise `f`.
    fn without_unit(&self, f: Polynomial) -> Polynomial {
        let (ring, lead) = (f.ring(), f.exponents(0));
        let function = |v: usize| self.local[v] && ring.relations().iter().all(|relation| relation.right != v);
        let multiple = |term: &[u32]| (0..lead.len()).all(|v| term[v] == lead[v] || term[v] > lead[v] && function(v));
        if f.term_count() > 1 && f.monomials().all(multiple) { Polynomial::monomial(ring, lead) } else { f }
    }

    fn lower_height(&mut self, ring: &Ring, ctx: &Context) -> Result<()> {
        let active = self.pairs.active().iter().map(|&element| self.element(element));
        let Some(height) = height(active, ring.grading(), ctx)? else { return Ok(()) };
        if self.height.replace(height) == Some(height) {
            return Ok(());
        }
        for reducer in &mut self.reducers.list {
            ctx.spend(50 * reducer.polynomial.term_count())?;
            reducer.polynomial = super::truncate_tail(&reducer.polynomial, height);
            reducer.ecart = self.reducers.grading.ecart(&reducer.polynomial);
        }
        Ok(())
    }
}
