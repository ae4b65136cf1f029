//! What the engines return.

use std::cell::RefCell;
use std::fmt::{self, Debug};

use crate::context::Decision;
use crate::cost::refuse_overflow;
use crate::engine::{BoxedStore, Store};
use crate::goals::Best;
use crate::runtime::stack::Room;
use crate::solution::SolutionOf;
use crate::solution::ranked::Ranking;
use crate::solution::record::Tracer;
use crate::solution::ties::{self, Listing, Urn};
use crate::{Budget, Error, Natural, Objective, Stats, Subproblem};

/// A solved problem: the goal's value, and what is needed to find any other value and the
/// solutions.
///
/// # Derivations, not answers
///
/// A [`Solution`](crate::Solution) is a *derivation*: a choice at every decision on the way from the goal to the
/// base cases. [`count`](Self::count), [`optima`](Self::optima), [`samples`](Self::samples) and
/// [`ranked`](Self::ranked) tell derivations apart, so a recurrence that reaches one answer in several ways counts it several
/// times. The textbook LCS recurrence does; matrix-chain order does not.
///
/// Those four look at many states. After `naive` or `rolling_solution` each look is a
/// recomputation, so use them on a `memo` or a `table`.
pub struct Solved<'p, P: Subproblem> {
    problem: &'p P,
    /// The goal, or the best of the goals.
    root: P::State,
    value: P::Value,
    best: Option<Best<P::State, P::Value>>,
    stats: Stats,
    values: RefCell<(BoxedStore<'p, P>, Budget)>,
}

/// What an engine leaves.
pub(crate) struct Findings<'p, S, V> {
    pub(crate) root: S,
    pub(crate) value: V,
    pub(crate) best: Option<Best<S, V>>,
    pub(crate) stats: Stats,
    pub(crate) store: Box<dyn Store<S, V> + 'p>,
    pub(crate) budget: Budget,
}

impl<'p, P: Subproblem> Solved<'p, P> {
    pub(crate) fn new(problem: &'p P, findings: Findings<'p, P::State, P::Value>) -> Self {
        let Findings { root, value, best, stats, store, budget } = findings;
        Self { problem, root, value, best, stats, values: RefCell::new((store, budget)) }
    }

    /// The state at which the solution starts.
    pub(crate) fn root(&self) -> &P::State {
        &self.root
    }

    /// The goals, the best first; or with `only_optimal`, those as good as that.
    pub(crate) fn goals(
        &self,
        tracer: &mut Tracer<'_, P::State, P::Value>,
        only_optimal: bool,
    ) -> Result<Vec<P::State>, Error> {
        let Some(best) = &self.best else { return Ok(vec![self.root.clone()]) };
        best.in_order(tracer.budget, only_optimal.then_some(&self.value), &mut |state| {
            tracer.lookup(state)
        })
    }

    pub(crate) fn into_rolled(self) -> Rolled<P::Value> {
        Rolled { stats: self.stats(), value: self.value }
    }

