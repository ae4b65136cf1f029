//! The shortest round trip from city 0 through every other city, with or without time windows.
//!
//! ```text
//! T({}, i) = d(i, 0)
//! T(S, i)  = min over j in S of d(i, j) + T(S - {j}, j)
//! ```
//!
//! This is Held and Karp's recurrence: O(n²·2ⁿ) time and O(n·2ⁿ) space in a table. With windows a
//! state also has the time, and an earlier one dominates a later. Search bounds a state by a
//! spanning tree of the cities left, under penalties that make it nearly a path.

mod cities;
mod greedy;
mod recurrence;
mod relaxation;
#[cfg(test)]
mod tests;
mod windows;

use dp_core::Error::Timeout;
use dp_core::{Budget, Cost, Solver, Subproblem};

use self::recurrence::HeldKarp;
use self::relaxation::Relaxation;
use self::windows::Windows;
use crate::numbers::scaled::{Scaled, Unit, none_negative};
use crate::{
    Answer, AnyModel, Decimal, Error, InputError, Method, Model, Problem, Searched, Unfinished,
};

/// The distance where there is no road.
const NO_ROAD: u64 = u64::MAX;

/// Lengths and times stay below this many units, so that two of them add up.
const LIMIT: u64 = 1 << 62;

/// Beyond this many cities, the table's size does not even fit a number.
const MOST_TABULATED: usize = usize::BITS as usize - 8;

/// A travelling salesman's problem, exact for decimal distances, which may differ by direction.
///
/// Its value is `None` if there is no tour. A tour and its reverse count as two.
///
/// ```
/// use dp_problems::{Problem, tsp::Tsp};
///
/// let distances = [[0, 1, 9, 4], [7, 0, 2, 9], [9, 6, 0, 3], [1, 9, 5, 0]];
/// let answer = Tsp::new(4, |from, to| Some(distances[from][to].into()))?.solve()?;
/// assert_eq!(answer.value, Some(7.into()));
/// assert_eq!(answer.solution.unwrap().cities(), [0, 1, 2, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tsp {
    cities: usize,
    /// Row by row. No road leads from a city to itself, unless it is the only one.
    distances: Vec<u64>,
    unit: Unit,
    windows: Option<Windows>,
}

/// An order in which to visit the cities.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tour {
    cities: Vec<usize>,
}

impl Tour {
    /// Each city once, from 0. The way back to 0 is understood.
    pub fn cities(&self) -> &[usize] {
        &self.cities
    }
}

