//! One pass over the items that keeps the undominated, promising states: O(s) time an item for s
//! states, and 8 bytes of history a state for every 32 items.

use std::cmp::Reverse;
use std::mem;

use dp_core::{Budget, Error};

use super::relaxation::{Fill, Relaxation};
use super::{Core, Item, Packing};
use crate::counted::Counted;

/// How many decisions a [`Trail`] holds.
const SPAN: usize = u32::BITS as usize;

/// States handled between two looks at the budget.
const STRIDE: usize = 1 << 16;

#[derive(PartialEq)]
pub(super) enum Outcome {
    /// No packing is better than the best one now known.
    Optimal,
    /// Promising states had to be dropped.
    Overran,
}

/// Decides the items of `core` in `order`, and replaces `best` with any better packing. Stops
/// early at one that is worth `ceiling`.
pub(super) fn improve(
    best: &mut Packing,
    core: &Core,
    order: &[usize],
    limit: usize,
    ceiling: u128,
    budget: &Budget,
) -> Result<Outcome, Error> {
    if core.taken.value > best.value {
        best.clone_from(&core.taken);
    }
    let mut sweep = Sweep {
        undecided: Relaxation::new(&core.items),
        states: Counted::with_room(1, budget)?,
        spare: Counted::with_room(0, budget)?,
        history: Vec::new(),
        best: best.value,
        ceiling,
        record: None,
        budget,
    };
    sweep.states.push(State { value: core.taken.value, room: core.room, trail: Trail::default() });
    // Trails link by 32-bit indices, and one item can double the states.
    let outcome = sweep.run(&core.items, order, limit.min(u32::MAX as usize / 2));
    if let Some(record) = sweep.record {
        *best = sweep.retrace(record, core, order);
    }
    outcome
}

/// A way to decide the items so far.
#[derive(Clone, Copy)]
struct State {
    value: u128,
    room: u64,
    trail: Trail,
}

/// The decisions of one span of items, a bit each, and where the history has those before.
#[derive(Clone, Copy, Default)]
struct Trail {
    taken: u32,
    earlier: u32,
}

/// The best packing of a sweep: a state after `step`, and the undecided items before `end`.
#[derive(Clone, Copy)]
struct Record {
    trail: Trail,
    step: usize,
    end: usize,
}

struct Sweep<'a> {
    undecided: Relaxation<'a>,
    /// By falling room and rising value.
    states: Counted<'a, State>,
    spare: Counted<'a, State>,
    /// The trails at the end of each span.
    history: Vec<Counted<'a, Trail>>,
    best: u128,
    ceiling: u128,
    record: Option<Record>,
    budget: &'a Budget,
}

