//! Damerau's optimal-string-alignment distance.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, min_of, shape::Grid};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

struct Osa {
    a: Vec<u8>,
    b: Vec<u8>,
}

// On dp-core

impl Subproblem for Osa {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.a.len(), self.b.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        let Self { a, b } = self;
        if i == 0 || j == 0 {
            return Ok((i + j) as u32);
        }
        min_of!(
            cx,
            cx.get((i - 1, j - 1))? + u32::from(a[i - 1] != b[j - 1]),
            cx.get((i - 1, j))? + 1,
            cx.get((i, j - 1))? + 1,
            i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]
                => cx.get((i - 2, j - 2))? + 1,
        )
    }
}

impl Tabulate for Osa {
    fn shape(&self) -> impl Shape<Self> {
        Grid.reach(2)
    }
}

// By hand

fn by_hand(Osa { a, b }: &Osa) -> u32 {
    let mut previous: Vec<u32> = (0..=b.len() as u32).collect();
    let (mut older, mut row) = (previous.clone(), previous.clone());
    for i in 1..=a.len() {
        row[0] = i as u32;
        for j in 1..=b.len() {
            let mut best = (previous[j - 1] + u32::from(a[i - 1] != b[j - 1]))
                .min(previous[j] + 1)
                .min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(older[j - 2] + 1);
            }
            row[j] = best;
        }
        (older, previous, row) = (previous, row, older);
    }
    previous[b.len()]
}

// Instances

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track
        .rolling(&Osa { a: rng.letters(track.scaled(8000), 26), b: rng.letters(8000, 26) }, by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (m, n) = (rng.below(12), rng.below(12));
    let p = Osa { a: rng.letters(m, 3), b: rng.letters(n, 3) };
    check_optimum(&p, &by_hand(&p))?;
    Ok(())
}
