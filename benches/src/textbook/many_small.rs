//! The Levenshtein distances of many pairs of short words, one solve for each.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

// On dp-core

struct Levenshtein<'a>(&'a [u8], &'a [u8]);

impl Subproblem for Levenshtein<'_> {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.0.len(), self.1.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if i == 0 || j == 0 {
            return Ok((i + j) as u32);
        }
        let edits = [
            ((i - 1, j - 1), u32::from(self.0[i - 1] != self.1[j - 1])),
            ((i - 1, j), 1),
            ((i, j - 1), 1),
        ];
        cx.min(edits, |cx, (from, cost)| Ok(cx.get(from)? + cost))
    }
}

impl Tabulate for Levenshtein<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

// By hand

fn by_hand(a: &[u8], b: &[u8]) -> u32 {
    let mut row: Vec<u32> = (0..=b.len() as u32).collect();
    for (i, &x) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i as u32 + 1);
        for (j, &y) in b.iter().enumerate() {
            let best = (diagonal + u32::from(x != y)).min(row[j + 1] + 1).min(row[j] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}

// Instances

fn word(rng: &mut Rng) -> Vec<u8> {
    let len = rng.within(5..=20);
    rng.letters(len, 26)
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    let pairs: Vec<_> = (0..track.scaled(300_000)).map(|_| (word(rng), word(rng))).collect();
    track.race(
        "rolling",
        &pairs,
        |pairs| pairs.iter().map(|(a, b)| by_hand(a, b)).collect::<Vec<_>>(),
        |solver, pairs| {
            pairs
                .iter()
                .map(|(a, b)| Ok(solver.rolling(&Levenshtein(a, b))?.into_value()))
                .collect()
        },
    )
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (a, b) = (word(rng), word(rng));
    check_optimum(&Levenshtein(&a, &b), &by_hand(&a, &b))?;
    Ok(())
}
