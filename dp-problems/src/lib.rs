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

mod classics;
mod counted;
mod numbers;
mod problem;
mod sequences;
#[cfg(test)]
mod testing;

pub use classics::*;
pub use numbers::decimal::{Decimal, DecimalError};
pub use problem::error::{Error, InputError};
pub use problem::method::Method;
pub use problem::{Answer, Problem};
