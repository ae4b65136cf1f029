//! The values of a solved grid: all of them, or edges from which any can be recomputed.
//!
//! For a solution in O(m + n) memory, a rectangle keeps only the edges of about 8 × 8 blocks. The
//! block that a trace enters is solved again in the same way, up to the state of entry, until one is
//! small enough to keep whole. A path crosses at most 15 of the 64, so the extra time is small.

use std::sync::Mutex;

use super::sweep::{Tiling, sweep};
use super::{Edges, Rect, tile};
use crate::engine::{Cell, Job, Store};
use crate::runtime::scheduler::{Crew, lock, unlock};
use crate::{Budget, Error, Subproblem};

const BLOCKS_A_SIDE: usize = 8;

/// A solved rectangle.
struct Level<V> {
    tiling: Tiling,
    /// Its top and left edges.
    edges: Edges<V>,
    kept: Kept<V>,
}

enum Kept<V> {
    /// The values of each tile, row by row.
    Values(Vec<Vec<V>>),
    Blocks {
        blocks: Tiling,
        /// The top edge of every row of blocks but the first, one after another.
        rows: Vec<V>,
        /// Likewise the left edges.
        columns: Vec<V>,
        /// The value at the end of the rectangle, which saves a descent for the goal alone.
        end: V,
    },
}

impl<V: Clone> Level<V> {
    fn whole<P: Subproblem<State = Cell, Value = V>>(
        job: Job<'_, '_, P>,
        rect: Rect,
        edges: Edges<V>,
    ) -> Result<Self, Error> {
        let tiling = Tiling::new(job, rect);
        let (rows, columns) = tiling.count();
        let tiles: Vec<_> = (0..rows * columns).map(|_| Mutex::new(Vec::new())).collect();
        let visit = |at: Cell, top: &mut _, left: &mut _| {
            // Allocated here, so that each thread takes its own page faults.
            let mut values = job.reserve(tiling.tile(at).area())?;
            tile::solve(job, tiling.tile(at), top, left, Some(&mut values))?;
            job.recount(0, &values)?;
            *lock(&tiles[at.0 * columns + at.1]) = values;
            Ok(())
        };
        let mut moving = Edges { top: job.copy(&edges.top)?, left: job.copy(&edges.left)? };
        // SAFETY: `visit` shares only the job and locked values.
        unsafe { sweep(job, tiling, &mut moving, &visit) }?;
        moving.free(job);
        Ok(Self { tiling, edges, kept: Kept::Values(tiles.into_iter().map(unlock).collect()) })
    }

    /// Keeps block edges, or everything if the rectangle is no larger than a block.
    fn checkpointed<P: Subproblem<State = Cell, Value = V>>(
        job: Job<'_, '_, P>,
        rect: Rect,
        edges: Edges<V>,
    ) -> Result<Self, Error> {
        let (height, width) = (rect.height(), rect.width());
        let smallest = Tiling::tile_height(job).min(512);
        let mut tiling = Tiling::new(job, rect);
        // Blocks are about square however long the rectangle is, and are made of whole tiles.
        let side = height.min(width).div_ceil(BLOCKS_A_SIDE).next_multiple_of(smallest);
        if height.max(width) <= side.max(smallest) || rect.area() == 0 {
            return Self::whole(job, rect, edges);
        }
        let fit =
            |tile: usize| if side <= tile { (side, side) } else { (tile, side / tile * tile) };
        let ((tile_height, block_height), (tile_width, block_width)) =
            (fit(tiling.size.0), fit(tiling.size.1));
        tiling.size = (tile_height, tile_width);
        let blocks = Tiling { rect, size: (block_height, block_width) };

        let inner_edges = |count: usize, len: usize| (count as u128 - 1) * (len as u128 + 1);
        let lens = [inner_edges(blocks.count().0, width), inner_edges(blocks.count().1, height)];
        job.expect(lens[0] + lens[1])?;
        let rows = Mutex::new(job.filled(lens[0], &edges.top[0])?);
        let columns = Mutex::new(job.filled(lens[1], &edges.top[0])?);
        let save = |saved: &Mutex<Vec<V>>, start: usize, edge: &[V]| {
            job.overwrite(&mut lock(saved)[start..][..edge.len()], |saved| {
                saved.clone_from_slice(edge);
                Ok(())
            })
        };
        let visit = |at: Cell, top: &mut [V], left: &mut [V]| {
            let (down, across) = (at.0 * tile_height, at.1 * tile_width);
            if down > 0 && down % block_height == 0 {
                save(&rows, (down / block_height - 1) * (width + 1) + across, top)?;
            }
            if across > 0 && across % block_width == 0 {
                save(&columns, (across / block_width - 1) * (height + 1) + down, left)?;
            }
            tile::solve(job, tiling.tile(at), top, left, None)
        };
        let mut moving = Edges { top: job.copy(&edges.top)?, left: job.copy(&edges.left)? };
        // SAFETY: `visit` shares only the job and locked values.
        unsafe { sweep(job, tiling, &mut moving, &visit) }?;
        let end = moving.top[width].clone();
        moving.free(job);
        let (rows, columns) = (unlock(rows), unlock(columns));
        Ok(Self { tiling, edges, kept: Kept::Blocks { blocks, rows, columns, end } })
    }

