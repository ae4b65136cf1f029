//! The cheapest way to group a basket of five titles into discounted sets of different books.

use std::collections::HashMap;

use dp_core::{Context, Natural, Stop, Subproblem};

use super::race::{Outcome, Timing, Track, note};
use super::rng::Rng;

/// The price in cents of a set of each size.
const PRICE: [u32; 6] = [0, 800, 1520, 2160, 2560, 3000];

/// The copies left of each title, sorted.
type Counts = [u8; 5];

struct Basket(Counts);

/// Each set that can be bought next: its price, and what it leaves.
fn purchases(counts: Counts) -> impl Iterator<Item = (u32, Counts)> {
    (1..32u8).filter_map(move |set| {
        let mut left = counts;
        for (title, copies) in left.iter_mut().enumerate() {
            *copies = copies.checked_sub(set >> title & 1)?;
        }
        left.sort_unstable();
        Some((PRICE[set.count_ones() as usize], left))
    })
}

// On dp-core

impl Subproblem for Basket {
    type State = Counts;
    type Value = u32;

    fn goal(&self) -> Counts {
        self.0
    }

    fn solve(&self, counts: Counts, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if counts == [0; 5] {
            return Ok(0);
        }
        cx.min(purchases(counts), |cx, (price, left)| Ok(price + cx.get(left)?))
    }
}

// By hand

fn by_hand(basket: &Basket) -> u32 {
    fn cheapest(counts: Counts, known: &mut HashMap<Counts, u32>) -> u32 {
        if let Some(&total) = known.get(&counts) {
            return total;
        }
        let total =
            purchases(counts).map(|(price, left)| price + cheapest(left, known)).min().unwrap_or(0);
        known.insert(counts, total);
        total
    }
    cheapest(basket.0, &mut HashMap::new())
}

// Instances

pub(super) fn time(_: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.race("memo", &Basket([track.scaled_root(24, 5) as u8; 5]), by_hand, |solver, p| {
        Ok(solver.memo(p)?.into_value())
    })
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    assert_eq!(by_hand(&Basket([1, 1, 2, 2, 2])), 5120); // two sets of four beat five and three
    let mut counts: Counts = std::array::from_fn(|_| rng.below(4) as u8);
    counts.sort_unstable();
    let p = Basket(counts);
    note(dp_core::check_unshaped(&p)?);
    let solved = dp_core::memo(&p)?;
    assert_eq!(*solved.value(), by_hand(&p));
    assert_ne!(solved.count()?, Natural::from(0u64));
    let solution = solved.solution()?;
    let bought = solution.steps().filter_map(|step| purchases(*step.state()).nth(step.choice()?));
    assert_eq!(bought.map(|(price, _)| price).sum::<u32>(), by_hand(&p));
    Ok(())
}
