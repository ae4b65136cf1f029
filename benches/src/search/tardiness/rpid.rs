use rpid::prelude::*;

use super::{Rest, Tardiness};

impl Dp for Tardiness {
    type State = Rest;
    type CostType = i32;
    type Label = usize;

    fn get_target(&self) -> Rest {
        self.start()
    }

    fn get_successors(&self, &rest: &Rest) -> impl IntoIterator<Item = (Rest, i32, usize)> {
        self.last_jobs(rest).map(|(job, before, cost)| (before, cost as i32, job))
    }

    fn get_base_cost(&self, rest: &Rest) -> Option<i32> {
        (rest.0 == 0).then_some(0)
    }
}

impl Bound for Tardiness {
    type State = Rest;
    type CostType = i32;

    fn get_dual_bound(&self, &rest: &Rest) -> Option<i32> {
        Some(self.least_cost(rest) as i32)
    }
}

impl Dominance for Tardiness {
    type State = Rest;
    type Key = Rest;

    fn get_key(&self, &rest: &Rest) -> Rest {
        rest
    }
}
