//! One strip of rows, swept left to right over the columns that can still matter.
//!
//! A cell is *live* if its cost, plus its distance from the goal's diagonal, is within the goal's
//! cost. Along a row that sum never rises towards the diagonal, so the live cells are one run. Every
//! cheapest path to a live cell is live too. Treating all other cells as dearer than they are
//! therefore leaves the live ones exact.

use std::ops::Range;

use dp_core::Error;

use super::grid::{Goal, Grid};
use super::lanes::{BLOCK_COLUMNS, Feed, Tiles};
use super::metric::{Across, Metric, ROW_BITS, WORD_ROWS};
use super::profile::{LANE_WORDS, LANES, Profile, STRIP_ROWS};

/// The costs along one row, from `column` to 64 columns on. The default starts the first row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    pub(super) column: usize,
    pub(super) cost: usize,
    across: Across<u64>,
}

impl Block {
    #[inline]
    fn cost_after(&self, columns: usize) -> usize {
        let count = |bits: u64| (bits & !u64::MAX.unbounded_shr(columns as u32)).count_ones();
        self.cost + columns - (count(self.across.no_rise) + count(self.across.fall)) as usize
    }

    /// The least that a path to `goal` can cost if it crosses `row` in this block.
    #[inline]
    fn least(&self, row: usize, goal: Goal) -> usize {
        let diagonal = goal.column as isize - (goal.row - row) as isize - self.column as isize;
        let nearest = diagonal.clamp(0, BLOCK_COLUMNS as isize);
        self.cost_after(nearest as usize) + nearest.abs_diff(diagonal)
    }

    /// The cost at `column`, if this block has it.
    pub(super) fn cost_at(&self, column: usize) -> Option<usize> {
        let offset = column.checked_sub(self.column).filter(|&offset| offset <= BLOCK_COLUMNS);
        offset.map(|offset| self.cost_after(offset))
    }

    pub(super) fn is_live(&self, row: usize, goal: Goal) -> bool {
        self.least(row, goal) <= goal.cost
    }
}

/// The strip that ends at row `bottom`. Only the first strip can be short.
pub(super) fn rows_above(bottom: usize) -> Range<usize> {
    bottom.saturating_sub(STRIP_ROWS)..bottom
}

/// Sweeps the strip `rows`, from the blocks `above` it to the live blocks `below` it. `observe`
/// sees the tiles before each is solved. Returns the least that a path to `goal` can cost, or `None`
/// if nothing above was live.
pub(super) fn sweep<M: Metric>(
    grid: Grid,
    (rows, goal): (Range<usize>, Goal),
    profile: &mut Profile,
    above: impl Iterator<Item = Block>,
    mut below: impl FnMut(Block),
    mut observe: impl FnMut(&Tiles),
) -> Result<Option<usize>, Error> {
    // A short strip is padded above, so that its last row is the kernel's. Rows that match nothing
    // and start level with the first row repeat it.
    let padding = STRIP_ROWS - rows.len();
    profile.load(padding, &grid.rows[rows.clone()]);
    let mut above = above.skip_while(|block| !block.is_live(rows.start, goal)).fuse().peekable();
    let Some(&first) = above.peek() else { return Ok(None) };

    let (simd, lookup) = (grid.budget.simd(), profile.lookup());
    // Columns past the goal's do not affect it, so any tokens will do to fill the last blocks.
    let (whole, rest) = grid.columns[first.column..goal.column].as_chunks();
    let mut last = [0; BLOCK_COLUMNS];
    last[..rest.len()].copy_from_slice(rest);
    let mut buffers =
        [whole.first().unwrap_or(&last).map(|token| lookup.matches(token)); LANES + 1];
    let mut buffers = buffers.each_mut();
    let mut tiles = Tiles::default();
    let mut block = Block { cost: first.cost + rows.len(), ..first };
    let mut least = usize::MAX;
    for turn in 0.. {
        if turn < LANES {
            for (word, down) in tiles.down.iter_mut().enumerate() {
                let padded = padding.saturating_sub((turn * LANE_WORDS + word) * WORD_ROWS);
                down.rise[turn] = ROW_BITS & ROW_BITS << padded.min(WORD_ROWS);
                down.fall[turn] = 0;
            }
        } else if turn % 4096 == 0 {
            grid.budget.check()?;
        }
        let top = above.next().unwrap_or_default().across;
        let hand_down = |[a, b, c, _]: [u64; LANES], top| [top, a, b, c];
        tiles.across.no_rise = hand_down(tiles.across.no_rise, top.no_rise);
        tiles.across.fall = hand_down(tiles.across.fall, top.fall);
        observe(&tiles);
        let [a, b, c, d, spare] = buffers;
        let next = (whole.get(turn + 1).unwrap_or(&last), &mut *spare);
        tiles.solve::<M>(Feed { lanes: [a, b, c, d], next, lookup }, simd);
        buffers = [spare, a, b, c, d];
        if turn < LANES - 1 {
            continue;
        }

        let Across { no_rise: [.., no_rise], fall: [.., fall] } = tiles.across;
        block.across = Across { no_rise, fall };
        let (through, end) = (block.least(rows.end, goal), block.column + BLOCK_COLUMNS);
        least = least.min(through);
        if through <= goal.cost {
            below(block);
        }
        let past_diagonal = end + (goal.row - rows.end) >= goal.column;
        if end >= goal.column || (past_diagonal && through > goal.cost) {
            break;
        }
        (block.column, block.cost) = (end, block.cost_after(BLOCK_COLUMNS));
    }
    Ok(Some(least))
}
