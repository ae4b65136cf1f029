//! Problems on [`dp_core`]: the [`Problem`] trait, and the classic problems that implement it.
//!
//! A problem is solved by any [`Method`], and its solutions are counted, listed and ranked. A
//! [`Model`] makes one of any recurrence. Each module gives a textbook problem's recurrence, a
//! type that checks its input, and a type for its solution.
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
//!
//! The modules are left out, for a quicker build, if the feature `on-request` is set and the default
//! feature `classics` is not. dp-cli sets the first.

#[cfg(classics)]
mod classics;
#[cfg(classics)]
mod counted;
mod numbers;
mod problem;
#[cfg(classics)]
mod sequences;
#[cfg(all(test, classics))]
mod testing;
#[cfg(classics)]
mod traces;

#[cfg(classics)]
pub use classics::*;
pub use numbers::decimal::{Decimal, DecimalError};
pub use problem::{
    Answer, AnyModel, Error, InputError, Listing, Method, Model, Problem, Searched, Trace,
    Unfinished, Wanted,
};
