//! What a search returns.

use std::fmt::{self, Debug};

use crate::{Error, Solution, Stats, Subproblem};

/// A proven optimum, or why there is none. `?` turns the second into an [`Error`].
pub type Outcome<P> = Result<
    Optimum<<P as Subproblem>::State, <P as Subproblem>::Value>,
    Unfinished<<P as Subproblem>::State, <P as Subproblem>::Value>,
>;

/// The result of a search that ran to its end.
#[derive(Clone, Debug)]
pub struct Optimum<S, V> {
    pub(super) value: V,
    pub(super) solution: Option<Solution<S, V>>,
    pub(super) stats: Stats,
}

impl<S, V> Optimum<S, V> {
    /// The goal's value.
    pub fn value(&self) -> &V {
        &self.value
    }

    /// An optimal solution, or `None` if the goal is infeasible. Among several, it need not be the
    /// one that the other engines give.
    pub fn solution(&self) -> Option<&Solution<S, V>> {
        self.solution.as_ref()
    }

    /// The [solution](Self::solution), by value.
    pub fn into_solution(self) -> Option<Solution<S, V>> {
        self.solution
    }

    /// What the engine did. A state counts each time that it was expanded.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}

/// A search that ended without a proof. If a [limit](Error::is_limit) ended it, this holds what it
/// had found: the optimum lies between [`best`](Self::best) and [`bound`](Self::bound).
pub struct Unfinished<S, V>(Box<Remains<S, V>>);

struct Remains<S, V> {
    error: Error,
    best: Option<Solution<S, V>>,
    bound: Option<V>,
    stats: Option<Stats>,
}

impl<S, V> Unfinished<S, V> {
    pub(super) fn at_limit(
        error: Error,
        best: Option<Solution<S, V>>,
        bound: Option<V>,
        stats: Stats,
    ) -> Self {
        Self(Box::new(Remains { error, best, bound, stats: Some(stats) }))
    }

    /// Why it ended.
    pub fn error(&self) -> &Error {
        &self.0.error
    }

    /// The best solution that it found, which may not be optimal.
    pub fn best(&self) -> Option<&Solution<S, V>> {
        self.0.best.as_ref()
    }

    /// A value that no solution can beat, if one was proven.
    pub fn bound(&self) -> Option<&V> {
        self.0.bound.as_ref()
    }

    /// What the engine did, if a limit ended it after it had begun.
    pub fn stats(&self) -> Option<Stats> {
        self.0.stats
    }
}

impl<S, V> From<Error> for Unfinished<S, V> {
    fn from(error: Error) -> Self {
        Self(Box::new(Remains { error, best: None, bound: None, stats: None }))
    }
}

impl<S, V> From<Unfinished<S, V>> for Error {
    fn from(unfinished: Unfinished<S, V>) -> Self {
        unfinished.0.error
    }
}

impl<S, V: Debug> fmt::Display for Unfinished<S, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.error())?;
        if let Some(best) = self.best() {
            write!(f, "; the best solution so far is worth {:?}", best.value())?;
        }
        self.bound().iter().try_for_each(|bound| write!(f, "; none can beat {bound:?}"))
    }
}

/// The message itself, as for [`Error`].
impl<S, V: Debug> Debug for Unfinished<S, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<S, V: Debug> std::error::Error for Unfinished<S, V> {}
