//! The most valuable items that fit a capacity, each taken at most once or as often as allowed.
//!
//! ```text
//! K(0, c) = 0
//! K(i, c) = K(i - 1, c)                                    if w[i - 1] > c
//! K(i, c) = max(K(i - 1, c), K(i - 1, c - w[i - 1]) + v[i - 1])
//! ```
//!
//! Stages: O(n·C) time and O(C) space when rolling, for a capacity of C units of the weights' last
//! decimal place. The tuned algorithm keeps only undominated packings, so C hardly matters to it.

mod bounded;
mod copies;
pub(crate) mod frontier;

use dp_core::Error::Memory;
use dp_core::shape::Stages;
use dp_core::{Context, Shape, Solution, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::{Scaled, Unit, none_negative};
use crate::numbers::whole::{Whole, state};
use crate::{
    Answer, AnyModel, Decimal, Error, InputError, Listing, Method, Model, Problem, Searched,
};
use bounded::Bounded;
use copies::{Bundle, ByCount};

/// A knapsack, exact for decimal weights and values.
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
    /// What each weight and value stands for, unless that is one item taken once.
    bundles: Option<Vec<Bundle>>,
}

impl Knapsack {
    /// Items with these weights and values, none of them negative.
    pub fn new(
        capacity: Decimal,
        weights: &[Decimal],
        values: &[Decimal],
    ) -> Result<Self, InputError> {
        Self::build(capacity, weights, values, None)
    }

    /// Like [`new`](Self::new), where item `i` may be taken up to `copies[i]` times; `None` is no
    /// limit, and needs a weight above zero.
    ///
    /// ```
    /// use dp_problems::{Problem, knapsack::Knapsack};
    ///
    /// let (weights, values) = ([3, 5].map(Into::into), [4, 7].map(Into::into));
    /// let answer = Knapsack::with_copies(19.into(), &weights, &values, &[None, Some(2)])?.solve()?;
    /// assert_eq!(answer.value, 26.into());
    /// assert_eq!(answer.solution.unwrap().copies(), [3, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_copies(
        capacity: Decimal,
        weights: &[Decimal],
        values: &[Decimal],
        copies: &[Option<u64>],
    ) -> Result<Self, InputError> {
        if copies.len() != weights.len() {
            let (expected, found) = (weights.len(), copies.len());
            return Err(InputError::WrongCount { what: "numbers of copies", expected, found });
        }
        Self::build(capacity, weights, values, Some(copies))
    }

    fn build(
        capacity: Decimal,
        weights: &[Decimal],
        values: &[Decimal],
        copies: Option<&[Option<u64>]>,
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
        let (mut weights, mut values) =
            (Scaled::new("weights", weights)?, Scaled::new("values", values)?);
        let bundles = copies
            .map(|copies| copies::pack(capacity, &mut weights, &mut values, copies))
            .transpose()?;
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
            bundles,
        })
    }

    /// The packing that takes these weights and values, which are in ascending order.
    fn packing(&self, taken: Vec<usize>) -> Packing {
        let Some(bundles) = &self.bundles else {
            return Packing { copies: vec![1; taken.len()], items: taken };
        };
        let by_item = taken.chunk_by(|&a, &b| bundles[a].item == bundles[b].item);
        let count = |run: &[usize]| run.iter().map(|&at| bundles[at].copies).sum::<u64>();
        let (items, copies) = by_item.map(|run| (bundles[run[0]].item, count(run))).unzip();
        Packing { items, copies }
    }

    fn list_by_count(
        &self,
        bundles: &[Bundle],
        listing: Listing<'_, Decimal, Packing>,
    ) -> Result<(), Error> {
        let recurrence = ByCount::new(bundles, &self.weights, &self.values, self.capacity);
        let solved = listing.solver().memo(&recurrence)?;
        listing.read(&solved, |trace| {
            let (items, copies) = recurrence.taken(trace).unzip();
            (self.value_unit.times(*trace.value() as i128), Packing { items, copies })
        })
    }

    fn model_in<V: Whole + Copy + 'static>(&self) -> AnyModel<'_, Decimal, Packing> {
        let items =
            self.weights.iter().zip(&self.values).map(|(&w, &v)| (state(w), V::of(v.into())));
        Model::shaped(Recurrence { items: items.collect(), capacity: state(self.capacity) })
            .values(|value: &V| self.value_unit.times(value.widen() as i128))
            .solutions(|_, trace| self.packing(taken(trace)))
            .into()
    }
}

/// Items that fit together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Packing {
    items: Vec<usize>,
    copies: Vec<u64>,
}

impl Packing {
    /// Their indices, ascending.
    pub fn items(&self) -> &[usize] {
        &self.items
    }

    /// How many of each of those are taken.
    pub fn copies(&self) -> &[u64] {
        &self.copies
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
        if let Some(bundles) = self.bundles.as_ref().filter(|all| copies::are_ambiguous(all)) {
            return self.list_by_count(bundles, listing);
        }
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
            Ok((self.value_unit.times(value as i128), with_solution.then(|| self.packing(items))))
        })
    }

    /// Search adds in 64 bits.
    fn has_search(&self) -> bool {
        u64::holds(self.values.iter().map(|&value| u128::from(value)).sum())
    }

    fn search(&self, solver: &Solver) -> Searched<Decimal, Packing> {
        if !self.has_search() {
            let refusal = Error::NoSuchMethod { method: Method::Search, available: self.methods() };
            return Err(refusal.into());
        }
        let sorted = Bounded::new(&self.weights, &self.values, self.capacity);
        Answer::searched(solver.search(&sorted), &|&value| self.value_unit.times(value), &|trace| {
            Some(self.packing(sorted.taken(trace)))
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
mod tests;
