//! Counts the derivations that make a best choice everywhere, and builds the n-th of them or a
//! random one.
//!
//! A state's count is the product over what it reads and decides, and a decision's is the sum over
//! its tied choices. Time is two replays for each state that a tie leads to.

use std::hash::Hash;
use std::num::Saturating;
use std::ops::{Add, Mul};

use hashbrown::HashMap;

use super::Solution;
use super::assemble::{Parts, assemble};
use super::record::{Event, Keep, Tracer};
use crate::dice::Dice;
use crate::erased::Key;
use crate::{Error, Natural};

trait Tally: Clone + Add<Output = Self> + Mul<Output = Self> {
    fn of(count: u8) -> Self;

    fn heap_bytes(&self) -> usize {
        0
    }
}

impl Tally for Natural {
    fn of(count: u8) -> Self {
        count.into()
    }

    fn heap_bytes(&self) -> usize {
        Natural::heap_bytes(self)
    }
}

/// Enough to list by, since nobody asks for the 2^64th.
type Rank = Saturating<u64>;

impl Tally for Rank {
    fn of(count: u8) -> Self {
        Self(count.into())
    }
}

/// Counts the events up to the end of the enclosing choice, and moves past them.
fn count_body<S: Eq + Hash, N: Tally>(events: &mut &[Event<S>], counts: &HashMap<S, N>) -> N {
    let mut product = N::of(1);
    while let Some(part) = count_part(events, counts) {
        product = product * part;
    }
    product
}

/// Counts the next read or decision, if that is what comes next, and moves past it.
fn count_part<S: Eq + Hash, N: Tally>(
    events: &mut &[Event<S>],
    counts: &HashMap<S, N>,
) -> Option<N> {
    match *events {
        [Event::Read(state), rest @ ..] => {
            *events = rest;
            Some(counts.get(state).cloned().unwrap_or_else(|| N::of(0)))
        }
        [Event::Open(..), rest @ ..] => {
            *events = rest;
            let mut sum = None;
            while let Some(Event::Choice(_)) = events.split_off_first() {
                sum = Some(sum.unwrap_or_else(|| N::of(0)) + count_body(events, counts));
            }
            // A decision that nothing won can still be part of a solution, as in `!cx.any(..)?`.
            Some(sum.unwrap_or_else(|| N::of(1)))
        }
        _ => None,
    }
}

/// The count of every state that ties lead to from `goals`.
fn count_all<S: Key, V, N: Tally>(
    tracer: &mut Tracer<'_, S, V>,
    goals: &[S],
) -> Result<HashMap<S, N>, Error> {
    let (mut counts, mut pending) = (HashMap::new(), goals.to_vec());
    let (mut held, mut heap) = (tracer.budget.hold(0)?, 0);
    // Where in `pending` the states are that wait for those after them. Each reads the next.
    let mut path = Vec::new();
    while let Some(state) = pending.pop() {
        path.pop_if(|&mut place| place == pending.len());
        if counts.contains_key(&state) {
            continue;
        }
        tracer.replay(&state, Keep::Ties)?;
        pending.push(state);
        let waiting = pending.len();
        pending.extend(tracer.events.iter().filter_map(|event| match event {
            Event::Read(read) if !counts.contains_key(read) => Some(read.clone()),
            _ => None,
        }));
        if pending.len() > waiting {
            path.push(waiting - 1);
            refuse_cycle(&pending, &path)?;
        } else if let Some(state) = pending.pop() {
            let count: N = count_body(&mut &tracer.events[..], &counts);
            heap += tracer.problem.state_bytes(&state) + count.heap_bytes();
            counts.insert(state, count);
        }
        // A full table is about to double beside its old self.
        let tables = if counts.len() == counts.capacity() { 3 } else { 1 };
        let lists = size_of_val(&pending[..]) + size_of_val(&path[..]);
        held.resize((tables * counts.allocation_size() + heap + lists) as u128)?;
    }
    Ok(counts)
}

/// A `path` round a cycle repeats itself, and so comes to end in the state at which its length last
/// doubled (Brent's algorithm).
fn refuse_cycle<S: Key>(states: &[S], path: &[usize]) -> Result<(), Error> {
    let [landmark, .., last] = path[path.len().next_power_of_two().div_ceil(2) - 1..] else {
        return Ok(());
    };
    if states[landmark] != states[last] {
        return Ok(());
    }
    let cycle = path.iter().filter(|place| (landmark..last).contains(place));
    let listed = cycle.clone().take(Error::CYCLE_STATES_LISTED);
    let states = listed.map(|&place| format!("{:?}", states[place])).collect();
    Err(Error::Cycle { states, length: cycle.count() })
}

pub(crate) fn count<S: Key, V>(
    tracer: &mut Tracer<'_, S, V>,
    goals: &[S],
) -> Result<Natural, Error> {
    let mut counts: HashMap<S, Natural> = count_all(tracer, goals)?;
    Ok(goals.iter().filter_map(|goal| counts.remove(goal)).fold(Natural::default(), Add::add))
}

