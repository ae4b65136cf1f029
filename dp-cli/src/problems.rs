//! One adapter for each problem, and the list of them.

mod fib;
mod lcs;
mod matrix_chain;
mod obst;
mod pair;

use crate::action::{Action, Entry};

/// Every problem under the action `X`, in the groups that the help shows.
#[rustfmt::skip]
pub(crate) fn all<X: Action>() -> Vec<(&'static str, Vec<Entry>)> {
    vec![
        ("Sequences", vec![
            Entry::of::<lcs::Args, X>(),
        ]),
        ("Ranges", vec![
            Entry::of::<matrix_chain::Args, X>(),
            Entry::of::<obst::Args, X>(),
        ]),
        ("Counting", vec![
            Entry::of::<fib::Args, X>(),
        ]),
    ]
}
