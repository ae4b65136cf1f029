//! The engines: each evaluates a recurrence through a context of its own.

pub(crate) mod bottom_up;
pub(crate) mod careful;
pub(crate) mod frame;
pub(crate) mod grid;
pub(crate) mod harvest;
pub(crate) mod interval;
pub(crate) mod memo;
mod nodes;
mod order;
mod stepwise;
#[cfg(test)]
mod tests;
pub(crate) mod top_down;
mod trial;

use self::harvest::Harvest;
pub(crate) use crate::runtime::Job;
use crate::{Budget, Error, Subproblem};

/// A row and a column.
pub(crate) type Cell = (usize, usize);

/// Coordinates stay below this, so that the compiler can see that indices do not wrap.
const INDEX_LIMIT: usize = 1 << (usize::BITS - 3);

/// Which values a bottom-up engine keeps, where it has a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    Nothing,
    /// Enough to recompute any other.
    Checkpoints,
    Everything,
}

/// What a bottom-up engine is asked to do. It cannot be named outside this crate.
pub struct Request<'r, V> {
    pub(crate) job: Job<'r, V>,
    pub(crate) keep: Keep,
    /// An engine that keeps every value may leave this alone.
    pub(crate) harvest: &'r mut Harvest<V>,
}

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

    /// How many times a top-down engine was asked for a state.
    fn lookups(&self) -> u64 {
        0
    }
}

pub type BoxedStore<'p, P> =
    Box<dyn Store<<P as Subproblem>::State, <P as Subproblem>::Value> + 'p>;

#[cold]
pub(crate) fn shape_moved(goal: impl std::fmt::Debug) -> Error {
    Error::invalid_shape(&goal, "the goal or the shape changed during the solve")
}

/// Implements `Plan` for a plain shape as its `Refined` form with no further property.
macro_rules! plan_as_refined {
    ($shape:ty, $state:path) => {
        impl<P: Subproblem<State: $state>> Plan<P> for $shape {
            const CAN_BE_TINY: bool = <Refined<Self> as Plan<P>>::CAN_BE_TINY;

            #[inline(always)]
            fn outline(&self) -> Outline {
                self.refined().outline
            }

            #[inline]
            fn state_count(&self, problem: &P) -> Option<u128> {
                self.refined().state_count(problem)
            }

            fn into_states(self, problem: &P) -> impl Iterator<Item = P::State> {
                self.refined().into_states(problem)
            }

            fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
                self.refined().into_index(problem)
            }

            #[inline(always)]
            fn is_tiny(&self, problem: &P) -> bool {
                self.refined().is_tiny(problem)
            }

            #[inline(always)]
            fn tiny_value(&self, problem: &P) -> Result<(P::Value, usize, usize), Error> {
                self.refined().tiny_value(problem)
            }

            fn tabulate<'p>(
                self,
                problem: &'p P,
                request: Request<'_, P::Value>,
            ) -> Result<BoxedStore<'p, P>, Error>
            where
                Self: 'p,
                P: Tabulate,
            {
                self.refined().tabulate(problem, request)
            }

            #[cfg(feature = "mpi")]
            fn into_lattice<'p>(
                self,
                problem: &'p P,
            ) -> Option<Result<$crate::engine::grid::Lattice<'p, P::Value>, Error>>
            where
                Self: 'p,
                P: Tabulate,
            {
                self.refined().into_lattice(problem)
            }
        }
    };
}
use plan_as_refined;
