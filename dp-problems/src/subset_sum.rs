//! Subsets with a given sum.

pub mod bitset;
