//! Finite-horizon stochastic inventory control with lost sales. A stage is the periods that remain.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Stages};

use super::race::{Outcome, Timing, Track, check_optimum};
use super::rng::Rng;

struct Inventory {
    periods: usize,
    levels: usize,
    orders: usize,
    /// The chance of each demand.
    demand: Vec<f64>,
}

fn order_cost(order: usize) -> f64 {
    if order == 0 { 0.0 } else { 10.0 + 2.0 * order as f64 }
}

/// The cost of holding what is left over, and of the sales that are lost.
fn period_cost(stock: usize, demand: usize) -> f64 {
    0.5 * stock.saturating_sub(demand) as f64 + 9.0 * demand.saturating_sub(stock) as f64
}

// On dp-core

impl Subproblem for Inventory {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.periods, 0)
    }

    fn solve(&self, (t, stock): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        if t == 0 {
            return Ok(0.0);
        }
        cx.min(0..self.orders.min(self.levels - stock), |cx, order| {
            let stock = stock + order;
            let expected = cx.total(0..self.demand.len(), |cx, d| {
                Ok(self.demand[d]
                    * (period_cost(stock, d) + cx.get((t - 1, stock.saturating_sub(d)))?))
            })?;
            Ok(order_cost(order) + expected)
        })
    }
}

impl Tabulate for Inventory {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.levels)
    }
}

// By hand

fn by_hand(p: &Inventory) -> f64 {
    let (mut later, mut now) = (vec![0.0; p.levels], vec![0.0; p.levels]);
    for _ in 0..p.periods {
        for (stock, best) in now.iter_mut().enumerate() {
            *best = f64::INFINITY;
            for order in 0..p.orders.min(p.levels - stock) {
                let stock = stock + order;
                let mut expected = 0.0;
                for (d, chance) in p.demand.iter().enumerate() {
                    expected += chance * (period_cost(stock, d) + later[stock.saturating_sub(d)]);
                }
                *best = best.min(order_cost(order) + expected);
            }
        }
        std::mem::swap(&mut later, &mut now);
    }
    later[0]
}

// Instances

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    track.rolling(
        &Inventory {
            periods: track.scaled(50),
            levels: 400,
            orders: 100,
            demand: rng.distribution(50),
        },
        by_hand,
    )
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let p = Inventory {
        periods: rng.below(5),
        levels: rng.within(1..=12),
        orders: 6,
        demand: rng.distribution(5),
    };
    check_optimum(&p, &by_hand(&p))?;
    Ok(())
}
