//! Graphs: DIMACS shortest-path files, edge lists with named vertices, and the edges of a tree.

use std::collections::HashMap;
use std::path::PathBuf;

use unicode_normalization::UnicodeNormalization;

use super::arguments::as_typed;
use super::document::{Document, Items};
use super::encoding::compose;
use super::error::{Error, Origin, Result, quote};
use super::list::{self, flag_list};
use super::number::{Number, is_meant_as_number, is_number, number};
use super::sheet::{Expect, Sheet};
use super::source::Reader;
use super::table::{Column, Header, Table, skip_heading};

const FROM: Column =
    Column::text(&["from", "source", "src", "origin", "start", "tail", "parent", "u"]);
const TO: Column =
    Column::text(&["to", "target", "destination", "dest", "dst", "end", "head", "child", "v"]);
const WEIGHT: Column = Column::number(&[
    "weight", "cost", "distance", "dist", "length", "time", "km", "price", "value", "w",
]);

/// A directed graph with weights, and the two ends of a route through it.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub(crate) struct GraphArgs {
    /// Directed edges, each as from,to,weight; vertices are numbers or names
    #[arg(value_name = "EDGE", value_parser = as_typed)]
    edges: Vec<String>,
    /// Read an edge list or a DIMACS .gr file (- for standard input)
    #[arg(long, conflicts_with = "edges")]
    file: Option<PathBuf>,
    /// The vertex to start at
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    from: Option<String>,
    /// The vertex to reach
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    to: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge<T> {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) weight: T,
}

/// A graph whose vertices are indices into `names`.
#[derive(Debug)]
pub(crate) struct Graph<T> {
    pub(crate) names: Vec<String>,
    pub(crate) edges: Items<Edge<T>>,
    pub(crate) from: usize,
    pub(crate) to: usize,
}

impl GraphArgs {
    pub(crate) fn read<T: Number>(&self, reader: &Reader) -> Result<Graph<T>> {
        let (Some(from), Some(to)) = (&self.from, &self.to) else {
            return Err(Error::new(
                "give the ends of the route with --from VERTEX and --to VERTEX",
            ));
        };
        let what = "the edges, as in 0,1,6 1,2,5";
        let document = reader.arguments_or_file(&self.edges, self.file.as_deref(), what)?;
        let (mut names, edges) =
            if is_dimacs(&document) { dimacs(&document)? } else { edge_list(&document)? };
        let from = vertex(&mut names, "--from", from)?;
        let to = vertex(&mut names, "--to", to)?;
        Ok(Graph { names, edges, from, to })
    }
}

/// The vertex that a flag names. Among numbered vertices, one that no edge touches exists too.
fn vertex(names: &mut Vec<String>, flag: &'static str, name: &str) -> Result<usize> {
    let name = compose(name.trim().to_owned());
    if let Some(index) = names.iter().position(|known| *known == name) {
        return Ok(index);
    }
    let numbers =
        || names.iter().map(|known| known.parse::<u64>().ok().filter(|n| n.to_string() == *known));
    let range = numbers().min().flatten().zip(numbers().max().flatten());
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

fn is_dimacs(document: &Document) -> bool {
    let words = |(_, line): (u32, &str)| {
        line.split_whitespace().take(5).map(str::to_lowercase).collect::<Vec<_>>()
    };
    let mut lines =
        document.lines().map(words).filter(|words| words.first().is_some_and(|first| first != "c"));
    document.origin.is_file()
        && lines.by_ref().take(50).any(|words| words.len() == 4 && words[..2] == ["p", "sp"])
}

/// `c comment`, `p sp VERTICES ARCS`, then `a FROM TO WEIGHT` with vertices from 1.
fn dimacs<T: Number>(document: &Document) -> Result<(Vec<String>, Items<Edge<T>>)> {
    let origin = &document.origin;
    let mut edges = Items::new(origin);
    let mut problem = None;
    for (line, text) in document.lines() {
        let fault = |why: String| origin.error_at(line, why);
        let words: Vec<_> = text.split_whitespace().take(5).collect();
        match (&words[..], problem) {
            (["c" | "C", ..], _) => {}
            (&["p" | "P", _, vertices, arcs], None) => {
                let (vertices, arcs): (usize, usize) =
                    (number(vertices).map_err(fault)?, number(arcs).map_err(fault)?);
                origin.check_count(vertices.max(arcs))?;
                problem = Some((line, vertices, arcs));
            }
            (&["a" | "A", from, to, weight], Some((_, vertices, _))) => {
                let end = |text| match number::<usize>(text).map_err(fault)? {
                    vertex if (1..=vertices).contains(&vertex) => Ok(vertex - 1),
                    vertex => Err(fault(format!(
                        "vertex {vertex} is outside 1 to {vertices}, which the p line declares"
                    ))),
                };
                edges.push(
                    Edge { from: end(from)?, to: end(to)?, weight: number(weight).map_err(fault)? },
                    line,
                );
                origin.check_count(edges.len())?;
            }
            _ => {
                let expected = "one 'p sp VERTICES ARCS' and then lines of 'a FROM TO WEIGHT'";
                return Err(fault(format!(
                    "{} does not fit DIMACS, which has {expected}",
                    quote(text)
                )));
            }
        }
    }
    let (line, vertices, arcs) = problem.unwrap_or_default();
    if arcs != edges.len() {
        let message =
            format!("declares {arcs} arcs, but {} follow; is the file complete?", edges.len());
        return Err(origin.error_at(line, message));
    }
    Ok(((1..=vertices).map(|vertex| vertex.to_string()).collect(), edges))
}

/// The table under a header that names `columns`, else the rows with just those, in that order.
fn edge_table<'a, const N: usize>(
    document: &'a Document,
    columns: &[Column; N],
) -> Result<(Table<'a>, [usize; N])> {
    let sheet = Sheet::parse(document, Expect::width(N))?;
    if let Some(header) = Header::find(&sheet, columns)? {
        return Ok((Table::under(sheet, &header, columns, None)?, header.places));
    }
    let first = skip_heading(&sheet, |row| {
        row.width() > 1 && row.is_numeric()
            || row.width() == N && is_meant_as_number(row.get(N - 1))
            || row.width() > N && is_number(row.get(N - 1))
    });
    let body = first..sheet.len();
    Ok((Table::new(sheet, body, N, &[N - 1], None)?, std::array::from_fn(|place| place)))
}

