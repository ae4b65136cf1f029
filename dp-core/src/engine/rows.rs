//! The rows shape, which is an indexed order over a rectangle.

use super::{BoxedStore, Cell, Job};
use crate::shape::{Grid, Order, Outline, Plan, Rows};
use crate::{Error, Subproblem};

impl<P: Subproblem<State = Cell>> Plan<P> for Rows {
    fn outline(&self) -> Outline {
        Outline::Order
    }

    fn state_count(&self, problem: &P) -> Option<u128> {
        Grid.state_count(problem)
    }

    fn into_states(self, problem: &P) -> impl Iterator<Item = Cell> {
        Grid.into_states(problem)
    }

    fn into_index(self, problem: &P) -> (u128, impl Fn(&Cell) -> Option<usize>) {
        Grid.into_index(problem)
    }

    fn fill_table<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        let ((m, n), len) = (job.problem.goal(), self.state_count(job.problem).unwrap_or(0));
        job.expect(len)?;
        let position =
            move |&(i, j): &Cell| if i <= m && j <= n { i * (n + 1) + j } else { usize::MAX };
        Order::new(self.into_states(job.problem)).indexed(len as usize, position).fill_table(job)
    }
}
