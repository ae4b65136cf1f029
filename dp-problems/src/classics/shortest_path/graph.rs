//! A directed graph without parallel edges.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) weight: i128,
    /// Its place in the input.
    pub(super) index: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// Sorted.
    edges: Vec<Edge>,
    /// Where the edges out of each vertex begin, and where the last of them end.
    starts: Vec<usize>,
}

impl Graph {
    /// Keeps the lightest of parallel edges.
    pub(super) fn new(vertices: usize, mut edges: Vec<Edge>) -> Self {
        edges.sort_unstable();
        edges.dedup_by_key(|edge| (edge.from, edge.to));
        let mut starts = vec![0; vertices + 1];
        edges.iter().for_each(|edge| starts[edge.from + 1] += 1);
        (0..vertices).for_each(|v| starts[v + 1] += starts[v]);
        Self { edges, starts }
    }

    pub(super) fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub(super) fn leaving(&self, v: usize) -> &[Edge] {
        &self.edges[self.starts[v]..self.starts[v + 1]]
    }

    pub(super) fn has_negative_edge(&self) -> bool {
        self.edges.iter().any(|edge| edge.weight < 0)
    }

    /// The edges of a route.
    pub(super) fn along(&self, route: &[usize]) -> impl Iterator<Item = &Edge> {
        route.windows(2).map(|ends| {
            let edges = self.leaving(ends[0]);
            &edges[edges.partition_point(|edge| edge.to < ends[1])]
        })
    }

    pub(super) fn weight(&self, route: &[usize]) -> i128 {
        self.along(route).map(|edge| edge.weight).sum()
    }

    /// The same vertices, with only the edges to `keep`.
    pub(super) fn only(&self, keep: impl Fn(&Edge) -> bool) -> Self {
        Self::new(self.vertices(), self.edges.iter().copied().filter(keep).collect())
    }

    pub(super) fn reversed(&self) -> Self {
        let turned = self.edges.iter().map(|&edge| Edge { from: edge.to, to: edge.from, ..edge });
        Self::new(self.vertices(), turned.collect())
    }

    /// Whether a route leads from `start` to each vertex.
    pub(super) fn reached_from(&self, start: usize) -> Vec<bool> {
        let (mut reached, mut pending) = (vec![false; self.vertices()], vec![start]);
        while let Some(v) = pending.pop() {
            if !std::mem::replace(&mut reached[v], true) {
                pending.extend(self.leaving(v).iter().map(|edge| edge.to));
            }
        }
        reached
    }

    /// Whether the graph has a cycle: whether any vertex outlasts the removal of those that no edge
    /// enters.
    pub(super) fn has_cycle(&self) -> bool {
        let mut entering = vec![0; self.vertices()];
        self.edges.iter().for_each(|edge| entering[edge.to] += 1);
        let mut free: Vec<_> = (0..self.vertices()).filter(|&v| entering[v] == 0).collect();
        while let Some(v) = free.pop() {
            for edge in self.leaving(v) {
                entering[edge.to] -= 1;
                free.extend((entering[edge.to] == 0).then_some(edge.to));
            }
        }
        entering.iter().any(|&edges: &usize| edges > 0)
    }
}
