use dp_core::Solver;
use proptest::collection::vec;
use proptest::prelude::*;

use super::order;
use crate::testing::{assert_honours_limits, seeded};

fn product(dims: &[u64], corners: [usize; 3]) -> u128 {
    corners.iter().map(|&v| u128::from(dims[v])).product()
}

fn cubic(dims: &[u64]) -> u128 {
    let n = dims.len();
    let mut best = vec![vec![0; n]; n];
    for i in (0..n).rev() {
        for j in i + 2..n {
            let costs = (i + 1..j).map(|k| best[i][k] + best[k][j] + product(dims, [i, k, j]));
            best[i][j] = costs.min().unwrap();
        }
    }
    best[0][n - 1]
}

/// The cost that `order` claims, once its splits are seen to cost just that.
fn verified_cost(dims: &[u64]) -> u128 {
    let (cost, splits) = order(dims, &Solver::new().budget()).unwrap();
    let (mut splits, mut ranges, mut total) = (splits.into_iter(), vec![(0, dims.len() - 1)], 0);
    while let Some((i, j)) = ranges.pop() {
        if j - i >= 2 {
            let k = splits.next().unwrap();
            assert!(i < k && k < j);
            total += product(dims, [i, k, j]);
            ranges.extend([(k, j), (i, k)]);
        }
    }
    assert_eq!((splits.next(), total), (None, cost));
    cost
}

#[test]
fn every_short_chain_of_four_sizes_is_optimal() {
    for n in 2..=7 {
        for code in 0..1usize << (2 * n) {
            let dims: Vec<u64> = (0..n).map(|i| [2, 3, 4, 7][code >> (2 * i) & 3]).collect();
            assert_eq!(verified_cost(&dims), cubic(&dims), "{dims:?}");
        }
    }
}

#[test]
fn costs_reach_the_top_of_u128() {
    assert_eq!(verified_cost(&[u64::MAX; 2]), 0);
    let side = 6_981_463_658_331; // The cube root of 2^128, rounded down.
    assert_eq!(verified_cost(&[side; 3]), u128::from(side).pow(3));
}

#[test]
fn deeply_nested_arcs_need_no_call_stack() {
    let n = 200_000;
    let rising: Vec<u64> = (1..=n).collect();
    let from_the_left = (2..u128::from(n)).map(|k| k * (k + 1)).sum::<u128>();
    assert_eq!(verified_cost(&rising), from_the_left);
    assert_eq!(verified_cost(&vec![7; n as usize]), 343 * u128::from(n - 2));
}

#[test]
fn honours_limits() {
    assert_honours_limits(|budget| order(&[5; 1000], budget));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn agrees_with_the_cubic_recurrence(
        dims in prop::sample::select(vec![
            1..=3u64, 5..=9, 10..=30, 1..=1000, 900..=1000, 1 << 39..=1 << 40, (1 << 40) - 3..=1 << 40,
        ]).prop_flat_map(|sizes| vec(sizes, 2..48)),
    ) {
        prop_assert_eq!(verified_cost(&dims), cubic(&dims));
    }
}
