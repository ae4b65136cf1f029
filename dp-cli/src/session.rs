//! The limits of one command, and what enforces them.

mod memory;
pub(crate) mod progress;

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::time::Duration;
use std::{process, thread};

use dp_core::Solver;

use crate::failure::Failure;
use crate::input::{escape, number};

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// Threads to use; the answer never depends on it [default: all cores]
    #[arg(long, value_name = "N", value_parser = number::<NonZeroUsize>)]
    threads: Option<NonZeroUsize>,
    /// Memory for the solver, as in 512M or 2G [default: most of what is available]
    #[arg(long, value_name = "SIZE", value_parser = memory::parse_size)]
    max_memory: Option<usize>,
    /// Time for the whole command, as in 2s or 5m [default: no limit]
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    pub(crate) timeout: Option<Duration>,
}

fn parse_time(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let time = seconds.or_else(|| humantime::parse_duration(text).ok());
    time.filter(|time| !time.is_zero()).ok_or("write a time above zero, such as 500ms, 2s or 5m")
}

/// A running command.
pub(crate) struct Session {
    /// Set to the limits on memory and threads, and to show progress.
    pub(crate) solver: Solver,
    /// `None` where the system does not tell, and dp-core's default holds.
    pub(crate) max_memory: Option<usize>,
    /// Whether that is the whole machine's, which its ranks must divide.
    #[cfg_attr(not(feature = "mpi"), expect(dead_code))]
    pub(crate) memory_is_default: bool,
    ways_out: Vec<&'static str>,
}

impl Session {
    /// Starts the clock. Ctrl-C and the time limit end the process from a thread of their own, so
    /// they also stop what no solver watches: waiting for input, parsing and printing.
    pub(crate) fn start(limits: &Limits, ways_out: Vec<&'static str>) -> Result<Self, Failure> {
        // Without the handler Ctrl-C still ends the process, only less tidily.
        let _ = ctrlc::set_handler(|| abort(&Failure::Interrupted));
        if let Some(limit) = limits.timeout {
            let (time, advice) =
                (humantime::format_duration(limit), advice("--timeout", &ways_out));
            let failure = Failure::Limit(format!("the time limit of {time} passed; {advice}"));
            let watch = move || {
                thread::sleep(limit);
                abort(&failure)
            };
            thread::Builder::new().spawn(watch).map_err(|error| no_threads("--timeout", &error))?;
        }

        let (mut solver, max_memory) = (Solver::new(), limits.max_memory.or_else(memory::usable));
        if let Some(bytes) = max_memory {
            solver = solver.max_memory(bytes);
        }
        if let Some(threads) = limits.threads {
            solver = solver.threads(start_pool(threads.get())?);
        }
        if io::stderr().is_terminal() {
            solver = solver.on_progress(progress::show);
        }
        Ok(Self { solver, max_memory, memory_is_default: limits.max_memory.is_none(), ways_out })
    }

    /// What a failed solve means to the user.
    pub(crate) fn failure(&self, error: dp_problems::Error) -> Failure {
        use dp_core::Error::{InvalidShape, Memory, Overflow, Unranked};
        use dp_problems::Error::Solve;

        let message = escape(&error.to_string());
        match error {
            Solve(Memory { .. }) => Failure::Limit(format!(
                "this {message}; {}",
                advice("--max-memory", &self.ways_out)
            )),
            Solve(error) if error.is_limit() => Failure::Limit(message),
            // The built-in shapes are right, so only a goal past the last index gives this.
            Solve(InvalidShape { .. }) => {
                Failure::Limit(format!("the input is too large for this solver ({message})"))
            }
            Solve(Overflow | Unranked { .. }) => Failure::Usage(message),
            Solve(_) => Failure::Internal(message),
            _ => Failure::Usage(message),
        }
    }
}

fn abort(failure: &Failure) -> ! {
    let status = failure.report();
    #[cfg(feature = "mpi")]
    crate::cluster::wind_down(status);
    process::exit(status.into())
}

fn advice(limit: &str, ways_out: &[&str]) -> String {
    match ways_out {
        [] => format!("raise {limit}, or give a smaller input"),
        [only] => format!("raise {limit}, or try {only}"),
        [some @ .., last] => format!("raise {limit}, or try {} or {last}", some.join(", ")),
    }
}

/// Starts as many of the `wanted` threads as could be of use, and says how many.
fn start_pool(wanted: usize) -> Result<usize, Failure> {
    if wanted == 1 {
        return Ok(1);
    }
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let count = wanted.min(4 * cores.max(4));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
    pool.map(|()| count).map_err(|error| no_threads("--threads", &error))
}

fn no_threads(flag: &str, error: &dyn std::error::Error) -> Failure {
    Failure::Limit(format!("cannot start a thread ({error}); leave out {flag}"))
}
