//! A replay in which each decision makes the choice that it is told to.
//!
//! The recurrence never sees a result that a decision could not have. If the planned choice is
//! missing or infeasible, the replay stops there.

use std::fmt::Debug;
use std::ops::Range;

use smallvec::SmallVec;

use super::{Choices, Ranking, Reads, unranked};
use crate::context::{Decision, Reader, Standing};
use crate::erased::Key;
use crate::solution::record::Tracer;
use crate::stop::SWALLOWED;
use crate::{Error, Objective, Stop};

/// The choice at a decision that has no feasible one, which a recurrence may make up for.
pub(super) const NOTHING: usize = usize::MAX;

/// A choice for each decision, in the order in which they open. It counts like an odometer.
#[derive(Default)]
pub(super) struct Plan(SmallVec<[Wheel; 2]>);

struct Wheel {
    position: usize,
    /// Whether this position or an earlier one was feasible.
    won: bool,
}

impl Plan {
    pub(super) fn of(choices: &Choices) -> Self {
        Self(choices.iter().map(|&position| Wheel { position, won: false }).collect())
    }

    pub(super) fn choices(&self) -> Choices {
        self.0.iter().map(|wheel| wheel.position).collect()
    }

    /// Moves to the next plan, if there is one.
    pub(super) fn advance(&mut self) -> bool {
        while self.0.last().is_some_and(|wheel| wheel.position == NOTHING) {
            self.0.pop();
        }
        self.0.last_mut().map(|wheel| wheel.position += 1).is_some()
    }

    /// Like [`advance`](Self::advance), when `decision` has no more choices.
    pub(super) fn advance_past(&mut self, decision: usize) -> bool {
        let Wheel { position, won } = self.0[decision];
        self.0.truncate(decision);
        if won || position == NOTHING {
            return self.advance();
        }
        self.0.push(Wheel { position: NOTHING, won });
        true
    }
}

pub(super) enum Outcome<T> {
    Feasible(T),
    Infeasible,
    /// This decision, counted from 0, lacks the planned choice.
    NoSuchChoice(usize),
}

/// A value, and the reads that it came from.
type Found<S, V> = Outcome<(V, Reads<S>)>;

pub(super) struct Forced<'r, 'a, S, V> {
    tracer: &'r mut Tracer<'a, S, V>,
    ranking: &'r Ranking<S, V>,
    direction: Option<Decision>,
    at: &'r S,
    plan: &'r mut Plan,
    wanted: &'r [(S, usize)],
    reads: Reads<S>,
    opened: usize,
    /// The planned decisions that are open, each with the best standing of the choices tried.
    open: SmallVec<[(usize, Option<Standing>); 2]>,
    /// How many decisions are open from the outermost that [`NOTHING`] is to win. They run freely,
    /// and what they read is no part of the derivation.
    free: usize,
    /// Why the plan gives no derivation.
    dead_end: Option<Found<S, V>>,
    failure: Option<Box<Error>>,
}

impl<'r, 'a, S: Key, V: Clone + Objective> Forced<'r, 'a, S, V> {
    /// Also gives the direction of all decisions so far.
    pub(super) fn replay(
        tracer: &'r mut Tracer<'a, S, V>,
        ranking: &'r Ranking<S, V>,
        at: &'r S,
        plan: &'r mut Plan,
        wanted: &'r [(S, usize)],
    ) -> Result<(Found<S, V>, Option<Decision>), Error> {
        let (problem, direction) = (tracer.problem, ranking.direction);
        let (reads, opened, open, free, dead_end, failure) = Default::default();
        let mut cx = Self {
            tracer,
            ranking,
            direction,
            at,
            plan,
            wanted,
            reads,
            opened,
            open,
            free,
            dead_end,
            failure,
        };
        let outcome = problem.solve(at.clone(), &mut cx);
        cx.plan.0.truncate(cx.opened);
        let found = match (cx.failure, cx.dead_end, outcome) {
            (Some(error), ..) => return Err(*error),
            (_, Some(dead_end), _) => dead_end,
            (.., Err(stop)) => return Err(stop.into_error(at)),
            _ if !cx.open.is_empty() => return Err(Stop::new(SWALLOWED).into_error(at)),
            (.., Ok(value)) if value.is_feasible() => Outcome::Feasible((value, cx.reads)),
            _ => Outcome::Infeasible,
        };
        Ok((found, cx.direction))
    }

    fn has_ended(&self) -> bool {
        self.dead_end.is_some() || self.failure.is_some()
    }

    fn refuse(&mut self, reason: &'static str) {
        self.failure.get_or_insert_with(|| Box::new(unranked(self.at, reason)));
    }
}

impl<S: Key, V: Clone + Objective> Reader<S, V> for Forced<'_, '_, S, V> {
    const WATCHES: bool = true;

    fn read(&mut self, state: S) -> Result<V, Stop> {
        if self.has_ended() {
            return Err(Stop::noted());
        }
        if self.free > 0 {
            return self.tracer.read_unless(&mut self.failure, self.at, &state);
        }
        let wanted = self.wanted.get(self.reads.len()).filter(|wanted| wanted.0 == state);
        let rank = wanted.map_or(0, |wanted| wanted.1);
        let value = match (rank > 0).then(|| self.ranking.known(&state, rank)).flatten().flatten() {
            Some(derivation) => derivation.value.clone(),
            None => self.tracer.read_unless(&mut self.failure, self.at, &state)?,
        };
        self.reads.push((state, rank));
        Ok(value)
    }

    fn open_decision(&mut self, decision: Decision, _: Option<usize>) -> Range<usize> {
        if decision == Decision::Any {
            self.refuse("decides by `any`, whose solutions are all equally good");
        } else if *self.direction.get_or_insert(decision) != decision {
            self.refuse("mixes `min` and `max`, so there is no one order of solutions");
        }
        if self.free > 0 || self.has_ended() {
            self.free += 1;
            return 0..usize::MAX;
        }
        if self.opened == self.plan.0.len() {
            self.plan.0.push(Wheel { position: 0, won: false });
        }
        self.open.push((self.opened, None));
        self.opened += 1;
        match self.plan.0[self.opened - 1].position {
            NOTHING => {
                self.free = 1;
                0..usize::MAX
            }
            position => position..position + 1,
        }
    }

    fn weigh_choice(&mut self, _: usize, standing: Standing, _: &dyn Debug) -> bool {
        if let (0 | 1, Some((_, best @ (None | Some(Standing::Worse))))) =
            (self.free, self.open.last_mut())
        {
            *best = Some(standing);
        }
        false
    }

    fn close_decision(&mut self, _: Decision) {
        self.free = self.free.saturating_sub(1);
        if self.free > 0 || self.has_ended() {
            return;
        }
        let Some((decision, best)) = self.open.pop() else { return };
        let wheel = &mut self.plan.0[decision];
        match (wheel.position, best) {
            (NOTHING, None | Some(Standing::Worse)) => {}
            (NOTHING, _) | (_, None) => self.dead_end = Some(Outcome::NoSuchChoice(decision)),
            (_, Some(Standing::Worse)) => self.dead_end = Some(Outcome::Infeasible),
            _ => wheel.won = true,
        }
    }

    fn confirm_decision(&mut self) -> Result<(), Stop> {
        if self.has_ended() { Err(Stop::noted()) } else { Ok(()) }
    }
}
