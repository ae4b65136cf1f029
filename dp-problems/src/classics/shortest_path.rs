//! The shortest route between two vertices of a directed graph, whose edges may be negative.
//!
//! ```text
//! D(0, v) = 0 if v is the source, else no route
//! D(k, v) = min(D(k - 1, v), D(k - 1, u) + w for each edge u → v of weight w)
//! ```
//!
//! over at most `k` edges, which is Bellman and Ford's method. Stages: O(k·(V + E)) time and O(V)
//! space when rolling, where `k` is V - 1 unless it is given. The tuned algorithm is Dijkstra's,
//! after reweighting if an edge is negative.

mod graph;
mod routes;
mod search;

use dp_core::shape::Stages;
use dp_core::{Context, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::{Scaled, Unit};
use crate::numbers::whole::Signed;
use crate::{Answer, AnyModel, Decimal, Error, InputError, Listing, Method, Model, Problem};
use graph::Graph;
use search::Search;

/// The distance from one vertex to another, or `None` if there is no route, exact for decimal
/// weights.
///
/// A negative cycle that the source reaches, and that reaches the target, is an
/// [`Error::NegativeCycle`]; any other does no harm. Routes are told apart by their vertices, so
/// only the lightest of parallel edges counts, and those that are counted or listed repeat no
/// vertex.
///
/// ```
/// use dp_problems::{Problem, shortest_path::ShortestPath};
///
/// let edges = [(0, 1, 4), (1, 2, -1), (0, 2, 5)].map(|(from, to, w)| (from, to, w.into()));
/// let answer = ShortestPath::new(&edges, 0, 2)?.solve()?;
/// assert_eq!(answer.value, Some(3.into()));
/// assert_eq!(answer.solution.unwrap().vertices(), [0, 1, 2]);
/// assert_eq!(ShortestPath::with_max_edges(&edges, 0, 2, 1)?.solve()?.value, Some(5.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShortestPath {
    /// The caller's number for each vertex of `graph`, ascending.
    names: Vec<usize>,
    graph: Graph,
    unit: Unit,
    source: usize,
    target: usize,
    max_edges: Option<usize>,
    /// The most edges that a shortest route can need.
    stages: usize,
    /// What the weight of no route of so many edges exceeds, in magnitude.
    bound: i128,
}

impl ShortestPath {
    /// Edges are `(from, to, weight)`. Any numbers will do as vertices.
    pub fn new(
        edges: &[(usize, usize, Decimal)],
        from: usize,
        to: usize,
    ) -> Result<Self, InputError> {
        Self::build(edges, [from, to], None)
    }

    /// Routes of at most `max_edges` edges. That bounds the distance, so a negative cycle is no
    /// error: the route goes round it as often as it may.
    pub fn with_max_edges(
        edges: &[(usize, usize, Decimal)],
        from: usize,
        to: usize,
        max_edges: usize,
    ) -> Result<Self, InputError> {
        Self::build(edges, [from, to], Some(max_edges))
    }

    fn build(
        edges: &[(usize, usize, Decimal)],
        ends: [usize; 2],
        max_edges: Option<usize>,
    ) -> Result<Self, InputError> {
        let mut names: Vec<_> = edges.iter().flat_map(|&(u, v, _)| [u, v]).chain(ends).collect();
        names.sort_unstable();
        names.dedup();
        let vertex = |name| names.partition_point(|&other| other < name);
        let weights: Vec<_> = edges.iter().map(|edge| edge.2).collect();
        let Scaled { numbers: weights, unit, .. } = Scaled::new("weights", &weights)?;

        let stages = match max_edges {
            Some(most) if weights.iter().any(|&weight| weight < 0) => most,
            _ => max_edges.unwrap_or(usize::MAX).min(names.len() - 1),
        };
        let heaviest = weights.iter().map(|weight| weight.abs()).max().unwrap_or(0);
        // The search adds and subtracts a few distances.
        let bound = heaviest.checked_mul(stages.max(names.len()) as i128);
        let bound = bound.filter(|&bound| bound <= i128::MAX / 8);
        let bound = bound.ok_or(InputError::TooLarge { what: "weights" })?;

        let edges = edges.iter().zip(weights).enumerate().map(|(index, (&(u, v, _), weight))| {
            graph::Edge { from: vertex(u), to: vertex(v), weight, index }
        });
        let (graph, [source, target]) =
            (Graph::new(names.len(), edges.collect()), ends.map(vertex));
        Ok(Self { names, graph, unit, source, target, max_edges, stages, bound })
    }

