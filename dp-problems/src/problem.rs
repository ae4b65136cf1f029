//! What every problem offers.

mod answer;
mod any_model;
#[cfg(classics)]
mod draws;
mod engines;
mod error;
mod listing;
mod method;
mod model;
#[cfg(classics)]
mod widening;

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::ControlFlow;

#[cfg(feature = "mpi")]
use dp_core::cluster::Cluster;
use dp_core::compare::{Comparison, Contest};
use dp_core::explain::Explanation;
use dp_core::{Natural, Solver, Subproblem};

pub use self::answer::{Answer, Searched, Unfinished};
pub use self::any_model::AnyModel;
use self::any_model::Holder;
pub use self::error::{Error, InputError};
pub use self::listing::{Listing, Trace, Wanted};
pub use self::method::Method;
pub use self::model::Model;

/// An instance of a problem, to be solved by any [`Method`].
///
/// [`count`](Self::count), [`optima`](Self::optima), [`samples`](Self::samples) and
/// [`ranked`](Self::ranked) deal in distinct answers,
/// not in derivations: where the textbook recurrence reaches one answer in several ways,
/// they use one that does not, or fail with [`Error::Meaningless`].
///
/// # Implementing it
///
/// A [`Model`] is a problem already. Implement this trait, by [`model`](Self::model), to add to it:
///
/// | override | to give |
/// | --- | --- |
/// | [`has_fast`](Self::has_fast) and [`fast`](Self::fast) | a tuned algorithm |
/// | [`has_search`](Self::has_search) and [`search`](Self::search) | a search that needs preparing, such as sorted items |
/// | [`auto`](Self::auto) | a better choice of method |
/// | [`list`](Self::list) | distinct solutions, where derivations repeat them |
/// | [`admit`](Self::admit) | a refusal that takes a search |
pub trait Problem: Sized {
    /// The type of the optimum.
    type Value: PartialEq + Debug;

    /// The type of a solution; `()` where the value is all there is.
    type Solution;

    /// The recurrence for this instance.
    fn model(&self) -> AnyModel<'_, Self::Value, Self::Solution>;

    /// Refuses input whose fault takes a search to find. It runs before any solver.
    fn admit(&self, _solver: &Solver) -> Result<(), Error> {
        Ok(())
    }

    /// Whether [`fast`](Self::fast) applies to this instance.
    fn has_fast(&self) -> bool {
        false
    }

    /// What [`Method::Fast`] runs: an algorithm made for this problem, inside [`Answer::tuned`].
    fn fast(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.model().run(solver, Method::Fast, with_solution)
    }

    /// Whether [`search`](Self::search) applies to this instance. If it does and there is no tuned
    /// algorithm, it is what [`Method::Auto`] runs.
    fn has_search(&self) -> bool {
        self.model().runner().can_search()
    }

    /// What [`Method::Search`] runs: by default, a model that is [searchable](Model::searchable).
    /// At a limit, the error holds the best solution so far and the proven bound.
    fn search(&self, solver: &Solver) -> Searched<Self::Value, Self::Solution> {
        self.admit(solver)?;
        self.model().search(solver)
    }

    /// What [`Method::Auto`] runs, unless it searches: the tuned algorithm if there is one, or the
    /// quickest engine.
    fn auto(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        match self.has_fast() {
            true => self.fast(solver, with_solution),
            false => self.model().run(solver, Method::Auto, with_solution),
        }
    }

    /// What counting, listing, sampling and ranking run. By default each derivation of the model is taken
    /// for a distinct solution.
    fn list(&self, listing: Listing<'_, Self::Value, Self::Solution>) -> Result<(), Error> {
        self.model().list(listing)
    }

