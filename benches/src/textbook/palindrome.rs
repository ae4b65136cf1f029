//! The longest palindromic subsequence, as an interval recurrence.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Interval};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

struct Palindrome(Vec<u8>);

// On dp-core

impl Subproblem for Palindrome {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (0, self.0.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if j - i < 2 {
            Ok((j - i) as u32)
        } else if self.0[i] == self.0[j - 1] {
            Ok(cx.get((i + 1, j - 1))? + 2)
        } else {
            cx.max([(i + 1, j), (i, j - 1)], |cx, shorter| cx.get(shorter))
        }
    }
}

impl Tabulate for Palindrome {
    fn shape(&self) -> impl Shape<Self> {
        Interval
    }
}

// By hand

fn by_hand(Palindrome(text): &Palindrome) -> u32 {
    let n = text.len();
    let (mut below, mut row) = (vec![0u32; n + 1], vec![0u32; n + 1]);
    for i in (0..n).rev() {
        row[i + 1] = 1;
        for j in i + 2..=n {
            row[j] =
                if text[i] == text[j - 1] { below[j - 1] + 2 } else { below[j].max(row[j - 1]) };
        }
        std::mem::swap(&mut below, &mut row);
    }
    below[n]
}

// Instances

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&Palindrome(rng.letters(track.scaled_root(10_000, 2), 26)), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let len = rng.below(20);
    let p = Palindrome(rng.letters(len, 4));
    check_optimum(&p, &by_hand(&p))?;
    Ok(())
}
