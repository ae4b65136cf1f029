//! The input layer that all problems share: from arguments and files to values.
//!
//! A problem flattens one of the `…Args` structs into its arguments and calls `read` on it with the
//! shared [`Reader`], or asks the reader for the [columns](Reader::columns) of a table. Each of
//! those structs is the clap group `input` and requires nothing while parsing, so that another
//! source of input can stand in for it and conflict with it.

// A file passes through `source` (bytes), `encoding` (text), `tabular` (cells, header and rows) and
// `number` (values). Each kind of input says only what it needs of a table, as a `Form`.

mod amounts;
mod arguments;
mod columns;
mod document;
mod encoding;
mod error;
mod graph;
mod items;
mod keys;
mod knapsack;
mod list;
mod looks;
mod money;
mod number;
#[cfg(feature = "mpi")]
mod relay;
mod sequence;
mod shapes;
mod source;
#[cfg(feature = "classics")]
mod substitution;
mod tabular;
#[cfg(test)]
mod tests;
mod tokens;
mod tours;
mod words;

pub(crate) use self::{
    arguments::{shield_negative_lists, shown_as_typed},
    error::{MAX_VALUES, escape, hides},
};
pub use self::{
    columns::Column,
    error::{Error, Result, quote},
    graph::{
        Graph, GraphArgs,
        edges::Edge,
        tree::{Tree, TreeArgs},
    },
    items::Items,
    keys::{Keys, KeysArgs},
    knapsack::{Knapsack, KnapsackArgs},
    list::{ListArgs, flag_list},
    number::{Number, number},
    sequence::SequenceArgs,
    shapes::{BoxesArgs, ChainArgs, MatrixArgs},
    source::{RawFile, Reader},
    tokens::{Sequences, Unit},
    tours::{Cities, CitiesArgs},
    words::{TextArgs, WordsArgs},
};
