//! The binary search tree with the least Σ weight × level. The root is at level 1, and the gap
//! before, between or after keys is a leaf that counts likewise.
//!
//! ```text
//! cost(i, i) = gap[i]
//! cost(i, j) = weight(i, j) + min over i ≤ r < j of cost(i, r) + cost(r + 1, j)
//! ```
//!
//! where `weight(i, j)` adds keys `i..j` and gaps `i..=j`. An interval with monotone splits: O(n²)
//! time and space.

use std::ops::Sub;

use dp_core::shape::MonotoneInterval;
use dp_core::{Context, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::{Scaled, Unit, none_negative};
use crate::numbers::whole::Whole;
use crate::{Answer, AnyModel, Decimal, Error, InputError, Method, Model, Problem, Trace};

/// An optimal binary search tree, exact for decimal weights.
///
/// ```
/// use dp_problems::{Problem, obst::OptimalBst};
///
/// let answer = OptimalBst::new(&[34, 8, 50].map(Into::into))?.solve()?;
/// assert_eq!(answer.value, 142.into());
/// assert_eq!(answer.solution.unwrap().parents(), [Some(2), Some(0), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct OptimalBst {
    /// Sums of the first 0, 1, 2, … of: gap 0, key 0, gap 1, key 1, …
    sums: Vec<u128>,
    unit: Unit,
    /// What no tree's cost exceeds.
    bound: u128,
}

impl OptimalBst {
    /// Keys with these weights, in sorted order, and gaps that weigh nothing.
    pub fn new(keys: &[Decimal]) -> Result<Self, InputError> {
        Self::with_gaps(keys, &vec![Decimal::default(); keys.len() + 1])
    }

    /// Keys with these weights, and one more gap than keys.
    pub fn with_gaps(keys: &[Decimal], gaps: &[Decimal]) -> Result<Self, InputError> {
        let (expected, found) = (keys.len() + 1, gaps.len());
        if found != expected {
            return Err(InputError::WrongCount { what: "gap weights", expected, found });
        }
        none_negative("weight", keys)?;
        none_negative("gap weight", gaps)?;
        let pairs = keys.iter().zip(&gaps[1..]).flat_map(|(&key, &gap)| [key, gap]);
        let weights: Vec<_> = [Decimal::default(), gaps[0]].into_iter().chain(pairs).collect();
        let Scaled { numbers, unit, total } = Scaled::new("weights", &weights)?;
        let bound = total.checked_mul(expected as i128);
        let bound = bound.ok_or(InputError::TooLarge { what: "weights" })? as u128;
        let sums = numbers.iter().scan(0, |sum, &weight| {
            *sum += weight as u128;
            Some(*sum)
        });
        Ok(Self { sums: sums.collect(), unit, bound })
    }

    fn model_in<V: Whole + Copy + Sub<Output = V> + 'static>(&self) -> AnyModel<'_, Decimal, Tree> {
        let recurrence = Recurrence { sums: self.sums.iter().map(|&sum| V::of(sum)).collect() };
        Model::shaped(recurrence)
            .values(|cost: &V| self.unit.times(cost.widen() as i128))
            .solutions(Recurrence::tree)
            .into()
    }
}

/// A binary search tree over keys `0..n`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    parents: Vec<Option<usize>>,
}

impl Tree {
    /// Each key's parent; `None` for the root. A key less than its parent is the left child.
    pub fn parents(&self) -> &[Option<usize>] {
        &self.parents
    }
}

struct Recurrence<V> {
    sums: Vec<V>,
}

impl<V: Whole + Copy + Sub<Output = V>> Subproblem for Recurrence<V> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (0, self.sums.len() / 2 - 1)
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        let weight = self.sums[2 * j + 1] - self.sums[2 * i];
        if i == j {
            return Ok(weight);
        }
        Ok(weight + cx.min(i..j, |cx, r| Ok(cx.get((i, r))? + cx.get((r + 1, j))?))?)
    }
}

impl<V: Whole + Copy + Sub<Output = V>> Tabulate for Recurrence<V> {
    fn shape(&self) -> impl Shape<Self> {
        MonotoneInterval
    }
}

