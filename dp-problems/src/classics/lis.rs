//! The longest strictly increasing subsequence.
//!
//! ```text
//! L(j) = 1 + max(0, L(i) for each i < j with x[i] < x[j])      the longest that ends at j
//! ```
//!
//! and the answer is the greatest of them. Among equal items only the latest is tried, which loses
//! nothing and reaches each sequence of values once. A line: O(n²) time, O(n) space. The tuned
//! algorithm is patience sorting: O(n log n).

use std::cmp::Reverse;

use dp_core::Solver;

use crate::sequences::chain::Chain;
use crate::sequences::patience;
use crate::{Answer, AnyModel, Error, Listing, Problem, Wanted};

/// The length of a longest strictly increasing subsequence, and where its items are.
///
/// ```
/// use dp_problems::{Problem, lis::Lis};
///
/// let lis = Lis::new(["one", "two", "three", "four", "five", "six", "ten"]);
/// let rising = lis.solve()?.solution.unwrap();
/// assert!(rising.items(lis.items()).eq(&["five", "six", "ten"]));
/// # Ok::<(), dp_problems::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lis<T> {
    items: Vec<T>,
}

impl<T: Ord> Lis<T> {
    /// A sequence of any ordered items, or of references to them.
    pub fn new(items: impl IntoIterator<Item = T>) -> Self {
        Self { items: items.into_iter().collect() }
    }

    /// The whole sequence.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The recurrence over the items at `places`.
    fn model_of(&self, places: Vec<usize>) -> AnyModel<'static, usize, Subsequence> {
        let keys: Vec<_> = places.iter().map(|&place| &self.items[place]).collect();
        model_of(Chain::new(&keys, keys.iter().map(|_| 1)), places)
    }
}

/// It is not generic, so the engines are compiled here, and not again for each type of item.
fn model_of(chain: Chain, places: Vec<usize>) -> AnyModel<'static, usize, Subsequence> {
    chain.told_apart_by_keys().model_of(
        |length| length as usize,
        move |chain| Subsequence { indices: chain.iter().map(|&k| places[k]).collect() },
    )
}

/// `L(j)` for every item, in O(n log n).
fn longest_ending_at<T: Ord>(items: impl Iterator<Item = T>) -> Vec<usize> {
    let mut least_ends = Vec::new();
    let length = |item| {
        let before = least_ends.partition_point(|end| *end < item);
        match least_ends.get_mut(before) {
            Some(end) => *end = item,
            None => least_ends.push(item),
        }
        before + 1
    };
    items.map(length).collect()
}

/// A strictly increasing subsequence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subsequence {
    indices: Vec<usize>,
}

impl Subsequence {
    /// The position of each item, ascending.
    pub fn indices(&self) -> &[usize] {
        &self.indices
    }

    /// The items, taken from the whole sequence.
    pub fn items<'a, T>(&self, sequence: &'a [T]) -> impl Iterator<Item = &'a T> {
        self.indices.iter().filter_map(|&index| sequence.get(index))
    }
}

impl<T: Ord> Problem for Lis<T> {
    type Value = usize;
    type Solution = Subsequence;

    fn model(&self) -> AnyModel<'_, usize, Subsequence> {
        self.model_of((0..self.items.len()).collect())
    }

    fn list(&self, listing: Listing<'_, usize, Subsequence>) -> Result<(), Error> {
        if listing.wanted() == Wanted::Ranked {
            return self.model().list(listing);
        }
        // Usually few items are on a longest subsequence, which is what makes O(n²) affordable.
        let ending = longest_ending_at(self.items.iter());
        let starting = longest_ending_at(self.items.iter().rev().map(Reverse));
        let through = ending
            .iter()
            .zip(starting.iter().rev())
            .map(|(ending, starting)| ending + starting - 1);
        let longest = ending.iter().max();
        let useful = through.enumerate().filter(|(_, length)| Some(length) == longest);
        self.model_of(useful.map(|(index, _)| index).collect()).list(listing)
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<usize, Subsequence>, Error> {
        Answer::tuned(solver, |budget| {
            let indices = patience::longest(&self.items, budget)?;
            Ok((indices.len(), with_solution.then_some(Subsequence { indices })))
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    #[test]
    fn the_van_der_corput_sequence() {
        let lis = Lis::new([0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15]);
        assert_methods_agree(&lis, |rising| rising.indices().len(), Some(6));
        assert_eq!(lis.count(&Solver::new()).unwrap(), 4u8.into());
    }

    #[test]
    fn methods_agree_on_a_longer_sequence() {
        let lis = Lis::new(random_numbers(200).take(400));
        let worth = |rising: &Subsequence| {
            assert!(pick(lis.items(), rising.indices()).is_sorted_by(|a, b| a < b));
            rising.indices().len()
        };
        assert_methods_agree(&lis, worth, None);
    }

    #[test]
    fn counting_passes_over_items_that_are_on_no_longest() {
        let falling = (100..100_000).rev();
        assert_eq!(
            Lis::new(falling.chain([2, 1, 4, 3, 5])).count(&Solver::new()).unwrap(),
            4u8.into()
        );
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(items in vec(-3..4i8, 0..9)) {
            let parts = subsets(items.len()).map(|indices| pick(&items, &indices));
            let all = parts.filter(|part| part.is_sorted_by(|a, b| a < b)).map(|p| (p.len(), p));
            let lis = Lis::new(items.iter());
            assert_matches(&lis, Best::Most, all, |rising| pick(&items, rising.indices()));
        }
    }
}
