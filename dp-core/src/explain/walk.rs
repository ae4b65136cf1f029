//! What recursion from the goal does, worked out from the recorded reads in O(states + reads).

use super::node::{INFEASIBLE, Node};
use crate::readable::grouped;

/// What top-down evaluation makes of one state.
#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    /// How many times `memo` is asked for it.
    pub(super) asked: usize,
    /// The state that asks first.
    pub(super) caller: Option<usize>,
    /// The calls that plain recursion makes to solve it, its own included. It saturates.
    pub(super) calls: u128,
    pub(super) in_solution: bool,
}

#[derive(Clone)]
pub(super) struct Walk {
    pub(super) visits: Vec<Visit>,
    /// The states that `memo` solves, in the order in which it finishes them.
    pub(super) finished: Vec<usize>,
}

impl Walk {
    pub(super) fn new(nodes: &[Node], goal: usize) -> Self {
        let (mut visits, mut finished) = (vec![Visit::default(); nodes.len()], Vec::new());
        visits[goal].asked = 1;
        let mut stack = vec![(goal, nodes[goal].reads(), 0)];
        while let Some((state, reads, next)) = stack.last_mut() {
            let Some(&read) = reads.get(*next) else {
                let calls = reads.iter().map(|&read| visits[read].calls);
                visits[*state].calls = calls.fold(1, u128::saturating_add);
                finished.push(*state);
                stack.pop();
                continue;
            };
            *next += 1;
            visits[read].asked += 1;
            if visits[read].asked == 1 {
                visits[read].caller = Some(*state);
                stack.push((read, nodes[read].reads(), 0));
            }
        }
        visits[goal].in_solution = ![INFEASIBLE, "false"].contains(&nodes[goal].value.as_str());
        for &state in finished.iter().rev() {
            if visits[state].in_solution {
                nodes[state].sources().into_iter().for_each(|read| visits[read].in_solution = true);
            }
        }
        Self { visits, finished }
    }
}

/// A number of calls, in words that fit a line.
pub(super) fn calls(count: u128) -> String {
    match count {
        1 => "1 call".into(),
        u128::MAX => "more than 10^38 calls".into(),
        1_000_000_000_000_000.. => format!("more than 10^{} calls", (count - 1).ilog10()),
        _ => format!("{} calls", grouped(count)),
    }
}
