//! Which search runs when, and what the caller gets at the end.

use super::Search;
use super::beam::{Pass, Widths};
use super::best_first::BestFirst;
use super::moves::unsearchable;
use super::outcome::{Optimum, Outcome, Unfinished};
use super::replay::replay;
use super::space::{Space, Standing, SumOf};
use super::value::{Amount, Sum};
use crate::budget::Settings;
use crate::runtime::Traits;
use crate::runtime::stack::Room;
use crate::{Budget, Engine, Error, Stats};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Strategy {
    BestFirst,
    Beam,
    Either,
}

/// The moves that best-first search gets before the beam's first pass.
const FIRST_TURN: u64 = 1 << 13;

/// Its moves in each later turn, for each state of the beam's last pass.
const MOVES_PER_STATE: u64 = 32;

const ALL_DOMINATED: &str = "has solutions, but a false dominance rules them all out";

pub(super) fn run<P: Search>(
    problem: &P,
    settings: &Settings,
    traits: Traits<P::Value>,
    strategy: Strategy,
) -> Outcome<P> {
    let (room, budget) = (Room::of::<P>(), Budget::new(settings.clone()));
    budget.check()?;
    if problem.goals().0.is_some() {
        let reason = "is one of several `goals`; give search one goal that chooses among them";
        return Err(unsearchable(&problem.goal(), reason).into());
    }
    let (space, mut standing) = (room.run(|| Space::new(problem, &budget))?, Standing::new());
    let limit = match room.run(|| take_turns(space, traits, strategy, &mut standing)) {
        Err(error) if !error.is_limit() => return Err(error.into()),
        outcome => outcome.err(),
    };
    let (scale, hopeless) = (space.scale, P::Value::hopeless(space.scale.maximizes));
    if limit.is_none() {
        standing.bound = standing.best;
        // The hook hears of the proof, which no limit can take away now.
        let _ = standing.report(space, 0);
    }

    // What was found is handed over even when the time is up.
    let overtime = Budget::new(Settings { timeout: None, cancel: None, ..settings.clone() });
    let replayed = || room.run(|| replay(space.under(&overtime), &standing.path));
    let solution = (standing.best != Sum::WORST).then(replayed).transpose();
    let mut stats = Stats::bottom_up(Engine::Search, Some(standing.expanded.into()), &budget);
    stats.peak_bytes = stats.peak_bytes.max(overtime.peak_bytes());
    let (limit, best) = match (limit, solution) {
        (None, Ok(solution)) => {
            let Some(value) = solution.as_ref().map(|best| *best.value()).or(hopeless) else {
                // Nothing is infeasible in this type, so no path ends, unless a claim was false.
                room.run(|| space.refuse_cycle(&mut std::iter::repeat(0)))?;
                return Err(unsearchable(&problem.goal(), ALL_DOMINATED).into());
            };
            return Ok(Optimum { value, solution, stats });
        }
        (Some(limit), Ok(best)) => (limit, best),
        (Some(limit), Err(Error::Overflow | Error::Memory { .. })) => (limit, None),
        (None, Err(limit @ Error::Memory { .. })) => (limit, None),
        (_, Err(error)) => return Err(error.into()),
    };
    let bound = standing.bound.lesser(standing.best);
    let bound = (scale.clamp(bound) == bound).then(|| scale.value(bound));
    Err(Unfinished::at_limit(limit, best, bound, stats))
}

/// Returns once the best solution is proven.
fn take_turns<P: Search>(
    space: Space<'_, P>,
    traits: Traits<P::Value>,
    strategy: Strategy,
    standing: &mut Standing<SumOf<P>>,
) -> Result<(), Error> {
    let mut best_first = (strategy != Strategy::Beam).then(|| BestFirst::new(space)).transpose()?;
    let mut turn = if space.budget.is_fine_grained() { 8 } else { FIRST_TURN };
    let mut widths = Widths::new();
    loop {
        let mut full = None;
        if let Some(search) = &mut best_first {
            match search.run(standing, turn) {
                Ok(true) => return Ok(()),
                Ok(false) if search.is_uneven || strategy == Strategy::BestFirst => {}
                Ok(false) => best_first = None,
                Err(error @ Error::Memory { .. }) => (best_first, full) = (None, Some(error)),
                Err(error) => return Err(error),
            }
        }
        let (best, expanded) = (standing.best, standing.expanded);
        match Pass::run(space, traits, widths.next, standing) {
            // States were tested against the best solution known at the time, so the proof is a
            // pass that found no better one.
            Ok(dropped) if dropped >= standing.best && best == standing.best => return Ok(()),
            Ok(dropped) if dropped >= standing.best => {}
            Ok(_) => widths.widen(standing.expanded - expanded),
            Err(Error::Memory { .. }) if best_first.is_some() && strategy == Strategy::Either => {
                best_first = None;
            }
            Err(Error::Memory { .. }) if widths.narrow() => {}
            Err(error) => return Err(error),
        }
        standing.report(space, 0)?;
        turn = match (strategy, full) {
            // Its one narrow pass was only to have a solution in hand.
            (Strategy::BestFirst, Some(error)) => return Err(error),
            (Strategy::BestFirst, None) => u64::MAX,
            _ => (standing.expanded - expanded).saturating_mul(MOVES_PER_STATE),
        };
    }
}
