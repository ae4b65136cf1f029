//! How a grid is cut into bands and chunks.
//!
//! The cluster's modules call the shorter side's states rows and the longer side's columns, since a
//! pipeline should run the long way. A tall grid is turned to match.

use std::ops::Range;

use crate::engine::Cell;
use crate::engine::grid::{Edges, Rect};

#[derive(Clone, Copy)]
pub(super) struct Layout {
    turned: bool,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// Ranks beyond this many have no rows.
    pub(super) bands: usize,
    /// How many columns are solved between messages.
    pub(super) chunk: usize,
    /// A piece with fewer rows than this would leave vectors or threads idle.
    pub(super) least_rows: usize,
}

impl Layout {
    /// For `m` × `n` cells. `heavy` values own memory, so that a state is slow and tiles are small.
    pub(super) fn new((m, n): Cell, ranks: usize, threads: usize, heavy: bool) -> Self {
        let (rows, columns) = (m.min(n), m.max(n));
        let bands = ranks.min(rows - 1).max(1);
        // The engine wakes its threads only for a rectangle of 2048 × 2048 states or more.
        let (least_rows, narrowest) = match threads {
            1 => (if heavy { 32 } else { 1024 }, 1),
            _ => (1024 * threads, 2048),
        };
        // Each chunk wastes about this many columns' time on the short diagonals at its ends, and
        // the last rank waits for `bands - 1` chunks. The square root makes their sum least.
        let waste = least_rows / 8;
        let best = waste.saturating_mul(columns).checked_div(bands - 1).map(usize::isqrt);
        let chunk = best.unwrap_or(usize::MAX).clamp(narrowest, 16 * least_rows);
        Self { turned: m > n, rows, columns, bands, chunk, least_rows }
    }

    /// Takes a pair from the problem's orientation to the layout's, or back.
    pub(super) fn turn<T>(self, (first, second): (T, T)) -> (T, T) {
        if self.turned { (second, first) } else { (first, second) }
    }

    /// The rows of a rank. The first row holds base cases, and counts for nothing.
    pub(super) fn band(self, rank: usize) -> Range<usize> {
        let share = |rank: usize| (self.rows as u128 - 1) * rank as u128 / self.bands as u128;
        let edge = |rank: usize| share(rank) as usize + usize::from(rank > 0);
        edge(rank)..edge(rank + 1)
    }

    pub(super) fn rect(self, start: Cell, end: Cell) -> Rect {
        Rect { start: self.turn(start), end: self.turn(end) }
    }

    pub(super) fn edges<V>(self, top: Vec<V>, left: Vec<V>) -> Edges<V> {
        let (top, left) = self.turn((top, left));
        Edges { top, left }
    }
}

/// `span` in pieces of `size`.
pub(super) fn cut(span: Range<usize>, size: usize) -> impl Iterator<Item = Range<usize>> {
    span.clone().step_by(size).map(move |start| start..span.end.min(start + size))
}
