//! The most valuable items that fit a capacity, each taken at most once.
//!
//! ```text
//! K(0, c) = 0
//! K(i, c) = K(i - 1, c)                                    if w[i - 1] > c
//! K(i, c) = max(K(i - 1, c), K(i - 1, c - w[i - 1]) + v[i - 1])
//! ```
//!
//! Stages: O(n·C) time and O(C) space when rolling, for a capacity of C units of the weights' last
//! decimal place. The tuned algorithm keeps only undominated packings, so C hardly matters to it.

pub(crate) mod frontier;

use dp_core::Error::Memory;
use dp_core::shape::Stages;
use dp_core::{Context, Shape, Solution, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::{Scaled, Unit, none_negative};
use crate::numbers::whole::{Whole, state};
use crate::{Answer, AnyModel, Decimal, Error, InputError, Listing, Method, Model, Problem};

/// A 0/1 knapsack, exact for decimal weights and values.
///
/// ```
/// use dp_problems::{Problem, knapsack::Knapsack};
///
/// let (weights, values) = ([2, 3, 5].map(Into::into), [3, 4, 8].map(Into::into));
/// let answer = Knapsack::new("7.5".parse()?, &weights, &values)?.solve()?;
/// assert_eq!(answer.value, 11.into());
/// assert_eq!(answer.solution.unwrap().items(), [0, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Knapsack {
    /// No more than the items that fit weigh together.
    capacity: u64,
    weights: Vec<u64>,
    values: Vec<u64>,
    value_unit: Unit,
}

impl Knapsack {
    /// Items with these weights and values, none of them negative.
    pub fn new(
        capacity: Decimal,
        weights: &[Decimal],
        values: &[Decimal],
    ) -> Result<Self, InputError> {
        if values.len() != weights.len() {
            let (expected, found) = (weights.len(), values.len());
            return Err(InputError::WrongCount { what: "values", expected, found });
        }
        if capacity.is_negative() {
            return Err(InputError::OutOfRange { what: "capacity", rule: "zero or more" });
        }
        none_negative("weight", weights)?;
        none_negative("value", values)?;
        let (weights, values) = (Scaled::new("weights", weights)?, Scaled::new("values", values)?);
        let capacity = weights.unit.count_within(capacity, weights.total);
        let capacity = capacity.min(weights.numbers.iter().filter(|&&w| w <= capacity).sum());
        let narrow = |what, n: i128| {
            u64::try_from(n).ok().filter(|&n| n < u64::MAX).ok_or(InputError::TooLarge { what })
        };
        Ok(Self {
            capacity: narrow("weights", capacity)?,
            weights: weights.numbers.iter().map(|&w| w.try_into().unwrap_or(u64::MAX)).collect(),
            values: values
                .numbers
                .iter()
                .map(|&v| narrow("values", v))
                .collect::<Result<_, _>>()?,
            value_unit: values.unit,
        })
    }

    fn model_in<V: Whole + Copy + 'static>(&self) -> AnyModel<'_, Decimal, Packing> {
        let items =
            self.weights.iter().zip(&self.values).map(|(&w, &v)| (state(w), V::of(v.into())));
        Model::shaped(Recurrence { items: items.collect(), capacity: state(self.capacity) })
            .values(|value: &V| self.value_unit.times(value.widen() as i128))
            .solutions(|_, trace| Packing { items: taken(trace) })
            .into()
    }
}

/// Items that fit together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Packing {
    items: Vec<usize>,
}

impl Packing {
    /// Their indices, ascending.
    pub fn items(&self) -> &[usize] {
        &self.items
    }
}

struct Recurrence<V> {
    items: Vec<(usize, V)>,
    capacity: usize,
}

impl<V: Whole + Copy> Subproblem for Recurrence<V> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (self.items.len(), self.capacity)
    }

    fn solve(&self, (i, c): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        if i == 0 {
            return Ok(V::default());
        }
        let (w, v) = self.items[i - 1];
        if w > c {
            return cx.get((i - 1, c));
        }
        cx.max(
            [(c, V::default()), (c - w, v)],
            |cx, (room, gain)| Ok(cx.get((i - 1, room))? + gain),
        )
    }
}

impl<V: Whole + Copy> Tabulate for Recurrence<V> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.capacity.saturating_add(1))
    }
}

/// The items at whose stage the second choice won, ascending.
pub(crate) fn taken<V>(trace: &Solution<(usize, usize), V>) -> Vec<usize> {
    let steps = trace.steps().rev().filter(|step| step.choice() == Some(1));
    steps.map(|step| step.state().0 - 1).collect()
}

/// Whether `items` have too few subsets to fill stages of this width.
pub(crate) fn is_sparse(items: usize, width: u64) -> bool {
    items < 64 && 1 << items < width
}

impl Problem for Knapsack {
    type Value = Decimal;
    type Solution = Packing;

