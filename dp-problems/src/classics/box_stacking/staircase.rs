//! Keeps only the stacks that are taller than every one with a shallower base, in a search tree:
//! O(n log n) time, O(n) space.

use std::collections::BTreeMap;

use dp_core::{Budget, Error};

use super::Stance;

/// The greatest height, and the stances that reach it from the top down.
pub(super) fn tallest(stances: &[Stance], budget: &Budget) -> Result<(u64, Vec<usize>), Error> {
    // A link, a place in the answer, and an entry in a half-full node of the tree.
    let _held = budget.hold(stances.len() as u128 * size_of::<[u64; 9]>() as u128)?;
    let mut stairs = BTreeMap::<u64, (u64, usize)>::new();
    let mut above = Vec::with_capacity(stances.len());
    for (k, stance) in stances.iter().enumerate() {
        if k % 4096 == 0 {
            budget.check()?;
        }
        let depth = stance.depth.0;
        let carried = stairs.range(..depth).next_back().map(|(_, &stack)| stack);
        let height = stance.height + carried.map_or(0, |(height, _)| height);
        above.push(carried.map(|(_, stance)| stance));
        if stairs.get(&depth).is_none_or(|&(known, _)| known < height) {
            while let Some((&beaten, _)) =
                stairs.range(depth..).next().filter(|(_, stack)| stack.0 <= height)
            {
                stairs.remove(&beaten);
            }
            stairs.insert(depth, (height, k));
        }
    }
    let Some((_, (height, bottom))) = stairs.pop_last() else { return Ok((0, Vec::new())) };
    let mut stack: Vec<_> = std::iter::successors(Some(bottom), |&k| above[k]).collect();
    stack.reverse();
    Ok((height, stack))
}
