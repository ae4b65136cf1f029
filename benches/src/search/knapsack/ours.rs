use dp_core::{Context, Search, Stop, Subproblem};

use super::{Knapsack, Rest};

impl Subproblem for Knapsack {
    type State = Rest;
    type Value = i32;

    fn goal(&self) -> Rest {
        (0, self.capacity)
    }

    fn solve(&self, (next, room): Rest, cx: &mut impl Context<Self>) -> Result<i32, Stop> {
        if next == self.items.len() || room == 0 {
            return Ok(0);
        }
        let fitting = [self.items[next], (0, 0)].into_iter().filter(|item| item.0 <= room);
        cx.max(fitting, |cx, (weight, value)| Ok(cx.get((next + 1, room - weight))? + value))
    }
}

impl Search for Knapsack {
    fn bound(&self, rest: &Rest) -> Option<i32> {
        Some(self.most_value(rest))
    }

    fn group(&self, &(next, _): &Rest) -> impl Eq + std::hash::Hash {
        next
    }

    fn dominates(&self, a: &Rest, b: &Rest) -> bool {
        a.1 >= b.1
    }
}
