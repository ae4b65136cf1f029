//! A quick model in integers that may saturate, with a safe one behind it.

use dp_core::Solver;
#[cfg(feature = "mpi")]
use dp_core::cluster::Cluster;
use dp_core::compare::Contest;
use dp_core::explain::Explanation;

use super::answer::{Answer, Unfinished};
use super::any_model::{AnyModel, Holder, Runner};
use super::error::Error;
use super::listing::Listing;
use super::method::Method;

struct Widening<'a, V, S> {
    narrow: AnyModel<'a, V, S>,
    saturated: V,
    safe: AnyModel<'a, V, S>,
}

impl<'a, V: PartialEq + 'a, S: 'a> AnyModel<'a, V, S> {
    /// Solves by `narrow`, and by this model only if that gives the value `saturated`. Searches,
    /// listings, contests and explanations use this one alone.
    pub(crate) fn after_trying(self, narrow: Self, saturated: V) -> Self {
        Self(Holder::Owned(Box::new(Widening { narrow, saturated, safe: self })))
    }
}

impl<V: PartialEq, S> Widening<'_, V, S> {
    fn answer(
        &self,
        solve: impl Fn(&dyn Runner<V, S>) -> Result<Answer<V, S>, Error>,
    ) -> Result<Answer<V, S>, Error> {
        let hoped =
            Some(solve(self.narrow.runner())?).filter(|found| found.value != self.saturated);
        hoped.map_or_else(|| solve(self.safe.runner()), Ok)
    }
}

impl<V: PartialEq, S> Runner<V, S> for Widening<'_, V, S> {
    fn methods(&self) -> &'static [Method] {
        self.safe.runner().methods()
    }

    fn run(
        &self,
        solver: &Solver,
        method: Method,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        self.answer(|model| model.run(solver, method, with_solution))
    }

    fn can_search(&self) -> bool {
        self.safe.runner().can_search()
    }

    fn search(&self, solver: &Solver) -> Result<Answer<V, S>, Unfinished<V, S>> {
        self.safe.runner().search(solver)
    }

    // Every rank gets the value, so all of them widen or none.
    #[cfg(feature = "mpi")]
    fn run_on(
        &self,
        solver: &Solver,
        cluster: &Cluster,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        self.answer(|model| model.run_on(solver, cluster, with_solution))
    }

    fn list(&self, listing: Listing<'_, V, S>) -> Result<(), Error> {
        self.safe.list(listing)
    }

    fn enter<'c>(&'c self, contest: Contest<'c, V>) -> Contest<'c, V> {
        self.safe.runner().enter(contest)
    }

    fn explain(&self, solver: &Solver) -> Result<Explanation, Error> {
        self.safe.runner().explain(solver)
    }

    #[cfg(test)]
    fn check(&self) -> Result<dp_core::Checked, dp_core::Fault> {
        self.safe.check()
    }
}
