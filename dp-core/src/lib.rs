//! Write a recurrence once; get memoized and tabulated solvers.

mod budget;
mod error;
mod natural;
mod simd;
mod solver;

pub use budget::{Budget, Cancel, Held, Progress};
pub use error::Error;
pub use natural::Natural;
pub use simd::Simd;
pub use solver::Solver;
