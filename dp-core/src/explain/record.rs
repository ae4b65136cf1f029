//! Replays every state over the solved values, and notes all that it reads and weighs.
//!
//! Only [`record`] is compiled for each recurrence. The rest is shared by all with the same states
//! and values, or by all.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use hashbrown::HashMap;

use super::node::{Choice, INFEASIBLE, Node, Outcome, Part};
use crate::context::{Decision, Reader, Standing};
use crate::coordinates::Numbers;
use crate::erased::Erased;
use crate::readable::{feasible, plain};
use crate::runtime::stack::Room;
use crate::{Budget, Error, Solved, Stop, Subproblem};

pub(super) const MOST_STATES: usize = 100_000;
const MOST_NOTES: usize = 1_000_000;
const LONGEST_TEXT: usize = 61;

pub(super) fn too_many_states() -> Error {
    Error::TooLargeToExplain { what: "states", most: MOST_STATES }
}

pub(super) struct Recording {
    pub(super) nodes: Vec<Node>,
    pub(super) goal: usize,
}

/// Records `listed`, then the goal and whatever else is read.
pub(super) fn record<P: Subproblem<Value: Debug>>(
    problem: &P,
    solved: &Solved<'_, P>,
    listed: &mut dyn Iterator<Item = P::State>,
    show: &dyn Fn(&P::Value) -> String,
    budget: &Budget,
) -> Result<Recording, Error> {
    let look_up = |state| solved.get(state);
    let replay = |state, recorder: &mut Recorder<'_, _, _>| {
        (problem as &dyn Erased<_, _>).solve(state, recorder)
    };
    Room::of::<P>().run(|| {
        Recorder::new(&look_up).run(listed, solved.queries.root.clone(), &replay, show, budget)
    })
}

type LookUp<'a, S, V> = &'a dyn Fn(S) -> Result<Option<V>, Error>;

struct Recorder<'a, S, V> {
    look_up: LookUp<'a, S, V>,
    states: Vec<S>,
    places: HashMap<S, usize>,
    notes: Notes,
}

impl<'a, S: Clone + Eq + Hash + Debug, V: Debug> Recorder<'a, S, V> {
    fn new(look_up: LookUp<'a, S, V>) -> Self {
        Self { look_up, states: Vec::new(), places: HashMap::new(), notes: Notes::default() }
    }

    fn place(&mut self, state: S) -> Result<usize, Error> {
        let place = *self.places.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.states.len() - 1
        });
        if place < MOST_STATES { Ok(place) } else { Err(too_many_states()) }
    }

    #[inline(never)]
    fn run(
        mut self,
        listed: &mut dyn Iterator<Item = S>,
        goal: S,
        replay: &dyn Fn(S, &mut Self) -> Result<V, Stop>,
        show: &dyn Fn(&V) -> String,
        budget: &Budget,
    ) -> Result<Recording, Error> {
        for state in listed {
            self.place(state)?;
        }
        let goal = self.place(goal)?;
        while let Some(state) = self.states.get(self.notes.nodes.len()).cloned() {
            budget.check()?;
            let value = replay(state.clone(), &mut self).map_err(|stop| stop.into_error(&state))?;
            self.notes.finish_state(&state, &value, &show(&value))?;
        }
        Ok(Recording { nodes: self.notes.finish(), goal })
    }
}

impl<S: Clone + Eq + Hash + Debug, V: Debug> Reader<S, V> for Recorder<'_, S, V> {
    const WATCHES: bool = true;

    #[inline(never)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let place = self.place(state.clone()).map_err(Stop::known)?;
        self.notes.read(place).map_err(Stop::known)?;
        (self.look_up)(state).map_err(Stop::known)?.ok_or_else(|| {
            let at = self.states[self.notes.nodes.len()].clone();
            Stop::outside(at, self.states[place].clone(), "the shape has no such state")
        })
    }

    fn open_decision(&mut self, _: Decision, _: Option<usize>) -> Range<usize> {
        self.notes.open.push((std::mem::take(&mut self.notes.parts), Vec::new()));
        // One past the limit is enough to be refused.
        0..MOST_NOTES.saturating_sub(self.notes.count) + 1
    }

    fn weigh_choice(&mut self, _: usize, standing: Standing, worth: &dyn Debug) -> bool {
        self.notes.weigh(standing, worth);
        false
    }

    fn close_decision(&mut self, decision: Decision) {
        self.notes.close(decision);
    }
}

