//! Turns a path into a solution, by solving each of its states over the real value of the next.

use std::fmt::Debug;
use std::ops::Range;

use super::Search;
use super::moves::{Moves, NOT_ADDITIVE, unsearchable};
use super::space::Space;
use super::value::{Scale, Sum};
use crate::context::{Decision, Reader, Standing};
use crate::solution::SolutionOf;
use crate::{Error, Solution, Stop};

const FICKLE: &str = "reads or chooses differently when it is solved again";

pub(super) fn replay<P: Search>(space: Space<'_, P>, path: &[u32]) -> Result<SolutionOf<P>, Error> {
    let Space { problem, budget, scale, .. } = space;
    let goal_bytes = P::state_heap_bytes(&problem.goal());
    let step_bytes = 2 * size_of::<(P::State, P::Value, [usize; 4])>() + goal_bytes;
    let _held = budget.hold(path.len() as u128 * step_bytes as u128)?;

    // Each state, the cost of its move and of its best, and where its route begins.
    let mut steps = Vec::with_capacity(path.len());
    let (mut moves, mut next) = (Moves::new(space), Some(problem.goal()));
    for (depth, &place) in path.iter().enumerate() {
        let Some(state) = next else { break };
        let route_start = moves.routes().len();
        moves.list(&state, Some(place as usize))?;
        let taken = moves.take(place as usize);
        let Some((cost, read)) =
            taken.filter(|taken| taken.1.is_some() == (depth + 1 < path.len()))
        else {
            return Err(unsearchable(&state, FICKLE));
        };
        steps.push((state, cost, moves.worth, route_start));
        next = read;
    }

    // From the base case up: each state, its value, and where its choices begin, reversed.
    let mut solved: Vec<(P::State, P::Value, usize)> = Vec::with_capacity(path.len());
    let (mut choices, mut open) = (Vec::new(), Vec::new());
    while let Some((state, cost, worth, route_start)) = steps.pop() {
        let read = solved.last().map(|(state, value, _)| (state, *value));
        let rest = read.map_or(Sum::ZERO, |read| scale.cost(read.1));
        if scale.clamp(cost + rest) != cost + rest {
            return Err(Error::Overflow);
        }
        let (first_choice, route) = (choices.len(), &moves.routes()[route_start..]);
        let mut cx = Forced { read, route, choices: &mut choices, open: &mut open, decisions: 0 };
        let value =
            problem.solve(state.clone(), &mut cx).map_err(|stop| stop.into_error(&state))?;
        if !Scale::<P::Value>::agree(scale.cost(value), cost + rest, [cost, rest, worth]) {
            return Err(unsearchable(&state, NOT_ADDITIVE));
        }
        moves.routes().truncate(route_start);
        choices[first_choice..].reverse();
        solved.push((state, value, first_choice));
    }

    drop((steps, moves));
    choices.reverse();
    let len = choices.len();
    let steps = solved.into_iter().rev().map(|(state, value, first)| (state, value, len - first));
    Ok(Solution::of_path(steps, choices))
}

/// Takes one route through a state's decisions, and records the winner of each.
struct Forced<'a, S, V> {
    /// The state that the route reads, and its value.
    read: Option<(&'a S, V)>,
    /// What is left of the route, innermost first.
    route: &'a [(usize, usize)],
    choices: &'a mut Vec<usize>,
    /// For each open decision, whether it is on the route, and the choices of its winner so far.
    open: &'a mut Vec<(bool, Range<usize>)>,
    /// How many decisions the innermost choice of the route has begun.
    decisions: usize,
}

impl<S: Eq + Debug, V: Copy> Reader<S, V> for Forced<'_, S, V> {
    const WATCHES: bool = true;

    fn read(&mut self, state: S) -> Result<V, Stop> {
        let read = self.read.take().filter(|read| *read.0 == state);
        read.map(|read| read.1).ok_or_else(|| {
            Stop::known(unsearchable(&state, "is read only for some values of another read"))
        })
    }

    fn open_decision(&mut self, _: Decision, _: Option<usize>) -> Range<usize> {
        let mut window = None;
        if self.open.last().is_none_or(|outer| outer.0) {
            self.decisions += 1;
            if let Some((&(decision, position), inner)) = self.route.split_last()
                && decision + 1 == self.decisions
            {
                (self.route, self.decisions, window) = (inner, 0, Some(position..position + 1));
            }
        }
        self.open.push((window.is_some(), self.choices.len()..self.choices.len()));
        let window = window.unwrap_or(0..usize::MAX);
        self.choices.push(window.start);
        window
    }

    fn weigh_choice(&mut self, position: usize, standing: Standing, _: &dyn Debug) -> bool {
        let Some((_, kept)) = self.open.last_mut() else { return false };
        match standing {
            Standing::Better => drop(self.choices.drain(kept.clone())),
            _ => self.choices.truncate(kept.end),
        }
        kept.end = self.choices.len();
        self.choices.push(position + 1);
        false
    }

    fn close_decision(&mut self, _: Decision) {
        if let Some((_, kept)) = self.open.pop() {
            self.choices.truncate(kept.end);
        }
    }
}
