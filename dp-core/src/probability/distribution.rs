//! What can be asked once every state's probability is known.

use std::cell::RefCell;
use std::fmt::{self, Debug};

use super::Score;
use super::score::Float;
use super::tape::{Choice, Tape};
use crate::dice::Dice;
use crate::runtime::stack::Room;
use crate::solution::SolutionOf;
use crate::solution::assemble::assemble;
use crate::{Budget, Error, Subproblem};

/// A table with its types hidden.
pub(super) trait Replay<S> {
    fn slot(&self, state: &S) -> Option<usize>;

    /// Records `state` in full. The tape's slots are places in the result.
    fn replay(&self, state: &S, tape: &mut Tape) -> Result<Vec<S>, Error>;
}

/// How likely a solution is to pass each state and make each choice, from
/// [`probabilities`](crate::probabilities).
///
/// Where one solution can use a state more than once, these are expected numbers of uses.
pub struct Probabilities<'p, P: Subproblem> {
    pub(super) problem: &'p P,
    pub(super) table: Box<dyn Replay<P::State> + 'p>,
    /// The probability of each slot's state.
    pub(super) masses: Vec<f64>,
    /// Each with the weight of itself and those before it.
    pub(super) goals: Vec<(P::State, f64)>,
    pub(super) log_total: f64,
    /// What turns a gain into a value.
    pub(super) sign: f64,
    pub(super) budget: RefCell<Budget>,
}

impl<P: Subproblem<Value: Score>> Probabilities<'_, P> {
    /// The natural logarithm of the total weight of all solutions.
    pub fn log_total(&self) -> f64 {
        self.log_total
    }

    /// The probability that a solution passes through `state`. It takes constant time.
    pub fn state(&self, state: P::State) -> f64 {
        self.mass(&state).unwrap_or(0.0)
    }

    /// For each choice of the state's first decision, the probability that a solution passes through
    /// `state` and makes it. They are in the order of [`Step::choice`](crate::Step::choice).
    ///
    /// It is empty where the state makes no decision, or was not solved.
    pub fn choices(&self, state: P::State) -> Result<Vec<f64>, Error> {
        Ok(self.decisions(state)?.into_iter().next().unwrap_or_default())
    }

    /// The same as [`choices`](Self::choices), for each of the state's decisions in the order in
    /// which they begin. Those inside another's choices are included.
    pub fn decisions(&self, state: P::State) -> Result<Vec<Vec<f64>>, Error> {
        let (Some(mass), mut tape) = (self.mass(&state), Tape::default()) else {
            return Ok(Vec::new());
        };
        Room::of::<P>().run(|| self.table.replay(&state, &mut tape))?;
        let choices = |decision| {
            let positions = 0..tape.weights(decision).len();
            positions.map(|position| mass * tape.chance(Choice { decision, position })).collect()
        };
        Ok((1..tape.decisions.len()).map(choices).collect())
    }

    /// Endless independent draws from all solutions, each as likely as its share of the weight. A
    /// `seed` gives the same ones on every platform. The list ends after an error.
    ///
    /// Their values are their own scores or costs. A state that is used twice has two steps.
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        let (mut dice, mut tape, mut more) = (Dice::new(seed), Tape::default(), true);
        std::iter::from_fn(move || {
            let sample = more.then(|| Room::of::<P>().run(|| self.draw(&mut dice, &mut tape)))?;
            more = sample.is_ok();
            Some(sample)
        })
    }

    fn mass(&self, state: &P::State) -> Option<f64> {
        Some(self.masses.get(self.table.slot(state)?).copied().unwrap_or(0.0))
    }

    fn draw(&self, dice: &mut Dice, tape: &mut Tape) -> Result<SolutionOf<P>, Error> {
        let budget = &mut *self.budget.borrow_mut();
        budget.restart_clock();
        let drawn = dice.fraction() * self.goals.last().map_or(0.0, |goal| goal.1);
        let (goal, _) = &self.goals[self.goals.partition_point(|goal| goal.1 <= drawn)];
        // Steps are numbered, since each read draws anew.
        let (mut steps, mut made) = (0u64, Vec::new());
        let mut solution =
            assemble(self.problem, (goal.clone(), 0), budget, |(state, _), parts| {
                budget.check()?;
                let reads = self.table.replay(&state, tape)?;
                let is_made =
                    |made: &[_], choice: Choice| made[choice.decision] == Some(choice.position);
                made.clear();
                made.push(Some(0));
                for (decision, fork) in tape.decisions.iter().enumerate().skip(1) {
                    let is_reached = is_made(&made, fork.within);
                    made.push(is_reached.then(|| dice.by_weight(tape.weights(decision))).flatten());
                }
                parts.choices.extend(made[1..].iter().flatten());
                for &(read, _) in tape.reads.iter().filter(|read| is_made(&made, read.1)) {
                    steps += 1;
                    parts.reads.push((reads[read].clone(), steps));
                }
                let constants = tape.constants.iter().filter(|constant| is_made(&made, constant.1));
                let own = constants.fold(0.0, |sum, constant| sum + self.sign * constant.0);
                Ok((state, P::Value::of(own, true)))
            })?;
        solution.add_up(|a, b| P::Value::of(a.number() + b.number(), true));
        Ok(solution)
    }
}

impl<P: Subproblem> Debug for Probabilities<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Probabilities").field("log_total", &self.log_total).finish_non_exhaustive()
    }
}