#[derive(Default)]
struct Notes {
    nodes: Vec<Node>,
    /// Of the choice being tried, or of the state if no decision is open.
    parts: Vec<Part>,
    /// For each open decision, the parts before it and the choices tried.
    open: Vec<(Vec<Part>, Vec<Choice>)>,
    count: usize,
    unit: Unit,
}

fn tidy(debug: &str) -> &str {
    feasible(debug).unwrap_or(INFEASIBLE)
}

impl Notes {
    fn check_size(&self) -> Result<(), Error> {
        let too_many = Error::TooLargeToExplain { what: "reads and choices", most: MOST_NOTES };
        if self.count > MOST_NOTES { Err(too_many) } else { Ok(()) }
    }

    fn read(&mut self, place: usize) -> Result<(), Error> {
        self.count += 1;
        self.parts.push(Part::Read(place));
        self.check_size()
    }

    fn weigh(&mut self, standing: Standing, worth: &dyn Debug) {
        let Some((_, choices)) = self.open.last_mut() else { return };
        let outcome = match standing {
            Standing::Better => Outcome::Wins,
            Standing::Tied => Outcome::Ties,
            Standing::Worse => Outcome::Loses,
        };
        let worth = plain(tidy(&format!("{worth:?}")), LONGEST_TEXT);
        choices.push(Choice { parts: std::mem::take(&mut self.parts), worth, outcome });
        self.count += 1;
    }

    fn close(&mut self, decision: Decision) {
        let Some((before, mut choices)) = self.open.pop() else { return };
        // Standings were against the best so far; only those from the last winner on still hold.
        let winner = choices.iter().rposition(|choice| choice.outcome == Outcome::Wins);
        choices[..winner.unwrap_or(0)]
            .iter_mut()
            .for_each(|choice| choice.outcome = Outcome::Loses);
        self.parts = before;
        self.parts.push(Part::Decision(decision, choices));
    }

    fn finish_state(
        &mut self,
        state: &dyn Debug,
        value: &dyn Debug,
        shown: &str,
    ) -> Result<(), Error> {
        self.unit.observe(tidy(&format!("{value:?}")), tidy(shown));
        self.nodes.push(Node {
            name: plain(&format!("{state:?}"), LONGEST_TEXT),
            at: Numbers::of(state),
            value: plain(tidy(shown), LONGEST_TEXT),
            parts: std::mem::take(&mut self.parts),
        });
        self.check_size()
    }

    fn finish(mut self) -> Vec<Node> {
        self.nodes.iter_mut().for_each(|node| self.unit.convert(&mut node.parts));
        self.nodes
    }
}

/// How the values shown relate to the recurrence's own. A choice may be of any type and is known
/// only by its `Debug` form, so it cannot be passed to `show`; it is converted by analogy.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Unit {
    /// Nothing so far says that they differ.
    #[default]
    Unseen,
    /// Whole numbers stand for decimals with this many places.
    Places(usize),
    Unrelated,
}

/// `("-1250", 3)` as `-1.25`. What is no whole number stays as it is.
fn shift(number: &str, places: usize) -> String {
    let (sign, digits) = number.split_at(usize::from(number.starts_with('-')));
    if places == 0 || digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return number.into();
    }
    let digits = format!("{digits:0>0$}", places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').into()
}

impl Unit {
    fn observe(&mut self, own: &str, shown: &str) {
        let fits = |&places: &usize| shift(own, places) == shown;
        *self = match *self {
            Self::Unseen if fits(&0) && fits(&1) => Self::Unseen,
            Self::Unseen => (0..=64).find(fits).map_or(Self::Unrelated, Self::Places),
            Self::Places(places) if fits(&places) => *self,
            _ => Self::Unrelated,
        };
    }

    fn convert(self, parts: &mut [Part]) {
        for part in parts {
            let Part::Decision(_, choices) = part else { continue };
            for choice in choices {
                match self {
                    Self::Unseen | Self::Places(0) => return,
                    Self::Places(places) => choice.worth = shift(&choice.worth, places),
                    Self::Unrelated => choice.worth.clear(),
                }
                self.convert(&mut choice.parts);
            }
        }
    }
}
