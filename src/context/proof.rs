//! Values that were found without proof, and the ways to use one.

use super::{Context, SMALL_WORK, digest};
use crate::{Error, Result};

/// A value that rests on random choices. It is reached only by a proof, or by marking an answer as not certified.
#[must_use]
pub(crate) struct Unproved<T>(T);

impl<T> Unproved<T> {
    /// The value, if `proves` finds it right.
    pub(crate) fn prove(self, proves: impl FnOnce(&T) -> Result<bool>) -> Result<Option<T>> {
        Ok(proves(&self.0)?.then_some(self.0))
    }

    /// The value, on which the answers of `ctx` now rest.
    pub(crate) fn accept(self, ctx: &Context) -> T {
        ctx.mark_uncertified();
        self.0
    }

    /// As [`Unproved::prove`] if a proof is asked for or takes little work, and otherwise as [`Unproved::accept`].
    pub(crate) fn settle(self, ctx: &Context, proves: impl Fn(&T, &Context) -> Result<bool>) -> Result<Option<T>> {
        if !ctx.certify() && !ctx.is_certified() {
            return Ok(Some(self.0));
        }
        let trust = |ctx: &Context| {
            ctx.mark_uncertified();
            Ok(true)
        };
        // The guess is paid for, so its proof may take more than an exact method would be granted.
        self.prove(|value| match ctx.certify {
            true => proves(value, ctx),
            false => ctx.head_start(2 * SMALL_WORK, |ctx| proves(value, ctx), trust),
        })
    }

    /// The value, for steering alone: the answer must be right whatever it is.
    pub(crate) fn into_hint(self) -> T {
        self.0
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Unproved<U> {
        Unproved(convert(self.0))
    }

    pub(crate) fn as_ref(&self) -> Unproved<&T> {
        Unproved(&self.0)
    }
}

impl Context {
    /// Finds a value by the fastest means: `body` is not asked for proofs, and leaves no mark on the enclosing answers.
    pub(crate) fn guess<T>(&self, body: impl FnOnce(&Context) -> Result<T>) -> Result<Unproved<T>> {
        body(&Context { certify: false, ..self.nested()? }).map(Unproved)
    }

    /// As [`Context::exact_first`], where exact methods are never the quicker ones. They are tried only for the sake of
    /// the proof, and only if the guess has shown that the problem is small.
    pub(crate) fn guess_first<T: Clone>(
        &self,
        mut exact: impl FnMut(&Context) -> Result<T>,
        guess: impl FnOnce(&Context) -> Result<Unproved<T>>,
    ) -> Result<T> {
        if self.certify {
            return exact(self);
        }
        let before = self.spent();
        let guess = guess(self)?;
        if self.spent() - before > SMALL_WORK / 2 {
            return Ok(guess.accept(self));
        }
        self.exact_first(exact, |ctx| Ok(guess.as_ref().accept(ctx).clone()))
    }

    /// Repeats `find`, which guesses and proves, with other random choices until it does not refuse its guess. One
    /// refusal is rare, so a few show a fault, which `failure` names.
    pub(crate) fn until_right<T>(&self, failure: &str, find: impl Fn(&Context) -> Result<Option<T>>) -> Result<T> {
        let mut ctx = self.clone();
        for _ in 0..4 {
            if let Some(value) = find(&ctx)? {
                return Ok(value);
            }
            ctx.seed = digest(ctx.seed) as u64;
            #[cfg(test)]
            std::mem::take(&mut ctx.faults);
        }
        Err(Error::internal(failure))
    }

    /// This context, for work that checks a guess.
    pub(crate) fn for_check(&self) -> Context {
        let mut inner = self.clone();
        inner.scope_mut().is_check = true;
        inner
    }

    /// Whether this work checks a guess, and so must trust nothing that was learned in making it.
    pub(crate) fn is_check(&self) -> bool {
        self.scope.as_ref().is_some_and(|scope| scope.is_check)
    }
}
