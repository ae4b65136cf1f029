//! From text to a table: cells, the header, and the rows that are data.

pub(super) mod cell;
pub(super) mod header;
mod separator;
pub(super) mod sheet;
pub(super) mod table;
mod totals;
pub(super) mod vocabulary;
