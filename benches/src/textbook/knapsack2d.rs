//! The 0/1 knapsack with a limit on both weight and volume.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, max_of, shape::Stages};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

struct Item {
    weight: usize,
    volume: usize,
    value: u32,
}

struct Knapsack {
    items: Vec<Item>,
    weight: usize,
    volume: usize,
}

// On dp-core

impl Subproblem for Knapsack {
    type State = (usize, usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        (self.items.len(), self.weight, self.volume)
    }

    fn solve(&self, (i, w, v): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if i == 0 {
            return Ok(0);
        }
        let Item { weight, volume, value } = self.items[i - 1];
        max_of!(
            cx,
            cx.get((i - 1, w, v))?,
            weight <= w && volume <= v => cx.get((i - 1, w - weight, v - volume))? + value,
        )
    }
}

impl Tabulate for Knapsack {
    fn shape(&self) -> impl Shape<Self> {
        Stages::plane(self.weight + 1, self.volume + 1)
    }
}

// By hand

fn by_hand(p: &Knapsack) -> u32 {
    let stride = p.volume + 1;
    let mut most = vec![0u32; (p.weight + 1) * stride];
    for item in &p.items {
        for w in (item.weight..=p.weight).rev() {
            for v in (item.volume..=p.volume).rev() {
                let taken = most[(w - item.weight) * stride + v - item.volume] + item.value;
                most[w * stride + v] = most[w * stride + v].max(taken);
            }
        }
    }
    most[most.len() - 1]
}

// Instances

fn random(rng: &mut Rng, items: usize, largest: usize, weight: usize, volume: usize) -> Knapsack {
    let item = |_| Item {
        weight: rng.within(1..=largest),
        volume: rng.within(1..=largest),
        value: rng.within(1..=1000) as u32,
    };
    Knapsack { items: (0..items).map(item).collect(), weight, volume }
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(&random(rng, track.scaled(300), 40, 600, 600), by_hand)
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (items, weight, volume) = (rng.below(7), rng.below(10), rng.below(10));
    let p = random(rng, items, 4, weight, volume);
    let solution = check_optimum(&p, &by_hand(&p))?;
    let taken = solution.steps().filter(|step| step.choice() == Some(1));
    assert_eq!(taken.map(|step| p.items[step.state().0 - 1].value).sum::<u32>(), by_hand(&p));
    Ok(())
}
