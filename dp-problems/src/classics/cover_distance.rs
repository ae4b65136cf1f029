//! The number of ordered ways to cover a distance in steps of given lengths.
//!
//! ```text
//! W(0) = 1
//! W(d) = Σ W(d - s) over the steps s ≤ d
//! ```
//!
//! A line whose window is the longest step: O(d·k) additions for k steps, and as many values as
//! that window when rolling. The tuned algorithm, for short steps, takes O(log d) squarings.

mod doubling;

use dashu_int::ops::Gcd;
use dp_core::shape::Line;
use dp_core::{Context, Natural, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::state;
use crate::{Answer, AnyModel, Error, InputError, Method, Model, Problem};

/// The longest step, in units of their common divisor, for which squaring is offered.
const LONGEST_TO_SQUARE: u64 = 256;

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

    /// The same count in units of the steps' greatest common divisor.
    fn reduced(&self) -> Self {
        let unit = self.steps.iter().copied().reduce(Gcd::gcd).unwrap_or(1);
        if !self.distance.is_multiple_of(unit) {
            return Self { distance: 1, steps: Vec::new() };
        }
        Self {
            distance: self.distance / unit,
            steps: self.steps.iter().map(|s| s / unit).collect(),
        }
    }

    fn longest(&self) -> u64 {
        self.steps.last().copied().unwrap_or(0)
    }

    /// Whether sums of steps can reach few of the distances.
    fn is_sparse(&self) -> bool {
        let mut uses = self.steps.iter().map(|step| (self.distance / step).saturating_add(1));
        uses.try_fold(16, u64::checked_mul).is_some_and(|sums| sums < self.distance)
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
        Line::window(state(self.0.longest()))
    }
}

impl Problem for CoverDistance {
    type Value = Natural;
    type Solution = ();

    fn model(&self) -> AnyModel<'_, Natural, ()> {
        Model::shaped(Recurrence(self)).into()
    }

    fn has_fast(&self) -> bool {
        self.reduced().longest() <= LONGEST_TO_SQUARE
    }

    fn fast(&self, solver: &Solver, _: bool) -> Result<Answer<Natural, ()>, Error> {
        let Self { distance, steps } = self.reduced();
        Answer::tuned(solver, |budget| Ok((doubling::ways(distance, &steps, budget)?, None)))
    }

    fn auto(&self, solver: &Solver, _: bool) -> Result<Answer<Natural, ()>, Error> {
        let reduced = self.reduced();
        if self.has_fast() && reduced.distance >= 16 * reduced.longest().pow(2) {
            return self.fast(solver, false);
        }
        let method = if reduced.is_sparse() { Method::Memo } else { Method::Rolling };
        reduced.model().run(solver, method, false)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::fibonacci::Fibonacci;
    use crate::testing::*;

    fn walks(distance: u64, steps: &[u64]) -> u64 {
        let firsts = (1..=distance).filter(|step| steps.contains(step));
        u64::from(distance == 0) + firsts.map(|step| walks(distance - step, steps)).sum::<u64>()
    }

    #[test]
    fn ones_and_twos_give_fibonacci_numbers() {
        let expected = Fibonacci::new(1001).solve().unwrap().value;
        assert_methods_agree(
            &CoverDistance::new(1000, &[2, 1]).unwrap(),
            |_| unreachable!(),
            Some(expected),
        );
        assert_methods_agree(
            &CoverDistance::new(3000, &[6, 15, 40]).unwrap(),
            |_| unreachable!(),
            None,
        );
    }

    #[test]
    fn huge_distances_are_answered_or_refused_at_once() {
        let ways = |distance, steps: &[u64]| CoverDistance::new(distance, steps).unwrap().solve();
        assert_eq!(ways(u64::MAX, &[1]).unwrap().value, 1u8.into());
        assert_eq!(ways(u64::MAX, &[2, 4]).unwrap().value, 0u8.into());
        assert_eq!(ways(u64::MAX, &[]).unwrap().value, 0u8.into());
        assert_eq!(ways((3 << 40) + 1, &[1 << 40, (1 << 40) + 1]).unwrap().value, 3u8.into());
        assert!(matches!(
            ways(u64::MAX, &[1, 2]),
            Err(Error::Solve(dp_core::Error::Memory { .. }))
        ));
    }

    #[test]
    fn a_step_of_zero_is_refused() {
        assert_eq!(CoverDistance::new(3, &[1, 0]).unwrap_err().culprit(), Some(("step", 1)));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(distance in 0..13u64, steps in vec(1..7u64, 0..5)) {
            assert_value(&CoverDistance::new(distance, &steps)?, &walks(distance, &steps).into());
        }
    }
}
