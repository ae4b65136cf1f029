//! The forward algorithm of a hidden Markov model, rescaled at each step against underflow.
//!
//! What a whole step needs is a state of that step, after the others, and so is computed once.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Rows};

use super::race::{Outcome, Timing, Track, check_values};
use super::rng::Rng;

const SYMBOLS: usize = 16;

struct Hmm {
    start: Vec<f64>,
    /// `into[s][k]` is the chance of moving from `k` to `s`.
    into: Vec<Vec<f64>>,
    emit: Vec<Vec<f64>>,
    seen: Vec<u8>,
}

// On dp-core

impl Subproblem for Hmm {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.seen.len() - 1, self.start.len() + 1)
    }

    fn solve(&self, (t, s): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        let n = self.start.len();
        let (scale, log_likelihood) = (n, n + 1);
        if s == scale {
            return cx.total(0..n, |cx, k| cx.get((t, k)));
        }
        if s == log_likelihood {
            let before = if t == 0 { 0.0 } else { cx.get((t - 1, log_likelihood))? };
            return Ok(before + cx.get((t, scale))?.ln());
        }
        let emitted = self.emit[s][self.seen[t] as usize];
        if t == 0 {
            return Ok(self.start[s] * emitted);
        }
        let arriving = cx.total(0..n, |cx, k| Ok(cx.get((t - 1, k))? * self.into[s][k]))?;
        Ok(arriving / cx.get((t - 1, scale))? * emitted)
    }
}

impl Tabulate for Hmm {
    fn shape(&self) -> impl Shape<Self> {
        Rows.reach(1)
    }
}

// By hand

fn by_hand(p: &Hmm) -> f64 {
    let n = p.start.len();
    let mut alpha: Vec<f64> = (0..n).map(|s| p.start[s] * p.emit[s][p.seen[0] as usize]).collect();
    let mut next = vec![0.0; n];
    let mut log_likelihood = 0.0;
    for &symbol in &p.seen[1..] {
        let scale: f64 = alpha.iter().sum();
        log_likelihood += scale.ln();
        for (s, slot) in next.iter_mut().enumerate() {
            let arriving: f64 =
                alpha.iter().zip(&p.into[s]).map(|(from, chance)| from * chance).sum();
            *slot = arriving / scale * p.emit[s][symbol as usize];
        }
        std::mem::swap(&mut alpha, &mut next);
    }
    log_likelihood + alpha.iter().sum::<f64>().ln()
}

// Instances

fn random(rng: &mut Rng, states: usize, steps: usize) -> Hmm {
    let from: Vec<_> = (0..states).map(|_| rng.distribution(states)).collect();
    Hmm {
        start: rng.distribution(states),
        into: (0..states).map(|s| from.iter().map(|row| row[s]).collect()).collect(),
        emit: (0..states).map(|_| rng.distribution(SYMBOLS)).collect(),
        seen: rng.letters(steps, SYMBOLS),
    }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, 64, track.scaled(30_000)), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (states, steps) = (rng.within(1..=20), rng.within(1..=8));
    let p = random(rng, states, steps);
    check_values(&p, &by_hand(&p))
}
