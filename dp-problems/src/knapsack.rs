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

use dp_core::shape::Stages;
use dp_core::{Context, Shape, Solution, Solver, Stop, Subproblem, Tabulate};

use crate::listing::Listing;
use crate::plugin::{Plugin, Wired, wire};
use crate::scaled::{Scaled, Unit, none_negative};
use crate::whole::{Whole, state};
use crate::{Answer, Decimal, Error, InputError, Problem};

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

    fn wire_as<V: Whole + Copy + 'static>(&self) -> Wired<'_, Decimal, Packing> {
        let items =
            self.weights.iter().zip(&self.values).map(|(&w, &v)| (state(w), V::of(v.into())));
        wire(
            Recurrence { items: items.collect(), capacity: state(self.capacity) },
            |value: &V| self.value_unit.times(value.widen() as i128),
            |_, trace| Packing { items: taken(trace) },
        )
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
}

impl Plugin<Decimal, Packing> for Knapsack {
    fn recurrence(&self) -> Wired<'_, Decimal, Packing> {
        match self.values.iter().map(|&value| u128::from(value)).sum() {
            total if u32::holds(total) => self.wire_as::<u32>(),
            total if u64::holds(total) => self.wire_as::<u64>(),
            _ => self.wire_as::<u128>(),
        }
    }

    fn unambiguous(&self, listing: Listing<'_, Decimal, Packing>) -> Result<(), Error> {
        let sparse = is_sparse(self.weights.len(), self.capacity);
        self.recurrence().list(Listing { sparse, ..listing })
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
}
