//! Recurrences that the project does not ship, written as a user would write them: on the public
//! API, with no attributes and no tuning. Each has the hand-written loop that it replaces.

pub mod affine;
pub mod coins;
pub mod exact_fill;
pub mod held_karp;
pub mod jobs;
pub mod lcs;
pub mod viterbi;
pub mod warping;
