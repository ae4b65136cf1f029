//! The input layer that all problems share: from arguments and files to values.
//!
//! An adapter flattens one of the `…Args` structs into its command and calls `read` on it with the
//! shared [`Reader`]. Each of those structs is the clap group `input` and requires nothing while
//! parsing, so that another source of input can stand in for it and conflict with it.
//!
//! A file passes through `source` (bytes), `encoding` (text), `sheet` (cells), `table` (columns)
//! and `number` (values). The modules after those each know one kind of input.

mod arguments;
mod document;
mod encoding;
mod error;
mod fasta;
mod graph;
mod keys;
mod knapsack;
mod list;
mod number;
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
    document::Items,
    error::{Error, Result, escape, hides, quote},
    graph::{Edge, Graph, GraphArgs, Tree, TreeArgs},
    keys::{Keys, KeysArgs},
    knapsack::{Knapsack, KnapsackArgs},
    list::{ListArgs, flag_list},
    number::number,
    sequence::SequenceArgs,
    shapes::{BoxesArgs, ChainArgs, MatrixArgs},
    source::{RawFile, Reader},
    tokens::{Sequences, Unit},
    words::{TextArgs, WordsArgs},
};

/// The most bytes in one file, after decompression.
const MAX_BYTES: usize = 128 << 20;
/// The most numbers, cells, vertices or different words in one input. A short value takes many
/// times its own size once parsed, so the byte limit alone would not bound memory.
pub(crate) const MAX_VALUES: usize = 10_000_000;