    /// The value and one optimal solution, by [`Method::Auto`] under default limits.
    fn solve(&self) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.solve_with(&Solver::new(), Method::Auto)
    }

    /// The value and one optimal solution.
    fn solve_with(
        &self,
        solver: &Solver,
        method: Method,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        answer(self, solver, method, true)
    }

    /// The value alone, which can take less time and memory.
    fn value_with(
        &self,
        solver: &Solver,
        method: Method,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        answer(self, solver, method, false)
    }

    /// Like [`Method::Rolling`], across the ranks of a cluster, each of which must call this with
    /// the same instance. Only rank 0 gets the solution. It needs [`Model::on_clusters`].
    #[cfg(feature = "mpi")]
    fn solve_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.model().runner().run_on(solver, cluster, true)
    }

    /// Like [`solve_on`](Self::solve_on), for the value alone.
    #[cfg(feature = "mpi")]
    fn value_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
    ) -> Result<Answer<Self::Value, Self::Solution>, Error> {
        self.model().runner().run_on(solver, cluster, false)
    }

    /// Whether `method` comes down to [`search`](Self::search) for this instance.
    fn searches(&self, method: Method) -> bool {
        (method == Method::Search || method == Method::Auto && !self.has_fast())
            && self.has_search()
    }

    /// The methods that apply to this instance, [`Method::Auto`] aside.
    fn methods(&self) -> Vec<Method> {
        let engines = self.model().runner().methods();
        engines.iter().copied().chain(other_methods(self)).collect()
    }

    /// How many distinct optimal solutions there are.
    fn count(&self, solver: &Solver) -> Result<Natural, Error> {
        list(self, solver, Wanted::Count, &mut |_, _| ControlFlow::Break(()))
    }

    /// Gives `visit` each distinct optimal solution and its value, until it breaks.
    fn optima(
        &self,
        solver: &Solver,
        mut visit: impl FnMut(Self::Value, Self::Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        list(self, solver, Wanted::Optima, &mut visit).map(drop)
    }

    /// Gives `visit` optimal solutions drawn independently, each distinct one as likely as any other,
    /// until it breaks. A `seed` gives the same ones on every platform.
    fn samples(
        &self,
        solver: &Solver,
        seed: u64,
        mut visit: impl FnMut(Self::Value, Self::Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        list(self, solver, Wanted::Samples(seed), &mut visit).map(drop)
    }

    /// Gives `visit` each distinct solution and its value, best first, until it breaks.
    fn ranked(
        &self,
        solver: &Solver,
        mut visit: impl FnMut(Self::Value, Self::Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        list(self, solver, Wanted::Ranked, &mut visit).map(drop)
    }

    /// Adds each of the [`methods`](Self::methods) to `contest`, and runs it.
    ///
    /// ```
    /// use dp_core::{Solver, compare::Contest};
    /// use dp_problems::{Problem, fibonacci::Fibonacci};
    ///
    /// let report = Fibonacci::new(12).compare(Contest::new(&Solver::new()))?;
    /// assert!(report.agree && report.entries.len() == 5);
    /// # Ok::<(), dp_problems::Error>(())
    /// ```
    fn compare(&self, contest: Contest<'_, Self::Value>) -> Result<Comparison<Self::Value>, Error> {
        self.admit(contest.solver())?;
        let (model, refusal) = (self.model(), &Cell::new(None));
        let mut contest = model.runner().enter(contest);
        for method in other_methods(self) {
            let solve = move |solver: &Solver| match method {
                Method::Fast => self.fast(solver, false),
                _ => Ok(self.search(solver)?),
            };
            contest =
                contest.enter_with_stats(&method.to_string(), move |solver| match solve(solver) {
                    Ok(answer) => Ok((answer.value, answer.stats)),
                    Err(Error::Solve(error)) => Err(error),
                    Err(other) => {
                        refusal.set(Some(other));
                        Err(dp_core::Error::Cancelled)
                    }
                });
        }
        let report = contest.run();
        report.map_err(|error| refusal.take().unwrap_or(Error::Solve(error)))
    }

    /// Records how the recurrence fills its table, for drawing.
    fn explain(&self, solver: &Solver) -> Result<Explanation, Error> {
        self.admit(solver)?;
        self.model().runner().explain(solver)
    }
}

/// The methods that apply to a problem, besides its model's engines.
fn other_methods(problem: &impl Problem) -> impl Iterator<Item = Method> {
    let all = [(Method::Fast, problem.has_fast()), (Method::Search, problem.has_search())];
    all.into_iter().filter_map(|(method, applies)| applies.then_some(method))
}

fn answer<P: Problem>(
    problem: &P,
    solver: &Solver,
    method: Method,
    with_solution: bool,
) -> Result<Answer<P::Value, P::Solution>, Error> {
    if problem.searches(method) {
        let answer = problem.search(solver)?;
        return Ok(Answer { solution: answer.solution.filter(|_| with_solution), ..answer });
    }
    problem.admit(solver)?;
    match method {
        Method::Auto => problem.auto(solver, with_solution),
        Method::Fast if problem.has_fast() => problem.fast(solver, with_solution),
        engine => problem.model().run(solver, engine, with_solution).map_err(|error| match error {
            Error::NoSuchMethod { .. } => {
                Error::NoSuchMethod { method, available: problem.methods() }
            }
            error => error,
        }),
    }
}

fn list<P: Problem>(
    problem: &P,
    solver: &Solver,
    wanted: Wanted,
    visit: &mut dyn FnMut(P::Value, P::Solution) -> ControlFlow<()>,
) -> Result<Natural, Error> {
    problem.admit(solver)?;
    let mut count = Natural::default();
    problem.list(Listing { solver, wanted, count: &mut count, visit, is_sparse: false })?;
    Ok(count)
}

impl<R: Subproblem<Value: Debug>, V: PartialEq + Debug, S> Problem for Model<'_, R, V, S> {
    type Value = V;
    type Solution = S;

    fn model(&self) -> AnyModel<'_, V, S> {
        AnyModel(Holder::Borrowed(self))
    }
}
