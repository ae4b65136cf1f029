//! Replays one state over solved values, and records what it read and chose.
//!
//! This is why solutions need no table of back-pointers and no second description of a problem.

use std::fmt::Debug;
use std::ops::Range;

use smallvec::SmallVec;

use super::Solution;
use super::assemble::assemble;
use crate::context::{Decision, Reader, Standing};
use crate::engine::Store;
use crate::erased::{Erased, Key};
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
    /// What the last [`replay`](Self::replay) recorded.
    pub(crate) events: Vec<Event<S>>,
}

impl<'a, S: Key, V> Tracer<'a, S, V> {
    pub(crate) fn new(
        problem: &'a dyn Erased<S, V>,
        store: &'a mut (dyn Store<S, V> + 'a),
        budget: &'a Budget,
    ) -> Self {
        Self { problem, budget, store, lookups: 0, events: Vec::new() }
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

    /// Solves `state` again, filling `events`.
    pub(crate) fn replay(&mut self, state: &S, keep: Keep) -> Result<V, Error> {
        self.store.focus(state, self.budget)?;
        self.events.clear();
        let problem = self.problem;
        let mut recorder = Recorder { tracer: self, at: state, keep, open: SmallVec::new() };
        problem.solve(state.clone(), &mut recorder).map_err(|stop| stop.into_error(state))
    }

    pub(crate) fn solution(&mut self, goal: S) -> Result<Solution<S, V>, Error> {
        assemble(self.problem, goal, self.budget, |state, parts| {
            let value = self.replay(&state, Keep::Winner)?;
            for event in self.events.drain(..) {
                match event {
                    Event::Read(read) => parts.reads.push(read),
                    Event::Choice(position) => parts.choices.push(position),
                    Event::Open(..) | Event::Close => {}
                }
            }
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
}

impl<S: Key, V> Reader<S, V> for Recorder<'_, '_, S, V> {
    const WATCHES: bool = true;

    fn read(&mut self, state: S) -> Result<V, Stop> {
        let value = self.tracer.read(self.at, &state).map_err(Stop::known)?;
        self.tracer.events.push(Event::Read(state));
        Ok(value)
    }

    fn open_decision(&mut self, decision: Decision, len: Option<usize>) -> Range<usize> {
        let events = &mut self.tracer.events;
        events.push(Event::Open(decision, len));
        self.open.push(events.len()..events.len());
        events.push(Event::Choice(0));
        0..usize::MAX
    }

    fn weigh_choice(&mut self, position: usize, standing: Standing, _: &dyn Debug) -> bool {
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
    }
}
