//! Recursion from the goal, remembering values (`memo`) or not (`naive`).
//!
//! Cycles are found as in Brent's algorithm, so no state needs an "in progress" mark: a cyclic
//! descent repeats itself, and so meets the state that it entered when the stack last doubled.

use std::collections::VecDeque;
use std::fmt::Debug;

use super::Store;
use super::memo::Memo;
use crate::context::Reader;
use crate::erased::Key;
use crate::goals::Best;
use crate::runtime::stack::{Room, Stack};
use crate::solution::queries::Findings;
use crate::stop::SWALLOWED;
use crate::{Budget, Engine, Error, Stats, Stop, Subproblem};

const LOOKUPS_BETWEEN_CHECKS: u64 = 1024;

/// A top-down engine between queries. It solves whatever it is asked for.
pub(crate) struct TopDown<'p, P, M> {
    problem: &'p P,
    memo: M,
    counts: Counts,
}

#[derive(Clone, Copy)]
struct Counts {
    lookups: u64,
    misses: u64,
    /// The number of lookups at which the limits are next checked.
    next_check: u64,
}

impl<'p, P: Subproblem, M: Memo<P>> TopDown<'p, P, M> {
    pub(crate) fn new(problem: &'p P, memo: M) -> Self {
        let counts = Counts { lookups: 0, misses: 0, next_check: LOOKUPS_BETWEEN_CHECKS };
        Self { problem, memo, counts }
    }

    fn solve(&mut self, state: &P::State, budget: &Budget) -> Result<P::Value, Error> {
        Room::of::<P>().run(|| {
            let mut descent = Descent {
                problem: self.problem,
                memo: &mut self.memo,
                counts: self.counts,
                budget,
                stack: Stack::current(Room::of::<P>()),
                landmark: state.clone(),
                entering_landmark: true,
                failure: Failure::default(),
            };
            let outcome = descent.read(state.clone());
            self.counts = descent.counts;
            outcome.map_err(|stop| descent.failure.into_error(stop, state))
        })
    }
}

/// Solves the goal, or else the `best` of those that `is_state` holds for, on a [`TopDown`].
#[inline(never)]
pub(crate) fn answer<'p, S: Key, V: Clone>(
    engine: Engine,
    mut store: Box<dyn Store<S, V> + 'p>,
    (goal, best): (S, Option<Best<S, V>>),
    is_state: &dyn Fn(&S) -> bool,
    budget: Budget,
) -> Result<Findings<'p, S, V>, Error> {
    Room::for_bytes(size_of::<S>() + size_of::<V>()).run(|| {
        budget.check()?;
        let (root, value) = match &best {
            Some(best) => best.search(&budget, &mut |state| {
                if is_state(state) { store.value(state, &budget) } else { Ok(None) }
            })?,
            None => {
                let value = store.value(&goal, &budget)?;
                (goal, value.expect("a top-down engine solves any state"))
            }
        };
        let stats =
            Stats::top_down(engine, store.evaluated().unwrap_or(0), store.lookups(), &budget);
        Ok(Findings { root, value, best, stats, store, budget })
    })
}

/// Why a descent is ending, if it is.
#[derive(Default)]
struct Failure {
    /// The first error. Once there is one, no state is begun or remembered.
    error: Option<Error>,
    /// While a cycle is being unwound, its first states so far, and how many it has had.
    cycle: Option<(VecDeque<String>, usize)>,
    /// Whether a state returned a value after the error.
    swallowed: bool,
}

impl Failure {
    /// Passes the failure up from `state`, which joins the cycle's list if it is part of one.
    fn leave(&mut self, stop: Stop, state: &dyn Debug, is_landmark: bool) {
        self.error.get_or_insert_with(|| stop.into_error(state));
        if let Some((mut states, length)) = self.cycle.take() {
            states.truncate(Error::CYCLE_STATES_LISTED - 1);
            states.push_front(format!("{state:?}"));
            if is_landmark {
                self.error = Some(Error::Cycle { states: states.into(), length: length + 1 });
            } else {
                self.cycle = Some((states, length + 1));
            }
        }
    }

    fn into_error(self, stop: Stop, goal: &dyn Debug) -> Error {
        match self.error {
            // Its author knows of the cycle, and needs to hear that a fallback does not cut it.
            Some(ref cycle @ Error::Cycle { ref states, .. }) if self.swallowed => {
                let state = states.last().cloned().unwrap_or_default();
                Error::Problem { state, source: format!("{SWALLOWED} ({cycle})").into() }
            }
            error => error.unwrap_or_else(|| stop.into_error(goal)),
        }
    }
}

impl<P: Subproblem, M: Memo<P>> Store<P::State, P::Value> for TopDown<'_, P, M> {
    fn value(&mut self, state: &P::State, budget: &Budget) -> Result<Option<P::Value>, Error> {
        match self.memo.recall(state) {
            Ok(known) => Ok(Some(known)),
            Err(_) => self.solve(state, budget).map(Some),
        }
    }

    fn evaluated(&self) -> Option<u64> {
        Some(self.counts.misses)
    }

    fn lookups(&self) -> u64 {
        self.counts.lookups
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
    failure: Failure,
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
        if self.counts.lookups >= self.counts.next_check
            && let Err(stop) = self.check_limits()
        {
            return Err(self.unwind(stop, state));
        }
        match self.memo.remember(state, hint, &value, self.budget) {
            Ok(()) => Ok(value),
            Err(error) => Err(self.stop_boxed(error)),
        }
    }

    #[cold]
    #[inline(never)]
    fn descend_on_new_stack(&mut self, state: P::State, hint: u64) -> Result<P::Value, Stop> {
        if self.failure.error.is_some() {
            return Err(Stop::noted());
        }
        let (stack, landmark) = (self.stack, self.landmark.clone());
        let mut value = None;
        let grown = stack.grow(self.budget, &mut |deeper| {
            self.stack = deeper;
            if deeper.has_doubled_since(stack) && state != landmark {
                (self.landmark, self.entering_landmark) = (state.clone(), true);
            }
            value = <P as Descend>::descend(self, state.clone(), hint).ok();
        });
        (self.stack, self.landmark) = (stack, landmark);
        grown.map_err(|error| self.stop(error))?;
        value.ok_or_else(|| self.halt())
    }

    #[cold]
    #[inline(never)]
    fn check_limits(&mut self) -> Result<(), Stop> {
        if self.failure.error.is_some() {
            self.failure.swallowed = true;
            return Err(Stop::noted());
        }
        let since = self.counts.lookups + LOOKUPS_BETWEEN_CHECKS - self.counts.next_check;
        self.counts.next_check += since;
        self.budget.advance(since).map_err(|error| self.stop(error))
    }

    /// Sends each state that would begin, or return a value, down a slow path that sees the
    /// failure. So the usual path needs no test for one.
    fn halt(&mut self) -> Stop {
        self.stack.close();
        self.counts.next_check = self.counts.lookups;
        Stop::noted()
    }

    #[cold]
    #[inline(never)]
    fn stop(&mut self, error: Error) -> Stop {
        self.failure.error.get_or_insert(error);
        self.halt()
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
        self.failure.cycle = Some((VecDeque::new(), 0));
        self.stop(Error::Cycle { states: Vec::new(), length: 0 })
    }

    #[cold]
    #[inline(never)]
    fn unwind(&mut self, stop: Stop, state: P::State) -> Stop {
        self.failure.leave(stop, &state, state == self.landmark);
        self.halt()
    }
}
