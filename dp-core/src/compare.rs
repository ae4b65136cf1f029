//! Memoize or tabulate? Times the engines against each other, and against code of your own.
//!
//! [`Solver::compare`] is the short way. A [`Contest`] takes more contenders:
//!
//! ```
//! use dp_core::{Solver, compare::Contest, shape::Line};
//!
//! let fibonacci = dp_core::from_fn(15, |n: usize, cx| {
//!     Ok(if n < 2 { n } else { cx.get(n - 1)? + cx.get(n - 2)? })
//! })
//! .with_shape(Line::window(2));
//!
//! let report = Contest::new(&Solver::new())
//!     .engines(&fibonacci)
//!     .enter("by hand", |_| Ok((0..15).fold((0, 1), |(a, b), _| (b, a + b)).0))
//!     .run()?;
//! assert!(report.agree);
//! println!("{report}");
//! # Ok::<(), dp_core::Error>(())
//! ```
//!
//! Each contender finds the value alone. It is warmed up, and then timed 3 to 21 times in turn with
//! the others; short solves are timed in batches. One that passes the solver's memory limit, or its
//! time limit (one second if it has none), is cut off. Time a release build.

mod report;
mod schedule;
#[cfg(test)]
mod tests;

pub use report::{Comparison, Entry, Measured};

use std::fmt::{self, Debug};
use std::time::Duration;

use crate::shape::Plan;
use crate::{Engine, Error, MultiThreaded, Solved, Solver, Stats, Subproblem, Tabulate, Threading};

const DEFAULT_CUT_OFF: Duration = Duration::from_secs(1);

type Solve<'a, V, T> = Box<dyn FnMut(&Solver<T>) -> Result<(V, Option<Stats>), Error> + 'a>;
type HeapMeter = fn(&mut dyn FnMut()) -> usize;

impl<T: Clone> Solver<T> {
    /// Times `naive`, `memo` (as [`dense_memo`](Self::dense_memo)), `table` and `rolling` on
    /// `problem`, and checks that they agree. Print the result; see [`compare`](crate::compare).
    pub fn compare<P>(&self, problem: &P) -> Result<Comparison<P::Value>, Error>
    where
        P: Tabulate<Value: PartialEq + Debug>,
        T: Threading<P>,
    {
        Contest::new(self).engines(problem).run()
    }

    /// Like [`compare`](Self::compare), for a problem that declares no shape: `naive` and `memo`.
    pub fn compare_unshaped<P>(&self, problem: &P) -> Result<Comparison<P::Value>, Error>
    where
        P: Subproblem<Value: PartialEq + Debug>,
    {
        Contest::new(self).engines_unshaped(problem).run()
    }
}

/// Ways to find one value of type `V`, to be timed against each other.
#[must_use = "nothing is timed until `run` is called"]
pub struct Contest<'a, V, T = MultiThreaded> {
    solver: Solver<T>,
    contenders: Vec<(String, Solve<'a, V, T>)>,
    left_out: Vec<String>,
    states_possible: Option<u128>,
    heap_meter: Option<HeapMeter>,
}

impl<'a, V, T> Contest<'a, V, T> {
    /// A contest with nobody in it yet. Each solve runs under the limits of `solver`.
    pub fn new(solver: &Solver<T>) -> Self
    where
        T: Clone,
    {
        let mut solver = solver.clone();
        solver.settings.timeout.get_or_insert(DEFAULT_CUT_OFF);
        // The hook's time would count as the contender's.
        solver.settings.progress = None;
        let (contenders, left_out) = (Vec::new(), Vec::new());
        Self { solver, contenders, left_out, states_possible: None, heap_meter: None }
    }

    /// The solver that contenders are given, with the time limit that cuts them off.
    pub fn solver(&self) -> &Solver<T> {
        &self.solver
    }

