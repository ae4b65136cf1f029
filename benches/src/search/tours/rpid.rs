use rpid::prelude::*;

use super::{Tours, Visit, members};

impl Dp for Tours {
    type State = Visit;
    type CostType = i32;
    type Label = usize;

    fn get_target(&self) -> Visit {
        self.start()
    }

    fn get_successors(&self, visit: &Visit) -> impl IntoIterator<Item = (Visit, i32, usize)> {
        let moves = members(visit.left).filter_map(|next| self.go(visit, next));
        moves.map(|(next, step)| (next, step as i32, next.at))
    }

    fn get_base_cost(&self, visit: &Visit) -> Option<i32> {
        (visit.left == 0).then(|| self.go(visit, 0))?.map(|(_, step)| step as i32)
    }
}

impl Bound for Tours {
    type State = Visit;
    type CostType = i32;

    fn get_dual_bound(&self, visit: &Visit) -> Option<i32> {
        self.least_length(visit).map(|length| length as i32)
    }
}

impl Dominance for Tours {
    type State = Visit;
    type Key = (u128, usize);

    fn get_key(&self, visit: &Visit) -> (u128, usize) {
        (visit.left, visit.at)
    }

    fn compare(&self, a: &Visit, b: &Visit) -> Option<std::cmp::Ordering> {
        Some(b.time.cmp(&a.time))
    }
}
