//! Subsets with a given sum, and partitions into two sides with equal or nearly equal sums.
//!
//! ```text
//! S(0, s) = whether s = 0
//! S(i, s) = S(i - 1, s)                                if x[i - 1] > s
//! S(i, s) = S(i - 1, s) or S(i - 1, s - x[i - 1])
//! ```
//!
//! A partition aims at half the total. For the least difference, `S(0, s)` is the difference when
//! `s` is left of that half, and "or" is `min`. A negative number starts inside the subset, so that
//! taking it out adds its magnitude.
//!
//! Stages: O(n·t) time and O(t) space when rolling, for a target of t units of the last decimal
//! place. The tuned algorithm uses bitsets, or meets in the middle where t is huge, as do counting
//! and listing for up to 48 numbers.

mod bitset;
mod halves;
mod partition;

pub use partition::{MinPartition, Partition, Sides};

use dp_core::shape::Stages;
use dp_core::{Context, Objective, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::knapsack::{is_sparse, taken};
use crate::numbers::scaled::Scaled;
use crate::numbers::whole::state;
use crate::traces::YES_OR_NO;
use crate::{Answer, AnyModel, Decimal, Error, InputError, Listing, Model, Problem};

/// Whether some of the numbers add up to a target. The empty subset adds up to zero.
///
/// ```
/// use dp_problems::{Problem, subset_sum::SubsetSum};
///
/// let answer = SubsetSum::new(&[8, -3, 20, 4].map(Into::into), 9.into())?.solve()?;
/// assert!(answer.value);
/// assert_eq!(answer.solution.unwrap().indices(), [0, 1, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SubsetSum {
    search: Search,
}

impl SubsetSum {
    /// Numbers and a target of any sign.
    pub fn new(numbers: &[Decimal], target: Decimal) -> Result<Self, InputError> {
        let mut numbers = Scaled::new("numbers", &[numbers, &[target]].concat())?.numbers;
        let target = numbers.pop().unwrap_or_default();
        let least: i128 = numbers.iter().filter(|&&number| number < 0).sum();
        Ok(Self { search: Search::new(&numbers, Some(target - least))? })
    }
}

/// Some of the numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subset {
    indices: Vec<usize>,
}

impl Subset {
    /// Their indices, ascending.
    pub fn indices(&self) -> &[usize] {
        &self.indices
    }
}

/// A search among the magnitudes of numbers.
#[derive(Clone, Debug)]
struct Search {
    sizes: Vec<u64>,
    negative: Vec<bool>,
    target: u64,
}

impl Search {
    /// A target that is out of reach becomes the smallest such search: for 1, among no numbers.
    fn new(numbers: &[i128], target: Option<i128>) -> Result<Self, InputError> {
        let total = numbers.iter().map(|number| number.abs()).sum();
        let Some(target) = target.filter(|target| (0..=total).contains(target)) else {
            return Ok(Self { sizes: Vec::new(), negative: Vec::new(), target: 1 });
        };
        let target = u64::try_from(target).ok().filter(|&target| target < u64::MAX);
        Ok(Self {
            sizes: numbers.iter().map(|n| n.abs().try_into().unwrap_or(u64::MAX)).collect(),
            negative: numbers.iter().map(|&number| number < 0).collect(),
            target: target.ok_or(InputError::TooLarge { what: "numbers" })?,
        })
    }

    /// Whether each number is in the subset, when these magnitudes are taken.
    fn members(&self, taken: Vec<usize>) -> Vec<bool> {
        let mut members = self.negative.clone();
        taken.into_iter().for_each(|index| members[index] ^= true);
        members
    }

    /// The yes-or-no recurrence over the first `count` numbers.
    fn model_of<'a, S: 'a>(
        &'a self,
        count: usize,
        decode: fn(Vec<bool>) -> S,
    ) -> AnyModel<'a, bool, S> {
        let recurrence =
            Recurrence { sizes: &self.sizes[..count], target: self.target, aim: Exact };
        Model::shaped(recurrence)
            .solutions(move |_, trace| decode(self.members(taken(trace))))
            .into()
    }

    /// Counts or lists the subsets of the first `count` numbers that reach the target.
    fn list<S>(
        &self,
        count: usize,
        listing: Listing<'_, bool, S>,
        decode: fn(Vec<bool>) -> S,
    ) -> Result<(), Error> {
        if halves::suits(count, self.target, listing.wanted()) {
            let decode = |taken| (true, decode(self.members(taken)));
            return Ok(halves::list(&self.sizes[..count], &[self.target], listing, &decode)?);
        }
        let sparse = is_sparse(self.sizes.len(), self.target);
        self.model_of(count, decode).list(listing.sparse(sparse).unranked(YES_OR_NO)?)
    }

    fn fast<S>(
        &self,
        solver: &Solver,
        decode: Option<fn(Vec<bool>) -> S>,
    ) -> Result<Answer<bool, S>, Error> {
        Answer::tuned(solver, |budget| {
            let (sum, taken) = bitset::largest_at_most(&self.sizes, self.target, budget)?;
            let found = sum == self.target;
            Ok((found, decode.filter(|_| found).map(|decode| decode(self.members(taken)))))
        })
    }
}

