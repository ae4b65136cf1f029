//! Search against brute force, at its limits, and on recurrences that it must refuse.

mod answers;
mod limits;
mod mistakes;
mod problems;
mod refusals;

use dp_core::search::{Outcome, Sharing};
use dp_core::{Search, Solver};

/// The outcomes of `best_first`, `beam` and `search`.
fn each_way<P: Search, T: Sharing<P>>(solver: &Solver<T>, problem: &P) -> [Outcome<P>; 3] {
    [solver.best_first(problem), solver.beam(problem), solver.search(problem)]
}
