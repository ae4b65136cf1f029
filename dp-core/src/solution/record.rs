//! Replays one state over solved values, and records what it read and chose.
//!
//! This is why solutions need no table of back-pointers and no second description of a problem.

use std::fmt::Debug;
use std::ops::Range;

use smallvec::SmallVec;

use super::Solution;
use super::assemble::assemble;
use crate::context::{Decision, Reader, Standing};
use crate::cost::{self, Condition};
use crate::engine::Store;
use crate::erased::{Erased, Key};
use crate::stop::SWALLOWED;
use crate::{Budget, Error, Stop};

/// What happened in a replay. A decision is `Open`, then each kept `Choice` followed by what
/// happened inside it, then `Close`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event<S> {
    Read(S),
    /// With the number of its choices, if that is known in advance.
    Open(Decision, Option<usize>),
    Choice(usize),
    Close,
}

/// Which choices of each decision to keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    Winner,
    Ties,
    /// Every choice that an engine would try.
    Tried,
}

/// Looks up and replays the states of a solved problem.
pub(crate) struct Tracer<'a, S, V> {
    pub(crate) problem: &'a dyn Erased<S, V>,
    pub(crate) budget: &'a Budget,
    store: &'a mut (dyn Store<S, V> + 'a),
    lookups: usize,
    /// Whether a replay fails if an overflowed cost wins one of its outermost decisions.
    refuses_overflow: bool,
    /// What the last [`replay`](Self::replay) recorded.
    pub(crate) events: Vec<Event<S>>,
    /// The first choice of its first decision, if the choices were a range of `usize`.
    pub(crate) first_choice: Option<usize>,
}

impl<'a, S: Key, V> Tracer<'a, S, V> {
    pub(crate) fn new(
        problem: &'a dyn Erased<S, V>,
        store: &'a mut (dyn Store<S, V> + 'a),
        budget: &'a Budget,
    ) -> Self {
        Self {
            problem,
            budget,
            store,
            lookups: 0,
            refuses_overflow: false,
            events: Vec::new(),
            first_choice: None,
        }
    }

    pub(crate) fn lookup(&mut self, state: &S) -> Result<Option<V>, Error> {
        self.lookups += 1;
        if self.lookups.is_multiple_of(256) {
            self.budget.check()?;
        }
        self.store.value(state, self.budget)
    }

    /// The value of `read`, as the state `at` asks for it.
    pub(crate) fn read(&mut self, at: &S, read: &S) -> Result<V, Error> {
        self.lookup(read)?.ok_or_else(|| Error::outside(at, read, "the shape has no such state"))
    }

    /// [`read`](Self::read) for a recurrence, which may go on after the `failure` that this keeps.
    #[inline]
    pub(crate) fn read_unless(
        &mut self,
        failure: &mut Option<Box<Error>>,
        at: &S,
        read: &S,
    ) -> Result<V, Stop> {
        if failure.is_none() {
            match self.read(at, read) {
                Ok(value) => return Ok(value),
                Err(error) => *failure = Some(Box::new(error)),
            }
        }
        Err(Stop::noted())
    }

    /// Solves `state` again, filling `events`.
    pub(crate) fn replay(&mut self, state: &S, keep: Keep) -> Result<V, Error> {
        self.store.focus(state, self.budget)?;
        self.events.clear();
        self.first_choice = None;
        let problem = self.problem;
        let (open, failure) = (SmallVec::new(), None);
        let mut recorder =
            Recorder { tracer: self, at: state, keep, open, failure, best_fits: true };
        let outcome = problem.solve(state.clone(), &mut recorder);
        match (recorder.failure, outcome) {
            (Some(error), _) => Err(*error),
            (None, Err(stop)) => Err(stop.into_error(state)),
            // A decision that was left half way has no winner to report.
            (None, Ok(_)) if !recorder.open.is_empty() => {
                Err(Stop::new(SWALLOWED).into_error(state))
            }
            (None, Ok(value)) => Ok(value),
        }
    }

    /// Solves `state` again, and gives its value and the parts of its step in the solution.
    pub(crate) fn step(
        &mut self,
        state: &S,
        choices: &mut Vec<usize>,
        mut read: impl FnMut(S),
    ) -> Result<V, Error> {
        let value = self.replay(state, Keep::Winner)?;
        for event in self.events.drain(..) {
            match event {
                Event::Read(state) => read(state),
                Event::Choice(position) => choices.push(position),
                Event::Open(..) | Event::Close => {}
            }
        }
        Ok(value)
    }

    /// The solution of a `goal` that is worth `value`, unless that overflowed.
    pub(crate) fn sound_solution(&mut self, goal: S, value: &V) -> Result<Solution<S, V>, Error> {
        match cost::inspect(value) {
            Some(Condition::Overflowed) => return Err(Error::Overflow),
            Some(_) => {}
            // Nothing can look inside a `V`, but the values of its decisions can be printed.
            None => self.refuses_overflow = std::any::type_name::<V>().contains("::Cost"),
        }
        self.solution(goal)
    }

    pub(crate) fn solution(&mut self, goal: S) -> Result<Solution<S, V>, Error> {
        assemble(self.problem, goal, self.budget, |state, parts| {
            let value = self.step(&state, parts.choices, |read| parts.reads.push(read))?;
            Ok((state, value))
        })
    }
}

