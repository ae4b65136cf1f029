//! The most valuable items that fit a capacity.

pub mod frontier;