fn edge_list<T: Number>(document: &Document) -> Result<(Vec<String>, Items<Edge<T>>)> {
    let (table, [from, to, weight]) = edge_table(document, &[FROM, TO, WEIGHT])?;
    let (mut names, mut indices) = (Vec::new(), HashMap::new());
    let edges = table.collect(|row| {
        if [from, to, weight].iter().any(|&column| row.get(column).is_empty()) {
            return Err(table.error(row, "an edge needs all of from, to and weight, as in 0,1,6"));
        }
        let [from, to] = [from, to].map(|column| {
            *indices.entry(row.get(column)).or_insert_with(|| {
                names.push(row.get(column).to_owned());
                names.len() - 1
            })
        });
        Ok(Edge { from, to, weight: table.number(row, weight)? })
    })?;
    note_lookalikes(&names, &document.origin);
    Ok((names, edges))
}

/// Points out two names that were probably meant as one vertex. Letters such as `a` and `A` are not.
fn note_lookalikes(names: &[String], origin: &Origin) {
    let mut seen = HashMap::new();
    let mut words =
        names.iter().filter(|name| name.len() > 2 && name.contains(char::is_alphabetic));
    let pair = words.find_map(|name| {
        let plain = name.trim_end_matches('.').nfkc().collect::<String>().to_lowercase();
        Some([seen.insert(plain, name)?, name].map(|name| quote(name)))
    });
    if let Some([first, second]) = pair {
        origin.note(format!("{first} and {second} are taken as different vertices"));
    }
}

/// A tree with a weight on each vertex.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub(crate) struct TreeArgs {
    /// The edges, as in 0,1 0,2; vertices count from 0
    #[arg(value_name = "EDGE", value_parser = as_typed)]
    edges: Vec<String>,
    /// Read the edges from a file (- for standard input)
    #[arg(long, conflicts_with = "edges")]
    file: Option<PathBuf>,
    /// Each vertex's weight
    #[arg(long, value_name = "W0,…", allow_hyphen_values = true)]
    weights: Option<String>,
    /// Read the weights from a file
    #[arg(long, value_name = "FILE", conflicts_with = "weights")]
    weights_file: Option<PathBuf>,
}

/// Edges between indices into `weights`. Whether they form a tree is for the problem to check.
#[derive(Debug)]
pub(crate) struct Tree<T> {
    pub(crate) weights: Items<T>,
    pub(crate) edges: Items<(usize, usize)>,
}

impl TreeArgs {
    pub(crate) fn read<T: Number>(&self, reader: &Reader) -> Result<Tree<T>> {
        Reader::check_distinct(
            [&self.file, &self.weights_file].into_iter().flatten().map(PathBuf::as_path),
        )?;
        let weights: Items<T> = match (&self.weights, &self.weights_file) {
            (Some(weights), _) => flag_list("--weights", weights)?,
            (None, Some(path)) => list::parse(&reader.file(path)?)?,
            (None, None) => {
                return Err(Error::new("give --weights W0,W1,… or --weights-file FILE"));
            }
        };
        if self.edges.is_empty() && self.file.is_none() && weights.len() <= 1 {
            return Ok(Tree { weights, edges: Items::new(&Origin::Arguments) });
        }
        let what = "the edges, as in 0,1 0,2";
        let document = reader.arguments_or_file(&self.edges, self.file.as_deref(), what)?;
        let (table, [from, to]) = edge_table(&document, &[FROM, TO])?;
        let count = weights.len();
        let edges = table.collect(|row| {
            let end = |column| {
                let vertex: usize = table.number(row, column)?;
                if vertex >= count {
                    let why = format!("there are {count}, and vertices count from 0");
                    return Err(table.error(row, format!("vertex {vertex} has no weight: {why}")));
                }
                Ok(vertex)
            };
            Ok((end(from)?, end(to)?))
        })?;
        Ok(Tree { weights, edges })
    }
}
