//! Solves one state at a time through pointers, for the few at the edges of a shape. It is all that
//! the engines need of a problem beside their inner loop, so the rest of them is compiled once for
//! each type of value.

use std::ops::DerefMut;

use super::Store;
use crate::context::Reader;
use crate::shape::{Coordinates, Coords};
use crate::{Budget, Error, Stop, Subproblem};

/// Gives a state's value, or `None` if it may not be read.
pub(crate) type Read<'r, V> = &'r mut dyn FnMut(Coords) -> Result<Option<V>, Error>;

const OUTSIDE_REGION: &str = "expected a base case, since the state is outside the band or the \
    columns; return a value that loses there, such as `Cost::INFEASIBLE`";

/// A problem whose states are coordinates.
pub(crate) trait Recurrence<V> {
    fn goal_at(&self) -> Coords;

    /// `rule` says what `read` allows.
    fn solve_at(&self, at: Coords, rule: &'static str, read: Read<'_, V>) -> Result<V, Error>;

    fn invalid_at(&self, at: Coords, reason: &'static str) -> Error;
}

impl<V> dyn Recurrence<V> + '_ {
    /// Solves a state that has nothing to read. The first one's value also stands in the cells not
    /// yet solved, so that values need neither `Default` nor uninitialized memory.
    pub(crate) fn base_case(&self, at: Coords, rule: &'static str) -> Result<V, Error> {
        self.solve_at(at, rule, &mut |_| Ok(None))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn outside_region(&self, at: Coords) -> Result<V, Error> {
        self.base_case(at, OUTSIDE_REGION)
    }
}

struct Careful<'r, S, V> {
    at: S,
    rule: &'static str,
    read: Read<'r, V>,
}

impl<S: Coordinates, V> Reader<S, V> for Careful<'_, S, V> {
    #[inline(never)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let value = (self.read)(state.to_coords()).map_err(Stop::known)?;
        value.ok_or_else(|| Stop::outside(self.at, state, self.rule))
    }
}

impl<P: Subproblem<State: Coordinates>> Recurrence<P::Value> for P {
    fn goal_at(&self) -> Coords {
        self.goal().to_coords()
    }

    fn solve_at(
        &self,
        at: Coords,
        rule: &'static str,
        read: Read<'_, P::Value>,
    ) -> Result<P::Value, Error> {
        let at = P::State::from_coords(at);
        self.solve(at, &mut Careful { at, rule, read }).map_err(|stop| stop.into_error(at))
    }

    fn invalid_at(&self, mut at: Coords, reason: &'static str) -> Error {
        if let Some(labels) = P::State::LABELS
            && at[P::State::LEN - 1] >= labels
        {
            at[P::State::LEN - 1] = 0;
            return Error::invalid_shape(&&at[..P::State::LEN - 1], "`Label::ALL` lacks its label");
        }
        Error::invalid_shape(&P::State::from_coords(at), reason)
    }
}

/// A store of coordinates, as one of states.
pub(crate) struct ByCoords<T>(pub(crate) T);

impl<S: Coordinates, V, T: DerefMut<Target: Store<Coords, V>>> Store<S, V> for ByCoords<T> {
    fn value(&mut self, state: &S, budget: &Budget) -> Result<Option<V>, Error> {
        self.0.value(&state.to_coords(), budget)
    }

    fn focus(&mut self, state: &S, budget: &Budget) -> Result<(), Error> {
        self.0.focus(&state.to_coords(), budget)
    }
}
