//! What a [`Solved`](crate::Solved) answers, compiled once for each pair of state and value types.

use std::cell::RefCell;

use super::Solution;
use super::ranked::Ranking;
use super::record::Tracer;
use super::ties::{self, Listing, Urn};
use crate::context::Decision;
use crate::cost::refuse_overflow;
use crate::engine::Store;
use crate::erased::{Erased, Key};
use crate::goals::Best;
use crate::runtime::stack::Room;
use crate::{Budget, Error, Natural, Objective, Stats};

/// What an engine leaves.
pub(crate) struct Findings<'p, S, V> {
    /// The goal, or the best of the goals.
    pub(crate) root: S,
    pub(crate) value: V,
    pub(crate) best: Option<Best<S, V>>,
    pub(crate) stats: Stats,
    pub(crate) store: Box<dyn Store<S, V> + 'p>,
    pub(crate) budget: Budget,
}

/// [`Findings`], with the problem that they are of.
pub(crate) struct Queries<'p, S, V> {
    problem: &'p dyn Erased<S, V>,
    pub(crate) root: S,
    pub(crate) value: V,
    best: Option<Best<S, V>>,
    stats: Stats,
    values: RefCell<(Box<dyn Store<S, V> + 'p>, Budget)>,
}

impl<'p, S: Key, V: Clone> Queries<'p, S, V> {
    pub(crate) fn new(problem: &'p dyn Erased<S, V>, findings: Findings<'p, S, V>) -> Self {
        let Findings { root, value, best, stats, store, budget } = findings;
        Self { problem, root, value, best, stats, values: RefCell::new((store, budget)) }
    }

    /// Runs one query, with a fresh time limit.
    pub(crate) fn query<T, E: From<Error>>(
        &self,
        ask: impl FnOnce(&mut Tracer<'_, S, V>) -> Result<T, E>,
    ) -> Result<T, E> {
        let (store, budget) = &mut *self.values.borrow_mut();
        budget.restart_clock();
        let room = Room::for_bytes(size_of::<S>() + size_of::<V>());
        room.run(|| ask(&mut Tracer::new(self.problem, store.as_mut(), budget)))
    }

    pub(crate) fn stats(&self) -> Stats {
        Stats { peak_bytes: self.values.borrow().1.peak_bytes(), ..self.stats }
    }

    pub(crate) fn get(&self, state: S) -> Result<Option<V>, Error> {
        self.query(|tracer| tracer.lookup(&state))
    }

    pub(crate) fn solution(&self) -> Result<Solution<S, V>, Error> {
        self.query(|tracer| tracer.sound_solution(self.root.clone(), &self.value))
    }

    /// What the recurrence chose, even among values that overflowed.
    pub(crate) fn choices_made(&self) -> Result<Solution<S, V>, Error> {
        self.query(|tracer| tracer.solution(self.root.clone()))
    }

    /// The goals, the best first; or with `only_optimal`, those as good as that.
    fn goals(&self, tracer: &mut Tracer<'_, S, V>, only_optimal: bool) -> Result<Vec<S>, Error> {
        let Some(best) = &self.best else { return Ok(vec![self.root.clone()]) };
        best.in_order(tracer.budget, only_optimal.then_some(&self.value), &mut |state| {
            tracer.lookup(state)
        })
    }
}

type Next<'q, S, V> =
    Box<dyn FnMut(&mut Tracer<'_, S, V>) -> Result<Option<Solution<S, V>>, Error> + 'q>;

/// Derivations, each built when it is asked for. The list ends after an error.
pub(crate) struct Derivations<'q, 'p, S, V> {
    queries: &'q Queries<'p, S, V>,
    next: Next<'q, S, V>,
    has_more: bool,
}

impl<S: Key, V: Clone + Objective> Iterator for Derivations<'_, '_, S, V> {
    type Item = Result<Solution<S, V>, Error>;

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        if !std::mem::take(&mut self.has_more) {
            return None;
        }
        let item = self.queries.query(&mut self.next).transpose()?;
        let item = item.and_then(|one| refuse_overflow(one.value()).map(|()| one));
        self.has_more = item.is_ok();
        Some(item)
    }
}

impl<'p, S: Key, V: Clone + Objective> Queries<'p, S, V> {
    pub(crate) fn count(&self) -> Result<Natural, Error> {
        if !self.value.has_solutions() {
            return Ok(Natural::default());
        }
        refuse_overflow(&self.value)?;
        self.query(|tracer| {
            let goals = self.goals(tracer, true)?;
            ties::count(tracer, &goals)
        })
    }

    pub(crate) fn optima(&self) -> Derivations<'_, 'p, S, V> {
        let (mut is_first, mut listing) = (true, None);
        self.lazily(Box::new(move |tracer| {
            if std::mem::take(&mut is_first) {
                return tracer.solution(self.root.clone()).map(Some);
            }
            if listing.is_none() {
                let goals = self.goals(tracer, true)?;
                listing = Some(Listing::after_the_first(tracer, goals)?);
            }
            listing.as_mut().map_or(Ok(None), |listing| listing.next(tracer))
        }))
    }

    pub(crate) fn samples(&self, seed: u64) -> Derivations<'_, 'p, S, V> {
        let mut urn = None;
        self.lazily(Box::new(move |tracer| {
            if urn.is_none() {
                refuse_overflow(&self.value)?;
                let goals = self.goals(tracer, true)?;
                urn = Some(Urn::new(tracer, goals, seed)?);
            }
            urn.as_mut().map_or(Ok(None), |urn| urn.next(tracer))
        }))
    }

    pub(crate) fn ranked(&self) -> Derivations<'_, 'p, S, V> {
        let direction = self
            .best
            .as_ref()
            .map(|best| if best.judge.maximizes { Decision::Max } else { Decision::Min });
        let mut ranking = None;
        self.lazily(Box::new(move |tracer| {
            if ranking.is_none() {
                ranking = Some(Ranking::new(self.goals(tracer, false)?, direction));
            }
            ranking.as_mut().map_or(Ok(None), |ranking| ranking.next(tracer))
        }))
    }

    fn lazily<'q>(&'q self, next: Next<'q, S, V>) -> Derivations<'q, 'p, S, V> {
        Derivations { queries: self, next, has_more: self.value.has_solutions() }
    }
}
