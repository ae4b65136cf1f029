//! A rectangle cut into tiles, which run in a wavefront across threads.

use std::sync::Mutex;

use super::{Edges, Rect, tile};
use crate::engine::{Cell, Job};
use crate::runtime::scheduler::{Tasks, lock, unlock};
use crate::{Error, Subproblem};

/// Fewer states than this are not worth waking a thread for.
const AREA_WORTH_SHARING: u128 = 1 << 22;

/// A rectangle cut into tiles of one size, with smaller ones at the bottom and the right.
#[derive(Clone, Copy)]
pub(super) struct Tiling {
    pub(super) rect: Rect,
    pub(super) size: Cell,
}

impl Tiling {
    /// The tallest tile whose three working diagonals leave room in the L1 cache for the input.
    pub(super) fn tile_height<P: Subproblem>(job: Job<'_, '_, P>) -> usize {
        if job.budget.is_fine_grained() {
            3
        } else if Job::<P>::HEAVY {
            32
        } else {
            (4096 / size_of::<P::Value>().max(2)).next_power_of_two().max(64)
        }
    }

    /// Tiles are wide, since the diagonals at their two ends are short; but there must be enough
    /// of them in a row for every thread.
    pub(super) fn new<P: Subproblem>(job: Job<'_, '_, P>, rect: Rect) -> Self {
        let height = Self::tile_height(job);
        let small = Job::<P>::HEAVY || job.budget.is_fine_grained();
        let widest = if small { height + 1 } else { 16 << 10 };
        let size = match job.threads(rect.area() >= AREA_WORTH_SHARING) {
            1 => (height, widest),
            threads => {
                let share = |len: usize| len.div_ceil(2 * threads).next_multiple_of(256).max(256);
                (share(rect.height()).min(height), share(rect.width()).min(widest))
            }
        };
        Self { rect, size }
    }

    /// The number of rows and columns of tiles.
    pub(super) fn count(self) -> Cell {
        (self.rect.height().div_ceil(self.size.0), self.rect.width().div_ceil(self.size.1))
    }

    pub(super) fn tile(self, (row, column): Cell) -> Rect {
        let Rect { corner, end } = self.rect;
        let corner = (corner.0 + row * self.size.0, corner.1 + column * self.size.1);
        Rect { corner, end: (end.0.min(corner.0 + self.size.0), end.1.min(corner.1 + self.size.1)) }
    }

    /// The tile that contains a state.
    pub(super) fn locate(self, (i, j): Cell) -> Cell {
        ((i - self.rect.corner.0 - 1) / self.size.0, (j - self.rect.corner.1 - 1) / self.size.1)
    }
}

/// Solves one tile, given which it is and its top and left edges.
pub(super) type Visit<'v, V> = &'v dyn Fn(Cell, &mut [V], &mut [V]) -> Result<(), Error>;

/// Visits every tile in dependency order, and leaves the rectangle's bottom and right edges in
/// `edges`.
///
/// # Safety
///
/// As for [`Job::run`].
pub(super) unsafe fn sweep<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    tiling: Tiling,
    edges: &mut Edges<P::Value>,
    visit: Visit<'_, P::Value>,
) -> Result<(), Error> {
    let (rows, columns) = tiling.count();
    match (rows, columns) {
        (1, 1) => return visit((0, 0), &mut edges.top, &mut edges.left),
        (0, _) => return carry_over(job, &edges.top, &mut edges.left),
        (_, 0) => return carry_over(job, &edges.left, &mut edges.top),
        _ => {}
    }
    // Neighbouring pieces overlap in one value, so that each tile has its corner.
    let cut = |edge: &[P::Value], size: usize| -> Result<Vec<_>, Error> {
        let piece = |start: usize| job.copy(&edge[start..edge.len().min(start + size + 1)]);
        (0..edge.len() - 1).step_by(size).map(|start| piece(start).map(Mutex::new)).collect()
    };
    let (tops, lefts) = (cut(&edges.top, tiling.size.1)?, cut(&edges.left, tiling.size.0)?);
    let step = |(row, column): Cell| {
        visit((row, column), &mut lock(&tops[column]), &mut lock(&lefts[row]))
    };
    let large = tiling.rect.area() >= AREA_WORTH_SHARING && rows.min(columns) > 1;
    // SAFETY: the step adds only locked values to what `visit` shares.
    unsafe { job.run(large, Tasks::Wavefront { rows, columns }, &step) }?;

    for (pieces, edge, size) in
        [(tops, &mut edges.top, tiling.size.1), (lefts, &mut edges.left, tiling.size.0)]
    {
        for (k, mut piece) in pieces.into_iter().map(unlock).enumerate() {
            edge[k * size..][..piece.len()].swap_with_slice(&mut piece);
            job.free(piece);
        }
    }
    Ok(())
}

/// A rectangle with no thickness: its far side is the last value of its long edge.
fn carry_over<P: Subproblem>(
    job: Job<'_, '_, P>,
    long: &[P::Value],
    point: &mut [P::Value],
) -> Result<(), Error> {
    job.overwrite(point, |point| {
        point.clone_from_slice(&long[long.len() - 1..]);
        Ok(())
    })
}

/// Turns the top and left edges of `rect` into its bottom and right edges, keeping nothing else.
pub(crate) fn advance<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    rect: Rect,
    edges: &mut Edges<P::Value>,
) -> Result<(), Error> {
    let tiling = Tiling::new(job, rect);
    let visit = |at, top: &mut _, left: &mut _| tile::solve(job, tiling.tile(at), top, left, None);
    // SAFETY: `visit` shares only the job.
    unsafe { sweep(job, tiling, edges, &visit) }
}
