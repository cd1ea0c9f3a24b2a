//! The context handle: settings, progress and cancelling.

use std::ffi::c_void;
use std::time::Duration;

use super::argument::c_string;
use super::prelude::*;
use crate::{Context, Error, Progress, Result};

/// Threads, limits, seed, certification, progress and cancelling. The limits apply to each call separately. Many
/// threads may compute with one context, but none may use it while a setting is being changed.
pub struct esc_context(Context);
handle!(esc_context, Context);

/// Hears that `done` of `total` steps of `stage` are finished; `total` is 0 where it is unknown. It runs on the thread
/// that made the call, and `stage` lasts until it returns. It may cancel, but must not throw or longjmp.
pub type esc_progress_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, stage: *const c_char, done: u64, total: u64)>;

/// The caller's pointer, which the library only hands back.
struct CallbackData(*mut c_void);

// SAFETY: the library never reads through the pointer, and passes it on only on a thread that the caller used.
unsafe impl Send for CallbackData {}
// SAFETY: as above.
unsafe impl Sync for CallbackData {}

impl CallbackData {
    fn pointer(&self) -> *mut c_void {
        self.0
    }
}

fn configure(
    context: Option<&mut esc_context>,
    error: Out<Box<esc_error>>,
    change: impl FnOnce(&mut Context) -> Result<&mut Context>,
) -> esc_status {
    guard(error, || change(&mut arg!(context)?.0).map(drop))
}

/// A context with no limits, seed 0, no certification, and one thread for each processor. Free it with
/// esc_context_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_new(result: Out<Box<esc_context>>, error: Out<Box<esc_error>>) -> esc_status {
    give(result, error, || Ok(Context::new()))
}

/// Frees a context, which no call may be using.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_free(context: Option<Box<esc_context>>) {
    drop(context);
}

/// Sets the most threads that a call may use. 0 means one for each processor.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_set_threads(
    context: Option<&mut esc_context>,
    threads: usize,
    error: Out<Box<esc_error>>,
) -> esc_status {
    configure(context, error, |context| Ok(context.set_threads(threads)))
}

/// Sets how many seconds each call may take before it returns ESC_TIMEOUT. 0 means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_set_time_limit(
    context: Option<&mut esc_context>,
    seconds: f64,
    error: Out<Box<esc_error>>,
) -> esc_status {
    configure(context, error, |context| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::invalid(format!("a time limit cannot be {seconds} s")));
        }
        Ok(context.set_time_limit(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0)))
    })
}

/// Sets how many bytes the large allocations of each call may hold before it returns ESC_LIMIT_EXCEEDED. 0 means no
/// limit.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_set_memory_limit(
    context: Option<&mut esc_context>,
    bytes: usize,
    error: Out<Box<esc_error>>,
) -> esc_status {
    configure(context, error, |context| Ok(context.set_memory_limit((bytes > 0).then_some(bytes))))
}

/// Sets the seed from which, together with the input, all random choices follow.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_set_seed(
    context: Option<&mut esc_context>,
    seed: u64,
    error: Out<Box<esc_error>>,
) -> esc_status {
    configure(context, error, |context| Ok(context.set_seed(seed)))
}

/// Asks for proofs of the results that modular or random methods find. That takes longer.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_set_certify(
    context: Option<&mut esc_context>,
    certify: bool,
    error: Out<Box<esc_error>>,
) -> esc_status {
    configure(context, error, |context| Ok(context.set_certify(certify)))
}

/// Sets the function that hears of progress, and the pointer that it receives. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_context_set_progress(
    context: Option<&mut esc_context>,
    callback_or_null: esc_progress_callback,
    data_or_null: *mut c_void,
    error: Out<Box<esc_error>>,
) -> esc_status {
    let data = CallbackData(data_or_null);
    configure(context, error, |context| {
        let Some(callback) = callback_or_null else { return Ok(context.clear_progress()) };
        Ok(context.set_progress(move |Progress { stage, done, total }| {
            let stage = c_string(stage.into());
            // SAFETY: the caller keeps the function and its data valid for as long as they are set.
            unsafe { callback(data.pointer(), stage.as_ptr(), done, total) }
        }))
    })
}

/// Makes the running and later calls under this context return ESC_CANCELLED, until esc_context_resume. Any thread or
/// signal handler may call it. NULL does nothing.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_cancel(context: Option<&esc_context>) {
    if let Some(context) = context {
        context.0.cancel();
    }
}

/// Undoes esc_context_cancel.
#[unsafe(no_mangle)]
pub extern "C" fn esc_context_resume(context: Option<&esc_context>, error: Out<Box<esc_error>>) -> esc_status {
    guard(error, || arg!(context).map(Context::resume))
}
