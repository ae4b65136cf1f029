//! The softened values, and the pass back over them that finds how likely each state is.

use std::cell::RefCell;

use hashbrown::HashMap;

use super::distribution::{Probabilities, Replay};
use super::score::{Float, gain};
use super::soft::{BaseCase, Softened};
use super::tape::Tape;
use super::{Score, refusal};
use crate::runtime::memory;
use crate::runtime::pacer::Pacer;
use crate::{Budget, Error, Stop, Subproblem};

/// Gives each state a slot, and holds its value.
pub(super) struct Table<'p, P: Subproblem, I, const SCORES: bool> {
    soft: Softened<'p, P, SCORES>,
    /// The slots of the states that the shape has an index for, and their values.
    index: I,
    values: Vec<P::Value>,
    /// The other states, whose slots follow those.
    others: RefCell<Slots<P::State, P::Value>>,
}

type Slots<S, V> = HashMap<S, (usize, V)>;

/// Adds to a list whose room counts against the budget.
#[inline]
fn push<T>(list: &mut Vec<T>, item: T, budget: &Budget) -> Result<(), Error> {
    if list.len() == list.capacity() {
        budget.charge((list.len().max(4) * size_of::<T>()) as u128)?;
    }
    if list.len().is_multiple_of(4096) {
        budget.check()?;
    }
    list.push(item);
    Ok(())
}

impl<'p, P, I, const SCORES: bool> Table<'p, P, I, SCORES>
where
    P: Subproblem<Value: Score>,
    I: Fn(&P::State) -> Option<usize> + 'p,
{
    pub(super) fn new(
        soft: Softened<'p, P, SCORES>,
        len: u128,
        index: I,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut values = memory::reserve(len, budget)?;
        memory::fill(&mut values, len as usize, &P::Value::of(f64::NAN, false), budget)?;
        Ok(Self { soft, index, values, others: RefCell::default() })
    }

    /// Takes the next state of `order`, which comes after those that it reads.
    #[inline]
    pub(super) fn add(
        &mut self,
        state: P::State,
        value: P::Value,
        order: &mut Vec<P::State>,
        budget: &Budget,
    ) -> Result<(), Error> {
        budget.exchange(0, 2 * P::state_heap_bytes(&state))?;
        match (self.index)(&state).and_then(|slot| self.values.get_mut(slot)) {
            Some(cell) => *cell = value,
            None if self.others.get_mut().contains_key(&state) => return Ok(()),
            None => {
                let others = self.others.get_mut();
                if others.len() == others.capacity() {
                    budget.charge(others.allocation_size() as u128)?;
                }
                self.add_other(state.clone(), value);
            }
        }
        push(order, state, budget)
    }

    fn add_other(&self, state: P::State, value: P::Value) -> usize {
        let slot = self.slots();
        self.others.borrow_mut().insert(state, (slot, value));
        slot
    }

    fn slots(&self) -> usize {
        self.values.len() + self.others.borrow().len()
    }

    #[inline(always)]
    fn indexed(&self, state: &P::State) -> Option<(usize, P::Value)> {
        let slot = (self.index)(state)?;
        Some((slot, *self.values.get(slot)?))
    }

    fn find(&self, state: &P::State) -> Option<(usize, P::Value)> {
        self.indexed(state).or_else(|| self.others.borrow().get(state).copied())
    }

    /// For a state that the index lacks. One that was not solved lies outside a band or columns, and
    /// is a base case.
    #[cold]
    #[inline(never)]
    fn unindexed(&self, at: &P::State, state: P::State) -> Result<(usize, P::Value), Stop> {
        if let Some(found) = self.find(&state) {
            return Ok(found);
        }
        let value = self.soft.solve(state.clone(), &mut BaseCase(at))?;
        Ok((if value.number().is_finite() { self.add_other(state, value) } else { 0 }, value))
    }

    /// Passes each state's probability on to those that it reads, from the last in `order` back.
    pub(super) fn finish(
        self,
        order: Vec<P::State>,
        budget: Budget,
    ) -> Result<Probabilities<'p, P>, Error> {
        let (problem, scale) = (self.soft.0, self.soft.1.0);
        let (mut goals, mut weights) = (Vec::new(), Vec::new());
        let mut add_goal = |state| {
            let Some((slot, value)) = self.find(&state) else { return Ok(()) };
            push(&mut weights, gain::<SCORES>(value), &budget)?;
            push(&mut goals, (slot, state), &budget)
        };
        match problem.goals().0 {
            Some(all) => all.points().map(all.state).try_for_each(add_goal),
            None => add_goal(problem.goal()),
        }?;
        let total = scale.weigh(&mut weights);
        if !total.top.is_finite() {
            return Err(refusal(None, "there are none"));
        }
        let mut masses = memory::reserve(self.slots() as u128, &budget)?;
        memory::fill(&mut masses, self.slots(), &0.0, &budget)?;
        for (&(slot, _), weight) in goals.iter().zip(&weights) {
            masses[slot] = weight / total.weight;
        }

        budget.begin(Some(order.len() as u64));
        let (mut tape, mut pacer) = (Tape::default(), Pacer::new(&budget, false));
        for state in order.iter().rev() {
            pacer.spend(1)?;
            let Some((slot, value)) = self.find(state).filter(|&(slot, _)| masses[slot] > 0.0)
            else {
                continue;
            };
            problem.record_state(&self, state, value, &mut tape)?;
            while masses.len() < self.slots() {
                budget.charge(2 * size_of::<(P::State, usize, P::Value)>() as u128)?;
                push(&mut masses, 0.0, &budget)?;
            }
            tape.spread(masses[slot], &mut masses);
        }
        budget.release(size_of_val(&order[..]));
        Ok(Probabilities {
            problem,
            table: Box::new(self),
            masses,
            goals: goals.into_iter().map(|(_, state)| state).zip(running(weights)).collect(),
            log_total: scale.log_weight(total),
            sign: if SCORES { 1.0 } else { -1.0 },
            budget: budget.into(),
        })
    }
}

