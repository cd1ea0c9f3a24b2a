//! What a person at a terminal sees and does during long work: progress, and Ctrl-C.

use std::io::{self, IsTerminal};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use escalier::{Context, Progress};
use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner shows no progress.
const QUIET: Duration = Duration::from_millis(500);

/// Makes the first Ctrl-C cancel the context. A second one ends the process.
pub fn cancel_on_interrupt(ctx: &Context) {
    static RUNNING: OnceLock<Context> = OnceLock::new();
    extern "C" fn interrupt(signal: libc::c_int) {
        RUNNING.get().inspect(|ctx| ctx.cancel());
        // SAFETY: a handler may call `signal`, and the default action needs no state.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
    RUNNING.get_or_init(|| ctx.clone());
    // SAFETY: the standard library cannot set a handler. This one makes only atomic accesses and the call above.
    unsafe { libc::signal(libc::SIGINT, interrupt as *const () as libc::sighandler_t) };
}

/// Runs `body` with a line of progress on standard error, if that is a terminal. The line is erased at the end.
pub fn with_progress<T>(ctx: &Context, body: impl FnOnce(&Context) -> T) -> T {
    if !io::stderr().is_terminal() {
        return body(ctx);
    }
    let (start, line) = (Instant::now(), Arc::new(OnceLock::new()));
    let (mut ctx, shown) = (ctx.clone(), line.clone());
    ctx.set_progress(move |Progress { stage, done, total, .. }| {
        if start.elapsed() >= QUIET {
            let message = if total == 0 { format!("{stage}: {done}") } else { format!("{stage}: {done} of {total}") };
            shown.get_or_init(|| spinner(start)).set_message(message);
        }
    });
    let result = body(&ctx);
    line.get().inspect(|line| line.finish_and_clear());
    result
}

fn spinner(start: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is well formed");
    let line = ProgressBar::new_spinner().with_style(style).with_elapsed(start.elapsed());
    line.enable_steady_tick(Duration::from_millis(200));
    line
}
