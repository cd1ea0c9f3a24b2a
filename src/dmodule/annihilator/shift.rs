//! Ann f^s by elimination from the shift algebra (Briançon and Maisonobe, "Remarques sur l'idéal de Bernstein associé
//! à des polynômes").
//!
//! Taken by their order, the annihilators appear early, and nearly all the work goes into pairs that give no more of
//! them. So the automatic method stops as soon as their symbols, or a count of multiplicities, show that none is
//! missing.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crate::basis::f4::{Options, Run, Tracer};
use crate::context::started;
use crate::dmodule::frame::{Course, Frame, free_of, free_part, layered};
use crate::ideal::Staircase;
use crate::number::Domain;
use crate::poly::{Relation, Rule};
use crate::{Context, Polynomial, Result, Ring};

/// How many times the work of the elimination so far a count of multiplicities may take. A count that ends saves all
/// higher orders, which are far dearer, and one that is cut short is lost.
const PATIENCE: u64 = 4;

/// The annihilator of f^s among the operators that may also lower each s_j by 1, with shifts t_j that follow the s.
struct Shifts<'a> {
    frame: &'a Frame,
    ring: Ring,
    /// The derivations along the graph and the s_j + f_j t_j.
    equations: Vec<Polynomial>,
}

impl<'a> Shifts<'a> {
    fn new(frame: &'a Frame, ctx: &Context) -> Result<Self> {
        let (exponents, shifts, p) = (frame.group(0), frame.group(1), frame.factors.len());
        let weights = [vec![frame.height; p], frame.degrees.iter().map(|d| frame.height - d).collect()].concat();
        let all = [frame.derivations(), exponents.clone(), shifts.clone()];
        let ring = layered(&frame.algebra(&weights)?, &[&all[2..], &all, &all[1..2]])?;
        let rule = Rule::Shift { step: -1 };
        let more = exponents.clone().map(|s| Relation { left: s, right: s + p, rule, homogenizer: None });
        let ring = frame.by_order(&ring, &all).with_relations(ring.relations().iter().copied().chain(more).collect());

        let shifts: Vec<_> = shifts.map(|t| Polynomial::generator(&ring, t)).collect();
        let mut equations = frame.tangents(&ring, &shifts, ctx)?;
        for ((s, f), shift) in exponents.zip(&frame.factors).zip(&shifts) {
            equations.push(&Polynomial::generator(&ring, s) + &f.embed(&ring).mul(shift, ctx)?);
        }
        Ok(Self { frame, ring, equations })
    }

    /// The elements of `basis` without shifts, in [`Frame::operators`].
    fn operators(&self, basis: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        let ring = self.frame.operators()?;
        Ok(free_of(basis, &self.frame.group(1)).iter().map(|g| g.embed(&ring)).collect())
    }

