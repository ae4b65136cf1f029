//! Partitions, as searches for half the total. Listing keeps the last number out of the search, so
//! that a partition is not met again with its sides swapped.

use dp_core::Solver;

use super::{Aim, Recurrence, Search, bitset, halves};
use crate::knapsack::{is_sparse, taken};
use crate::numbers::scaled::{Scaled, Unit};
use crate::{Answer, AnyModel, Decimal, Error, InputError, Listing, Model, Problem};

/// The numbers, split in two. A side may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sides {
    first: Vec<usize>,
    second: Vec<usize>,
}

impl Sides {
    fn new(members: Vec<bool>) -> Self {
        let (first, second) = (0..members.len()).partition(|&index| members[index] == members[0]);
        Self { first, second }
    }

    /// The ascending indices of the side that has the first number.
    pub fn first(&self) -> &[usize] {
        &self.first
    }

    /// The ascending indices of the other side.
    pub fn second(&self) -> &[usize] {
        &self.second
    }
}

/// Whether the numbers can be split into two sides with equal sums.
///
/// ```
/// use dp_problems::{Problem, subset_sum::Partition};
///
/// let sides = Partition::new(&[1, 5, 11, 5].map(Into::into))?.solve()?.solution.unwrap();
/// assert_eq!((sides.first(), sides.second()), (&[0, 1, 3][..], &[2][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partition {
    search: Search,
}

impl Partition {
    /// Numbers of any sign.
    pub fn new(numbers: &[Decimal]) -> Result<Self, InputError> {
        let Scaled { numbers, total, .. } = Scaled::new("numbers", numbers)?;
        Ok(Self { search: Search::new(&numbers, (total % 2 == 0).then_some(total / 2))? })
    }
}

impl Problem for Partition {
    type Value = bool;
    type Solution = Sides;

    fn model(&self) -> AnyModel<'_, bool, Sides> {
        self.search.model_of(self.search.sizes.len(), Sides::new)
    }

    fn list(&self, listing: Listing<'_, bool, Sides>) -> Result<(), Error> {
        self.search.list(self.search.sizes.len().saturating_sub(1), listing, Sides::new)
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<bool, Sides>, Error> {
        self.search.fast(solver, with_solution.then_some(Sides::new))
    }
}

/// The least difference between the sums of two sides.
///
/// ```
/// use dp_problems::{Problem, subset_sum::MinPartition};
///
/// assert_eq!(MinPartition::new(&[1, 6, 11, 5].map(Into::into))?.solve()?.value, 1.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MinPartition {
    search: Search,
    total: u64,
    unit: Unit,
}

impl MinPartition {
    /// Numbers of any sign.
    pub fn new(numbers: &[Decimal]) -> Result<Self, InputError> {
        let Scaled { numbers, unit, total } = Scaled::new("numbers", numbers)?;
        let search = Search::new(&numbers, Some(total / 2))?;
        let total = total.try_into().map_err(|_| InputError::TooLarge { what: "numbers" })?;
        Ok(Self { search, total, unit })
    }

    /// The recurrence over the first `count` numbers, for a side of at most `target`.
    fn model_of(&self, count: usize, target: u64) -> AnyModel<'_, Decimal, Sides> {
        let aim = Difference { target, total: self.total };
        Model::shaped(Recurrence { sizes: &self.search.sizes[..count], target, aim })
            .values(|&difference| self.unit.times(difference))
            .solutions(|_, trace| Sides::new(self.search.members(taken(trace))))
            .into()
    }
}

struct Difference {
    target: u64,
    total: u64,
}

impl Aim for Difference {
    type Value = u64;
    const MAXIMIZES: bool = false;
    fn worth(&self, left: usize) -> u64 {
        let side = self.target - left as u64;
        side.abs_diff(self.total - side)
    }
}

impl Problem for MinPartition {
    type Value = Decimal;
    type Solution = Sides;

    fn model(&self) -> AnyModel<'_, Decimal, Sides> {
        self.model_of(self.search.sizes.len(), self.search.target)
    }

    fn list(&self, listing: Listing<'_, Decimal, Sides>) -> Result<(), Error> {
        // The side without the last number may be the heavier.
        let count = self.search.sizes.len().saturating_sub(1);
        let Search { sizes, target, .. } = &self.search;
        if halves::suits(count, *target, listing.wanted()) {
            let (lighter, _) = bitset::largest_at_most(sizes, *target, &listing.solver().budget())?;
            let difference = self.total - 2 * lighter;
            let sides = [lighter, lighter + difference];
            let decode =
                |taken| (self.unit.times(difference), Sides::new(self.search.members(taken)));
            let sides = &sides[..if difference == 0 { 1 } else { 2 }];
            return Ok(halves::list(&sizes[..count], sides, listing, &decode)?);
        }
        let most = sizes[..count].iter().sum();
        self.model_of(count, most).list(listing.sparse(is_sparse(count, most)))
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<Decimal, Sides>, Error> {
        let search = &self.search;
        Answer::tuned(solver, |budget| {
            let (side, taken) = bitset::largest_at_most(&search.sizes, search.target, budget)?;
            let sides = with_solution.then(|| Sides::new(search.members(taken)));
            Ok((self.unit.times(self.total - 2 * side), sides))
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
    fn a_total_up_to_64_bits() {
        let problem = MinPartition::new(&[u64::MAX - 3, 1, 2].map(Decimal::from)).unwrap();
        assert_eq!(problem.solve().unwrap().value, (u64::MAX - 6).into());
        assert!(MinPartition::new(&[u64::MAX, 1].map(Decimal::from)).is_err());
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(numbers in vec(-4..8i64, 0..8)) {
            let (count, total) = (numbers.len(), numbers.iter().sum::<i64>());
            let firsts = subsets(count).filter(|side| count == 0 || side.contains(&0));
            let difference = |side: &[usize]| (total - 2 * pick(&numbers, side).iter().sum::<i64>()).abs();
            let all: Vec<_> = firsts.map(|side| (tenths(difference(&side)), side)).collect();
            let first = |sides: &Sides| {
                assert!((0..count).filter(|k| !sides.first().contains(k)).eq(sides.second().to_vec()));
                sides.first().to_vec()
            };
            let equal = all.iter().filter(|one| one.0 == 0.into()).map(|one| (true, one.1.clone()));
            let numbers = all_tenths(&numbers);
            assert_matches(&Partition::new(&numbers)?, Best::Unranked(false), equal, first);
            assert_matches(&MinPartition::new(&numbers)?, Best::Least, all, first);
        }
    }
}
