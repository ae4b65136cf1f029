//! How an evaluation ends early.

use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use crate::Error;

/// Ends a solve from inside [`Subproblem::solve`](crate::Subproblem::solve). Pass it on with `?`.
///
/// Engines raise it for a limit, a cycle or a read outside the shape. A recurrence raises its own
/// with [`Stop::new`], or with `?` on any error, and the caller gets [`Error::Problem`].
///
/// The first stop that comes out of a read ends the solve and is the one reported, whatever the
/// recurrence does next. Of those that a state makes itself, the last one is reported.
//
// The cause waits in a thread-local so that this has no size. With a pointer in it, a
// `Result<Value, Stop>` overlays that on the value's fields, and loops over structs do not vectorize.
#[derive(Debug)]
pub struct Stop(PhantomData<*const ()>);

thread_local! {
    // With no destructor it is quick to reach, and is still there while a thread's locals drop.
    static CAUSE: Cell<ManuallyDrop<Option<Cause>>> = const { Cell::new(ManuallyDrop::new(None)) };
}

enum Cause {
    /// An engine's. Nothing replaces it.
    Known(Box<Error>),
    // These two learn their state from the engine that they reach first.
    NoChoice,
    Problem(Box<dyn std::error::Error + Send + Sync>),
}

#[inline(always)]
fn replace_cause(cause: Option<Cause>) -> Option<Cause> {
    ManuallyDrop::into_inner(CAUSE.replace(ManuallyDrop::new(cause)))
}

/// Keeps the cause of an enclosing solve aside, and puts it back even after a panic.
struct Scope(Option<Cause>);

impl Drop for Scope {
    #[inline]
    fn drop(&mut self) {
        replace_cause(self.0.take());
    }
}

pub(crate) const SWALLOWED: &str = "the recurrence went on after a `Stop`; pass it on with `?`";

/// Lets `caller`, which is not generic, call `work`. It must do so or fail.
#[inline(always)]
pub(crate) fn call_through<T, E: From<Error>>(
    work: impl FnOnce() -> Result<T, E>,
    caller: impl FnOnce(&mut dyn FnMut()) -> Result<(), Error>,
) -> Result<T, E> {
    let (mut work, mut outcome) = (Some(work), None);
    let called = caller(&mut || {
        if let Some(work) = work.take() {
            outcome = Some(work());
        }
    });
    match (called, outcome) {
        (Err(error), _) => Err(error.into()),
        (Ok(()), Some(outcome)) => outcome,
        (Ok(()), None) => unreachable!("the work was neither called nor refused"),
    }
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
        let first = replace_cause(None).filter(|earlier| matches!(earlier, Cause::Known(_)));
        replace_cause(Some(first.unwrap_or(cause)));
        Self::noted()
    }

    /// A stop whose cause the reader that raises it keeps for itself.
    #[inline(always)]
    pub(crate) fn noted() -> Self {
        Self(PhantomData)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn known(error: Error) -> Self {
        Self::raise(Cause::Known(Box::new(error)))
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
    pub(crate) fn none_swallowed<T, E: From<Error>>(
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        call_through(work, Self::in_scope)
    }

    /// [`none_swallowed`](Self::none_swallowed), compiled once.
    #[inline(never)]
    pub(crate) fn in_scope(work: &mut dyn FnMut()) -> Result<(), Error> {
        let _outer = Scope(replace_cause(None));
        work();
        match replace_cause(None) {
            Some(Cause::Known(error)) => Err(*error),
            _ => Ok(()),
        }
    }

    /// The error, tied to `state` unless it already names one.
    #[cold]
    #[inline(never)]
    pub(crate) fn into_error(self, state: impl Debug) -> Error {
        Self::take_cause(&state)
    }

    fn take_cause(state: &dyn Debug) -> Error {
        let source = match replace_cause(None) {
            Some(Cause::Known(error)) => return *error,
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
