//! The classic dynamic-programming problems.

pub mod fibonacci;
pub mod knapsack;
pub mod lis;
pub mod matrix_chain;
pub mod subset_sum;

mod decimal;

pub use decimal::{Decimal, DecimalError};
