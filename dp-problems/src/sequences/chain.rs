//! The heaviest chain of items with strictly rising keys: the recurrence of both the longest
//! increasing subsequence and box stacking.
//!
//! ```text
//! best(0) = 0
//! best(j) = gain[j] + max over i < j with key[i] < key[j] of best(i)
//! ```
//!
//! Items count from 1. Item 0 has the least key, and the goal is an item past the end with the
//! greatest key and no gain. A line that reads all earlier states: O(n²) time, O(n) space.

use std::fmt::Debug;
use std::hash::Hash;

use dp_core::shape::Line;
use dp_core::{Context, Cost, Shape, Stop, Subproblem, Tabulate};
use hashbrown::HashMap;

use crate::traces::path;
use crate::{AnyModel, Model};

pub(crate) struct Chain {
    keys: Vec<usize>,
    gains: Vec<u64>,
    /// The last item that each may come just before.
    until: Vec<usize>,
}

impl Chain {
    /// The gains must add up to less than `i64::MAX`.
    pub(crate) fn new<K: Ord>(keys: &[K], gains: impl Iterator<Item = u64>) -> Self {
        let mut sorted: Vec<_> = keys.iter().collect();
        sorted.sort_unstable();
        let ranks = keys.iter().map(|key| 1 + sorted.partition_point(|&other| other < key));
        Self {
            keys: [0].into_iter().chain(ranks).chain([usize::MAX]).collect(),
            gains: [0].into_iter().chain(gains).chain([0]).collect(),
            until: vec![usize::MAX; keys.len() + 2],
        }
    }

    /// Links only to the latest item with a key, so that each sequence of keys is one chain.
    pub(crate) fn told_apart_by_keys(self) -> Self {
        Self { until: next_equal(&self.keys), ..self }
    }

    /// `solution` is given the ascending indices of a chain's items, from 0.
    pub(crate) fn model_of<'a, V: Debug + 'a, S: 'a>(
        self,
        value: impl Fn(u64) -> V + 'a,
        solution: impl Fn(Vec<usize>) -> S + 'a,
    ) -> AnyModel<'a, V, S> {
        // Item 0 precedes every item and the gains are bounded, so each state has a number.
        let value = move |best: &Cost| value(best.get().ok().flatten().unwrap_or_default());
        Model::shaped(self)
            .values(value)
            .solutions(move |_, trace| {
                let path = path(trace);
                solution(path[1..path.len() - 1].iter().map(|item| item - 1).collect())
            })
            .into()
    }
}

impl Subproblem for Chain {
    type State = usize;
    type Value = Cost;

    fn goal(&self) -> usize {
        self.keys.len() - 1
    }

    fn solve(&self, j: usize, cx: &mut impl Context<Self>) -> Result<Cost, Stop> {
        if j == 0 {
            return Ok(Cost::ZERO);
        }
        let (key, keys, until) = (self.keys[j], &self.keys[..j], &self.until[..j]);
        let links = |i: usize| (keys[i] < key) & (j <= until[i]);
        let before =
            cx.max(0..j, |cx, i| if links(i) { cx.get(i) } else { Ok(Cost::INFEASIBLE) })?;
        Ok(before + self.gains[j])
    }
}

impl Tabulate for Chain {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(usize::MAX)
    }
}

/// For each item, the index of the next equal one, or `usize::MAX`.
pub(crate) fn next_equal<T: Eq + Hash>(items: &[T]) -> Vec<usize> {
    let (mut next, mut latest) = (vec![usize::MAX; items.len()], HashMap::new());
    for (index, item) in items.iter().enumerate() {
        if let Some(earlier) = latest.insert(item, index) {
            next[earlier] = index;
        }
    }
    next
}
