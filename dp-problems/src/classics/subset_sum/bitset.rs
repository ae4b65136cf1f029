//! Reachable sums, met in the middle. O(n t / 64) time and O(t) bits for the target t, or
//! O(2^(n/2)) of both where that is less.
//!
//! The sums of each half of the items are collected, as a list while they are few and as a bitset
//! once they are many. The best pair says what each half contributes, and the halves are solved
//! for those targets in turn, so no table of decisions is kept.

mod sums;

use std::ops::Range;

use dashu_int::ops::Gcd;
use dp_core::{Budget, Error};

use crate::knapsack::frontier::{pack, pack_if_easy};
use sums::Sums;

/// The largest sum of a subset that is at most `target`, and the ascending indices of that subset.
pub fn largest_at_most(
    items: &[u64],
    target: u64,
    budget: &Budget,
) -> Result<(u64, Vec<usize>), Error> {
    // An item's place when sorted, its bundle with its size and its choice, and its place in the
    // answer.
    let held = budget.hold(items.len() as u128 * size_of::<(Bundle, [usize; 4])>() as u128)?;
    budget.begin(None);
    budget.check()?;

    let mut useful: Vec<usize> =
        (0..items.len()).filter(|&i| (1..=target).contains(&items[i])).collect();
    useful.sort_unstable_by_key(|&i| (items[i], i));
    let unit = useful.iter().map(|&i| items[i]).reduce(Gcd::gcd).unwrap_or(1);
    let bundles = bundle(useful.iter().map(|&i| items[i] / unit), target / unit);

    let mut indices: Vec<usize> = match choose(&bundles, target / unit, budget) {
        Ok(chosen) => chosen.iter().flat_map(|b| &useful[b.members.clone()]).copied().collect(),
        // Bounds can succeed where there are too many sums to hold.
        Err(Error::Memory { .. }) => {
            drop((held, useful, bundles));
            pack(items, items, target, budget)?.1
        }
        Err(error) => return Err(error),
    };
    indices.sort_unstable();
    Ok((indices.iter().map(|&i| items[i]).sum(), indices))
}

/// Equal items that are taken or left together.
struct Bundle {
    size: u64,
    members: Range<usize>,
}

/// Packs each run of equal items into bundles of 1, 2, 4... and a rest, which can still make up
/// any count. The result is in ascending order of size.
fn bundle(sorted: impl Iterator<Item = u64>, target: u64) -> Vec<Bundle> {
    let mut sorted = sorted.enumerate().peekable();
    let mut bundles = Vec::new();
    while let Some((first, size)) = sorted.next() {
        let mut copies = 1;
        while sorted.next_if(|&(_, next)| next == size).is_some() {
            copies += 1;
        }
        let (mut start, end) = (first, first + (target / size).min(copies) as usize);
        while start < end {
            let count = (start - first + 1).min(end - start);
            bundles.push(Bundle { size: size * count as u64, members: start..start + count });
            start += count;
        }
    }
    bundles.sort_by_key(|bundle| bundle.size);
    bundles
}

/// The most bundles left open by an attempt to hit the target with a greedy choice of the others.
const MOST_OPEN: usize = 48;

fn choose<'a>(
    bundles: &'a [Bundle],
    target: u64,
    budget: &Budget,
) -> Result<Vec<&'a Bundle>, Error> {
    // Bounds beat the sums when nearly every item fits. Trying costs a fraction of the bitset.
    let states = (target >> 14).min(1 << (bundles.len() / 4).min(12)) as usize;
    let sizes: Vec<u64> = bundles.iter().map(|bundle| bundle.size).collect();
    match pack_if_easy(states, &sizes, &sizes, target, budget) {
        Ok(Some(indices)) => return Ok(indices.iter().map(|&i| &bundles[i]).collect()),
        Ok(None) | Err(Error::Memory { .. }) => {}
        Err(error) => return Err(error),
    }

    // Among many items, a few dozen small ones can mostly close whatever gap the others leave.
    let mut chosen = Vec::new();
    for open in (16..bundles.len().min(MOST_OPEN + 1)).step_by(8) {
        let (small, large) = bundles.split_at(open);
        let middle = total(small) / 2;
        let mut gap = target;
        for bundle in large.iter().rev() {
            if u128::from(gap) >= middle + u128::from(bundle.size) {
                gap -= bundle.size;
                chosen.push(bundle);
            }
        }
        if meet(small, gap, &mut chosen, budget)? == gap {
            return Ok(chosen);
        }
        chosen.clear();
    }
    meet(bundles, target, &mut chosen, budget)?;
    Ok(chosen)
}

fn total(bundles: &[Bundle]) -> u128 {
    bundles.iter().map(|bundle| u128::from(bundle.size)).sum()
}

/// Adds to `chosen` the bundles with the largest sum within `target`, and returns that sum. Each
/// level of recursion halves the bundles.
fn meet<'a>(
    bundles: &'a [Bundle],
    target: u64,
    chosen: &mut Vec<&'a Bundle>,
    budget: &Budget,
) -> Result<u64, Error> {
    let all = total(bundles);
    if all <= target.into() {
        chosen.extend(bundles);
        return Ok(all as u64);
    }
    if bundles.len() == 1 || target == 0 {
        return Ok(0);
    }
    let (low, high) = bundles.split_at(bundles.len() / 2);
    let sums = |half: &[Bundle]| Sums::of(half.iter().map(|bundle| bundle.size), target, budget);
    let shares = match sums(low)? {
        low if low.contains(target) => (target, 0),
        low => low.best_pair(&sums(high)?, target, budget)?,
    };
    Ok(meet(low, shares.0, chosen, budget)? + meet(high, shares.1, chosen, budget)?)
}

#[cfg(test)]
mod tests;
