//! The longest increasing subsequence.

pub mod patience;
