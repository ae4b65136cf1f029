//! The limits of one solve, and what it has used of them.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::runtime::memory::system;
use crate::runtime::scheduler::pool;
use crate::{Error, Simd, Solver};

/// A switch that stops solves from another thread. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends every solve that was given this switch with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

/// How far a solve has come, in units of work of its own choosing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The work done. It starts again from zero when a solve begins another pass.
    pub done: u64,
    /// The work in this pass, if it is known.
    pub total: Option<u64>,
    /// The bits of a search's best value and of its bound, since floats are not `Eq`.
    standing: [Option<u64>; 2],
}

impl Progress {
    /// In a [search](mod@crate::search), the value of the best solution so far, as a float.
    pub fn best(&self) -> Option<f64> {
        self.standing[0].map(f64::from_bits)
    }

    /// In a [search](mod@crate::search), the value that no solution can beat, as a float.
    pub fn bound(&self) -> Option<f64> {
        self.standing[1].map(f64::from_bits)
    }
}

#[derive(Clone)]
pub(crate) struct ProgressHook(pub(crate) Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for ProgressHook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ProgressHook")
    }
}

/// What a [`Solver`](crate::Solver) was told.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) max_memory: Option<usize>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) progress: Option<ProgressHook>,
    pub(crate) threads: Option<usize>,
    pub(crate) simd: Option<Simd>,
    /// Makes tiles and blocks tiny, so that a small instance takes the paths of a large one.
    pub(crate) fine_grained: bool,
}

impl<T> Solver<T> {
    /// For tests: gives a small instance the tiles, blocks and threads of a large one.
    #[doc(hidden)]
    pub fn fine_grained(mut self) -> Self {
        self.settings.fine_grained = true;
        self
    }
}

/// The limits of one running solve, shared by its threads.
///
/// The engines keep their own. An algorithm written by hand takes one from
/// [`Solver::budget`](crate::Solver::budget) to honour the same limits.
#[derive(Debug)]
pub struct Budget {
    settings: Settings,
    deadline: Option<Instant>,
    simd: Simd,
    threads_used: AtomicUsize,
    held: AtomicUsize,
    peak: AtomicUsize,
    stack: AtomicUsize,
    done: AtomicU64,
    total: AtomicU64,
}

impl Budget {
    #[inline]
    pub(crate) fn new(settings: Settings) -> Self {
        let (simd, threads_used) = (settings.simd.unwrap_or_else(Simd::best), AtomicUsize::new(1));
        let (held, peak, stack, done, total) = Default::default();
        let mut budget =
            Self { settings, deadline: None, simd, threads_used, held, peak, stack, done, total };
        budget.restart_clock();
        budget
    }

    #[inline]
    pub(crate) fn restart_clock(&mut self) {
        self.deadline = self.settings.timeout.and_then(|limit| Instant::now().checked_add(limit));
    }

    /// Fails if the solve was cancelled or is out of time. Costs at most one reading of the clock.
    #[inline]
    pub fn check(&self) -> Result<(), Error> {
        if self.settings.cancel.as_ref().is_some_and(|cancel| cancel.0.load(Relaxed)) {
            return Err(Error::Cancelled);
        }
        match (self.deadline, self.settings.timeout) {
            (Some(deadline), Some(limit)) if Instant::now() >= deadline => {
                Err(Error::Timeout { limit })
            }
            _ => Ok(()),
        }
    }

    /// Begins a pass of `total` units of work, or of an unknown amount.
    #[inline]
    pub fn begin(&self, total: Option<u64>) {
        self.done.store(0, Relaxed);
        self.total.store(total.unwrap_or(0), Relaxed);
    }

    /// Reports `work` more units as done, then does what [`check`](Self::check) does.
    #[inline]
    pub fn advance(&self, work: u64) -> Result<(), Error> {
        self.advance_to(work, [None; 2])
    }

    /// Like [`advance`](Self::advance), with a search's best value and bound.
    #[inline]
    pub(crate) fn advance_to(&self, work: u64, standing: [Option<f64>; 2]) -> Result<(), Error> {
        if let Some(ProgressHook(hook)) = &self.settings.progress {
            let done = self.done.fetch_add(work, Relaxed).saturating_add(work);
            let total = Some(self.total.load(Relaxed)).filter(|&total| total > 0);
            let standing = standing.map(|value| value.map(f64::to_bits));
            hook(Progress { done: done.min(total.unwrap_or(u64::MAX)), total, standing });
        }
        self.check()
    }

