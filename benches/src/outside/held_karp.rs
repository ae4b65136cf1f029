//! The shortest round trip through all cities (Held and Karp).

use dp_core::shape::Order;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

/// Distances between cities. The trip starts and ends at city 0.
pub struct HeldKarp(pub Vec<Vec<u32>>);

impl Subproblem for HeldKarp {
    /// The cities still to visit, as bits from city 1, and where the traveller stands.
    type State = (usize, usize);
    type Value = u32;

    fn goal(&self) -> Self::State {
        ((1 << (self.0.len() - 1)) - 1, 0)
    }

    fn solve(&self, (left, at): Self::State, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        let from = &self.0[at];
        if left == 0 {
            return Ok(from[0]);
        }
        let cities = (1..self.0.len()).filter(|next| left >> (next - 1) & 1 == 1);
        cx.min(cities, |cx, next| Ok(from[next] + cx.get((left ^ 1 << (next - 1), next))?))
    }
}

impl Tabulate for HeldKarp {
    fn shape(&self) -> impl Shape<Self> {
        let (n, sets) = (self.0.len(), 1 << (self.0.len() - 1));
        Order::new((0..sets).flat_map(move |left| (0..n).map(move |at| (left, at))))
            .indexed(sets * n, move |&(left, at)| left * n + at)
    }
}

impl HeldKarp {
    /// The same states in the same order, in one flat table.
    pub fn by_hand(&self) -> u32 {
        let (n, sets) = (self.0.len(), 1 << (self.0.len() - 1));
        let mut rest = vec![0; sets * n];
        for (at, from) in self.0.iter().enumerate() {
            rest[at] = from[0];
        }
        for left in 1..sets {
            for (at, from) in self.0.iter().enumerate() {
                let mut best = u32::MAX;
                for next in 1..n {
                    if left >> (next - 1) & 1 == 1 {
                        best = best.min(from[next] + rest[(left ^ 1 << (next - 1)) * n + next]);
                    }
                }
                rest[left * n + at] = best;
            }
        }
        rest[(sets - 1) * n]
    }
}
