//! The number of ordered ways to cover a distance in steps of given lengths.
//!
//! ```text
//! W(0) = 1
//! W(d) = Σ W(d - s) over the steps s ≤ d
//! ```
//!
//! A line whose window is the longest step: O(d·k) additions for k steps, and as many values as
//! that window when rolling.

use dp_core::shape::Line;
use dp_core::{Context, Natural, Shape, Stop, Subproblem, Tabulate};

use crate::plugin::{Plugin, Wired, wire_value};
use crate::whole::state;
use crate::{InputError, Problem};

/// The number of sequences of steps that add up to a distance, exact at any size.
///
/// ```
/// use dp_problems::{Problem, cover_distance::CoverDistance};
///
/// assert_eq!(CoverDistance::new(5, &[1, 2, 3])?.solve()?.value, 13u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CoverDistance {
    distance: u64,
    /// Ascending, distinct, and no longer than the distance.
    steps: Vec<u64>,
}

impl CoverDistance {
    /// A step that is given twice counts once.
    pub fn new(distance: u64, steps: &[u64]) -> Result<Self, InputError> {
        if let Some(index) = steps.iter().position(|&step| step == 0) {
            return Err(InputError::NotPositive { what: "step", index });
        }
        let mut steps: Vec<_> = steps.iter().copied().filter(|&step| step <= distance).collect();
        steps.sort_unstable();
        steps.dedup();
        Ok(Self { distance, steps })
    }
}

struct Recurrence<'a>(&'a CoverDistance);

impl Subproblem for Recurrence<'_> {
    type State = usize;
    type Value = Natural;

    fn goal(&self) -> usize {
        state(self.0.distance)
    }

    fn solve(&self, d: usize, cx: &mut impl Context<Self>) -> Result<Natural, Stop> {
        if d == 0 {
            return Ok(1u8.into());
        }
        let steps = self.0.steps.iter().map(|&s| state(s)).take_while(|&s| s <= d);
        cx.sum(steps, |cx, s| cx.get(d - s))
    }

    fn value_heap_bytes(value: &Natural) -> usize {
        value.heap_bytes()
    }
}

impl Tabulate for Recurrence<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(self.0.steps.last().map_or(1, |&longest| state(longest)))
    }
}

impl Problem for CoverDistance {
    type Value = Natural;
    type Solution = ();
}

impl Plugin<Natural, ()> for CoverDistance {
    fn recurrence(&self) -> Wired<'_, Natural, ()> {
        wire_value(Recurrence(self), Natural::clone)
    }
}
