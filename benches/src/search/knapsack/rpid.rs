use rpid::prelude::*;

use super::{Knapsack, Rest};

impl Dp for Knapsack {
    type State = Rest;
    type CostType = i32;
    type Label = usize;

    fn get_target(&self) -> Rest {
        (0, self.capacity)
    }

    fn get_successors(&self, &(next, room): &Rest) -> impl IntoIterator<Item = (Rest, i32, usize)> {
        let fitting = [self.items[next], (0, 0)].into_iter().filter(move |item| item.0 <= room);
        fitting.map(move |(weight, value)| ((next + 1, room - weight), value, weight as usize))
    }

    fn get_base_cost(&self, &(next, room): &Rest) -> Option<i32> {
        (next == self.items.len() || room == 0).then_some(0)
    }

    fn get_optimization_mode(&self) -> OptimizationMode {
        OptimizationMode::Maximization
    }
}

impl Bound for Knapsack {
    type State = Rest;
    type CostType = i32;

    fn get_dual_bound(&self, rest: &Rest) -> Option<i32> {
        Some(self.most_value(rest))
    }
}

impl Dominance for Knapsack {
    type State = Rest;
    type Key = usize;

    fn get_key(&self, &(next, _): &Rest) -> usize {
        next
    }

    fn compare(&self, a: &Rest, b: &Rest) -> Option<std::cmp::Ordering> {
        Some(a.1.cmp(&b.1))
    }
}
