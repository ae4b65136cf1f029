//! Finds the state that made a total infinite.
//!
//! A loop over states cannot both stop at a fault and be vectorized. So a state that fails its
//! [audit](super::audit) is given infinite weight, as is every state that reads one. The trail of
//! those leads from the goal to the cause.

use super::soft::{BaseCase, Softened, examine, fault, is_infinite};
use super::{Score, refusal};
use crate::context::Reader;
use crate::engine::Store;
use crate::{Budget, Error, Stop, Subproblem};

/// Why `state` has infinite weight.
#[cold]
pub(super) fn blame<P: Subproblem<Value: Score>, const SCORES: bool>(
    soft: &Softened<'_, P, SCORES>,
    mut state: P::State,
    store: &mut dyn Store<P::State, P::Value>,
    budget: &Budget,
) -> Error {
    let mut trail = Trail { soft, store, budget, next: None };
    loop {
        if let Err(error) = budget.check().and_then(|()| trail.store.focus(&state, budget)) {
            return error;
        }
        match (examine(soft, state.clone(), &mut trail), trail.next.take()) {
            (Err(stop), _) => return stop.into_error(state),
            (Ok(_), Some(next)) => state = next,
            (Ok((value, _)), None) => return refusal(Some(&state), fault::<SCORES>(value)),
        }
    }
}

struct Trail<'t, 'p, P: Subproblem, const SCORES: bool> {
    soft: &'t Softened<'p, P, SCORES>,
    store: &'t mut dyn Store<P::State, P::Value>,
    budget: &'t Budget,
    /// The first read of infinite weight.
    next: Option<P::State>,
}

impl<P: Subproblem<Value: Score>, const SCORES: bool> Reader<P::State, P::Value>
    for Trail<'_, '_, P, SCORES>
{
    fn read(&mut self, state: P::State) -> Result<P::Value, Stop> {
        let value = match self.store.value(&state, self.budget).map_err(Stop::known)? {
            Some(value) => value,
            None => self.soft.solve(state.clone(), &mut BaseCase(&state))?,
        };
        if is_infinite::<SCORES>(value) && self.next.is_none() {
            self.next = Some(state);
        }
        Ok(value)
    }
}
