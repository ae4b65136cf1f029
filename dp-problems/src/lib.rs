//! The classic dynamic-programming problems, as plug-ins on [`dp_core`]'s public API.
//!
//! Each module gives a problem's recurrence, a type that checks its input, and a type for its
//! solution. Everything else comes from the [`Problem`] trait: solving by any [`Method`], and
//! counting, listing and ranking solutions.
//!
//! ```
//! use dp_core::Solver;
//! use dp_problems::{Method, Problem, matrix_chain::MatrixChain};
//!
//! let chain = MatrixChain::new(&[30, 35, 15, 5, 10, 20, 25])?;
//! let answer = chain.solve_with(&Solver::new().max_memory(1 << 20), Method::Table)?;
//! assert_eq!(answer.value, 15125u32.into());
//! assert_eq!(answer.solution.unwrap().to_string(), "((A1(A2A3))((A4A5)A6))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod boolean_parens;
pub mod box_stacking;
pub mod coin_game;
pub mod cover_distance;
pub mod dice;
pub mod edit_distance;
pub mod egg_drop;
pub mod fibonacci;
pub mod knapsack;
pub mod lcs;
pub mod lis;
pub mod matrix_chain;
pub mod matrix_path;
pub mod obst;
pub mod rope;
pub mod scs;
pub mod shortest_path;
pub mod subset_sum;
pub mod tree_set;
pub mod word_break;

mod alignment;
mod chain;
mod counted;
mod decimal;
mod error;
mod listing;
mod method;
mod plugin;
mod problem;
mod scaled;
#[cfg(test)]
mod testing;
mod tokens;
mod whole;

pub use decimal::{Decimal, DecimalError};
pub use error::{Error, InputError};
pub use method::Method;
pub use problem::{Answer, Problem};
