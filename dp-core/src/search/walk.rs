//! The context that turns one call of a recurrence into a list of moves.
//!
//! A move is a read, or a choice that reads nothing and so ends a path. Its total starts as the
//! value that the read was answered with. Whenever a choice or the whole call ends, whatever it
//! added to its read, or to its inner decision, is added to the totals of the moves inside it.

use std::fmt::Debug;
use std::ops::Range;

use super::value::{Amount, Scale, Sum};
use crate::context::{Decision, Reader, Standing};
use crate::{Budget, Stop};

const TWO_READS: &str = "combines two reads, where each choice of a `min` or `max` may have one";
const BOTH_WAYS: &str = "does not decide as the goal does: all must be `min`, or all `max`";
const OTHER_TYPE: &str = "decides by something other than its own type of value";
const REVIVED: &str = "makes a feasible value out of an infeasible one";

/// The decisions that lead to a move, innermost first: which of its scope's decisions each is, and
/// the position of the choice.
pub(super) type Route = Vec<(usize, usize)>;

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
pub(super) struct Frame<N> {
    outer: Scope<N>,
    first: usize,
    /// The best of the choices that read.
    best: N,
    /// The best of those that do not, and its position.
    end: (N, usize),
}

/// What a walk writes to, kept from one state to the next.
pub(super) struct Sheet<S, N> {
    pub(super) totals: Vec<N>,
    /// The state that each move reads.
    pub(super) reads: Vec<Option<S>>,
    pub(super) route: Route,
    frames: Vec<Frame<N>>,
}

impl<S, N> Default for Sheet<S, N> {
    fn default() -> Self {
        Self { totals: Vec::new(), reads: Vec::new(), route: Vec::new(), frames: Vec::new() }
    }
}

/// How a walk answers reads, and what it keeps.
pub(super) trait Answers<V: Amount> {
    const KEEPS_READS: bool = false;

    /// The cost, and the value, with which to answer the read of this move.
    fn answer(&self, scale: Scale<V>, place: usize) -> (V::Sum, V);

    /// The move whose route is wanted.
    #[inline(always)]
    fn wanted(&self) -> Option<usize> {
        None
    }
}

pub(super) struct Walk<'a, S, V: Amount, A> {
    sheet: &'a mut Sheet<S, V::Sum>,
    budget: &'a Budget,
    scale: Scale<V>,
    answers: A,
    scope: Scope<V::Sum>,
    frame: Frame<V::Sum>,
    depth: usize,
    worth: Option<V::Sum>,
    /// The kind of the last decision that read.
    pub(super) decided: Option<Decision>,
    pub(super) flaw: Option<&'static str>,
}

impl<'a, S, V: Amount, A: Answers<V>> Walk<'a, S, V, A> {
    #[inline(always)]
    pub(super) fn new(
        sheet: &'a mut Sheet<S, V::Sum>,
        budget: &'a Budget,
        scale: Scale<V>,
        answers: A,
    ) -> Self {
        sheet.totals.clear();
        sheet.frames.clear();
        if A::KEEPS_READS {
            sheet.reads.clear();
        }
        let scope = Scope { first: 0, inner: Sum::ZERO, decisions: 0 };
        let frame = Frame { outer: scope, first: 0, best: Sum::WORST, end: (Sum::WORST, 0) };
        let (depth, worth, decided, flaw) = (0, None, None, None);
        Self { sheet, budget, scale, answers, scope, frame, depth, worth, decided, flaw }
    }

    /// Ends the call, which returned a value of this `cost`.
    #[inline(always)]
    pub(super) fn finish(&mut self, cost: V::Sum) {
        if self.sheet.totals.is_empty() {
            self.push(cost, None);
        } else if cost != self.scope.inner {
            self.settle(cost);
        }
    }

    #[inline(always)]
    fn push(&mut self, total: V::Sum, read: Option<S>) {
        self.sheet.totals.push(total);
        if A::KEEPS_READS {
            self.sheet.reads.push(read);
        }
    }

    #[inline(always)]
    fn refuse(&mut self, reason: &'static str) {
        self.flaw = self.flaw.or(Some(reason));
    }

    #[inline(always)]
    fn begin_scope(&mut self) {
        self.scope = Scope { first: self.sheet.totals.len(), inner: Sum::ZERO, decisions: 0 };
    }

    /// Ends a scope that has moves, and is worth `cost`.
    #[inline(always)]
    fn settle(&mut self, cost: V::Sum) {
        let Scope { first, inner, .. } = self.scope;
        if inner == Sum::WORST && cost != Sum::WORST {
            self.refuse(REVIVED);
        }
        match &mut self.sheet.totals[first..] {
            [only] => *only = cost,
            several if cost == Sum::WORST => several.fill(cost),
            several => several.iter_mut().for_each(|total| *total = total.plus(cost - inner)),
        }
    }

    /// A state may have more choices than there is memory or time for.
    #[cold]
    #[inline(never)]
    fn admit_more(budget: &Budget, moves: usize) -> Result<(), Stop> {
        let bytes = 2 * moves as u128 * (size_of::<Option<S>>() + 2 * size_of::<V::Sum>()) as u128;
        budget.admit(bytes).and_then(|_| budget.check()).map_err(Stop::known)
    }
}

impl<S, V: Amount, A: Answers<V>> Reader<S, V> for Walk<'_, S, V, A> {
    const WATCHES: bool = true;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let place = self.sheet.totals.len();
        if place == self.sheet.totals.capacity() {
            Self::admit_more(self.budget, place)?;
        }
        if place > self.scope.first {
            self.refuse(TWO_READS);
        }
        let (cost, value) = self.answers.answer(self.scale, place);
        self.scope.inner = cost;
        self.push(cost, Some(state));
        Ok(value)
    }

    #[inline(always)]
    fn open_decision(&mut self, _: Decision, _: Option<usize>) -> Range<usize> {
        if self.depth > 0 {
            self.sheet.frames.push(self.frame);
        }
        self.depth += 1;
        let (outer, first) = (self.scope, self.sheet.totals.len());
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
        let moves = self.scope.first..self.sheet.totals.len();
        match self.worth.take() {
            Some(cost) if !moves.is_empty() => {
                self.settle(cost);
                self.frame.best = self.frame.best.lesser(cost);
                if self.answers.wanted().is_some_and(|wanted| moves.contains(&wanted)) {
                    self.sheet.route.push((self.frame.outer.decisions, position));
                }
            }
            // A NaN is kept, to be refused.
            Some(cost) if cost.partial_cmp(&self.frame.end.0).is_none_or(|order| order.is_lt()) => {
                self.frame.end = (cost, position);
            }
            None if !moves.is_empty() => self.refuse(OTHER_TYPE),
            _ => {}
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
            self.frame = self.sheet.frames.pop().unwrap_or(self.frame);
        }
        // A decision that read nothing is only a way to work out a cost.
        if self.sheet.totals.len() == first {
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
            if self.answers.wanted() == Some(self.sheet.totals.len()) {
                self.sheet.route.push((outer.decisions, position));
            }
            self.push(end, None);
        }
        self.scope.inner = best.lesser(end);
    }
}
