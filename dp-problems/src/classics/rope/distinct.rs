//! A recurrence with one derivation for each set of pieces: it cuts them longest first.
//!
//! ```text
//! Q(n, m) = 1                                             if m ≤ 1
//! Q(n, m) = max(m · Q(n - m, min(m, n - m)), Q(n, m - 1))
//! ```
//!
//! where no piece is longer than `m`. O(n²) states.

use dp_core::{Context, Natural, Stop, Subproblem};

use crate::Trace;
use crate::traces::path;

pub(super) struct Descending {
    pub(super) length: usize,
}

impl Subproblem for Descending {
    type State = (usize, usize);
    type Value = Natural;

    fn goal(&self) -> Self::State {
        (self.length, self.length - 1)
    }

    fn solve(&self, (n, m): Self::State, cx: &mut impl Context<Self>) -> Result<Natural, Stop> {
        if m <= 1 {
            return Ok(1u8.into());
        }
        let choices = [(m, (n - m, m.min(n - m))), (1, (n, m - 1))];
        cx.max(choices, |cx, (factor, rest)| Ok(cx.get(rest)? * Natural::from(factor)))
    }

    fn value_heap_bytes(value: &Natural) -> usize {
        value.heap_bytes()
    }
}

/// Where the rope is cut, ascending, with both its ends. The base case is cut into ones.
pub(super) fn marks(trace: &Trace<Descending>) -> Vec<usize> {
    let path = path(trace);
    (0..path[0].0).chain(path.iter().map(|&(n, _)| n)).collect()
}