    /// Runs one query, with a fresh time limit.
    pub(crate) fn query<T, E: From<Error>>(
        &self,
        ask: impl FnOnce(&mut Tracer<'_, P::State, P::Value>) -> Result<T, E>,
    ) -> Result<T, E> {
        let (store, budget) = &mut *self.values.borrow_mut();
        budget.restart_clock();
        Room::of::<P>().run(|| ask(&mut Tracer::new(self.problem, store.as_mut(), budget)))
    }

    /// The goal's value, or the best of the [goals](Subproblem::goals)'.
    pub fn value(&self) -> &P::Value {
        &self.value
    }

    /// The goal's value, freeing everything else.
    pub fn into_value(self) -> P::Value {
        self.value
    }

    /// What the engine did.
    pub fn stats(&self) -> Stats {
        Stats { peak_bytes: self.values.borrow().1.peak_bytes(), ..self.stats }
    }

    /// The value of any state, computed now if the engine did not keep it. A bottom-up engine
    /// gives `None` for a state outside the shape.
    pub fn get(&self, state: P::State) -> Result<Option<P::Value>, Error> {
        self.query(|tracer| tracer.lookup(&state))
    }

    /// One optimal solution: at each decision, the first of the best choices. It is the same from
    /// every engine.
    ///
    /// If the goal is infeasible or `false`, the solution ends at the decision that nothing won.
    /// If its [`Cost`](crate::Cost) overflowed, no choice is known to be best, and the result is
    /// [`Error::Overflow`].
    pub fn solution(&self) -> Result<SolutionOf<P>, Error> {
        self.query(|tracer| tracer.sound_solution(self.root.clone(), &self.value))
    }

    /// What the recurrence chose, even among values that overflowed.
    pub(crate) fn choices_made(&self) -> Result<SolutionOf<P>, Error> {
        self.query(|tracer| tracer.solution(self.root.clone()))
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
        if !self.value.has_solutions() {
            return Ok(Natural::default());
        }
        refuse_overflow(&self.value)?;
        self.query(|tracer| {
            let goals = self.goals(tracer, true)?;
            ties::count(tracer, &goals)
        })
    }

    /// The derivations that [`count`](Self::count) counts, each built when it is asked for. The
    /// first is [`solution`](Self::solution). The list ends after an error.
    pub fn optima(&self) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        let (mut is_first, mut listing) = (true, None);
        self.lazily(move |tracer| {
            if std::mem::take(&mut is_first) {
                return tracer.solution(self.root.clone()).map(Some);
            }
            if listing.is_none() {
                let goals = self.goals(tracer, true)?;
                listing = Some(Listing::after_the_first(tracer, goals)?);
            }
            listing.as_mut().map_or(Ok(None), |listing| listing.next(tracer))
        })
    }

    /// Endless independent draws from the derivations that [`count`](Self::count) counts, each
    /// exactly as likely as any other, however many there are. A `seed` gives the same ones from
    /// every engine and on every platform. The list is empty if there are none, and ends after an
    /// error.
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        let mut urn = None;
        self.lazily(move |tracer| {
            if urn.is_none() {
                refuse_overflow(&self.value)?;
                let goals = self.goals(tracer, true)?;
                urn = Some(Urn::new(tracer, goals, seed)?);
            }
            urn.as_mut().map_or(Ok(None), |urn| urn.next(tracer))
        })
    }

    /// Every feasible derivation, best first and each once, built when it is asked for: `take(k)`
    /// gives the k best, and the first is [`solution`](Self::solution). The list ends after an
    /// error, such as [`Error::Overflow`] at the first derivation whose `Cost` overflowed.
    ///
    /// The recurrence must decide only by `min` or only by `max`, must not let a worse part make a
    /// better whole, and must not choose what to read by the values that it reads. Where it is seen
    /// to, the result is [`Error::Unranked`].
    pub fn ranked(&self) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        let direction = self
            .best
            .as_ref()
            .map(|best| if best.judge.maximizes { Decision::Max } else { Decision::Min });
        let mut ranking = None;
        self.lazily(move |tracer| {
            if ranking.is_none() {
                ranking = Some(Ranking::new(self.goals(tracer, false)?, direction));
            }
            ranking.as_mut().map_or(Ok(None), |ranking| ranking.next(tracer))
        })
    }

    fn lazily(
        &self,
        mut next: impl FnMut(
            &mut Tracer<'_, P::State, P::Value>,
        ) -> Result<Option<SolutionOf<P>>, Error>,
    ) -> impl Iterator<Item = Result<SolutionOf<P>, Error>> {
        let mut more = self.value.has_solutions();
        std::iter::from_fn(move || {
            let item = more.then(|| self.query(&mut next))?.transpose();
            let item =
                item.map(|one| one.and_then(|one| refuse_overflow(one.value()).map(|()| one)));
            more = matches!(item, Some(Ok(_)));
            item
        })
    }
}

impl<P: Subproblem<Value: Debug>> Debug for Solved<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solved = f.debug_struct("Solved");
        solved.field("value", &self.value).field("stats", &self.stats()).finish_non_exhaustive()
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
