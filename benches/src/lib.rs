//! What the benchmarks race: hand-written loops, peer crates, and recurrences written as an outside
//! user would. `cargo bench -p dp-benches` runs them and prints the tables of docs/benchmarks.md.

pub mod by_hand;
pub mod outside;
pub mod peers;
pub mod random;
pub mod textbook;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/compare.md")]
struct Compare;

#[cfg(doctest)]
#[doc = include_str!("../../docs/explain.md")]
struct Explain;

#[cfg(doctest)]
#[doc = include_str!("../../docs/probabilities.md")]
struct Probabilities;

#[cfg(doctest)]
#[doc = include_str!("../../docs/search.md")]
struct Search;

#[cfg(doctest)]
#[doc = include_str!("../../docs/shapes.md")]
struct Shapes;

#[cfg(all(doctest, feature = "mpi"))]
#[doc = include_str!("../../docs/cluster.md")]
struct Cluster;
