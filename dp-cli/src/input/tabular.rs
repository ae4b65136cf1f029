//! From text to a table, by one path for every problem.
//!
//! `separator` guesses what cuts the cells, and `heading` where the data starts; both go by the shape of
//! the rows, and neither picks a column. From there on each row is read or reported.

mod cell;
mod header;
mod heading;
mod misfits;
mod separator;
mod sheet;
mod table;
mod totals;
pub(super) mod vocabulary;

pub(super) use self::{
    cell::is_thousands_space,
    header::Header,
    sheet::{Row, Sheet},
    table::Table,
};

/// How many rows show what a column holds.
pub(super) const SAMPLE_ROWS: usize = 1000;
/// How many columns can have a name, or be chosen without a flag.
const MOST_COLUMNS: usize = 1000;

/// What a problem needs of a table.
#[derive(Clone, Copy)]
pub(super) struct Form<'f> {
    /// For each column, the names that a header may give it.
    pub(super) roles: &'f [&'f str],
    /// What the user's flags call some of them.
    pub(super) chosen: &'f [String],
    pub(super) labels: Labels,
}

impl<'f> Form<'f> {
    pub(super) fn new(roles: &'f [&'f str], labels: Labels) -> Self {
        Self { roles, chosen: &[], labels }
    }
}

/// What stands in a table beside its numbers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Labels {
    None,
    /// Names of rows, which may hold spaces.
    Names,
    /// Any text at all, so that `total` or `name` proves little.
    Keys,
    /// Like keys, but two stand side by side, so that a space ends one.
    Vertices,
}
