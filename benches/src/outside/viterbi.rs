//! The likeliest path through a hidden Markov model, in log probabilities.

use dp_core::shape::Stages;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

/// A model and what was observed.
pub struct Viterbi {
    /// `into[s][p]` is the step from state `p` to state `s`.
    pub into: Vec<Vec<f32>>,
    /// `emit[s][o]` is state `s` showing `o`.
    pub emit: Vec<Vec<f32>>,
    /// The observations.
    pub seen: Vec<usize>,
}

impl Subproblem for Viterbi {
    type State = (usize, usize);
    type Value = f32;

    /// One stage past the observations picks the best last state.
    fn goal(&self) -> Self::State {
        (self.seen.len(), 0)
    }

    fn solve(&self, (t, s): Self::State, cx: &mut impl Context<Self>) -> Result<f32, Stop> {
        let states = 0..self.into.len();
        if t == self.seen.len() {
            return cx.max(states, |cx, p| cx.get((t - 1, p)));
        }
        let emitted = self.emit[s][self.seen[t]];
        if t == 0 {
            return Ok(emitted);
        }
        Ok(cx.max(states, |cx, p| Ok(cx.get((t - 1, p))? + self.into[s][p]))? + emitted)
    }
}

impl Tabulate for Viterbi {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.into.len())
    }
}

impl Viterbi {
    /// Two rows, with no bounds checks in the inner loop. The compiler vectorizes that loop if
    /// `greater` is `f32::max`, and not if it is a comparison.
    pub fn by_hand(&self, greater: impl Fn(f32, f32) -> f32 + Copy) -> f32 {
        let mut best: Vec<_> = self.emit.iter().map(|emit| emit[self.seen[0]]).collect();
        let mut next = best.clone();
        for &seen in &self.seen[1..] {
            for ((cell, into), emit) in next.iter_mut().zip(&self.into).zip(&self.emit) {
                let arrivals = best.iter().zip(into).map(|(before, step)| before + step);
                *cell = arrivals.fold(f32::NEG_INFINITY, greater) + emit[seen];
            }
            std::mem::swap(&mut best, &mut next);
        }
        best.into_iter().fold(f32::NEG_INFINITY, f32::max)
    }
}
