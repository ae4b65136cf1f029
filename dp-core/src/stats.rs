//! What a solve did.

use std::fmt;

use crate::Budget;

/// The ways to evaluate a recurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Plain recursion.
    Naive,
    /// Top-down, remembering values.
    Memo,
    /// Bottom-up, keeping every value.
    Table,
    /// Bottom-up, keeping only what is still needed.
    Rolling,
    /// From the goal, leaving out what bounds and dominance rule out.
    Search,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Naive => "naive",
            Self::Memo => "memo",
            Self::Table => "table",
            Self::Rolling => "rolling",
            Self::Search => "search",
        })
    }
}

/// What an engine did to reach the goal's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The engine that ran.
    pub engine: Engine,
    /// How many states were evaluated. `naive` counts a state each time.
    pub states: u64,
    /// How many times a state was asked for, the goal included. The bottom-up engines give `None`:
    /// counting would slow their vector loops, and every read of theirs is a hit.
    pub lookups: Option<u64>,
    /// How many lookups found a known value.
    pub hits: Option<u64>,
    /// The most memory held at once for values and stack. In a [`Solved`](crate::Solved) it
    /// includes later queries.
    pub peak_bytes: usize,
    /// The most stack that the recursion added to the thread's own. It is part of `peak_bytes`,
    /// but does not come from the allocator.
    pub stack_bytes: usize,
    /// The most threads that were used.
    pub threads: usize,
}

impl Stats {
    pub(crate) fn top_down(engine: Engine, states: u64, lookups: u64, budget: &Budget) -> Self {
        let (lookups, hits) = (Some(lookups), Some(lookups - states));
        let (peak_bytes, stack_bytes) = (budget.peak_bytes(), budget.stack_bytes());
        Self { engine, states, lookups, hits, peak_bytes, stack_bytes, threads: 1 }
    }

    #[inline]
    pub(crate) fn tiny(states: usize, peak_bytes: usize) -> Self {
        let (engine, states) = (Engine::Rolling, states as u64);
        Self { engine, states, lookups: None, hits: None, peak_bytes, stack_bytes: 0, threads: 1 }
    }

    #[inline]
    pub(crate) fn bottom_up(engine: Engine, states: Option<u128>, budget: &Budget) -> Self {
        let states = states.map_or(0, |states| states.try_into().unwrap_or(u64::MAX));
        let (peak_bytes, threads) = (budget.peak_bytes(), budget.threads_used());
        Self { engine, states, lookups: None, hits: None, peak_bytes, stack_bytes: 0, threads }
    }
}
