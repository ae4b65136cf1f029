//! Dantzig's bound, in which one item may be cut, over a shrinking set of items. O(log n) time for
//! each bound or removal, O(n) space.

use super::Item;

/// Items by falling value per weight, with a Fenwick tree of the sums of those not yet removed.
pub(super) struct Relaxation<'a> {
    items: &'a [Item],
    sums: Vec<(u128, u128)>,
}

/// The longest run of the best items that fits some room.
#[derive(Clone, Copy)]
pub(super) struct Fill {
    /// The position of the first item that does not fit, or the number of items.
    pub(super) end: usize,
    pub(super) weight: u128,
    pub(super) value: u128,
    /// The weight and value of the item at `end`; past the last, of a huge and worthless one.
    pub(super) next: (u64, u64),
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(items: &'a [Item]) -> Self {
        let mut sums: Vec<(u128, u128)> =
            items.iter().map(|item| (item.weight.into(), item.value.into())).collect();
        for node in 0..sums.len() {
            let (weight, value) = sums[node];
            if let Some(parent) = sums.get_mut(node | (node + 1)) {
                *parent = (parent.0 + weight, parent.1 + value);
            }
        }
        Self { items, sums }
    }

    pub(super) fn remove(&mut self, position: usize) {
        let Item { weight, value, .. } = self.items[position];
        let mut node = position;
        while let Some(sum) = self.sums.get_mut(node) {
            *sum = (sum.0 - u128::from(weight), sum.1 - u128::from(value));
            node |= node + 1;
        }
    }

    pub(super) fn fill(&self, room: u128) -> Fill {
        let (mut end, mut weight, mut value) = (0, 0, 0);
        let mut step = self.sums.len().next_power_of_two();
        while step > 0 {
            if let Some(sum) = self.sums.get(end + step - 1).filter(|sum| weight + sum.0 <= room) {
                (end, weight, value) = (end + step, weight + sum.0, value + sum.1);
            }
            step /= 2;
        }
        let next = self.items.get(end).map_or((u64::MAX, 0), |item| (item.weight, item.value));
        Fill { end, weight, value, next }
    }
}

impl Fill {
    /// No packing of `room`, for which this is the fill, is worth more.
    pub(super) fn bound(&self, room: u128) -> u128 {
        self.value + (room - self.weight) * u128::from(self.next.1) / u128::from(self.next.0)
    }

    /// Whether the bound is at least `gain` more than the fill's value. Needs no division.
    #[inline]
    pub(super) fn may_gain(&self, room: u64, gain: u128) -> bool {
        let (slack, (weight, value)) = (room - self.weight as u64, self.next);
        u64::try_from(gain).is_ok_and(|gain| {
            u128::from(slack) * u128::from(value) >= u128::from(gain) * u128::from(weight)
        })
    }
}
