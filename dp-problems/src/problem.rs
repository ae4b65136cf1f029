//! What every problem offers.

pub(crate) mod error;
pub(crate) mod listing;
pub(crate) mod method;
pub(crate) mod plugin;

use std::fmt::Debug;
use std::ops::ControlFlow;

#[cfg(feature = "mpi")]
use dp_core::cluster::Cluster;
use dp_core::compare::{Comparison, Contest};
use dp_core::explain::Explanation;
use dp_core::{Budget, Natural, Solver, Stats};

use crate::problem::listing::{Listing, Wanted};
use crate::problem::plugin::Plugin;
use crate::{Error, Method};

/// A problem's answer, and how it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer<V, S> {
    /// The optimum, the count, or the yes or no.
    pub value: V,
    /// One optimal solution. `None` if only the value was asked for, or there is none.
    pub solution: Option<S>,
    /// The method that ran; never [`Method::Auto`].
    pub method: Method,
    /// What the engine did; `None` for a tuned algorithm.
    pub stats: Option<Stats>,
    /// The most memory that the method held at once.
    pub peak_bytes: usize,
    /// The most threads that it used.
    pub threads: usize,
}

impl<V, S> Answer<V, S> {
    /// Runs a tuned algorithm under the solver's limits.
    pub(crate) fn tuned(
        solver: &Solver,
        algorithm: impl FnOnce(&Budget) -> Result<(V, Option<S>), Error>,
    ) -> Result<Self, Error> {
        let budget = solver.budget();
        budget.check()?;
        let (value, solution) = algorithm(&budget)?;
        let (peak_bytes, threads) = (budget.peak_bytes(), budget.threads_used());
        Ok(Self { value, solution, method: Method::Fast, stats: None, peak_bytes, threads })
    }
}

type AnswerTo<P> = Answer<<P as Problem>::Value, <P as Problem>::Solution>;

/// An instance of one of this crate's problems. This trait is sealed; a problem of your own
/// implements [`dp_core::Subproblem`].
///
/// [`count`](Self::count), [`optima`](Self::optima) and [`ranked`](Self::ranked) deal in distinct
/// answers, not in derivations: where the textbook recurrence reaches one answer in several ways,
/// they use one that does not, or fail with [`Error::Meaningless`].
pub trait Problem: Plugin<Self::Value, Self::Solution> + Sized {
    /// The type of the optimum.
    type Value: PartialEq + Debug;

    /// The type of a solution; `()` where the value is all there is.
    type Solution;

    /// The value and one optimal solution, by [`Method::Auto`] under default limits.
    fn solve(&self) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.solve_with(&Solver::new(), Method::Auto)
    }

    /// The value and one optimal solution.
    fn solve_with(
        &self,
        solver: &Solver,
        method: Method,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        answer(self, solver, method, true)
    }

    /// The value alone, which can take less time and memory.
    fn value_with(
        &self,
        solver: &Solver,
        method: Method,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        answer(self, solver, method, false)
    }

    /// Like [`Method::Rolling`], across the ranks of a cluster, each of which must call this with
    /// the same instance. Only rank 0 gets the solution. It applies to LCS, edit distance and SCS.
    #[cfg(feature = "mpi")]
    fn solve_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.recurrence().run_on(solver, cluster, true)
    }

    /// Like [`solve_on`](Self::solve_on), for the value alone.
    #[cfg(feature = "mpi")]
    fn value_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.recurrence().run_on(solver, cluster, false)
    }

    /// The methods that apply to this instance, [`Method::Auto`] aside.
    fn methods(&self) -> Vec<Method> {
        let engines = [Method::Naive, Method::Memo, Method::Table, Method::Rolling];
        engines.into_iter().chain(self.has_fast().then_some(Method::Fast)).collect()
    }

    /// How many distinct optimal solutions there are.
    fn count(&self, solver: &Solver) -> Result<Natural, Error> {
        let mut count = Natural::default();
        self.unambiguous(Listing::new(solver, Wanted::Count(&mut count)))?;
        Ok(count)
    }

    /// Gives `visit` each distinct optimal solution and its value, until it breaks.
    fn optima(
        &self,
        solver: &Solver,
        mut visit: impl FnMut(Self::Value, Self::Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.unambiguous(Listing::new(solver, Wanted::Optima(&mut visit)))
    }

    /// Gives `visit` each distinct solution and its value, best first, until it breaks.
    fn ranked(
        &self,
        solver: &Solver,
        mut visit: impl FnMut(Self::Value, Self::Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.unambiguous(Listing::new(solver, Wanted::Ranked(&mut visit)))
    }

    /// Adds each of the [`methods`](Self::methods) to `contest`, and runs it.
    ///
    /// ```
    /// use dp_core::{Solver, compare::Contest};
    /// use dp_problems::{Problem, fibonacci::Fibonacci};
    ///
    /// let report = Fibonacci::new(12).compare(Contest::new(&Solver::new()))?;
    /// assert!(report.agree && report.entries.len() == 5);
    /// # Ok::<(), dp_problems::Error>(())
    /// ```
    fn compare(&self, contest: Contest<'_, Self::Value>) -> Result<Comparison<Self::Value>, Error> {
        self.admit(contest.solver())?;
        let (recurrence, mut refusal) = (self.recurrence(), None);
        let mut contest = recurrence.enter(contest);
        if self.has_fast() {
            contest = contest.enter("fast", |solver| match self.fast(solver, false) {
                Ok(answer) => Ok(answer.value),
                Err(Error::Solve(error)) => Err(error),
                Err(other) => {
                    refusal = Some(other);
                    Err(dp_core::Error::Cancelled)
                }
            });
        }
        let report = contest.run();
        report.map_err(|error| refusal.unwrap_or(Error::Solve(error)))
    }

    /// Records how the recurrence fills its table, for drawing.
    fn explain(&self, solver: &Solver) -> Result<Explanation, Error> {
        self.admit(solver)?;
        self.recurrence().explain(solver, Self::cell)
    }
}

fn answer<P: Problem>(
    problem: &P,
    solver: &Solver,
    method: Method,
    with_solution: bool,
) -> Result<AnswerTo<P>, Error> {
    problem.admit(solver)?;
    match method {
        Method::Auto => problem.auto(solver, with_solution),
        Method::Fast if problem.has_fast() => problem.fast(solver, with_solution),
        Method::Fast => Err(Error::NoSuchMethod { method, available: problem.methods() }),
        engine => problem.recurrence().run(solver, engine, with_solution),
    }
}
