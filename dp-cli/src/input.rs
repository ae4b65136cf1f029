//! The input layer that all problems share: from arguments and files to values.
//!
//! A problem flattens one of the `…Args` structs into its arguments and calls `read` on it with the
//! shared [`Reader`], or asks the reader for the [columns](Reader::columns) of a table. Each of those structs is the clap group `input` and requires nothing while
//! parsing, so that another source of input can stand in for it and conflict with it.

// A file passes through `source` (bytes), `encoding` (text), `sheet` (cells), `table` (columns)
// and `number` (values). The modules after those each know one kind of input.

mod arguments;
mod columns;
mod document;
mod encoding;
mod error;
mod fasta;
mod graph;
mod keys;
mod knapsack;
mod list;
mod number;
#[cfg(feature = "mpi")]
mod relay;
mod sequence;
mod shapes;
mod sheet;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

pub(crate) use self::{
    arguments::{shield_negative_lists, shown_as_typed},
    error::{MAX_VALUES, escape, hides, quote},
    graph::{Edge, Graph, GraphArgs, Tree, TreeArgs},
    keys::{Keys, KeysArgs},
    knapsack::{Knapsack, KnapsackArgs},
    list::flag_list,
    shapes::{BoxesArgs, ChainArgs, MatrixArgs},
    source::RawFile,
    words::{TextArgs, WordsArgs},
};
pub use self::{
    columns::Column,
    document::Items,
    error::{Error, Result},
    list::ListArgs,
    number::{Number, number},
    sequence::SequenceArgs,
    source::Reader,
    tokens::{Sequences, Unit},
};
