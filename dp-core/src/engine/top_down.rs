//! Recursion from the goal, remembering values (`memo`) or not (`naive`).
//!
//! Cycles are found as in Brent's algorithm, so no state needs an "in progress" mark: a cyclic
//! descent repeats itself, and so meets the state that it entered at the last power-of-two depth.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::nearby::Nearby;
use super::stack::Stack;
use super::{Store, memory};
use crate::context::Reader;
use crate::{Budget, Error, Stop, Subproblem};

const LOOKUPS_BETWEEN_CHECKS: u64 = 1024;
const CYCLE_STATES_LISTED: usize = 1000;

/// What a top-down engine remembers.
pub(crate) trait Memory<P: Subproblem> {
    fn recall(&self, state: &P::State) -> Option<&P::Value>;
    fn remember(&mut self, state: P::State, value: &P::Value, budget: &Budget)
    -> Result<(), Error>;
}

pub(crate) struct Forgetful;

impl<P: Subproblem> Memory<P> for Forgetful {
    fn recall(&self, _: &P::State) -> Option<&P::Value> {
        None
    }

    fn remember(&mut self, _: P::State, _: &P::Value, _: &Budget) -> Result<(), Error> {
        Ok(())
    }
}

/// A hash table that turns into an array once enough of the shape has been visited, so that a
/// sparse search never pays for the whole table.
pub(crate) struct Memo<P: Subproblem, I> {
    hashed: HashMap<P::State, P::Value, Nearby>,
    dense: Vec<Option<P::Value>>,
    index: I,
    dense_len: u128,
    /// The size of `hashed` at which the array is tried.
    dense_at: usize,
}

impl<P: Subproblem, I: Fn(&P::State) -> Option<usize>> Memo<P, I> {
    /// A `dense_len` of zero keeps every state hashed.
    pub(crate) fn new(dense_len: u128, index: I) -> Self {
        let dense_at = match usize::try_from(dense_len / 1024) {
            Ok(states) if dense_len > 0 => states,
            _ => usize::MAX,
        };
        Self { hashed: HashMap::default(), dense: Vec::new(), index, dense_len, dense_at }
    }

    #[inline(always)]
    fn place(&self, state: &P::State) -> Option<usize> {
        if self.dense.is_empty() {
            return None;
        }
        (self.index)(state).filter(|&place| place < self.dense.len())
    }

    #[cold]
    fn try_dense(&mut self, budget: &Budget) -> Result<(), Error> {
        self.dense_at = usize::MAX;
        let bytes = self.dense_len.saturating_mul(size_of::<Option<P::Value>>().max(1) as u128);
        // The stack needs room too.
        if bytes > budget.spare_bytes() as u128 / 8 * 7 {
            return Ok(());
        }
        let Ok(mut dense) = memory::allocate(self.dense_len as usize) else { return Ok(()) };
        budget.charge(bytes)?;
        while dense.len() < self.dense_len as usize {
            dense.resize((dense.len() + (1 << 22)).min(self.dense_len as usize), None);
            budget.check()?;
        }
        self.dense = dense;
        let hashed = std::mem::take(&mut self.hashed);
        let freed = hashed.allocation_size();
        for (state, value) in hashed {
            self.put(state, value, budget)?;
        }
        budget.release(freed);
        Ok(())
    }

    #[inline(always)]
    fn put(&mut self, state: P::State, value: P::Value, budget: &Budget) -> Result<(), Error> {
        match self.place(&state) {
            Some(place) => self.dense[place] = Some(value),
            None => self.put_hashed(state, value, budget)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn put_hashed(
        &mut self,
        state: P::State,
        value: P::Value,
        budget: &Budget,
    ) -> Result<(), Error> {
        memory::make_room(&mut self.hashed, budget)?;
        self.hashed.insert(state, value);
        if self.hashed.len() > self.dense_at { self.try_dense(budget) } else { Ok(()) }
    }
}

impl<P: Subproblem, I: Fn(&P::State) -> Option<usize>> Memory<P> for Memo<P, I> {
    #[inline(always)]
    fn recall(&self, state: &P::State) -> Option<&P::Value> {
        match self.place(state) {
            Some(place) => self.dense[place].as_ref(),
            None => self.hashed.get(state),
        }
    }

    #[inline(always)]
    fn remember(
        &mut self,
        state: P::State,
        value: &P::Value,
        budget: &Budget,
    ) -> Result<(), Error> {
        let heap = P::state_heap_bytes(&state) + P::value_heap_bytes(value);
        if heap > 0 {
            budget.charge(heap as u128)?;
        }
        self.put(state, value.clone(), budget)
    }
}

/// A top-down engine between queries. It solves whatever it is asked for.
pub(crate) struct TopDown<'p, P, M> {
    problem: &'p P,
    memory: M,
    pub(crate) lookups: u64,
    pub(crate) misses: u64,
    next_check: u64,
}

impl<'p, P: Subproblem, M: Memory<P>> TopDown<'p, P, M> {
    pub(crate) fn new(problem: &'p P, memory: M) -> Self {
        Self { problem, memory, lookups: 0, misses: 0, next_check: LOOKUPS_BETWEEN_CHECKS }
    }

