//! What the checker can find.

use std::fmt;

use super::MOST_STATES;
use crate::Error;

/// A mistake that [`check`](crate::check) found. States and values are in their `Debug` form.
#[non_exhaustive]
pub enum Fault {
    /// An engine failed: a cycle, a read outside the shape or order, splits that are not monotone.
    Failed(Error),
    /// Solving a state again gave another value, or read or chose differently.
    #[non_exhaustive]
    Nondeterministic {
        /// The state.
        state: String,
    },
    /// An engine differs from `memo` in a value or a step of the solution.
    #[non_exhaustive]
    Disagreement {
        /// The engine's function.
        engine: &'static str,
        /// The first state at which they differ.
        state: String,
        /// What `memo` gave.
        expected: String,
        /// What the engine gave.
        got: String,
    },
    /// A state is worth more than its [bound](crate::Search::bound) allows.
    #[non_exhaustive]
    FalseBound {
        /// The state.
        state: String,
        /// Its bound.
        bound: String,
        /// Its value, which is better.
        value: String,
    },
    /// A state is said to [dominate](crate::Search::dominates) one whose value is better.
    #[non_exhaustive]
    FalseDominance {
        /// The state said to dominate.
        state: String,
        /// Its value.
        value: String,
        /// The state said to be dominated.
        other: String,
        /// Its value, which is better.
        other_value: String,
    },
    /// The instance has too many states to check.
    TooLarge,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(error) => error.fmt(f),
            Self::Nondeterministic { state } => write!(
                f,
                "the recurrence is not deterministic: solving state {state} again gave another \
                 value, or read or chose differently"
            ),
            Self::Disagreement { engine, state, expected, got } => {
                write!(f, "at state {state}, `memo` gives {expected} but `{engine}` gives {got}")
            }
            Self::FalseBound { state, bound, value } => write!(
                f,
                "the bound is false: state {state} is worth {value}, better than its bound {bound}"
            ),
            Self::FalseDominance { state, value, other, other_value } => write!(
                f,
                "the dominance is false: state {state}, worth {value}, is said to dominate state \
                 {other}, which is worth {other_value}"
            ),
            Self::TooLarge => write!(f, "check an instance of at most {MOST_STATES} states"),
        }
    }
}

/// The message itself, since `unwrap` in a test is where most faults are read.
impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Fault {}
