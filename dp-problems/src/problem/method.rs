//! The ways to solve a problem.

use std::fmt;

use dp_core::Engine;

/// How to solve a [`Problem`](crate::Problem). All are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The quickest that applies and fits in memory.
    #[default]
    Auto,
    /// The recurrence by plain recursion. Exponential; there to show what memoization saves.
    Naive,
    /// The recurrence top-down. Wins where the goal depends on few of the states.
    Memo,
    /// The recurrence bottom-up, keeping the whole table. Wins on small tables.
    Table,
    /// The recurrence bottom-up, keeping only what is still needed. Wins on large tables.
    Rolling,
    /// An algorithm made for this problem, where it has one. Among tied solutions it may pick
    /// another than the engines do.
    Fast,
    /// The recurrence from its goal, less what its bound and dominance rule out. Wins where the
    /// table is too large. Among tied solutions it may pick another than the other engines do.
    Search,
}

impl From<Engine> for Method {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Naive => Self::Naive,
            Engine::Memo => Self::Memo,
            Engine::Rolling => Self::Rolling,
            Engine::Search => Self::Search,
            _ => Self::Table,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Naive => "naive",
            Self::Memo => "memo",
            Self::Table => "table",
            Self::Rolling => "rolling",
            Self::Fast => "fast",
            Self::Search => "search",
        })
    }
}