fn running(weights: Vec<f64>) -> impl Iterator<Item = f64> {
    weights.into_iter().scan(0.0, |total, weight| {
        *total += weight;
        Some(*total)
    })
}

/// A method of the problem for the reason given at `vectorized!`.
trait Kernel: Subproblem<Value: Score> {
    #[inline(never)]
    fn record_state<'p, I: Fn(&Self::State) -> Option<usize> + 'p, const SCORES: bool>(
        &self,
        table: &Table<'p, Self, I, SCORES>,
        state: &Self::State,
        value: Self::Value,
        tape: &mut Tape,
    ) -> Result<(), Error> {
        tape.record::<false, _, _>(
            &(self, table.soft.1),
            state,
            value,
            #[inline(always)]
            |read| match table.indexed(&read) {
                Some(found) => Ok(found),
                None => table.unindexed(state, read),
            },
        )
    }
}

impl<P: Subproblem<Value: Score>> Kernel for P {}

impl<'p, P, I, const SCORES: bool> Replay<P::State> for Table<'p, P, I, SCORES>
where
    P: Subproblem<Value: Score>,
    I: Fn(&P::State) -> Option<usize> + 'p,
{
    fn slot(&self, state: &P::State) -> Option<usize> {
        Some(self.find(state)?.0)
    }

    fn replay(&self, state: &P::State, tape: &mut Tape) -> Result<Vec<P::State>, Error> {
        let find = |read: &P::State| {
            self.indexed(read).map_or_else(|| self.unindexed(state, read.clone()), Ok)
        };
        let (_, value) = find(state).map_err(|stop| stop.into_error(state))?;
        let mut reads = Vec::new();
        tape.record::<true, _, _>(&self.soft, state, value, |read| {
            let (_, value) = find(&read)?;
            reads.push(read);
            Ok((reads.len() - 1, value))
        })?;
        Ok(reads)
    }
}
