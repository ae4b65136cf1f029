//! Longest common subsequences.

use dp_core::{Budget, Error};

use super::census::Census;
use super::metric::Indel;
use super::pair::{Pair, Use};

/// The length of a longest common subsequence.
pub fn lcs_length(a: &[u32], b: &[u32], budget: &Budget) -> Result<usize, Error> {
    let Some(census) = Census::take(a, b, budget)? else {
        return Ok(length(a, b, Pair::new(a, b, budget).distance::<Indel>()?));
    };
    let most = census.sparse_beyond().unwrap_or(usize::MAX);
    let near = census.on_shared(|a, b| {
        let distance = Pair::new(a, b, budget).grid.distance_within::<Indel>(most)?;
        Ok(distance.map(|distance| length(a, b, distance)))
    })?;
    near.map_or_else(|| Ok(census.sparse_pairs()?.len()), Ok)
}

/// The positions in `a` and `b` of a longest common subsequence, ascending.
pub fn lcs_pairs(a: &[u32], b: &[u32], budget: &Budget) -> Result<Vec<(usize, usize)>, Error> {
    let Some(census) = Census::take(a, b, budget)? else { return grid_pairs(a, b, budget) };
    let near = census.on_shared(|a, b| {
        let grid = Pair::new(a, b, budget).grid;
        let most = census.sparse_beyond().filter(|&most| most < a.len() + b.len());
        match most {
            Some(most) if grid.distance_within::<Indel>(most)?.is_none() => Ok(None),
            _ => grid_pairs(a, b, budget).map(Some),
        }
    })?;
    near.map_or_else(|| census.sparse_pairs(), |pairs| Ok(census.restore(pairs)))
}

fn grid_pairs(a: &[u32], b: &[u32], budget: &Budget) -> Result<Vec<(usize, usize)>, Error> {
    let matched = |used, a, b| (used == Use::Equal).then_some((a, b));
    Pair::new(a, b, budget).align::<Indel, _>(|distance| length(a, b, distance), matched)
}

fn length(a: &[u32], b: &[u32], distance: usize) -> usize {
    (a.len() + b.len() - distance) / 2
}
