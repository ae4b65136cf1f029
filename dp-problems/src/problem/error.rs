//! Why input is refused, and why a solve fails.

use super::method::Method;
use crate::numbers::decimal::Decimal;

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
    /// A single number is below zero, or is zero where that has no meaning.
    #[error("the {what} must be {rule}")]
    #[non_exhaustive]
    OutOfRange { what: &'static str, rule: &'static str },
    /// A row of a matrix is not as long as the first.
    #[error("the row at index {index} has {found} cells, but the first has {expected}")]
    #[non_exhaustive]
    Ragged { index: usize, expected: usize, found: usize },
    /// An expression has the wrong character, or ends early.
    #[error("{expected} expected at index {index} of the expression, but {}", seen(*.found))]
    #[non_exhaustive]
    Syntax { index: usize, expected: &'static str, found: Option<char> },
    /// An edge ends at a vertex that has no weight.
    #[error("the edge at index {index} ends at vertex {vertex}, but only {vertices} have weights")]
    #[non_exhaustive]
    NoSuchVertex { index: usize, vertex: usize, vertices: usize },
    /// An edge joins two vertices that earlier edges have joined already.
    #[error("the edge at index {index} closes a cycle, so this is not a tree")]
    #[non_exhaustive]
    Cycle { index: usize },
    /// The edges leave a vertex apart from the first.
    #[error("no edges lead from vertex 0 to vertex {vertex}, so this is not a tree")]
    #[non_exhaustive]
    Disconnected { vertex: usize },
    /// A sequence, `'A'` or `'B'`, has a letter that the substitution matrix lacks.
    #[error("{letter:?}, at index {index} of {sequence}, is not in the matrix")]
    #[non_exhaustive]
    UnknownLetter { letter: char, sequence: char, index: usize },
    /// No alignment stays within the band.
    #[error("the lengths differ by {least}, so the band must be at least that wide")]
    #[non_exhaustive]
    NarrowBand { least: usize },
}

impl InputError {
    /// The part of the input that is at fault and the index in it, where one item is to blame.
    pub fn culprit(&self) -> Option<(&'static str, usize)> {
        match *self {
            Self::Negative { what, index } | Self::NotPositive { what, index } => {
                Some((what, index))
            }
            Self::UnknownLetter { index, .. } => Some(("letter", index)),
            Self::Ragged { index, .. } => Some(("row", index)),
            Self::Syntax { index, .. } => Some(("character", index)),
            Self::NoSuchVertex { index, .. } | Self::Cycle { index } => Some(("edge", index)),
            Self::Disconnected { vertex } => Some(("weight", vertex)),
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
    /// The problem cannot run on a cluster.
    #[cfg(feature = "mpi")]
    #[error("only a grid whose model allows it can run on a cluster")]
    NotAGrid,
    /// Counting, listing or ranking solutions has no sound meaning for this problem.
    #[error("{why}")]
    #[non_exhaustive]
    Meaningless {
        /// The reason.
        why: &'static str,
    },
    /// A route to the target can be shortened without end.
    #[error("a negative cycle lies on the way to the target: {} (weight {weight})", round(.vertices))]
    #[non_exhaustive]
    NegativeCycle {
        /// Each has an edge to the next, and the last to the first.
        vertices: Vec<usize>,
        /// The weight of going round once.
        weight: Decimal,
    },
}

impl Error {
    /// The refusal to count or list solutions, for the reason `why`.
    pub fn meaningless(why: &'static str) -> Self {
        Self::Meaningless { why }
    }
}

fn list(methods: &[Method]) -> String {
    methods.iter().map(Method::to_string).collect::<Vec<_>>().join(", ")
}

fn seen(found: Option<char>) -> String {
    found.map_or_else(|| "it ends there".into(), |found| format!("{found:?} found"))
}

fn round(cycle: &[usize]) -> String {
    const SHOWN: usize = 20;
    let more = (cycle.len() > SHOWN).then(|| format!("({} more)", cycle.len() - SHOWN));
    let shown = cycle.iter().take(SHOWN).map(usize::to_string).chain(more);
    shown.chain(cycle.first().map(usize::to_string)).collect::<Vec<_>>().join(" -> ")
}
