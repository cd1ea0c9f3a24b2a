//! The one way from C into the library: it turns errors and panics into statuses.

use std::borrow::Cow;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::argument::{Handle, Out, Outputs};
use super::context::esc_context;
use super::error::{esc_error, esc_status};
use crate::{Answer, Context, Error, Result};

thread_local! {
    /// Whether this thread is inside [`guard`].
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `body`, and reports its failure or its panic.
pub(super) fn guard(error: Out<Box<esc_error>>, body: impl FnOnce() -> Result<()>) -> esc_status {
    let mut body = Some(body);
    guard_erased(error, &mut || body.take().expect("the body runs once")())
}

/// The part of [`guard`] that is compiled once, and not for each function of the header.
fn guard_erased(error: Out<Box<esc_error>>, body: &mut dyn FnMut() -> Result<()>) -> esc_status {
    silence_panics();
    let was_guarded = GUARDED.replace(true);
    // Handles are immutable or change in one step, so a panic leaves none of them broken.
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    GUARDED.set(was_guarded);
    report(outcome, error)
}

fn report(outcome: std::thread::Result<Result<()>>, error: Out<Box<esc_error>>) -> esc_status {
    let failure = match outcome {
        Ok(Ok(())) => return esc_status::ESC_OK,
        Ok(Err(failure)) => failure,
        Err(payload) => {
            let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
            Error::internal(format!("a fault in the library: {}", message.unwrap_or("a panic")))
        }
    };
    let status = failure.kind().into();
    error.write(failure.into());
    status
}

/// Keeps the Rust runtime from printing the panics that [`guard`] reports. The hook belongs to the library's own copy
/// of the runtime, unless the host is a Rust program, whose panics still reach the hook that it had set.
fn silence_panics() {
    static SILENCED: Once = Once::new();
    if SILENCED.is_completed() || std::thread::panicking() {
        return;
    }
    SILENCED.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !GUARDED.get() && std::thread::current().name() != Some(env!("CARGO_PKG_NAME")) {
                previous(panic);
            }
        }));
    });
}

/// Runs `body` and writes what it returns to `results`.
pub(super) fn give<O: Outputs>(
    results: O,
    error: Out<Box<esc_error>>,
    body: impl FnOnce() -> Result<O::Values>,
) -> esc_status {
    guard(error, || {
        if results.any_null() {
            return Err(no_place());
        }
        results.write(body()?);
        Ok(())
    })
}

fn no_place() -> Error {
    Error::invalid("the place for a result is NULL")
}

/// As [`give`], for exact work under a context. A NULL context has the default settings.
pub(super) fn give_under<O: Outputs>(
    context: Option<&esc_context>,
    results: O,
    error: Out<Box<esc_error>>,
    body: impl FnOnce(&Context) -> Result<O::Values>,
) -> esc_status {
    give(results, error, || Ok(run(context, body)?.value))
}

/// As [`give_under`], for work that says whether its result is proved. `certified` may be NULL.
pub(super) fn compute<O: Outputs>(
    context: Option<&esc_context>,
    results: O,
    certified: Out<bool>,
    error: Out<Box<esc_error>>,
    body: impl FnOnce(&Context) -> Result<Answer<O::Values>>,
) -> esc_status {
    give(results, error, || {
        let answer = run(context, body)?;
        certified.write(answer.certified && answer.value.certified);
        Ok(answer.value.value)
    })
}

fn run<T>(context: Option<&esc_context>, body: impl FnOnce(&Context) -> Result<T>) -> Result<Answer<T>> {
    context.map_or_else(|| Cow::Owned(Context::new()), |context| Cow::Borrowed(context.value())).run(body)
}
