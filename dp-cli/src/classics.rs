//! The built-in problems. They use only what the library offers to any crate.

mod align;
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
mod obst;
mod pair;
mod partition;
mod prelude;
mod rope;
mod scs;
mod shortest_path;
mod subset_sum;
mod sums;
mod tree_set;
mod tsp;
mod word_break;

use crate::Plugin;

/// The problems of `dp`, for [`run`](crate::run).
#[rustfmt::skip]
pub fn classics() -> Vec<Plugin> {
    let groups = [
        ("Sequences", vec![
            lcs::plugin(),
            edit_distance::plugin(),
            align::plugin(),
            scs::plugin(),
            lis::plugin(),
            word_break::plugin(),
        ]),
        ("Subsets", vec![
            knapsack::plugin(),
            subset_sum::plugin(),
            partition::equal(),
            partition::least(),
        ]),
        ("Orders and trees", vec![
            matrix_chain::plugin(),
            obst::plugin(),
            box_stacking::plugin(),
            tree_set::plugin(),
        ]),
        ("Paths", vec![
            shortest_path::plugin(),
            matrix_path::plugin(),
            tsp::plugin(),
        ]),
        ("Counting", vec![
            fib::plugin(),
            cover_distance::plugin(),
            dice::plugin(),
            boolean_parens::plugin(),
        ]),
        ("Games and puzzles", vec![
            coin_game::plugin(),
            egg_drop::plugin(),
            rope::plugin(),
        ]),
    ];
    let under = |(heading, group): (_, Vec<Plugin>)| group.into_iter().map(move |one| one.group(heading));
    groups.into_iter().flat_map(under).collect()
}
