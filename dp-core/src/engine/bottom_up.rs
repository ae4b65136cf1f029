//! What every bottom-up solve does before and after its engine runs.

use super::harvest::{Crop, Harvest};
use super::{Job, Keep, Request, Store};
use crate::erased::Key;
use crate::goals::{Best, Span};
use crate::runtime::Traits;
use crate::shape::{Coords, Kind, Outline, Plan};
use crate::solution::queries::Findings;
use crate::{Budget, Engine, Error, Rolled, Stats, Tabulate};

type Stored<'p, S, V> = Result<Box<dyn Store<S, V> + 'p>, Error>;

/// A bottom-up solve of a problem with states `S` and values `V`.
pub(crate) struct Task<'p, 't, S, V> {
    goal: S,
    outline: Outline,
    states: Option<u128>,
    budget: Budget,
    traits: Traits<V>,
    tabulate: &'t mut dyn FnMut(Request<'_, V>) -> Stored<'p, S, V>,
}

/// Gives `run` the task of solving `problem`.
pub(crate) fn with_task<'p, P: Tabulate, R>(
    problem: &'p P,
    budget: Budget,
    traits: Traits<P::Value>,
    run: impl FnOnce(Task<'p, '_, P::State, P::Value>) -> R,
) -> R {
    let shape = problem.shape();
    let (goal, outline, states) = (problem.goal(), shape.outline(), shape.state_count(problem));
    run(Task { goal, outline, states, budget, traits, tabulate: &mut once(shape, problem) })
}

/// Apart from its caller, so that it is compiled once for all the ways in.
fn once<'p, P: Tabulate>(
    shape: impl Plan<P> + 'p,
    problem: &'p P,
) -> impl FnMut(Request<'_, P::Value>) -> Stored<'p, P::State, P::Value> {
    let mut shape = Some(shape);
    move |request| shape.take().expect("a task runs once").tabulate(problem, request)
}

impl<'p, S: Key, V: Clone> Task<'p, '_, S, V> {
    fn run(&mut self, keep: Keep, harvest: &mut Harvest<V>) -> Stored<'p, S, V> {
        self.budget.check()?;
        let job = Job { budget: &self.budget, traits: self.traits };
        let store = crate::Stop::none_swallowed(|| (self.tabulate)(Request { job, keep, harvest }));
        store.map_err(|error| match self.outline.kind {
            Kind::Order => error,
            _ => error.with_detail(format_args!("found `{}`", self.outline)),
        })
    }

    fn stats(&self, keep: Keep, store: &dyn Store<S, V>) -> Stats {
        let engine = if keep == Keep::Everything { Engine::Table } else { Engine::Rolling };
        Stats::bottom_up(engine, store.evaluated().map(u128::from).or(self.states), &self.budget)
    }

    /// The goal's value, or the `best` of the goals'.
    #[inline(never)]
    pub(crate) fn answer(
        mut self,
        keep: Keep,
        best: Option<Best<S, V>>,
    ) -> Result<Findings<'p, S, V>, Error> {
        let mut harvest = Harvest::of_goals(best.as_ref());
        let (mut store, mut crop) = (self.run(keep, &mut harvest)?, harvest.into_crop());
        let budget = &self.budget;
        let (root, value) = match (&best, crop.leader.take(), crop.single()) {
            (Some(best), Some((at, value)), _) => ((best.state)(at), value),
            (Some(best), None, _) => {
                best.search(budget, &mut |state| store.value(state, budget))?
            }
            (None, _, Some(value)) => (self.goal.clone(), value),
            (None, _, None) => {
                let missing = || Error::invalid_shape(&self.goal, "the goal is not listed");
                (self.goal.clone(), store.value(&self.goal, budget)?.ok_or_else(missing)?)
            }
        };
        Ok(Findings {
            root,
            value,
            best,
            stats: self.stats(keep, &*store),
            store,
            budget: self.budget,
        })
    }

    /// Every value of `span`.
    #[inline(never)]
    pub(crate) fn values(
        mut self,
        span: Span,
        state: fn(Coords) -> S,
    ) -> Result<Rolled<Vec<V>>, Error> {
        let mut harvest = Harvest::new([span].into(), None);
        let (mut store, Crop { values: mut value, passed, .. }) =
            (self.run(Keep::Nothing, &mut harvest)?, harvest.into_crop());
        if passed.len() as u128 != span.len() || passed.contains(&false) {
            self.budget.admit(Job::<V>::bytes(span.len() - value.len() as u128))?;
            for (place, at) in
                span.points().enumerate().filter(|&(place, _)| passed.get(place) != Some(&true))
            {
                let missing = || {
                    Error::invalid_shape(
                        &state(at),
                        "its value was asked for, but the shape has no such state",
                    )
                };
                let found = store.value(&state(at), &self.budget)?.ok_or_else(missing)?;
                match value.get_mut(place) {
                    Some(cell) => *cell = found,
                    None => value.push(found),
                }
            }
        }
        Ok(Rolled { value, stats: self.stats(Keep::Nothing, &*store) })
    }
}
