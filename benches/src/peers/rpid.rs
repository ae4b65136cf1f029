//! Models for `rpid`, a state-space search solver, each with dominance and a real bound.

use std::cmp::Ordering;
use std::hash::Hash;

use rpid::prelude::*;
use rpid::solvers::{create_astar, create_cabs};

/// One of `rpid`'s exact solvers. Neither is always the quicker.
#[derive(Clone, Copy, Debug)]
pub enum Strategy {
    /// Best-first search.
    AStar,
    /// Beam search of doubling width.
    Cabs,
}

/// The greatest value of items within `capacity`. Weights must be positive, and sums fit `i64`.
pub fn knapsack(weights: &[u64], values: &[u64], capacity: u64, strategy: Strategy) -> u64 {
    let mut items: Vec<(i64, i64)> =
        weights.iter().zip(values).map(|(&weight, &value)| (weight as i64, value as i64)).collect();
    items.sort_unstable_by(|a, b| {
        (i128::from(b.1) * i128::from(a.0)).cmp(&(i128::from(a.1) * i128::from(b.0)))
    });
    let mut sums = vec![(0, 0)];
    for (i, (weight, value)) in items.iter().enumerate() {
        sums.push((sums[i].0 + weight, sums[i].1 + value));
    }
    maximize(Knapsack { items, sums, capacity: capacity as i64 }, strategy) as u64
}

/// The length of a longest common subsequence.
pub fn lcs(a: &[u8], b: &[u8], strategy: Strategy) -> usize {
    let letters: Vec<u8> = (0..=u8::MAX).filter(|c| a.contains(c) && b.contains(c)).collect();
    let suffixes = [a, b].map(|text| Suffixes::new(text, &letters));
    maximize(Lcs { suffixes }, strategy) as usize
}

fn maximize<M, S, K>(model: M, strategy: Strategy) -> i64
where
    M: Dp<State = S, CostType = i64, Label = usize>
        + Dominance<State = S, Key = K>
        + Bound<State = S, CostType = i64>,
    K: Hash + Eq,
{
    let parameters = SearchParameters { quiet: true, ..SearchParameters::default() };
    let solution = match strategy {
        Strategy::AStar => create_astar(model, parameters).search(),
        Strategy::Cabs => create_cabs(model, parameters, CabsParameters::default()).search(),
    };
    assert!(solution.is_optimal);
    solution.cost.expect("taking nothing is always feasible")
}

/// A state is the next item and the room left. More room dominates, and the bound is Dantzig's.
struct Knapsack {
    /// Weights and values, by falling value per weight.
    items: Vec<(i64, i64)>,
    /// The sums of each prefix of the items.
    sums: Vec<(i64, i64)>,
    capacity: i64,
}

impl Dp for Knapsack {
    type State = (usize, i64);
    type CostType = i64;
    type Label = usize;

    fn get_target(&self) -> Self::State {
        (0, self.capacity)
    }

    fn get_successors(
        &self,
        &(next, room): &Self::State,
    ) -> impl IntoIterator<Item = (Self::State, i64, usize)> {
        let (weight, value) = self.items[next];
        let take = (weight <= room).then_some(((next + 1, room - weight), value, 1));
        take.into_iter().chain([((next + 1, room), 0, 0)])
    }

    fn get_base_cost(&self, &(next, room): &Self::State) -> Option<i64> {
        (next == self.items.len() || room == 0).then_some(0)
    }

    fn get_optimization_mode(&self) -> OptimizationMode {
        OptimizationMode::Maximization
    }
}

impl Dominance for Knapsack {
    type State = (usize, i64);
    type Key = usize;

    fn get_key(&self, &(next, _): &Self::State) -> usize {
        next
    }

    fn compare(&self, a: &Self::State, b: &Self::State) -> Option<Ordering> {
        Some(a.1.cmp(&b.1))
    }
}

impl Bound for Knapsack {
    type State = (usize, i64);
    type CostType = i64;

