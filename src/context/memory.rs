//! The memory account of a call.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::Context;
use crate::{Error, Result};

/// Each time the account passes a multiple of this, the system is asked whether it has room to spare.
const PROBE_STEP: usize = 8 << 20;
/// The least room that a probe asks for beyond the request.
const HEADROOM: usize = 48 << 20;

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
        lease.resize(bytes)?;
        Ok(lease)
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
            let growth = bytes - self.bytes;
            let after = before.saturating_add(growth);
            if after > self.limit {
                return Err(Error::limit(format!("the memory limit of {} bytes would be passed", self.limit)));
            }
            // A vector that doubles needs as much again as it holds.
            let room = growth.saturating_add(bytes.min(before)).saturating_add(HEADROOM);
            if after / PROBE_STEP > before / PROBE_STEP && !system_has(room) {
                return Err(Error::limit(format!("the system has no memory for {after} bytes")));
            }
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

/// Whether `bytes` can be allocated now. The pages are never touched, so this costs two system calls.
fn system_has(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    granted
}
