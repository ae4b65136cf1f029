//! Counts and lists routes that repeat no vertex, which no small recurrence can tell from those
//! that do.
//!
//! Listing is Yen's method with Lawler's partition: each route listed leaves, for each of its
//! vertices, the best route that first differs there. That is one search for each vertex. Counting
//! and sampling are a recurrence, unless a cycle of weight zero lets a shortest route repeat a vertex: then the
//! routes are counted as they are listed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use dp_core::{Budget, Context, Natural, Solver, Stop, Subproblem};

use super::graph::{Edge, Graph};
use super::search::Search;
use super::{Recurrence, Route, ShortestPath, visited};
use crate::traces::path;
use crate::{Decimal, Error, Listing, Wanted};

pub(super) fn list(
    problem: &ShortestPath,
    mut listing: Listing<'_, Option<Decimal>, Route>,
) -> Result<(), Error> {
    let (solver, budget, ranked) =
        (listing.solver(), listing.solver().budget(), listing.wanted() == Wanted::Ranked);
    let search = Search::new(problem, &budget).map_err(|error| match error {
        Error::NegativeCycle { .. } if problem.max_edges.is_some() => Error::meaningless(
            "only routes that repeat no vertex are counted and listed, and with a negative \
                  cycle on the way the shortest may not be one of them",
        ),
        error => error,
    })?;
    let limit = problem.max_edges.filter(|&most| most < problem.graph.vertices() - 1);
    let routes = Routes { problem, search, limit, solver, budget: &budget };
    match listing.wanted() {
        Wanted::Count => listing.set_count(routes.count()?),
        Wanted::Samples(seed) => routes.sample(listing, seed)?,
        Wanted::Optima | Wanted::Ranked => routes.each(ranked, |vertices| {
            let (distance, route) = problem.route(vertices);
            listing.visit(distance, route)
        })?,
    }
    Ok(())
}

struct Routes<'a> {
    problem: &'a ShortestPath,
    search: Search<'a>,
    /// The most edges, if that rules out any route.
    limit: Option<usize>,
    solver: &'a Solver,
    budget: &'a Budget,
}

/// The best of the routes that begin like it up to the vertex at `fork`, and then go to none of
/// `barred`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    weight: i128,
    route: Vec<usize>,
    fork: usize,
    barred: Vec<usize>,
}

impl Routes<'_> {
    fn count(&self) -> Result<Natural, Error> {
        match self.walks()? {
            Some(walks) => Ok(self.solver.memo(&walks)?.count()?),
            None => Ok(self.count_by_listing()?.into()),
        }
    }

    fn sample(&self, listing: Listing<'_, Option<Decimal>, Route>, seed: u64) -> Result<(), Error> {
        if let Some(walks) = self.walks()? {
            return listing.read(&self.solver.memo(&walks)?, |trace| {
                self.problem.route(&Vec::from_iter(path(trace).into_iter().map(|(_, v)| v)))
            });
        }
        let mut fetch = |places: &[u64]| {
            let (mut routes, mut place) = (Vec::new(), 0);
            self.each(false, |route| {
                while places.get(routes.len()) == Some(&place) {
                    routes.push(route.to_vec());
                }
                place += 1;
                ControlFlow::Continue(())
            })?;
            Ok(routes)
        };
        let count = self.count_by_listing()?;
        listing.draw((count, seed), &mut fetch, &|route| self.problem.route(&route))
    }

    /// The recurrence for shortest routes, unless some of its walks would repeat a vertex.
    fn walks(&self) -> Result<Option<Walks>, Error> {
        let ShortestPath { source, target, .. } = *self.problem;
        let tight = self.search.tight_edges(source)?;
        // Under a limit, a shortest route may take any edge. A cycle of weight zero is always tight.
        let usable = if self.limit.is_some() { &*self.search.graph } else { &tight };
        let entering = usable.reversed();
        let useful = entering.reached_from(target);
        let is_exact = !tight.only(|edge| useful[edge.to]).has_cycle();
        Ok(is_exact.then_some(Walks { entering, source, goal: (self.limit, target) }))
    }

    fn count_by_listing(&self) -> Result<u64, Error> {
        let mut count = 0;
        self.each(false, |_| {
            count += 1;
            ControlFlow::Continue(())
        })?;
        Ok(count)
    }

    /// Visits the shortest routes, and if `ranked` then all the others in order.
    fn each(
        &self,
        ranked: bool,
        mut visit: impl FnMut(&[usize]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let Some(first) = self.best(&[self.problem.source], Vec::new())? else { return Ok(()) };
        let (shortest, mut held, mut bytes) = (first.weight, self.budget.hold(0)?, 0);
        let mut candidates = BinaryHeap::from([Reverse(first)]);
        while let Some(Reverse(Candidate { route, fork, mut barred, .. })) = candidates.pop() {
            if visit(&route).is_break() {
                break;
            }
            for fork in fork..route.len() - 1 {
                barred.push(route[fork + 1]);
                let next = self.best(&route[..=fork], std::mem::take(&mut barred))?;
                if let Some(next) = next.filter(|next| ranked || next.weight == shortest) {
                    bytes += 2 * size_of::<Candidate>() + size_of_val(&next.route[..]);
                    held.resize(bytes as u128)?;
                    candidates.push(Reverse(next));
                }
            }
        }
        Ok(())
    }

    fn best(&self, start: &[usize], barred: Vec<usize>) -> Result<Option<Candidate>, Error> {
        let (graph, fork) = (&self.search.graph, start.len() - 1);
        let mut passed = vec![false; graph.vertices()];
        start.iter().for_each(|&v| passed[v] = true);
        let open = |edge: &Edge| {
            !(passed[edge.to] || edge.from == start[fork] && barred.contains(&edge.to))
        };
        let mut rest = self.search.route(start[fork], open)?;
        if let Some(most) = self.limit.map(|most| most - fork)
            && rest.as_ref().is_some_and(|rest| rest.len() - 1 > most)
        {
            let goal = (most, self.problem.target);
            let limited = Recurrence::<i128>::new(&graph.only(open), start[fork], goal);
            rest = self.solver.auto(&limited)?.optima().next().transpose()?.as_ref().map(visited);
        }
        Ok(rest.map(|rest| {
            let route = [&start[..fork], &rest].concat();
            Candidate { weight: graph.weight(&route), route, fork, barred }
        }))
    }
}

/// The distance to a vertex, within so many edges if that is limited. With no choice to stay put,
/// it has one derivation for each walk.
struct Walks {
    entering: Graph,
    source: usize,
    goal: (Option<usize>, usize),
}

impl Subproblem for Walks {
    type State = (Option<usize>, usize);
    type Value = Option<i128>;

    fn goal(&self) -> Self::State {
        self.goal
    }

    fn solve(&self, (k, v): Self::State, cx: &mut impl Context<Self>) -> Result<Self::Value, Stop> {
        if v == self.source || k == Some(0) {
            return Ok((v == self.source).then_some(0));
        }
        cx.min(self.entering.leaving(v), |cx, back| {
            Ok(cx.get((k.map(|k| k - 1), back.to))?.map(|d| d + back.weight))
        })
    }
}
