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
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

use crate::plugin::{Plugin, Trace, Wired, wire};
use crate::whole::Whole;
use crate::{Decimal, InputError, Problem};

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
    /// Sums of the first 0, 1, 2, … of: gap 0, key 0, gap 1, key 1, …, in units of 10^-scale.
    sums: Vec<u128>,
    scale: u32,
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
        for (what, weights) in [("weight", keys), ("gap weight", gaps)] {
            if let Some(index) = weights.iter().position(|weight| weight.is_negative()) {
                return Err(InputError::Negative { what, index });
            }
        }
        let pairs = keys.iter().zip(&gaps[1..]).flat_map(|(&key, &gap)| [key, gap]);
        let weights: Vec<_> = [Decimal::default(), gaps[0]].into_iter().chain(pairs).collect();
        let scaled = Decimal::common_scale(&weights).ok().and_then(|(weights, scale)| {
            let total = weights.iter().try_fold(0i128, |sum, &weight| sum.checked_add(weight))?;
            let bound = total.checked_mul(expected as i128)? as u128;
            let sums = weights.iter().scan(0, |sum, &weight| {
                *sum += weight as u128;
                Some(*sum)
            });
            Some(Self { sums: sums.collect(), scale, bound })
        });
        scaled.ok_or(InputError::TooLarge { what: "weights" })
    }

    fn wire_as<V: Whole + Copy + Sub<Output = V> + 'static>(&self) -> Wired<'_, Decimal, Tree> {
        let recurrence = Recurrence { sums: self.sums.iter().map(|&sum| V::of(sum)).collect() };
        wire(
            recurrence,
            |cost: &V| Decimal::new(cost.widen() as i128, self.scale),
            Recurrence::tree,
        )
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
}

impl Plugin<Decimal, Tree> for OptimalBst {
    fn recurrence(&self) -> Wired<'_, Decimal, Tree> {
        match self.bound {
            bound if u32::holds(bound) => self.wire_as::<u32>(),
            bound if u64::holds(bound) => self.wire_as::<u64>(),
            _ => self.wire_as::<u128>(),
        }
    }

    /// The engine's Knuth bound is the tuned algorithm.
    fn has_fast(&self) -> bool {
        true
    }
}
