//! Why input is refused, and why a solve fails.

use crate::Method;

/// Why a problem's input was refused. `what` names a part of the input, such as "weight".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum InputError {
    /// An item of a list is below zero.
    #[error("the {what} at index {index} is negative; it must be zero or more")]
    #[non_exhaustive]
    Negative { what: &'static str, index: usize },
    /// An item of a list is zero or less.
    #[error("the {what} at index {index} must be more than zero")]
    #[non_exhaustive]
    NotPositive { what: &'static str, index: usize },
    /// There is too little of something.
    #[error("at least {least} {what} needed, but {found} given")]
    #[non_exhaustive]
    TooFew { what: &'static str, least: usize, found: usize },
    /// A list does not have the length that another one calls for.
    #[error("{expected} {what} needed, but {found} given")]
    #[non_exhaustive]
    WrongCount { what: &'static str, expected: usize, found: usize },
    /// The numbers are beyond exact arithmetic.
    #[error(
        "the {what} are too large, or have too many decimals, to add up exactly; scale or round them"
    )]
    #[non_exhaustive]
    TooLarge { what: &'static str },
}

impl InputError {
    /// The part of the input that is at fault and the index in it, where one item is to blame.
    pub fn culprit(&self) -> Option<(&'static str, usize)> {
        match *self {
            Self::Negative { what, index } | Self::NotPositive { what, index } => {
                Some((what, index))
            }
            _ => None,
        }
    }
}

/// Why a [`Problem`](crate::Problem) was not solved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An engine or a tuned algorithm stopped, usually at a limit.
    #[error(transparent)]
    Solve(#[from] dp_core::Error),
    /// The method does not apply to this problem or input.
    #[error("the {method} solver does not apply here; use one of: {}", list(.available))]
    #[non_exhaustive]
    NoSuchMethod {
        /// The method asked for.
        method: Method,
        /// Those that apply.
        available: Vec<Method>,
    },
    /// Counting, listing or ranking solutions has no sound meaning for this problem.
    #[error("{why}")]
    #[non_exhaustive]
    Meaningless {
        /// The reason.
        why: &'static str,
    },
}

fn list(methods: &[Method]) -> String {
    methods.iter().map(Method::to_string).collect::<Vec<_>>().join(", ")
}
