//! The engines: each evaluates a recurrence through a context of its own.

pub(crate) mod grid;
pub(crate) mod interval;
mod line;
pub(crate) mod memo;
mod order;
mod rows;
mod stages;
mod stepwise;
#[cfg(test)]
mod tests;
pub(crate) mod top_down;

pub(crate) use crate::runtime::Job;

use crate::context::Reader;
use crate::{Budget, Error, Stop, Subproblem};

/// The state of grids, stages and intervals.
pub(crate) type Cell = (usize, usize);

/// Grids and intervals stay below this, so that the compiler can see that indices do not wrap.
const INDEX_LIMIT: usize = 1 << (usize::BITS - 3);

/// Where the values of a solved problem are looked up. It cannot be named outside this crate.
pub trait Store<S, V> {
    /// The value of `state`, or `None` if the shape has no such state.
    fn value(&mut self, state: &S, budget: &Budget) -> Result<Option<V>, Error>;

    /// Announces that `state` and then its reads will be looked up, so that a store that
    /// recomputes can do so once for all of them.
    fn focus(&mut self, _state: &S, _: &Budget) -> Result<(), Error> {
        Ok(())
    }

    /// How many states were evaluated, where the shape does not say.
    fn evaluated(&self) -> Option<u64> {
        None
    }
}

pub type BoxedStore<'p, P> =
    Box<dyn Store<<P as Subproblem>::State, <P as Subproblem>::Value> + 'p>;

/// Solves the first state of a shape, which has nothing to read. Its value also stands in the
/// cells not yet solved, so that values need neither `Default` nor uninitialized memory.
fn solve_first<P: Subproblem>(
    problem: &P,
    state: P::State,
    rule: &'static str,
) -> Result<P::Value, Error> {
    struct First<'s, S>(&'s S, &'static str);

    impl<S: Clone + std::fmt::Debug, V> Reader<S, V> for First<'_, S> {
        fn read(&mut self, read: S) -> Result<V, Stop> {
            Err(Stop::outside(self.0.clone(), read, self.1))
        }
    }

    problem.solve(state.clone(), &mut First(&state, rule)).map_err(|stop| stop.into_error(state))
}
