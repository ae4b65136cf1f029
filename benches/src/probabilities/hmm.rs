//! A hidden Markov model, with the Viterbi recurrence as its only algorithm.

use dp_benches::random::Random;
use dp_core::{Context, Goals, Shape, Stop, Subproblem, Tabulate, shape::Stages};

pub const SYMBOLS: usize = 16;

/// In log probabilities.
pub struct Hmm {
    pub start: Vec<f64>,
    /// `into[s][p]` is the step from state `p` to state `s`.
    pub into: Vec<Vec<f64>>,
    /// `emit[s][o]` is state `s` showing `o`.
    pub emit: Vec<Vec<f64>>,
    pub seen: Vec<usize>,
}

impl Subproblem for Hmm {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.seen.len() - 1, self.start.len() - 1)
    }

    fn goals(&self) -> Goals<Self> {
        Goals::max((self.seen.len() - 1, 0)..=self.goal())
    }

    fn solve(&self, (t, s): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        let emitted = self.emit[s][self.seen[t]];
        if t == 0 {
            return Ok(self.start[s] + emitted);
        }
        let states = 0..self.start.len();
        Ok(cx.max(states, |cx, p| Ok(cx.get((t - 1, p))? + self.into[s][p]))? + emitted)
    }
}

impl Tabulate for Hmm {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.start.len())
    }
}

impl Hmm {
    pub fn random(states: usize, steps: usize) -> Self {
        let mut random = Random(17);
        let mut distribution = |len| {
            let weights = random.numbers(len, 1000);
            let total: u64 = weights.iter().sum();
            Vec::from_iter(weights.iter().map(|&weight| (weight as f64 / total as f64).ln()))
        };
        let from = Vec::from_iter((0..states).map(|_| distribution(states)));
        Self {
            start: distribution(states),
            into: transposed(&from),
            emit: (0..states).map(|_| distribution(SYMBOLS)).collect(),
            seen: (0..steps).map(|_| random.below(SYMBOLS as u64) as usize).collect(),
        }
    }
}

pub fn transposed(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    (0..rows[0].len()).map(|k| rows.iter().map(|row| row[k]).collect()).collect()
}
