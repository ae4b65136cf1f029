//! Dynamic time warping of two equally long signals inside a Sakoe-Chiba band.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};

use super::race::{Outcome, Timing, Track, assert_agree, check_optimum, states};
use super::rng::Rng;

struct Warping {
    x: Vec<f64>,
    y: Vec<f64>,
    band: usize,
}

// On dp-core

impl Subproblem for Warping {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.x.len(), self.y.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        if i == 0 || j == 0 {
            return Ok(if i == j { 0.0 } else { f64::INFINITY });
        }
        if i.abs_diff(j) > self.band {
            return Ok(f64::INFINITY);
        }
        let before = cx.min([(i - 1, j - 1), (i - 1, j), (i, j - 1)], |cx, state| cx.get(state))?;
        Ok(before + (self.x[i - 1] - self.y[j - 1]).abs())
    }
}

impl Tabulate for Warping {
    fn shape(&self) -> impl Shape<Self> {
        Grid.band(self.band)
    }
}

// By hand

fn by_hand(Warping { x, y, band }: &Warping) -> f64 {
    let mut previous = vec![f64::INFINITY; y.len() + 1];
    let mut row = previous.clone();
    previous[0] = 0.0;
    for i in 1..=x.len() {
        let first = i.saturating_sub(*band).max(1);
        row[first - 1] = f64::INFINITY;
        for j in first..=(i + band).min(y.len()) {
            row[j] = previous[j - 1].min(previous[j]).min(row[j - 1]) + (x[i - 1] - y[j - 1]).abs();
        }
        std::mem::swap(&mut previous, &mut row);
    }
    previous[y.len()]
}

// Instances

fn random(rng: &mut Rng, len: usize, band: usize) -> Warping {
    let mut signal =
        |period: f64| (0..len).map(|t| (t as f64 / period).sin() + rng.unit()).collect();
    Warping { x: signal(50.0), y: signal(53.0), band }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled(100_000), 200), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (len, band) = (rng.below(20), rng.below(5));
    let p = random(rng, len, band);
    let path = states(&check_optimum(&p, &by_hand(&p))?);
    let cost =
        path.iter().filter(|&&(i, _)| i > 0).map(|&(i, j)| (p.x[i - 1] - p.y[j - 1]).abs()).sum();
    assert_agree("the path", &by_hand(&p), &cost);
    Ok(())
}
