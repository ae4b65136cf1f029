//! What several problems read from an engine's solution, and what they say of it.

use dp_core::Solution;

/// Why the solutions of a problem whose value is a `bool` cannot be ranked.
pub(crate) const YES_OR_NO: &str = "the answer is yes or no, so no solution is better than another";

/// The states of a solution that reads one state at each step, from its base case to the goal.
pub(crate) fn path<S: Copy, V>(solution: &Solution<S, V>) -> Vec<S> {
    solution.steps().rev().map(|step| *step.state()).collect()
}
