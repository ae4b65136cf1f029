//! One-dimensional k-means: the best partition of sorted points into runs.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Stages};

use super::race::{Outcome, Timing, Track, assert_agree, check_optimum, states};
use super::rng::Rng;

struct Clustering<const MONOTONE: bool> {
    /// Prefix sums of the points, and of their squares.
    sums: Vec<f64>,
    squares: Vec<f64>,
    clusters: usize,
}

impl<const MONOTONE: bool> Clustering<MONOTONE> {
    /// The squared error of the points `i..j` about their mean.
    fn error(&self, i: usize, j: usize) -> f64 {
        let sum = self.sums[j] - self.sums[i];
        self.squares[j] - self.squares[i] - sum * sum / (j - i) as f64
    }
}

// On dp-core

impl<const MONOTONE: bool> Subproblem for Clustering<MONOTONE> {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.clusters, self.sums.len() - 1)
    }

    fn solve(&self, (k, j): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        if k == 0 || j == 0 {
            return Ok(if k == j { 0.0 } else { f64::INFINITY });
        }
        cx.min(0..j, |cx, i| Ok(cx.get((k - 1, i))? + self.error(i, j)))
    }
}

impl Tabulate for Clustering<false> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.sums.len())
    }
}

impl Tabulate for Clustering<true> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.sums.len()).monotone()
    }
}

// By hand

fn by_hand<const MONOTONE: bool>(p: &Clustering<MONOTONE>) -> f64 {
    let n = p.sums.len() - 1;
    let mut least = vec![f64::INFINITY; n + 1];
    least[0] = 0.0;
    for _ in 0..p.clusters {
        for j in (0..=n).rev() {
            least[j] = (0..j).map(|i| least[i] + p.error(i, j)).fold(f64::INFINITY, f64::min);
        }
    }
    least[n]
}

// Instances

fn random<const MONOTONE: bool>(
    rng: &mut Rng,
    len: usize,
    clusters: usize,
) -> Clustering<MONOTONE> {
    let mut p = Clustering { sums: vec![0.0], squares: vec![0.0], clusters };
    let mut point = 0.0;
    for i in 0..len {
        point += rng.unit();
        p.sums.push(p.sums[i] + point);
        p.squares.push(p.squares[i] + point * point);
    }
    p
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random::<false>(rng, 4000, track.scaled(20)), by_hand)
}

pub(super) fn time_monotone(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random::<true>(rng, 4000, track.scaled(20)), by_hand)
}

/// Both sides find the clusters, and the answer is their error.
pub(super) fn time_against_ckmeans(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    let p = random::<true>(rng, 4000, track.scaled(20));
    let points: Vec<_> = p.sums.windows(2).map(|sums| sums[1] - sums[0]).collect();
    let error = |ends: Vec<usize>| ends.windows(2).map(|run| p.error(run[0], run[1])).sum::<f64>();
    let by_ckmeans = |points: &Vec<f64>| {
        let clusters = ckmeans::ckmeans(points, p.clusters as u8).expect("there are enough points");
        error(clusters.iter().fold(vec![0], |mut ends, cluster| {
            ends.push(ends[ends.len() - 1] + cluster.len());
            ends
        }))
    };
    track.race("table", &points, by_ckmeans, |solver, _| {
        Ok(error(solver.table(&p)?.solution()?.steps().rev().map(|step| step.state().1).collect()))
    })
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    check_declared::<false>(rng)?;
    check_declared::<true>(rng)
}

fn check_declared<const MONOTONE: bool>(rng: &mut Rng) -> Outcome
where
    Clustering<MONOTONE>: Tabulate<State = (usize, usize), Value = f64>,
{
    let (len, clusters) = (rng.within(5..=30), rng.within(1..=4));
    let p = random::<MONOTONE>(rng, len, clusters);
    let cuts = states(&check_optimum(&p, &by_hand(&p))?);
    assert_agree(
        "the cuts",
        &by_hand(&p),
        &cuts.windows(2).map(|run| p.error(run[1].1, run[0].1)).sum(),
    );
    Ok(())
}