    fn get_dual_bound(&self, &(next, room): &Self::State) -> Option<i64> {
        let reach = self.sums[next].0 + room;
        let end = self.sums.partition_point(|sum| sum.0 <= reach) - 1;
        let cut = self.items.get(end).map_or(0, |&(weight, value)| {
            i128::from(reach - self.sums[end].0) * i128::from(value) / i128::from(weight)
        });
        Some(self.sums[end].1 - self.sums[next].1 + cut as i64)
    }
}

/// A state is a position in each text, and a step matches the next occurrences of one letter. Of
/// two states at one place in the first text, the earlier in the second dominates. The bound adds
/// up, letter by letter, the lesser number of occurrences left.
struct Lcs {
    suffixes: [Suffixes; 2],
}

/// For each suffix of a text and each letter: how often it occurs, and where the first one ends.
struct Suffixes {
    letters: usize,
    table: Vec<(u32, u32)>,
}

impl Suffixes {
    fn new(text: &[u8], alphabet: &[u8]) -> Self {
        let letters = alphabet.len();
        let mut table = vec![(0, 0); (text.len() + 1) * letters];
        for (i, letter) in text.iter().enumerate().rev() {
            table.copy_within((i + 1) * letters..(i + 2) * letters, i * letters);
            if let Ok(letter) = alphabet.binary_search(letter) {
                let entry = &mut table[i * letters + letter];
                *entry = (entry.0 + 1, i as u32 + 1);
            }
        }
        Self { letters, table }
    }

    fn at(&self, start: u32) -> &[(u32, u32)] {
        &self.table[start as usize * self.letters..][..self.letters]
    }
}

impl Lcs {
    /// For each letter that both suffixes have: how often it can match, and the state after it.
    fn matches(&self, (i, j): (u32, u32)) -> impl Iterator<Item = (u32, (u32, u32))> {
        let letters = self.suffixes[0].at(i).iter().zip(self.suffixes[1].at(j));
        letters.map(|(a, b)| (a.0.min(b.0), (a.1, b.1))).filter(|&(count, _)| count > 0)
    }
}

impl Dp for Lcs {
    type State = (u32, u32);
    type CostType = i64;
    type Label = usize;

    fn get_target(&self) -> Self::State {
        (0, 0)
    }

    fn get_successors(
        &self,
        state: &Self::State,
    ) -> impl IntoIterator<Item = (Self::State, i64, usize)> {
        self.matches(*state).map(|(_, after)| (after, 1, after.0 as usize))
    }

    fn get_base_cost(&self, state: &Self::State) -> Option<i64> {
        self.matches(*state).next().is_none().then_some(0)
    }

    fn get_optimization_mode(&self) -> OptimizationMode {
        OptimizationMode::Maximization
    }
}

impl Dominance for Lcs {
    type State = (u32, u32);
    type Key = u32;

    fn get_key(&self, &(i, _): &Self::State) -> u32 {
        i
    }

    fn compare(&self, a: &Self::State, b: &Self::State) -> Option<Ordering> {
        Some(b.1.cmp(&a.1))
    }
}

impl Bound for Lcs {
    type State = (u32, u32);
    type CostType = i64;

    fn get_dual_bound(&self, state: &Self::State) -> Option<i64> {
        Some(self.matches(*state).map(|(count, _)| i64::from(count)).sum())
    }
}

#[cfg(test)]
mod tests {
    use super::{Strategy, knapsack, lcs};

    #[test]
    fn both_strategies_give_the_textbook_answers() {
        for strategy in [Strategy::AStar, Strategy::Cabs] {
            assert_eq!(knapsack(&[10, 20, 30], &[60, 100, 120], 50, strategy), 220);
            assert_eq!(lcs(b"ABCBDAB", b"BDCABA", strategy), 4);
            assert_eq!(lcs(b"AB", b"", strategy), 0);
        }
    }
}
