//! With e eggs, d drops cover C(d, 1) + … + C(d, e) floors. The fewest that suffice are found by
//! bisection: O(e log f) time, O(1) space.

use dp_core::{Budget, Error};

use crate::counted::Counted;

/// The floors that can be covered, or `u64::MAX` if there are more.
fn reach(eggs: usize, drops: u64) -> u64 {
    let (mut term, mut floors) = (1, 0);
    for k in 0..drops.min(eggs as u64) {
        term = term * u128::from(drops - k) / u128::from(k + 1);
        floors += term;
        if floors > u64::MAX.into() {
            return u64::MAX;
        }
    }
    floors as u64
}

pub(super) fn fewest_drops(eggs: usize, floors: u64) -> u64 {
    let (mut low, mut high) = (0, floors);
    while low < high {
        let middle = low.midpoint(high);
        if reach(eggs, middle) >= floors { high = middle } else { low = middle + 1 }
    }
    low
}

/// Each drop is as high as the other eggs can make up for, in the fewest drops for what is left.
pub(super) fn plan(
    eggs: usize,
    floors: u64,
    mut drops: u64,
    budget: &Budget,
) -> Result<Vec<u64>, Error> {
    if eggs == 1 {
        return Ok(Vec::new());
    }
    let (mut plan, mut safe) = (Counted::with_room(drops.into(), budget)?, 0);
    while safe < floors {
        while reach(eggs, drops - 1) >= floors - safe {
            drops -= 1;
        }
        safe += 1 + reach(eggs - 1, drops - 1).min(floors - safe - 1);
        plan.push(safe);
        if plan.len() % 4096 == 0 {
            budget.check()?;
        }
    }
    Ok(std::mem::take(&mut plan))
}
