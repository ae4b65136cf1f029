//! What one state reads and decides, and the weight of each of its choices.
//!
//! The state is replayed with zero for every read and every decision, which leaves the recurrence's
//! own constants. The tape adds the real values to those by itself. If that gives the state's value,
//! the recurrence adds too, and the tape describes it.

use std::fmt::Debug;
use std::ops::Range;

use super::score::{Float, from_gain, gain, same_type, signed};
use super::soft::Softened;
use super::sum::Scale;
use super::{Score, refusal};
use crate::context::{Counted, Decision, Reader};
use crate::stop::SWALLOWED;
use crate::{Error, Objective, Stop, Subproblem};

pub(super) const NOT_A_SUM: &str = "does not simply add what it reads: it scales, caps or \
    compares a value, or uses one outside the choice that read it. If it multiplies probabilities, \
    add their logarithms; an expectation or a bottleneck has no weights of this kind";

/// A choice, by its decision's place on the tape. Decision 0 stands for the state, with one choice.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub(super) decision: usize,
    pub(super) position: usize,
}

pub(super) struct Fork {
    /// The choice that this decision is made in.
    pub(super) within: Choice,
    /// The places of its choices in `weights`; while it is open, where they start in `gains`.
    places: Range<usize>,
    /// What that choice had added up before it.
    before: f64,
    /// The probability, given the state, of a choice of weight 1.
    unit: f64,
}

#[derive(Default)]
pub(super) struct Tape {
    /// In the order in which they began.
    pub(super) decisions: Vec<Fork>,
    /// The slot of each feasible state that was read, and the choice that read it.
    pub(super) reads: Vec<(usize, Choice)>,
    /// The gain that each choice adds by itself. Only a full recording has them.
    pub(super) constants: Vec<(f64, Choice)>,
    /// Those of the open decisions' choices.
    gains: Vec<f64>,
    weights: Vec<f64>,
}

impl Tape {
    /// In proportion to the probabilities of a decision's choices.
    pub(super) fn weights(&self, decision: usize) -> &[f64] {
        &self.weights[self.decisions[decision].places.clone()]
    }

    /// How likely `choice` is, given the state.
    #[inline(always)]
    pub(super) fn chance(&self, choice: Choice) -> f64 {
        let Fork { places, unit, .. } = &self.decisions[choice.decision];
        self.weights[places.start + choice.position] * unit
    }

    /// Shares out a state's `mass` among those that it read.
    pub(super) fn spread(&self, mass: f64, masses: &mut [f64]) {
        let (mut current, mut weights, mut unit) = (0, &self.weights[..], mass);
        for &(slot, Choice { decision, position }) in &self.reads {
            if decision != current {
                let fork = &self.decisions[decision];
                (current, weights) = (decision, &self.weights[fork.places.start..]);
                unit = mass * fork.unit;
            }
            masses[slot] += unit * weights[position];
        }
    }

    /// Replays `state`, and fails unless it comes to `value`. `lookup` gives a state's slot and value.
    #[inline(always)]
    pub(super) fn record<const FULL: bool, P: Subproblem<Value: Score>, const SCORES: bool>(
        &mut self,
        &(problem, softly): &Softened<'_, P, SCORES>,
        state: &P::State,
        value: P::Value,
        lookup: impl FnMut(P::State) -> Result<(usize, P::Value), Stop>,
    ) -> Result<(), Error> {
        self.begin();
        let (scale, here) = (softly.0, Choice::default());
        let mut recorder =
            Recorder::<_, SCORES, FULL> { tape: self, scale, lookup, here, sum: 0.0, largest: 0.0 };
        let constant = problem.solve(state.clone(), &mut recorder);
        let Recorder { here, sum, largest, .. } = recorder;
        let constant = gain::<SCORES>(constant.map_err(|stop| stop.into_error(state))?);
        if here.decision != 0 {
            return Err(Stop::new(SWALLOWED).into_error(state));
        }
        if FULL {
            self.constants.push((constant, here));
        }
        let (found, expected) = (constant + sum, gain::<SCORES>(value));
        let terms = (self.reads.len() + self.weights.len()) as f64;
        let size = largest.max(expected.abs()).max(scale.temperature);
        let tolerance = size * (P::Value::SLACK + terms * P::Value::ROUNDING);
        let agrees =
            found == expected || expected.is_finite() && (found - expected).abs() <= tolerance;
        self.end(agrees, state)
    }

    fn begin(&mut self) {
        let Self { decisions, reads, constants, gains, weights } = self;
        decisions.clear();
        reads.clear();
        constants.clear();
        gains.clear();
        weights.clear();
        weights.push(1.0);
        decisions.push(Fork { within: Choice::default(), places: 0..1, before: 0.0, unit: 1.0 });
    }

    fn end(&mut self, agrees: bool, state: &dyn Debug) -> Result<(), Error> {
        for decision in 1..self.decisions.len() {
            self.decisions[decision].unit *= self.chance(self.decisions[decision].within);
        }
        if agrees { Ok(()) } else { Err(refusal(Some(state), NOT_A_SUM)) }
    }

