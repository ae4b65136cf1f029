//! Holds a bound, a dominance and the form of a recurrence to the values that `memo` finds.

use hashbrown::{HashMap, HashSet};

use super::Search;
use super::moves::{Moves, NOT_ADDITIVE, unsearchable};
use super::space::{Space, SumOf};
use super::strategy::{self, Strategy};
use super::value::{Scale, Sum};
use crate::check::{MOST_STATES, solver};
use crate::runtime::Traits;
use crate::runtime::stack::Room;
use crate::{Checked, Error, Fault, Solver, check_unshaped};

/// Without a group, this many states are tried in pairs for a dominance that goes unused.
const SAMPLE: usize = 300;

/// Solves every state of a small instance, and finds a [bound](Search::bound) that is not a bound,
/// a [dominance](Search::dominates) that is false, a value that is not a read plus a cost, and all
/// that [`check_unshaped`] finds. Each kind of search must then agree with `memo`.
///
/// ```
/// use dp_core::{Context, Search, Stop, Subproblem};
///
/// /// The fewest steps of 1 or 3 that make 6.
/// struct Steps;
///
/// impl Subproblem for Steps {
///     type State = u32;
///     type Value = u32;
///     fn goal(&self) -> u32 { 6 }
///     fn solve(&self, left: u32, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
///         if left < 3 { Ok(left) } else { cx.min([1, 3], |cx, step| Ok(cx.get(left - step)? + 1)) }
///     }
/// }
///
/// impl Search for Steps {
///     fn bound(&self, left: &u32) -> Option<u32> { Some(left / 2) }
/// }
///
/// let fault = dp_core::check_search(&Steps).unwrap_err().to_string();
/// assert_eq!(fault, "the bound is false: state 6 is worth 2, better than its bound 3");
/// ```
pub fn check_search<P: Search>(problem: &P) -> Result<Checked, Fault> {
    let mut checked = check_unshaped(problem)?;
    let solver = solver();
    let budget = solver.budget();
    let space = Room::of::<P>().run(|| Space::new(problem, &budget))?;
    let states = Room::of::<P>().run(|| solve_states(space, &solver))?;
    check_bounds(space, &states)?;
    checked.advice = check_dominance(space, &states)?;

    let (goal, expected) = &states[0];
    let searches = [
        ("best_first", Strategy::BestFirst),
        ("beam", Strategy::Beam),
        ("search", Strategy::Either),
    ];
    for (engine, strategy) in searches {
        let got = strategy::run(problem, &solver.settings, Traits::solo::<P>(), strategy);
        let got = got.map_err(Error::from)?.value;
        if is_better(space, *expected, got) || is_better(space, got, *expected) {
            let (state, expected) = (format!("{goal:?}"), format!("{expected:?}"));
            return Err(Fault::Disagreement { engine, state, expected, got: format!("{got:?}") });
        }
    }
    Ok(checked)
}

type Valued<P> = (<P as crate::Subproblem>::State, <P as crate::Subproblem>::Value);

/// Every state with its value, the goal first. Each must be worth its best move.
fn solve_states<P: Search, T>(
    space: Space<'_, P>,
    solver: &Solver<T>,
) -> Result<Vec<Valued<P>>, Error> {
    let (memo, goal, scale) = (solver.memo(space.problem)?, space.problem.goal(), space.scale);
    let mut states = vec![(goal.clone(), *memo.value())];
    let (mut seen, mut moves, mut next) = (HashSet::<_>::from_iter([goal]), Moves::new(space), 0);
    while let Some((state, value)) = states.get(next).filter(|_| next < MOST_STATES).cloned() {
        moves.list(&state, None)?;
        moves.sample(&state, next)?;
        moves.prove(&state, Sum::WORST)?;
        let mut best = (SumOf::<P>::WORST, Sum::ZERO);
        for (_, cost, read) in moves.drain() {
            let mut rest = SumOf::<P>::ZERO;
            if let Some(read) = read
                && let Some(value) = memo.get(read.clone())?
            {
                rest = scale.cost(value);
                states.extend(seen.insert(read.clone()).then_some((read, value)));
            }
            if rest.plus(cost) < best.0 {
                best = (rest + cost, cost);
            }
        }
        let (cost, (best, step)) = (scale.cost(value), best);
        let both_overflow =
            cost != Sum::WORST && cost != scale.clamp(cost) && best != scale.clamp(best);
        if !both_overflow && !Scale::<P::Value>::agree(cost, best, [cost, step, moves.worth]) {
            return Err(unsearchable(&state, NOT_ADDITIVE));
        }
        next += 1;
    }
    Ok(states)
}

/// Whether `a` is better than `b` by more than rounding.
fn is_better<P: Search>(space: Space<'_, P>, a: P::Value, b: P::Value) -> bool {
    let (a, b) = (space.scale.cost(a), space.scale.cost(b));
    a < b && !Scale::<P::Value>::agree(a, b, [a, b, Sum::ZERO])
}

fn check_bounds<P: Search>(space: Space<'_, P>, states: &[Valued<P>]) -> Result<(), Fault> {
    for (state, value) in states {
        if let Some(bound) = space.bound(state).filter(|&bound| is_better(space, *value, bound)) {
            let (state, bound) = (format!("{state:?}"), format!("{bound:?}"));
            return Err(Fault::FalseBound { state, bound, value: format!("{value:?}") });
        }
    }
    Ok(())
}

/// Returns advice, if there is a dominance that no group lets search use.
fn check_dominance<P: Search>(
    space: Space<'_, P>,
    states: &[Valued<P>],
) -> Result<Option<String>, Fault> {
    let (problem, mut places, mut groups) = (space.problem, HashMap::new(), Vec::new());
    for valued in states {
        let place = *places.entry(problem.group(&valued.0)).or_insert(groups.len());
        groups.resize_with(places.len(), Vec::new);
        groups[place].push(valued);
    }
    for (state, value) in states.iter().filter(|_| space.decides) {
        let is_wronged = |(other, other_value): &&&Valued<P>| {
            is_better(space, *other_value, *value) && problem.dominates(state, other)
        };
        if let Some((other, other_value)) =
            groups[places[&problem.group(state)]].iter().find(is_wronged)
        {
            return Err(Fault::FalseDominance {
                state: format!("{state:?}"),
                value: format!("{value:?}"),
                other: format!("{other:?}"),
                other_value: format!("{other_value:?}"),
            });
        }
    }
    let sample = || states.iter().take(SAMPLE).map(|valued| &valued.0);
    let has_default_group = std::any::type_name_of_val(&problem.group(&states[0].0))
        == std::any::type_name::<&P::State>();
    let is_unused =
        has_default_group && sample().any(|a| sample().any(|b| a != b && problem.dominates(a, b)));
    let advice = "`dominates` is never used, since each state is in a `group` of its own";
    Ok(is_unused.then(|| advice.into()))
}
