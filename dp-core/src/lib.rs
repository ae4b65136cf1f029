//! Write a recurrence once, as it stands in the textbook. Get a solver that beats the loop you would
//! have written, cannot overflow the stack, and hands back the solution itself.
//!
//! ```
//! use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};
//!
//! struct Lcs<'a>(&'a [u8], &'a [u8]);
//!
//! impl Subproblem for Lcs<'_> {
//!     type State = (usize, usize);
//!     type Value = u32;
//!     fn goal(&self) -> (usize, usize) { (self.0.len(), self.1.len()) }
//!     fn solve(&self, (i, j): (usize, usize), cx: &mut impl Context<Self>) -> Result<u32, Stop> {
//!         if i == 0 || j == 0 {
//!             Ok(0)
//!         } else if self.0[i - 1] == self.1[j - 1] {
//!             Ok(cx.get((i - 1, j - 1))? + 1)
//!         } else {
//!             cx.max([(i - 1, j), (i, j - 1)], |cx, shorter| cx.get(shorter))
//!         }
//!     }
//! }
//!
//! impl Tabulate for Lcs<'_> {
//!     fn shape(&self) -> impl Shape<Self> { Grid }
//! }
//!
//! let lcs = Lcs(b"ABCBDAB", b"BDCABA");
//! assert_eq!(*dp_core::memo(&lcs)?.value(), 4);
//!
//! // The letters are at the steps that read a state without making a choice.
//! let solution = dp_core::table(&lcs)?.solution()?;
//! let matches = solution.steps().rev().filter(|step| step.choice().is_none() && *step.value() > 0);
//! assert_eq!(matches.map(|step| lcs.0[step.state().0 - 1]).collect::<Vec<_>>(), b"BCBA");
//! # Ok::<(), dp_core::Error>(())
//! ```
//!
//! 1. **Write** the recurrence: implement [`Subproblem`], or use [`from_fn`]. It reads other states
//!    and decides through a [`Context`]. [`Cost`] and [`Natural`] are values that cannot wrap.
//! 2. **Solve** it with [`memo`]. Declare its [`shape`], and [`table`] and [`rolling`] run it on
//!    every vector lane and core. Where no table would fit, [`search`](mod@search) it with bounds.
//!    [`Solver`] sets limits.
//! 3. **Ask** the [`Solved`] result for a [`Solution`], all optimal ones, their number, or the k
//!    best. Float scores also give each solution a [`probability`].
//! 4. **Test** it with [`check`], and time the engines on it with [`Solver::compare`]. The `explain`
//!    feature adds `Solver::explain`, which draws its table.

mod budget;
mod check;
mod closure;
#[cfg(feature = "mpi")]
pub mod cluster;
pub mod compare;
mod context;
mod coordinates;
mod cost;
mod dice;
mod engine;
mod erased;
mod error;
#[cfg(feature = "explain")]
pub mod explain;
mod goals;
mod lookup;
mod natural;
mod objective;
pub mod probability;
mod profile;
mod readable;
mod runtime;
pub mod search;
pub mod shape;
mod simd;
mod solution;
mod solved;
mod solver;
mod stats;
mod stop;
mod subproblem;

pub use budget::{Budget, Cancel, Held, Progress};
pub use check::{Checked, Fault, check, check_unshaped};
pub use closure::{FnContext, FromFn, from_fn};
pub use context::Context;
#[doc(hidden)]
pub use context::alternatives::{Any as __Any, Best as __Best};
pub use cost::Cost;
pub use error::Error;
pub use goals::Goals;
pub use lookup::{Lookup, LookupRow};
pub use natural::Natural;
pub use objective::Objective;
pub use probability::{
    Probabilities, Temperature, log_total, probabilities, probabilities_unshaped,
};
pub use profile::Profile;
pub use search::{Search, check_search, search};
pub use shape::{Shape, Tabulate};
pub use simd::Simd;
pub use solution::{Solution, Step};
pub use solved::{Rolled, Solved};
pub use solver::{MultiThreaded, SingleThreaded, Solver, Threading};
pub use stats::{Engine, Stats};
pub use stop::Stop;
pub use subproblem::Subproblem;

/// Solves by plain recursion: [`Solver::naive`] with default limits.
pub fn naive<P: Subproblem>(problem: &P) -> Result<Solved<'_, P>, Error> {
    Solver::new().naive(problem)
}

/// Solves top-down with a hash table: [`Solver::memo`] with default limits.
pub fn memo<P: Subproblem>(problem: &P) -> Result<Solved<'_, P>, Error> {
    Solver::new().memo(problem)
}

/// Solves top-down with an array: [`Solver::dense_memo`] with default limits.
pub fn dense_memo<P: Tabulate>(problem: &P) -> Result<Solved<'_, P>, Error> {
    Solver::new().dense_memo(problem)
}

/// Solves bottom-up, keeping every value: [`Solver::table`] with default limits.
pub fn table<P: Tabulate>(problem: &P) -> Result<Solved<'_, P>, Error>
where
    MultiThreaded: Threading<P>,
{
    Solver::new().table(problem)
}

/// Solves bottom-up for the value alone: [`Solver::rolling`] with default limits.
pub fn rolling<P: Tabulate>(problem: &P) -> Result<Rolled<P::Value>, Error>
where
    MultiThreaded: Threading<P>,
{
    Solver::new().rolling(problem)
}

/// Solves bottom-up, keeping checkpoints: [`Solver::rolling_solution`] with default limits.
pub fn rolling_solution<P: Tabulate>(problem: &P) -> Result<Solved<'_, P>, Error>
where
    MultiThreaded: Threading<P>,
{
    Solver::new().rolling_solution(problem)
}
