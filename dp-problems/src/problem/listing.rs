//! A request to count or list distinct solutions.

use std::fmt::{self, Debug};
use std::ops::ControlFlow;

use dp_core::{Natural, Objective, Solution, Solved, Solver, Subproblem};

use super::error::Error;

/// An engine's solution to the recurrence `R`.
pub type Trace<R> = Solution<<R as Subproblem>::State, <R as Subproblem>::Value>;

/// What a [`Listing`] asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// How many optimal solutions there are.
    Count,
    /// Each optimal solution.
    Optima,
    /// Every solution, best first.
    Ranked,
    /// Endless draws from this seed, in which all optimal solutions are equally likely.
    Samples(u64),
}

/// A request for distinct solutions `S` and their values `V`, which
/// [`Problem::list`](crate::Problem::list) answers.
///
/// Pass it on to a [model](crate::AnyModel::list), [`read`](Self::read) the answer from a solved
/// recurrence, or give it by [`set_count`](Self::set_count) and [`visit`](Self::visit).
#[must_use]
pub struct Listing<'a, V, S> {
    pub(super) solver: &'a Solver,
    pub(super) wanted: Wanted,
    pub(super) count: &'a mut Natural,
    pub(super) visit: &'a mut dyn FnMut(V, S) -> ControlFlow<()>,
    pub(super) is_sparse: bool,
}

impl<'a, V, S> Listing<'a, V, S> {
    /// The limits to work under.
    pub fn solver(&self) -> &'a Solver {
        self.solver
    }

    /// What is asked for.
    pub fn wanted(&self) -> Wanted {
        self.wanted
    }

    /// Refuses ranking, for the reason `why`.
    pub fn unranked(self, why: &'static str) -> Result<Self, Error> {
        if self.wanted == Wanted::Ranked { Err(Error::meaningless(why)) } else { Ok(self) }
    }

    /// Says whether the goal depends on so few of the shape's states that a table would be wasted.
    pub fn sparse(self, is_sparse: bool) -> Self {
        Self { is_sparse, ..self }
    }

    /// Answers from `solved`, which must have one derivation for each distinct solution.
    pub fn read<R: Subproblem<Value: Objective>>(
        self,
        solved: &Solved<'_, R>,
        decode: impl Fn(&Trace<R>) -> (V, S),
    ) -> Result<(), Error> {
        self.read_by(derivations, solved, &decode)
    }

    /// Answers [`Wanted::Count`].
    pub fn set_count(self, count: Natural) {
        *self.count = count;
    }

    /// Gives the next solution of a list, and says whether more are wanted.
    pub fn visit(&mut self, value: V, solution: S) -> ControlFlow<()> {
        (self.visit)(value, solution)
    }

    pub(super) fn read_by<R: Subproblem>(
        self,
        derivations: Derivations<R>,
        solved: &Solved<'_, R>,
        decode: &dyn Fn(&Trace<R>) -> (V, S),
    ) -> Result<(), Error> {
        *self.count = derivations(solved, self.wanted, &mut |trace| {
            let (value, solution) = decode(trace);
            (self.visit)(value, solution)
        })?;
        Ok(())
    }
}

impl<V, S> Debug for Listing<'_, V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing").field("wanted", &self.wanted).finish_non_exhaustive()
    }
}

type Visit<'v, R> = &'v mut dyn FnMut(&Trace<R>) -> ControlFlow<()>;

pub(super) type Derivations<R> = fn(&Solved<'_, R>, Wanted, Visit<'_, R>) -> Result<Natural, Error>;

/// Visits the derivations that are wanted, or gives their count if that is.
pub(super) fn derivations<R: Subproblem<Value: Objective>>(
    solved: &Solved<'_, R>,
    wanted: Wanted,
    visit: Visit<'_, R>,
) -> Result<Natural, Error> {
    let traces: &mut dyn Iterator<Item = _> = match wanted {
        Wanted::Count => return Ok(solved.count()?),
        Wanted::Optima => &mut solved.optima(),
        Wanted::Ranked => &mut solved.ranked(),
        Wanted::Samples(seed) => &mut solved.samples(seed),
    };
    for trace in traces {
        if visit(&trace?).is_break() {
            break;
        }
    }
    Ok(Natural::default())
}
