//! A graph in any of its formats, and the ends of a route through it.

mod edge_list;
pub(super) mod edges;
mod formats;
mod networkx;
pub(super) mod tree;

use std::path::PathBuf;

use self::edges::{Edge, Edges, vertex_key};
use super::arguments::as_typed;
use super::encoding::compose;
use super::error::{Error, Origin, Result, quote};
use super::items::Items;
use super::number::Number;
use super::source::Reader;

/// A graph with weights, and the two ends of a route through it.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct GraphArgs {
    /// Directed edges, each as from,to,weight, or a file of them; vertices are numbers or names
    #[arg(value_name = "EDGE", value_parser = as_typed)]
    edges: Vec<String>,
    /// Read an edge list, or a DIMACS or Matrix Market file (- for standard input)
    #[arg(long, conflicts_with = "edges")]
    file: Option<PathBuf>,
    /// The column of an edge list that holds the weights, by its header or from 1
    #[arg(long, value_name = "NAME|N")]
    column: Option<String>,
    /// Let each edge run both ways
    #[arg(long)]
    undirected: bool,
    /// The vertex to start at
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    from: Option<String>,
    /// The vertex to reach
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    to: Option<String>,
}

/// A graph whose vertices are indices into `names`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Graph<T> {
    /// The vertices as they were written.
    pub names: Vec<String>,
    /// The edges, in the order given.
    pub edges: Items<Edge<T>>,
    /// Where the route starts.
    pub from: usize,
    /// Where it ends.
    pub to: usize,
}

impl<T> Graph<T> {
    /// A graph that was not read.
    pub fn new(names: Vec<String>, edges: Items<Edge<T>>, from: usize, to: usize) -> Self {
        Self { names, edges, from, to }
    }
}

impl GraphArgs {
    /// The graph, whose format is told by its content.
    pub fn read<T: Number>(&self, reader: &Reader) -> Result<Graph<T>> {
        let (Some(from), Some(to)) = (&self.from, &self.to) else {
            return Err(Error::new(
                "give the ends of the route with --from VERTEX and --to VERTEX",
            ));
        };
        let what = "the edges, as in 0,1,6 1,2,5";
        let document = reader.arguments_or_file(&self.edges, self.file.as_deref(), what)?;
        let Edges { mut names, mut edges, declared } = match formats::read(&document)? {
            Some(_) if self.column.is_some() => {
                return Err(document
                    .origin
                    .error("has no columns to choose from; leave out --column"));
            }
            Some(edges) => edges,
            None => edge_list::read(&document, self.column.as_deref())?,
        };
        edges.values_mut().iter_mut().for_each(|edge| edge.both_ways |= self.undirected);
        let from = vertex(&mut names, declared, "--from", from)?;
        let to = vertex(&mut names, declared, "--to", to)?;
        Ok(Graph { names, edges, from, to })
    }
}

/// The vertex that a flag names. Among numbered vertices, one that no edge touches exists too.
fn vertex(
    names: &mut Vec<String>,
    declared: Option<u64>,
    flag: &'static str,
    name: &str,
) -> Result<usize> {
    let name = compose(name.trim().to_owned());
    if let Some(index) = names.iter().position(|known| vertex_key(known) == vertex_key(&name)) {
        return Ok(index);
    }
    let numbers =
        || names.iter().map(|known| known.parse::<u64>().ok().filter(|n| n.to_string() == *known));
    let range = numbers().min().flatten().zip(numbers().max().flatten()).map(|(least, most)| {
        declared.map_or((least, most), |count| {
            (least.min(1), most.max(count.saturating_sub(u64::from(least == 0))))
        })
    });
    if let (Some((least, most)), Ok(wanted)) = (range, name.parse::<u64>())
        && (least..=most).contains(&wanted)
    {
        return numbers().position(|known| known == Some(wanted)).map(Ok).unwrap_or_else(|| {
            names.push(wanted.to_string());
            Ok(names.len() - 1)
        });
    }
    let lower = name.to_lowercase();
    let hint = match (range, names.iter().find(|known| known.to_lowercase() == lower)) {
        (Some((least, most)), _) => format!("they run from {least} to {most}"),
        (None, Some(known)) => format!("did you mean {}?", quote(known)),
        (None, None) => {
            let some: Vec<_> = names.iter().take(3).map(|known| quote(known)).collect();
            format!("name one such as {}", some.join(", "))
        }
    };
    Err(Origin::Flag(flag).error(format!("the graph has no vertex {}; {hint}", quote(&name))))
}
