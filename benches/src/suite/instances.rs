//! Random instances of the built-in problems, and short ways to solve them.

use dp_benches::random::Random;
use dp_core::Solver;
use dp_problems::knapsack::Knapsack;
use dp_problems::{Decimal, Method, Problem};

pub fn dna(m: usize, n: usize) -> [Vec<u8>; 2] {
    [Random(1).dna(m), Random(2).dna(n)]
}

pub fn dims(matrices: usize) -> Vec<u64> {
    Random(3).numbers(matrices + 1, 1000)
}

pub fn decimals(numbers: &[u64]) -> Vec<Decimal> {
    numbers.iter().map(|&n| n.into()).collect()
}

/// Weights that fall off like the counts of words, in no order.
pub fn word_counts(keys: usize) -> Vec<u64> {
    Random(4).numbers(keys, keys as u64).into_iter().map(|rank| 30_000_000 / rank).collect()
}

/// 10,000 items of weights up to 1,000, and a capacity of 50,000.
pub struct Items {
    pub weights: Vec<u64>,
    pub values: Vec<u64>,
}

impl Items {
    pub const CAPACITY: u64 = 50_000;

    /// Pisinger's three classes: values unrelated to weights, within 100 of them, or 100 above.
    pub fn of_class(class: u8) -> Self {
        let mut random = Random(5);
        let weights = random.numbers(10_000, 1000);
        let value = |&weight: &u64| match class {
            1 => random.below(1000) + 1,
            2 => (weight + random.below(201)).saturating_sub(100).max(1),
            _ => weight + 100,
        };
        Self { values: weights.iter().map(value).collect(), weights }
    }

    pub fn problem(&self) -> Knapsack {
        Knapsack::new(Self::CAPACITY.into(), &decimals(&self.weights), &decimals(&self.values))
            .unwrap()
    }
}

/// The value alone.
pub fn value<P: Problem>(problem: &P, solver: Solver, method: Method) -> P::Value {
    problem.value_with(&solver, method).unwrap().value
}

/// The value, having found a solution too.
pub fn solved<P: Problem>(problem: &P, solver: Solver, method: Method) -> P::Value {
    let answer = problem.solve_with(&solver, method).unwrap();
    assert!(answer.solution.is_some());
    answer.value
}
