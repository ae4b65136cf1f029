//! How an evaluation ends early.

use std::fmt::Debug;

use crate::Error;

type Source = Box<dyn std::error::Error + Send + Sync>;

/// Ends a solve from inside [`Subproblem::solve`](crate::Subproblem::solve). Pass it on with `?`.
///
/// Engines raise it for a limit, a cycle or a read outside the shape. A recurrence raises its own
/// with [`Stop::new`], or with `?` on any error, and the caller gets [`Error::Problem`].
#[derive(Debug)]
pub struct Stop(pub(crate) Box<Cause>);

#[derive(Debug)]
pub(crate) enum Cause {
    Known(Error),
    // These two learn their state from the engine that they reach first.
    NoChoice,
    Problem(Source),
}

impl Stop {
    /// Fails the solve with an error or a message.
    #[cold]
    pub fn new(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self(Box::new(Cause::Problem(error.into())))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn known(error: Error) -> Self {
        Self(Box::new(Cause::Known(error)))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn no_choice() -> Self {
        Self(Box::new(Cause::NoChoice))
    }

    // States come by value so that hot loops can keep theirs in registers.
    #[cold]
    #[inline(never)]
    pub(crate) fn outside<S: Debug>(state: S, read: S, rule: &'static str) -> Self {
        Self::known(Error::outside(&state, &read, rule))
    }

    /// Ties the stop to the state that raised it, unless it is tied already.
    #[cold]
    #[inline(never)]
    pub(crate) fn at(mut self, state: impl Debug) -> Self {
        if !matches!(*self.0, Cause::Known(_)) {
            self = Self::known(self.into_error(state));
        }
        self
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn into_error(self, state: impl Debug) -> Error {
        match *self.0 {
            Cause::Known(error) => error,
            Cause::NoChoice => Error::NoChoice { state: format!("{state:?}") },
            Cause::Problem(source) => Error::Problem { state: format!("{state:?}"), source },
        }
    }
}

impl<E: std::error::Error + Send + Sync + 'static> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}
