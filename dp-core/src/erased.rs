//! A problem behind a pointer.
//!
//! Tracing, counting and ranking go through this, so they are compiled once for each pair of state
//! and value types, not once for each problem.

use std::fmt::Debug;
use std::hash::Hash;

use crate::context::Reader;
use crate::{FnContext, Stop, Subproblem};

/// The bounds of [`Subproblem::State`].
pub(crate) trait Key: Clone + Eq + Hash + Debug {}

impl<S: Clone + Eq + Hash + Debug> Key for S {}

pub(crate) trait Erased<S, V> {
    fn solve_erased(&self, state: S, cx: &mut FnContext<'_, S, V>) -> Result<V, Stop>;
    fn state_bytes(&self, state: &S) -> usize;
    fn value_bytes(&self, value: &V) -> usize;
}

impl<P: Subproblem> Erased<P::State, P::Value> for P {
    fn solve_erased(
        &self,
        state: P::State,
        cx: &mut FnContext<'_, P::State, P::Value>,
    ) -> Result<P::Value, Stop> {
        self.solve(state, cx)
    }

    fn state_bytes(&self, state: &P::State) -> usize {
        P::state_heap_bytes(state)
    }

    fn value_bytes(&self, value: &P::Value) -> usize {
        P::value_heap_bytes(value)
    }
}

impl<S, V> dyn Erased<S, V> + '_ {
    pub(crate) fn solve(&self, state: S, reader: &mut impl Reader<S, V>) -> Result<V, Stop> {
        self.solve_erased(state, &mut FnContext::new(reader))
    }
}