impl Tsp {
    /// So many `cities`, and the `distance` from each to each other, or `None` for no road.
    pub fn new(
        cities: usize,
        distance: impl Fn(usize, usize) -> Option<Decimal>,
    ) -> Result<Self, InputError> {
        if cities == 0 {
            return Err(InputError::TooFew { what: "city", least: 1, found: 0 });
        }
        if cities > u16::MAX.into() {
            return Err(InputError::OutOfRange { what: "number of cities", rule: "under 65,536" });
        }
        let (mut distances, mut lengths) = (Vec::new(), Vec::new());
        for (from, to) in (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to))) {
            let length = if from == to { None } else { distance(from, to) };
            distances.push(if length.is_some() || cities == 1 { 0 } else { NO_ROAD });
            lengths.push(length.unwrap_or_default());
        }
        none_negative("distance", &lengths)?;
        let Scaled { numbers, unit, .. } = Scaled::new("distances", &lengths)?;
        let longest = numbers.chunks(cities).filter_map(|row| row.iter().max());
        if longest.sum::<i128>() >= LIMIT.into() {
            return Err(InputError::TooLarge { what: "distances" });
        }
        distances.iter_mut().zip(numbers).for_each(|(distance, units)| *distance |= units as u64);
        Ok(Self { cities, distances, unit, windows: None })
    }

    /// Gives each city the times at which it opens and closes. The trip starts at time 0, and each
    /// road takes its distance. Waiting is free, and city 0 must be open at the return.
    pub fn with_windows(self, windows: &[[Decimal; 2]]) -> Result<Self, InputError> {
        if windows.len() != self.cities {
            let (expected, found) = (self.cities, windows.len());
            return Err(InputError::WrongCount { what: "windows", expected, found });
        }
        Ok(Self { windows: Some(Windows::new(windows, self.unit)?), ..self })
    }

    #[inline(always)]
    fn distance(&self, from: usize, to: usize) -> u64 {
        self.distances[from * self.cities + to]
    }

    /// The distance and the time after going on to a city, if there is a road and it is open.
    #[inline(always)]
    fn go(&self, from: usize, time: u64, to: usize) -> Option<(u64, u64)> {
        let distance = Some(self.distance(from, to)).filter(|&distance| distance != NO_ROAD)?;
        let time = self.windows.as_ref().map_or(Some(0), |open| open.arrive(time, distance, to))?;
        Some((distance, time))
    }

    /// The length of the round trip through `order`, if it can be made.
    fn length(&self, order: &[usize]) -> Option<u64> {
        let mut legs = order.iter().zip(order.iter().skip(1).chain(&[0]));
        let trip = legs.try_fold((0, 0), |(length, time), (&from, &to)| {
            self.go(from, time, to).map(|(distance, time)| (length + distance, time))
        });
        trip.map(|(length, _)| length)
    }

    fn model_with<'a>(
        &'a self,
        bounds: Option<&'a Relaxation>,
    ) -> AnyModel<'a, Option<Decimal>, Tour> {
        let recurrence = HeldKarp { tsp: self, bounds };
        let is_shaped = self.windows.is_none() && self.cities <= MOST_TABULATED;
        if is_shaped { Model::shaped(recurrence) } else { Model::unshaped(recurrence) }
            .values(|length: &Cost| Some(self.unit.times(length.get().ok()??)))
            .solutions(|_, trace| Tour {
                cities: trace.steps().map(|step| step.state().at).collect(),
            })
            .searchable()
            .into()
    }

    fn search_bounded(&self, solver: &Solver, budget: &Budget) -> Searched<Option<Decimal>, Tour> {
        let bounds = Relaxation::new(self, budget).map_err(Error::Solve)?;
        let rest = solver.clone().max_memory(budget.spare_bytes().saturating_sub(bounds.bytes()));
        let rest = budget.spare_time().into_iter().fold(rest, Solver::timeout);
        self.model_with(Some(&bounds)).search(&rest).map_err(|mut stopped| {
            // The limit to name is the caller's, not what was left of it.
            if let (Error::Solve(timeout @ Timeout { .. }), Err(own)) =
                (&mut stopped.error, budget.check())
            {
                *timeout = own;
            }
            let start = HeldKarp { tsp: self, bounds: None }.goal();
            let least =
                || bounds.least_length(&start).map(|least| Some(self.unit.times(least)).into());
            Unfinished { bound: stopped.bound.or_else(least), ..stopped }
        })
    }
}

impl Problem for Tsp {
    type Value = Option<Decimal>;
    type Solution = Tour;

    fn model(&self) -> AnyModel<'_, Option<Decimal>, Tour> {
        self.model_with(None)
    }

    /// A quick tour is made first, so that there is one to show however soon search is stopped.
    fn search(&self, solver: &Solver) -> Searched<Option<Decimal>, Tour> {
        let budget = solver.budget();
        let cities = greedy::tour(self, &budget);
        self.search_bounded(solver, &budget).map_err(|mut stopped| {
            let value = self.length(&cities).map(|length| self.unit.times(length));
            let is_better = |best: &Answer<_, _>| value < best.value;
            let is_limit = matches!(&stopped.error, Error::Solve(error) if error.is_limit());
            if is_limit && value.is_some() && stopped.best.as_deref().is_none_or(is_better) {
                let (stats, peak_bytes, threads) = stopped
                    .best
                    .map_or((None, 0, 1), |best| (best.stats, best.peak_bytes, best.threads));
                let (solution, method) = (Some(Tour { cities }), Method::Search);
                stopped.best =
                    Some(Box::new(Answer { value, solution, method, stats, peak_bytes, threads }));
            }
            stopped
        })
    }
}
