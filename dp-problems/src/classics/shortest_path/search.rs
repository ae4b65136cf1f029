//! Dijkstra's search: O(E log V) time, O(V + E) space. If an edge is negative, one run of Bellman
//! and Ford's queue comes first, in O(V·E) time at worst. It finds a negative cycle, or else
//! potentials that leave no edge negative.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use dp_core::{Budget, Held};

use super::ShortestPath;
use super::graph::{Edge, Graph};
use crate::Error;

/// Vertices scanned between two looks at the budget.
const STRIDE: usize = 1 << 10;

/// For each vertex that was reached, its distance and the vertex before it.
type Labels = Vec<Option<(i128, Option<usize>)>>;

pub(super) struct Search<'a> {
    /// Every edge that lies on a route from the source to the target, and no negative cycle.
    pub(super) graph: Cow<'a, Graph>,
    potentials: Vec<i128>,
    target: usize,
    budget: &'a Budget,
    _held: Held<'a>,
}

impl<'a> Search<'a> {
    pub(super) fn new(problem: &'a ShortestPath, budget: &'a Budget) -> Result<Self, Error> {
        let ShortestPath { graph, source, target, .. } = problem;
        // Labels, potentials and queues; and for each edge, a copy and a place in a heap.
        let bytes = graph.vertices() * size_of::<[i128; 6]>() + 2 * size_of_val(graph.edges());
        let (_held, potentials) = (budget.hold(bytes as u128)?, vec![0; graph.vertices()]);
        let mut search =
            Self { graph: Cow::Borrowed(graph), potentials, target: *target, budget, _held };
        if graph.has_negative_edge() {
            let (after, before) =
                (graph.reached_from(*source), graph.reversed().reached_from(*target));
            search.graph = Cow::Owned(graph.only(|edge| after[edge.from] && before[edge.to]));
            search.potentials = bellman_ford(problem, &search.graph, budget)?;
        }
        Ok(search)
    }

    /// A shortest route from `start` to the target over the edges that are `open`.
    pub(super) fn route(
        &self,
        start: usize,
        open: impl Fn(&Edge) -> bool,
    ) -> Result<Option<Vec<usize>>, Error> {
        let labels = self.dijkstra(start, Some(self.target), open)?;
        Ok(labels[self.target].map(|_| {
            let mut route: Vec<_> = ancestors(&labels, self.target).collect();
            route.reverse();
            route
        }))
    }

    /// The edges that lie on a shortest route from `start` to any vertex.
    pub(super) fn tight_edges(&self, start: usize) -> Result<Graph, Error> {
        let labels = self.dijkstra(start, None, |_| true)?;
        Ok(self.graph.only(|edge| {
            let ends = labels[edge.from].zip(labels[edge.to]);
            ends.is_some_and(|((near, _), (far, _))| near + self.reduced(edge) == far)
        }))
    }

    fn reduced(&self, edge: &Edge) -> i128 {
        edge.weight + self.potentials[edge.from] - self.potentials[edge.to]
    }

    fn dijkstra(
        &self,
        start: usize,
        stop: Option<usize>,
        open: impl Fn(&Edge) -> bool,
    ) -> Result<Labels, Error> {
        let mut labels: Labels = vec![None; self.graph.vertices()];
        labels[start] = Some((0, None));
        let (mut heap, mut scanned) = (BinaryHeap::from([Reverse((0, start))]), 0);
        while let Some(Reverse((distance, v))) = heap.pop().filter(|next| Some(next.0.1) != stop) {
            if labels[v].is_some_and(|(known, _)| known < distance) {
                continue;
            }
            if scanned % STRIDE == 0 {
                self.budget.check()?;
            }
            scanned += 1;
            for edge in self.graph.leaving(v).iter().filter(|edge| open(edge)) {
                let distance = distance + self.reduced(edge);
                if improve(&mut labels, edge, distance) {
                    heap.push(Reverse((distance, edge.to)));
                }
            }
        }
        Ok(labels)
    }
}

/// Labels the end of `edge`, if `distance` is its best so far.
fn improve(labels: &mut Labels, edge: &Edge, distance: i128) -> bool {
    let better = labels[edge.to].is_none_or(|(known, _)| distance < known);
    if better {
        labels[edge.to] = Some((distance, Some(edge.from)));
    }
    better
}

/// `v`, the vertex before it, and so on.
fn ancestors(labels: &Labels, v: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(v), |&v| labels[v]?.1)
}

/// The distance from the source to each vertex, or zero where there is none.
fn bellman_ford(
    problem: &ShortestPath,
    graph: &Graph,
    budget: &Budget,
) -> Result<Vec<i128>, Error> {
    let vertices = graph.vertices();
    let (mut labels, mut queued): (Labels, _) = (vec![None; vertices], vec![false; vertices]);
    labels[problem.source] = Some((0, None));
    let (mut queue, mut scanned) = (VecDeque::from([problem.source]), 0);
    while let Some(v) = queue.pop_front() {
        queued[v] = false;
        let distance = labels[v].map_or(0, |(distance, _)| distance);
        for edge in graph.leaving(v) {
            if improve(&mut labels, edge, distance + edge.weight)
                && !std::mem::replace(&mut queued[edge.to], true)
            {
                queue.push_back(edge.to);
            }
        }
        scanned += 1;
        if scanned % STRIDE == 0 {
            budget.check()?;
        }
        // Looking this rarely costs a constant for each scan.
        if scanned % vertices == 0
            && let Some(mut cycle) = cycle_of_labels(&labels)
        {
            let vertices = cycle.iter().map(|&v| problem.names[v]).collect();
            cycle.push(cycle[0]);
            let weight = problem.unit.times(graph.weight(&cycle));
            return Err(Error::NegativeCycle { vertices, weight });
        }
    }
    Ok(labels.iter().map(|label| label.map_or(0, |(distance, _)| distance)).collect())
}

/// A cycle of labels that each name the one before, from its least vertex. Only a negative cycle
/// makes one, and it does within V rounds.
fn cycle_of_labels(labels: &Labels) -> Option<Vec<usize>> {
    let mut first_walk = vec![None; labels.len()];
    let on_cycle = (0..labels.len()).find_map(|walk| {
        let met = ancestors(labels, walk).find(|&v| {
            let seen = first_walk[v].is_some();
            first_walk[v].get_or_insert(walk);
            seen
        })?;
        (first_walk[met] == Some(walk)).then_some(met)
    })?;
    let others = ancestors(labels, on_cycle).skip(1).take_while(|&v| v != on_cycle);
    let mut cycle: Vec<_> = others.chain([on_cycle]).collect();
    cycle.reverse();
    let least = (0..cycle.len()).min_by_key(|&place| cycle[place])?;
    cycle.rotate_left(least);
    Some(cycle)
}
