//! One rank's failure, as the others learn of it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::Error;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Fault {
    pub(super) rank: usize,
    cause: Cause,
}

#[derive(Clone, Serialize, Deserialize)]
enum Cause {
    Memory { needed: u128, limit: Option<usize> },
    Timeout { limit: Duration },
    Cancelled,
    Other(String),
}

impl Fault {
    pub(super) fn new(rank: usize, error: &Error) -> Self {
        /// A recurrence's own message can be of any length, and a fault must fit one message.
        const MOST_CHARS: usize = 10_000;
        let told = |message: &str| Cause::Other(message.chars().take(MOST_CHARS).collect());
        let cause = match *error {
            Error::Memory { needed, limit } => Cause::Memory { needed, limit },
            Error::Timeout { limit } => Cause::Timeout { limit },
            Error::Cancelled => Cause::Cancelled,
            Error::Rank { ref message, .. } => told(message),
            _ => told(&error.to_string()),
        };
        Self { rank, cause }
    }

    pub(super) fn to_error(&self) -> Error {
        match self.cause.clone() {
            Cause::Memory { needed, limit } => Error::Memory { needed, limit },
            Cause::Timeout { limit } => Error::Timeout { limit },
            Cause::Cancelled => Error::Cancelled,
            Cause::Other(message) => Error::Rank { rank: self.rank, message },
        }
    }
}

/// Turns a panic into an error. Left to unwind, it would take this rank into `MPI_Finalize` to wait
/// for ranks that are waiting for it.
pub(super) fn caught<T>(rank: usize, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let message = match text.or(panic.downcast_ref::<&str>().copied()) {
            Some(text) => format!("panicked: {text}"),
            None => "panicked".into(),
        };
        Err(Error::Rank { rank, message })
    })
}
