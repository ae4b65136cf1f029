//! Fibonacci numbers.

pub mod doubling;
