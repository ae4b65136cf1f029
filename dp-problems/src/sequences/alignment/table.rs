//! Scalar bit vectors, for tiny or very narrow grids, and for the tiles that a path crosses in a
//! large one.
//!
//! Time O(nm / 63), and as much space for a path.

use dp_core::Error;

use super::grid::Grid;
use super::metric::{Across, Down, Metric, ROW_BITS, WORD_ROWS, Word};
use super::path::{Path, Step};

/// Up to this many words, the vector kernel would spend longer on filling its lanes.
const MOST_WORDS: usize = 3000;
const MOST_HEIGHT: usize = 16;

#[derive(Default)]
pub(super) struct Table {
    height: usize,
    /// Column after column, from the left edge.
    words: Vec<Down<u64>>,
}

impl Table {
    /// Solves the columns `tokens` from the `left` edge, which becomes the right edge. `top` gives
    /// the top edge of the first 64 columns, top bit first; beyond them it rises.
    #[inline]
    pub(super) fn fill<'m, M: Metric>(
        &mut self,
        left: &mut [Down<u64>],
        mut top: Across<u64>,
        tokens: &[u32],
        matches: impl Fn(u32) -> &'m [u64],
    ) {
        self.height = left.len();
        let size = (tokens.len() + 1) * self.height;
        self.words.resize(size.max(self.words.len()), Down::default());
        let (first, rest) = self.words.split_at_mut(self.height);
        first.copy_from_slice(left);
        for (&token, kept) in tokens.iter().zip(rest.chunks_exact_mut(self.height)) {
            let mut across = Across { no_rise: top.no_rise.top(), fall: top.fall.top() };
            top = Across { no_rise: top.no_rise << 1, fall: top.fall << 1 };
            for ((down, &matches), kept) in left.iter_mut().zip(matches(token)).zip(kept) {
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
    let height = height(grid.rows);
    height <= MOST_HEIGHT && height * grid.columns.len().max(grid.alphabet / 4) <= MOST_WORDS
}

/// Whether the columns are so few that they would not fill the vector kernel's lanes, however many
/// rows there are.
pub(super) fn suits_distance(grid: Grid) -> bool {
    height(grid.columns) <= 3 && grid.alphabet <= grid.rows.len().min(1 << 14)
}

/// Keeps no columns, and turns the grid so that its shorter side is the one in bits.
pub(super) fn distance<M: Metric>(grid: Grid) -> Result<usize, Error> {
    solve::<M>(grid, grid.columns, |masks, edge| {
        grid.budget.begin(Some(grid.rows.len() as u64));
        for tokens in grid.rows.chunks(1 << 16) {
            // A height that is known here keeps the column in registers.
            match edge.len() {
                1 => cross::<M>(tokens, masks, &mut edge[..1]),
                2 => cross::<M>(tokens, masks, &mut edge[..2]),
                3 => cross::<M>(tokens, masks, &mut edge[..3]),
                4 => cross::<M>(tokens, masks, &mut edge[..4]),
                _ => cross::<M>(tokens, masks, edge),
            }
            grid.budget.advance(tokens.len() as u64)?;
        }
        Ok(grid.rows.len())
    })
}

#[inline(always)]
fn cross<M: Metric>(tokens: &[u32], masks: &[u64], edge: &mut [Down<u64>]) {
    let height = edge.len();
    for &token in tokens {
        let mut across = Across::default();
        for (down, &matches) in edge.iter_mut().zip(&masks[token as usize * height..][..height]) {
            M::advance(matches, down, &mut across);
        }
    }
}

pub(super) fn path<M: Metric>(grid: Grid) -> Result<Path, Error> {
    let height = height(grid.rows);
    let words = height * (grid.columns.len() + 1);
    let _held = grid.budget.hold((words * size_of::<Down<u64>>()) as u128)?;
    let mut table = Table::default();
    let distance = solve::<M>(grid, grid.rows, |masks, edge| {
        let matches = |token| &masks[token as usize * height..];
        table.fill::<M>(edge, Across::default(), grid.columns, matches);
        Ok(grid.columns.len())
    })?;
    let mut path = Path::new(grid, distance)?;
    path.walk(0, 0, |cell| table.step::<M>(cell.row - 1, cell.column - 1));
    Ok(path)
}

fn height(rows: &[u32]) -> usize {
    rows.len().div_ceil(WORD_ROWS)
}

/// The distance, with `rows` in bits. Given the matches of one token after another, `cross` takes
/// the left edge to the right edge and returns how many columns lay between.
#[inline]
fn solve<M: Metric>(
    grid: Grid,
    rows: &[u32],
    cross: impl FnOnce(&[u64], &mut [Down<u64>]) -> Result<usize, Error>,
) -> Result<usize, Error> {
    let height = height(rows);
    let words = grid.alphabet * height;
    let (mut on_stack, mut on_heap, _held);
    let masks = if words <= 128 {
        on_stack = [0; 128];
        &mut on_stack[..]
    } else {
        _held = grid.budget.hold((words * size_of::<u64>()) as u128)?;
        on_heap = vec![0; words];
        &mut on_heap[..]
    };
    for (word, rows) in rows.chunks(WORD_ROWS).enumerate() {
        for (bit, &token) in rows.iter().enumerate() {
            masks[token as usize * height + word] |= 1 << bit;
        }
    }
    let edge = &mut [Down { rise: ROW_BITS, fall: 0 }; MOST_HEIGHT][..height];
    let mut cost = cross(masks, edge)?;
    for (down, rows) in edge.iter().zip(rows.chunks(WORD_ROWS)) {
        let count = |bits: u64| (bits << (64 - rows.len())).count_ones() as usize;
        cost += count(down.rise);
        cost -= count(if M::REPLACES { down.fall } else { !down.rise });
    }
    Ok(cost)
}
