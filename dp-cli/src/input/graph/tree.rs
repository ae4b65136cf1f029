//! Trees: a weight for each vertex, and edges.

use std::path::PathBuf;

use super::edge_list;
use crate::input::arguments::as_typed;
use crate::input::error::{Error, Origin, Result};
use crate::input::items::Items;
use crate::input::list::{self, flag_list};
use crate::input::number::Number;
use crate::input::source::Reader;
use crate::input::tabular::Sheet;

/// A tree with a weight on each vertex.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct TreeArgs {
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
    /// The column of that file that holds the weights, by its header or from 1
    #[arg(long, value_name = "NAME|N", requires = "weights_file")]
    column: Option<String>,
}

/// Edges between indices into `weights`. Whether they form a tree is for the problem to check.
#[derive(Debug)]
#[non_exhaustive]
pub struct Tree<T> {
    /// Each vertex's weight.
    pub weights: Items<T>,
    /// The two ends of each edge.
    pub edges: Items<(usize, usize)>,
}

impl<T> Tree<T> {
    /// A tree that was not read.
    pub fn new(weights: Items<T>, edges: Items<(usize, usize)>) -> Self {
        Self { weights, edges }
    }
}

impl TreeArgs {
    /// The weights and the edges, in the order given.
    pub fn read<T: Number>(&self, reader: &Reader) -> Result<Tree<T>> {
        Reader::check_distinct(
            [&self.file, &self.weights_file].into_iter().flatten().map(PathBuf::as_path),
        )?;
        let weights: Items<T> = match (&self.weights, &self.weights_file) {
            (Some(weights), _) => flag_list("--weights", weights)?,
            (None, Some(path)) => list::parse(&reader.file(path)?, &self.column)?,
            (None, None) => {
                return Err(Error::new("give --weights W0,W1,… or --weights-file FILE"));
            }
        };
        if self.edges.is_empty() && self.file.is_none() && weights.len() <= 1 {
            return Ok(Tree { weights, edges: Items::new(&Origin::Arguments) });
        }
        let what = "the edges, as in 0,1 0,2";
        let document = reader.arguments_or_file(&self.edges, self.file.as_deref(), what)?;
        let (table, [from, to]) =
            edge_list::table(Sheet::parse(&document, edge_list::ENDS)?, 2, &[])?;
        let table = table.with_numbers(&[])?;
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
