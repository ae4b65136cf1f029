//! Held-Karp: the shortest path from home, the last city, through a set of others, to a city outside
//! the set.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Subsets};

use super::race::{Outcome, Timing, Track, check_optimum, states};
use super::rng::Rng;

struct Tour {
    distance: Vec<Vec<u32>>,
}

// On dp-core

impl Subproblem for Tour {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        let home = self.distance.len() - 1;
        ((1 << home) - 1, home)
    }

    fn solve(&self, (set, end): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        let home = self.distance.len() - 1;
        if set == 0 {
            return Ok(self.distance[home][end]);
        }
        if set >> end & 1 == 1 {
            return Ok(u32::MAX); // never read, but the shape has it
        }
        let members = (0..home).filter(|k| set >> k & 1 == 1);
        cx.min(members, |cx, k| Ok(cx.get((set ^ 1 << k, k))? + self.distance[k][end]))
    }
}

impl Tabulate for Tour {
    fn shape(&self) -> impl Shape<Self> {
        Subsets::of(self.distance.len() - 1).labels(self.distance.len())
    }
}

// By hand

fn by_hand(Tour { distance }: &Tour) -> u32 {
    let (n, home) = (distance.len(), distance.len() - 1);
    let mut least = vec![u32::MAX; n << home];
    least[..n].copy_from_slice(&distance[home]);
    for set in 1..1usize << home {
        for end in (0..n).filter(|end| set >> end & 1 == 0) {
            let mut best = u32::MAX;
            for k in (0..home).filter(|k| set >> k & 1 == 1) {
                best = best.min(least[(set ^ 1 << k) * n + k] + distance[k][end]);
            }
            least[set * n + end] = best;
        }
    }
    least[least.len() - 1]
}

// Instances

fn random(rng: &mut Rng, cities: usize) -> Tour {
    Tour {
        distance: (0..cities)
            .map(|_| (0..cities).map(|_| rng.within(1..=1000) as u32).collect())
            .collect(),
    }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, 20 + track.scaled(1).ilog2() as usize), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let n = rng.within(2..=7);
    let p = random(rng, n);
    let backwards = states(&check_optimum(&p, &by_hand(&p))?);
    assert_eq!(backwards.len(), n);
    assert_eq!(
        (0..n).map(|i| p.distance[backwards[(i + 1) % n].1][backwards[i].1]).sum::<u32>(),
        by_hand(&p)
    );
    Ok(())
}
