//! The unbounded knapsack, as `K(i, c) = max(K(i - 1, c), K(i, c - w) + v)`.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Rows};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

struct Knapsack {
    /// Weights and values.
    items: Vec<(usize, u32)>,
    capacity: usize,
}

// On dp-core

impl Subproblem for Knapsack {
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.items.len(), self.capacity)
    }

    fn solve(&self, (i, c): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if i == 0 {
            return Ok(0);
        }
        let (weight, value) = self.items[i - 1];
        if weight > c {
            return cx.get((i - 1, c));
        }
        cx.max([((i - 1, c), 0), ((i, c - weight), value)], |cx, (rest, gain)| {
            Ok(cx.get(rest)? + gain)
        })
    }
}

impl Tabulate for Knapsack {
    fn shape(&self) -> impl Shape<Self> {
        Rows.reach(1)
    }
}

// By hand

fn by_hand(p: &Knapsack) -> u32 {
    let mut most = vec![0u32; p.capacity + 1];
    for &(weight, value) in &p.items {
        for c in weight..=p.capacity {
            most[c] = most[c].max(most[c - weight] + value);
        }
    }
    most[p.capacity]
}

// Instances

fn random(rng: &mut Rng, items: usize, heaviest: usize, capacity: usize) -> Knapsack {
    let items =
        (0..items).map(|_| (rng.within(1..=heaviest), rng.within(1..=1000) as u32)).collect();
    Knapsack { items, capacity }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled(2000), 1000, 50_000), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (items, capacity) = (rng.below(6), rng.below(30));
    let p = random(rng, items, 10, capacity);
    let solution = check_optimum(&p, &by_hand(&p))?;
    let taken = solution.steps().filter(|step| step.choice() == Some(1));
    assert_eq!(taken.map(|step| p.items[step.state().0 - 1].1).sum::<u32>(), by_hand(&p));
    Ok(())
}
