//! The context that turns one call of a recurrence into a list of moves.
//!
//! Every read is answered with the same amount, normally zero, and that is where its move's cost
//! starts. Whenever a choice or the whole call ends, whatever it added to its read, or to its inner
//! decision, is added to the moves inside it.

use std::fmt::Debug;
use std::ops::Range;

use super::value::{Amount, Scale, Sum};
use crate::context::{Decision, Reader, Standing};
use crate::{Budget, Stop};

const TWO_READS: &str = "combines two reads, where each choice of a `min` or `max` may have one";
const BOTH_WAYS: &str = "decides another way than the rest: all must be `min`, or all `max`";
const OTHER_TYPE: &str = "decides by something other than its own type of value";
pub(super) const REVIVED: &str = "makes a feasible value out of an infeasible one";

/// A read, or else a choice that reads nothing and so ends a path.
pub(super) struct Move<S, N> {
    pub(super) read: Option<S>,
    pub(super) cost: N,
}

/// A choice, or the whole call.
#[derive(Clone, Copy)]
struct Scope<N> {
    /// Its first move.
    first: usize,
    /// What its read or inner decision was worth.
    inner: N,
    decisions: usize,
}

/// An open decision.
#[derive(Clone, Copy)]
struct Frame<N> {
    outer: Scope<N>,
    first: usize,
    /// The best of the choices that read.
    best: N,
    /// The best of those that do not, and its position.
    end: (N, usize),
}

pub(super) struct Walk<'a, S, V: Amount> {
    pub(super) moves: Vec<Move<S, V::Sum>>,
    /// The decisions that lead to each move that was wanted, innermost first: which of its scope's
    /// decisions each is, and the position of the choice.
    pub(super) routes: Vec<(usize, usize)>,
    /// The kind of the last decision that read.
    pub(super) decided: Option<Decision>,
    pub(super) flaw: Option<&'static str>,
    budget: &'a Budget,
    scale: Scale<V>,
    answer: V::Sum,
    wanted: usize,
    scope: Scope<V::Sum>,
    frame: Frame<V::Sum>,
    outer_frames: Vec<Frame<V::Sum>>,
    depth: usize,
    worth: Option<V::Sum>,
}

impl<'a, S, V: Amount> Walk<'a, S, V> {
    pub(super) fn new(budget: &'a Budget, scale: Scale<V>) -> Self {
        let scope = Scope { first: 0, inner: Sum::ZERO, decisions: 0 };
        Self {
            moves: Vec::new(),
            routes: Vec::new(),
            decided: None,
            flaw: None,
            budget,
            scale,
            answer: Sum::ZERO,
            wanted: usize::MAX,
            scope,
            frame: Frame { outer: scope, first: 0, best: Sum::WORST, end: (Sum::WORST, 0) },
            outer_frames: Vec::new(),
            depth: 0,
            worth: None,
        }
    }

    /// Begins a call whose reads get `answer`, and which notes the route of the `wanted` move.
    #[inline(always)]
    pub(super) fn begin(&mut self, answer: V::Sum, wanted: Option<usize>) {
        self.moves.clear();
        self.moves.reserve(1);
        // A recurrence that recovers from its own `Stop` leaves decisions open.
        self.outer_frames.clear();
        self.depth = 0;
        (self.answer, self.wanted, self.decided) = (answer, wanted.unwrap_or(usize::MAX), None);
        self.begin_scope();
    }

    /// Ends the call, which returned a value of this `cost`.
    #[inline(always)]
    pub(super) fn finish(&mut self, cost: V::Sum) {
        if self.moves.is_empty() {
            self.moves.push(Move { read: None, cost });
        } else if cost != self.scope.inner {
            self.settle(cost);
        }
    }

    #[cold]
    fn refuse(&mut self, reason: &'static str) {
        self.flaw = self.flaw.or(Some(reason));
    }

    #[inline(always)]
    fn begin_scope(&mut self) {
        self.scope = Scope { first: self.moves.len(), inner: Sum::ZERO, decisions: 0 };
    }

