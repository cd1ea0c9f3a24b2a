//! Worker threads, which start when a call first needs them and are joined before it returns.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Context;
use crate::Result;

/// More threads than this only cost memory.
const MOST_THREADS: usize = 256;

pub(super) struct Workers {
    pool: Option<ThreadPool>,
    threads: Vec<JoinHandle<()>>,
}

impl Workers {
    /// `None` if the system refuses the threads; the work then stays on the calling thread.
    fn start(count: usize) -> Option<Self> {
        let mut threads = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            threads.push(std::thread::Builder::new().name("escalier".into()).spawn(|| worker.run())?);
            Ok(())
        });
        let pool = with_signals_blocked(|| builder.build().ok());
        Some(Self { pool, threads }).filter(|workers| workers.pool.is_some())
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.pool = None;
        for thread in self.threads.drain(..) {
            // A job's panic has already been passed to the calling thread.
            let _ = thread.join();
        }
    }
}

/// Threads inherit the signal mask, so those started by `spawn` never run a handler of the host.
#[cfg(unix)]
fn with_signals_blocked<T>(spawn: impl FnOnce() -> T) -> T {
    let mut all = std::mem::MaybeUninit::<libc::sigset_t>::zeroed();
    let mut previous = all;
    // SAFETY: both sets are live locals, and only the mask of this thread changes.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), previous.as_mut_ptr());
    }
    let result = spawn();
    // SAFETY: the call above filled `previous`.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, previous.as_ptr(), std::ptr::null_mut()) };
    result
}

#[cfg(not(unix))]
fn with_signals_blocked<T>(spawn: impl FnOnce() -> T) -> T {
    spawn()
}

impl Context {
    /// How many threads a large job may use.
    pub(crate) fn threads(&self) -> usize {
        let started = self.scope.as_ref().and_then(|scope| scope.call.workers.get()?.as_ref());
        match (self.threads, started) {
            (0, Some(workers)) => workers.threads.len() + 1,
            (0, None) => std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS),
            (threads, _) => threads.min(MOST_THREADS),
        }
    }

    /// This context, kept to one thread unless `work`, in the units of [`Context::spend`], repays starting more.
    pub(crate) fn sized_for(&self, work: usize) -> Context {
        Context { threads: if work < 400_000 { 1 } else { self.threads }, ..self.clone() }
    }

    /// The results of `job` for each index below `count`, computed on all threads. A job gets a context with one
    /// thread and no progress. Go through [`Context::sized_for`] where the jobs may be small.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        job: impl Fn(usize, &Context) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let results: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::default()).collect();
        self.for_each(count, &|index, ctx| job(index, ctx).map(|result| *locked(&results[index]) = Some(result)))?;
        Ok(results.iter().filter_map(|result| locked(result).take()).collect())
    }

    /// As [`Context::map`], for jobs without results. The error is that of the first job that fails.
    pub(crate) fn for_each(&self, count: usize, job: &(dyn Fn(usize, &Context) -> Result<()> + Sync)) -> Result<()> {
        let threads = if count > 1 { self.threads() } else { 1 };
        let workers = self.scope.as_ref().filter(|_| threads > 1).map(|scope| &scope.call.workers);
        let pool = workers.and_then(|cell| cell.get_or_init(|| Workers::start(threads - 1)).as_ref()?.pool.as_ref());
        let Some(pool) = pool else { return (0..count).try_for_each(|index| job(index, self)) };

        let alone = Context { threads: 1, listener: None, ..self.without_notes() };
        let next = AtomicUsize::new(0);
        let failures = Mutex::new(Vec::new());
        run_on(pool, threads.min(count), &|| {
            for index in std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < count) {
                if let Err(error) = job(index, &alone) {
                    next.store(count, Relaxed);
                    locked(&failures).push((index, error));
                }
            }
        });
        let first = locked(&failures).drain(..).min_by_key(|(index, _)| *index);
        first.map_or(Ok(()), |(_, error)| Err(error))
    }
}

/// Locks state that jobs share. A panic under the lock reaches the caller by itself, so it is not reported twice.
pub(crate) fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on `threads` threads, of which the calling one is the first.
fn run_on(pool: &ThreadPool, threads: usize, work: &(dyn Fn() + Sync)) {
    pool.in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}
