//! A bound from how many items a packing can, or must, hold. O(n log n log v) time for values up to
//! v, O(n) space.
//!
//! Where value is weight plus a constant, Dantzig's bound gains a share of that constant from the
//! cut item, and never meets the optimum. Charging a price for each item, and refunding it for the
//! most items that fit, closes the gap. Likewise with a subsidy and the fewest that will do.

use dp_core::{Budget, Error};

use super::relaxation::Relaxation;
use super::{Core, Item};

/// No packing of `core` that is worth more than `best` is worth more than the result.
pub(super) fn ceiling(core: &Core, best: u128, budget: &Budget) -> Result<u128, Error> {
    let _held = budget.hold(core.items.len() as u128 * size_of::<Item>() as u128)?;
    let room = u128::from(core.room);
    let whole_items = Relaxation::new(&core.items).fill(room).end;
    let top = core.items.iter().map(|item| item.value).max().unwrap_or(0);

    let most = prefix_within(core.items.iter().map(|item| item.weight), room, u64::cmp);
    let too_little = best.saturating_sub(core.taken.value);
    let too_few = prefix_within(core.items.iter().map(|i| i.value), too_little, |a, b| b.cmp(a));
    let (count, mut low, mut high) = if whole_items >= most {
        (most, 0, i128::from(top))
    } else if whole_items <= too_few {
        (too_few + 1, -i128::from(top.min(u64::MAX - top)), 0)
    } else {
        return Ok(u128::MAX);
    };

    // The bound is convex in the price, and falls with it while `count` items or more are taken.
    let mut least = u128::MAX;
    let mut priced = Vec::with_capacity(core.items.len());
    while low <= high {
        budget.check()?;
        let price = low.midpoint(high);
        priced.clear();
        priced.extend(core.items.iter().filter_map(|item| {
            let value = u64::try_from(i128::from(item.value) - price).ok()?;
            (value > 0).then_some(Item { value, ..*item })
        }));
        priced.sort_unstable_by(Item::by_efficiency);
        let fill = Relaxation::new(&priced).fill(room);
        let bound = core.taken.value + fill.bound(room);
        least = least.min(bound.saturating_add_signed(price * count as i128));
        if fill.end >= count { low = price + 1 } else { high = price - 1 }
    }
    Ok(least)
}

/// How many of `numbers`, taken in `order`, add up to at most `total`.
fn prefix_within(
    numbers: impl Iterator<Item = u64>,
    mut total: u128,
    order: impl FnMut(&u64, &u64) -> std::cmp::Ordering,
) -> usize {
    let mut numbers: Vec<u64> = numbers.collect();
    numbers.sort_unstable_by(order);
    let fits = |&number: &u64| total.checked_sub(number.into()).map(|rest| total = rest);
    numbers.iter().map_while(fits).count()
}
