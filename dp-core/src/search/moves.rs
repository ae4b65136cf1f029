//! A state's moves, and the tests that their values really are a read plus a cost.
//!
//! The proof of an optimum U is that every state reached at cost g is worth at least U − g. For a
//! state that was expanded, this follows from the same claim about its reads if each choice, when
//! its read is worth exactly what is claimed, is worth that plus its cost, and a worse read does no
//! better. So one test at that value does for all values.

use super::Search;
use super::space::{Space, SumOf};
use super::value::{Amount, Scale, Sum};
use super::walk::{Answers, Route, Sheet, Walk};
use crate::Error;
use crate::context::Decision;

pub(super) const NOT_ADDITIVE: &str = "has a value that is not one read plus a cost";
const INFINITE: &str = "has an infinite value that does not mean \"infeasible\"";

/// Answers with zero, so that each total is a cost.
struct Zero {
    wanted: Option<usize>,
}

impl<V: Amount> Answers<V> for Zero {
    const KEEPS_READS: bool = true;

    #[inline(always)]
    fn answer(&self, _: Scale<V>, _: usize) -> (V::Sum, V) {
        (Sum::ZERO, V::narrow(Sum::ZERO))
    }

    #[inline(always)]
    fn wanted(&self) -> Option<usize> {
        self.wanted
    }
}

/// What to answer reads with, to see whether their costs stay the same.
#[derive(Clone, Copy)]
pub(super) enum Trial<N> {
    /// Whatever makes each move worth this.
    Tie(N),
    /// This small positive amount.
    Small(u8),
    Infeasible,
}

impl<N: Sum> Trial<N> {
    /// The trial that the `serial`th state, reached at `cost`, needs in a proof of `best`.
    #[inline(always)]
    pub(super) fn against(best: N, cost: N, serial: usize) -> Self {
        if best == N::WORST { Self::small(serial) } else { Self::Tie(best - cost) }
    }

    #[inline(always)]
    pub(super) fn small(serial: usize) -> Self {
        Self::Small(2 + (serial.wrapping_mul(37) % 64) as u8)
    }

    /// The answer for a move of this cost. It keeps the sum within the value's type.
    #[inline(always)]
    fn answer<V: Amount<Sum = N>>(self, scale: Scale<V>, cost: N) -> N {
        let total = match self {
            Self::Infeasible => return N::WORST,
            // A move that seems infeasible must stay so however good its read is.
            _ if cost == N::WORST => return scale.clamp(-N::WORST).half(),
            Self::Tie(total) => total,
            Self::Small(amount) => cost + scale.flip(amount.into()),
        };
        scale.clamp(scale.clamp(total) - cost)
    }
}

struct Trying<'a, N> {
    trial: Trial<N>,
    costs: &'a [N],
}

impl<V: Amount> Answers<V> for Trying<'_, V::Sum> {
    #[inline(always)]
    fn answer(&self, scale: Scale<V>, place: usize) -> (V::Sum, V) {
        if let (Trial::Infeasible, Some(value)) = (self.trial, V::hopeless(scale.maximizes)) {
            return (Sum::WORST, value);
        }
        let answer = self.trial.answer(scale, self.costs.get(place).copied().unwrap_or(Sum::ZERO));
        (answer, scale.value(answer))
    }
}

/// The moves of the state that was last listed.
pub(super) struct Moves<P: Search> {
    sheet: Sheet<P::State, SumOf<P>>,
    costs: Vec<SumOf<P>>,
    /// What the state was worth with every read at zero.
    pub(super) worth: SumOf<P>,
    /// The kind of its decisions, if any of them read.
    pub(super) decided: Option<Decision>,
}

impl<P: Search> Moves<P> {
    pub(super) fn new() -> Self {
        Self { sheet: Sheet::default(), costs: Vec::new(), worth: Sum::ZERO, decided: None }
    }

