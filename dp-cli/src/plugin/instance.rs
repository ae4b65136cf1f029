//! A posed problem with its types hidden, so that the actions are compiled once and not for each
//! problem.

use std::fmt::Debug;
use std::ops::ControlFlow;

#[cfg(feature = "mpi")]
use dp_core::cluster::Cluster;
use dp_core::compare::Contest;
use dp_core::explain::Explanation;
use dp_core::{Natural, Solver, Stats};
use dp_problems::{Answer, Error, Method, Problem, Unfinished, Wanted};

use crate::failure::Failure;
use crate::heap;
use crate::output::{Heat, Report, Value};
use crate::session::Session;

pub(crate) struct Instance<'a> {
    pub(crate) problem: &'a dyn AnyProblem,
    pub(crate) presentation: &'a Presentation<'a>,
}

#[derive(Default)]
pub(crate) struct Presentation<'a> {
    pub(crate) label: Option<Box<dyn Fn(Explanation) -> Explanation + 'a>>,
    pub(crate) settings: Option<Box<Solution<'a>>>,
    pub(crate) reword: Option<Reword<'a>>,
    pub(crate) stands_alone: bool,
}

type Reword<'a> = Box<dyn Fn(&Error) -> Option<String> + 'a>;

impl Instance<'_> {
    /// What a failed solve of this instance means to the user.
    pub(crate) fn failure(&self, error: Error, session: &Session) -> Failure {
        let reworded = self.presentation.reword.as_ref().and_then(|reword| reword(&error));
        reworded.map_or_else(|| session.failure(error), Failure::usage)
    }
}

/// A solution, as what writes it.
pub(crate) type Solution<'a> = dyn Fn(&mut Report) + 'a;

/// An [`Answer`] with its types hidden.
pub(crate) struct Found<'a> {
    pub(crate) value: Box<dyn Value + 'a>,
    pub(crate) solution: Option<Box<Solution<'a>>>,
    pub(crate) method: Method,
    pub(crate) stats: Option<Stats>,
    pub(crate) peak_bytes: usize,
    pub(crate) threads: usize,
}

/// An [`Unfinished`] search with its types hidden.
pub(crate) struct Stopped<'a> {
    pub(crate) error: Error,
    pub(crate) best: Option<Found<'a>>,
    pub(crate) bound: Option<Box<dyn Value + 'a>>,
}

type Visit<'v> = &'v mut dyn FnMut(&dyn Value, &Solution<'_>) -> ControlFlow<()>;

/// The methods of [`Problem`].
pub(crate) trait AnyProblem {
    fn has_solutions(&self) -> bool;

    fn methods(&self) -> Vec<Method>;

    fn solve(&self, _: &Solver, _: Method, with_solution: bool) -> Result<Found<'_>, Error>;

    fn searches(&self, method: Method) -> bool;

    fn search(&self, _: &Solver, with_solution: bool) -> Result<Found<'_>, Box<Stopped<'_>>>;

    #[cfg(feature = "mpi")]
    fn solve_on(&self, _: &Solver, _: &Cluster, with_solution: bool) -> Result<Found<'_>, Error>;

    fn count(&self, solver: &Solver) -> Result<Natural, Error>;

    fn list(&self, solver: &Solver, wanted: Wanted, visit: Visit<'_>) -> Result<(), Error>;

    fn compare(&self, solver: &Solver, left_out: &[String]) -> Result<Heat, Error>;

    fn explain(&self, solver: &Solver) -> Result<Explanation, Error>;
}

pub(super) struct Described<'a, P: Problem> {
    pub(super) problem: &'a P,
    pub(super) describe: Option<Describe<'a, P::Solution>>,
}

type Describe<'a, S> = Box<dyn Fn(&S, &mut Report) + 'a>;

impl<P: Problem<Value: Value>> Described<'_, P> {
    fn write(&self, solution: &P::Solution, report: &mut Report) {
        if let Some(describe) = &self.describe {
            describe(solution, report);
        }
    }

    fn found(&self, answer: Answer<P::Value, P::Solution>) -> Result<Found<'_>, Error> {
        let Answer { value, solution, method, stats, peak_bytes, threads, .. } = answer;
        fits(&value)?;
        let solution = solution.map(|solution| {
            Box::new(move |report: &mut Report| self.write(&solution, report)) as _
        });
        Ok(Found { value: Box::new(value), solution, method, stats, peak_bytes, threads })
    }
}

