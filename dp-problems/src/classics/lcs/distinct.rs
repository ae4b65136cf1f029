//! A recurrence with one derivation for each distinct common subsequence: choose its last item, and
//! match that as late as possible.
//!
//! ```text
//! D(i, j) = max(0, 1 + D(p, q) for each item whose last places in a[..i] and b[..j] are p and q)
//! ```
//!
//! It meets only states just before a match, so it is memoized: O(σ log n) time for each, over an
//! alphabet of σ items.

use dp_core::{Context, Solver, Stop, Subproblem};

use super::CommonSubsequence;
use crate::sequences::chain::next_equal;
use crate::sequences::tokens::Tokens;
use crate::traces::path;
use crate::{Error, Listing};

/// The plain recurrence's value at a state.
type Longest<'a> = &'a dyn Fn((usize, usize)) -> Result<usize, Stop>;

struct Distinct<'a> {
    tokens: &'a Tokens,
    next_equal: Vec<usize>,
    /// Where each item of `a` stands in `b`.
    places: Vec<Vec<usize>>,
    /// If given, choices that lead to no longest subsequence are left out.
    longest: Option<Longest<'a>>,
}

impl Distinct<'_> {
    /// The last places of each item that both prefixes have.
    fn last_matches(&self, (i, j): (usize, usize)) -> Result<Vec<(usize, usize)>, Stop> {
        let longest = |state| self.longest.map(|longest| longest(state)).transpose();
        let (wanted, mut matches) = (longest((i, j))?, Vec::new());
        for p in (0..i).rev().filter(|&p| self.next_equal[p] >= i).take(self.places.len()) {
            if longest((p + 1, j))? < wanted {
                break;
            }
            let places = &self.places[self.tokens.a[p] as usize];
            if let Some(&q) = places[..places.partition_point(|&q| q < j)].last()
                && longest((p, q))?.map(|before| before + 1) == wanted
            {
                matches.push((p, q));
            }
        }
        Ok(matches)
    }
}

impl Subproblem for Distinct<'_> {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.tokens.a.len(), self.tokens.b.len())
    }

    fn solve(&self, state: Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        let matches = self.last_matches(state)?;
        cx.max(0..matches.len() + 1, |cx, k| {
            matches.get(k).map_or(Ok(0), |&at| Ok(cx.get(at)? + 1))
        })
    }
}

pub(super) fn list(
    tokens: &Tokens,
    longest: Option<Longest<'_>>,
    solver: &Solver,
    listing: Listing<'_, usize, CommonSubsequence>,
) -> Result<(), Error> {
    // The items of `a` were numbered first.
    let mut places = vec![Vec::new(); tokens.a.iter().max().map_or(0, |&most| most as usize + 1)];
    for (q, &item) in tokens.b.iter().enumerate() {
        if let Some(places) = places.get_mut(item as usize) {
            places.push(q);
        }
    }
    let distinct = Distinct { tokens, next_equal: next_equal(&tokens.a), places, longest };
    listing.read(&solver.memo(&distinct)?, |trace| {
        let mut pairs = path(trace);
        pairs.pop();
        (pairs.len(), CommonSubsequence { pairs })
    })
}
