//! The k best derivations, lazily, as in Huang and Chiang's "Better k-best parsing".
//!
//! A derivation of a state is a choice at each of its decisions and a rank for each state that it
//! then reads. Each state keeps a heap of candidates, and taking one offers those that are one rank
//! worse in one read. Their values come from replaying the recurrence with the choices forced.

mod forced;

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::fmt::Debug;

use hashbrown::HashMap;
use smallvec::SmallVec;

use self::forced::{Forced, NOTHING, Outcome, Plan};
use super::Solution;
use super::assemble::assemble;
use super::record::Tracer;
use crate::context::Decision;
use crate::erased::Key;
use crate::{Error, Held, Objective};

type Choices = SmallVec<[usize; 2]>;
type Reads<S> = SmallVec<[(S, usize); 2]>;

struct Derivation<S, V> {
    value: V,
    /// The position chosen at each decision, or [`NOTHING`].
    choices: Choices,
    /// Each state read, with the rank of its derivation.
    reads: Reads<S>,
    maximizes: bool,
    /// Among equals, the one offered first comes first.
    serial: usize,
}

impl<S, V: PartialOrd> Derivation<S, V> {
    fn chosen(&self) -> impl Iterator<Item = usize> {
        self.choices.iter().copied().filter(|&position| position != NOTHING)
    }

    fn compare_values(&self, other: &Self) -> Ordering {
        let order = self.value.partial_cmp(&other.value).unwrap_or(Ordering::Equal);
        if self.maximizes || other.maximizes { order } else { order.reverse() }
    }
}

/// The better is the greater.
impl<S, V: PartialOrd> Ord for Derivation<S, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare_values(other).then(other.serial.cmp(&self.serial))
    }
}

impl<S, V: PartialOrd> PartialOrd for Derivation<S, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S, V: PartialOrd> PartialEq for Derivation<S, V> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S, V: PartialOrd> Eq for Derivation<S, V> {}

struct Node<S, V> {
    found: Vec<Derivation<S, V>>,
    candidates: BinaryHeap<Derivation<S, V>>,
    exhausted: bool,
}

pub(crate) struct Ranking<S, V> {
    /// Those whose first derivation is yet to be offered, the best last.
    goals: Vec<S>,
    /// For each other goal, its next derivation, as the one read of an imaginary state above them.
    next_of_goals: BinaryHeap<Derivation<S, V>>,
    last_listed: Option<(S, usize)>,
    nodes: HashMap<S, Node<S, V>>,
    direction: Option<Decision>,
    offered: usize,
    replays: usize,
    heap_bytes: usize,
}

fn unranked(state: &dyn Debug, reason: &'static str) -> Error {
    Error::Unranked { state: format!("{state:?}"), reason }
}

impl<S: Key, V: Clone + Objective> Ranking<S, V> {
    /// The `goals` are in order, and if there are several, that is by `direction`.
    pub(crate) fn new(mut goals: Vec<S>, direction: Option<Decision>) -> Self {
        goals.reverse();
        Self {
            goals,
            next_of_goals: BinaryHeap::new(),
            last_listed: None,
            nodes: HashMap::new(),
            direction,
            offered: 0,
            replays: 0,
            heap_bytes: 0,
        }
    }

    pub(crate) fn next(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
    ) -> Result<Option<Solution<S, V>>, Error> {
        let (mut held, last) = (tracer.budget.hold(0)?, self.last_listed.take());
        let fresh =
            if last.as_ref().is_none_or(|last| last.1 == 0) { self.goals.pop() } else { None };
        for root in
            last.map(|(goal, rank)| (goal, rank + 1)).into_iter().chain(fresh.map(|goal| (goal, 0)))
        {
            if let Some(value) =
                self.find(tracer, &mut held, root.clone())?.map(|found| found.value.clone())
            {
                self.offered += 1;
                let (choices, reads) = (Choices::new(), [root].into_iter().collect());
                let (maximizes, serial) = (self.direction == Some(Decision::Max), self.offered);
                self.next_of_goals.push(Derivation { value, choices, reads, maximizes, serial });
            }
        }
        self.last_listed = self.next_of_goals.pop().and_then(|mut next| next.reads.pop());
        let Some(root) = self.last_listed.clone() else { return Ok(None) };
        let solution = assemble(tracer.problem, root, tracer.budget, |(state, rank), parts| {
            let Some(found) = self.find(tracer, &mut held, (state.clone(), rank))? else {
                // An infeasible state that the recurrence read and made up for.
                let value =
                    tracer.step(&state, parts.choices, |read| parts.reads.push((read, 0)))?;
                return Ok((state, value));
            };
            parts.choices.extend(found.chosen());
            parts.reads.extend(found.reads.iter().cloned());
            Ok((state, found.value.clone()))
        });
        solution.map(Some)
    }

    /// `None` if it is not known yet, and `Some(None)` if there is no such derivation.
    fn known(&self, state: &S, rank: usize) -> Option<Option<&Derivation<S, V>>> {
        let node = self.nodes.get(state)?;
        (rank < node.found.len() || node.exhausted).then(|| node.found.get(rank))
    }

