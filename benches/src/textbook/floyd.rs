//! Floyd-Warshall as `D(k, i, j)`. The answer is the last stage, which both sides add up.

use dp_core::{
    Context, Cost, Error, Shape, Solver, Stop, Subproblem, Tabulate, min_of, shape::Stages,
};

use super::race::{Outcome, Timing, Track, check_values};
use super::rng::Rng;

/// A strongly connected graph, as a flat matrix.
struct Graph {
    edges: Vec<Option<u32>>,
    n: usize,
}

// On dp-core

impl Subproblem for Graph {
    type State = (usize, usize, usize);
    type Value = Cost<u32>;

    fn goal(&self) -> Self::State {
        (self.n, self.n - 1, self.n - 1)
    }

    fn solve(
        &self,
        (k, i, j): Self::State,
        cx: &mut impl Context<Self>,
    ) -> Result<Cost<u32>, Stop> {
        if k == 0 {
            return Ok(self.edges[i * self.n + j].map_or(Cost::INFEASIBLE, Cost::new));
        }
        let via = k - 1;
        min_of!(cx, cx.get((k - 1, i, j))?, cx.get((k - 1, i, via))? + cx.get((k - 1, via, j))?)
    }
}

impl Tabulate for Graph {
    fn shape(&self) -> impl Shape<Self> {
        Stages::plane(self.n, self.n)
    }
}

// By hand

fn distances(p: &Graph) -> Vec<u32> {
    let n = p.n;
    let mut d: Vec<u32> = p.edges.iter().map(|edge| edge.unwrap_or(u32::MAX / 2)).collect();
    for k in 0..n {
        for i in 0..n {
            let to_k = d[i * n + k];
            for j in 0..n {
                d[i * n + j] = d[i * n + j].min(to_k + d[k * n + j]);
            }
        }
    }
    d
}

// Instances

fn by_hand(p: &Graph) -> Cost<u32> {
    Cost::new(distances(p).iter().sum())
}

fn random(rng: &mut Rng, n: usize) -> Graph {
    let edge = |pair| match (pair / n, pair % n) {
        (i, j) if i == j => Some(0),
        (i, j) => (j == (i + 1) % n || rng.below(5) == 0).then(|| rng.within(1..=1000) as u32),
    };
    Graph { edges: (0..n * n).map(edge).collect(), n }
}

fn total(solver: &Solver, p: &Graph) -> Result<Cost<u32>, Error> {
    let distances = solver.rolling_values(p, (p.n, 0, 0)..=p.goal())?.into_value();
    Ok(distances.into_iter().fold(Cost::ZERO, |total, distance| total + distance))
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.race("rolling", &random(rng, track.scaled_root(500, 3)), by_hand, total)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let n = rng.within(1..=7);
    let p = random(rng, n);
    check_values(&p, &Cost::ZERO)?;
    assert_eq!(total(&Solver::new(), &p)?, by_hand(&p));
    let table = dp_core::table(&p)?;
    for (pair, distance) in distances(&p).into_iter().enumerate() {
        assert_eq!(table.get((n, pair / n, pair % n))?, Some(Cost::new(distance)));
    }
    Ok(())
}
