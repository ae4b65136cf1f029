//! Longest common subsequences.

use dp_core::{Budget, Error};

use super::grid::{Pair, Use};
use super::metric::Indel;

/// The length of a longest common subsequence.
pub fn lcs_length(a: &[u32], b: &[u32], budget: &Budget) -> Result<usize, Error> {
    Ok((a.len() + b.len() - Pair::new(a, b, budget).distance::<Indel>()?) / 2)
}

/// The positions in `a` and `b` of a longest common subsequence, ascending.
pub fn lcs_pairs(a: &[u32], b: &[u32], budget: &Budget) -> Result<Vec<(usize, usize)>, Error> {
    Pair::new(a, b, budget).align::<Indel, _>(
        |distance| (a.len() + b.len() - distance) / 2,
        |used, a, b| (used == Use::Equal).then_some((a, b)),
    )
}
