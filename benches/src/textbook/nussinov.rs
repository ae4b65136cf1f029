//! RNA folding: the most nested base pairs.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, max_of, shape::Interval};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

/// Bases are `0..4`, and pair when they add up to 3.
struct Folding(Vec<u8>);

impl Folding {
    /// Whether the ends of `i..j` pair, around a loop of at least three bases.
    fn pairs(&self, i: usize, j: usize) -> bool {
        j - i > 4 && self.0[i] + self.0[j - 1] == 3
    }
}

// On dp-core

impl Subproblem for Folding {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (0, self.0.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if j - i < 2 {
            return Ok(0);
        }
        max_of!(
            cx,
            cx.get((i + 1, j - 1))? + u32::from(self.pairs(i, j)),
            cx.max(i + 1..j, |cx, k| Ok(cx.get((i, k))? + cx.get((k, j))?))?,
        )
    }
}

impl Tabulate for Folding {
    fn shape(&self) -> impl Shape<Self> {
        Interval
    }
}

// By hand

fn by_hand(p: &Folding) -> u32 {
    let n = p.0.len();
    let width = n + 1;
    let mut most = vec![0u32; width * width];
    for i in (0..n).rev() {
        for j in i + 2..=n {
            let mut best = most[(i + 1) * width + j - 1] + u32::from(p.pairs(i, j));
            for k in i + 1..j {
                best = best.max(most[i * width + k] + most[k * width + j]);
            }
            most[i * width + j] = best;
        }
    }
    most[n]
}

// Instances

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&Folding(rng.letters(track.scaled_root(1200, 3), 4)), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let len = rng.below(24);
    let p = Folding(rng.letters(len, 4));
    let solution = check_optimum(&p, &by_hand(&p))?;
    let paired = solution
        .steps()
        .filter(|step| step.choice() == Some(0) && p.pairs(step.state().0, step.state().1));
    assert_eq!(paired.count() as u32, by_hand(&p));
    Ok(())
}
