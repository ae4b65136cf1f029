//! The longest common subsequence of two sequences.
//!
//! ```text
//! L(i, j) = 0                                if i = 0 or j = 0
//! L(i, j) = L(i - 1, j - 1) + 1              if a[i - 1] = b[j - 1]
//! L(i, j) = max(L(i - 1, j), L(i, j - 1))    otherwise
//! ```
//!
//! A grid: O(m·n) time. The tuned algorithm is bit-parallel, and on similar inputs its time grows
//! with their distance rather than their area.

mod distinct;

use std::hash::Hash;
use std::marker::PhantomData;

use dp_core::shape::Grid;
use dp_core::{Context, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::Whole;
use crate::sequences::alignment;
use crate::sequences::tokens::{Tokens, narrowest};
use crate::traces::path;
use crate::{Answer, AnyModel, Error, InputError, Listing, Model, Problem, Wanted};

/// The length of a longest common subsequence, and where its items are.
///
/// ```
/// use dp_problems::{Problem, lcs::Lcs};
///
/// let (a, b) = (["to", "be", "or", "not"], ["not", "to", "be"]);
/// let common = Lcs::new(&a, &b)?.solve()?.solution.unwrap();
/// assert!(common.items(&a).eq(&["to", "be"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lcs {
    tokens: Tokens,
}

impl Lcs {
    /// Two sequences of any items that can be hashed. For those that cannot, see [`Recurrence`].
    pub fn new<T: Eq + Hash>(a: &[T], b: &[T]) -> Result<Self, InputError> {
        Ok(Self { tokens: Tokens::new(a, b)? })
    }
}

/// A subsequence of both `a` and `b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CommonSubsequence {
    pairs: Vec<(usize, usize)>,
}

impl CommonSubsequence {
    /// The diagonal moves of a path through the grid.
    fn along(path: &[(usize, usize)]) -> Self {
        let diagonals = path.windows(2).filter(|ends| ends[1] == (ends[0].0 + 1, ends[0].1 + 1));
        Self { pairs: diagonals.map(|ends| ends[0]).collect() }
    }

    /// The position of each item in `a` and in `b`, ascending.
    pub fn pairs(&self) -> &[(usize, usize)] {
        &self.pairs
    }

    /// The items, taken from the first sequence.
    pub fn items<'a, T>(&self, a: &'a [T]) -> impl Iterator<Item = &'a T> {
        self.pairs.iter().filter_map(|&(i, _)| a.get(i))
    }
}

/// The recurrence itself, for use with dp-core's engines: over any `Eq` items, counting in the
/// unsigned integer `V`.
///
/// ```
/// let lcs = dp_problems::lcs::Recurrence::<_, u16>::new(b"ABCBDAB", b"BDCABA")?;
/// let solution = dp_core::table(&lcs)?.solution()?;
/// assert!(lcs.subsequence(&solution).items(b"ABCBDAB").eq(b"BCBA"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recurrence<'a, T, V = u32> {
    a: &'a [T],
    b: &'a [T],
    length: PhantomData<V>,
}

impl<'a, T: Eq, V: Whole> Recurrence<'a, T, V> {
    /// Fails if the length could overflow `V`.
    pub fn new(a: &'a [T], b: &'a [T]) -> Result<Self, InputError> {
        let fits = V::holds(a.len().min(b.len()) as u128);
        fits.then_some(Self { a, b, length: PhantomData })
            .ok_or(InputError::TooLarge { what: "sequences" })
    }

    /// The subsequence that an engine's solution stands for.
    pub fn subsequence(
        &self,
        solution: &dp_core::Solution<(usize, usize), V>,
    ) -> CommonSubsequence {
        CommonSubsequence::along(&path(solution))
    }
}

impl<T: Eq, V: Whole> Subproblem for Recurrence<'_, T, V> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (self.a.len(), self.b.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        if i == 0 || j == 0 {
            Ok(V::default())
        } else if self.a[i - 1] == self.b[j - 1] {
            Ok(cx.get((i - 1, j - 1))? + V::of(1))
        } else {
            cx.max([(i - 1, j), (i, j - 1)], |cx, shorter| cx.get(shorter))
        }
    }
}

impl<T: Eq, V: Whole> Tabulate for Recurrence<'_, T, V> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

