//! Tests that a recurrence adds, at states on a walk from the goal, with made-up values for their
//! reads. It needs no table, and real values can hide a fault, as a zero does.

use super::Score;
use super::score::Float;
use super::soft::Softened;
use super::tape::Tape;
use crate::context::Reader;
use crate::dice::Dice;
use crate::{Budget, Error, Stop, Subproblem};

/// A context that asks a function.
pub(super) struct Asking<'f, S, V>(pub(super) &'f mut dyn FnMut(S) -> Result<V, Stop>);

impl<S, V> Reader<S, V> for Asking<'_, S, V> {
    fn read(&mut self, state: S) -> Result<V, Stop> {
        self.0(state)
    }
}

/// Takes a small share of the time to solve the `count` states for which `is_state` holds.
pub(super) fn spot_check<P: Subproblem<Value: Score>, const SCORES: bool>(
    soft: &Softened<'_, P, SCORES>,
    count: u128,
    is_state: &dyn Fn(&P::State) -> bool,
    budget: &Budget,
) -> Result<(), Error> {
    const MOST_PENDING: usize = 256;
    let goals = soft.0.goals().0;
    let corners = goals.iter().flat_map(|goals| {
        let spans = goals.spans.iter().filter(|span| span.len() > 0);
        spans.flat_map(|span| [span.low, span.high].map(goals.state))
    });
    let mut pending = Vec::from_iter(corners.chain(goals.is_none().then(|| soft.goal())));
    pending.retain(is_state);
    let (mut dice, mut tape) = (Dice::new(0), Tape::default());
    for _ in 0..32 + (count >> 12).min(4096) {
        if pending.is_empty() {
            break;
        }
        budget.check()?;
        let state = pending.swap_remove((dice.fraction() * pending.len() as f64) as usize);
        // Small values give every choice some weight, and large ones pass any threshold.
        for size in [4.0, 1e4].map(|size| size * soft.1.0.temperature.clamp(1e-3, 1e3)) {
            let made_up = |dice: &mut Dice| P::Value::of(size * (dice.fraction() - 0.5), true);
            let mut again = dice.clone();
            let mut read = |read| {
                if pending.len() < MOST_PENDING && is_state(&read) {
                    pending.push(read);
                }
                Ok(made_up(&mut dice))
            };
            let value = soft.solve(state.clone(), &mut Asking(&mut read));
            let outcome = value.map_err(|stop| stop.into_error(&state)).and_then(|value| {
                tape.record::<false, _, _>(soft, &state, value, |_| Ok((0, made_up(&mut again))))
            });
            // Any other error may be the recurrence's answer to values that cannot occur.
            if let Err(error @ Error::Unweighable { .. }) = outcome {
                return Err(error);
            }
        }
    }
    Ok(())
}
