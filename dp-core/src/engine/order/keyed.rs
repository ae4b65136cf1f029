//! An order whose values lie in an array at keys of the problem's choosing.

use std::fmt::Debug;

use super::{Position, RULE};
use crate::context::{Reader, exact_len};
use crate::engine::{BoxedStore, Request, Store};
use crate::runtime::memory;
use crate::runtime::pacer::Pacer;
use crate::shape::{IndexedOrder, KeyedOrder, Kind, Outline, Plan};
use crate::{Budget, Error, Stop, Subproblem};

struct Keyed<V, F> {
    values: Vec<Option<V>>,
    key: F,
    evaluated: u64,
}

impl<S, V: Clone, F: Position<S>> Store<S, V> for Keyed<V, F> {
    fn value(&mut self, state: &S, _: &Budget) -> Result<Option<V>, Error> {
        Ok(self.values.get((self.key)(state)).cloned().flatten())
    }

    fn evaluated(&self) -> Option<u64> {
        Some(self.evaluated)
    }
}

struct ByKey<'a, S, V, F> {
    at: &'a S,
    values: &'a [Option<V>],
    key: &'a F,
}

impl<S: Clone + Debug, V: Clone, F: Position<S>> Reader<S, V> for ByKey<'_, S, V, F> {
    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        match self.values.get((self.key)(&state)) {
            Some(Some(value)) => Ok(value.clone()),
            _ => Err(Stop::outside(self.at.clone(), state, RULE)),
        }
    }
}

#[cold]
fn badly_keyed(state: impl Debug, key: usize, len: usize) -> Error {
    Error::invalid_shape(&state, "its key is taken, or too large")
        .with_detail(format_args!("expected a number of its own below {len}, found {key}"))
}

/// A method of the problem for the reason given at `vectorized!`.
trait KeyedKernel: Subproblem {
    #[inline(never)]
    fn solve_keyed(
        &self,
        states: impl Iterator<Item = Self::State>,
        key: &impl Position<Self::State>,
        values: &mut [Option<Self::Value>],
        budget: &Budget,
    ) -> Result<u64, Error> {
        let (mut pacer, mut evaluated) = (Pacer::new(budget, false), 0);
        for state in states {
            let place = key(&state);
            if !matches!(values.get(place), Some(None)) {
                return Err(badly_keyed(state, place, values.len()));
            }
            let value = self.solve(state.clone(), &mut ByKey { at: &state, values, key });
            let value = value.map_err(|stop| stop.into_error(state))?;
            budget.exchange(0, Self::value_heap_bytes(&value))?;
            (values[place], evaluated) = (Some(value), evaluated + 1);
            pacer.spend(1)?;
        }
        Ok(evaluated)
    }
}

impl<P: Subproblem> KeyedKernel for P {}

impl<P, I, F> Plan<P> for KeyedOrder<I, F>
where
    P: Subproblem,
    I: Iterator<Item = P::State>,
    F: Fn(&P::State) -> usize,
{
    fn outline(&self) -> Outline {
        Outline::of(Kind::Order)
    }

    fn state_count(&self, _: &P) -> Option<u128> {
        exact_len(&self.0.states).map(|len| len as u128)
    }

    fn into_states(self, _: &P) -> impl Iterator<Item = P::State> {
        self.0.states
    }

    fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
        self.0.into_index(problem)
    }

    fn tabulate<'p>(
        self,
        problem: &'p P,
        Request { job, .. }: Request<'_, P::Value>,
    ) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        job.budget.begin(self.state_count(problem).map(|count| count as u64));
        let IndexedOrder { states, len, position: key } = self.0;
        let mut values = memory::reserve(len as u128, job.budget)?;
        memory::fill(&mut values, len, &None, job.budget)?;
        let evaluated = problem.solve_keyed(states, &key, &mut values, job.budget)?;
        Ok(Box::new(Keyed { values, key, evaluated }))
    }
}
