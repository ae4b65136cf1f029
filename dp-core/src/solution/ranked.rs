//! The k best derivations, lazily, as in Huang and Chiang's "Better k-best parsing".
//!
//! A derivation of a state is a choice at each of its decisions and a rank for each state that it
//! then reads. Each state keeps a heap of candidates, and taking one offers those that are one rank
//! worse in one read. Their values come from replaying the recurrence with the choices forced.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::fmt::Debug;
use std::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::Solution;
use super::assemble::assemble;
use super::record::Tracer;
use crate::context::{Decision, Reader, Standing};
use crate::erased::Key;
use crate::{Error, Held, Objective, Stop};

type Choices = SmallVec<[usize; 2]>;
type Reads<S> = SmallVec<[(S, usize); 2]>;

struct Derivation<S, V> {
    value: V,
    choices: Choices,
    /// Each state read, with the rank of its derivation.
    reads: Reads<S>,
    maximizes: bool,
    /// Among equals, the one offered first comes first.
    serial: usize,
}

impl<S, V: PartialOrd> Derivation<S, V> {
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
    goal: S,
    nodes: HashMap<S, Node<S, V>>,
    direction: Option<Decision>,
    offered: usize,
    heap_bytes: usize,
    listed: usize,
}

fn unranked(state: &dyn Debug, reason: &'static str) -> Error {
    Error::Unranked { state: format!("{state:?}"), reason }
}

impl<S: Key, V: Clone + Objective> Ranking<S, V> {
    pub(crate) fn new(goal: S) -> Self {
        Self { goal, nodes: HashMap::new(), direction: None, offered: 0, heap_bytes: 0, listed: 0 }
    }

