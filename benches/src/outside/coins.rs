//! Unbounded coin change: the fewest coins that make an amount.

use dp_core::shape::Line;
use dp_core::{Context, Cost, Shape, Stop, Subproblem, Tabulate};

/// Coins, and an amount to make from them.
pub struct Coins {
    /// The denominations.
    pub coins: Vec<usize>,
    /// The amount.
    pub amount: usize,
}

impl Subproblem for Coins {
    type State = usize;
    type Value = Cost<u32>;

    fn goal(&self) -> usize {
        self.amount
    }

    fn solve(&self, left: usize, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
        if left == 0 {
            return Ok(Cost::ZERO);
        }
        let coins = self.coins.iter().filter(|&&coin| coin <= left);
        Ok(cx.min(coins, |cx, coin| cx.get(left - coin))? + 1)
    }
}

impl Tabulate for Coins {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(self.coins.iter().copied().max().unwrap_or(0))
    }
}

impl Coins {
    /// One table over the amounts.
    pub fn by_hand(&self) -> Option<u32> {
        let mut fewest = vec![0u32; self.amount + 1];
        for left in 1..=self.amount {
            let mut best = u32::MAX;
            for &coin in &self.coins {
                if coin <= left {
                    best = best.min(fewest[left - coin]);
                }
            }
            fewest[left] = best.saturating_add(1);
        }
        Some(fewest[self.amount]).filter(|&count| count < u32::MAX)
    }
}