    pub(crate) fn solve(&mut self, state: &P::State, budget: &Budget) -> Result<P::Value, Error> {
        let mut descent = Descent {
            engine: self,
            budget,
            stack: Stack::current(),
            depth: 0,
            landmarks: SmallVec::new(),
            cycle_depth: usize::MAX,
            stopped: false,
        };
        descent.read(state.clone()).map_err(|stop| stop.into_error(state))
    }
}

impl<P: Subproblem, M: Memory<P>> Store<P> for TopDown<'_, P, M> {
    fn value(&mut self, state: &P::State, budget: &Budget) -> Result<Option<P::Value>, Error> {
        match self.memory.recall(state) {
            Some(known) => Ok(Some(known.clone())),
            None => self.solve(state, budget).map(Some),
        }
    }
}

struct Descent<'a, 'p, P: Subproblem, M> {
    engine: &'a mut TopDown<'p, P, M>,
    budget: &'a Budget,
    stack: Stack,
    depth: usize,
    /// The states being solved at depths 1, 2, 4, 8 and so on.
    landmarks: SmallVec<[P::State; 8]>,
    /// While a cycle is being reported, the depth at which it begins.
    cycle_depth: usize,
    stopped: bool,
}

impl<P: Subproblem, M: Memory<P>> Reader<P::State, P::Value> for Descent<'_, '_, P, M> {
    #[inline(always)]
    fn read(&mut self, state: P::State) -> Result<P::Value, Stop> {
        self.engine.lookups += 1;
        match self.engine.memory.recall(&state) {
            Some(known) => Ok(known.clone()),
            None => self.descend(state),
        }
    }
}

impl<P: Subproblem, M: Memory<P>> Descent<'_, '_, P, M> {
    #[inline(never)]
    fn descend(&mut self, state: P::State) -> Result<P::Value, Stop> {
        if self.stack.is_low() {
            return self.descend_on_new_stack(state);
        }
        if self.landmarks.last() == Some(&state) {
            return Err(self.begin_cycle());
        }
        self.engine.misses += 1;
        self.depth += 1;
        if self.depth.is_power_of_two() {
            self.push_landmark(state.clone());
        }
        let problem = self.engine.problem;
        let outcome = problem.solve(state.clone(), self);
        if self.depth.is_power_of_two() {
            self.landmarks.pop();
        }
        self.depth -= 1;
        let value = match outcome {
            Ok(value) => value,
            Err(stop) => return Err(self.unwind(stop, state)),
        };
        if self.engine.lookups >= self.engine.next_check {
            self.check_limits()?;
        }
        match self.engine.memory.remember(state, &value, self.budget) {
            Ok(()) => Ok(value),
            Err(error) => Err(self.stop(error)),
        }
    }

    #[cold]
    #[inline(never)]
    fn push_landmark(&mut self, state: P::State) {
        self.landmarks.push(state);
    }

    #[cold]
    #[inline(never)]
    fn descend_on_new_stack(&mut self, state: P::State) -> Result<P::Value, Stop> {
        let outer = self.stack;
        let outcome = outer.grow(self.budget, |inner| {
            self.stack = inner;
            self.descend(state)
        });
        self.stack = outer;
        outcome.unwrap_or_else(|error| Err(self.stop(error)))
    }

    #[cold]
    #[inline(never)]
    fn check_limits(&mut self) -> Result<(), Stop> {
        if self.stopped {
            return Err(Stop::new("the recurrence went on after a `Stop`; pass it on with `?`"));
        }
        let since = self.engine.lookups + LOOKUPS_BETWEEN_CHECKS - self.engine.next_check;
        self.engine.next_check += since;
        self.budget.advance(since).map_err(|error| self.stop(error))
    }

    /// Makes the next state that returns a value go through `check_limits`, so that a recurrence
    /// that swallows a stop cannot leave a wrong value behind.
    fn mark_stopped(&mut self) {
        self.stopped = true;
        self.engine.next_check = self.engine.lookups;
    }

    #[cold]
    #[inline(never)]
    fn stop(&mut self, error: Error) -> Stop {
        self.mark_stopped();
        Stop::known(error)
    }

    #[cold]
    #[inline(never)]
    fn begin_cycle(&mut self) -> Stop {
        self.cycle_depth = 1 << self.depth.ilog2();
        self.stop(Error::Cycle { states: Vec::new(), length: self.depth + 1 - self.cycle_depth })
    }

    /// Passes a stop up from `state`, which joins the cycle's list if it is part of one.
    #[cold]
    #[inline(never)]
    fn unwind(&mut self, stop: Stop, state: P::State) -> Stop {
        self.mark_stopped();
        let mut error = stop.into_error(&state);
        if let Error::Cycle { states, .. } = &mut error
            && let Some(0..CYCLE_STATES_LISTED) = (self.depth + 1).checked_sub(self.cycle_depth)
        {
            states.insert(0, format!("{state:?}"));
        }
        Stop::known(error)
    }
}