    pub(crate) fn next(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
    ) -> Result<Option<Solution<S, V>>, Error> {
        let (root, mut held) = ((self.goal.clone(), self.listed), tracer.budget.hold(0)?);
        self.listed += 1;
        if self.find(tracer, &mut held, root.clone())?.is_none() {
            return Ok(None);
        }
        let solution = assemble(tracer.problem, root, tracer.budget, |(state, rank), parts| {
            let Some(found) = self.find(tracer, &mut held, (state.clone(), rank))? else {
                // An infeasible state that the recurrence read and made up for.
                let value = tracer.read(&state, &state)?;
                return Ok((state, value));
            };
            parts.choices.extend(&found.choices);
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
            let needed =
                last.into_iter().flat_map(|last| &last.reads[first_to_worsen(&last.reads)..]);
            let needed = needed.map(|(read, rank)| (read.clone(), rank + 1));
            pending.extend(needed.filter(|(read, rank)| self.known(read, *rank).is_none()));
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
        let offers = match self.nodes.get(state).and_then(|node| node.found.last()) {
            None => self.every_plan(tracer, state)?,
            Some(last) => {
                let (choices, reads) = (last.choices.clone(), last.reads.clone());
                self.successors(tracer, state, &choices, reads)?
            }
        };
        let node = self.nodes.entry(state.clone()).or_insert_with(|| Node {
            found: Vec::with_capacity(1),
            candidates: BinaryHeap::with_capacity(offers.len()),
            exhausted: false,
        });
        node.candidates.extend(offers.into_iter().filter(|offer| offer.value.is_feasible()));
        match (node.candidates.pop(), node.found.last()) {
            (Some(next), Some(last)) if next.compare_values(last).is_gt() => {
                return Err(unranked(state, "gets better when a state that it reads gets worse"));
            }
            (Some(next), _) => node.found.push(next),
            (None, _) => node.exhausted = true,
        }
        Ok(())
    }

    /// Every way through a state's decisions, over optimal reads, counted off like an odometer.
    fn every_plan(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
        state: &S,
    ) -> Result<Vec<Derivation<S, V>>, Error> {
        let (mut plan, mut derivations) = (Choices::new(), Vec::new());
        let mut held = tracer.budget.hold(0)?;
        loop {
            derivations.extend(self.force(tracer, state, &mut plan, &[])?);
            held.resize(2 * size_of_val(&derivations[..]) as u128)?;
            match plan.last_mut() {
                Some(position) => *position += 1,
                None => return Ok(derivations),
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
                match self.force(tracer, state, &mut choices.clone(), &worse)? {
                    Some(next) if next.reads == worse => derivations.push(next),
                    _ => {
                        return Err(unranked(state, "chooses what to read by the values it reads"));
                    }
                }
            }
        }
        Ok(derivations)
    }

    /// Replays a state with the choices of `plan`, which it extends with first choices, and the
    /// derivations of `reads`, or else optimal ones. If a decision has no such choice, it cuts the
    /// plan off before that decision and gives `None`.
    fn force(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
        state: &S,
        plan: &mut Choices,
        reads: &[(S, usize)],
    ) -> Result<Option<Derivation<S, V>>, Error> {
        let problem = tracer.problem;
        let mut cx = Forced {
            tracer,
            direction: self.direction,
            ranking: self,
            at: state,
            plan,
            wanted: reads,
            reads: Reads::new(),
            opened: 0,
            just_opened: false,
            ran_out: None,
            fault: None,
        };
        let value = problem.solve(state.clone(), &mut cx);
        let Forced { direction, reads, ran_out, fault, .. } = cx;
        if let Some(reason) = fault {
            return Err(unranked(state, reason));
        }
        self.direction = direction;
        if let Some(decision) = ran_out {
            plan.truncate(decision);
            return Ok(None);
        }
        let value = value.map_err(|stop| stop.into_error(state))?;
        self.offered += 1;
        self.heap_bytes += problem.value_bytes(&value);
        self.heap_bytes += reads.iter().map(|read| problem.state_bytes(&read.0)).sum::<usize>();
        self.heap_bytes += if reads.spilled() { size_of_val(&reads[..]) } else { 0 };
        let maximizes = direction == Some(Decision::Max);
        Ok(Some(Derivation {
            value,
            choices: plan.clone(),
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

struct Forced<'r, 'a, S, V> {
    tracer: &'r mut Tracer<'a, S, V>,
    ranking: &'r Ranking<S, V>,
    direction: Option<Decision>,
    at: &'r S,
    plan: &'r mut Choices,
    wanted: &'r [(S, usize)],
    reads: Reads<S>,
    opened: usize,
    /// Whether the last hook was the opening of a decision.
    just_opened: bool,
    /// The first decision that lacked the planned choice.
    ran_out: Option<usize>,
    fault: Option<&'static str>,
}

impl<S: Key, V: Clone + Objective> Reader<S, V> for Forced<'_, '_, S, V> {
    const WATCHES: bool = true;

    fn read(&mut self, state: S) -> Result<V, Stop> {
        let wanted = self.wanted.get(self.reads.len()).filter(|wanted| wanted.0 == state);
        let rank = wanted.map_or(0, |wanted| wanted.1);
        let value = match (rank > 0).then(|| self.ranking.known(&state, rank)).flatten().flatten() {
            Some(derivation) => derivation.value.clone(),
            None => self.tracer.read(self.at, &state).map_err(Stop::known)?,
        };
        self.reads.push((state, rank));
        Ok(value)
    }

    fn open_decision(&mut self, decision: Decision, _: Option<usize>) -> Range<usize> {
        if decision == Decision::Any {
            self.fault = Some("decides by `any`, whose solutions are all equally good");
        } else if *self.direction.get_or_insert(decision) != decision {
            self.fault = Some("mixes `min` and `max`, so there is no one order of solutions");
        }
        if self.opened == self.plan.len() {
            self.plan.push(0);
        }
        let position = self.plan[self.opened];
        (self.opened, self.just_opened) = (self.opened + 1, true);
        position..position + 1
    }

    fn weigh_choice(&mut self, _: usize, _: Standing, _: &dyn Debug) -> bool {
        self.just_opened = false;
        false
    }

    fn close_decision(&mut self, _: Decision) {
        if std::mem::take(&mut self.just_opened) {
            self.ran_out.get_or_insert(self.opened - 1);
        }
    }
}
