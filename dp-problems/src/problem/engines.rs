//! The engines that one recurrence allows, as function pointers.
//!
//! Each pointer is taken where its bounds are known. So one type serves recurrences with and
//! without a shape or an order on values, nothing is compiled that a problem did not ask for, and
//! problems that share a recurrence share its code.

use std::fmt::Debug;

#[cfg(feature = "mpi")]
use dp_core::cluster::{Cluster, Sendable};
use dp_core::compare::Contest;
use dp_core::explain::Explanation;
#[cfg(feature = "mpi")]
use dp_core::shape::Point;
use dp_core::{Objective, Rolled, Solved, Solver, Subproblem, Tabulate};

use super::error::Error;
use super::listing::{Derivations, Trace, derivations};
use super::method::Method;

type Outcome<T> = Result<T, dp_core::Error>;
type Own<R> = <R as Subproblem>::Value;
type Solve<R> = for<'r> fn(&'r R, &Solver, Method) -> Outcome<Solved<'r, R>>;
type Roll<R> = fn(&R, &Solver) -> Outcome<Rolled<Own<R>>>;
type Enter<R> = for<'r> fn(&'r R, &Solver) -> Contest<'r, Own<R>>;
type Explain<R> = fn(&R, &Solver, &dyn Fn(&Own<R>) -> String) -> Outcome<Explanation>;
type Seek<R> = fn(&R, &Solver) -> dp_core::search::Outcome<R>;
type First<R> = fn(&Solved<'_, R>) -> Outcome<Option<Trace<R>>>;
#[cfg(feature = "mpi")]
type Spread<R> =
    fn(&R, &Solver, &Cluster, bool) -> Outcome<(Own<R>, Option<Trace<R>>, dp_core::Stats)>;

pub(super) struct Engines<R: Subproblem> {
    pub(super) recurrence: R,
    solve: Solve<R>,
    /// The value alone, if there is a shape.
    pub(super) roll: Option<Roll<R>>,
    pub(super) enter: Enter<R>,
    pub(super) explain: Explain<R>,
    /// The engine's solution, unless the goal is known to have none.
    pub(super) first: Option<First<R>>,
    pub(super) derivations: Option<Derivations<R>>,
    pub(super) search: Option<Seek<R>>,
    #[cfg(feature = "mpi")]
    pub(super) spread: Option<Spread<R>>,
    #[cfg(test)]
    pub(super) check: fn(&R) -> Result<dp_core::Checked, dp_core::Fault>,
}

impl<R: Subproblem<Value: PartialEq + Debug>> Engines<R> {
    pub(super) fn unshaped(recurrence: R) -> Self {
        Self {
            recurrence,
            solve: |recurrence, solver, method| match method {
                Method::Naive => solver.naive(recurrence),
                _ => solver.memo(recurrence),
            },
            roll: None,
            enter: |recurrence, solver| Contest::new(solver).engines_unshaped(recurrence),
            explain: |recurrence, solver, _| solver.explain_unshaped(recurrence),
            first: None,
            derivations: None,
            search: None,
            #[cfg(feature = "mpi")]
            spread: None,
            #[cfg(test)]
            check: |recurrence| dp_core::check_unshaped(recurrence),
        }
    }

    pub(super) fn shaped(recurrence: R) -> Self
    where
        R: Tabulate<Value: Send + Sync> + Sync,
    {
        Self {
            recurrence,
            solve: |recurrence, solver, method| match method {
                Method::Naive => solver.naive(recurrence),
                Method::Memo => solver.dense_memo(recurrence),
                Method::Table => solver.table(recurrence),
                Method::Rolling => solver.rolling_solution(recurrence),
                _ => solver.auto(recurrence),
            },
            roll: Some(|recurrence, solver| solver.rolling(recurrence)),
            enter: |recurrence, solver| Contest::new(solver).engines(recurrence),
            explain: |recurrence, solver, show| solver.explain_as(recurrence, show),
            first: None,
            derivations: None,
            search: None,
            #[cfg(feature = "mpi")]
            spread: None,
            #[cfg(test)]
            check: |recurrence| dp_core::check(recurrence),
        }
    }
}

impl<R: Subproblem> Engines<R> {
    pub(super) fn with_one_solution(self) -> Self {
        Self { first: Some(|solved| solved.solution().map(Some)), derivations: None, ..self }
    }

    pub(super) fn with_solutions(self) -> Self
    where
        R::Value: Objective,
    {
        // The first optimum is the engine's solution, and there is none if the goal is infeasible.
        let first: First<R> = |solved| solved.optima().next().transpose();
        Self { first: Some(first), derivations: Some(derivations), ..self }
    }

    #[cfg(feature = "mpi")]
    pub(super) fn on_clusters(self) -> Self
    where
        R: Tabulate<State: Point, Value: Objective + Sendable + Send + Sync> + Sync,
    {
        let spread: Spread<R> = |recurrence, solver, cluster, with_solution| {
            let found = match with_solution {
                true => cluster.solve(solver, recurrence)?,
                false => cluster.value(solver, recurrence)?,
            };
            let trace = found.solution.filter(|_| found.value.has_solutions());
            Ok((found.value, trace, found.stats))
        };
        Self { spread: Some(spread), ..self }
    }

    pub(super) fn methods(&self) -> &'static [Method] {
        match self.roll {
            Some(_) => &[Method::Naive, Method::Memo, Method::Table, Method::Rolling],
            None => &[Method::Naive, Method::Memo],
        }
    }

    /// Runs an engine that keeps enough for a solution; for `Auto`, the quickest.
    pub(super) fn solve(&self, solver: &Solver, method: Method) -> Result<Solved<'_, R>, Error> {
        if method != Method::Auto && !self.methods().contains(&method) {
            return Err(Error::NoSuchMethod { method, available: self.methods().to_vec() });
        }
        Ok((self.solve)(&self.recurrence, solver, method)?)
    }

    /// Listing looks at states in no order, so every value must be at hand.
    pub(super) fn solve_all(
        &self,
        solver: &Solver,
        is_sparse: bool,
    ) -> Result<Solved<'_, R>, Error> {
        match (self.roll.is_some() && !is_sparse).then(|| self.solve(solver, Method::Table)) {
            None | Some(Err(Error::Solve(dp_core::Error::Memory { .. }))) => {
                self.solve(solver, Method::Memo)
            }
            Some(table) => table,
        }
    }
}
