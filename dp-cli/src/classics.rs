//! One adapter for each problem, and the list of them.

mod boolean_parens;
mod box_stacking;
mod coin_game;
mod cover_distance;
mod dice;
mod diff;
mod edit_distance;
mod egg_drop;
mod fib;
mod knapsack;
mod lcs;
mod lis;
mod matrix_chain;
mod matrix_path;
mod min_partition;
mod obst;
mod pair;
mod partition;
mod rope;
mod scs;
mod shortest_path;
mod subset_sum;
mod sums;
mod tree_set;
mod word_break;

use crate::action::{Action, Entry};

/// Every problem under the action `X`, in the groups that the help shows.
#[rustfmt::skip]
pub(crate) fn all<X: Action>() -> Vec<(&'static str, Vec<Entry>)> {
    vec![
        ("Sequences", vec![
            Entry::of::<lcs::Args, X>(),
            Entry::of::<edit_distance::Args, X>(),
            Entry::of::<scs::Args, X>(),
            Entry::of::<lis::Args, X>(),
            Entry::of::<word_break::Args, X>(),
        ]),
        ("Subsets", vec![
            Entry::of::<knapsack::Args, X>(),
            Entry::of::<subset_sum::Args, X>(),
            Entry::of::<partition::Args, X>(),
            Entry::of::<min_partition::Args, X>(),
        ]),
        ("Orders and trees", vec![
            Entry::of::<matrix_chain::Args, X>(),
            Entry::of::<obst::Args, X>(),
            Entry::of::<box_stacking::Args, X>(),
            Entry::of::<tree_set::Args, X>(),
        ]),
        ("Paths", vec![
            Entry::of::<shortest_path::Args, X>(),
            Entry::of::<matrix_path::Args, X>(),
        ]),
        ("Counting", vec![
            Entry::of::<fib::Args, X>(),
            Entry::of::<cover_distance::Args, X>(),
            Entry::of::<dice::Args, X>(),
            Entry::of::<boolean_parens::Args, X>(),
        ]),
        ("Games and puzzles", vec![
            Entry::of::<coin_game::Args, X>(),
            Entry::of::<egg_drop::Args, X>(),
            Entry::of::<rope::Args, X>(),
        ]),
    ]
}
