//! A request to count or list distinct solutions.

use std::ops::ControlFlow;

use dp_core::{Natural, Objective, Solved, Solver, Subproblem};

use crate::Error;
use crate::problem::plugin::Trace;

/// What is wanted, and where it goes.
pub(crate) enum Wanted<'a, V, S> {
    Count(&'a mut Natural),
    Optima(&'a mut dyn FnMut(V, S) -> ControlFlow<()>),
    Ranked(&'a mut dyn FnMut(V, S) -> ControlFlow<()>),
}

/// A request that a plug-in answers from a recurrence with one derivation for each solution.
#[doc(hidden)]
pub struct Listing<'a, V, S> {
    pub(crate) solver: &'a Solver,
    pub(crate) wanted: Wanted<'a, V, S>,
    /// Whether the goal depends on so few of the shape's states that a table would be wasted.
    pub(crate) sparse: bool,
}

impl<'a, V, S> Listing<'a, V, S> {
    pub(crate) fn new(solver: &'a Solver, wanted: Wanted<'a, V, S>) -> Self {
        Self { solver, wanted, sparse: false }
    }

    pub(crate) fn is_ranked(&self) -> bool {
        matches!(self.wanted, Wanted::Ranked(_))
    }

    /// Refuses ranking, for the reason `why`.
    pub(crate) fn unranked(self, why: &'static str) -> Result<Self, Error> {
        if self.is_ranked() { Err(Error::Meaningless { why }) } else { Ok(self) }
    }

    /// Refuses ranking, for a problem whose answer is yes or no.
    pub(crate) fn yes_or_no(self) -> Result<Self, Error> {
        self.unranked("the answer is yes or no, so no solution is better than another")
    }

    /// Answers from the derivations of `solved`.
    pub(crate) fn read<R: Subproblem<Value: Objective>>(
        self,
        solved: &Solved<'_, R>,
        decode: impl Fn(&Trace<R>) -> (V, S),
    ) -> Result<(), Error> {
        let (traces, visit): (&mut dyn Iterator<Item = _>, _) = match self.wanted {
            Wanted::Count(count) => {
                *count = solved.count()?;
                return Ok(());
            }
            Wanted::Optima(visit) => (&mut solved.optima(), visit),
            Wanted::Ranked(visit) => (&mut solved.ranked(), visit),
        };
        for trace in traces {
            let (value, solution) = decode(&trace?);
            if visit(value, solution).is_break() {
                break;
            }
        }
        Ok(())
    }
}
