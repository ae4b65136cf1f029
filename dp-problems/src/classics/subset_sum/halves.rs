//! Counting and listing the subsets with a given sum by meeting in the middle: O(2^(n/2) · n) time
//! for n numbers, however large they are.
//!
//! The subsets of the first half are sorted by their sums. Each subset of the second half then
//! looks up those that complete it. With little memory the first half shrinks, and time grows.

use std::ops::ControlFlow;

use dp_core::{Budget, Error};

use crate::counted::Counted;
use crate::{Listing, Wanted};

/// Up to so many numbers, the engines are quick enough even when all sums differ.
const FEW: usize = 16;
/// With more, there are too many subsets of a half.
const MOST: usize = 48;
/// Sorting cannot be interrupted, and so many bits' worth takes a fraction of a second.
const MOST_SORTED: usize = 22;
/// Subsets between two looks at the budget.
const STRIDE: u64 = 1 << 10;

/// Whether this beats a table of `count` stages for a sum of `target`.
pub(super) fn suits(count: usize, target: u64, wanted: Wanted) -> bool {
    wanted != Wanted::Ranked && (FEW + 1..=MOST).contains(&count) && 1 << count.div_ceil(2) < target
}

/// Answers with the subsets of `sizes` that add up to one of `targets`, which all differ.
/// `decode` takes ascending indices.
pub(super) fn list<V, S>(
    sizes: &[u64],
    targets: &[u64],
    mut listing: Listing<'_, V, S>,
    decode: &dyn Fn(Vec<usize>) -> (V, S),
) -> Result<(), Error> {
    let budget = listing.solver().budget();
    let decode = |mask: u64| decode((0..sizes.len()).filter(|bit| mask >> bit & 1 == 1).collect());
    if listing.wanted() == Wanted::Count {
        listing.set_count(count(sizes, targets, &budget)?.into());
        return Ok(());
    }
    if let Wanted::Samples(seed) = listing.wanted() {
        let mut fetch = |places: &[u64]| masks_at(places, sizes, targets, &budget);
        return listing.draw((count(sizes, targets, &budget)?, seed), &mut fetch, &decode);
    }
    meet(sizes, targets, &budget, &mut |high, lows| {
        for &(_, low) in lows {
            budget.check()?;
            let (value, solution) = decode(high | low);
            if listing.visit(value, solution).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    })
}

fn count(sizes: &[u64], targets: &[u64], budget: &Budget) -> Result<u64, Error> {
    let mut count = 0;
    meet(sizes, targets, budget, &mut |_, lows| {
        count += lows.len() as u64;
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(count)
}

/// The subsets at these ascending `places` in the list.
fn masks_at(
    places: &[u64],
    sizes: &[u64],
    targets: &[u64],
    budget: &Budget,
) -> Result<Vec<u64>, Error> {
    let (mut masks, mut passed) = (Vec::new(), 0);
    meet(sizes, targets, budget, &mut |high, lows| {
        let end = passed + lows.len() as u64;
        let here = places[masks.len()..].iter().take_while(|&&place| place < end);
        masks.extend(here.map(|place| high | lows[(place - passed) as usize].1));
        passed = end;
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(masks)
}

/// A sum, and the subset that has it as a mask.
type Subset = (u64, u64);
type Visit<'v> = &'v mut dyn FnMut(u64, &[Subset]) -> Result<ControlFlow<()>, Error>;

/// Visits each subset of the second half, with those of the first that complete it.
fn meet(sizes: &[u64], targets: &[u64], budget: &Budget, visit: Visit) -> Result<(), Error> {
    let fitting = (budget.spare_bytes() / size_of::<Subset>()).max(1).ilog2() as usize;
    // Below a third of the numbers, running out of memory is the kinder end.
    let split = (sizes.len() / 2).min(MOST_SORTED).min(fitting.max(sizes.len() / 3));
    let (first, second) = sizes.split_at(split);
    let lows = sorted_subsets(first, targets.iter().copied().max().unwrap_or(0), budget)?;

    budget.begin(Some(1 << second.len()));
    let mut sum = 0u128;
    for high in 0..1u64 << second.len() {
        if high > 0 {
            // Counting up sets one bit and clears those below it.
            let (cleared, set) = second.split_at(high.trailing_zeros() as usize);
            sum += u128::from(set[0]);
            sum -= cleared.iter().copied().map(u128::from).sum::<u128>();
        }
        for rest in targets.iter().filter_map(|&target| u128::from(target).checked_sub(sum)) {
            let from = &lows[lows.partition_point(|low| u128::from(low.0) < rest)..];
            let fits = |low: &Subset| u128::from(low.0) == rest;
            if from.first().is_some_and(fits)
                && visit(high << split, &from[..from.partition_point(fits)])?.is_break()
            {
                return Ok(());
            }
        }
        if high.is_multiple_of(STRIDE) {
            budget.advance(STRIDE)?;
        }
    }
    Ok(())
}

/// The subsets whose sums are at most `most`, in ascending order.
fn sorted_subsets<'b>(
    sizes: &[u64],
    most: u64,
    budget: &'b Budget,
) -> Result<Counted<'b, Subset>, Error> {
    let mut subsets = Counted::with_room(1 << sizes.len(), budget)?;
    subsets.push((0, 0));
    for (bit, &size) in sizes.iter().enumerate() {
        budget.check()?;
        for index in 0..subsets.len() {
            let (sum, mask): Subset = subsets[index];
            let larger = sum.checked_add(size).filter(|&sum| sum <= most);
            subsets.extend(larger.map(|sum| (sum, mask | 1 << bit)));
        }
    }
    subsets.sort_unstable();
    Ok(subsets)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use dp_core::Solver;

    use super::*;
    use crate::subset_sum::{MinPartition, Partition, SubsetSum};
    use crate::testing::*;
    use crate::{Decimal, Problem};

    /// Large and of both signs, with a zero, but with few enough sums to have many ties.
    fn amounts() -> Vec<i64> {
        let numbers = random_numbers(40).take(FEW + 1).map(|n| (n as i64 - 10) * 1_000_000);
        numbers.chain([0]).collect()
    }

    fn sum(numbers: &[i64], indices: &[usize]) -> i64 {
        indices.iter().map(|&index| numbers[index]).sum()
    }

    fn assert_lists<P: Problem>(
        problem: &P,
        expected: &HashSet<Vec<usize>>,
        indices: fn(&P::Solution) -> &[usize],
    ) {
        assert!(expected.len() > 1);
        assert_eq!(problem.count(&Solver::new()).unwrap(), expected.len().into());
        let listed = listed(problem, false).unwrap();
        assert_eq!(listed.len(), expected.len());
        assert_eq!(
            &HashSet::from_iter(listed.iter().map(|one| indices(&one.1).to_vec())),
            expected
        );
        assert_samples_evenly(problem, expected.len(), |one| {
            assert!(expected.contains(indices(one)));
            indices(one).to_vec()
        });
    }

    #[test]
    fn subsets_agree_with_brute_force() {
        let numbers = amounts();
        let target = sum(&numbers, &[1, 4, 5, 9, 12]);
        let expected = subsets(numbers.len()).filter(|set| sum(&numbers, set) == target).collect();
        let problem = SubsetSum::new(&all_tenths(&numbers), tenths(target)).unwrap();
        assert_lists(&problem, &expected, |subset| subset.indices());
        let little = Solver::new().max_memory(2000);
        assert_eq!(problem.count(&little).unwrap(), expected.len().into());
    }

    #[test]
    fn partitions_agree_with_brute_force() {
        for odd in [0, 7] {
            let mut numbers = amounts();
            numbers[3] += odd + numbers.iter().sum::<i64>() % 2_000_000;
            let total: i64 = numbers.iter().sum();
            let sides = subsets(numbers.len()).filter(|side| side.contains(&0));
            let best =
                sides.filter(|side| (total - 2 * sum(&numbers, side)).abs() == odd).collect();
            let numbers = all_tenths(&numbers);
            assert_lists(&MinPartition::new(&numbers).unwrap(), &best, |sides| sides.first());
            if odd == 0 {
                assert_lists(&Partition::new(&numbers).unwrap(), &best, |sides| sides.first());
            }
        }
    }

    #[test]
    fn equal_amounts_give_a_binomial() {
        let problem = SubsetSum::new(&[Decimal::from(1_000_001); 34], 17_000_017.into()).unwrap();
        assert_eq!(problem.count(&Solver::new()).unwrap(), 2_333_606_220u64.into());
    }

    #[test]
    fn limits_are_honoured() {
        let sizes = Vec::from_iter(random_numbers(1 << 40).take(40));
        assert_honours_limits(|budget| {
            meet(&sizes, &[1 << 44], budget, &mut |_, _| Ok(ControlFlow::Continue(())))
        });
    }
}
