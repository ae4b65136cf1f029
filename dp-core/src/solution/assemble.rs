//! Builds a [`Solution`] depth first, with no recursion.

use std::hash::Hash;

use hashbrown::HashMap;

use super::{Node, Solution, Step};
use crate::erased::Erased;
use crate::{Budget, Error};

/// What a step is made of. `K` names a step: a state, and which of its derivations if that varies.
pub(crate) struct Parts<'a, K> {
    pub(crate) choices: &'a mut Vec<usize>,
    pub(crate) reads: &'a mut Vec<K>,
}

impl<S, V> Solution<S, V> {
    /// Adds to each step's value those of the steps that it reads, which must all come after it.
    pub(crate) fn add_up(&mut self, add: impl Fn(&V, &V) -> V) {
        for place in (0..self.nodes.len()).rev() {
            for link in (Step { solution: self, place }).span(|node| node.reads_end) {
                let read = &self.nodes[self.reads[link]].value;
                self.nodes[place].value = add(&self.nodes[place].value, read);
            }
        }
    }
}

/// `expand` gives a step's state and value, and appends its choices and reads.
pub(crate) fn assemble<S, V, K: Clone + Eq + Hash>(
    problem: &dyn Erased<S, V>,
    root: K,
    budget: &Budget,
    mut expand: impl FnMut(K, Parts<'_, K>) -> Result<(S, V), Error>,
) -> Result<Solution<S, V>, Error> {
    let mut solution = Solution { nodes: Vec::new(), choices: Vec::new(), reads: Vec::new() };
    // Each with the entry of `solution.reads` that is to point at it.
    let mut pending = vec![(root, None)];
    let (mut seen, mut reads) = (HashMap::new(), Vec::new());
    let (mut held, mut heap) = (budget.hold(0)?, 0);
    while let Some((key, link)) = pending.pop() {
        let next = solution.nodes.len();
        // With nothing else pending, every later step descends from this one and cannot be it. So a
        // path needs no hashing.
        let place = match pending.is_empty() {
            true => seen.get(&key).copied().unwrap_or(next),
            false => *seen.entry(key.clone()).or_insert(next),
        };
        if let Some(link) = link {
            solution.reads[link] = place;
        }
        if place < next {
            continue;
        }
        let (state, value) =
            expand(key, Parts { choices: &mut solution.choices, reads: &mut reads })?;
        let links = solution.reads.len()..solution.reads.len() + reads.len();
        solution.reads.resize(links.end, 0);
        pending.extend(reads.drain(..).zip(links.clone().map(Some)).rev());
        heap += problem.state_bytes(&state) + problem.value_bytes(&value);
        let choices_end = solution.choices.len();
        solution.nodes.push(Node { state, value, choices_end, reads_end: links.end });

        let Solution { nodes, choices, reads } = &solution;
        let lists = size_of_val(&nodes[..]) + size_of_val(&choices[..]) + size_of_val(&reads[..]);
        if next % 64 == 0 {
            held.resize(
                (lists + heap + size_of_val(&pending[..]) + 2 * seen.allocation_size()) as u128,
            )?;
        }
    }
    Ok(solution)
}
