//! The memory account of a call.
//!
//! Polynomials and tables of monomials count themselves, through a [`Tally`]. Any other structure that grows with the
//! input holds a [`Lease`].

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::Context;
use crate::{Error, Result};

/// Each time the account passes a multiple of this, the system is asked whether it has room to spare.
const PROBE_STEP: usize = 8 << 20;
/// The least room that a probe asks for beyond the request.
const HEADROOM: usize = 48 << 20;

/// So many bytes may wait for the account to hear of them. That keeps small steps from touching shared memory.
const SLACK: usize = 64 << 10;

thread_local! {
    /// The bytes of the tallies that this thread has made, less those it has dropped, which no account has heard of.
    static UNSETTLED: Cell<isize> = const { Cell::new(0) };
}

/// The bytes of a value that is made without a context, and may outlive its call. They count for the call that runs
/// on the thread that makes the value, and are given back to the one on the thread that drops it. A call hears of
/// them at its next check.
pub(crate) struct Tally(usize);

impl Tally {
    #[inline]
    pub(crate) fn new(bytes: usize) -> Self {
        UNSETTLED.with(|unsettled| unsettled.set(unsettled.get().wrapping_add_unsigned(bytes)));
        Self(bytes)
    }

    /// Keeps what this thread has made and dropped so far from the call that now starts.
    pub(super) fn start_afresh() {
        UNSETTLED.set(0);
    }

    /// The bytes counted.
    pub(crate) fn bytes(&self) -> usize {
        self.0
    }
}

impl Clone for Tally {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Tally {
    #[inline]
    fn drop(&mut self) {
        UNSETTLED.with(|unsettled| unsettled.set(unsettled.get().wrapping_sub_unsigned(self.0)));
    }
}

/// Bytes counted against the memory limit until this is dropped.
#[must_use = "the bytes are given back when the lease is dropped"]
pub(crate) struct Lease {
    /// The total of the call. A lease may outlive the call, so it holds nothing else of it.
    account: Option<Arc<AtomicUsize>>,
    limit: usize,
    bytes: usize,
}

impl Context {
    /// Counts `bytes` against the limit. Call it before allocating, or often while a structure grows.
    pub(crate) fn reserve(&self, bytes: usize) -> Result<Lease> {
        let account = self.scope.as_ref().map(|scope| scope.call.memory.clone());
        let mut lease = Lease { account, limit: self.memory_limit.unwrap_or(usize::MAX), bytes: 0 };
        if let Some(account) = &lease.account {
            let fresh = UNSETTLED.take();
            let before = account.fetch_add(fresh as usize, Relaxed);
            if fresh > 0 {
                admit(before, fresh as usize, fresh as usize, lease.limit)?;
            }
        }
        lease.resize(bytes)?;
        Ok(lease)
    }

    /// Fails unless there is room for `bytes` more. Call it before a step that makes polynomials without a check.
    #[inline]
    pub(crate) fn afford(&self, bytes: usize) -> Result<()> {
        if bytes < SLACK && UNSETTLED.get() < SLACK as isize { Ok(()) } else { self.reserve(bytes).map(drop) }
    }
}

impl Lease {
    /// Counts `bytes` more.
    pub(crate) fn grow(&mut self, bytes: usize) -> Result<()> {
        self.resize(self.bytes.saturating_add(bytes))
    }

    /// Counts `bytes` fewer, or none if there are not so many.
    pub(crate) fn shrink(&mut self, bytes: usize) {
        self.resize(self.bytes.saturating_sub(bytes)).expect("only growth can fail");
    }

    /// The bytes counted.
    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    /// Changes the count to `bytes`. It fails past the limit, and when the system is about to run out, since a
    /// refused allocation would abort the host.
    pub(crate) fn resize(&mut self, bytes: usize) -> Result<()> {
        let before = self.account.as_ref().map_or(self.bytes, |account| account.load(Relaxed));
        if bytes > self.bytes {
            admit(before, bytes - self.bytes, bytes, self.limit)?;
        }
        if let Some(account) = &self.account {
            account.fetch_add(bytes.wrapping_sub(self.bytes), Relaxed);
        }
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        if let Some(account) = &self.account {
            account.fetch_sub(self.bytes, Relaxed);
        }
    }
}

/// Fails unless an account may grow from `before`, for a structure that then has `size` bytes.
fn admit(before: usize, growth: usize, size: usize, limit: usize) -> Result<()> {
    // A call that drops older polynomials takes its account below zero.
    let before = (before as isize).max(0) as usize;
    let after = before.saturating_add(growth);
    if after > limit {
        return Err(Error::limit(format!("the memory limit of {limit} bytes would be passed")));
    }
    // A vector that doubles needs as much again as it holds.
    let room = growth.saturating_add(size.min(before)).saturating_add(HEADROOM);
    if after / PROBE_STEP > before / PROBE_STEP && !system_has(room) {
        return Err(Error::limit(format!("the system has no memory for {after} bytes")));
    }
    Ok(())
}

/// Whether `bytes` can be allocated now. The pages are never touched, so this costs two system calls.
fn system_has(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    granted
}
