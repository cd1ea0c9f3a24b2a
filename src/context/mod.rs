//! The settings of a computation, and its clock, memory account and workers while it runs.

mod memory;
mod notes;
mod proof;
mod race;
mod random;
mod scope;
mod workers;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use crate::Result;
pub(crate) use memory::{Lease, Tally};
pub(crate) use notes::started;
pub(crate) use proof::Unproved;
pub(crate) use race::{Entrant, SMALL_WORK};
pub(crate) use random::{Digest, Random, digest};
use scope::Scope;
pub(crate) use workers::locked;

/// A result, and whether it is proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer<T> {
    /// What was computed.
    pub value: T,
    /// True if the value is proved, given the inputs of the call. False if a step rests on random primes or random
    /// combinations; [`Context::set_certify`] asks for a proof.
    pub certified: bool,
}

impl<T> Answer<T> {
    /// Converts the value and keeps its standing.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Answer<U> {
        Answer { value: convert(self.value), certified: self.certified }
    }
}

/// How far a long computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being counted, in words for a person.
    pub stage: &'a str,
    /// How many are finished.
    pub done: u64,
    /// How many are known so far, or 0 if there is no estimate.
    pub total: u64,
}

type Listener = Arc<dyn Fn(Progress<'_>) + Send + Sync>;

/// Threads, limits, seed, certification, progress and cancelling.
///
/// The limits apply to each call separately. Several threads may compute with one context at once.
/// A clone is cancelled together with its original.
///
/// ```
/// # use escalier::{Context, ErrorKind, Field, Ideal, Order, Polynomial, Ring};
/// let mut ctx = Context::new();
/// ctx.set_threads(2).set_time_limit(Some(std::time::Duration::from_secs(60))).set_certify(true);
/// let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
/// let ideal = Ideal::new(&ring, Polynomial::parse_list(&ring, "x^2 - y, x*y - 1", &ctx)?)?;
///
/// ctx.cancel();
/// assert_eq!(ideal.groebner_basis(&ctx).unwrap_err().kind(), ErrorKind::Cancelled);
/// ctx.resume();
/// assert!(ideal.groebner_basis(&ctx)?.certified);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Context {
    threads: usize,
    time_limit: Option<Duration>,
    memory_limit: Option<usize>,
    seed: u64,
    certify: bool,
    listener: Option<Listener>,
    cancelled: Arc<AtomicBool>,
    scope: Option<Scope>,
    #[cfg(test)]
    pub(crate) faults: Arc<crate::modular::Faults>,
}

impl Context {
    /// A context with no limits, seed 0, no certification, and one thread for each processor.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most threads that a call may use. 0 means one for each processor.
    pub fn set_threads(&mut self, threads: usize) -> &mut Self {
        self.threads = threads;
        self
    }

    /// Sets how long each call may take.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.time_limit = limit;
        self
    }

    /// Sets how many bytes the large allocations of each call may hold together.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) -> &mut Self {
        self.memory_limit = bytes;
        self
    }

    /// Sets the seed from which, together with the input, all random choices follow.
    pub fn set_seed(&mut self, seed: u64) -> &mut Self {
        self.seed = seed;
        self
    }

    /// Asks for proofs of results that modular or random methods find.
    pub fn set_certify(&mut self, certify: bool) -> &mut Self {
        self.certify = certify;
        self
    }

    /// Sets a function that hears of progress. It runs on the thread that made the call.
    pub fn set_progress(&mut self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> &mut Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Removes the function that hears of progress.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.listener = None;
        self
    }

    /// Makes running and later calls fail as cancelled, until [`Context::resume`].
    /// This is one atomic store, so other threads and signal handlers may call it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Undoes [`Context::cancel`].
    pub fn resume(&self) {
        self.cancelled.store(false, Relaxed);
    }

    /// Whether proofs are asked for.
    pub fn certify(&self) -> bool {
        self.certify
    }

    /// Runs several operations as one call: they share one time limit, one memory limit and one set of workers,
    /// and the answer is certified only if each of them is. Calls nest.
    pub fn run<T>(&self, body: impl FnOnce(&Context) -> Result<T>) -> Result<Answer<T>> {
        let inner = self.nested()?;
        let value = body(&inner)?;
        Ok(Answer { value, certified: self.adopt(&inner) })
    }

    /// Tells the caller of progress. `total` is 0 where it is unknown.
    pub(crate) fn report(&self, stage: &str, done: usize, total: usize) {
        if let Some(listener) = &self.listener {
            listener(Progress { stage, done: done as u64, total: total as u64 });
        }
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Context")
            .field("threads", &self.threads)
            .field("time_limit", &self.time_limit)
            .field("memory_limit", &self.memory_limit)
            .field("seed", &self.seed)
            .field("certify", &self.certify)
            .finish_non_exhaustive()
    }
}
