//! Undominated states with bounds. O(n log n + n s) time and O(n + n s / 32) space, where s, the
//! most states alive at once, is at most `min(capacity + 1, 2^n)` and usually far less.
//!
//! Items that a bound shows to be in, or out of, every better packing are settled at once. A
//! [`sweep`] decides the others one by one. No order of deciding suits all instances: outward from
//! the break item (the first that a greedy packing cannot take) is best for most, but heaviest
//! first is far better when weights span many magnitudes. So the two take turns under a growing
//! limit on states. A sweep that overruns the limit proves nothing, but it leaves a better packing,
//! which sharpens the pruning of the next, or meets the [`cardinality`] bound and ends the search.

mod cardinality;
mod relaxation;
mod sweep;

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use dashu_int::ops::Gcd;
use dp_core::{Budget, Error};

use relaxation::Relaxation;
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

    let mut core = Core::new(weights, values, capacity);
    let mut best = core.greedy();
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

fn sort_by_efficiency(items: &mut [Item]) {
    let cross = |a: &Item, b: &Item| u128::from(a.value) * u128::from(b.weight);
    items.sort_unstable_by(|a, b| cross(b, a).cmp(&cross(a, b)));
}

#[derive(Clone, Copy)]
struct Item {
    weight: u64,
    value: u64,
    index: usize,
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

#[derive(Clone, Copy)]
enum Order {
    AroundBreak,
    HeaviestFirst,
}

/// What is left to decide of an instance.
struct Core {
    /// By falling value per weight. None is weightless or worthless.
    items: Vec<Item>,
    /// The items that every packing better than the best known one holds.
    taken: Packing,
    /// The capacity that those leave.
    room: u64,
}

impl Core {
    fn new(weights: &[u64], values: &[u64], room: u64) -> Self {
        let (mut items, mut taken) = (Vec::with_capacity(weights.len()), Packing::default());
        for (index, (&weight, &value)) in weights.iter().zip(values).enumerate() {
            let item = Item { weight, value, index };
            match (weight, value) {
                (_, 0) => {}
                (0, _) => taken.add(&item),
                _ if weight <= room => items.push(item),
                _ => {}
            }
        }
        sort_by_efficiency(&mut items);
        Self { items, taken, room }
    }

    fn greedy(&self) -> Packing {
        let (mut packing, mut room) = (self.taken.clone(), self.room);
        for item in &self.items {
            if item.weight <= room {
                room -= item.weight;
                packing.add(item);
            }
        }
        packing
    }

    /// Settles each item for which only one choice can lead past `best`. Returns false if nothing
    /// can.
    fn settle(&mut self, best: u128) -> bool {
        // Room that no sum of weights can fill would only loosen the bounds.
        let unit = self.items.iter().map(|item| item.weight).reduce(Gcd::gcd).unwrap_or(1);
        self.room -= self.room % unit;

        let relaxation = Relaxation::new(&self.items);
        let (room, settled) = (u128::from(self.room), self.taken.value);
        let bound = |room| settled + relaxation.fill(room).bound(room);
        if bound(room) <= best {
            return false;
        }
        let break_item = relaxation.fill(room).end;
        let mut open = Vec::new();
        for (position, item) in self.items.iter().enumerate() {
            let (weight, value) = (u128::from(item.weight), u128::from(item.value));
            if position < break_item && bound(room + weight) - value <= best {
                self.taken.add(item);
                self.room -= item.weight;
            } else if position < break_item
                || room.checked_sub(weight).is_some_and(|rest| bound(rest) + value > best)
            {
                open.push(*item);
            }
        }
        open.retain(|item| item.weight <= self.room);
        self.items = open;
        true
    }

    /// The positions of the items, in the order in which to decide them.
    fn order(&self, order: Order) -> Vec<usize> {
        let mut positions: Vec<usize> = (0..self.items.len()).collect();
        match order {
            Order::AroundBreak => {
                let break_item = Relaxation::new(&self.items).fill(self.room.into()).end;
                positions.sort_by_key(|position| position.abs_diff(break_item));
            }
            Order::HeaviestFirst => positions.sort_by_key(|&p| Reverse(self.items[p].weight)),
        }
        positions
    }
}

#[cfg(test)]
mod tests;
