//! Faults that tests plant in a context: unlucky primes, and a wrong candidate.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::Reconstruction;
use crate::Context;

#[derive(Default)]
pub(crate) struct Faults {
    /// The primes with which every sequence of images starts, and every sequence of checks.
    pub samples: Vec<u64>,
    pub checks: Vec<u64>,
    /// The number of the candidate to spoil, among those that can be spoiled.
    pub spoil: Option<usize>,
    /// Whether every problem counts as too large for a head start.
    pub is_large: bool,
    /// How many planted primes have been drawn.
    pub drawn: AtomicUsize,
    /// How many candidates could be spoiled.
    pub candidates: AtomicUsize,
}

impl Faults {
    /// A context with one thread and these faults.
    pub(crate) fn planted(self) -> Context {
        let mut ctx = Context::new();
        ctx.set_threads(1).faults = Arc::new(self);
        ctx
    }

    pub(super) fn prime(&self, number: usize, is_check: bool) -> Option<u64> {
        let prime = if is_check { &self.checks } else { &self.samples }.get(number)?;
        // A step that starts afresh after each failure must meet a lucky prime in the end.
        (self.drawn.fetch_add(1, Relaxed) < 60).then_some(*prime)
    }

    pub(super) fn spoiled<R: Reconstruction>(&self, reconstruction: &R) -> R::Value {
        let mut wrong = reconstruction.candidate();
        let is_due =
            self.spoil.is_some() && R::spoil(&mut wrong) && Some(self.candidates.fetch_add(1, Relaxed)) == self.spoil;
        if is_due { wrong } else { reconstruction.candidate() }
    }
}
