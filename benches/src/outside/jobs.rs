//! Weighted interval scheduling, whose solution passes through a good share of its states.

use dp_core::shape::Line;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, max_of};

/// Jobs in the order of their ends.
pub struct Jobs {
    /// What each pays.
    pub pay: Vec<u64>,
    /// How many end before each starts.
    pub before: Vec<usize>,
}

impl Subproblem for Jobs {
    type State = usize;
    type Value = u64;

    fn goal(&self) -> usize {
        self.pay.len()
    }

    fn solve(&self, n: usize, cx: &mut impl Context<Self>) -> Result<u64, Stop> {
        if n == 0 {
            return Ok(0);
        }
        max_of!(cx, cx.get(n - 1)?, self.pay[n - 1] + cx.get(self.before[n - 1])?)
    }
}

impl Tabulate for Jobs {
    fn shape(&self) -> impl Shape<Self> {
        Line::unbounded()
    }
}

impl Jobs {
    /// The jobs to take, from the last: one table, and a walk back over it.
    pub fn by_hand(&self) -> Vec<usize> {
        let mut best = vec![0; self.pay.len() + 1];
        for (job, (pay, &before)) in self.pay.iter().zip(&self.before).enumerate() {
            best[job + 1] = best[job].max(pay + best[before]);
        }
        let (mut n, mut taken) = (self.pay.len(), Vec::new());
        while n > 0 {
            let is_taken = best[n] > best[n - 1];
            taken.extend(is_taken.then_some(n - 1));
            n = if is_taken { self.before[n - 1] } else { n - 1 };
        }
        taken
    }
}