impl<V: Whole + Copy + Sub<Output = V>> Recurrence<V> {
    fn tree(&self, trace: &Trace<Self>) -> Tree {
        let root =
            |step: dp_core::Step<'_, (usize, usize), V>| Some(step.state().0 + step.choice()?);
        let mut parents = vec![None; self.goal().1];
        for step in trace.steps() {
            step.reads().filter_map(root).for_each(|child| parents[child] = root(step));
        }
        Tree { parents }
    }
}

impl Problem for OptimalBst {
    type Value = Decimal;
    type Solution = Tree;

    fn model(&self) -> AnyModel<'_, Decimal, Tree> {
        match self.bound {
            bound if u32::holds(bound) => self.model_in::<u32>(),
            bound if u64::holds(bound) => self.model_in::<u64>(),
            _ => self.model_in::<u128>(),
        }
    }

    /// The engine's Knuth bound is the tuned algorithm.
    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<Decimal, Tree>, Error> {
        let mut answer = self.model().run(solver, Method::Table, with_solution)?;
        answer.method = Method::Fast;
        Ok(answer)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    type Parents = Vec<Option<usize>>;

    /// Every tree over keys `i..j` under `parent`, with the cost of its keys and gaps from `level` down.
    fn trees(
        weights: &[i64],
        (i, j): (usize, usize),
        parent: Option<usize>,
        level: i64,
    ) -> Vec<(i64, Parents)> {
        let mut all = if i == j { vec![(level * weights[2 * i], Vec::new())] } else { Vec::new() };
        for root in i..j {
            for (left_cost, left) in trees(weights, (i, root), Some(root), level + 1) {
                for (right_cost, right) in trees(weights, (root + 1, j), Some(root), level + 1) {
                    let cost = left_cost + level * weights[2 * root + 1] + right_cost;
                    all.push((cost, [&left[..], &[parent], &right].concat()));
                }
            }
        }
        all
    }

    /// `weights` are gaps and keys in turn.
    fn assert_matches_brute_force(weights: &[i64]) {
        let every_other =
            |first| weights.iter().skip(first).step_by(2).map(|&w| tenths(w)).collect::<Vec<_>>();
        let problem = OptimalBst::with_gaps(&every_other(1), &every_other(0)).unwrap();
        let all = trees(weights, (0, weights.len() / 2), None, 1);
        let all = all.into_iter().map(|(cost, parents)| (tenths(cost), parents));
        assert_matches(&problem, Best::Least, all, |tree| tree.parents().to_vec());
    }

    #[test]
    fn the_textbook_tree() {
        let (keys, gaps) = (decimals(".15 .1 .05 .1 .2"), decimals(".05 .1 .05 .05 .05 .1"));
        assert_value(&OptimalBst::with_gaps(&keys, &gaps).unwrap(), &decimals("2.75")[0]);
    }

    #[test]
    fn costs_at_every_width() {
        for heavy in [(1 << 30) - 2, (1 << 30) + 1, (1 << 32) + 1, (1 << 60) + 1] {
            assert_matches_brute_force(&[heavy, 1, 0, 0, 0, 0, 0]);
        }
        assert_value(&OptimalBst::new(&decimals("1e30 1e30 1e30")).unwrap(), &decimals("5e30")[0]);
    }

    #[test]
    fn bad_weights_are_refused() {
        let refusal =
            |keys, gaps| OptimalBst::with_gaps(&decimals(keys), &decimals(gaps)).unwrap_err();
        assert_eq!(refusal("1 -2", "0 0 0").culprit(), Some(("weight", 1)));
        assert!(matches!(refusal("1 2", "0 0"), InputError::WrongCount { expected: 3, .. }));
        assert!(matches!(refusal("1e30 1e-30", "0 0 0"), InputError::TooLarge { .. }));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(weights in (0..6usize).prop_flat_map(|n| vec(0..5i64, 2 * n + 1))) {
            assert_matches_brute_force(&weights);
        }
    }
}
