use dp_core::{Context, Cost, Search, Stop, Subproblem};

use super::{Tours, Visit, members};

impl Subproblem for Tours {
    type State = Visit;
    type Value = Cost<u32>;

    fn goal(&self) -> Visit {
        self.start()
    }

    fn solve(&self, visit: Visit, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
        if visit.left == 0 {
            return Ok(self.go(&visit, 0).map_or(Cost::INFEASIBLE, |(_, step)| step.into()));
        }
        let moves = members(visit.left).filter_map(|next| self.go(&visit, next));
        cx.min(moves, |cx, (next, step)| Ok(cx.get(next)? + step))
    }
}

impl Search for Tours {
    fn bound(&self, visit: &Visit) -> Option<Cost<u32>> {
        Some(self.least_length(visit).map_or(Cost::INFEASIBLE, Cost::new))
    }

    fn group(&self, visit: &Visit) -> impl Eq + std::hash::Hash {
        (visit.left, visit.at)
    }

    fn dominates(&self, a: &Visit, b: &Visit) -> bool {
        a.time <= b.time
    }
}
