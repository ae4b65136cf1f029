//! Baselines and inputs for the benchmarks.

pub mod peers;