    /// Lists the moves of `state`, and tests them by `trial` and with infeasible reads.
    #[inline]
    pub(super) fn expand(
        &mut self,
        space: Space<'_, P>,
        state: &P::State,
        trial: Trial<SumOf<P>>,
    ) -> Result<(), Error> {
        self.list(space, state, None)?;
        self.test(space, state, trial)?;
        if P::Value::hopeless(false).is_some() {
            self.test(space, state, Trial::Infeasible)?;
        }
        Ok(())
    }

    /// Lists the moves of `state`, and appends the route of the `wanted` one to [`Self::route`].
    pub(super) fn list(
        &mut self,
        space: Space<'_, P>,
        state: &P::State,
        wanted: Option<usize>,
    ) -> Result<(), Error> {
        let Space { problem, budget, scale, .. } = space;
        let mut walk = Walk::new(&mut self.sheet, budget, scale, Zero { wanted });
        let value = problem.solve(state.clone(), &mut walk).map_err(|stop| stop.into_error(state));
        self.worth = scale.cost(value?);
        walk.finish(self.worth);
        self.decided = walk.decided;
        if let Some(reason) = walk.flaw {
            return Err(unsearchable(state, reason));
        }
        std::mem::swap(&mut self.costs, &mut self.sheet.totals);
        let is_usable = |&cost: &SumOf<P>| cost > -SumOf::<P>::WORST;
        if P::Value::ROUNDING > 0.0 && !self.costs.iter().all(is_usable) {
            return Err(unsearchable(state, INFINITE));
        }
        // An overflowed `Cost` that wins a decision would hide what is added after it.
        if self.worth < scale.clamp(self.worth) {
            return Err(Error::Overflow);
        }
        Ok(())
    }

    /// Solves `state`, whose moves are listed, with other answers, and requires the same costs.
    pub(super) fn test(
        &mut self,
        space: Space<'_, P>,
        state: &P::State,
        trial: Trial<SumOf<P>>,
    ) -> Result<(), Error> {
        let Space { problem, budget, scale, .. } = space;
        let mut walk =
            Walk::new(&mut self.sheet, budget, scale, Trying { trial, costs: &self.costs });
        let value = problem.solve(state.clone(), &mut walk).map_err(|stop| stop.into_error(state));
        walk.finish(scale.cost(value?));
        let flaw = walk.flaw;
        let Sheet { totals, reads, .. } = &self.sheet;
        let agrees = |((&total, &cost), read): ((&SumOf<P>, &SumOf<P>), &Option<P::State>)| {
            let answer = if read.is_some() { trial.answer(scale, cost) } else { Sum::ZERO };
            let expected = if answer == Sum::WORST { answer } else { cost.plus(answer) };
            Scale::<P::Value>::agree(total, expected, [cost, answer, self.worth])
        };
        let same =
            totals.len() == reads.len() && totals.iter().zip(&self.costs).zip(reads).all(agrees);
        if same && flaw.is_none() {
            return Ok(());
        }
        Err(unsearchable(state, flaw.unwrap_or(NOT_ADDITIVE)))
    }

    /// Takes each feasible move: its place, its cost, and the state that it reads, if any.
    #[inline(always)]
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (u32, SumOf<P>, Option<P::State>)> {
        let moves = (0..).zip(&self.costs).zip(&mut self.sheet.reads);
        let moves = moves.map(|((place, &cost), read)| (place, cost, read.take()));
        moves.filter(|&(_, cost, _)| cost != Sum::WORST)
    }

    /// Takes one move: its cost, and the state that it reads, if any.
    pub(super) fn take(&mut self, place: usize) -> Option<(SumOf<P>, Option<P::State>)> {
        Some((*self.costs.get(place)?, self.sheet.reads.get_mut(place)?.take()))
    }

    pub(super) fn route(&mut self) -> &mut Route {
        &mut self.sheet.route
    }
}

#[cold]
pub(super) fn unsearchable(state: &dyn std::fmt::Debug, reason: &'static str) -> Error {
    Error::Unsearchable { state: format!("{state:?}"), reason }
}
