//! The settings of a computation, and its clock, memory account and workers while it runs.

mod memory;
mod random;
mod workers;

use std::hash::Hash;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::{Duration, Instant};

use once_cell::sync::OnceCell;

use crate::{Error, ErrorKind, Result};
pub(crate) use memory::Lease;
pub(crate) use random::{Digest, Random, digest};
use workers::Workers;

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
}

/// What the steps of one call from outside share.
#[derive(Default)]
struct Call {
    deadline: Option<Instant>,
    memory: Arc<AtomicUsize>,
    work: AtomicU64,
    workers: OnceCell<Option<Workers>>,
}

/// One level of nested calls.
#[derive(Clone)]
struct Scope {
    call: Arc<Call>,
    uncertified: Arc<AtomicBool>,
    work_limit: u64,
    /// The digest of the arguments of the outermost operation.
    input: Option<Digest>,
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
        let inner = self.nested(u64::MAX)?;
        let value = body(&inner)?;
        Ok(Answer { value, certified: self.adopt(&inner) })
    }

    /// As [`Context::run`], for an operation that may make random choices. `input` is all of its arguments. Those of
    /// the outermost operation feed every choice made within it.
    pub(crate) fn call<T>(&self, input: impl Hash, body: impl FnOnce(&Context) -> Result<T>) -> Result<Answer<T>> {
        let mut inner = self.nested(u64::MAX)?;
        if let Some(scope) = &mut inner.scope {
            scope.input.get_or_insert_with(|| digest(input));
        }
        let value = body(&inner)?;
        Ok(Answer { value, certified: self.adopt(&inner) })
    }

    /// The context of a nested call with a budget, whose standing does not yet reach the enclosing answers.
    fn nested(&self, budget: u64) -> Result<Context> {
        let mut scope = self.scope.clone().unwrap_or_else(|| {
            let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
            let call = Arc::new(Call { deadline, ..Call::default() });
            Scope { call, uncertified: Arc::default(), work_limit: u64::MAX, input: None }
        });
        scope.work_limit = scope.work_limit.min(self.spent().saturating_add(budget));
        scope.uncertified = Arc::default();
        let inner = Context { scope: Some(scope), ..self.clone() };
        inner.check()?;
        Ok(inner)
    }

    /// Lets the enclosing answers rest on the result of a nested call, and says whether that is certified.
    fn adopt(&self, inner: &Context) -> bool {
        if !inner.is_certified() {
            self.mark_uncertified();
        }
        inner.is_certified()
    }

    /// Finds a candidate by the fastest means: `body` is not asked for proofs, and leaves no mark on the enclosing
    /// answers. The caller must prove the candidate, or mark the answer itself.
    pub(crate) fn guess<T>(&self, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        body(&Context { certify: false, ..self.nested(u64::MAX)? })
    }

    /// Gives `body` a budget in the units of [`Context::spend`], and returns `None` if that runs out.
    /// Unlike a time slice, a budget does not depend on the speed or the load of the machine.
    pub(crate) fn attempt<T>(&self, budget: u64, body: impl FnOnce(&Context) -> Result<T>) -> Result<Option<T>> {
        let inner = self.nested(budget)?;
        match body(&inner) {
            Ok(value) => {
                self.adopt(&inner);
                Ok(Some(value))
            }
            Err(error) if error.kind() == ErrorKind::Timeout => self.check().map(|()| None),
            Err(error) => Err(error),
        }
    }

    /// Runs a step that must not be cut short by a budget, because it cannot be taken again. Its work still counts.
    pub(crate) fn unbudgeted<T>(&self, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        let scope = self.scope.clone().map(|scope| Scope { work_limit: u64::MAX, ..scope });
        body(&Context { scope, ..self.clone() })
    }

    /// The work of this call so far, in the units of [`Context::spend`].
    pub(crate) fn spent(&self) -> u64 {
        self.scope.as_ref().map_or(0, |scope| scope.call.work.load(Relaxed))
    }

    /// Records that the enclosing answers rest on an unproved step.
    pub(crate) fn mark_uncertified(&self) {
        if let Some(scope) = &self.scope {
            scope.uncertified.store(true, Relaxed);
        }
    }

    /// Whether the innermost call has made no unproved step so far.
    pub(crate) fn is_certified(&self) -> bool {
        self.scope.as_ref().is_none_or(|scope| !scope.uncertified.load(Relaxed))
    }

    /// Fails if the call is cancelled, or out of time or budget. It takes about 30 ns under a time limit.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        let Some(Scope { call, work_limit, .. }) = &self.scope else { return Ok(()) };
        if call.work.load(Relaxed) > *work_limit || call.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            let seconds = self.time_limit.unwrap_or_default().as_secs_f64();
            return Err(Error::new(ErrorKind::Timeout, format!("the time limit of {seconds} s ran out")));
        }
        Ok(())
    }

    /// Counts work, in units of roughly a nanosecond, and then checks as [`Context::check`] does.
    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        if let Some(scope) = &self.scope {
            scope.call.work.fetch_add(work as u64, Relaxed);
        }
        self.check()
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
