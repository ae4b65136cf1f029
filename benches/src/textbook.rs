//! Twenty textbook recurrences, each written on dp-core the natural way, and again as a plain loop.

mod banded_dtw;
mod book_store;
mod cyk;
mod digits;
mod floyd;
mod forward;
mod inventory;
mod knapsack2d;
mod lcs3;
mod line_break;
mod many_small;
mod nussinov;
mod osa;
mod palindrome;
mod race;
mod rng;
mod seam;
mod segments;
mod smith_waterman;
mod tree;
mod tsp;
mod unbounded;

pub use race::{Outcome, Timing, Track, take_checked};

use rng::Rng;

/// One recurrence.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// Its module.
    pub name: &'static str,
    time: fn(&mut Rng, &Track) -> Outcome<Timing>,
    check: fn(&mut Rng) -> Outcome,
}

impl Case {
    /// Races the two versions on a large instance.
    pub fn time(&self, track: &Track) -> Outcome<Timing> {
        (self.time)(&mut Rng::new(1), track)
    }

    /// Compares them on a tiny instance, through every engine.
    pub fn check(&self, seed: u64) -> Outcome {
        (self.check)(&mut Rng::new(seed))
    }
}

macro_rules! cases {
    ($($name:ident)*) => {
        [$(Case { name: stringify!($name), time: $name::time, check: $name::check }),*]
    };
}

/// The twenty.
pub const TWENTY: [Case; 20] = cases![
    smith_waterman osa banded_dtw palindrome nussinov lcs3 knapsack2d unbounded seam segments
    forward cyk inventory floyd digits line_break tsp tree many_small book_store
];

/// Further races of the same recurrences, which do not count towards their mean.
pub const EXTRAS: [Case; 2] = [
    Case { name: "segments, monotone", time: segments::time_monotone, check: segments::check },
    Case {
        name: "segments, against ckmeans",
        time: segments::time_against_ckmeans,
        check: segments::check,
    },
];
