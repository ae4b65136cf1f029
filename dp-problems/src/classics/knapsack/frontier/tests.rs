use dp_core::Solver;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{FIRST_LIMIT, pack, search};
use crate::testing::{assert_honours_limits, random_numbers, seeded, sum_at};

/// Checks the packing, also under first limits so low that both orders overrun and take turns.
fn assert_packs(items: &[(u64, u64)], capacity: u64, optimum: u128) {
    let (weights, values): (Vec<u64>, Vec<u64>) = items.iter().copied().unzip();
    for limit in [1, 5, FIRST_LIMIT] {
        let budget = Solver::new().budget();
        let (best, _) = search(limit..=usize::MAX, &weights, &values, capacity, &budget).unwrap();
        let (value, indices) = (best.value, best.indices);
        assert_eq!((value, sum_at(&values, &indices)), (optimum, optimum));
        assert!(sum_at(&weights, &indices) <= capacity.into());
    }
}

fn brute_force(items: &[(u64, u64)], room: u64) -> u128 {
    let Some((&(weight, value), rest)) = items.split_first() else { return 0 };
    let taking = room.checked_sub(weight).map(|room| brute_force(rest, room) + u128::from(value));
    brute_force(rest, room).max(taking.unwrap_or(0))
}

fn table(items: &[(u64, u64)], capacity: u64) -> u128 {
    let mut best = vec![0; capacity as usize + 1];
    for &(weight, value) in items {
        for room in (weight as usize..best.len()).rev() {
            best[room] = best[room].max(best[room - weight as usize] + value);
        }
    }
    best[capacity as usize].into()
}

/// Groups of items near a half, a quarter, an eighth... of the capacity, on which bounds are weak.
fn halving_groups(capacity: u64, groups: u32, count: u32) -> Vec<(u64, u64)> {
    let mut noise = random_numbers(30);
    let mut near = |size: u64| size + noise.next().unwrap();
    let sizes = (0..count).map(|i| (capacity >> (1 + i % groups)) + capacity / 1000);
    sizes.map(|size| (near(size), near(size))).collect()
}

#[test]
fn weights_of_many_magnitudes_are_packed_optimally() {
    let items = halving_groups(20_000, 8, 150);
    assert_packs(&items, 20_000, table(&items, 20_000));
}

#[test]
fn the_count_of_items_proves_correlated_packings_with_few_states() {
    let light: Vec<u64> = random_numbers(1000).take(1000).collect();
    let heavy: Vec<u64> = light.iter().map(|size| size + 100).collect();
    for (weights, values) in [(&light, &heavy), (&heavy, &light)] {
        let budget = Solver::new().max_memory(400_000).budget();
        let items: Vec<_> = weights.iter().copied().zip(values.iter().copied()).collect();
        assert_eq!(pack(weights, values, 20_500, &budget).unwrap().0, table(&items, 20_500));
    }
}

#[test]
fn honours_limits() {
    assert_honours_limits(|budget| pack(&[3, 4, 5], &[4, 5, 6], 10, budget));
}

#[test]
fn states_count_against_the_memory_limit() {
    let weights: Vec<u64> = random_numbers(1 << 56).take(40).collect();
    let budget = Solver::new().max_memory(200_000).budget();
    assert!(pack(&weights, &weights, 10 << 56, &budget).unwrap_err().is_limit());
    assert_eq!(budget.spare_bytes(), 200_000);
}

fn any_magnitude() -> impl Strategy<Value = u64> {
    prop_oneof![0..4u64, 0..100u64, 0..u64::MAX / 4, any::<u64>(), u64::MAX - 2..=u64::MAX]
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn agrees_with_brute_force_at_any_magnitude(
        items in vec((any_magnitude(), any_magnitude()), 0..12),
        capacity in any_magnitude(),
    ) {
        assert_packs(&items, capacity, brute_force(&items, capacity));
    }

    #[test]
    fn agrees_with_the_table_when_values_follow_weights(
        draws in vec((1..40u64, 0..1000u64), 0..110),
        (scale, extra_weight, extra_value) in (1..3u64, 0..3u64, 0..12u64),
        spread in prop::sample::select(vec![1, 2, 5, 100]),
        capacity in 0..900u64,
    ) {
        let item = |&(size, noise): &(u64, u64)| {
            (size * scale + extra_weight * 5, size + extra_value + noise % spread)
        };
        let items: Vec<_> = draws.iter().map(item).collect();
        assert_packs(&items, capacity, table(&items, capacity));
    }
}
