//! Local alignment of proteins with affine gaps: Gotoh's three tables.

use dp_core::shape::{Grid, Label};
use dp_core::{Context, Goals, Lookup, Shape, Stop, Subproblem, Tabulate, max_of};

use self::Table::{E, F, H};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

const OPEN: i32 = 11;
const EXTEND: i32 = 1;
const NEVER: i32 = i32::MIN / 2;

struct Alignment {
    a: Vec<u8>,
    b: Vec<u8>,
    score: [[i32; 20]; 20],
    /// The same scores.
    matrix: Lookup<i32>,
}

// On dp-core

/// Ending in a gap across, in a gap down, or anyhow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Table {
    E,
    F,
    H,
}

impl Label for Table {
    const ALL: &[Self] = &[E, F, H];
}

impl Subproblem for Alignment {
    type State = (usize, usize, Table);
    type Value = i32;

    fn goal(&self) -> Self::State {
        (self.a.len(), self.b.len(), H)
    }

    fn goals(&self) -> Goals<Self> {
        Goals::max((0, 0, H)..=self.goal())
    }

    fn solve(&self, (i, j, table): Self::State, cx: &mut impl Context<Self>) -> Result<i32, Stop> {
        let Self { a, b, matrix, .. } = self;
        if i == 0 || j == 0 {
            return Ok(if table == H { 0 } else { NEVER });
        }
        match table {
            E => max_of!(cx, cx.get((i, j - 1, E))? - EXTEND, cx.get((i, j - 1, H))? - OPEN),
            F => max_of!(cx, cx.get((i - 1, j, F))? - EXTEND, cx.get((i - 1, j, H))? - OPEN),
            H => max_of!(
                cx,
                0,
                cx.get((i - 1, j - 1, H))? + matrix[a[i - 1]][b[j - 1]],
                cx.get((i, j, E))?,
                cx.get((i, j, F))?,
            ),
        }
    }
}

impl Tabulate for Alignment {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

// By hand

fn by_hand(p: &Alignment) -> i32 {
    let (mut h, mut f) = (vec![0; p.b.len()], vec![NEVER; p.b.len()]);
    let mut best = 0;
    for &x in &p.a {
        let score = &p.score[x as usize];
        let (mut diagonal, mut left, mut e) = (0, 0, NEVER);
        for (j, &y) in p.b.iter().enumerate() {
            e = (e - EXTEND).max(left - OPEN);
            f[j] = (f[j] - EXTEND).max(h[j] - OPEN);
            left = (diagonal + score[y as usize]).max(e).max(f[j]).max(0);
            diagonal = std::mem::replace(&mut h[j], left);
            best = best.max(left);
        }
    }
    best
}

// Instances

fn random(rng: &mut Rng, m: usize, n: usize) -> Alignment {
    let mut entry = |same| if same { rng.within(4..=11) as i32 } else { rng.below(6) as i32 - 4 };
    let score: [[i32; 20]; 20] = std::array::from_fn(|x| std::array::from_fn(|y| entry(x == y)));
    let matrix = Lookup::from_fn(20, 20, |x, y| score[usize::from(x)][usize::from(y)]);
    Alignment { a: rng.letters(m, 20), b: rng.letters(n, 20), score, matrix }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled(6000), 6000), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (m, n) = (rng.below(40), rng.below(40));
    let p = random(rng, m, n);
    let solution = check_optimum(&p, &by_hand(&p))?;
    let gain = |step: dp_core::Step<'_, _, _>| match (*step.state(), step.choice()) {
        ((i, j, H), Some(1)) => p.score[usize::from(p.a[i - 1])][usize::from(p.b[j - 1])],
        ((_, _, E | F), Some(choice)) => -[EXTEND, OPEN][choice],
        _ => 0,
    };
    assert_eq!(solution.steps().map(gain).sum::<i32>(), by_hand(&p));
    Ok(())
}
