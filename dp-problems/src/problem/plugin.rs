//! What a problem supplies in order to get every [`Problem`](crate::Problem) method.

use std::fmt::Debug;

#[cfg(feature = "mpi")]
use dp_core::cluster::{Cluster, Sendable};
use dp_core::compare::Contest;
use dp_core::explain::Explanation;
use dp_core::{Objective, Solution, Solver, Stats, Tabulate};

use crate::problem::listing::Listing;
use crate::{Answer, Error, Method};

/// The private side of a problem with values `V` and solutions `S`. Only `recurrence` is required.
pub trait Plugin<V, S> {
    /// The recurrence, in the narrowest integers that are safe for this input; see [`wire`].
    #[doc(hidden)]
    fn recurrence(&self) -> Wired<'_, V, S>;

    /// Refuses input whose fault takes a search to find. It runs before any solver.
    #[doc(hidden)]
    fn admit(&self, _: &Solver) -> Result<(), Error> {
        Ok(())
    }

    /// Answers from a recurrence with one derivation for each distinct solution, or fails with
    /// [`Error::Meaningless`].
    #[doc(hidden)]
    fn unambiguous(&self, listing: Listing<'_, V, S>) -> Result<(), Error> {
        self.recurrence().list(listing)
    }

    /// What a cell of the recurrence's table says, given its value converted as by [`wire`]; or
    /// `None` to show it unconverted, where that conversion suits the goal alone.
    #[doc(hidden)]
    fn cell(value: V) -> Option<String>
    where
        V: Debug,
    {
        Some(format!("{value:?}"))
    }

    /// Whether `fast` applies to this input.
    #[doc(hidden)]
    fn has_fast(&self) -> bool {
        false
    }

    /// The tuned algorithm; see `Answer::tuned`. By default, the table engine.
    #[doc(hidden)]
    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<V, S>, Error> {
        let answer = self.recurrence().run(solver, Method::Table, with_solution)?;
        Ok(Answer { method: Method::Fast, ..answer })
    }

    /// The tuned algorithm if there is one and it fits, and otherwise the quickest engine.
    #[doc(hidden)]
    fn auto(&self, solver: &Solver, with_solution: bool) -> Result<Answer<V, S>, Error> {
        match self.has_fast() {
            true => self.fast(solver, with_solution),
            false => self.recurrence().run(solver, Method::Auto, with_solution),
        }
    }
}

/// A recurrence with its own types hidden behind those of the problem.
pub type Wired<'a, V, S> = Box<dyn Runner<V, S> + 'a>;

#[doc(hidden)]
pub trait Runner<V, S> {
    /// Runs an engine; for `Auto`, the quickest.
    fn run(
        &self,
        solver: &Solver,
        method: Method,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error>;

    #[cfg(feature = "mpi")]
    fn run_on(&self, _: &Solver, _: &Cluster, with_solution: bool) -> Result<Answer<V, S>, Error>;

    fn list(&self, listing: Listing<'_, V, S>) -> Result<(), Error>;

    #[cfg(test)]
    fn check(&self) -> Result<dp_core::Checked, dp_core::Fault>;

    fn enter<'c>(&'c self, contest: Contest<'c, V>) -> Contest<'c, V>;

    fn explain(&self, solver: &Solver, cell: fn(V) -> Option<String>)
    -> Result<Explanation, Error>;
}

/// What every built-in recurrence is.
pub(crate) trait Recurrence: Tabulate<Value: Objective + Send + Sync> + Sync {}

impl<R: Tabulate<Value: Objective + Send + Sync> + Sync> Recurrence for R {}

/// An engine's solution to the recurrence `R`.
pub(crate) type Trace<R> =
    Solution<<R as dp_core::Subproblem>::State, <R as dp_core::Subproblem>::Value>;

/// The states of a solution that reads one state at each step, from its base case to the goal.
pub(crate) fn path<S: Copy, V>(solution: &Solution<S, V>) -> Vec<S> {
    solution.steps().rev().map(|step| *step.state()).collect()
}

/// Joins a recurrence to the functions that turn its values and its feasible solutions into the
/// problem's own.
pub(crate) fn wire<'a, R: Recurrence + 'a, V: 'a, S: 'a>(
    recurrence: R,
    value: impl Fn(&R::Value) -> V + 'a,
    solution: impl Fn(&R, &Trace<R>) -> S + 'a,
) -> Wired<'a, V, S> {
    Box::new(Wiring::new(recurrence, Box::new(value), Some(Box::new(solution))))
}

/// Like [`wire`], for a grid that can also run on a cluster.
pub(crate) fn wire_grid<'a, R, V: 'a, S: 'a>(
    recurrence: R,
    value: impl Fn(&R::Value) -> V + 'a,
    solution: impl Fn(&R, &Trace<R>) -> S + 'a,
) -> Wired<'a, V, S>
where
    R: Recurrence<State = (usize, usize), Value: Sendable> + 'a,
{
    Box::new(Wiring {
        #[cfg(feature = "mpi")]
        spread: Some(|wiring: &Wiring<'a, R, V, S>, solver, cluster, with_solution| {
            let Wiring { recurrence, solution: decode, .. } = wiring;
            let found = match with_solution {
                true => cluster.solve(solver, recurrence)?,
                false => cluster.value(solver, recurrence)?,
            };
            let trace = found.solution.filter(|_| found.value.has_solutions());
            let solution = decode.as_ref().zip(trace).map(|(read, trace)| read(recurrence, &trace));
            Ok(wiring.answer(&found.value, solution, found.stats))
        }),
        ..Wiring::new(recurrence, Box::new(value), Some(Box::new(solution)))
    })
}

