//! What every format of graph is read into.

use crate::input::items::Items;

/// An edge between two indices into a graph's names.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge<T> {
    /// Where it starts.
    pub from: usize,
    /// Where it ends.
    pub to: usize,
    /// Its length; 1 in a graph without weights.
    pub weight: T,
    /// Whether it also leads back.
    pub both_ways: bool,
}

impl<T> Edge<T> {
    /// An edge that runs one way.
    pub fn new(from: usize, to: usize, weight: T) -> Self {
        Self { from, to, weight, both_ways: false }
    }
}

pub(super) struct Edges<T> {
    pub(super) names: Vec<String>,
    pub(super) edges: Items<Edge<T>>,
    /// How many vertices the file says there are, where `names` has only those on edges.
    pub(super) declared: Option<u64>,
}

/// What tells one vertex from another. A data frame turns `2` into `2.0`.
pub(super) fn vertex_key(name: &str) -> &str {
    name.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok()).unwrap_or(name)
}
