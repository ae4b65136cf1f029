//! The longest strictly increasing subsequence.
//!
//! ```text
//! L(j) = 1 + max(0, L(i) for each i < j with x[i] < x[j])      the longest that ends at j
//! ```
//!
//! and the answer is the greatest of them. Among equal items only the latest is tried, which loses
//! nothing and reaches each sequence of values once. A line: O(n²) time, O(n) space. The tuned
//! algorithm is patience sorting: O(n log n).

pub(crate) mod patience;

use dp_core::Solver;

use crate::chain::Chain;
use crate::plugin::{Plugin, Wired};
use crate::{Answer, Error, Problem};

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
}

impl<T: Ord> Plugin<usize, Subsequence> for Lis<T> {
    fn recurrence(&self) -> Wired<'_, usize, Subsequence> {
        let chain = Chain::new(&self.items, self.items.iter().map(|_| 1)).told_apart_by_keys();
        chain.wire(|length| length as usize, |indices| Subsequence { indices })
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
