//! Minimum-raggedness line breaking, over suffixes. The last line is free.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Line};

use super::race::{Outcome, Timing, Track, check_optimum, states};
use super::rng::Rng;

struct Paragraph {
    /// Where each word would start, and the last end, on one endless line.
    offsets: Vec<usize>,
    width: usize,
}

impl Paragraph {
    fn words(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The length of a line of the words `i..j`.
    fn length(&self, i: usize, j: usize) -> usize {
        self.offsets[j] - self.offsets[i] - 1
    }

    fn badness(&self, i: usize, j: usize) -> u64 {
        if j == self.words() { 0 } else { ((self.width - self.length(i, j)) as u64).pow(2) }
    }
}

// On dp-core

impl Subproblem for Paragraph {
    type State = usize;
    type Value = u64;

    fn goal(&self) -> usize {
        0
    }

    fn solve(&self, i: usize, cx: &mut impl Context<Self>) -> Result<u64, Stop> {
        if i == self.words() {
            return Ok(0);
        }
        let breaks = (i + 1..=self.words()).take_while(|&j| self.length(i, j) <= self.width);
        cx.min(breaks, |cx, j| Ok(self.badness(i, j) + cx.get(j)?))
    }
}

impl Tabulate for Paragraph {
    fn shape(&self) -> impl Shape<Self> {
        // A word and its space take at least two columns.
        Line::window(self.width.div_ceil(2)).suffixes(self.words())
    }
}

// By hand

fn by_hand(p: &Paragraph) -> u64 {
    let n = p.words();
    let mut least = vec![0; n + 1];
    for i in (0..n).rev() {
        let mut best = u64::MAX;
        for j in (i + 1..=n).take_while(|&j| p.length(i, j) <= p.width) {
            best = best.min(p.badness(i, j) + least[j]);
        }
        least[i] = best;
    }
    least[0]
}

// Instances

fn random(rng: &mut Rng, words: usize, width: usize) -> Paragraph {
    let mut offsets = vec![0];
    for i in 0..words {
        offsets.push(offsets[i] + rng.within(1..=9) + 1);
    }
    Paragraph { offsets, width }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled(2_000_000), 80), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let words = rng.below(25);
    let p = random(rng, words, 20);
    let breaks = states(&check_optimum(&p, &by_hand(&p))?);
    assert_eq!(breaks.windows(2).map(|line| p.badness(line[0], line[1])).sum::<u64>(), by_hand(&p));
    Ok(())
}
