//! Why a solve can end without an answer.

use std::fmt::{self, Debug};
use std::time::Duration;

/// Why a solve ended without an answer.
///
/// States appear in their `Debug` form, so that one error type serves every problem and outlives
/// the input that a problem borrows.
#[non_exhaustive]
pub enum Error {
    /// The solve needs more memory than it may have, or than the system would give.
    #[non_exhaustive]
    Memory {
        /// The bytes it would hold at this point; it may need more later.
        needed: u128,
        /// The limit in force, or `None` if the system refused the allocation.
        limit: Option<usize>,
    },
    /// The time limit passed.
    #[non_exhaustive]
    Timeout {
        /// The limit that was set.
        limit: Duration,
    },
    /// [`Cancel::cancel`](crate::Cancel::cancel) was called.
    Cancelled,
    /// A state depends on itself.
    #[non_exhaustive]
    Cycle {
        /// The first 1,000 states of the cycle. Each reads the next, and the last reads the first.
        states: Vec<String>,
        /// How many states the whole cycle has.
        length: usize,
    },
    /// A state read one that its declared shape does not allow.
    #[non_exhaustive]
    OutsideShape {
        /// The state being solved.
        state: String,
        /// The state that it read.
        read: String,
        /// What the shape allows.
        rule: &'static str,
        /// What was declared, where that is known.
        detail: String,
    },
    /// The declared shape does not describe the problem's states.
    #[non_exhaustive]
    InvalidShape {
        /// The state at fault.
        state: String,
        /// What is wrong with it.
        reason: &'static str,
        /// What was declared or found, where that is known.
        detail: String,
    },
    /// A decision had no choices, and its type has no value that means "infeasible".
    #[non_exhaustive]
    NoChoice {
        /// The state being solved.
        state: String,
    },
    /// The optimum does not fit its type.
    Overflow,
    /// Solutions were to be ranked, but the recurrence gives that no meaning.
    #[non_exhaustive]
    Unranked {
        /// The state at which this showed.
        state: String,
        /// What the recurrence does there.
        reason: &'static str,
    },
    /// [Search](mod@crate::search) cannot take the recurrence.
    #[non_exhaustive]
    Unsearchable {
        /// The state at which this showed.
        state: String,
        /// What the recurrence does there.
        reason: &'static str,
    },
    /// Solutions were to be given [probabilities](crate::probability), but that has no meaning.
    #[non_exhaustive]
    Unweighable {
        /// The state at which this showed, if one is at fault.
        state: Option<String>,
        /// What is wrong.
        reason: &'static str,
    },
    /// The instance is too large to draw.
    #[non_exhaustive]
    TooLargeToExplain {
        /// What there is too much of.
        what: &'static str,
        /// How much of it can be drawn.
        most: usize,
    },
    /// Another rank of a cluster failed, or this one panicked or could not send a value.
    #[non_exhaustive]
    Rank {
        /// The rank that failed.
        rank: usize,
        /// What went wrong there.
        message: String,
    },
    /// The recurrence itself returned an error.
    #[non_exhaustive]
    Problem {
        /// The state being solved.
        state: String,
        /// The recurrence's error.
        source: Box<dyn std::error::Error + Send + Sync>,
    },
}

impl Error {
    pub(crate) const CYCLE_STATES_LISTED: usize = 1000;

    pub(crate) fn outside(state: &dyn Debug, read: &dyn Debug, rule: &'static str) -> Self {
        Self::OutsideShape {
            state: format!("{state:?}"),
            read: format!("{read:?}"),
            rule,
            detail: String::new(),
        }
    }

    #[cold]
    pub(crate) fn invalid_shape(state: &dyn Debug, reason: &'static str) -> Self {
        Self::InvalidShape { state: format!("{state:?}"), reason, detail: String::new() }
    }

    /// Adds `more` to an error about a shape that has no detail yet.
    #[cold]
    pub(crate) fn with_detail(mut self, more: fmt::Arguments<'_>) -> Self {
        if let Self::OutsideShape { detail, .. } | Self::InvalidShape { detail, .. } = &mut self
            && detail.is_empty()
        {
            *detail = more.to_string();
        }
        self
    }