struct Recorder<'r, 'a, S, V> {
    tracer: &'r mut Tracer<'a, S, V>,
    at: &'r S,
    keep: Keep,
    /// For each open decision, the events of the choices kept so far. The choice being tried
    /// follows them.
    open: SmallVec<[Range<usize>; 2]>,
    /// The first error. Once there is one, nothing more is looked up.
    failure: Option<Box<Error>>,
    /// Whether the best choice so far of the outermost decision is not seen to have overflowed.
    best_fits: bool,
}

impl<S: Key, V> Reader<S, V> for Recorder<'_, '_, S, V> {
    const WATCHES: bool = true;

    fn read(&mut self, state: S) -> Result<V, Stop> {
        let value = self.tracer.read_unless(&mut self.failure, self.at, &state)?;
        self.tracer.events.push(Event::Read(state));
        Ok(value)
    }

    fn note_range(&mut self, first: usize) {
        if self.tracer.events.iter().all(|event| matches!(event, Event::Read(_))) {
            self.tracer.first_choice = Some(first);
        }
    }

    fn open_decision(&mut self, decision: Decision, len: Option<usize>) -> Range<usize> {
        let events = &mut self.tracer.events;
        events.push(Event::Open(decision, len));
        self.open.push(events.len()..events.len());
        events.push(Event::Choice(0));
        0..usize::MAX
    }

    fn weigh_choice(&mut self, position: usize, standing: Standing, value: &dyn Debug) -> bool {
        if self.tracer.refuses_overflow && standing == Standing::Better && self.open.len() == 1 {
            self.best_fits = cost::refuse_overflow(value).is_ok();
        }
        let (events, Some(kept)) = (&mut self.tracer.events, self.open.last_mut()) else {
            return false;
        };
        match (self.keep, standing) {
            (Keep::Tried, _) | (Keep::Ties, Standing::Tied) => {}
            (_, Standing::Better) => drop(events.drain(kept.clone())),
            _ => events.truncate(kept.end),
        }
        kept.end = events.len();
        events.push(Event::Choice(position + 1));
        self.keep == Keep::Ties
    }

    fn close_decision(&mut self, _: Decision) {
        if let Some(kept) = self.open.pop() {
            self.tracer.events.truncate(kept.end);
            self.tracer.events.push(Event::Close);
        }
        if !self.best_fits && self.open.is_empty() {
            self.failure.get_or_insert_with(|| Box::new(Error::Overflow));
        }
    }
}
