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

use crate::numbers::whole::Whole;
use crate::sequences::alignment;
pub use crate::sequences::alignment::Edit;
use crate::sequences::tokens::{Tokens, narrowest};
use crate::traces::path;
use crate::{Answer, AnyModel, Error, InputError, Model, Problem, Trace};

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

    fn model(&self) -> AnyModel<'_, usize, Script> {
        narrowest!(self.tokens, self.tokens.a.len() + self.tokens.b.len(), |a, b, V| {
            Model::shaped(Recurrence::<_, V> { a, b, distance: PhantomData })
                .values(|distance| distance.widen() as usize)
                .solutions(Recurrence::script)
                .on_clusters()
                .into()
        })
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

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::Method;
    use crate::testing::*;

    /// Every way to turn what is left of `a` into what is left of `b`.
    fn scripts(from: &[u8], to: &[u8], a: usize, b: usize) -> Vec<Vec<Edit>> {
        if a >= from.len() && b >= to.len() || a > from.len() || b > to.len() {
            return vec![Vec::new(); usize::from((a, b) == (from.len(), to.len()))];
        }
        let replace = (from.get(a) != to.get(b)).then_some(Edit::Replace { a, b });
        let moves = [
            (replace, 1, 1),
            (Some(Edit::Delete { a, b }), 1, 0),
            (Some(Edit::Insert { a, b }), 0, 1),
        ];
        let after = |(edit, i, j): (Option<Edit>, usize, usize)| {
            scripts(from, to, a + i, b + j)
                .into_iter()
                .map(move |rest| edit.into_iter().chain(rest).collect())
        };
        moves.into_iter().flat_map(after).collect()
    }

    #[test]
    fn published_distances() {
        assert_value(&EditDistance::new(b"kitten", b"sitting").unwrap(), &3);
        assert_value(&EditDistance::new(b"Sunday", b"Saturday").unwrap(), &3);
    }

    #[test]
    fn distances_around_16_bits() {
        for length in [65_534, 65_535, 65_536] {
            let problem = EditDistance::new(&vec![0; length], &[1]).unwrap();
            assert_eq!(problem.value_with(&Solver::new(), Method::Rolling).unwrap().value, length);
        }
    }

    #[test]
    fn scripts_of_longer_sequences_replay() {
        for letters in [4, 600] {
            let [from, to] = random_pair([250, 300], letters);
            let worth = |script: &Script| {
                let mut edited = from.clone();
                for edit in script.edits().iter().rev() {
                    match *edit {
                        Edit::Insert { a, b } => edited.insert(a, to[b]),
                        Edit::Delete { a, .. } => drop(edited.remove(a)),
                        Edit::Replace { a, b } => edited[a] = to[b],
                    }
                }
                assert_eq!(edited, to);
                script.edits().len()
            };
            assert_methods_agree(&EditDistance::new(&from, &to).unwrap(), worth, None);
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(a in vec(0..3u8, 0..5), b in vec(0..3u8, 0..5)) {
            let all = scripts(&a, &b, 0, 0).into_iter().map(|edits| (edits.len(), edits));
            assert_matches(&EditDistance::new(&a, &b)?, Best::Least, all, |s| s.edits().to_vec());
        }
    }
}
