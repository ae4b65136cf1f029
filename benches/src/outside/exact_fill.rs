//! The best value that fills a knapsack exactly. Values are signed, and most weights cannot be made.

use dp_core::shape::Stages;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, max_of};

/// Items, each a weight and a value, and the weight to make.
pub struct ExactFill(pub Vec<(usize, i32)>, pub usize);

impl Subproblem for ExactFill {
    type State = (usize, usize);
    type Value = Option<i32>;

    fn goal(&self) -> Self::State {
        (self.0.len(), self.1)
    }

    fn solve(
        &self,
        (n, left): Self::State,
        cx: &mut impl Context<Self>,
    ) -> Result<Option<i32>, Stop> {
        if n == 0 {
            return Ok((left == 0).then_some(0));
        }
        let (weight, value) = self.0[n - 1];
        let with = |rest: i32| rest + value;
        max_of!(cx, cx.get((n - 1, left))?, weight <= left => cx.get((n - 1, left - weight))?.map(with))
    }
}

impl Tabulate for ExactFill {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.1 + 1)
    }
}

impl ExactFill {
    /// One row, with a very low number for "cannot be made".
    pub fn by_hand(&self) -> Option<i32> {
        let mut best = vec![i32::MIN / 2; self.1 + 1];
        best[0] = 0;
        for &(weight, value) in &self.0 {
            for left in (weight..=self.1).rev() {
                best[left] = best[left].max(best[left - weight] + value);
            }
        }
        Some(best[self.1]).filter(|&best| best > i32::MIN / 4)
    }
}
