//! A state's moves, and the tests that each really is a read plus a cost.

use super::Search;
use super::space::{Space, SumOf};
use super::trial::{Hopeless, Tie};
use super::value::{Amount, Scale, Sum};
use super::walk::{Move, REVIVED, Walk};
use crate::Error;
use crate::context::{Decision, Reader};

pub(super) const NOT_ADDITIVE: &str = "has a value that is not one read plus a cost";
const INFINITE: &str = "has an infinite value that does not mean \"infeasible\"";

/// The moves of the state that was last listed. After an error it must not be used again.
pub(super) struct Moves<'a, P: Search> {
    space: Space<'a, P>,
    walk: Walk<'a, P::State, P::Value>,
    /// What the state was worth with every read at zero.
    pub(super) worth: SumOf<P>,
}

impl<'a, P: Search> Moves<'a, P> {
    pub(super) fn new(space: Space<'a, P>) -> Self {
        Self { space, walk: Walk::new(space.budget, space.scale), worth: Sum::ZERO }
    }

    #[inline(always)]
    fn solve(
        space: Space<'_, P>,
        state: &P::State,
        reader: &mut impl Reader<P::State, P::Value>,
    ) -> Result<SumOf<P>, Error> {
        match space.problem.solve(state.clone(), reader) {
            Ok(value) => Ok(space.scale.cost(value)),
            Err(stop) => Err(stop.into_error(state)),
        }
    }

    /// Lists the moves of `state`, and appends the route of the `wanted` one to the
    /// [routes](Self::routes).
    #[inline(always)]
    pub(super) fn list(&mut self, state: &P::State, wanted: Option<usize>) -> Result<(), Error> {
        self.list_at(state, Sum::ZERO, wanted)
    }

    fn list_at(
        &mut self,
        state: &P::State,
        answer: SumOf<P>,
        wanted: Option<usize>,
    ) -> Result<(), Error> {
        self.walk.begin(answer, wanted);
        self.worth = Self::solve(self.space, state, &mut self.walk)?;
        self.walk.finish(self.worth);
        if let Some(reason) = self.walk.flaw {
            return Err(unsearchable(state, reason));
        }
        let is_usable = |step: &Move<_, SumOf<P>>| step.cost > -SumOf::<P>::WORST;
        if P::Value::ROUNDING > 0.0 && !self.walk.moves.iter().all(is_usable) {
            return Err(unsearchable(state, INFINITE));
        }
        // An overflowed `Cost` that wins a decision would hide what is added after it.
        if self.worth < self.space.scale.least {
            return Err(Error::Overflow);
        }
        Ok(())
    }

    /// Proves that `state`, whose moves are listed, is worth no less than `target` if none of its
    /// moves is.
    #[inline(always)]
    pub(super) fn prove(&self, state: &P::State, target: SumOf<P>) -> Result<(), Error> {
        self.prove_at(state, target)?;
        self.prove_infeasible_stays(state)
    }

    /// The part of [`prove`](Self::prove) that depends on the target.
    pub(super) fn prove_at(&self, state: &P::State, target: SumOf<P>) -> Result<(), Error> {
        let (space, moves) = (self.space, &self.walk.moves[..]);
        if target != Sum::WORST {
            let mut tie = Tie::new(space.scale, moves, target);
            let worth = Self::solve(space, state, &mut tie)?;
            let size = [target, tie.size, self.worth];
            if !tie.expected().is_some_and(|due| Scale::<P::Value>::agree(worth, due, size)) {
                return Err(unsearchable(state, NOT_ADDITIVE));
            }
        }
        Ok(())
    }

    fn prove_infeasible_stays(&self, state: &P::State) -> Result<(), Error> {
        let (space, moves) = (self.space, &self.walk.moves[..]);
        if P::Value::hopeless(false).is_some() {
            let worth =
                Self::solve(space, state, &mut Hopeless { maximizes: space.scale.maximizes })?;
            let is_an_end = |step: &Move<_, _>| {
                let size = [worth, self.worth, Sum::ZERO];
                let cost = space.scale.clamp(step.cost);
                step.read.is_none()
                    && Scale::<P::Value>::agree(space.scale.clamp(worth), cost, size)
            };
            if worth != Sum::WORST && !moves.iter().any(is_an_end) {
                return Err(unsearchable(state, REVIVED));
            }
        }
        Ok(())
    }

    /// Requires each listed move to cost the same when its read is another amount, which varies
    /// with `serial`. The proof needs less, but this refuses a recurrence as soon as it is met.
    #[inline(never)]
    pub(super) fn sample(&mut self, state: &P::State, serial: usize) -> Result<(), Error> {
        let (scale, costs) = (self.space.scale, self.walk.moves.iter().map(|step| step.cost));
        let answer = scale.flip((2 + (serial.wrapping_mul(37) % 64) as u8).into());
        let fits =
            |cost: SumOf<P>| cost == Sum::WORST || scale.clamp(cost + answer) == cost + answer;
        if !costs.clone().all(fits) {
            return Ok(());
        }
        let (listed, worth) = (std::mem::take(&mut self.walk.moves), self.worth);
        self.list_at(state, answer, None)?;
        let agrees = |(before, after): (&Move<_, SumOf<P>>, &Move<_, _>)| {
            let due = if before.read.is_some() { before.cost.plus(answer) } else { before.cost };
            before.read == after.read
                && Scale::<P::Value>::agree(after.cost, due, [due, answer, worth])
        };
        if listed.len() != self.walk.moves.len() || !listed.iter().zip(&self.walk.moves).all(agrees)
        {
            return Err(unsearchable(state, NOT_ADDITIVE));
        }
        (self.walk.moves, self.worth) = (listed, worth);
        Ok(())
    }

    /// Takes each feasible move: its place, its cost, and the state that it reads, if any.
    #[inline(always)]
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (u32, SumOf<P>, Option<P::State>)> {
        let moves = self.walk.moves.drain(..).enumerate();
        let feasible = moves.filter(|(_, step)| step.cost != Sum::WORST);
        feasible.map(|(place, step)| (place as u32, step.cost, step.read))
    }

    /// Takes one move: its cost, and the state that it reads, if any.
    pub(super) fn take(&mut self, place: usize) -> Option<(SumOf<P>, Option<P::State>)> {
        self.walk.moves.get_mut(place).map(|step| (step.cost, step.read.take()))
    }

    /// The kind of the state's decisions, if any of them read.
    pub(super) fn decided(&self) -> Option<Decision> {
        self.walk.decided
    }

    pub(super) fn routes(&mut self) -> &mut Vec<(usize, usize)> {
        &mut self.walk.routes
    }
}

/// Whether the `serial`th state is one to [sample](Moves::sample).
#[inline(always)]
pub(super) fn is_sampled(serial: u64) -> bool {
    serial < 256 || serial.is_multiple_of(128)
}

#[cold]
pub(super) fn unsearchable(state: &dyn std::fmt::Debug, reason: &'static str) -> Error {
    Error::Unsearchable { state: format!("{state:?}"), reason }
}
