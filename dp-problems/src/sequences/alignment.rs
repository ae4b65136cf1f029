//! Tuned exact algorithms for longest common subsequences and edit distance.
//!
//! Both are cheapest paths through a grid with the longer sequence down its rows, and differ only
//! in their [`metric`]. Tokens are interned: dense ids, below the two lengths together.
//!
//! | input | method |
//! | --- | --- |
//! | tiny, or very narrow | [`table`]: scalar bit vectors |
//! | very similar | [`diagonals`]: the furthest cell of each cost on each diagonal |
//! | any other | [`band`]: bit vectors across SIMD lanes and threads, in a widening band |
//!
//! All three break ties alike (see [`path`]), so a solution does not depend on which of them ran,
//! nor on the threads, vector instructions or memory at hand. Over a large alphabet, a longest
//! common subsequence first takes a [`census`], whose choices depend on the input alone.

mod band;
mod census;
mod diagonals;
mod edit;
mod grid;
mod lanes;
mod metric;
mod pair;
mod pass;
mod path;
mod profile;
mod strip;
mod subsequence;
mod table;
#[cfg(test)]
mod tests;
mod trace;

pub use edit::{Edit, edit_distance, edit_script};
pub use subsequence::{lcs_length, lcs_pairs};
