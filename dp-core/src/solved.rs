//! What the engines return.

use std::fmt::{self, Debug};
use std::marker::PhantomData;

use crate::solution::SolutionOf;
use crate::solution::queries::{Findings, Queries};
use crate::{Error, Natural, Objective, Stats, Subproblem};

/// A solved problem: the goal's value, and what is needed to find any other value and the
/// solutions.
///
/// # Derivations, not answers
///
/// A [`Solution`](crate::Solution) is a *derivation*: a choice at every decision on the way from the
/// goal to the base cases. [`count`](Self::count), [`optima`](Self::optima),
/// [`samples`](Self::samples) and [`ranked`](Self::ranked) tell derivations apart, so a recurrence that
/// reaches one answer in several ways counts it several times. The textbook LCS recurrence does;
/// matrix-chain order does not.
///
/// Those four look at many states. After `naive` or `rolling_solution` each look is a
/// recomputation, so use them on a `memo` or a `table`.
pub struct Solved<'p, P: Subproblem> {
    pub(crate) queries: Queries<'p, P::State, P::Value>,
    problem: PhantomData<&'p P>,
}

impl<'p, P: Subproblem> Solved<'p, P> {
    pub(crate) fn new(problem: &'p P, findings: Findings<'p, P::State, P::Value>) -> Self {
        Self { queries: Queries::new(problem, findings), problem: PhantomData }
    }

    pub(crate) fn into_rolled(self) -> Rolled<P::Value> {
        Rolled { stats: self.stats(), value: self.queries.value }
    }

    /// The goal's value, or the best of the [goals](Subproblem::goals)'.
    pub fn value(&self) -> &P::Value {
        &self.queries.value
    }

    /// The goal's value, freeing everything else.
    pub fn into_value(self) -> P::Value {
        self.queries.value
    }

    /// What the engine did.
    pub fn stats(&self) -> Stats {
        self.queries.stats()
    }

    /// The value of any state, computed now if the engine did not keep it. A bottom-up engine
    /// gives `None` for a state outside the shape.
    pub fn get(&self, state: P::State) -> Result<Option<P::Value>, Error> {
        self.queries.get(state)
    }

    /// One optimal solution: at each decision, the first of the best choices. It is the same from
    /// every engine.
    ///
    /// If the goal is infeasible or `false`, the solution ends at the decision that nothing won.
    /// If its [`Cost`](crate::Cost) overflowed, no choice is known to be best, and the result is
    /// [`Error::Overflow`].
    pub fn solution(&self) -> Result<SolutionOf<P>, Error> {
        self.queries.solution()
    }
}

impl<P: Subproblem<Value: Objective>> Solved<'_, P> {
    /// How many derivations make a best choice at every decision; zero if the goal is infeasible
    /// or `false`. An overflowed goal is [`Error::Overflow`]. If `any` can go round a cycle there
    /// is no end of derivations, which is [`Error::Cycle`].
    ///
    /// Where a better part always makes a better whole, as with sums, these are all the optimal
    /// derivations. With a bottleneck such as `a.max(b)` there may be others.
    pub fn count(&self) -> Result<Natural, Error> {
        self.queries.count()
    }

    /// The derivations that [`count`](Self::count) counts, each built when it is asked for. The
    /// first is [`solution`](Self::solution). The list ends after an error.
    pub fn optima(&self) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        self.queries.optima()
    }

    /// Endless independent draws from the derivations that [`count`](Self::count) counts, each
    /// exactly as likely as any other, however many there are. A `seed` gives the same ones from
    /// every engine and on every platform. The list is empty if there are none, and ends after an
    /// error.
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        self.queries.samples(seed)
    }

    /// Every feasible derivation, best first and each once, built when it is asked for: `take(k)`
    /// gives the k best, and the first is [`solution`](Self::solution). The list ends after an
    /// error, such as [`Error::Overflow`] at the first derivation whose `Cost` overflowed.
    ///
    /// The recurrence must decide only by `min` or only by `max`, must not let a worse part make a
    /// better whole, and must not choose what to read by the values that it reads. Where it is seen
    /// to, the result is [`Error::Unranked`].
    pub fn ranked(&self) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        self.queries.ranked()
    }
}

impl<P: Subproblem<Value: Debug>> Debug for Solved<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solved = f.debug_struct("Solved");
        solved.field("value", self.value()).field("stats", &self.stats()).finish_non_exhaustive()
    }
}

/// The goal's value alone, from [`rolling`](crate::rolling). For a solution in little memory, use
/// [`rolling_solution`](crate::rolling_solution).
#[derive(Clone, Debug)]
pub struct Rolled<V> {
    pub(crate) value: V,
    pub(crate) stats: Stats,
}

impl<V> Rolled<V> {
    /// The goal's value.
    pub fn value(&self) -> &V {
        &self.value
    }

    /// The goal's value, by value.
    pub fn into_value(self) -> V {
        self.value
    }

    /// What the engine did.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}
