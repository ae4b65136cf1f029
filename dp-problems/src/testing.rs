//! What the tests of all problems share.

use std::fmt::Debug;
use std::time::Duration;

use dp_core::{Budget, Cancel, Error, Solver};
use proptest::test_runner::{Config, RngSeed};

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
