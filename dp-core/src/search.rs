//! For recurrences whose table is too large: routing, scheduling, packing.
//!
//! Where each choice reads one state and adds a cost to it, a solution is a path from the goal, and
//! [`search`] looks for the best one. A [bound](Search::bound) and a
//! [dominance](Search::dominates) let it leave most states out.
//!
//! ```
//! use dp_core::{Context, Search, Stop, Subproblem};
//!
//! /// Items as (weight, value), and a capacity far too large for a table.
//! struct Knapsack(Vec<(u64, u32)>, u64);
//!
//! impl Subproblem for Knapsack {
//!     type State = (usize, u64);
//!     type Value = u32;
//!     fn goal(&self) -> (usize, u64) { (self.0.len(), self.1) }
//!     fn solve(&self, (i, room): (usize, u64), cx: &mut impl Context<Self>) -> Result<u32, Stop> {
//!         if i == 0 { return Ok(0); }
//!         let fitting = [(0, 0), self.0[i - 1]].into_iter().filter(|item| item.0 <= room);
//!         cx.max(fitting, |cx, (weight, value)| Ok(cx.get((i - 1, room - weight))? + value))
//!     }
//! }
//!
//! impl Search for Knapsack {
//!     fn bound(&self, &(i, _): &(usize, u64)) -> Option<u32> {
//!         Some(self.0[..i].iter().map(|item| item.1).sum())
//!     }
//!     fn group(&self, &(i, _): &(usize, u64)) -> impl Eq + std::hash::Hash { i }
//!     fn dominates(&self, a: &(usize, u64), b: &(usize, u64)) -> bool { a.1 >= b.1 }
//! }
//!
//! let knapsack = Knapsack(vec![(6 << 40, 7), (5 << 40, 4), (4 << 40, 4)], 9 << 40);
//! dp_core::check_search(&knapsack).unwrap();
//! assert_eq!(*dp_core::search(&knapsack)?.value(), 8);
//! # Ok::<(), dp_core::Error>(())
//! ```
//!
//! # What it takes
//!
//! Values are [`Additive`]. Every decision that reads is a `min`, or every one is a `max`; they may
//! nest, and costs may be added inside or outside them. Anything else is
//! [`Error::Unsearchable`](crate::Error::Unsearchable).
//!
//! Search learns each cost by answering the read with zero. It then answers with "infeasible", and
//! with the value at which the choice would just tie the optimum, and requires the same costs. For
//! a recurrence in which a worse read never gives a better value, that proves the optimum or
//! refuses, whether the odd choice is on the best path or off it. One that rewards some particular
//! value of a read can slip through those tests; [`check_search`] tries the real values.

mod beam;
mod best_first;
mod check;
mod compare;
mod moves;
mod outcome;
mod replay;
mod space;
mod stock;
mod strategy;
mod trial;
mod value;
mod walk;

use std::hash::Hash;

pub use check::check_search;
pub use outcome::{Optimum, Outcome, Unfinished};
pub use value::Additive;

use self::strategy::Strategy;
use crate::runtime::Traits;
use crate::{FromFn, MultiThreaded, SingleThreaded, Solver, Subproblem};

/// What [`search`] may know of a recurrence. Every method is optional, and
/// [`check_search`] tests them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say how to search it",
    note = "add `impl dp_core::Search for {Self} {{}}`, and then a `bound` to make it quick"
)]
pub trait Search: Subproblem<Value: Additive> {
    /// A value that `state` cannot beat: at most its value under `min`, at least under `max`. The
    /// closer, the quicker the search. An infeasible bound rules the state out; `None` says nothing.
    fn bound(&self, _state: &Self::State) -> Option<Self::Value> {
        None
    }

    /// What two states must have in common for one to [dominate](Self::dominates) the other. By
    /// default that is everything.
    fn group(&self, state: &Self::State) -> impl Eq + Hash {
        state
    }

    /// Whether `a`'s value is sure to be at least as good as `b`'s, given that they are in one
    /// [group](Self::group). If so, `b` is dropped wherever `a` was reached at no worse a cost.
    fn dominates(&self, _a: &Self::State, _b: &Self::State) -> bool {
        false
    }
}

impl<S, V, F, H> Search for FromFn<S, V, F, H> where Self: Subproblem<Value: Additive> {}

/// A way of threading that a search of `P` allows. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{P}` or its states cannot be shared between threads",
    note = "make the problem `Sync` and its states `Send + Sync`, or search it with \
            `Solver::new().single_threaded()`"
)]
pub trait Sharing<P: Search> {
    /// They are shareable only if the states are too.
    #[doc(hidden)]
    fn traits() -> Traits<P::Value>;
}

#[diagnostic::do_not_recommend]
impl<P: Search<State: Send + Sync> + Sync> Sharing<P> for MultiThreaded {
    fn traits() -> Traits<P::Value> {
        Traits::shared::<P>()
    }
}

#[diagnostic::do_not_recommend]
impl<P: Search> Sharing<P> for SingleThreaded {
    fn traits() -> Traits<P::Value> {
        Traits::solo::<P>()
    }
}

/// Searches for the optimum: [`Solver::search`] with default limits.
pub fn search<P: Search>(problem: &P) -> Outcome<P>
where
    MultiThreaded: Sharing<P>,
{
    Solver::new().search(problem)
}

impl<T> Solver<T> {
    /// [Searches](mod@crate::search) for the optimum. It starts [best first](Self::best_first), and
    /// turns to the [beam](Self::beam) unless that ends soon. Where states are met at several
    /// depths, which the beam would repeat, the two take turns for as long as memory allows.
    ///
    /// At a limit, the error holds the best solution so far and the proven bound.
    pub fn search<P: Search>(&self, problem: &P) -> Outcome<P>
    where
        T: Sharing<P>,
    {
        strategy::run(problem, &self.settings, T::traits(), Strategy::Either)
    }

    /// A* search, on one thread: always the state with the most promising bound. It solves the
    /// fewest states, but keeps all that it meets.
    pub fn best_first<P: Search>(&self, problem: &P) -> Outcome<P> {
        strategy::run(problem, &self.settings, Traits::solo::<P>(), Strategy::BestFirst)
    }

    /// Passes that keep only the most promising states at each depth, each wider than the last,
    /// until one leaves nothing out. It finds good solutions early, holds two depths at a time, and
    /// uses threads, on whose number the optimum and its solution do not depend.
    pub fn beam<P: Search>(&self, problem: &P) -> Outcome<P>
    where
        T: Sharing<P>,
    {
        strategy::run(problem, &self.settings, T::traits(), Strategy::Beam)
    }
}