    /// Whether these annihilators are seen to generate all. The quotient of all by them is no larger than that of
    /// the leading ideal of the `relations` by their leading monomials. If its dimension is less than the number of
    /// coordinates, it is 0 by Bernstein's inequality.
    fn suffice(&self, operators: &[Polynomial], relations: &[Polynomial], ctx: &Context) -> Result<bool> {
        for relation in relations {
            let quotient = |g: &Polynomial| {
                g.exponents(0).iter().zip(relation.exponents(0)).map(|(a, b)| a.saturating_sub(*b)).collect()
            };
            let gap = Staircase::new(self.frame.group(0).end, operators.iter().map(quotient).collect(), ctx)?;
            if gap.dimension(ctx)?.is_some_and(|dimension| dimension >= self.frame.dimension()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether each operator kills f^s. Under an order in which the derivations and the s lead the equations,
    /// dividing by them applies the operator.
    fn are_annihilators(&self, operators: &[Polynomial], ctx: &Context) -> Result<bool> {
        let ring = layered(&self.ring, &[&[self.frame.derivations(), self.frame.group(0)]])?;
        let equations: Vec<_> = self.equations.iter().map(|g| g.embed(&ring)).collect();
        operators.iter().try_fold(true, |all, g| Ok(all && g.embed(&ring).remainder(&equations, ctx)?.is_zero()))
    }

    /// Generators modulo a prime, and the way to them. If `trusting`, the first order that brings nothing new ends the
    /// search, and the count is left to a check.
    fn ascend(&self, trusting: bool, ctx: &Context) -> Result<(Vec<Polynomial>, Course)> {
        let level = u64::from(self.frame.level());
        let start = ctx.spent();
        let mut relations = None;
        // The latest operators, the least order that gives them, and whether a count has shown that they are too few.
        let mut found = Vec::new();
        let mut least = Options::default();
        let mut is_refuted = false;
        let mut spent_counting = 0;
        let mut order = 1;
        let (counting, tests) = loop {
            let options = Options { degree_limit: Some(order * level + level / 2), ..Options::default() };
            let mut run = Run::new(&self.ring, &self.equations, options, ctx)?;
            let operators = self.operators(run.finish(ctx)?)?;
            let is_new = operators != found;
            if is_new {
                (found, least, is_refuted) = (operators, options, false);
            }
            if run.is_complete() {
                break (0, 1);
            }
            drop(run);
            let relations = started(&mut relations, || self.frame.relations(ctx))?;
            if is_new && self.suffice(&found, relations, ctx)? {
                break (0, 1);
            }
            // The count is dear, so it waits for an order that brings nothing new.
            if !is_new && !is_refuted && self.frame.factors.len() == 1 {
                let before = ctx.spent();
                let budget = PATIENCE * (before - start - spent_counting);
                if trusting {
                    break (budget, 0);
                }
                let verdict = ctx.attempt(budget, |ctx| self.frame.cycles_agree(&found, relations, ctx))?;
                if verdict == Some(true) {
                    break (PATIENCE * (ctx.spent() - before), 1);
                }
                spent_counting += ctx.spent() - before;
                is_refuted = verdict.is_some();
            }
            order += 1 + order / 3;
        };
        Ok((found, Course { tracer: Tracer::new(least), counting, tests: tests.into() }))
    }

    /// Generators modulo a prime, by the course of an earlier one if there is one. A check repeats the test that ended it,
    /// until two primes have passed that.
    fn modular_annihilator(&self, trusting: bool, ctx: &Context) -> Result<Vec<Polynomial>> {
        let follow = |course: &Course| self.operators(course.tracer.basis(&self.ring, &self.equations, ctx)?);
        if let Some(course) = self.frame.course.take_for_check(ctx) {
            let operators = follow(&course)?;
            if course.tests.load(Relaxed) >= 2 || self.are_complete(&operators, course.counting, ctx)? {
                course.tests.fetch_add(1, Relaxed);
                self.frame.course.set(course);
                return Ok(operators);
            }
        }
        if let Some(course) = self.frame.course.get(ctx) {
            return follow(&course);
        }
        let (operators, course) = self.ascend(trusting && !ctx.is_check(), ctx)?;
        self.frame.course.set(Arc::new(course));
        Ok(operators)
    }

    /// Whether the symbols show that no annihilator is missing, or a count within the work `counting`.
    fn are_complete(&self, operators: &[Polynomial], counting: u64, ctx: &Context) -> Result<bool> {
        let relations = self.frame.relations(ctx)?;
        let count = |ctx: &Context| self.frame.cycles_agree(operators, &relations, ctx);
        Ok(self.suffice(operators, &relations, ctx)? || counting > 0 && ctx.attempt(counting, count)? == Some(true))
    }

    /// Generators over Q. If the symbols do not show that the lifted ones suffice, a proof takes the whole elimination.
    fn lifted_annihilator(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let guess = |ctx: &Context| {
            self.frame.lifted(|image, ctx| Shifts::new(image, ctx)?.modular_annihilator(true, ctx), ctx)
        };
        let proved = |ctx: &Context| {
            let proves = |found: &Vec<_>| Ok(self.are_complete(found, 0, ctx)? && self.are_annihilators(found, ctx)?);
            guess(ctx)?.prove(proves)?.map_or_else(|| self.frame.briancon_maisonobe(ctx), Ok)
        };
        ctx.guess_first(proved, guess)
    }
}

impl Frame {
    /// The basis of all relations among f and its derivatives. It is what the elimination gives if all variables
    /// commute, and the symbol of each annihilator lies in its ideal.
    pub(super) fn relations(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let shifts = Shifts::new(self, ctx)?;
        free_part(&shifts.ring.with_relations(Vec::new()), &shifts.equations, self.group(1), ctx)
    }

    /// The basis of Ann f^s, from the whole elimination.
    pub(super) fn briancon_maisonobe(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let shifts = Shifts::new(self, ctx)?;
        shifts.operators(free_part(&shifts.ring, &shifts.equations, self.group(1), ctx)?)
    }

    /// Generators of Ann f^s in [`Frame::operators`], by the fastest means.
    pub(in crate::dmodule) fn annihilator(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let shifts = Shifts::new(self, ctx)?;
        match self.ring().domain() {
            Domain::Rationals => shifts.lifted_annihilator(ctx),
            Domain::Prime(_) => shifts.modular_annihilator(false, ctx),
        }
    }
}
