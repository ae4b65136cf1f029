//! The `dp` command as a library. Give it a recurrence, its arguments and a way to print a solution.
//! It adds `--solver`, `--json`, `--count`, `--all`, `--best`, `--sample`, limits, progress,
//! Ctrl-C, completions, `compare` and `explain`.
//!
//! ```no_run
//! use dp_cli::input::ListArgs;
//! use dp_cli::{Model, Outcome, Plugin, Task};
//!
//! fn rod(list: &ListArgs, task: Task) -> Outcome {
//!     let prices = list.read::<u32>(task.reader())?;
//!     let rod = dp_core::from_fn(prices.len(), |n: usize, cx| match n {
//!         0 => Ok(0),
//!         _ => cx.max(0..n, |cx, k| Ok(u64::from(prices[k]) + cx.get(n - k - 1)?)),
//!     });
//!     let rod = Model::unshaped(rod).solutions(|_, trace| {
//!         Vec::from_iter(trace.steps().filter_map(|step| Some(step.choice()? + 1)))
//!     });
//!     task.pose(&rod).describe(|pieces, report| report.list("pieces", pieces)).run()
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     Plugin::new("rod", "Best price for a rod, given that of each length", rod).run()
//! }
//! ```
//!
//! A [`Plugin`] names a problem. Its function reads the [`input`] and poses a [`Model`], or any
//! other [`Problem`](dp_problems::Problem), to the [`Task`]. Solutions go to a [`Report`].
//! [`run`] puts several plug-ins under one command.
//!
//! | feature | adds |
//! | --- | --- |
//! | `classics` (default) | `classics()`, the problems of `dp`. Turn it off for a quicker build |
//! | `mpi` | `--cluster`. It needs an MPI library and libclang |

// Each module imports only those above it.

mod heap;
mod launcher;
mod terminal;

pub mod input;

mod failure;

mod output;
mod session;

mod plugin;

mod action;

mod command;

#[cfg(feature = "classics")]
mod classics;

#[cfg(feature = "classics")]
pub use classics::classics;
pub use command::run;
pub use dp_problems::Model;
pub use failure::Failure;
pub use heap::HeapMeter;
pub use output::{Report, Value};
pub use plugin::{Done, Outcome, Plugin, Posed, Random, Task};
pub use {clap, dp_problems, serde_json};