impl<P: Problem<Value: Value>> AnyProblem for Described<'_, P> {
    fn has_solutions(&self) -> bool {
        self.describe.is_some()
    }

    fn methods(&self) -> Vec<Method> {
        self.problem.methods()
    }

    fn solve(
        &self,
        solver: &Solver,
        method: Method,
        with_solution: bool,
    ) -> Result<Found<'_>, Error> {
        self.found(match with_solution {
            true => self.problem.solve_with(solver, method),
            false => self.problem.value_with(solver, method),
        }?)
    }

    fn searches(&self, method: Method) -> bool {
        self.problem.searches(method)
    }

    fn search(&self, solver: &Solver, with_solution: bool) -> Result<Found<'_>, Box<Stopped<'_>>> {
        let found = |mut answer: Answer<_, _>| {
            answer.solution.take_if(|_| !with_solution);
            self.found(answer)
        };
        let Unfinished { error, best, bound, .. } = match self.problem.search(solver).map(found) {
            Ok(Ok(found)) => return Ok(found),
            Ok(Err(error)) => error.into(),
            Err(unfinished) => unfinished,
        };
        let (best, bound) =
            (best.and_then(|best| found(*best).ok()), bound.map(|bound| bound as _));
        Err(Box::new(Stopped { error, best, bound }))
    }

    #[cfg(feature = "mpi")]
    fn solve_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
        with_solution: bool,
    ) -> Result<Found<'_>, Error> {
        self.found(match with_solution {
            true => self.problem.solve_on(solver, cluster),
            false => self.problem.value_on(solver, cluster),
        }?)
    }

    fn count(&self, solver: &Solver) -> Result<Natural, Error> {
        self.problem.count(solver)
    }

    fn list(&self, solver: &Solver, wanted: Wanted, visit: Visit<'_>) -> Result<(), Error> {
        let mut overflow = Ok(());
        let visit = |value: P::Value, solution: P::Solution| {
            overflow = fits(&value);
            match overflow {
                Ok(()) => visit(&value, &|report| self.write(&solution, report)),
                Err(_) => ControlFlow::Break(()),
            }
        };
        match wanted {
            Wanted::Ranked => self.problem.ranked(solver, visit),
            Wanted::Samples(seed) => self.problem.samples(solver, seed, visit),
            _ => self.problem.optima(solver, visit),
        }?;
        overflow
    }

    fn compare(&self, solver: &Solver, left_out: &[String]) -> Result<Heat, Error> {
        let comparison = self.problem.compare(contest(solver, left_out))?;
        comparison
            .entries
            .iter()
            .flat_map(|entry| &entry.outcome)
            .try_for_each(|run| fits(&run.value))?;
        Ok(Heat::of(comparison))
    }

    fn explain(&self, solver: &Solver) -> Result<Explanation, Error> {
        self.problem.explain(solver)
    }
}

fn fits(value: &dyn Value) -> Result<(), Error> {
    if value.is_overflowed() { Err(dp_core::Error::Overflow.into()) } else { Ok(()) }
}

fn contest<'a, V: Debug>(solver: &Solver, left_out: &[String]) -> Contest<'a, V> {
    let contest = left_out.iter().fold(Contest::new(solver), |contest, name| contest.without(name));
    if heap::is_metered() { contest.heap_meter(heap::peak_during) } else { contest }
}
