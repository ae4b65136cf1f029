//! One module for each problem, with its tuned algorithm below it.

pub mod align;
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
pub mod tsp;
pub mod word_break;