    pub(crate) const NOT_MONOTONE: &str = "its best split is not between those of its neighbours, so \
        splits are not monotone; drop `.monotone()`";

    #[cold]
    pub(crate) fn not_monotone(state: impl Debug) -> Self {
        let reason = "its best split is not between those of the two ranges one shorter, so \
                      splits are not monotone; declare `Interval`";
        Self::invalid_shape(&state, reason)
    }

    /// The [`Memory`](Self::Memory) error for an allocation that the system refused.
    pub fn out_of_memory(needed: u128) -> Self {
        Self::Memory { needed, limit: None }
    }

    /// Whether a limit on memory, time or size, or a cancellation, ended the solve.
    pub fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::Memory { .. }
                | Self::Timeout { .. }
                | Self::Cancelled
                | Self::TooLargeToExplain { .. }
        )
    }
}

fn in_brackets(f: &mut fmt::Formatter<'_>, detail: &str) -> fmt::Result {
    if detail.is_empty() { Ok(()) } else { write!(f, " ({detail})") }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // A solve that grew up to the limit does not know how much more it would need.
            Self::Memory { needed, limit: Some(limit) }
                if needed - needed / 100 <= *limit as u128 =>
            {
                write!(f, "needs more memory than the limit of {}", Bytes(*limit as u128))
            }
            Self::Memory { needed, limit } => {
                write!(f, "needs at least {} of memory, ", Bytes(*needed))?;
                match limit {
                    Some(limit) => write!(f, "over the limit of {}", Bytes(*limit as u128)),
                    None => write!(f, "more than the system can give"),
                }
            }
            Self::Timeout { limit } => write!(f, "the time limit of {limit:?} passed"),
            Self::Cancelled => write!(f, "cancelled"),
            Self::Cycle { states, length } => {
                const SHOWN: usize = 12;
                write!(f, "the recurrence has a cycle: ")?;
                for state in states.iter().take(SHOWN) {
                    write!(f, "{state} -> ")?;
                }
                if *length > SHOWN {
                    write!(f, "({} more) -> ", length - SHOWN)?;
                }
                write!(f, "{}", states.first().map_or("", String::as_str))
            }
            Self::OutsideShape { state, read, rule, detail } => {
                write!(f, "state {state} read {read}, outside the declared shape: {rule}")?;
                in_brackets(f, detail)
            }
            Self::InvalidShape { state, reason, detail } => {
                write!(f, "the declared shape is wrong at state {state}: {reason}")?;
                in_brackets(f, detail)
            }
            Self::NoChoice { state } => write!(
                f,
                "state {state} has a decision with no choices; add a base case, or use `Cost` or \
                 `Option` as the value so that a state can be infeasible"
            ),
            Self::Overflow => write!(f, "the optimum overflows its type; use a wider one"),
            Self::Unranked { state, reason } => {
                write!(f, "solutions cannot be ranked: state {state} {reason}")
            }
            Self::Unsearchable { state, reason } => {
                write!(f, "search cannot take this recurrence: state {state} {reason}; use `memo`")
            }
            Self::Unweighable { state, reason } => {
                write!(f, "solutions cannot be given probabilities: ")?;
                state.iter().try_for_each(|state| write!(f, "state {state} "))?;
                write!(f, "{reason}")
            }
            Self::TooLargeToExplain { what, most } => {
                let most = crate::readable::grouped(*most as u128);
                write!(f, "too large to explain: more than {most} {what}; use a smaller input")
            }
            Self::Rank { rank, message } => write!(f, "on rank {rank}: {message}"),
            Self::Problem { state, source } => write!(f, "at state {state}: {source}"),
        }
    }
}

/// The message itself, since this is what `unwrap` and a `main` that returns the error print.
impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// A byte count in binary units, for people.
pub(crate) struct Bytes(pub(crate) u128);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 7] = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        let power = (self.0.max(1).ilog2() as usize / 10).min(UNITS.len() - 1);
        let amount = self.0 as f64 / (1u64 << (10 * power)) as f64;
        f.pad(&format!("{amount:.*} {}", usize::from(power > 0), UNITS[power]))
    }
}
