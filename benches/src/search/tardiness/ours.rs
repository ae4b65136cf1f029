use dp_core::{Context, Search, Stop, Subproblem};

use super::{Rest, Tardiness};

impl Subproblem for Tardiness {
    type State = Rest;
    type Value = u32;

    fn goal(&self) -> Rest {
        self.start()
    }

    fn solve(&self, rest: Rest, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if rest.0 == 0 {
            return Ok(0);
        }
        cx.min(self.last_jobs(rest), |cx, (_, before, cost)| Ok(cx.get(before)? + cost))
    }
}

impl Search for Tardiness {
    fn bound(&self, &rest: &Rest) -> Option<u32> {
        Some(self.least_cost(rest))
    }
}