    /// The route through these vertices of the graph, and its distance.
    fn route(&self, vertices: &[usize]) -> (Option<Decimal>, Route) {
        let route = Route {
            vertices: vertices.iter().map(|&v| self.names[v]).collect(),
            edges: self.graph.along(vertices).map(|edge| edge.index).collect(),
        };
        (Some(self.unit.times(self.graph.weight(vertices))), route)
    }

    fn model_in<V: Signed + 'static>(&self) -> AnyModel<'_, Option<Decimal>, Route> {
        Model::shaped(Recurrence::<V>::new(&self.graph, self.source, (self.stages, self.target)))
            .values(|distance| distance.map(|distance| self.unit.times(distance)))
            .solutions(|_, trace| self.route(&visited(trace)).1)
            .into()
    }
}

/// A way from the source to the target.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Route {
    vertices: Vec<usize>,
    edges: Vec<usize>,
}

impl Route {
    /// The vertices in order, both ends included.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The index of each edge taken, in order.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }
}

struct Recurrence<V> {
    /// For each vertex: itself at no cost, then the start and weight of each edge into it.
    arrivals: Vec<Vec<(usize, V)>>,
    source: usize,
    goal: (usize, usize),
}

impl<V: Signed> Recurrence<V> {
    fn new(graph: &Graph, source: usize, goal: (usize, usize)) -> Self {
        let mut arrivals: Vec<_> = (0..graph.vertices()).map(|v| vec![(v, V::default())]).collect();
        for edge in graph.edges() {
            arrivals[edge.to].push((edge.from, V::of(edge.weight)));
        }
        Self { arrivals, source, goal }
    }
}

impl<V: Signed> Subproblem for Recurrence<V> {
    type State = (usize, usize);
    type Value = Option<V>;

    fn goal(&self) -> Self::State {
        self.goal
    }

    fn solve(&self, (k, v): Self::State, cx: &mut impl Context<Self>) -> Result<Option<V>, Stop> {
        if k == 0 {
            return Ok((v == self.source).then(V::default));
        }
        cx.min(&self.arrivals[v], |cx, &(u, w)| Ok(cx.get((k - 1, u))?.map(|d| d + w)))
    }
}

impl<V: Signed> Tabulate for Recurrence<V> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.arrivals.len())
    }
}

/// The vertices of a solution. Staying put wins ties, so it goes round no cycle of weight zero.
fn visited<V>(trace: &dp_core::Solution<(usize, usize), V>) -> Vec<usize> {
    let moves = trace.steps().rev().filter(|step| step.choice() != Some(0));
    moves.map(|step| step.state().1).collect()
}

impl Problem for ShortestPath {
    type Value = Option<Decimal>;
    type Solution = Route;

    fn model(&self) -> AnyModel<'_, Option<Decimal>, Route> {
        if self.bound <= i64::MAX.into() { self.model_in::<i64>() } else { self.model_in::<i128>() }
    }

    fn admit(&self, solver: &Solver) -> Result<(), Error> {
        if self.max_edges.is_none() && self.graph.has_negative_edge() {
            Search::new(self, &solver.budget())?;
        }
        Ok(())
    }

    fn list(&self, listing: Listing<'_, Option<Decimal>, Route>) -> Result<(), Error> {
        routes::list(self, listing)
    }

    fn has_fast(&self) -> bool {
        self.max_edges.is_none()
    }

    fn fast(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<Option<Decimal>, Route>, Error> {
        Answer::tuned(solver, |budget| {
            let found = Search::new(self, budget)?.route(self.source, |_| true)?;
            let (distance, route) = found.map(|vertices| self.route(&vertices)).unzip();
            Ok((distance.flatten(), route.filter(|_| with_solution)))
        })
    }

    /// A limit on edges needs the recurrence only if the shortest of all routes breaks it.
    fn auto(
        &self,
        solver: &Solver,
        with_solution: bool,
    ) -> Result<Answer<Option<Decimal>, Route>, Error> {
        let Some(most) = self.max_edges else { return self.fast(solver, with_solution) };
        match self.fast(solver, true) {
            Ok(answer) if answer.solution.iter().all(|route| route.edges.len() <= most) => {
                Ok(Answer { solution: answer.solution.filter(|_| with_solution), ..answer })
            }
            Ok(_) | Err(Error::NegativeCycle { .. }) => {
                self.model().run(solver, Method::Auto, with_solution)
            }
            Err(error) => Err(error),
        }
    }
}

#[cfg(test)]
mod tests;
