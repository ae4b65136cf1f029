//! Baselines and inputs for the benchmarks.
