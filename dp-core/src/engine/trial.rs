//! Tries a quicker engine on a shape that allows more than it can do.
//!
//! Both solve the same states, so this guesses nothing that the author has not declared safe.

use crate::{Budget, Error, Stop};

/// `None`, with its memory given back, if `solve` met a read that it could not answer.
pub(super) fn attempt<T>(
    budget: &Budget,
    solve: &mut dyn FnMut() -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let spare = budget.spare_bytes();
    match Stop::none_swallowed(solve) {
        Err(Error::OutsideShape { .. }) => {
            budget.release(spare.saturating_sub(budget.spare_bytes()));
            Ok(None)
        }
        outcome => outcome.map(Some),
    }
}
