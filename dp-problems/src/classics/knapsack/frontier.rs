//! Undominated states with bounds. O(n log n + n s) time and O(n + n s / 32) space, where s, the
//! most states alive at once, is at most `min(capacity + 1, 2^n)` and usually far less.
//!
//! Items that a bound shows to be in, or out of, every better packing are settled at once. A
//! sweep decides the others one by one. No order of deciding suits all instances: outward from
//! the break item (the first that a greedy packing cannot take) is best for most, but heaviest
//! first is far better when weights span many magnitudes. So the two take turns under a growing
//! limit on states. A sweep that overruns the limit proves nothing, but it leaves a better packing,
//! which sharpens the pruning of the next, or meets the cardinality bound and ends the search.

mod cardinality;
mod reduction;
mod relaxation;
mod sweep;

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use dp_core::{Budget, Error};

use reduction::{Core, Order};
use sweep::Outcome;

/// The limit on states in the first round, and its growth from each round to the next.
const FIRST_LIMIT: usize = 256;
const GROWTH: usize = 4;

/// The greatest total value within `capacity`, and the ascending indices of items that give it.
pub fn pack(
    weights: &[u64],
    values: &[u64],
    capacity: u64,
    budget: &Budget,
) -> Result<(u128, Vec<usize>), Error> {
    let (best, _) = search(FIRST_LIMIT..=usize::MAX, weights, values, capacity, budget)?;
    Ok((best.value, best.indices))
}

/// The indices that [`pack`] would give, if it needs no more than about `states` states at once.
pub(crate) fn pack_if_easy(
    states: usize,
    weights: &[u64],
    values: &[u64],
    capacity: u64,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Error> {
    let (best, outcome) = search(FIRST_LIMIT..=states, weights, values, capacity, budget)?;
    Ok((outcome == Outcome::Optimal).then_some(best.indices))
}

fn search(
    limits: RangeInclusive<usize>,
    weights: &[u64],
    values: &[u64],
    capacity: u64,
    budget: &Budget,
) -> Result<(Packing, Outcome), Error> {
    // An item, its sums in the relaxation, and its place in an order and in three packings.
    let item_bytes = size_of::<(Item, [u128; 2], [usize; 4])>();
    let _held = budget.hold(weights.len() as u128 * item_bytes as u128)?;
    budget.begin(None);
    budget.check()?;

    let (mut core, mut best) = Core::new(weights, values, capacity);
    let mut orders = vec![Order::AroundBreak, Order::HeaviestFirst];
    let (mut turn, mut limit, mut ceiling) = (0, *limits.start(), u128::MAX);
    let outcome = loop {
        if best.value >= ceiling || !core.settle(best.value) {
            break Outcome::Optimal;
        } else if !limits.contains(&limit) {
            break Outcome::Overran;
        }
        let order = core.order(orders[turn]);
        match sweep::improve(&mut best, &core, &order, limit, ceiling, budget) {
            Ok(Outcome::Optimal) => break Outcome::Optimal,
            Ok(Outcome::Overran) => turn += 1,
            // The other order may need fewer states.
            Err(Error::Memory { .. }) if orders.len() > 1 => drop(orders.remove(turn)),
            Err(error) => return Err(error),
        }
        if turn == 1 {
            ceiling = ceiling.min(cardinality::ceiling(&core, best.value, budget)?);
        }
        if turn == orders.len() {
            (turn, limit) = (0, limit.saturating_mul(GROWTH));
        }
    };
    best.indices.sort_unstable();
    Ok((best, outcome))
}

#[derive(Clone, Copy)]
struct Item {
    weight: u64,
    value: u64,
    index: usize,
}

impl Item {
    /// Orders items by falling value per weight.
    fn by_efficiency(&self, other: &Self) -> Ordering {
        other.cross(self).cmp(&self.cross(other))
    }

    fn cross(&self, other: &Self) -> u128 {
        u128::from(self.value) * u128::from(other.weight)
    }
}

#[derive(Clone, Default)]
struct Packing {
    value: u128,
    indices: Vec<usize>,
}

impl Packing {
    fn add(&mut self, item: &Item) {
        self.value += u128::from(item.value);
        self.indices.push(item.index);
    }
}

#[cfg(test)]
mod tests;
