//! The limits of one command, and what enforces them.

pub(crate) mod ending;
mod limits;
#[cfg(unix)]
mod signals;

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::sync::{Arc, OnceLock};
use std::thread;

use dp_core::Solver;

pub(crate) use self::limits::Limits;
use crate::failure::Failure;
use crate::terminal::progress;

/// A running command.
pub(crate) struct Session {
    /// Set to the limits on memory and threads, and to show progress.
    pub(crate) solver: Solver,
    ways_out: Arc<OnceLock<Vec<&'static str>>>,
}

impl Session {
    /// Starts the clock.
    pub(crate) fn start(limits: &Limits) -> Self {
        let (mut solver, ways_out) = (Solver::new(), Arc::new(OnceLock::new()));
        ending::on_interrupt();
        if let Some(limit) = limits.timeout {
            let (time, ways_out) = (humantime::format_duration(limit), Arc::clone(&ways_out));
            let failure = move || {
                let advice = advice("--timeout", &ways_out);
                Failure::limit(format_args!("the time limit of {time} passed; {advice}"))
            };
            if !ending::after(limit, failure) {
                solver = solver.timeout(limit);
            }
        }
        if let Some(bytes) = limits.max_memory {
            solver = solver.max_memory(bytes);
        }
        if let Some(threads) = limits.threads {
            solver = solver.threads(start_pool(threads.get()));
        }
        if io::stderr().is_terminal() {
            solver = solver.on_progress(progress::show);
        }
        Self { solver, ways_out }
    }

    /// Names the flags that could make this run quicker or smaller, for when it reaches a limit.
    pub(crate) fn suggest(&self, ways_out: Vec<&'static str>) {
        self.ways_out.get_or_init(|| ways_out);
    }

    /// What a failed solve means to the user.
    pub(crate) fn failure(&self, error: dp_problems::Error) -> Failure {
        use dp_core::Error::{InvalidShape, Memory, Overflow, Problem, Unranked, Unsearchable};
        use dp_problems::Error::Solve;

        match &error {
            Solve(Memory { .. }) => {
                Failure::limit(format!("this {error}; {}", advice("--max-memory", &self.ways_out)))
            }
            Solve(cause) if cause.is_limit() => Failure::limit(error),
            // The shape is right, but the goal is past the last index.
            Solve(InvalidShape { state, .. }) if state.contains(&usize::MAX.to_string()) => {
                Failure::limit(format!("the input is too large for this solver ({error})"))
            }
            Solve(Overflow | Unranked { .. } | Unsearchable { .. } | Problem { .. }) => {
                Failure::usage(error)
            }
            Solve(_) => Failure::internal(error),
            _ => Failure::usage(error),
        }
    }
}

fn advice(limit: &str, ways_out: &OnceLock<Vec<&str>>) -> String {
    match ways_out.get().map_or(&[][..], Vec::as_slice) {
        [] => format!("raise {limit}, or give a smaller input"),
        [only] => format!("raise {limit}, or try {only}"),
        [some @ .., last] => format!("raise {limit}, or try {} or {last}", some.join(", ")),
    }
}

/// Starts as many of the `wanted` threads as could be of use, and says how many to use: one, if
/// the system refuses them.
fn start_pool(wanted: usize) -> usize {
    if wanted == 1 {
        return 1;
    }
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let count = wanted.min(4 * cores.max(4));
    match rayon::ThreadPoolBuilder::new().num_threads(count).build_global() {
        // An error with no cause means that the program has made the pool itself.
        Err(error) if std::error::Error::source(&error).is_some() => 1,
        _ => count,
    }
}
