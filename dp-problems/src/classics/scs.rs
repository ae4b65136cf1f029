//! The shortest sequence that has both `a` and `b` as subsequences.
//!
//! ```text
//! S(i, j) = i + j - L(i, j)
//! ```
//!
//! where `L` is the recurrence of the [longest common subsequence](crate::lcs), with its time,
//! space and tuned algorithm. Each of its moves writes one item, and its two choices write
//! different ones, so its derivations are distinct supersequences.

use std::hash::Hash;

use dp_core::Solver;

use crate::sequences::alignment;
use crate::sequences::tokens::Tokens;
use crate::{Answer, AnyModel, Error, InputError, Problem, lcs};

/// The length of a shortest common supersequence, and where its items come from.
///
/// [`ranked`](Problem::ranked) leaves out padding: it lists the supersequences in which matching
/// `a` and `b` from the right uses every item.
///
/// ```
/// use dp_problems::{Problem, scs::Scs};
///
/// let (a, b) = (b"abac", b"cab");
/// let merged = Scs::new(a, b)?.solve()?.solution.unwrap();
/// assert!(merged.items(a, b).eq(b"cabac"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scs {
    tokens: Tokens,
}

impl Scs {
    /// Two sequences of any items that can be hashed.
    pub fn new<T: Eq + Hash>(a: &[T], b: &[T]) -> Result<Self, InputError> {
        Ok(Self { tokens: Tokens::new(a, b)? })
    }

    fn length(&self, common: usize) -> usize {
        self.tokens.a.len() + self.tokens.b.len() - common
    }
}

/// Where an item of a [`Supersequence`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// This position in `a`.
    A(usize),
    /// This position in `b`.
    B(usize),
    /// These positions in `a` and in `b`.
    Both(usize, usize),
}

/// A sequence that has both `a` and `b` as subsequences.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Supersequence {
    sources: Vec<Source>,
}

impl Supersequence {
    /// Walks from the origin through `states`. A diagonal move to the `k`-th is one item if
    /// `shared(k)`.
    fn along(
        states: impl IntoIterator<Item = (usize, usize)>,
        shared: impl Fn(usize) -> bool,
    ) -> Self {
        let (mut sources, mut at) = (Vec::new(), (0, 0));
        for (k, (i, j)) in states.into_iter().enumerate() {
            if shared(k) && (i, j) == (at.0 + 1, at.1 + 1) {
                sources.push(Source::Both(at.0, at.1));
            } else {
                sources.extend((at.0..i).map(Source::A).chain((at.1..j).map(Source::B)));
            }
            at = (i, j);
        }
        Self { sources }
    }

    /// The source of each item.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The items, taken from the two sequences.
    pub fn items<'a, T>(&self, a: &'a [T], b: &'a [T]) -> impl Iterator<Item = &'a T> {
        self.sources.iter().filter_map(|source| match *source {
            Source::A(i) | Source::Both(i, _) => a.get(i),
            Source::B(j) => b.get(j),
        })
    }
}

impl Problem for Scs {
    type Value = usize;
    type Solution = Supersequence;

    fn model(&self) -> AnyModel<'_, usize, Supersequence> {
        let merge = |path: &[_]| Supersequence::along(path.iter().copied(), |_| true);
        lcs::model_for(&self.tokens, |common| self.length(common), merge)
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<usize, Supersequence>, Error> {
        let Tokens { a, b, .. } = &self.tokens;
        Answer::tuned(solver, |budget| {
            if !with_solution {
                return Ok((self.length(alignment::lcs_length(a, b, budget)?), None));
            }
            let pairs = alignment::lcs_pairs(a, b, budget)?;
            let _held = budget.hold((self.length(0) * size_of::<Source>()) as u128)?;
            let corners = pairs.iter().flat_map(|&(i, j)| [(i, j), (i + 1, j + 1)]);
            let merged = Supersequence::along(corners.chain([(a.len(), b.len())]), |k| k % 2 == 1);
            Ok((self.length(pairs.len()), Some(merged)))
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// Whether matching both from the right uses up both, and every item of `whole`.
    fn is_merge<'a>(whole: &[u8], mut a: &'a [u8], mut b: &'a [u8]) -> bool {
        let used = whole.iter().rev().all(|&item| {
            let before = a.len() + b.len();
            [a, b] = [a, b].map(|part| part.strip_suffix(&[item]).unwrap_or(part));
            a.len() + b.len() < before
        });
        used && a.is_empty() && b.is_empty()
    }

    fn assert_covers<T: PartialEq + Copy + std::fmt::Debug>(
        merged: &Supersequence,
        a: &[T],
        b: &[T],
    ) {
        let (mut in_a, mut in_b) = (Vec::new(), Vec::new());
        for (&source, &item) in merged.sources().iter().zip(merged.items(a, b)) {
            if let Source::A(i) | Source::Both(i, _) = source {
                in_a.push((i, item));
            }
            if let Source::B(j) | Source::Both(_, j) = source {
                in_b.push((j, item));
            }
        }
        assert!(in_a.into_iter().eq(a.iter().copied().enumerate()));
        assert!(in_b.into_iter().eq(b.iter().copied().enumerate()));
    }

    #[test]
    fn methods_agree_on_longer_sequences() {
        let [a, b] = random_pair([200, 300], 4);
        let worth = |merged: &Supersequence| {
            assert_covers(merged, &a, &b);
            merged.sources().len()
        };
        assert_methods_agree(&Scs::new(&a, &b).unwrap(), worth, None);
    }

    #[test]
    fn published_length() {
        assert_value(&Scs::new(b"AGGTAB", b"GXTXAYB").unwrap(), &9);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(a in vec(0..3u8, 0..5), b in vec(0..3u8, 0..4)) {
            let strings = |length: u32| (0..3u32.pow(length)).map(move |digits| {
                (0..length).map(|place| (digits / 3u32.pow(place) % 3) as u8).collect::<Vec<_>>()
            });
            let all = (0..=(a.len() + b.len()) as u32).flat_map(strings);
            let all: Vec<_> = all.filter(|s| is_subsequence(&a, s) && is_subsequence(&b, s)).collect();
            let unpadded = all.iter().filter(|s| s.len() == all[0].len() || is_merge(s, &a, &b));
            let all = unpadded.map(|s| (s.len(), s.clone()));
            assert_matches(&Scs::new(&a, &b)?, Best::Least, all, |merged| {
                assert_covers(merged, &a, &b);
                merged.items(&a, &b).copied().collect()
            });
        }
    }
}
