//! Limits and settings for solves.

use std::sync::Arc;
use std::time::Duration;

use crate::budget::{ProgressHook, Settings};
use crate::{Budget, Cancel, Progress, Simd};

/// Runs the engines under limits.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Solver {
    settings: Settings,
}

impl Solver {
    /// A solver with no limits, on all cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the memory of each solve.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.settings.max_memory = Some(bytes);
        self
    }

    /// Limits the time of each solve.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.settings.timeout = Some(limit);
        self
    }

    /// Lets `cancel` stop solves from another thread.
    pub fn cancel_on(mut self, cancel: &Cancel) -> Self {
        self.settings.cancel = Some(cancel.clone());
        self
    }

    /// Calls `hook` as long solves advance: often, and from any of their threads.
    pub fn on_progress(mut self, hook: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(ProgressHook(Arc::new(hook)));
        self
    }

    /// Uses at most `count` threads of the current rayon pool. Results never depend on it.
    pub fn threads(mut self, count: usize) -> Self {
        self.settings.threads = Some(count.max(1));
        self
    }

    /// Uses these vector instructions in place of the widest.
    pub fn simd(mut self, simd: Simd) -> Self {
        self.settings.simd = Some(simd);
        self
    }

    /// Starts the clock for an algorithm that honours these limits by itself.
    pub fn budget(&self) -> Budget {
        Budget::new(self.settings.clone())
    }
}