/// What a subset is worth, by how much of the target it leaves.
trait Aim {
    type Value: Objective + Copy;
    const MAXIMIZES: bool;
    fn worth(&self, left: usize) -> Self::Value;
}

struct Exact;

impl Aim for Exact {
    type Value = bool;
    // Unlike `any`, `max` reads both choices, so it vectorizes.
    const MAXIMIZES: bool = true;
    fn worth(&self, left: usize) -> bool {
        left == 0
    }
}

struct Recurrence<'a, A> {
    sizes: &'a [u64],
    target: u64,
    aim: A,
}

impl<A: Aim> Subproblem for Recurrence<'_, A> {
    type State = (usize, usize);
    type Value = A::Value;

    fn goal(&self) -> Self::State {
        (self.sizes.len(), state(self.target))
    }

    fn solve(&self, (i, s): Self::State, cx: &mut impl Context<Self>) -> Result<A::Value, Stop> {
        if i == 0 {
            return Ok(self.aim.worth(s));
        }
        let x = state(self.sizes[i - 1]);
        if x > s {
            cx.get((i - 1, s))
        } else if A::MAXIMIZES {
            cx.max([s, s - x], |cx, left| cx.get((i - 1, left)))
        } else {
            cx.min([s, s - x], |cx, left| cx.get((i - 1, left)))
        }
    }
}

impl<A: Aim> Tabulate for Recurrence<'_, A> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(state(self.target).saturating_add(1))
    }
}

fn subset(members: Vec<bool>) -> Subset {
    Subset { indices: (0..members.len()).filter(|&index| members[index]).collect() }
}

impl Problem for SubsetSum {
    type Value = bool;
    type Solution = Subset;

    fn model(&self) -> AnyModel<'_, bool, Subset> {
        self.search.model_of(self.search.sizes.len(), subset)
    }

    fn list(&self, listing: Listing<'_, bool, Subset>) -> Result<(), Error> {
        self.search.list(self.search.sizes.len(), listing, subset)
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<bool, Subset>, Error> {
        self.search.fast(solver, with_solution.then_some(subset))
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    fn subset_sum(numbers: &str, target: &str) -> Result<SubsetSum, InputError> {
        SubsetSum::new(&decimals(numbers), decimals(target)[0])
    }

    #[test]
    fn a_target_out_of_reach_needs_no_table() {
        for target in ["1e30", "-1e30"] {
            assert_value(&subset_sum("3 -4 5", target).unwrap(), &false);
        }
    }

    #[test]
    fn huge_numbers_need_no_table() {
        let problem = subset_sum("7e17 -2e17 1 5e17 1e30", "500000000000000001").unwrap();
        assert!(problem.solve().unwrap().value);
        assert_eq!(problem.count(&Solver::new()).unwrap(), 2u8.into());
        assert!(matches!(subset_sum("1e30 1", "1e29"), Err(InputError::TooLarge { .. })));
    }

    #[test]
    fn methods_agree_on_more_numbers() {
        let numbers: Vec<_> = random_numbers(200).take(40).map(|n| 2 * n as i64 - 100).collect();
        for (target, found) in [(1500, true), (1501, false)] {
            let problem = SubsetSum::new(&all_tenths(&numbers), tenths(target)).unwrap();
            let worth =
                |subset: &Subset| pick(&numbers, subset.indices()).iter().sum::<i64>() == target;
            assert_methods_agree(&problem, worth, Some(found));
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(numbers in vec(-4..8i64, 0..8), target in -6..14i64) {
            let adds_up = |set: &Vec<usize>| pick(&numbers, set).iter().sum::<i64>() == target;
            let all = subsets(numbers.len()).filter(adds_up).map(|set| (true, set));
            let problem = SubsetSum::new(&all_tenths(&numbers), tenths(target))?;
            assert_matches(&problem, Best::Unranked(false), all, |subset| subset.indices().to_vec());
        }
    }
}
