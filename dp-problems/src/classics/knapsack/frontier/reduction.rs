//! Settling the items that bounds alone decide. O(n) time for the first cut, and O(m log m) for each
//! later one over the m items left.

use std::cmp::Reverse;

use dashu_int::ops::Gcd;

use super::relaxation::Relaxation;
use super::{Item, Packing};

#[derive(Clone, Copy)]
pub(super) enum Order {
    AroundBreak,
    HeaviestFirst,
}

/// What is left to decide of an instance.
pub(super) struct Core {
    /// By falling value per weight. None is weightless or worthless.
    pub(super) items: Vec<Item>,
    /// The items that every packing better than the best known one holds.
    pub(super) taken: Packing,
    /// The capacity that those leave.
    pub(super) room: u64,
}

impl Core {
    /// The core of an instance, and a greedy packing that it has to beat.
    pub(super) fn new(weights: &[u64], values: &[u64], room: u64) -> (Self, Packing) {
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
        let break_item = partition_at_break(&mut items, room);
        let mut core = Self { items, taken, room };
        let greedy = core.greedy();
        core.settle_unsorted(break_item, greedy.value);
        core.items.sort_unstable_by(Item::by_efficiency);
        (core, greedy)
    }

    /// Settles the items too far in efficiency from the break item to change sides in a packing
    /// better than `best` (Dembo and Hammer's test). Often few are left to sort.
    fn settle_unsorted(&mut self, break_item: usize, best: u128) {
        let Some(&pivot) = self.items.get(break_item) else { return };
        let before = &self.items[..break_item];
        let slack = self.room - before.iter().map(|item| item.weight).sum::<u64>();
        let value = self.taken.value + before.iter().map(|i| u128::from(i.value)).sum::<u128>();
        // How far Dantzig's bound may fall, times the weight of the break item.
        let allowance = (u128::from(slack) * u128::from(pivot.value))
            .saturating_sub((best + 1 - value).saturating_mul(pivot.weight.into()));
        self.items.retain(|item| {
            let (own, at_par) = (item.cross(&pivot), pivot.cross(item));
            if own.saturating_sub(at_par) > allowance {
                self.taken.add(item);
                self.room -= item.weight;
            }
            own.abs_diff(at_par) <= allowance
        });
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
    pub(super) fn settle(&mut self, best: u128) -> bool {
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
    pub(super) fn order(&self, order: Order) -> Vec<usize> {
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

/// Puts the break item in its place by efficiency, with the better items before it and the worse
/// after. Returns that place, or the number of items if all fit.
fn partition_at_break(items: &mut [Item], room: u64) -> usize {
    let (mut start, mut end, mut room) = (0, items.len(), u128::from(room));
    while start < end {
        let half = (end - start) / 2;
        items[start..end].select_nth_unstable_by(half, Item::by_efficiency);
        let weight = items[start..=start + half].iter().map(|item| u128::from(item.weight)).sum();
        match room.checked_sub(weight) {
            Some(rest) => (start, room) = (start + half + 1, rest),
            None => end = start + half,
        }
    }
    start
}
