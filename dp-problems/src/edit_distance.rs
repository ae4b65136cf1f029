//! Levenshtein distance: the fewest insertions, deletions and replacements that turn `a` into `b`.
//!
//! ```text
//! D(i, j) = i + j                                          if i = 0 or j = 0
//! D(i, j) = min(D(i - 1, j - 1) + [a[i - 1] ≠ b[j - 1]],
//!               D(i - 1, j) + 1, D(i, j - 1) + 1)          otherwise
//! ```
//!
//! A grid: O(m·n) time, O(m + n) space when rolling. The tuned algorithm is bit-parallel, and on
//! similar inputs its time grows with their distance rather than their area.

use std::hash::Hash;
use std::marker::PhantomData;

use dp_core::shape::Grid;
use dp_core::{Context, Shape, Solver, Stop, Subproblem, Tabulate};

pub use crate::alignment::Edit;
use crate::plugin::{Plugin, Trace, Wired, path, wire};
use crate::tokens::{Tokens, narrowest};
use crate::whole::Whole;
use crate::{Answer, Error, InputError, Problem, alignment};

/// The distance between two sequences, and the edits that achieve it.
///
/// ```
/// use dp_problems::Problem;
/// use dp_problems::edit_distance::{Edit, EditDistance};
///
/// let answer = EditDistance::new(b"river", b"driven")?.solve()?;
/// assert_eq!(answer.value, 2);
/// let edits = [Edit::Insert { a: 0, b: 0 }, Edit::Replace { a: 4, b: 5 }];
/// assert_eq!(answer.solution.unwrap().edits(), edits);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct EditDistance {
    tokens: Tokens,
}

impl EditDistance {
    /// From `a` to `b`.
    pub fn new<T: Eq + Hash>(a: &[T], b: &[T]) -> Result<Self, InputError> {
        Ok(Self { tokens: Tokens::new(a, b)? })
    }
}

/// Edits that turn `a` into `b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Script {
    edits: Vec<Edit>,
}

impl Script {
    /// The edits, from left to right.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

struct Recurrence<'a, T, V> {
    a: &'a [T],
    b: &'a [T],
    distance: PhantomData<V>,
}

impl<T: Eq, V: Whole> Subproblem for Recurrence<'_, T, V> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (self.a.len(), self.b.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        if i == 0 || j == 0 {
            return Ok(V::of((i + j) as u128));
        }
        let differ = u128::from(self.a[i - 1] != self.b[j - 1]);
        let moves = [((i - 1, j - 1), differ), ((i - 1, j), 1), ((i, j - 1), 1)];
        cx.min(moves, |cx, (before, cost)| Ok(cx.get(before)? + V::of(cost)))
    }
}

impl<T: Eq, V: Whole> Tabulate for Recurrence<'_, T, V> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

impl<T: Eq, V: Whole> Recurrence<'_, T, V> {
    fn script(&self, trace: &Trace<Self>) -> Script {
        let path = path(trace);
        let deleted = (0..path[0].0).map(|a| Edit::Delete { a, b: 0 });
        let inserted = (0..path[0].1).map(|b| Edit::Insert { a: 0, b });
        let inner =
            path.iter().zip(&path[1..]).filter_map(|(&(a, b), &(i, j))| match (i - a, j - b) {
                (0, _) => Some(Edit::Insert { a, b }),
                (_, 0) => Some(Edit::Delete { a, b }),
                _ => (self.a[a] != self.b[b]).then_some(Edit::Replace { a, b }),
            });
        Script { edits: deleted.chain(inserted).chain(inner).collect() }
    }
}

impl Problem for EditDistance {
    type Value = usize;
    type Solution = Script;
}

impl Plugin<usize, Script> for EditDistance {
    fn recurrence(&self) -> Wired<'_, usize, Script> {
        narrowest!(self.tokens, self.tokens.a.len() + self.tokens.b.len(), |a, b, V| wire(
            Recurrence::<_, V> { a, b, distance: PhantomData },
            |distance| distance.widen() as usize,
            Recurrence::script,
        ))
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<usize, Script>, Error> {
        let Tokens { a, b, .. } = &self.tokens;
        Answer::tuned(solver, |budget| {
            if !with_solution {
                return Ok((alignment::edit_distance(a, b, budget)?, None));
            }
            let edits = alignment::edit_script(a, b, budget)?;
            Ok((edits.len(), Some(Script { edits })))
        })
    }
}
