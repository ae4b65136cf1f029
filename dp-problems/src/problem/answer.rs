//! What a solve gives.

use dp_core::search::{self, Optimum};
use dp_core::{Budget, Solution, Solver, Stats};

use super::error::Error;
use super::method::Method;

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

/// A proven answer, or what a search had found when it ended.
pub type Searched<V, S> = Result<Answer<V, S>, Unfinished<V, S>>;

/// A [search](crate::Problem::search) that ended without a proof. `?` turns it into an [`Error`].
#[derive(Debug, thiserror::Error)]
#[error("{error}")]
#[non_exhaustive]
pub struct Unfinished<V, S> {
    /// Why it ended.
    pub error: Error,
    /// The best that it had found when a limit ended it, which may not be optimal.
    pub best: Option<Box<Answer<V, S>>>,
    /// A value that no solution can beat, if one was proven.
    pub bound: Option<Box<V>>,
}

impl<V, S> From<Error> for Unfinished<V, S> {
    fn from(error: Error) -> Self {
        Self { error, best: None, bound: None }
    }
}

impl<V, S> From<Unfinished<V, S>> for Error {
    fn from(unfinished: Unfinished<V, S>) -> Self {
        unfinished.error
    }
}

impl<V, S> Answer<V, S> {
    /// Runs a tuned algorithm under the solver's limits, for [`Problem::fast`](crate::Problem::fast).
    pub fn tuned(
        solver: &Solver,
        algorithm: impl FnOnce(&Budget) -> Result<(V, Option<S>), Error>,
    ) -> Result<Self, Error> {
        let budget = solver.budget();
        budget.check()?;
        let (value, solution) = algorithm(&budget)?;
        let (peak_bytes, threads) = (budget.peak_bytes(), budget.threads_used());
        Ok(Self { value, solution, method: Method::Fast, stats: None, peak_bytes, threads })
    }

    /// Puts the `outcome` of a search in the problem's own terms, for
    /// [`Problem::search`](crate::Problem::search).
    pub fn searched<K, T>(
        outcome: Result<Optimum<K, T>, search::Unfinished<K, T>>,
        convert: &dyn Fn(&T) -> V,
        decode: &dyn Fn(&Solution<K, T>) -> Option<S>,
    ) -> Searched<V, S> {
        let answer = |value: &T, trace: Option<&Solution<K, T>>, stats| {
            Self::of_engine(convert(value), trace.and_then(decode), stats)
        };
        let stopped = match outcome {
            Ok(optimum) => return Ok(answer(optimum.value(), optimum.solution(), optimum.stats())),
            Err(stopped) => stopped,
        };
        let best = stopped.best().zip(stopped.stats());
        let best = best.map(|(best, stats)| Box::new(answer(best.value(), Some(best), stats)));
        let bound = stopped.bound().map(|bound| Box::new(convert(bound)));
        Err(Unfinished { error: Error::Solve(stopped.into()), best, bound })
    }

    pub(super) fn of_engine(value: V, solution: Option<S>, stats: Stats) -> Self {
        let Stats { engine, peak_bytes, threads, .. } = stats;
        Self { value, solution, method: engine.into(), stats: Some(stats), peak_bytes, threads }
    }
}
