//! What the tests of all problems share.

mod oracle;

use std::fmt::Debug;
use std::time::Duration;

use dp_core::{Budget, Cancel, Error, Solver};
use proptest::test_runner::{Config, RngSeed};

pub(crate) use oracle::{
    Best, assert_matches, assert_methods_agree, assert_samples_evenly, assert_value, listed,
};

use crate::Decimal;

/// The same `cases` on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Checks that each limit ends `solve` with its own error. It must need more than 100 bytes.
pub(crate) fn assert_honours_limits<T: Debug>(solve: impl Fn(&Budget) -> Result<T, Error>) {
    let failure = |solver: Solver| solve(&solver.budget()).unwrap_err();
    let cancel = Cancel::new();
    cancel.cancel();
    assert!(matches!(failure(Solver::new().cancel_on(&cancel)), Error::Cancelled));
    assert!(matches!(failure(Solver::new().timeout(Duration::ZERO)), Error::Timeout { .. }));
    assert!(matches!(failure(Solver::new().max_memory(100)), Error::Memory { .. }));
}

/// The sum of `numbers` at `indices`, which must be strictly ascending.
pub(crate) fn sum_at(numbers: &[u64], indices: &[usize]) -> u128 {
    assert!(indices.is_sorted_by(|a, b| a < b));
    indices.iter().map(|&i| u128::from(numbers[i])).sum()
}

/// An endless, repeatable stream of numbers in `1..=most`.
pub(crate) fn random_numbers(most: u64) -> impl Iterator<Item = u64> {
    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    std::iter::repeat_with(move || (1..=most).new_tree(&mut runner).unwrap().current())
}

/// Every subset of `0..n`, each ascending.
pub(crate) fn subsets(n: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1u32 << n).map(move |set| (0..n).filter(|&k| set >> k & 1 == 1).collect())
}

/// The items at `indices`, which must be strictly ascending.
pub(crate) fn pick<T: Clone>(items: &[T], indices: &[usize]) -> Vec<T> {
    assert!(indices.is_sorted_by(|a, b| a < b));
    indices.iter().map(|&index| items[index].clone()).collect()
}

pub(crate) fn is_subsequence(part: &[u8], whole: &[u8]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|item| rest.any(|other| other == item))
}

/// So many tenths: tests give decimals to a problem, and integers to its brute force.
pub(crate) fn tenths(count: i64) -> Decimal {
    Decimal::new(count.into(), 1)
}

pub(crate) fn all_tenths(counts: &[i64]) -> Vec<Decimal> {
    counts.iter().copied().map(tenths).collect()
}

/// Numbers separated by spaces.
pub(crate) fn decimals(text: &str) -> Vec<Decimal> {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// Two repeatable sequences of these lengths over so many letters.
pub(crate) fn random_pair(lengths: [usize; 2], letters: u64) -> [Vec<u64>; 2] {
    let mut numbers = random_numbers(letters);
    lengths.map(|length| numbers.by_ref().take(length).collect())
}
