//! A model with the type of its recurrence hidden.

use std::fmt::{self, Debug};

use dp_core::Solver;
#[cfg(feature = "mpi")]
use dp_core::cluster::Cluster;
use dp_core::compare::Contest;
use dp_core::explain::Explanation;

use super::answer::{Answer, Searched};
use super::error::Error;
use super::listing::Listing;
use super::method::Method;

/// Any [`Model`](crate::Model) with values `V` and solutions `S`, made by `.into()`. It lets a
/// problem pick its recurrence by the input, such as the one in the narrowest safe integers.
pub struct AnyModel<'a, V, S>(pub(super) Holder<'a, V, S>);

pub(super) enum Holder<'a, V, S> {
    Owned(Box<dyn Runner<V, S> + 'a>),
    Borrowed(&'a (dyn Runner<V, S> + 'a)),
}

pub(super) trait Runner<V, S> {
    fn methods(&self) -> &'static [Method];

    fn run(&self, _: &Solver, _: Method, with_solution: bool) -> Result<Answer<V, S>, Error>;

    fn can_search(&self) -> bool;

    fn search(&self, solver: &Solver) -> Searched<V, S>;

    #[cfg(feature = "mpi")]
    fn run_on(&self, _: &Solver, _: &Cluster, with_solution: bool) -> Result<Answer<V, S>, Error>;

    fn list(&self, listing: Listing<'_, V, S>) -> Result<(), Error>;

    fn enter<'c>(&'c self, contest: Contest<'c, V>) -> Contest<'c, V>;

    fn explain(&self, solver: &Solver) -> Result<Explanation, Error>;

    #[cfg(test)]
    fn check(&self) -> Result<dp_core::Checked, dp_core::Fault>;
}

impl<V, S> AnyModel<'_, V, S> {
    /// Runs an engine; for [`Method::Auto`], the quickest.
    pub fn run(
        &self,
        solver: &Solver,
        method: Method,
        with_solution: bool,
    ) -> Result<Answer<V, S>, Error> {
        self.runner().run(solver, method, with_solution)
    }

    /// Searches a [searchable](crate::Model::searchable) model.
    pub fn search(&self, solver: &Solver) -> Searched<V, S> {
        self.runner().search(solver)
    }

    /// Answers `listing` with the recurrence's derivations.
    pub fn list(&self, listing: Listing<'_, V, S>) -> Result<(), Error> {
        self.runner().list(listing)
    }

    #[cfg(test)]
    pub(crate) fn check(&self) -> Result<dp_core::Checked, dp_core::Fault> {
        self.runner().check()
    }

    pub(super) fn runner(&self) -> &dyn Runner<V, S> {
        match &self.0 {
            Holder::Owned(runner) => &**runner,
            Holder::Borrowed(runner) => *runner,
        }
    }
}

impl<V, S> Debug for AnyModel<'_, V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyModel").finish_non_exhaustive()
    }
}
