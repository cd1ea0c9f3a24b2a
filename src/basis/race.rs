//! Algorithms that take turns, for problems on which any one of them may stall.

use crate::{Context, Error, ErrorKind, Result};

/// A way to an answer, with its share of the work. It may withdraw by returning `None`. It is called again when
/// its budget has run out, and may go on where it stopped.
pub(super) type Entrant<'a, T> = (u64, Box<dyn FnMut(&Context) -> Result<Option<T>> + 'a>);

/// The answer of whichever entrant finishes first, when they take turns on growing budgets. The total work is within
/// a constant factor of the best one's. An entrant that passes a limit drops out.
pub(super) fn race<T>(mut entrants: Vec<Entrant<'_, T>>, ctx: &Context) -> Result<T> {
    let (mut budget, mut failure) = (1u64 << 18, Error::internal("every algorithm has withdrawn"));
    while !entrants.is_empty() {
        let mut index = 0;
        while index < entrants.len() {
            let allowance = if entrants.len() == 1 { u64::MAX } else { budget.saturating_mul(entrants[index].0) };
            match ctx.attempt(allowance, &mut entrants[index].1) {
                Ok(Some(Some(answer))) => return Ok(answer),
                Ok(Some(None)) => drop(entrants.remove(index)),
                Ok(None) => index += 1,
                Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                    failure = error;
                    drop(entrants.remove(index));
                }
                Err(error) => return Err(error),
            }
        }
        budget = budget.saturating_mul(2);
    }
    Err(failure)
}

/// The state of a computation that goes on from one turn to the next.
pub(super) fn started<T>(state: &mut Option<T>, start: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    Ok(match state {
        Some(state) => state,
        None => state.insert(start()?),
    })
}