    /// Weighs a decision's choices, and gives its gain.
    fn close(&mut self, decision: usize, scale: Scale) -> f64 {
        let (fork, start) = (&mut self.decisions[decision], self.weights.len());
        let gains = &mut self.gains[fork.places.start..];
        let sum = scale.weigh(gains);
        self.weights.extend_from_slice(gains);
        self.gains.truncate(fork.places.start);
        (fork.places, fork.unit) = (start..self.weights.len(), 1.0 / sum.weight);
        // For what was read after the last choice.
        self.weights.push(0.0);
        scale.gain(sum)
    }
}

/// Infinite and infeasible values are passed to the recurrence as they are, and are not added here.
struct Recorder<'t, F, const SCORES: bool, const FULL: bool> {
    tape: &'t mut Tape,
    scale: Scale,
    lookup: F,
    here: Choice,
    /// The gain of what this choice has read and decided so far.
    sum: f64,
    /// From one to two times the size of the largest gain that was added.
    largest: f64,
}

impl<F, const SCORES: bool, const FULL: bool> Recorder<'_, F, SCORES, FULL> {
    #[inline(always)]
    fn add(&mut self, gain: f64) -> bool {
        let size = gain.abs();
        if size <= self.largest {
            self.sum += gain;
            return true;
        }
        std::hint::cold_path();
        if size.is_finite() {
            (self.sum, self.largest) = (self.sum + gain, (2.0 * size).min(f64::MAX));
        }
        size.is_finite()
    }

    /// Ends a choice that adds `value` by itself.
    #[inline(always)]
    fn end_choice(&mut self, value: impl Float) {
        let constant = signed::<SCORES>(value);
        push(&mut self.tape.gains, constant + std::mem::take(&mut self.sum));
        if FULL {
            self.tape.constants.push((constant, self.here));
        }
        self.here.position += 1;
    }

    /// Ends a decision, and gives its gain.
    #[inline(always)]
    fn end_decision(&mut self) -> f64 {
        let gain = self.tape.close(self.here.decision, self.scale);
        let fork = &self.tape.decisions[self.here.decision];
        (self.here, self.sum) = (fork.within, fork.before);
        self.add(gain);
        gain
    }
}

/// What the recurrence is shown of a decision that is worth `gain`.
#[inline(always)]
fn shown<const SCORES: bool, V: Float>(gain: f64) -> V {
    from_gain::<SCORES, V>(if gain.is_finite() { 0.0 } else { gain })
}

/// `Vec::push`, with growth out of the way so that the loop around it keeps its registers.
#[inline(always)]
fn push<T>(list: &mut Vec<T>, item: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(list: &mut Vec<T>, item: T) {
        list.push(item);
    }

    if list.len() == list.capacity() { grow_and_push(list, item) } else { list.push(item) }
}

impl<S, V: Score, F, const SCORES: bool, const FULL: bool> Reader<S, V>
    for Recorder<'_, F, SCORES, FULL>
where
    F: FnMut(S) -> Result<(usize, V), Stop>,
{
    const WATCHES: bool = true;
    const BLENDS: bool = true;
    const DECIDES: bool = true;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let (slot, value) = (self.lookup)(state)?;
        if !self.add(signed::<SCORES>(value)) {
            return Ok(value);
        }
        push(&mut self.tape.reads, (slot, self.here));
        Ok(V::of(0.0, true))
    }

    #[inline(always)]
    fn open_decision(&mut self, _: Decision, _: Option<usize>) -> Range<usize> {
        let Tape { decisions, gains, .. } = &mut *self.tape;
        let within =
            std::mem::replace(&mut self.here, Choice { decision: decisions.len(), position: 0 });
        let (places, before) = (gains.len()..gains.len(), std::mem::take(&mut self.sum));
        decisions.push(Fork { within, places, before, unit: 0.0 });
        0..usize::MAX
    }

    #[inline(always)]
    fn blend(&mut self, so_far: Option<&V>, &next: &V) -> Option<V> {
        self.end_choice(next);
        let so_far = so_far.map_or(f64::NEG_INFINITY, |&so_far| gain::<SCORES>(so_far));
        Some(shown::<SCORES, V>(so_far.max(gain::<SCORES>(next))))
    }

    #[inline(always)]
    fn skip_choice(&mut self, _: usize) {
        self.end_choice(f64::NAN);
    }

    #[inline(always)]
    fn close_decision(&mut self, _: Decision) {
        self.end_decision();
    }

    #[inline(always)]
    fn decide<I: Iterator, T: Objective>(
        &mut self,
        decision: Decision,
        choices: I,
        value: impl Fn(&mut Self, I::Item) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.open_decision(decision, None);
        for choice in Counted::new(choices) {
            let value = same_type::<T, V>(&value(self, choice)?);
            self.end_choice(value.unwrap_or(V::of(f64::NAN, false)));
        }
        let (is_empty, gain) = (self.here.position == 0, self.end_decision());
        let outcome = if is_empty { T::infeasible() } else { same_type(&shown::<SCORES, V>(gain)) };
        outcome.ok_or_else(Stop::no_choice)
    }
}
