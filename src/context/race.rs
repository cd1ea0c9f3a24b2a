//! The race between methods, for problems on which any one of them may stall.
//!
//! The entrants take turns on counted work, so the outcome does not depend on the machine. Each turn is about as long
//! as the entrant's earlier ones together, and comes when the others have had their shares. So the total is within a
//! constant factor of the winner's work, even for an entrant that cannot resume (see [`super::notes`]).

use super::Context;
use crate::{Error, ErrorKind, Result};

/// The work, a few milliseconds, up to which a problem counts as small. Small problems come with a proof unasked, and large
/// ones lose this much in trying.
pub(crate) const SMALL_WORK: u64 = 2_000_000;

/// The first turn, for each unit of an entrant's share. Shorter ones would go into setting up.
const FIRST_TURN: u64 = 1 << 18;

type Method<'a, T> = Box<dyn FnMut(&Context) -> Result<Option<T>> + 'a>;

/// A way to an answer. It is called once for each turn.
pub(crate) struct Entrant<'a, T> {
    method: Method<'a, T>,
    account: Account,
}

/// An entrant's terms, and what it has had.
#[derive(Clone, Copy)]
struct Account {
    share: u64,
    head_start: u64,
    overrun: u64,
    used: u64,
    certified: bool,
    is_out: bool,
}

impl<'a, T> Entrant<'a, T> {
    pub(crate) fn new(mut method: impl FnMut(&Context) -> Result<T> + 'a) -> Self {
        Self::optional(move |ctx| method(ctx).map(Some))
    }

    /// An entrant that may withdraw, by returning `None`.
    pub(crate) fn optional(method: impl FnMut(&Context) -> Result<Option<T>> + 'a) -> Self {
        let account = Account { share: 1, head_start: 0, overrun: 1, used: 0, certified: true, is_out: false };
        Self { method: Box::new(method), account }
    }

    /// Sets its part of the work, beside the shares of the others. With 0 it runs for its head start alone.
    pub(crate) fn share(mut self, share: u64) -> Self {
        self.account.share = share;
        self
    }

    /// Sets the work that it may do before the others start.
    pub(crate) fn head_start(mut self, work: u64) -> Self {
        self.account.head_start = work;
        self
    }

    /// Lets it run whenever no other is due, and stops it only at a [`Context::pause`], unless its work grows by this
    /// factor first. That suits a likely winner with steps that cannot resume. The others catch up afterwards.
    pub(crate) fn overrun(mut self, factor: u64) -> Self {
        self.account.overrun = factor;
        self
    }
}

impl Account {
    /// The work that it may have done when the others have done `distance` for each unit of their shares.
    fn due(&self, distance: u64) -> u64 {
        distance.saturating_mul(self.share).saturating_add(self.head_start)
    }

    /// The work of the next turn, if that is to double its total.
    fn doubling(&self) -> u64 {
        if self.used < self.head_start { self.head_start } else { self.used.saturating_add(FIRST_TURN * self.share) }
    }

    /// The distance at which the next turn is due.
    fn next_distance(&self) -> u64 {
        let turn = if self.overrun > 1 && self.used >= self.head_start { 1 } else { self.doubling() };
        self.used.saturating_add(turn).saturating_sub(self.head_start).div_ceil(self.share.max(1))
    }
}

/// Whose turn it is, the work after which it ends at a pause, and that after which it ends anywhere.
fn next_turn(accounts: &[Account]) -> Option<(usize, u64, u64)> {
    let running = || accounts.iter().enumerate().filter(|(_, account)| !account.is_out);
    let (index, next) = running().min_by_key(|(_, account)| account.next_distance())?;
    let rival = running().filter(|(other, _)| *other != index).map(|(_, account)| account.next_distance()).min();
    Some(match rival {
        None if next.share > 0 => (index, u64::MAX, u64::MAX),
        Some(distance) if next.overrun > 1 => {
            let turn = next.due(distance).saturating_sub(next.used);
            (index, turn, turn.max(next.doubling()).saturating_mul(next.overrun))
        }
        _ => (index, next.doubling(), next.doubling()),
    })
}

impl Context {
    /// The answer of the entrant that finishes first. One that passes a limit drops out, and the limit is the result
    /// only if none is left.
    pub(crate) fn race<T>(&self, mut entrants: Vec<Entrant<'_, T>>) -> Result<T> {
        let accounts = entrants.iter().map(|entrant| entrant.account).collect();
        let mut answer = None;
        self.referee(accounts, &mut |index, ctx| {
            let outcome = (entrants[index].method)(ctx);
            if outcome.as_ref().err().is_none_or(|error| error.kind() != ErrorKind::Timeout) {
                // The entrant's memory is of use to the others.
                entrants[index].method = Box::new(|_| Ok(None));
            }
            answer = outcome?;
            Ok(answer.is_some())
        })?;
        Ok(answer.expect("an entrant has won"))
    }

    /// Gives out turns until one says that it has won.
    fn referee(&self, mut accounts: Vec<Account>, turn: &mut dyn FnMut(usize, &Context) -> Result<bool>) -> Result<()> {
        let mut race = self.nested()?;
        if accounts.iter().filter(|account| account.share > 0).count() > 1 {
            race.scope_mut().notes.get_or_insert_default();
        }
        let start = self.spent();
        let mut limit = None;
        while let Some((index, turn_work, most_work)) = next_turn(&accounts) {
            let account = &mut accounts[index];
            let mut own = race.nested()?;
            own.limit_work(turn_work, most_work);
            if !account.certified {
                own.mark_uncertified();
            }
            let before = self.spent();
            let outcome = turn(index, &own);
            account.used += self.spent() - before;
            account.certified = own.is_certified();
            match outcome {
                Ok(true) => {
                    race.scope_mut().notes.iter().for_each(|notes| notes.forget(start, false));
                    self.adopt(&own);
                    return Ok(());
                }
                Ok(false) => account.is_out = true,
                Err(error) if error.kind() == ErrorKind::Timeout => {
                    self.pause()?;
                    account.is_out = account.share == 0;
                }
                Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                    limit = Some(error);
                    account.is_out = true;
                }
                Err(error) => return Err(error),
            }
        }
        Err(limit.unwrap_or_else(|| Error::internal("every algorithm has withdrawn")))
    }

    /// The answer of `first` if that comes within `work`, and otherwise that of `second`.
    pub(crate) fn head_start<T>(
        &self,
        work: u64,
        first: impl FnMut(&Context) -> Result<T>,
        second: impl FnMut(&Context) -> Result<T>,
    ) -> Result<T> {
        #[cfg(test)]
        if self.faults.is_large {
            return self.race(vec![Entrant::new(second)]);
        }
        self.race(vec![Entrant::new(first).head_start(work.max(1)).share(0), Entrant::new(second)])
    }

    /// The answer of `exact` if a proof is asked for or the problem is small, and otherwise that of `modular`.
    pub(crate) fn exact_first<T>(
        &self,
        mut exact: impl FnMut(&Context) -> Result<T>,
        modular: impl FnMut(&Context) -> Result<T>,
    ) -> Result<T> {
        if self.certify { exact(self) } else { self.head_start(SMALL_WORK, exact, modular) }
    }
}

#[cfg(test)]
mod tests;
