//! The classic dynamic-programming problems.

pub mod alignment;
pub mod fibonacci;
pub mod knapsack;
pub mod lis;
pub mod matrix_chain;
pub mod subset_sum;

mod counted;
mod decimal;
#[cfg(test)]
mod testing;

pub use decimal::{Decimal, DecimalError};