    fn model(&self) -> AnyModel<'_, Decimal, Packing> {
        match self.values.iter().map(|&value| u128::from(value)).sum() {
            total if u32::holds(total) => self.model_in::<u32>(),
            total if u64::holds(total) => self.model_in::<u64>(),
            _ => self.model_in::<u128>(),
        }
    }

    fn list(&self, listing: Listing<'_, Decimal, Packing>) -> Result<(), Error> {
        let sparse = is_sparse(self.weights.len(), self.capacity);
        self.model().list(listing.sparse(sparse))
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<Decimal, Packing>, Error> {
        Answer::tuned(solver, |budget| {
            let (value, items) =
                frontier::pack(&self.weights, &self.values, self.capacity, budget)?;
            Ok((self.value_unit.times(value as i128), with_solution.then_some(Packing { items })))
        })
    }

    /// Two stages may fit where the undominated packings do not.
    fn auto(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<Decimal, Packing>, Error> {
        let is_full = |outcome: &Result<_, _>| matches!(outcome, Err(Error::Solve(Memory { .. })));
        let tuned = self.fast(solver, with_solution);
        let engine = is_full(&tuned).then(|| self.model().run(solver, Method::Auto, with_solution));
        engine.filter(|engine| !is_full(engine)).unwrap_or(tuned)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    fn knapsack(capacity: &str, weights: &str, values: &str) -> Result<Knapsack, InputError> {
        Knapsack::new(decimals(capacity)[0], &decimals(weights), &decimals(values))
    }

    #[test]
    fn published_value() {
        let problem =
            knapsack("165", "23 31 29 44 53 38 63 85 89 82", "92 57 49 68 60 43 67 84 87 72");
        assert_value(&problem.unwrap(), &309.into());
    }

    #[test]
    fn values_at_every_width() {
        for total in [(1i128 << 32) - 1, 1 << 32, (1 << 64) - 1, 1 << 64] {
            let values = [total - 3, 2, 1].map(Decimal::from);
            assert_value(&Knapsack::new(3.into(), &[1.into(); 3], &values).unwrap(), &total.into());
        }
    }

    #[test]
    fn a_huge_capacity_needs_no_table() {
        let problem = knapsack("1e18", "6e17 4e17 400000000000000000 1e30", "5 4 4 9").unwrap();
        assert_eq!(problem.solve().unwrap().value, 9.into());
        assert_eq!(problem.count(&Solver::new()).unwrap(), 2u8.into());
        assert!(matches!(
            problem.solve_with(&Solver::new(), Method::Table),
            Err(Error::Solve(Memory { .. }))
        ));
        assert_value(&knapsack("1e38", "0.5 2", "1 2").unwrap(), &3.into());
        assert_value(&knapsack("1e-300", "0 2", "1 2").unwrap(), &1.into());
    }

    #[test]
    fn methods_agree_on_more_items() {
        let [weights, values] = random_pair([60, 60], 100);
        let [w, v] = [&weights, &values]
            .map(|numbers| numbers.iter().map(|&n| n.into()).collect::<Vec<_>>());
        let worth = |packing: &Packing| {
            assert!(sum_at(&weights, packing.items()) <= 900);
            (sum_at(&values, packing.items()) as u64).into()
        };
        assert_methods_agree(&Knapsack::new(900.into(), &w, &v).unwrap(), worth, None);
    }

    #[test]
    fn auto_falls_back_on_stages_that_fit() {
        let (many, solver) = (vec![Decimal::from(1); 5000], Solver::new().max_memory(20_000));
        let answer = Knapsack::new(9.into(), &many, &many)
            .unwrap()
            .value_with(&solver, Method::Auto)
            .unwrap();
        assert_eq!((answer.value, answer.method), (9.into(), Method::Rolling));
    }

    #[test]
    fn bad_items_are_refused() {
        assert_eq!(knapsack("5", "1 -1", "1 1").unwrap_err().culprit(), Some(("weight", 1)));
        assert_eq!(knapsack("5", "1 1", "-1 1").unwrap_err().culprit(), Some(("value", 0)));
        assert!(matches!(knapsack("-1", "1", "1"), Err(InputError::OutOfRange { .. })));
        assert!(matches!(knapsack("5", "1 1", "1"), Err(InputError::WrongCount { .. })));
        assert!(matches!(knapsack("1e30", "1e29", "1"), Err(InputError::TooLarge { .. })));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(items in vec((0..8i64, 0..5i64), 0..7), capacity in 0..200i64) {
            let (weights, values): (Vec<_>, Vec<_>) = items.iter().copied().unzip();
            let sum = |numbers: &[i64], set: &[usize]| pick(numbers, set).iter().sum::<i64>();
            let fitting = subsets(items.len()).filter(|set| 10 * sum(&weights, set) <= capacity);
            let all = fitting.map(|set| (tenths(sum(&values, &set)), set));
            let hundredths = Decimal::new(capacity.into(), 2);
            let problem = Knapsack::new(hundredths, &all_tenths(&weights), &all_tenths(&values))?;
            assert_matches(&problem, Best::Most, all, |packing| packing.items().to_vec());
        }
    }
}
