//! Finds the numbers in a state of unknown type.

use std::fmt::Debug;

/// A state that is one whole number, or a pair of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Coordinates {
    One(usize),
    Two(usize, usize),
}

impl Coordinates {
    /// Goes by the `Debug` form, since states need not be `'static` and so cannot be downcast.
    pub(crate) fn of(state: &impl Debug) -> Option<Self> {
        let text = format!("{state:?}");
        let Some(pair) = text.strip_prefix('(') else { return text.parse().ok().map(Self::One) };
        let (first, second) = pair.strip_suffix(')')?.split_once(", ")?;
        Some(Self::Two(first.parse().ok()?, second.parse().ok()?))
    }
}