    /// Counts `bytes` against the memory limit until the result is dropped. Call it before
    /// allocating them.
    pub fn hold(&self, bytes: u128) -> Result<Held<'_>, Error> {
        Ok(Held { bytes: self.charge(bytes)?, budget: self })
    }

    #[inline]
    fn memory_limit(&self) -> Option<usize> {
        self.settings.max_memory.or_else(system::default_limit)
    }

    /// The bytes that may still be held.
    #[inline]
    pub fn spare_bytes(&self) -> usize {
        let limit = self.memory_limit().unwrap_or(usize::MAX).min(isize::MAX as usize);
        limit.saturating_sub(self.held.load(Relaxed))
    }

    /// The time that is left, if there is a limit.
    pub fn spare_time(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The most bytes that were held at once.
    #[inline]
    pub fn peak_bytes(&self) -> usize {
        self.peak.load(Relaxed)
    }

    /// How many threads of the current rayon pool the solve may keep busy. Asking can start the
    /// pool, so small solves should not. It is 1 if the system refuses threads, and rayon must then
    /// not be used.
    pub fn threads(&self) -> usize {
        match self.settings.threads {
            Some(1) => 1,
            limit => pool::size().min(limit.unwrap_or(usize::MAX)),
        }
    }

    /// The vector instructions that the solve may use.
    #[inline]
    pub fn simd(&self) -> Simd {
        self.simd
    }

    #[inline]
    pub(crate) fn is_fine_grained(&self) -> bool {
        self.settings.fine_grained
    }

    /// Records that `count` threads are at work.
    pub fn note_threads(&self, count: usize) {
        self.threads_used.fetch_max(count, Relaxed);
    }

    /// The most threads that were [noted](Self::note_threads), and at least one.
    #[inline]
    pub fn threads_used(&self) -> usize {
        self.threads_used.load(Relaxed)
    }

    pub(crate) fn note_stack(&self, bytes: usize) {
        self.stack.fetch_max(bytes, Relaxed);
    }

    pub(crate) fn stack_bytes(&self) -> usize {
        self.stack.load(Relaxed)
    }

    /// Fails unless `bytes` more would fit.
    #[inline]
    pub(crate) fn admit(&self, bytes: u128) -> Result<usize, Error> {
        /// A solve that holds no more than this does not ask the system for the default limit.
        const SURELY_FITS: usize = 1 << 20;
        let needed = bytes.saturating_add(self.held.load(Relaxed) as u128);
        let surely_fits = self.settings.max_memory.is_none() && needed <= SURELY_FITS as u128;
        if !surely_fits && bytes > self.spare_bytes() as u128 {
            return Err(Error::Memory { needed, limit: self.memory_limit() });
        }
        Ok(bytes as usize)
    }

    /// Counts `bytes` until they are released.
    #[inline]
    pub(crate) fn charge(&self, bytes: u128) -> Result<usize, Error> {
        let bytes = self.admit(bytes)?;
        let held = self.held.fetch_add(bytes, Relaxed).saturating_add(bytes);
        self.peak.fetch_max(held, Relaxed);
        Ok(bytes)
    }

    #[inline]
    pub(crate) fn release(&self, bytes: usize) {
        // Saturates, since a problem may report other sizes for a value and for its clone.
        self.held.update(Relaxed, Relaxed, |held| held.saturating_sub(bytes));
    }

    /// Counts `gained` bytes in place of `lost` ones.
    #[inline]
    pub(crate) fn exchange(&self, lost: usize, gained: usize) -> Result<(), Error> {
        if lost != gained {
            self.release(lost);
            self.charge(gained as u128)?;
        }
        Ok(())
    }
}

/// Memory counted against a [`Budget`] for as long as this lives.
#[derive(Debug)]
#[must_use = "the memory stops counting when this is dropped"]
pub struct Held<'b> {
    budget: &'b Budget,
    bytes: usize,
}

impl Held<'_> {
    /// Counts `bytes` in place of the present amount.
    pub fn resize(&mut self, bytes: u128) -> Result<(), Error> {
        match bytes.checked_sub(self.bytes as u128) {
            Some(more) => drop(self.budget.charge(more)?),
            None => self.budget.release(self.bytes - bytes as usize),
        }
        self.bytes = bytes as usize;
        Ok(())
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        self.budget.release(self.bytes);
    }
}
