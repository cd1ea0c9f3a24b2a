//! How an entrant of a race resumes.
//!
//! At its next turn an entrant is called again from the start. The long steps within it have left notes under their
//! inputs: a finished step returns its result at once, and the one that was stopped goes on. So a method that is made
//! of such steps resumes without any code of its own. Outside a race nothing is noted.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex};

use super::{Context, Digest, Lease, digest, locked};
use crate::{ErrorKind, Result};

/// A step of less work is cheaper to repeat than its result is to keep.
const WORTH_A_NOTE: u64 = 100_000;

#[derive(Default)]
pub(super) struct Notes(Mutex<HashMap<Digest, Note>>);

struct Note {
    state: Box<dyn Any + Send>,
    certified: bool,
    is_result: bool,
    /// The work of the call when this was written.
    time: u64,
}

impl Notes {
    /// Forgets the steps that were stopped after `time`, and with `results` those that were finished too.
    pub(super) fn forget(&self, time: u64, results: bool) {
        locked(&self.0).retain(|_, note| note.time <= time || note.is_result && !results);
    }
}

/// The state of a resumable step, which `start` makes the first time.
pub(crate) fn started<S>(state: &mut Option<S>, start: impl FnOnce() -> Result<S>) -> Result<&mut S> {
    Ok(match state {
        Some(state) => state,
        None => state.insert(start()?),
    })
}

impl Context {
    /// Runs a step with the state in which the end of a turn left it, if any. `input` is all that it depends on.
    /// The step leaves its state fit to go on from wherever it may fail.
    pub(crate) fn resuming<S: Send + 'static, T>(
        &self,
        input: impl Hash,
        body: impl FnOnce(&mut Option<S>, &Context) -> Result<T>,
    ) -> Result<T> {
        let mut page = self.open(|| digest((TypeId::of::<S>(), input)))?;
        let mut state = page.as_mut().and_then(Page::take);
        let outcome = body(&mut state, page.as_ref().map_or(self, |page| &page.ctx));
        let is_stopped = outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout);
        if let Some(page) = page {
            page.close(state.filter(|_| is_stopped).map(|state| Box::new(state) as _), false, self);
        }
        outcome
    }

    /// The result of a step, which is computed once in a race. `input` is all that it depends on, and `bytes`
    /// what the result keeps alive without counting it.
    pub(crate) fn remembered<T: Clone + Send + 'static>(
        &self,
        input: impl Hash,
        bytes: usize,
        body: impl FnOnce(&Context) -> Result<T>,
    ) -> Result<T> {
        let Some(mut page) = self.open(|| digest((TypeId::of::<T>(), "result", input)))? else { return body(self) };
        let start = self.spent();
        let (result, lease) = match page.take::<(T, Lease)>() {
            Some((result, lease)) => (result, Some(lease)),
            None => {
                let result = body(&page.ctx)?;
                page.notes.forget(start, true);
                (result, (self.spent() - start >= WORTH_A_NOTE).then(|| self.reserve(bytes).ok()).flatten())
            }
        };
        page.close(lease.map(|lease| Box::new((result.clone(), lease)) as _), true, self);
        Ok(result)
    }

    /// This context, for the many short steps that are not worth a note.
    pub(crate) fn without_notes(&self) -> Context {
        let mut inner = self.clone();
        inner.scope_mut().notes = None;
        inner
    }

    fn open(&self, input: impl FnOnce() -> Digest) -> Result<Option<Page>> {
        let Some(notes) = self.scope.as_ref().and_then(|scope| scope.notes.clone()) else { return Ok(None) };
        let key = digest((self.seed, self.certify, self.is_check(), input()));
        Ok(Some(Page { notes, key, ctx: self.nested()? }))
    }
}

/// The place of one step's note, while the step runs in `ctx`.
struct Page {
    notes: Arc<Notes>,
    key: Digest,
    ctx: Context,
}

impl Page {
    /// Takes out what was noted, together with its standing.
    fn take<S: 'static>(&mut self) -> Option<S> {
        let note = locked(&self.notes.0).remove(&self.key)?;
        if !note.certified {
            self.ctx.mark_uncertified();
        }
        note.state.downcast().ok().map(|state| *state)
    }

    fn close(self, state: Option<Box<dyn Any + Send>>, is_result: bool, outer: &Context) {
        let certified = outer.adopt(&self.ctx);
        if let Some(state) = state {
            locked(&self.notes.0).insert(self.key, Note { state, certified, is_result, time: outer.spent() });
        }
    }
}
