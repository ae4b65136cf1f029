//! Scalar bit vectors, with every column kept: for tiny grids, and for the tiles that a path
//! crosses in a large one.
//!
//! Time and space O(nm / 63).

use dp_core::Error;

use super::grid::Grid;
use super::lanes::{LANE_WORDS, LANES};
use super::metric::{Across, Down, Metric, ROW_BITS, WORD_ROWS};
use super::path::{Path, Step};
use super::profile::{Profile, STRIP_ROWS, alphabet};

/// Up to this many words, the vector kernel would spend longer on filling its lanes.
const MOST_WORDS: usize = 1500;

#[derive(Default)]
pub(super) struct Table {
    height: usize,
    /// Column after column, from the left edge.
    words: Vec<Down<u64>>,
}

impl Table {
    /// Solves from the `left` edge, given each column's matches and top edge.
    #[inline]
    pub(super) fn fill<'m, M: Metric>(
        &mut self,
        left: &mut [Down<u64>],
        columns: impl ExactSizeIterator<Item = (&'m [u64], Across<u64>)>,
    ) {
        self.height = left.len();
        self.words.resize((columns.len() + 1) * self.height, Down::default());
        let (first, rest) = self.words.split_at_mut(self.height);
        first.copy_from_slice(left);
        for ((matches, mut across), kept) in columns.zip(rest.chunks_exact_mut(self.height)) {
            for ((down, &matches), kept) in left.iter_mut().zip(matches).zip(kept) {
                M::advance(matches, down, &mut across);
                *kept = *down;
            }
        }
    }

    /// The step back from the cell that pairs the unequal tokens at `row` and `column`.
    #[inline]
    pub(super) fn step<M: Metric>(&self, row: usize, column: usize) -> Step {
        let (before, bit) = (column * self.height + row / WORD_ROWS, 1 << (row % WORD_ROWS));
        if self.words[before + self.height].rise & bit != 0 {
            Step::Up
        } else if M::REPLACES && self.words[before].fall & bit == 0 {
            Step::Replace
        } else {
            Step::Left
        }
    }
}

pub(super) fn suits(grid: Grid) -> bool {
    grid.rows.len() <= STRIP_ROWS && height(grid) * grid.columns.len() <= MOST_WORDS
}

pub(super) fn distance<M: Metric>(grid: Grid) -> Result<usize, Error> {
    solve::<M>(grid, |profile, edge| {
        for &token in grid.columns {
            let mut across = Across::default();
            for (down, &matches) in edge.iter_mut().zip(profile.matches(token).as_flattened()) {
                M::advance(matches, down, &mut across);
            }
        }
    })
}

pub(super) fn path<M: Metric>(grid: Grid) -> Result<Path, Error> {
    let words = height(grid) * (grid.columns.len() + 1);
    let _held = grid.budget.hold((words * size_of::<Down<u64>>()) as u128)?;
    let mut table = Table::default();
    let distance = solve::<M>(grid, |profile, edge| {
        let column = |&token| (profile.matches(token).as_flattened(), Across::default());
        table.fill::<M>(edge, grid.columns.iter().map(column));
    })?;
    let mut path = Path::new(grid, distance)?;
    path.walk(0, 0, |cell| table.step::<M>(cell.row - 1, cell.column - 1));
    Ok(path)
}

fn height(grid: Grid) -> usize {
    grid.rows.len().div_ceil(WORD_ROWS)
}

/// The distance, where `cross` takes the left edge of the grid to its right edge.
#[inline]
fn solve<M: Metric>(
    grid: Grid,
    cross: impl FnOnce(&Profile, &mut [Down<u64>]),
) -> Result<usize, Error> {
    let mut profile = Profile::new(alphabet(grid.rows), grid.rows.len(), grid.budget)?;
    profile.load(0, grid.rows);
    let mut edge = [Down { rise: ROW_BITS, fall: 0 }; LANES * LANE_WORDS];
    let edge = &mut edge[..height(grid)];
    cross(&profile, edge);
    let mut cost = grid.columns.len();
    for (down, rows) in edge.iter().zip(grid.rows.chunks(WORD_ROWS)) {
        let count = |bits: u64| (bits << (64 - rows.len())).count_ones() as usize;
        cost += count(down.rise);
        cost -= count(if M::REPLACES { down.fall } else { !down.rise });
    }
    Ok(cost)
}