    /// The value of a state that the rectangle touches, if it was kept.
    fn get(&self, state: Cell, fine_grained: bool) -> Option<&V> {
        let Rect { corner, end } = self.tiling.rect;
        match &self.kept {
            _ if state.0 == corner.0 => Some(&self.edges.top[state.1 - corner.1]),
            _ if state.1 == corner.1 => Some(&self.edges.left[state.0 - corner.0]),
            Kept::Blocks { end: value, .. } => (state == end).then_some(value),
            Kept::Values(tiles) => {
                let at = self.tiling.locate(state);
                let tile = &tiles[at.0 * self.tiling.count().1 + at.1];
                Some(&tile[self.tiling.tile(at).place(state, fine_grained)])
            }
        }
    }

    /// The block that contains `state`, cut off there, and its top and left edges.
    fn block_up_to(&self, state: Cell) -> Option<(Rect, &[V], &[V])> {
        let Kept::Blocks { blocks, rows, columns, .. } = &self.kept else { return None };
        let (all, at) = (blocks.rect, blocks.locate(state));
        let rect = Rect { corner: blocks.tile(at).corner, end: state };
        let row =
            at.0.checked_sub(1).map_or(&self.edges.top[..], |k| &rows[k * (all.width() + 1)..]);
        let column =
            at.1.checked_sub(1)
                .map_or(&self.edges.left[..], |k| &columns[k * (all.height() + 1)..]);
        let top = &row[rect.corner.1 - all.corner.1..][..=rect.width()];
        Some((rect, top, &column[rect.corner.0 - all.corner.0..][..=rect.height()]))
    }

    fn free<P: Subproblem<Value = V>>(self, job: Job<'_, '_, P>) {
        self.edges.free(job);
        match self.kept {
            Kept::Values(tiles) => tiles.into_iter().for_each(|tile| job.free(tile)),
            Kept::Blocks { rows, columns, .. } => Edges { top: rows, left: columns }.free(job),
        }
    }
}

/// A solved rectangle, and the ever smaller blocks of it that were last solved again.
pub(crate) struct GridStore<'p, P: Subproblem> {
    problem: &'p P,
    crew: Crew<P>,
    outer: Level<P::Value>,
    inner: Vec<Level<P::Value>>,
}

impl<'p, P: Subproblem<State = Cell>> GridStore<'p, P> {
    pub(crate) fn whole(
        job: Job<'p, '_, P>,
        rect: Rect,
        edges: Edges<P::Value>,
    ) -> Result<Self, Error> {
        job.budget.begin(rect.area().try_into().ok());
        Ok(Self::new(job, Level::whole(job, rect, edges)?))
    }

    pub(crate) fn checkpointed(
        job: Job<'p, '_, P>,
        rect: Rect,
        edges: Edges<P::Value>,
    ) -> Result<Self, Error> {
        job.budget.begin(rect.area().try_into().ok());
        Ok(Self::new(job, Level::checkpointed(job, rect, edges)?))
    }

    fn new(job: Job<'p, '_, P>, outer: Level<P::Value>) -> Self {
        Self { problem: job.problem, crew: job.crew, outer, inner: Vec::new() }
    }

    #[cfg(feature = "mpi")]
    pub(crate) fn free(self, job: Job<'_, '_, P>) {
        self.inner.into_iter().chain([self.outer]).for_each(|level| level.free(job));
    }

    fn innermost(&self) -> &Level<P::Value> {
        self.inner.last().unwrap_or(&self.outer)
    }

    fn kept(&self, state: Cell, budget: &Budget) -> Option<P::Value> {
        let levels = [self.innermost(), &self.outer];
        let mut touching = levels.into_iter().filter(|level| level.tiling.rect.touches(state));
        touching.find_map(|level| level.get(state, budget.is_fine_grained())).cloned()
    }
}

impl<P: Subproblem<State = Cell>> Store<P::State, P::Value> for GridStore<'_, P> {
    fn value(&mut self, &state: &Cell, budget: &Budget) -> Result<Option<P::Value>, Error> {
        if let Some(value) = self.kept(state, budget) {
            return Ok(Some(value));
        }
        self.focus(&state, budget)?;
        Ok(self.kept(state, budget))
    }

    fn focus(&mut self, &state: &Cell, budget: &Budget) -> Result<(), Error> {
        if !self.outer.tiling.rect.contains(state) {
            return Ok(());
        }
        let job = Job { problem: self.problem, budget, crew: self.crew };
        while let Some(left_behind) = self.inner.pop_if(|level| !level.tiling.rect.contains(state))
        {
            left_behind.free(job);
        }
        while let Some((rect, top, left)) = self.innermost().block_up_to(state) {
            let edges = Edges { top: job.copy(top)?, left: job.copy(left)? };
            self.inner.push(Level::checkpointed(job, rect, edges)?);
        }
        Ok(())
    }
}