    fn find(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
        held: &mut Held<'_>,
        wanted: (S, usize),
    ) -> Result<Option<&Derivation<S, V>>, Error> {
        let mut pending = vec![wanted.clone()];
        while let Some((state, rank)) = pending.last().cloned() {
            if self.known(&state, rank).is_some() {
                pending.pop();
                continue;
            }
            let last = self.nodes.get(&state).and_then(|node| node.found.last());
            let waiting = pending.len();
            for (read, rank) in
                last.map_or(&[][..], |last| &last.reads[first_to_worsen(&last.reads)..])
            {
                if self.known(read, rank + 1).is_none() {
                    pending.push((read.clone(), rank + 1));
                }
            }
            if pending.len() == waiting {
                self.take_next(tracer, &state)?;
            }
            // Heaps and lists keep up to as much spare room as they fill.
            let derivations = 2 * (self.offered + 2 * self.nodes.len());
            let bytes = derivations * size_of::<Derivation<S, V>>() + self.heap_bytes;
            held.resize((bytes + 2 * self.nodes.allocation_size()) as u128)?;
        }
        Ok(self.known(&wanted.0, wanted.1).flatten())
    }

    /// Finds a state's next derivation, or that it has no more.
    fn take_next(&mut self, tracer: &mut Tracer<'_, S, V>, state: &S) -> Result<(), Error> {
        let Some(last) = self.nodes.get(state).and_then(|node| node.found.last()) else {
            let node = self.begin(tracer, state)?;
            self.nodes.insert(state.clone(), node);
            return Ok(());
        };
        let (choices, reads) = (last.choices.clone(), last.reads.clone());
        let offers = self.successors(tracer, state, &choices, reads)?;
        let Some(node) = self.nodes.get_mut(state) else { return Ok(()) };
        node.candidates.extend(offers);
        match (node.candidates.pop(), node.found.last()) {
            (Some(next), Some(last)) if next.compare_values(last).is_gt() => {
                return Err(unranked(state, "gets better when a state that it reads gets worse"));
            }
            (Some(next), _) => node.found.push(next),
            (None, _) => node.exhausted = true,
        }
        Ok(())
    }

    /// A state's first derivation is its step in the solution, which no other may beat.
    fn begin(&mut self, tracer: &mut Tracer<'_, S, V>, state: &S) -> Result<Node<S, V>, Error> {
        let mut chosen = Vec::new();
        tracer.step(state, &mut chosen, drop)?;
        let mut offers = self.every_plan(tracer, state)?;
        let place = offers.iter().position(|offer| offer.chosen().eq(chosen.iter().copied()));
        let found = place.map_or_else(Vec::new, |place| vec![offers.swap_remove(place)]);
        let candidates = BinaryHeap::from(offers);
        let beats_first = |other: &_| found.iter().all(|first| first.compare_values(other).is_lt());
        if candidates.peek().is_some_and(beats_first) {
            return Err(unranked(state, "gets better when it makes a worse choice"));
        }
        Ok(Node { exhausted: found.is_empty(), found, candidates })
    }

    /// Every feasible way through a state's decisions, over optimal reads.
    fn every_plan(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
        state: &S,
    ) -> Result<Vec<Derivation<S, V>>, Error> {
        let (mut plan, mut derivations) = (Plan::default(), Vec::new());
        let mut held = tracer.budget.hold(0)?;
        loop {
            let more = match self.force(tracer, state, &mut plan, &[])? {
                Outcome::Feasible(derivation) => {
                    derivations.push(derivation);
                    held.resize(2 * size_of_val(&derivations[..]) as u128)?;
                    plan.advance()
                }
                Outcome::Infeasible => plan.advance(),
                Outcome::NoSuchChoice(decision) => plan.advance_past(decision),
            };
            if !more {
                return Ok(derivations);
            }
        }
    }

    /// The derivations with the same choices that are one rank worse in one read.
    fn successors(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
        state: &S,
        choices: &Choices,
        reads: Reads<S>,
    ) -> Result<Vec<Derivation<S, V>>, Error> {
        let mut derivations = Vec::new();
        for k in first_to_worsen(&reads)..reads.len() {
            let mut worse = reads.clone();
            worse[k].1 += 1;
            if self.known(&worse[k].0, worse[k].1).flatten().is_some() {
                match self.force(tracer, state, &mut Plan::of(choices), &worse)? {
                    Outcome::Feasible(next) if next.reads == worse && next.choices == *choices => {
                        derivations.push(next);
                    }
                    Outcome::Infeasible => {}
                    _ => {
                        return Err(unranked(state, "chooses what to read by the values it reads"));
                    }
                }
            }
        }
        Ok(derivations)
    }

    /// Replays a state with the choices of `plan`, which it extends with first choices, and the
    /// derivations of `reads`, or else optimal ones.
    fn force(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
        state: &S,
        plan: &mut Plan,
        reads: &[(S, usize)],
    ) -> Result<Outcome<Derivation<S, V>>, Error> {
        self.replays += 1;
        if self.replays.is_multiple_of(256) {
            tracer.budget.check()?;
        }
        let problem = tracer.problem;
        let (outcome, direction) = Forced::replay(tracer, self, state, plan, reads)?;
        self.direction = direction;
        let (value, reads) = match outcome {
            Outcome::Feasible(found) => found,
            Outcome::Infeasible => return Ok(Outcome::Infeasible),
            Outcome::NoSuchChoice(decision) => return Ok(Outcome::NoSuchChoice(decision)),
        };
        self.offered += 1;
        self.heap_bytes += problem.value_bytes(&value);
        self.heap_bytes += reads.iter().map(|read| problem.state_bytes(&read.0)).sum::<usize>();
        self.heap_bytes += if reads.spilled() { size_of_val(&reads[..]) } else { 0 };
        let maximizes = direction == Some(Decision::Max);
        Ok(Outcome::Feasible(Derivation {
            value,
            choices: plan.choices(),
            reads,
            maximizes,
            serial: self.offered,
        }))
    }
}

/// Worsening only the last worsened read or a later one reaches each list of ranks exactly once.
fn first_to_worsen<S>(reads: &[(S, usize)]) -> usize {
    reads.iter().rposition(|&(_, rank)| rank > 0).unwrap_or(0)
}
