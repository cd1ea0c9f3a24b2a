//! Nested calls: what they share, the work that they may do, and whether their results are proved.

use std::hash::Hash;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::Instant;

use once_cell::sync::OnceCell;

use super::notes::Notes;
use super::workers::Workers;
use super::{Answer, Context, Digest, Tally, digest};
use crate::{Error, ErrorKind, Result};

/// What the steps of one call from outside share.
#[derive(Default)]
pub(super) struct Call {
    deadline: Option<Instant>,
    pub memory: Arc<AtomicUsize>,
    work: AtomicU64,
    pub workers: OnceCell<Option<Workers>>,
}

/// One level of nested calls.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub call: Arc<Call>,
    uncertified: Arc<AtomicBool>,
    /// The work of the call past which [`Context::check`] fails.
    work_limit: u64,
    /// That past which [`Context::pause`] fails.
    pause_limit: u64,
    /// The digest of the arguments of the outermost operation.
    pub input: Option<Digest>,
    /// Those of the enclosing race.
    pub notes: Option<Arc<Notes>>,
    pub is_check: bool,
}

impl Context {
    /// As [`Context::run`], for an operation that may make random choices. `input` is all of its arguments. Those of
    /// the outermost operation feed every choice made within it.
    pub(crate) fn call<T>(&self, input: impl Hash, body: impl FnOnce(&Context) -> Result<T>) -> Result<Answer<T>> {
        let mut inner = self.nested()?;
        inner.scope_mut().input.get_or_insert_with(|| digest(input));
        let value = body(&inner)?;
        Ok(Answer { value, certified: self.adopt(&inner) })
    }

    /// The context of a nested call, whose standing does not reach the enclosing answers unless it is adopted.
    pub(super) fn nested(&self) -> Result<Context> {
        let mut inner = self.clone();
        inner.scope_mut().uncertified = Arc::default();
        inner.check()?;
        Ok(inner)
    }

    /// The scope, which starts now if this context is the caller's own.
    pub(super) fn scope_mut(&mut self) -> &mut Scope {
        self.scope.get_or_insert_with(|| {
            let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
            Tally::start_afresh();
            let call = Arc::new(Call { deadline, ..Call::default() });
            Scope { call, work_limit: u64::MAX, pause_limit: u64::MAX, ..Scope::default() }
        })
    }

    /// Lets the enclosing answers rest on the result of a nested call, and says whether that is certified.
    pub(crate) fn adopt(&self, inner: &Context) -> bool {
        if !inner.is_certified() {
            self.mark_uncertified();
        }
        inner.is_certified()
    }

    /// Ends the work at the first pause after `turn` more units, and anywhere after `most`.
    pub(super) fn limit_work(&mut self, turn: u64, most: u64) {
        let spent = self.spent();
        let scope = self.scope_mut();
        scope.pause_limit = scope.pause_limit.min(spent.saturating_add(turn));
        scope.work_limit = scope.work_limit.min(spent.saturating_add(most));
    }

    /// Gives a step that may be left out a budget, and returns `None` if that runs out. Where another method would
    /// take its place, use [`Context::head_start`].
    pub(crate) fn attempt<T>(&self, budget: u64, body: impl FnOnce(&Context) -> Result<T>) -> Result<Option<T>> {
        let mut inner = self.nested()?;
        inner.limit_work(budget, budget);
        match body(&inner) {
            Ok(value) => {
                self.adopt(&inner);
                Ok(Some(value))
            }
            Err(error) if error.kind() == ErrorKind::Timeout => self.pause().map(|()| None),
            Err(error) => Err(error),
        }
    }

    /// Runs a step that must not be cut short by a budget, because it cannot be taken again. Its work still counts.
    pub(crate) fn unbudgeted<T>(&self, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        let scope = self.scope.clone().map(|scope| Scope { work_limit: u64::MAX, pause_limit: u64::MAX, ..scope });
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

    /// Fails if the call is cancelled, or out of time, budget or memory. It takes about 30 ns under a time limit.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        let Some(Scope { call, work_limit, .. }) = &self.scope else { return Ok(()) };
        if call.work.load(Relaxed) > *work_limit || call.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(self.timeout());
        }
        self.afford(0)
    }

    /// As [`Context::check`], at a place where stopping loses no work. An entrant's turn ends here if it can.
    pub(crate) fn pause(&self) -> Result<()> {
        self.check()?;
        if self.scope.as_ref().is_some_and(|scope| self.spent() > scope.pause_limit) {
            return Err(self.timeout());
        }
        Ok(())
    }

    /// A budget ends with this error too. Whoever granted the budget catches it.
    fn timeout(&self) -> Error {
        let seconds = self.time_limit.unwrap_or_default().as_secs_f64();
        Error::new(ErrorKind::Timeout, format!("the time limit of {seconds} s ran out"))
    }

    /// Counts work, in units of roughly a nanosecond, and then checks as [`Context::check`] does. Unlike a time slice,
    /// a budget of work does not depend on the speed or the load of the machine.
    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        if let Some(scope) = &self.scope {
            scope.call.work.fetch_add(work as u64, Relaxed);
        }
        self.check()
    }
}
