//! The forward and backward passes as loops over contiguous rows, with no bounds checks inside.

use crate::hmm::{Hmm, transposed};

/// How probabilities are held and combined.
pub trait Space {
    const ONE: f64;

    fn of_log(log: f64) -> f64;

    fn times(a: f64, b: f64) -> f64;

    fn dot(a: &[f64], b: &[f64]) -> f64;

    /// Keeps a row from underflowing, and gives the logarithm of what it was divided by.
    fn rescale(row: &mut [f64]) -> f64;

    fn log_sum(row: &[f64]) -> f64;

    /// Turns a row into probabilities, given the model's log-likelihood.
    fn normalize(row: &mut [f64], log_likelihood: f64);
}

pub struct Logarithms;

#[inline]
fn log_sum_exp(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let top = terms.clone().fold(f64::NEG_INFINITY, f64::max);
    top + terms.map(|term| (term - top).exp()).sum::<f64>().ln()
}

impl Space for Logarithms {
    const ONE: f64 = 0.0;

    fn of_log(log: f64) -> f64 {
        log
    }

    fn times(a: f64, b: f64) -> f64 {
        a + b
    }

    fn dot(a: &[f64], b: &[f64]) -> f64 {
        log_sum_exp(a.iter().zip(b).map(|(a, b)| a + b))
    }

    fn rescale(_: &mut [f64]) -> f64 {
        0.0
    }

    fn log_sum(row: &[f64]) -> f64 {
        log_sum_exp(row.iter().copied())
    }

    fn normalize(row: &mut [f64], log_likelihood: f64) {
        row.iter_mut().for_each(|cell| *cell = (*cell - log_likelihood).exp());
    }
}

pub struct Rescaled;

impl Space for Rescaled {
    const ONE: f64 = 1.0;

    fn of_log(log: f64) -> f64 {
        log.exp()
    }

    fn times(a: f64, b: f64) -> f64 {
        a * b
    }

    /// In eight lanes, which lets the compiler vectorize it.
    fn dot(a: &[f64], b: &[f64]) -> f64 {
        let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
        let lanes = a.iter().zip(b).fold([0.0; 8], |lanes, (a, b)| {
            std::array::from_fn(|lane| lanes[lane] + a[lane] * b[lane])
        });
        lanes.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
    }

    fn rescale(row: &mut [f64]) -> f64 {
        let total: f64 = row.iter().sum();
        row.iter_mut().for_each(|cell| *cell /= total);
        total.ln()
    }

    fn log_sum(row: &[f64]) -> f64 {
        row.iter().sum::<f64>().ln()
    }

    fn normalize(row: &mut [f64], _: f64) {
        Self::rescale(row);
    }
}

fn converted<S: Space>(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    rows.iter().map(|row| row.iter().copied().map(S::of_log).collect()).collect()
}

/// The log-likelihood. It shows `keep` each row.
pub fn forward<S: Space>(hmm: &Hmm, mut keep: impl FnMut(&[f64])) -> f64 {
    let (into, shown) = (converted::<S>(&hmm.into), converted::<S>(&transposed(&hmm.emit)));
    let first = hmm.start.iter().zip(&shown[hmm.seen[0]]);
    let mut row = Vec::from_iter(first.map(|(&start, &emit)| S::times(S::of_log(start), emit)));
    let (mut next, mut scale) = (row.clone(), 0.0);
    keep(&row);
    for &symbol in &hmm.seen[1..] {
        for ((cell, into), &emit) in next.iter_mut().zip(&into).zip(&shown[symbol]) {
            *cell = S::times(S::dot(&row, into), emit);
        }
        std::mem::swap(&mut row, &mut next);
        scale += S::rescale(&mut row);
        keep(&row);
    }
    scale + S::log_sum(&row)
}

/// The probability of each state at each step.
pub fn posteriors<S: Space>(hmm: &Hmm) -> Vec<f64> {
    let states = hmm.start.len();
    let mut table = Vec::with_capacity(states * hmm.seen.len());
    let log_likelihood = forward::<S>(hmm, |row| table.extend_from_slice(row));
    let [from, shown] = [&hmm.into, &hmm.emit].map(|rows| converted::<S>(&transposed(rows)));
    let (mut after, mut emitted) = (vec![S::ONE; states], vec![S::ONE; states]);
    for (row, &symbol) in table.chunks_mut(states).zip(&hmm.seen).rev() {
        for (((cell, emitted), &after), &emit) in
            row.iter_mut().zip(&mut emitted).zip(&after).zip(&shown[symbol])
        {
            (*cell, *emitted) = (S::times(*cell, after), S::times(after, emit));
        }
        S::normalize(row, log_likelihood);
        after.iter_mut().zip(&from).for_each(|(after, from)| *after = S::dot(&emitted, from));
        S::rescale(&mut after);
    }
    table
}
