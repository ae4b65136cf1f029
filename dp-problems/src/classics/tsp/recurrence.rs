//! Held and Karp's recurrence, its table, and what search knows of it.

use std::fmt;
use std::hash::Hash;

use dp_core::shape::Order;
use dp_core::{Context, Cost, Search, Shape, Stop, Subproblem, Tabulate};

use super::Tsp;
use super::cities::Cities;
use super::relaxation::Relaxation;

pub(super) struct HeldKarp<'a> {
    pub(super) tsp: &'a Tsp,
    pub(super) bounds: Option<&'a Relaxation>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Visit {
    pub(super) left: Cities,
    pub(super) at: usize,
    /// Always 0 without windows.
    pub(super) time: u64,
}

impl fmt::Debug for Visit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("");
        tuple.field(&self.left).field(&self.at);
        if self.time > 0 {
            tuple.field(&self.time);
        }
        tuple.finish()
    }
}

impl Subproblem for HeldKarp<'_> {
    type State = Visit;
    type Value = Cost;

    fn goal(&self) -> Visit {
        Visit { left: Cities::all_but_first(self.tsp.cities), at: 0, time: 0 }
    }

    fn solve(&self, visit: Visit, cx: &mut impl Context<Self>) -> Result<Cost, Stop> {
        let Visit { left, at, time } = visit;
        if left.iter().next().is_none() {
            return Ok(self.tsp.go(at, time, 0).map_or(Cost::INFEASIBLE, |(home, _)| home.into()));
        }
        cx.min(left.iter(), |cx, next| {
            let Some((distance, time)) = self.tsp.go(at, time, next) else {
                return Ok(Cost::INFEASIBLE);
            };
            Ok(cx.get(Visit { left: left.clone().toggled(next), at: next, time })? + distance)
        })
    }

    fn state_heap_bytes(visit: &Visit) -> usize {
        visit.left.heap_bytes()
    }
}

impl Tabulate for HeldKarp<'_> {
    fn shape(&self) -> impl Shape<Self> {
        let (n, sets) = (self.tsp.cities, 1 << (self.tsp.cities - 1));
        let visits = move |set: usize| {
            let visited = (0..n).filter(move |at| set << 1 >> at & 1 == 0);
            visited.map(move |at| Visit { left: Cities::of_bits(set), at, time: 0 })
        };
        Order::new((0..sets).flat_map(visits))
            .keyed(sets * n, move |visit| visit.left.bits() * n + visit.at)
    }
}

impl Search for HeldKarp<'_> {
    fn bound(&self, visit: &Visit) -> Option<Cost> {
        Some(self.bounds?.least_length(visit).map_or(Cost::INFEASIBLE, Cost::new))
    }

    fn group(&self, visit: &Visit) -> impl Eq + Hash {
        (&visit.left, visit.at)
    }

    fn dominates(&self, a: &Visit, b: &Visit) -> bool {
        a.time <= b.time
    }
}