/// Takes derivation number `rank` of the events up to the end of the enclosing choice.
fn unrank<S: Clone + Eq + Hash>(
    mut events: &[Event<S>],
    counts: &HashMap<S, Rank>,
    mut rank: u64,
    parts: &mut Parts<'_, (S, u64)>,
) {
    while let (start, Some(Saturating(count))) = (events, count_part(&mut events, counts)) {
        let mut digit = rank % count.max(1);
        rank /= count.max(1);
        if let Event::Read(state) = &start[0] {
            parts.reads.push((state.clone(), digit));
            continue;
        }
        let mut choices = &start[1..];
        while let Some(&Event::Choice(position)) = choices.split_off_first() {
            let (body, Saturating(count)) = (choices, count_body(&mut choices, counts));
            if digit < count {
                parts.choices.push(position);
                unrank(body, counts, digit, parts);
                break;
            }
            digit -= count;
        }
    }
}

/// The optimal derivations, one after another.
pub(crate) struct Listing<S> {
    /// Those not yet finished with, the next one last.
    goals: Vec<S>,
    counts: HashMap<S, Rank>,
    /// How many derivations of the next goal have been listed.
    listed: u64,
}

impl<S: Key> Listing<S> {
    /// The first derivation is the solution, which needs no counts; so this begins after it.
    pub(crate) fn after_the_first<V>(
        tracer: &mut Tracer<'_, S, V>,
        mut goals: Vec<S>,
    ) -> Result<Self, Error> {
        goals.reverse();
        Ok(Self { counts: count_all(tracer, &goals)?, goals, listed: 1 })
    }

    pub(crate) fn next<V>(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
    ) -> Result<Option<Solution<S, V>>, Error> {
        while self.goals.pop_if(|goal| self.listed >= self.counts[&*goal].0).is_some() {
            self.listed = 0;
        }
        let (Some(goal), rank) = (self.goals.last(), self.listed) else { return Ok(None) };
        self.listed += 1;
        let _counts = tracer.budget.hold(self.counts.allocation_size() as u128)?;
        let root = (goal.clone(), rank);
        build(tracer, root, &mut |events, rank, parts| unrank(events, &self.counts, rank, parts))
    }
}

/// Gives a step's parts, from its state's ties and the number that tells it from the state's others.
type Choose<'c, S> = &'c mut dyn FnMut(&[Event<S>], u64, &mut Parts<'_, (S, u64)>);

fn build<S: Key, V>(
    tracer: &mut Tracer<'_, S, V>,
    root: (S, u64),
    choose: Choose<'_, S>,
) -> Result<Option<Solution<S, V>>, Error> {
    let solution = assemble(tracer.problem, root, tracer.budget, |(state, number), mut parts| {
        let value = tracer.replay(&state, Keep::Ties)?;
        choose(&tracer.events, number, &mut parts);
        Ok((state, value))
    });
    solution.map(Some)
}

/// Draws optimal derivations, each as likely as any other.
pub(crate) struct Urn<S> {
    goals: Vec<S>,
    /// For each goal, the derivations of it and of those before it.
    up_to: Vec<Natural>,
    counts: HashMap<S, Natural>,
    dice: Dice,
    /// How many steps have been given a number of their own.
    numbered: u64,
}

impl<S: Key> Urn<S> {
    pub(crate) fn new<V>(
        tracer: &mut Tracer<'_, S, V>,
        goals: Vec<S>,
        seed: u64,
    ) -> Result<Self, Error> {
        let (counts, mut up_to) = (count_all(tracer, &goals)?, Vec::new());
        for goal in &goals {
            up_to.push(up_to.last().unwrap_or(&Natural::default()) + &counts[goal]);
        }
        Ok(Self { goals, up_to, counts, dice: Dice::new(seed), numbered: 0 })
    }

    pub(crate) fn next<V>(
        &mut self,
        tracer: &mut Tracer<'_, S, V>,
    ) -> Result<Option<Solution<S, V>>, Error> {
        let Some(goal) = self.dice.among(&self.up_to) else { return Ok(None) };
        let _counts = tracer.budget.hold(self.counts.allocation_size() as u128)?;
        let root = (self.goals[goal].clone(), 0);
        build(tracer, root, &mut |events, _, parts| self.draw(events, parts))
    }

    /// Draws a derivation of the events up to the end of the enclosing choice.
    fn draw(&mut self, mut events: &[Event<S>], parts: &mut Parts<'_, (S, u64)>) {
        while let Some(Event::Read(_) | Event::Open(..)) = events.first() {
            if let Some(Event::Read(state)) = events.split_off_first() {
                // Each read draws anew, so only a state with one derivation can share its step.
                let is_shared = self.counts.get(state) == Some(&Natural::of(1));
                self.numbered += 1;
                parts.reads.push((state.clone(), if is_shared { 0 } else { self.numbered }));
                continue;
            }
            let (mut choices, mut up_to) = (events, Vec::new());
            while let Some(Event::Choice(_)) = events.split_off_first() {
                let count = count_body(&mut events, &self.counts);
                up_to.push(count + up_to.last().unwrap_or(&Natural::default()));
            }
            let Some(chosen) = self.dice.among(&up_to) else { continue };
            for _ in 0..chosen {
                choices = &choices[1..];
                count_body(&mut choices, &self.counts);
            }
            if let [Event::Choice(position), body @ ..] = choices {
                parts.choices.push(*position);
                self.draw(body, parts);
            }
        }
    }
}