    /// Ends a scope that has moves, and is worth `cost`.
    #[inline(never)]
    fn settle(&mut self, cost: V::Sum) {
        let Scope { first, inner, .. } = self.scope;
        if inner == Sum::WORST && cost != Sum::WORST {
            self.refuse(REVIVED);
        }
        for step in &mut self.moves[first..] {
            let is_settled = step.cost == inner || cost == Sum::WORST;
            step.cost = if is_settled { cost } else { step.cost.plus(cost - inner) };
        }
    }

    /// A state may have more choices than there is memory or time for.
    #[cold]
    #[inline(never)]
    fn make_room(&mut self) -> Result<(), Stop> {
        let bytes = 2 * size_of_val(&self.moves[..]) as u128;
        self.budget.admit(bytes).and_then(|_| self.budget.check()).map_err(Stop::known)?;
        self.moves.reserve(1);
        Ok(())
    }

    /// Ends a choice that is not just one read.
    #[inline(never)]
    fn weigh_other(&mut self, position: usize, worth: Option<V::Sum>) {
        let moves = self.scope.first..self.moves.len();
        match worth {
            Some(cost) if !moves.is_empty() => {
                self.settle(cost);
                self.frame.best = self.frame.best.lesser(cost);
                if moves.contains(&self.wanted) {
                    self.routes.push((self.frame.outer.decisions, position));
                }
            }
            // A NaN is kept, to be refused.
            Some(cost) if cost.partial_cmp(&self.frame.end.0).is_none_or(|order| order.is_lt()) => {
                self.frame.end = (cost, position);
            }
            None if !moves.is_empty() => self.refuse(OTHER_TYPE),
            _ => {}
        }
    }
}

impl<S, V: Amount> Reader<S, V> for Walk<'_, S, V> {
    const WATCHES: bool = true;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        // Room is made afterwards: any call before the write would send the state through memory.
        let place = self.moves.len();
        if place == self.moves.capacity() {
            return Err(Stop::noted());
        }
        self.moves.push(Move { read: Some(state), cost: self.answer });
        self.scope.inner = self.answer;
        if place + 1 == self.moves.capacity() {
            self.make_room()?;
        }
        if place > self.scope.first {
            self.refuse(TWO_READS);
        }
        Ok(self.scale.value(self.answer))
    }

    #[inline(always)]
    fn open_decision(&mut self, _: Decision, _: Option<usize>) -> Range<usize> {
        if self.depth > 0 {
            self.outer_frames.push(self.frame);
        }
        self.depth += 1;
        let (outer, first) = (self.scope, self.moves.len());
        self.frame = Frame { outer, first, best: Sum::WORST, end: (Sum::WORST, 0) };
        self.begin_scope();
        0..usize::MAX
    }

    #[inline(always)]
    fn appraise_choice(&mut self, worth: &V) {
        self.worth = Some(self.scale.cost(*worth));
    }

    #[inline(always)]
    fn weigh_choice(&mut self, position: usize, _: Standing, _: &dyn Debug) -> bool {
        let Scope { first, decisions, .. } = self.scope;
        match (self.worth.take(), self.moves.get_mut(first..)) {
            (Some(cost), Some([only])) if decisions == 0 && first != self.wanted => {
                only.cost = cost;
                self.frame.best = self.frame.best.lesser(cost);
            }
            (Some(cost), Some([])) if cost >= self.frame.end.0 => {}
            (worth, _) => self.weigh_other(position, worth),
        }
        self.begin_scope();
        false
    }

    #[inline(always)]
    fn close_decision(&mut self, decision: Decision) {
        let Frame { outer, first, best, end: (end, position) } = self.frame;
        self.scope = Scope { decisions: outer.decisions + 1, ..outer };
        self.depth -= 1;
        if self.depth > 0 {
            self.frame = self.outer_frames.pop().unwrap_or(self.frame);
        }
        // A decision that read nothing is only a way to work out a cost.
        if self.moves.len() == first {
            return;
        }
        self.decided = Some(decision);
        if first > outer.first {
            self.refuse(TWO_READS);
        }
        if decision != if self.scale.maximizes { Decision::Max } else { Decision::Min } {
            self.refuse(BOTH_WAYS);
        }
        if end != Sum::WORST {
            if self.wanted == self.moves.len() {
                self.routes.push((outer.decisions, position));
            }
            self.moves.reserve(2);
            self.moves.push(Move { read: None, cost: end });
        }
        self.scope.inner = best.lesser(end);
    }
}
