use std::collections::BTreeSet;

use dp_core::Solver;
use proptest::collection::vec;
use proptest::prelude::*;

use super::largest_at_most;
use crate::testing::{assert_honours_limits, random_numbers, seeded, sum_at};

/// The sum that `largest_at_most` claims, once its indices are seen to give just that.
fn verified_sum(items: &[u64], target: u64, solver: Solver) -> u64 {
    let (sum, indices) = largest_at_most(items, target, &solver.budget()).unwrap();
    assert_eq!(sum_at(items, &indices), sum.into());
    sum
}

fn assert_agrees_with_the_set_of_all_sums(items: &[u64], target: u64) {
    let mut sums = BTreeSet::from([0u64]);
    for &item in items {
        let more = sums.iter().filter_map(|sum| sum.checked_add(item));
        sums.extend(more.filter(|&sum| sum <= target).collect::<Vec<_>>());
    }
    assert_eq!(Some(verified_sum(items, target, Solver::new())), sums.pop_last());
}

#[test]
fn a_planted_subset_of_few_huge_items_is_found() {
    let items: Vec<u64> = random_numbers(1 << 58).take(32).collect();
    let target = items.iter().step_by(2).sum();
    assert_eq!(verified_sum(&items, target, Solver::new().max_memory(4 << 20)), target);
}

#[test]
fn many_large_items_hit_the_target_without_a_bitset_of_its_size() {
    let items: Vec<u64> = random_numbers(1 << 30).take(2000).collect();
    let target = items.iter().step_by(2).sum();
    assert_eq!(verified_sum(&items, target, Solver::new().max_memory(4 << 20)), target);
}

#[test]
fn an_unreachable_target_is_missed_by_one_across_many_blocks_of_words() {
    let mut items: Vec<u64> = random_numbers(3000).take(150).map(|item| 3 * item).collect();
    let target = items.iter().step_by(2).sum::<u64>() + 2;
    items.push(1);
    assert_eq!(verified_sum(&items, target, Solver::new()), target - 1);
}

#[test]
fn bounds_answer_when_nearly_every_huge_item_fits() {
    let items: Vec<u64> = random_numbers(1 << 56).take(60).collect();
    let all_but_the_least = items.iter().sum::<u64>() - items.iter().min().unwrap();
    let solver = Solver::new().max_memory(100_000);
    assert_eq!(verified_sum(&items, all_but_the_least + 1, solver), all_but_the_least);
}

#[test]
fn bounds_take_over_when_the_sums_do_not_fit() {
    let mut items: Vec<u64> = random_numbers(1 << 56).take(60).collect();
    items.sort_unstable();
    let planted = items[11..].iter().sum::<u64>();
    assert_eq!(verified_sum(&items, planted + 1, Solver::new().max_memory(12 << 20)), planted);
}

#[test]
fn honours_limits() {
    assert_honours_limits(|budget| largest_at_most(&[3, 5, 9], 10, budget));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_items_with_ties_and_word_boundaries(
        items in vec(prop_oneof![0..4u64, 62..67u64, 127..130u64, 0..400u64], 0..40),
        factor in 1..4u64,
        odd_one in 0..3u64,
        target in prop_oneof![0..1500u64, (1..20u64, 0..3u64).prop_map(|(w, d)| 64 * w + d - 1)],
    ) {
        let items: Vec<u64> = items.iter().map(|item| item * factor).chain([odd_one]).collect();
        assert_agrees_with_the_set_of_all_sums(&items, target);
    }

    #[test]
    fn items_of_any_magnitude(
        items in vec((any::<u64>(), 0..64u32), 0..12),
        target in prop_oneof![any::<u64>(), Just(u64::MAX), 0..1u64 << 20],
    ) {
        let items: Vec<u64> = items.iter().map(|(item, shift)| item >> shift).collect();
        assert_agrees_with_the_set_of_all_sums(&items, target);
    }
}