#[cfg(not(feature = "mpi"))]
use Sized as Sendable;

/// Like [`wire`], where the value is all there is.
pub(crate) fn wire_value<'a, R: Recurrence + 'a, V: 'a>(
    recurrence: R,
    value: impl Fn(&R::Value) -> V + 'a,
) -> Wired<'a, V, ()> {
    Box::new(Wiring::new(recurrence, Box::new(value), None))
}

type Convert<'a, T, V> = Box<dyn Fn(&T) -> V + 'a>;
type Decode<'a, R, S> = Box<dyn Fn(&R, &Trace<R>) -> S + 'a>;
#[cfg(feature = "mpi")]
type Spread<W, V, S> = fn(&W, &Solver, &Cluster, bool) -> Result<Answer<V, S>, Error>;

// The functions are boxed so that problems which share a recurrence share its compiled engines.
struct Wiring<'a, R: Recurrence, V, S> {
    recurrence: R,
    value: Convert<'a, R::Value, V>,
    solution: Option<Decode<'a, R, S>>,
    #[cfg(feature = "mpi")]
    spread: Option<Spread<Self, V, S>>,
}

impl<'a, R: Recurrence, V, S> Wiring<'a, R, V, S> {
    fn new(
        recurrence: R,
        value: Convert<'a, R::Value, V>,
        solution: Option<Decode<'a, R, S>>,
    ) -> Self {
        Self {
            recurrence,
            value,
            solution,
            #[cfg(feature = "mpi")]
            spread: None,
        }
    }

    fn answer(&self, value: &R::Value, solution: Option<S>, stats: Stats) -> Answer<V, S> {
        let (Stats { engine, peak_bytes, threads, .. }, value) = (stats, (self.value)(value));
        Answer { value, solution, method: engine.into(), stats: Some(stats), peak_bytes, threads }
    }
}

impl<R: Recurrence<Value: Debug>, V, S> Runner<V, S> for Wiring<'_, R, V, S> {
    fn run(
        &self,
        solver: &Solver,
        method: Method,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        let (recurrence, decode) =
            (&self.recurrence, self.solution.as_ref().filter(|_| with_solution));
        let solved = match method {
            Method::Naive => solver.naive(recurrence)?,
            Method::Memo => solver.dense_memo(recurrence)?,
            Method::Table | Method::Fast => solver.table(recurrence)?,
            Method::Rolling | Method::Auto if decode.is_none() => {
                let rolled = solver.rolling(recurrence)?;
                return Ok(self.answer(rolled.value(), None, rolled.stats()));
            }
            Method::Rolling => solver.rolling_solution(recurrence)?,
            Method::Auto => solver.auto(recurrence)?,
        };
        // The first optimum is the engine's solution, and there is none if the goal is infeasible.
        let trace = decode.and_then(|_| solved.optima().next()).transpose()?;
        let solution = decode.zip(trace).map(|(decode, trace)| decode(recurrence, &trace));
        Ok(self.answer(solved.value(), solution, solved.stats()))
    }

    #[cfg(feature = "mpi")]
    fn run_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        self.spread.ok_or(Error::NotAGrid)?(self, solver, cluster, with_solution)
    }

    fn list(&self, listing: Listing<'_, V, S>) -> Result<(), Error> {
        let why = "its value is a number that no choice leads to, so it has no solutions to count or list";
        let decode = self.solution.as_ref().ok_or(Error::Meaningless { why })?;
        let (recurrence, solver) = (&self.recurrence, listing.solver);
        // Listing looks at states in no order, so every value must be at hand.
        let solved = match (!listing.sparse).then(|| solver.table(recurrence)) {
            None | Some(Err(dp_core::Error::Memory { .. })) => solver.dense_memo(recurrence)?,
            Some(table) => table?,
        };
        listing.read(&solved, |trace| ((self.value)(trace.value()), decode(recurrence, trace)))
    }

    #[cfg(test)]
    fn check(&self) -> Result<dp_core::Checked, dp_core::Fault> {
        dp_core::check(&self.recurrence)
    }

    fn enter<'c>(&'c self, contest: Contest<'c, V>) -> Contest<'c, V> {
        contest.engines_as(&self.recurrence, &*self.value)
    }

    fn explain(
        &self,
        solver: &Solver,
        cell: fn(V) -> Option<String>,
    ) -> Result<Explanation, Error> {
        let show = |own: &R::Value| cell((self.value)(own)).unwrap_or_else(|| format!("{own:?}"));
        Ok(solver.explain_as(&self.recurrence, &show)?)
    }
}
