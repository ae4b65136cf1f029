//! How an evaluation ends early.

use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;

use crate::Error;

/// Ends a solve from inside [`Subproblem::solve`](crate::Subproblem::solve). Pass it on with `?`.
///
/// Engines raise it for a limit, a cycle or a read outside the shape. A recurrence raises its own
/// with [`Stop::new`], or with `?` on any error, and the caller gets [`Error::Problem`]. If a
/// recurrence makes several, the last one is reported.
//
// The cause waits in a thread-local so that this has no size. With a pointer in it, a
// `Result<Value, Stop>` overlays that on the value's fields, and loops over structs do not vectorize.
#[derive(Debug)]
pub struct Stop(PhantomData<*const ()>);

thread_local! {
    static CAUSE: Cell<Option<Cause>> = const { Cell::new(None) };
}

enum Cause {
    Known(Error),
    // These two learn their state from the engine that they reach first.
    NoChoice,
    Problem(Box<dyn std::error::Error + Send + Sync>),
}

impl Stop {
    /// Fails the solve with an error or a message.
    #[cold]
    pub fn new(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::raise(Cause::Problem(error.into()))
    }

    #[cold]
    #[inline(never)]
    fn raise(cause: Cause) -> Self {
        CAUSE.set(Some(cause));
        Self(PhantomData)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn known(error: Error) -> Self {
        Self::raise(Cause::Known(error))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn no_choice() -> Self {
        Self::raise(Cause::NoChoice)
    }

    // States come by value so that hot loops can keep theirs in registers.
    #[cold]
    #[inline(never)]
    pub(crate) fn outside<S: Debug>(state: S, read: S, rule: &'static str) -> Self {
        Self::known(Error::outside(&state, &read, rule))
    }

    /// Runs `work` on this thread, and fails with an engine's stop that the recurrence swallowed
    /// during it, since the values that came after cannot be trusted.
    #[inline]
    pub(crate) fn none_swallowed<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let outer = CAUSE.take();
        let outcome = work();
        match CAUSE.replace(outer) {
            Some(Cause::Known(error)) => Err(error),
            _ => outcome,
        }
    }

    /// The error, tied to `state` unless it already names one.
    #[cold]
    #[inline(never)]
    pub(crate) fn into_error(self, state: impl Debug) -> Error {
        Self::take_cause(&state)
    }

    fn take_cause(state: &dyn Debug) -> Error {
        let source = match CAUSE.take() {
            Some(Cause::Known(error)) => return error,
            Some(Cause::NoChoice) => return Error::NoChoice { state: format!("{state:?}") },
            Some(Cause::Problem(source)) => source,
            None => "the recurrence returned a `Stop` that it had kept".into(),
        };
        Error::Problem { state: format!("{state:?}"), source }
    }
}

impl<E: std::error::Error + Send + Sync + 'static> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}
