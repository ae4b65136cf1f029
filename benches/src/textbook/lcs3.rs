//! The longest common subsequence of three strings.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

struct Lcs3 {
    a: Vec<u8>,
    b: Vec<u8>,
    c: Vec<u8>,
}

// On dp-core

impl Subproblem for Lcs3 {
    type State = (usize, usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.a.len(), self.b.len(), self.c.len())
    }

    fn solve(&self, (i, j, k): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if i == 0 || j == 0 || k == 0 {
            Ok(0)
        } else if self.a[i - 1] == self.b[j - 1] && self.b[j - 1] == self.c[k - 1] {
            Ok(cx.get((i - 1, j - 1, k - 1))? + 1)
        } else {
            cx.max([(i - 1, j, k), (i, j - 1, k), (i, j, k - 1)], |cx, shorter| cx.get(shorter))
        }
    }
}

impl Tabulate for Lcs3 {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

// By hand

fn by_hand(Lcs3 { a, b, c }: &Lcs3) -> u32 {
    let width = c.len() + 1;
    let mut previous = vec![0u32; (b.len() + 1) * width];
    let mut plane = previous.clone();
    for &x in a {
        for j in 1..=b.len() {
            for k in 1..=c.len() {
                let at = j * width + k;
                plane[at] = if x == b[j - 1] && x == c[k - 1] {
                    previous[at - width - 1] + 1
                } else {
                    previous[at].max(plane[at - width]).max(plane[at - 1])
                };
            }
        }
        std::mem::swap(&mut previous, &mut plane);
    }
    previous[previous.len() - 1]
}

// Instances

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    let [a, b, c] = [track.scaled_root(350, 3); 3].map(|len| rng.letters(len, 4));
    track.rolling(&Lcs3 { a, b, c }, by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let [a, b, c] = [rng.below(9), rng.below(9), rng.below(9)].map(|len| rng.letters(len, 2));
    let p = Lcs3 { a, b, c };
    let solution = check_optimum(&p, &by_hand(&p))?;
    let matches = solution.steps().filter(|step| step.choice().is_none() && *step.value() > 0);
    assert_eq!(matches.count() as u32, by_hand(&p));
    Ok(())
}
