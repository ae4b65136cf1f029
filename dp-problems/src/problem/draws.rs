//! Even draws from solutions that no recurrence tells apart, but that can be gone through in order.

use dp_core::{Context, Error, Stop, Subproblem};

use super::listing::Listing;

/// Going through the solutions is the slow part, so each pass serves this many draws.
const BATCH: usize = 2048;

/// It has one derivation for each number below its own: a half, a half of that, and so on.
struct Halving(u64);

impl Subproblem for Halving {
    type State = u64;
    type Value = bool;

    fn goal(&self) -> u64 {
        self.0
    }

    fn solve(&self, n: u64, cx: &mut impl Context<Self>) -> Result<bool, Stop> {
        if n < 2 { Ok(n == 1) } else { cx.any([n / 2, n - n / 2], |cx, half| cx.get(half)) }
    }
}

/// Gives the solutions at some places in their order, which ascend and may repeat.
type Fetch<'f, T, E> = &'f mut dyn FnMut(&[u64]) -> Result<Vec<T>, E>;

impl<V, S> Listing<'_, V, S> {
    /// Answers [`Wanted::Samples`](super::Wanted::Samples) from `count` solutions.
    pub(crate) fn draw<T: Clone, E: From<Error>>(
        mut self,
        (count, seed): (u64, u64),
        fetch: Fetch<'_, T, E>,
        decode: &dyn Fn(T) -> (V, S),
    ) -> Result<(), E> {
        let (halving, budget) = (Halving(count), self.solver.budget());
        let solved = self.solver.memo(&halving)?;
        let mut places = solved.samples(seed).map(|trace| {
            let trace = trace?;
            let upper = trace.steps().filter(|step| step.choice() == Some(1));
            Ok(upper.map(|step| step.state() / 2).sum())
        });
        loop {
            let drawn: Vec<u64> = places.by_ref().take(BATCH).collect::<Result<_, Error>>()?;
            if drawn.is_empty() {
                return Ok(());
            }
            let mut sorted = drawn.clone();
            sorted.sort_unstable();
            let found = fetch(&sorted)?;
            for place in drawn {
                budget.check()?;
                let (value, solution) =
                    decode(found[sorted.partition_point(|&other| other < place)].clone());
                if self.visit(value, solution).is_break() {
                    return Ok(());
                }
            }
        }
    }
}
