//! The same recurrence for search: items in order of worth, with Dantzig's bound.

use std::hash::Hash;

use dp_core::{Context, Search, Solution, Stop, Subproblem};

use super::{Recurrence, taken};
use crate::numbers::whole::state;

type State = (usize, usize);

pub(super) struct Bounded {
    /// By rising value per weight, so that the best item is decided first.
    recurrence: Recurrence<u64>,
    /// Where each item was in the input.
    places: Vec<usize>,
    /// The weight and the value of each prefix of the items.
    sums: Vec<(u128, u64)>,
}

impl Bounded {
    /// The values must add up within `u64`.
    pub(super) fn new(weights: &[u64], values: &[u64], capacity: u64) -> Self {
        let is_useful = |&item: &usize| weights[item] <= capacity && values[item] > 0;
        let mut places = Vec::from_iter((0..weights.len()).filter(is_useful));
        let crossed = |a: usize, b: usize| u128::from(values[a]) * u128::from(weights[b]);
        places.sort_unstable_by(|&a, &b| crossed(a, b).cmp(&crossed(b, a)).then(a.cmp(&b)));
        let items = Vec::from_iter(places.iter().map(|&at| (state(weights[at]), values[at])));
        let mut sums = vec![(0, 0)];
        for (i, &(weight, value)) in items.iter().enumerate() {
            sums.push((sums[i].0 + weight as u128, sums[i].1 + value));
        }
        Self { recurrence: Recurrence { items, capacity: state(capacity) }, places, sums }
    }

    /// The items that `trace` takes, by their places in the input, ascending.
    pub(super) fn taken(&self, trace: &Solution<State, u64>) -> Vec<usize> {
        let mut items = Vec::from_iter(taken(trace).into_iter().map(|item| self.places[item]));
        items.sort_unstable();
        items
    }
}

impl Subproblem for Bounded {
    type State = State;
    type Value = u64;

    fn goal(&self) -> State {
        self.recurrence.goal()
    }

    fn solve(&self, state: State, cx: &mut impl Context<Self>) -> Result<u64, Stop> {
        self.recurrence.solve(state, cx)
    }
}

impl Search for Bounded {
    /// The best items while they fit, and a fraction of the next.
    fn bound(&self, &(i, room): &State) -> Option<u64> {
        let (weight, value) = self.sums[i];
        let Some(excess @ 1..) = weight.checked_sub(room as u128) else { return Some(value) };
        let first_whole = self.sums[..=i].partition_point(|sum| sum.0 < excess);
        let (weight_left, value_left) = self.sums[first_whole];
        let (cut_weight, cut_value) = self.recurrence.items[first_whole - 1];
        let fraction = (weight_left - excess) * u128::from(cut_value) / cut_weight as u128;
        Some(value - value_left + fraction as u64)
    }

    fn group(&self, &(i, _): &State) -> impl Eq + Hash {
        i
    }

    fn dominates(&self, a: &State, b: &State) -> bool {
        a.1 >= b.1
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(50))]

        #[test]
        fn the_bound_and_the_dominance_hold(items in vec((0..9u64, 0..9u64), 0..9), room in 0..30u64) {
            let (weights, values): (Vec<_>, Vec<_>) = items.into_iter().unzip();
            dp_core::check_search(&Bounded::new(&weights, &values, room))?;
        }
    }
}