impl Sweep<'_> {
    fn run(&mut self, items: &[Item], order: &[usize], limit: usize) -> Result<Outcome, Error> {
        let (mut outcome, mut width) = (Outcome::Optimal, limit);
        for (step, &position) in order.iter().enumerate() {
            if step > 0 && step.is_multiple_of(SPAN) {
                self.close_span()?;
            }
            self.undecided.remove(position);
            self.decide(&items[position], step)?;
            if self.best >= self.ceiling {
                return Ok(Outcome::Optimal);
            } else if self.states.is_empty() {
                break;
            }
            if self.states.len() > width {
                // What follows is only a search for a good packing, so it must stay cheap.
                let keep = (limit / limit.isqrt().isqrt()).div_ceil(4);
                self.narrow(keep)?;
                (outcome, width) = (Outcome::Overran, 2 * keep);
            }
        }
        Ok(outcome)
    }

    fn close_span(&mut self) -> Result<(), Error> {
        let mut trails = Counted::with_room(self.states.len() as u128, self.budget)?;
        for (state, earlier) in self.states.iter_mut().zip(0..) {
            trails.push(mem::replace(&mut state.trail, Trail { taken: 0, earlier }));
        }
        self.history.push(trails);
        Ok(())
    }

    /// Merges the states that leave `item` with those that take it.
    fn decide(&mut self, item: &Item, step: usize) -> Result<(), Error> {
        let (states, next) = (&self.states[..], &mut self.spare);
        let roomy = &states[..states.partition_point(|state| state.room >= item.weight)];
        next.clear();

        let mut fill = self.undecided.fill(states[0].room.into());
        let (mut left, mut took, mut undominated) = (0, 0, 0);
        let mut remaining = states.len() + roomy.len();
        while remaining > 0 {
            let batch = remaining.min(STRIDE);
            remaining -= batch;
            next.make_room(
                (next.len() + batch).next_multiple_of(batch.next_power_of_two()) as u128
            )?;
            for _ in 0..batch {
                let taking = roomy.get(took).map(|state| State {
                    value: state.value + u128::from(item.value),
                    room: state.room - item.weight,
                    trail: Trail { taken: state.trail.taken | 1 << (step % SPAN), ..state.trail },
                });
                let state = match taking {
                    Some(taking) if states.get(left).is_none_or(|s| taking.precedes(s)) => {
                        took += 1;
                        taking
                    }
                    _ => {
                        left += 1;
                        states[left - 1]
                    }
                };
                if state.value < undominated {
                    continue;
                }
                undominated = state.value + 1;

                refill(&mut fill, &self.undecided, state.room);
                let greedy = state.value + fill.value;
                if greedy > self.best {
                    self.best = greedy;
                    self.record = Some(Record { trail: state.trail, step, end: fill.end });
                }
                if fill.may_gain(state.room, self.best + 1 - greedy) {
                    next.push(state);
                }
            }
            self.budget.advance(batch as u64)?;
        }
        mem::swap(&mut self.states, &mut self.spare);
        Ok(())
    }

    /// Keeps the `count` states with the highest bounds.
    fn narrow(&mut self, count: usize) -> Result<(), Error> {
        let mut ranks = Counted::with_room(self.states.len() as u128, self.budget)?;
        let mut fill = self.undecided.fill(self.states[0].room.into());
        ranks.extend(self.states.iter().zip(0u32..).map(|(state, index)| {
            refill(&mut fill, &self.undecided, state.room);
            let lead = (state.value + fill.bound(state.room.into())).saturating_sub(self.best);
            // No state leads by more than its cut item. Scattering the ties keeps states of every weight.
            (Reverse(lead as u64), index.wrapping_mul(0x9E37_79B9), index)
        }));
        self.budget.check()?;
        ranks.select_nth_unstable(count);
        ranks[..count].sort_unstable_by_key(|&(.., index)| index);
        for (kept, &(.., index)) in ranks[..count].iter().enumerate() {
            self.states[kept] = self.states[index as usize];
        }
        self.states.truncate(count);
        Ok(())
    }

    fn retrace(&self, record: Record, core: &Core, order: &[usize]) -> Packing {
        let Record { mut trail, step: last, end } = record;
        let mut packing = core.taken.clone();
        for &position in order[last + 1..].iter().filter(|&&position| position < end) {
            packing.add(&core.items[position]);
        }
        for step in (0..=last).rev() {
            if trail.taken >> (step % SPAN) & 1 == 1 {
                packing.add(&core.items[order[step]]);
            }
            if step > 0 && step.is_multiple_of(SPAN) {
                trail = self.history[step / SPAN - 1][trail.earlier as usize];
            }
        }
        packing
    }
}

impl State {
    #[inline]
    fn precedes(&self, other: &Self) -> bool {
        (self.room, self.value) > (other.room, other.value)
    }
}

/// Updates `fill` for a smaller room. Neighbouring states mostly share one.
#[inline]
fn refill(fill: &mut Fill, undecided: &Relaxation<'_>, room: u64) {
    if u128::from(room) < fill.weight {
        *fill = undecided.fill(room.into());
    }
}