    /// Enters `naive`, `memo`, `table` and `rolling`.
    pub fn engines<P: Tabulate<Value = V>>(self, problem: &'a P) -> Self
    where
        T: Threading<P>,
        V: Clone + 'a,
    {
        self.engines_as(problem, &V::clone)
    }

    /// Like [`engines`](Self::engines), where the recurrence's values must be converted before they
    /// can be compared with those of other contenders.
    pub fn engines_as<P: Tabulate>(
        mut self,
        problem: &'a P,
        convert: &'a dyn Fn(&P::Value) -> V,
    ) -> Self
    where
        T: Threading<P>,
    {
        self.states_possible = problem.shape().state_count(problem);
        for engine in [Engine::Naive, Engine::Memo, Engine::Table, Engine::Rolling] {
            let solve = move |solver: &Solver<T>| {
                let solved = match engine {
                    Engine::Naive => solver.naive(problem).map(Solved::into_rolled),
                    Engine::Memo => solver.dense_memo(problem).map(Solved::into_rolled),
                    Engine::Table => solver.table(problem).map(Solved::into_rolled),
                    _ => solver.rolling(problem),
                }?;
                Ok((convert(solved.value()), Some(solved.stats())))
            };
            self.contenders.push((engine.to_string(), Box::new(solve)));
        }
        self
    }

    /// Enters `naive` and `memo`, which need no shape.
    pub fn engines_unshaped<P: Subproblem<Value = V>>(mut self, problem: &'a P) -> Self {
        for engine in [Engine::Naive, Engine::Memo] {
            let solve = move |solver: &Solver<T>| {
                let solved = match engine {
                    Engine::Naive => solver.naive(problem),
                    _ => solver.memo(problem),
                }?;
                let stats = solved.stats();
                Ok((solved.into_value(), Some(stats)))
            };
            self.contenders.push((engine.to_string(), Box::new(solve)));
        }
        self
    }

    /// Enters code of your own. To be cut off in time, it checks a [`Solver::budget`].
    pub fn enter(
        mut self,
        name: &str,
        mut solve: impl FnMut(&Solver<T>) -> Result<V, Error> + 'a,
    ) -> Self {
        self.contenders.push((name.into(), Box::new(move |solver| Ok((solve(solver)?, None)))));
        self
    }

    /// Like [`enter`](Self::enter), for code that runs an engine and can pass on what it did.
    pub fn enter_with_stats(
        mut self,
        name: &str,
        solve: impl FnMut(&Solver<T>) -> Result<(V, Option<Stats>), Error> + 'a,
    ) -> Self {
        self.contenders.push((name.into(), Box::new(solve)));
        self
    }

    /// Enters the contenders of `other`, with their values converted.
    pub fn enter_all<U: 'a>(
        mut self,
        other: Contest<'a, U, T>,
        convert: &'a dyn Fn(&U) -> V,
    ) -> Self
    where
        T: 'a,
    {
        self.states_possible = other.states_possible.or(self.states_possible);
        for (name, mut solve) in other.contenders {
            let solve = move |solver: &Solver<T>| {
                solve(solver).map(|(value, stats)| (convert(&value), stats))
            };
            self.contenders.push((name, Box::new(solve)));
        }
        self
    }

    /// Leaves out the contender of this name, whenever it is entered.
    pub fn without(mut self, name: &str) -> Self {
        self.left_out.push(name.into());
        self
    }

    /// Measures memory with `meter` in place of the engines' own count. It calls its argument once,
    /// and returns the most bytes that were allocated at once during the call, on all threads.
    pub fn heap_meter(mut self, meter: fn(&mut dyn FnMut()) -> usize) -> Self {
        self.heap_meter = Some(meter);
        self
    }

    /// Times everyone. A contender that runs out of time or memory is reported as cut off; any
    /// other error ends the contest.
    pub fn run(mut self) -> Result<Comparison<V>, Error>
    where
        V: PartialEq + Debug,
    {
        self.contenders.retain(|(name, _)| !self.left_out.contains(name));
        schedule::run(self)
    }
}

impl<V, T> Debug for Contest<'_, V, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.contenders.iter().map(|(name, _)| name).collect();
        f.debug_struct("Contest").field("contenders", &names).finish_non_exhaustive()
    }
}
