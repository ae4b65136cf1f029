use std::collections::BTreeSet;

use dp_problems::Error;
use dp_problems::shortest_path::{Route, ShortestPath};

use super::prelude::*;
use crate::input::{Edge, Graph, GraphArgs, quote};

#[derive(clap::Args)]
struct Args {
    #[command(flatten)]
    graph: GraphArgs,
    /// Allow at most K edges on the route
    #[arg(long, value_name = "K", value_parser = number::<usize>)]
    max_edges: Option<usize>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("shortest-path", "Shortest route in a graph, with negative edges too", pose)
        .alias("bellman-ford")
        .alias("dijkstra")
        .value("distance")
        .recurrence(&[
            "D(0, v) = 0 if v is the start, else no route",
            "D(k, v) = min(D(k-1, v), D(k-1, u) + w for each edge u → v of weight w)",
        ])
        .example("--from a --to d a,b,4 a,c,7 c,b,-5 b,d,2")
        .random("N vertices with 4 edges each, from the first to the last")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let graph = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => args.graph.read(task.reader())?,
    };
    let Graph { edges, from, to, .. } = &graph;
    // The ways back follow the edges as given, so that those keep their indices.
    let two_way = Vec::from_iter((0..edges.len()).filter(|&index| edges[index].both_ways));
    let back =
        two_way.iter().map(|&index| edges[index]).map(|edge| (edge.to, edge.from, edge.weight));
    let arcs =
        Vec::from_iter(edges.iter().map(|edge| (edge.from, edge.to, edge.weight)).chain(back));
    let problem = match args.max_edges {
        Some(most) => ShortestPath::with_max_edges(&arcs, *from, *to, most),
        None => ShortestPath::new(&arcs, *from, *to),
    };
    drop(arcs);
    task.pose(&problem.map_err(|error| edges.blame(&error))?)
        .describe(|route, report| describe(&graph, &two_way, route, report))
        .reword(|error| reword(&graph, error))
        .label(|table| {
            table
                .titled("Shortest path")
                .label_rows("most edges", unnamed)
                .label_columns("vertex", nth_of(columns(&graph)))
        })
        .run()
}

/// The table leaves out the vertices that nothing touches.
fn columns(Graph { names, edges, from, to, .. }: &Graph<Decimal>) -> impl Iterator<Item = &String> {
    let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]).chain([*from, *to]);
    BTreeSet::from_iter(ends).into_iter().map(|vertex| &names[vertex])
}

fn reword(graph: &Graph<Decimal>, error: &Error) -> Option<String> {
    const SHOWN: usize = 20;
    let Error::NegativeCycle { vertices, weight, .. } = error else { return None };
    let name = |&vertex: &usize| quote(&graph.names[vertex]);
    let mut cycle = Vec::from_iter(vertices.iter().take(SHOWN).map(name));
    cycle.extend((vertices.len() > SHOWN).then(|| format!("({} more)", vertices.len() - SHOWN)));
    cycle.extend(vertices.first().map(name));
    Some(format!(
        "a negative cycle lies on the way to the target: {} has weight {weight}; mend it, or \
             bound the route with --max-edges K",
        cycle.join(" -> ")
    ))
}

fn made_up(random: &mut Random) -> Result<Graph<Decimal>, Failure> {
    let last = random.size().saturating_sub(1);
    let edges = random.items(random.size().saturating_mul(4), |random, index| {
        // One edge in four leads on to the next vertex, so that there is a route.
        let (from, anywhere) = (index / 4, random.within(0..=last as u64) as usize);
        let to = if index % 4 == 0 { last.min(from + 1) } else { anywhere };
        Edge::new(from, to, random.within(1..=100).into())
    })?;
    Ok(Graph::new((0..=last).map(|vertex| vertex.text()).collect(), edges, 0, last))
}

fn describe(graph: &Graph<Decimal>, two_way: &[usize], route: &Route, report: &mut Report) {
    let stops = route.vertices().iter().map(|&vertex| &graph.names[vertex]);
    report.data_list("route", stops.clone());
    let given = |&arc: &usize| arc.checked_sub(graph.edges.len()).map_or(arc, |back| two_way[back]);
    report.data_list("edges", route.edges().iter().map(given));
    report.joined("route", stops, " → ");
}
