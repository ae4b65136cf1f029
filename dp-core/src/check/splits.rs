//! Whether the best splits of an instance are monotone.

use hashbrown::HashMap;

use super::advice::Seen;
use crate::engine::interval::lists_every_split;
use crate::shape::{Coords, Kind};

/// Which choice won a state's first decision.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) position: usize,
    /// How many choices there were, if that was known in advance.
    pub(super) among: Option<usize>,
    /// The first choice, if they were a range.
    pub(super) first: Option<usize>,
}

/// The first state whose best split is left of that of the one before it, or for a range, not between
/// those of the two ranges one shorter.
pub(super) fn first_false(kind: Kind, seen: &[Seen]) -> Option<usize> {
    let number =
        |split: Split| Some(split.position + if kind == Kind::Interval { 0 } else { split.first? });
    let key = |state: &Seen, at: Coords| (at, state.label.clone());
    let splits: HashMap<_, _> = seen
        .iter()
        .filter_map(|state| Some((key(state, state.at), number(state.split?)?)))
        .collect();
    seen.iter().position(|state| {
        let (Some(split), [i, j, k]) = (state.split.and_then(number), state.at) else {
            return false;
        };
        let of = |at: Option<Coords>| splits.get(&key(state, at?)).copied();
        let left = match (kind, state.len) {
            (Kind::Line, _) => i.checked_sub(1).map(|i| [i, 0, 0]),
            (_, 3) => k.checked_sub(1).map(|k| [i, j, k]),
            _ => j.checked_sub(1).map(|j| [i, j, 0]),
        };
        let below = i.checked_add(1).filter(|_| kind == Kind::Interval).map(|i| [i, j, 0]);
        of(left).is_some_and(|left| split < left)
            || of(below).is_some_and(|below| split > below + 1)
    })
}

/// Whether a claim of monotone splits would hold here, and save anything.
pub(super) fn could_be_monotone(kind: Kind, seen: &[Seen]) -> bool {
    let is_listed = |state: &Seen| match (kind, state.split, state.at) {
        (_, None, _) => true,
        (Kind::Interval, Some(split), [i, j, _]) => {
            state.len == 2
                && state.label.is_empty()
                && i <= j
                && lists_every_split((i, j), split.among)
        }
        (Kind::Line, Some(split), _) => state.label.is_empty() && split.first.is_some(),
        (Kind::Stages, Some(split), _) => split.first.is_some(),
        _ => false,
    };
    let has_splits = seen.iter().any(|state| state.reads.len() > 4 && state.split.is_some());
    has_splits && seen.iter().all(is_listed) && first_false(kind, seen).is_none()
}
