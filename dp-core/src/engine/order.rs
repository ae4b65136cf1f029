//! The shapes in which a problem lists its own states: one pass, into a hash table or an array.

mod keyed;

use std::fmt::Debug;

use super::memo::{Hashed, Memo};
use super::{BoxedStore, Job, Request, Store};
use crate::context::{Reader, exact_len};
use crate::erased::Key;
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::runtime::pacer::Pacer;
use crate::shape::{IndexedOrder, Kind, Order, Outline, Plan};
use crate::{Budget, Error, Stop, Subproblem};

const RULE: &str = "a state reads only those listed before it";

struct Earlier<'a, P: Subproblem> {
    at: &'a P::State,
    table: &'a Hashed<P::State, P::Value>,
}

impl<P: Subproblem> Reader<P::State, P::Value> for Earlier<'_, P> {
    #[inline]
    fn read(&mut self, state: P::State) -> Result<P::Value, Stop> {
        match self.table.find(&state) {
            Ok(value) => Ok(value.clone()),
            Err(_) => Err(Stop::outside(self.at.clone(), state, RULE)),
        }
    }
}

impl<S: Key, V: Clone> Store<S, V> for Hashed<S, V> {
    fn value(&mut self, state: &S, _: &Budget) -> Result<Option<V>, Error> {
        Ok(self.find(state).ok().cloned())
    }

    fn evaluated(&self) -> Option<u64> {
        Some(self.len() as u64)
    }
}

impl<P: Subproblem, I: Iterator<Item = P::State>> Plan<P> for Order<I> {
    fn outline(&self) -> Outline {
        Outline::of(Kind::Order)
    }

    fn state_count(&self, _: &P) -> Option<u128> {
        exact_len(&self.states).map(|len| len as u128)
    }

    fn into_states(self, _: &P) -> impl Iterator<Item = P::State> {
        self.states
    }

    fn into_index(self, _: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
        (0, |_: &P::State| None)
    }

    fn tabulate<'p>(
        self,
        problem: &'p P,
        Request { job, .. }: Request<'_, P::Value>,
    ) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        let entry_bytes = size_of::<(P::State, P::Value)>() as u128 + 1;
        job.budget.admit(self.states.size_hint().0 as u128 * entry_bytes)?;
        job.budget.begin(self.state_count(problem).map(|count| count as u64));
        let mut pacer = Pacer::new(job.budget, false);
        let mut table = Hashed::new();
        for state in self.states {
            let Err(hash) = table.find(&state) else {
                return Err(Error::invalid_shape(&state, "it is listed twice"));
            };
            let value =
                problem.solve(state.clone(), &mut Earlier::<P> { at: &state, table: &table });
            let value = value.map_err(|stop| stop.into_error(&state))?;
            Memo::<P>::remember(&mut table, state, hash, &value, job.budget)
                .map_err(|error| *error)?;
            pacer.spend(1)?;
        }
        Ok(Box::new(table))
    }
}

/// Gives a state's place in the list.
trait Position<S>: Fn(&S) -> usize {}

impl<S, F: Fn(&S) -> usize> Position<S> for F {}

struct Indexed<'a, S, V, F, const ISA: u8> {
    at: &'a S,
    earlier: &'a [V],
    position: &'a F,
}

impl<S: Clone + Debug, V: Clone, F: Position<S>, const ISA: u8> Reader<S, V>
    for Indexed<'_, S, V, F, ISA>
{
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        match self.earlier.get((self.position)(&state)) {
            Some(value) => Ok(value.clone()),
            None => Err(Stop::outside(self.at.clone(), state, RULE)),
        }
    }
}

/// Solves the next states until `values` has `end` of them or the list ends.
#[inline(always)]
fn stretch_kernel<
    P: Subproblem,
    I: Iterator<Item = P::State>,
    F: Position<P::State>,
    const ISA: u8,
>(
    problem: &P,
    states: &mut I,
    position: &F,
    values: &mut Vec<P::Value>,
    end: usize,
) -> Result<(), Error> {
    while values.len() < end {
        let Some(state) = states.next() else { break };
        let found = position(&state);
        if found != values.len() {
            return Err(misplaced(state, values.len(), found));
        }
        let mut cx = Indexed::<_, _, _, ISA> { at: &state, earlier: values, position };
        match problem.solve(state.clone(), &mut cx) {
            Ok(value) => values.push(value),
            Err(stop) => return Err(stop.into_error(state)),
        }
    }
    Ok(())
}

#[cold]
fn misplaced(state: impl Debug, expected: usize, found: usize) -> Error {
    Error::invalid_shape(&state, "`position` does not give its place in the list, from 0")
        .with_detail(format_args!("expected {expected}, found {found}; `keyed` allows any numbers"))
}

vectorized! {
    fn stretch<P: Subproblem, I: Iterator<Item = P::State>, F: Position<P::State>>(
        states: &mut I, position: &F, values: &mut Vec<P::Value>, end: usize,
    ) -> Result<(), Error> = stretch_kernel;
}

struct Array<V, F> {
    values: Vec<V>,
    position: F,
}

impl<S, V: Clone, F: Position<S>> Store<S, V> for Array<V, F> {
    fn value(&mut self, state: &S, _: &Budget) -> Result<Option<V>, Error> {
        Ok(self.values.get((self.position)(state)).cloned())
    }

    fn evaluated(&self) -> Option<u64> {
        Some(self.values.len() as u64)
    }
}

impl<P, I, F> Plan<P> for IndexedOrder<I, F>
where
    P: Subproblem,
    I: Iterator<Item = P::State>,
    F: Fn(&P::State) -> usize,
{
    fn outline(&self) -> Outline {
        Outline::of(Kind::Order)
    }

    fn state_count(&self, _: &P) -> Option<u128> {
        Some(self.len as u128)
    }

    fn into_states(self, _: &P) -> impl Iterator<Item = P::State> {
        self.states
    }

    fn into_index(self, _: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
        let position = self.position;
        (self.len as u128, move |state: &P::State| Some(position(state)))
    }

    fn tabulate<'p>(
        self,
        problem: &'p P,
        Request { job, .. }: Request<'_, P::Value>,
    ) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        let Self { mut states, len, position } = self;
        let mut values = job.reserve(len as u128)?;
        job.budget.begin(Some(len as u64));
        let mut pacer = Pacer::new(job.budget, Job::<P::Value>::HEAVY);
        while values.len() < len {
            let start = values.len();
            let end = start + pacer.allowance().min(len - start);
            stretch(job.budget.simd(), problem, &mut states, &position, &mut values, end)?;
            job.recount(0, &values[start..])?;
            pacer.spend(values.len() - start)?;
            if values.len() < end {
                return Ok(Box::new(Array { values, position }));
            }
        }
        match states.next() {
            Some(extra) => {
                Err(Error::invalid_shape(&extra, "it is listed past the declared `len`"))
            }
            None => Ok(Box::new(Array { values, position })),
        }
    }
}
