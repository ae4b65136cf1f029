//! A rectangle cut into tiles, which run in a wavefront across threads.

use std::sync::Mutex;

use super::tile::{self, Outlets};
use super::{Edges, Lattice, Rect};
use crate::Error;
use crate::engine::harvest::Harvest;
use crate::engine::{Cell, Job};
use crate::runtime::scheduler::{Tasks, lock, unlock};

/// A rectangle cut into tiles of one size, with smaller ones at the bottom and the right.
#[derive(Clone, Copy)]
pub(super) struct Tiling {
    pub(super) rect: Rect,
    pub(super) size: Cell,
}

fn is_worth_sharing<V: Clone>(lattice: &Lattice<'_, V>, rect: Rect) -> bool {
    rect.area().saturating_mul(lattice.depth() as u128) >= 1 << 22
}

impl Tiling {
    /// The tallest tile whose ring of anti-diagonals leaves room in the L1 cache for the input. A
    /// third axis never fits there, and is better off with long anti-diagonals.
    pub(super) fn tile_height<V: Clone>(job: Job<'_, V>, lattice: &Lattice<'_, V>) -> usize {
        if job.budget.is_fine_grained() {
            return 3;
        } else if Job::<V>::HEAVY {
            return 32;
        }
        let bytes = size_of::<V>().max(2);
        let ring = (2 * lattice.reach + 1).saturating_mul(lattice.depth()).saturating_mul(bytes);
        ((24 << 10) / ring).max(2048 / bytes).min(8192 / bytes).max(64).next_multiple_of(64)
    }

    /// Tiles are wide, since the anti-diagonals at their two ends are short; but there must be
    /// enough of them in a row for every thread.
    pub(super) fn new<V: Clone>(job: Job<'_, V>, lattice: &Lattice<'_, V>, rect: Rect) -> Self {
        let height = Self::tile_height(job, lattice);
        let small = Job::<V>::HEAVY || job.budget.is_fine_grained();
        let widest = if small { height + 1 } else { 16 << 10 };
        let (tallest, widest) = match job.threads(is_worth_sharing(lattice, rect)) {
            1 => (height, widest),
            threads => {
                let least = if lattice.depth() > 16 { 96 } else { 256 };
                let share = |len: usize, parts| len.div_ceil(parts * threads).max(least);
                (share(rect.height(), 2).min(height), share(rect.width(), 3).min(widest))
            }
        };
        let even = |len: usize, most: usize| {
            len.div_ceil(len.div_ceil(most)).next_multiple_of(32).min(most)
        };
        Self { rect, size: (even(rect.height(), tallest), even(rect.width(), widest)) }
    }

    /// The number of rows and columns of tiles.
    pub(super) fn count(self) -> Cell {
        (self.rect.height().div_ceil(self.size.0), self.rect.width().div_ceil(self.size.1))
    }

    pub(super) fn tile(self, (row, column): Cell) -> Rect {
        let Rect { start, end } = self.rect;
        let start = (start.0 + row * self.size.0, start.1 + column * self.size.1);
        Rect { start, end: (end.0.min(start.0 + self.size.0), end.1.min(start.1 + self.size.1)) }
    }

    /// The tile that contains a cell.
    pub(super) fn locate(self, (i, j): Cell) -> Cell {
        ((i - self.rect.start.0) / self.size.0, (j - self.rect.start.1) / self.size.1)
    }
}

/// Solves one tile, given which it is and its top and left edges.
pub(super) type Visit<'v, V> = &'v dyn Fn(Cell, [&mut [V]; 2]) -> Result<(), Error>;

/// Visits every tile in dependency order, and leaves the rectangle's bottom and right edges in
/// `edges`.
///
/// # Safety
///
/// As for [`Job::run`].
pub(super) unsafe fn sweep<V: Clone>(
    job: Job<'_, V>,
    lattice: &Lattice<'_, V>,
    tiling: Tiling,
    edges: &mut Edges<V>,
    visit: Visit<'_, V>,
) -> Result<(), Error> {
    let (rows, columns) = tiling.count();
    if (rows, columns) == (1, 1) {
        return visit((0, 0), [&mut edges.top, &mut edges.left]);
    }
    // Neighbouring pieces overlap, so that each tile has its corner.
    let cut = |edge: &[V], len: usize, size: usize| -> Result<Vec<_>, Error> {
        let piece =
            |start: usize| job.copy(&edge[lattice.part_of_edge(0, start..len.min(start + size))]);
        (0..len).step_by(size).map(|start| piece(start).map(Mutex::new)).collect()
    };
    let tops = cut(&edges.top, tiling.rect.width(), tiling.size.1)?;
    let lefts = cut(&edges.left, tiling.rect.height(), tiling.size.0)?;
    let step = |(row, column): Cell| {
        visit((row, column), [&mut lock(&tops[column]), &mut lock(&lefts[row])])
    };
    let large = is_worth_sharing(lattice, tiling.rect) && rows.min(columns) > 1;
    // SAFETY: the step adds only locked values to what `visit` shares.
    unsafe { job.run(large, Tasks::Wavefront { rows, columns }, &step) }?;

    for (pieces, edge, size) in
        [(tops, &mut edges.top, tiling.size.1), (lefts, &mut edges.left, tiling.size.0)]
    {
        for (k, mut piece) in pieces.into_iter().map(unlock).enumerate() {
            edge[k * size * lattice.thickness()..][..piece.len()].swap_with_slice(&mut piece);
            job.free(piece);
        }
    }
    Ok(())
}

/// Turns the top and left edges of `rect` into its bottom and right edges, keeping nothing else.
pub(crate) fn advance<V: Clone>(
    job: Job<'_, V>,
    lattice: &Lattice<'_, V>,
    rect: Rect,
    edges: &mut Edges<V>,
    harvest: Option<&Harvest<V>>,
) -> Result<(), Error> {
    let tiling = Tiling::new(job, lattice, rect);
    let visit = |at, edges: [&mut [V]; 2]| {
        tile::solve(job, lattice, tiling.tile(at), edges, Outlets { kept: None, harvest })
    };
    // SAFETY: `visit` shares only the job, the problem with its `Sync` region, and locked values.
    unsafe { sweep(job, lattice, tiling, edges, &visit) }
}