/// The recurrence over `tokens`, for any problem that it answers. `value` is given the length of
/// the subsequence, and `solution` the states on a path through the grid, from its border to the goal.
pub(crate) fn model_for<'a, S: 'a>(
    tokens: &'a Tokens,
    value: impl Fn(usize) -> usize + 'a,
    solution: fn(&[(usize, usize)]) -> S,
) -> AnyModel<'a, usize, S> {
    narrowest!(tokens, tokens.shorter(), |a, b, V| {
        Model::shaped(Recurrence::<_, V> { a, b, length: PhantomData })
            .goal_value(move |length| value(length.widen() as usize))
            .solutions(move |_, trace| solution(&path(trace)))
            .on_clusters()
            .into()
    })
}

impl Problem for Lcs {
    type Value = usize;
    type Solution = CommonSubsequence;

    fn model(&self) -> AnyModel<'_, usize, CommonSubsequence> {
        model_for(&self.tokens, |length| length, CommonSubsequence::along)
    }

    fn list(&self, listing: Listing<'_, usize, CommonSubsequence>) -> Result<(), Error> {
        let (tokens, solver) = (&self.tokens, listing.solver());
        if listing.wanted() == Wanted::Ranked {
            return distinct::list(tokens, None, solver, listing);
        }
        narrowest!(tokens, tokens.shorter(), |a, b, V| {
            let plain = Recurrence::<_, V> { a, b, length: PhantomData };
            let table = solver.table(&plain)?;
            let longest = |state| Ok(table.get(state)?.map_or(0, |length| length.widen() as usize));
            let spare = solver.budget().spare_bytes().saturating_sub(table.stats().peak_bytes);
            distinct::list(tokens, Some(&longest), &solver.clone().max_memory(spare), listing)
        })
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<usize, CommonSubsequence>, Error> {
        let Tokens { a, b, .. } = &self.tokens;
        Answer::tuned(solver, |budget| {
            if !with_solution {
                return Ok((alignment::lcs_length(a, b, budget)?, None));
            }
            let pairs = alignment::lcs_pairs(a, b, budget)?;
            Ok((pairs.len(), Some(CommonSubsequence { pairs })))
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    fn items(a: &[u8], b: &[u8], common: &CommonSubsequence) -> Vec<u8> {
        let (in_a, in_b): (Vec<_>, Vec<_>) = common.pairs().iter().copied().unzip();
        assert_eq!(pick(a, &in_a), pick(b, &in_b));
        common.items(a).copied().collect()
    }

    #[test]
    fn ties_are_distinct_strings() {
        let longest = |a: &[u8], b: &[u8]| {
            let all = listed(&Lcs::new(a, b).unwrap(), false).unwrap();
            let mut all: Vec<_> = all.iter().map(|(_, common)| items(a, b, common)).collect();
            all.sort();
            all
        };
        assert_eq!(longest(b"ABCBDAB", b"BDCABA"), [b"BCAB", b"BCBA", b"BDAB"]);
        assert_eq!(longest(b"AAAA", b"AA"), [b"AA"]);
    }

    #[test]
    fn counts_past_64_bits() {
        // Each swapped pair gives either of its two items.
        let (a, b): (Vec<_>, Vec<_>) = (0..400).map(|item| (item, item ^ 1)).unzip();
        let count = Lcs::new(&a, &b).unwrap().count(&Solver::new()).unwrap();
        assert_eq!(count, (0..200).map(|_| dp_core::Natural::from(2u8)).product());
    }

    #[test]
    fn methods_agree_in_bytes_and_in_wide_tokens() {
        for letters in [4, 600] {
            let [a, b] = random_pair([300, 260], letters);
            let worth = |common: &CommonSubsequence| {
                assert!(common.pairs().is_sorted_by(|p, q| p.0 < q.0 && p.1 < q.1));
                common.pairs().iter().filter(|&&(i, j)| a[i] == b[j]).count()
            };
            assert_methods_agree(&Lcs::new(&a, &b).unwrap(), worth, None);
        }
    }

    #[test]
    fn a_length_must_fit_its_type() {
        assert!(Recurrence::<_, u8>::new(&[0; 256], &[0; 256]).is_err());
        let widest = Recurrence::<_, u8>::new(&[0; 255], &[0; 300]).unwrap();
        assert_eq!(*dp_core::table(&widest).unwrap().value(), 255);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(a in vec(0..3u8, 0..8), b in vec(0..4u8, 0..8)) {
            let parts = subsets(a.len()).map(|indices| pick(&a, &indices));
            let all = parts.filter(|part| is_subsequence(part, &b)).map(|part| (part.len(), part));
            assert_matches(&Lcs::new(&a, &b)?, Best::Most, all, |common| items(&a, &b, common));
        }
    }
}
