//! Recursion from the goal, remembering values (`memo`) or not (`naive`).
//!
//! Cycles are found as in Brent's algorithm, so no state needs an "in progress" mark: a cyclic
//! descent repeats itself, and so meets the state that it entered when the stack last doubled.

use std::collections::VecDeque;

use super::Store;
use super::memo::Memo;
use crate::context::Reader;
use crate::runtime::stack::Stack;
use crate::{Budget, Error, Stop, Subproblem};

const LOOKUPS_BETWEEN_CHECKS: u64 = 1024;
const CYCLE_STATES_LISTED: usize = 1000;

/// A top-down engine between queries. It solves whatever it is asked for.
pub(crate) struct TopDown<'p, P, M> {
    problem: &'p P,
    memo: M,
    pub(crate) counts: Counts,
}

#[derive(Clone, Copy)]
pub(crate) struct Counts {
    pub(crate) lookups: u64,
    pub(crate) misses: u64,
    /// The number of lookups at which the limits are next checked.
    next_check: u64,
}

impl<'p, P: Subproblem, M: Memo<P>> TopDown<'p, P, M> {
    pub(crate) fn new(problem: &'p P, memo: M) -> Self {
        let counts = Counts { lookups: 0, misses: 0, next_check: LOOKUPS_BETWEEN_CHECKS };
        Self { problem, memo, counts }
    }

    pub(crate) fn solve(&mut self, state: &P::State, budget: &Budget) -> Result<P::Value, Error> {
        let mut descent = Descent {
            problem: self.problem,
            memo: &mut self.memo,
            counts: self.counts,
            budget,
            stack: Stack::current(),
            landmark: state.clone(),
            entering_landmark: true,
            cycle: None,
            stopped: false,
        };
        let outcome = descent.read(state.clone());
        self.counts = descent.counts;
        outcome.map_err(|stop| stop.into_error(state))
    }
}

impl<P: Subproblem, M: Memo<P>> Store<P::State, P::Value> for TopDown<'_, P, M> {
    fn value(&mut self, state: &P::State, budget: &Budget) -> Result<Option<P::Value>, Error> {
        match self.memo.recall(state) {
            Ok(known) => Ok(Some(known)),
            Err(_) => self.solve(state, budget).map(Some),
        }
    }
}

/// It copies what it can of its [`TopDown`]: each pointer to follow delays a mispredicted branch.
struct Descent<'a, P: Subproblem, M> {
    problem: &'a P,
    memo: &'a mut M,
    counts: Counts,
    budget: &'a Budget,
    stack: Stack,
    /// A state that is being solved. To meet it again is to have found a cycle.
    landmark: P::State,
    entering_landmark: bool,
    /// While a cycle is being unwound, its first states so far, and how many it has had.
    cycle: Option<(VecDeque<P::State>, usize)>,
    stopped: bool,
}

impl<P: Subproblem, M: Memo<P>> Reader<P::State, P::Value> for Descent<'_, P, M> {
    #[inline(always)]
    fn read(&mut self, state: P::State) -> Result<P::Value, Stop> {
        self.counts.lookups += 1;
        match self.memo.recall(&state) {
            Ok(known) => Ok(known),
            Err(hint) => <P as Descend>::descend(self, state, hint),
        }
    }
}

/// A method of the problem, so that `solve` is inlined and a state takes one frame; see
/// `vectorized!`.
trait Descend: Subproblem {
    #[inline(never)]
    fn descend<M: Memo<Self>>(
        descent: &mut Descent<'_, Self, M>,
        state: Self::State,
        hint: u64,
    ) -> Result<Self::Value, Stop> {
        descent.solve(state, hint)
    }
}

impl<P: Subproblem> Descend for P {}

impl<P: Subproblem, M: Memo<P>> Descent<'_, P, M> {
    #[inline(always)]
    fn solve(&mut self, state: P::State, hint: u64) -> Result<P::Value, Stop> {
        if self.stack.is_low() {
            return self.descend_on_new_stack(state, hint);
        }
        if state == self.landmark && !std::mem::take(&mut self.entering_landmark) {
            return Err(self.begin_cycle());
        }
        self.counts.misses += 1;
        let problem = self.problem;
        let value = match problem.solve(state.clone(), self) {
            Ok(value) => value,
            Err(stop) => return Err(self.unwind(stop, state)),
        };
        if self.counts.lookups >= self.counts.next_check {
            self.check_limits()?;
        }
        match self.memo.remember(state, hint, &value, self.budget) {
            Ok(()) => Ok(value),
            Err(error) => Err(self.stop_boxed(error)),
        }
    }

    #[cold]
    #[inline(never)]
    fn descend_on_new_stack(&mut self, state: P::State, hint: u64) -> Result<P::Value, Stop> {
        let (stack, landmark) = (self.stack, self.landmark.clone());
        let outcome = stack.grow(self.budget, |deeper| {
            self.stack = deeper;
            if deeper.has_doubled_since(stack) && state != landmark {
                (self.landmark, self.entering_landmark) = (state.clone(), true);
            }
            <P as Descend>::descend(self, state, hint)
        });
        (self.stack, self.landmark) = (stack, landmark);
        outcome.unwrap_or_else(|error| Err(self.stop(error)))
    }

    #[cold]
    #[inline(never)]
    fn check_limits(&mut self) -> Result<(), Stop> {
        if self.stopped {
            return Err(Stop::new("the recurrence went on after a `Stop`; pass it on with `?`"));
        }
        let since = self.counts.lookups + LOOKUPS_BETWEEN_CHECKS - self.counts.next_check;
        self.counts.next_check += since;
        self.budget.advance(since).map_err(|error| self.stop(error))
    }

    /// Also makes the next state that returns a value go through `check_limits`, so that a
    /// recurrence that swallows a stop cannot leave a wrong value behind.
    #[cold]
    #[inline(never)]
    fn stop(&mut self, error: Error) -> Stop {
        self.stopped = true;
        self.counts.next_check = self.counts.lookups;
        Stop::known(error)
    }

    #[cold]
    #[inline(never)]
    #[expect(clippy::boxed_local, reason = "keeps the error out of the caller's stack frame")]
    fn stop_boxed(&mut self, error: Box<Error>) -> Stop {
        self.stop(*error)
    }

    #[cold]
    #[inline(never)]
    fn begin_cycle(&mut self) -> Stop {
        self.cycle = Some((VecDeque::new(), 0));
        self.stop(Error::Cycle { states: Vec::new(), length: 0 })
    }

    /// Passes a stop up from `state`, which joins the cycle's list if it is part of one.
    #[cold]
    #[inline(never)]
    fn unwind(&mut self, stop: Stop, state: P::State) -> Stop {
        let mut error = stop.into_error(&state);
        if let Some((mut states, length)) = self.cycle.take() {
            let is_first = state == self.landmark;
            states.truncate(CYCLE_STATES_LISTED - 1);
            states.push_front(state);
            if is_first {
                let states = states.iter().map(|state| format!("{state:?}")).collect();
                error = Error::Cycle { states, length: length + 1 };
            } else {
                self.cycle = Some((states, length + 1));
            }
        }
        self.stop(error)
    }
}
