//! The values of a solved grid: all of them, or edges from which any can be recomputed.
//!
//! For a solution in O(m + n) memory, a rectangle keeps only the edges of about 8 × 8 blocks. The
//! block that a trace enters is solved again in the same way, up to the state of entry, until one is
//! small enough to keep whole. A path crosses at most 15 of the 64, so the extra time is small.

use std::borrow::Borrow;
use std::sync::Mutex;

use super::kept::Kept;
use super::sweep::{Tiling, sweep};
use super::tile::{self, Outlets};
use super::{Edges, Extent, Lattice, Rect};
use crate::engine::harvest::Harvest;
use crate::engine::{Cell, Job, Keep, Store};
use crate::runtime::Traits;
use crate::runtime::scheduler::{lock, unlock};
use crate::shape::Coords;
use crate::{Budget, Error};

const BLOCKS_A_SIDE: usize = 8;

/// A solved rectangle.
struct Level<V> {
    tiling: Tiling,
    /// Its top and left edges.
    edges: Edges<V>,
    /// Row by row, if it is kept whole.
    tiles: Vec<Kept<V>>,
    /// Otherwise its blocks, the top edge of every row of them but the first, one after another, and
    /// likewise the left edges.
    blocks: Option<(Tiling, Edges<V>)>,
}

/// Tiles, and the blocks of them whose edges are kept, unless `rect` is no larger than a block.
fn blocks<V: Clone>(job: Job<'_, V>, lattice: &Lattice<'_, V>, rect: Rect) -> Option<[Tiling; 2]> {
    let (height, width) = (rect.height(), rect.width());
    let smallest = Tiling::tile_height(job, lattice)
        .min(((1 << 18) / lattice.depth()).isqrt())
        .max(lattice.reach);
    // Blocks are about square however long the rectangle is, and are made of whole tiles.
    let side = height.min(width).div_ceil(BLOCKS_A_SIDE).next_multiple_of(smallest);
    let fit = |tile: usize, len: usize| match side.cmp(&tile) {
        std::cmp::Ordering::Greater if tile < len => (tile, side / tile * tile),
        _ => (side, side),
    };
    let size = Tiling::new(job, lattice, rect).size;
    let (down, across) = (fit(size.0, height), fit(size.1, width));
    (height.max(width) > side)
        .then_some([(down.0, across.0), (down.1, across.1)].map(|size| Tiling { rect, size }))
}

impl<V: Clone> Level<V> {
    fn solve(
        job: Job<'_, V>,
        lattice: &Lattice<'_, V>,
        (rect, edges): (Rect, Edges<V>),
        keep: Keep,
        harvest: Option<&Harvest<V>>,
    ) -> Result<Self, Error> {
        let cut = if keep == Keep::Everything { None } else { blocks(job, lattice, rect) };
        let tiling = cut.map_or_else(|| Tiling::new(job, lattice, rect), |[tiling, _]| tiling);
        let ((rows, columns), blocks) = (tiling.count(), cut.map(|[_, blocks]| blocks));
        let (down, across) = blocks.map_or((1, 1), Tiling::count);
        let (top_len, left_len) = (edges.top.len(), edges.left.len());
        let lens = [(down as u128 - 1) * top_len as u128, (across as u128 - 1) * left_len as u128];
        job.expect(lens[0] + lens[1])?;
        let tops = Mutex::new(job.filled(lens[0], &lattice.filler)?);
        let lefts = Mutex::new(job.filled(lens[1], &lattice.filler)?);
        let count = if blocks.is_some() { 0 } else { rows as u128 * columns as u128 };
        job.budget.charge(count * size_of::<Mutex<Kept<V>>>() as u128)?;
        let tiles: Vec<_> = (0..count).map(|_| Mutex::new(Kept::new())).collect();

        let visit = |at: Cell, [top, left]: [&mut [V]; 2]| {
            if let Some(Tiling { size, .. }) = blocks {
                let (down, across) = (at.0 * tiling.size.0, at.1 * tiling.size.1);
                if down > 0 && down % size.0 == 0 {
                    let start = (down / size.0 - 1) * top_len + across * lattice.thickness();
                    job.restore(&mut lock(&tops)[start..], top)?;
                }
                if across > 0 && across % size.1 == 0 {
                    let start = (across / size.1 - 1) * left_len + down * lattice.thickness();
                    job.restore(&mut lock(&lefts)[start..], left)?;
                }
            }
            let mut kept = tiles.get(at.0 * columns + at.1).map(lock);
            let outlets = Outlets { kept: kept.as_deref_mut(), harvest };
            tile::solve(job, lattice, tiling.tile(at), [top, left], outlets)
        };
        let mut moving = Edges { top: job.copy(&edges.top)?, left: job.copy(&edges.left)? };
        // SAFETY: `visit` shares only the job, the problem with its `Sync` region, and locked values.
        unsafe { sweep(job, lattice, tiling, &mut moving, &visit) }?;
        moving.free(job);
        let blocks =
            blocks.map(|blocks| (blocks, Edges { top: unlock(tops), left: unlock(lefts) }));
        Ok(Self { tiling, edges, tiles: tiles.into_iter().map(unlock).collect(), blocks })
    }

    /// The value at these offsets, if it was kept.
    fn get(&self, lattice: &Lattice<'_, V>, at: Coords) -> Option<&V> {
        let (Rect { start, end }, reach) = (self.tiling.rect, lattice.reach);
        let (row, column) =
            ((at[0] + reach).checked_sub(start.0)?, (at[1] + reach).checked_sub(start.1)?);
        let place =
            |along: usize, across: usize| (along * reach + across) * lattice.depth() + at[2];
        if at[0] >= end.0 || at[1] >= end.1 {
            None
        } else if row < reach {
            Some(&self.edges.top[place(column, row)])
        } else if column < reach {
            Some(&self.edges.left[place(row, column)])
        } else {
            let tile = self.tiling.locate((at[0], at[1]));
            let kept = self.tiles.get(tile.0 * self.tiling.count().1 + tile.1)?;
            kept.get(lattice, self.tiling.tile(tile), at)
        }
    }

    /// The block that contains `cell`, cut off there, and its top and left edges.
    fn block_up_to(&self, lattice: &Lattice<'_, V>, cell: Cell) -> Option<(Rect, [&[V]; 2])> {
        let (blocks, inner) = self.blocks.as_ref()?;
        let (all, at) = (blocks.rect, blocks.locate(cell));
        let rect @ Rect { start, end } =
            Rect { start: blocks.tile(at).start, end: (cell.0 + 1, cell.1 + 1) };
        let Edges { top, left } = &self.edges;
        let top = at.0.checked_sub(1).map_or(&top[..], |k| &inner.top[k * top.len()..]);
        let left = at.1.checked_sub(1).map_or(&left[..], |k| &inner.left[k * left.len()..]);
        let top = &top[lattice.part_of_edge(all.start.1, start.1..end.1)];
        Some((rect, [top, &left[lattice.part_of_edge(all.start.0, start.0..end.0)]]))
    }

    fn free(self, job: Job<'_, V>) {
        job.budget.release(self.tiles.len() * size_of::<Mutex<Kept<V>>>());
        self.edges.free(job);
        self.tiles.into_iter().for_each(|tile| tile.free(job));
        self.blocks.into_iter().for_each(|(_, edges)| edges.free(job));
    }
}

/// A solved rectangle, and the ever smaller blocks of it that were last solved again. `L` is a
/// lattice, or a reference to one.
pub(crate) struct GridStore<'p, L, V> {
    lattice: L,
    traits: Traits<V>,
    levels: Vec<Level<V>>,
    problem: std::marker::PhantomData<&'p ()>,
}

impl<'p, L: Borrow<Lattice<'p, V>>, V: Clone + 'p> GridStore<'p, L, V> {
    /// It has only the base cases outside the region.
    pub(crate) fn empty(lattice: L, job: Job<'_, V>) -> Self {
        Self { lattice, traits: job.traits, levels: Vec::new(), problem: std::marker::PhantomData }
    }

    /// Solves a rectangle inside the last one.
    pub(crate) fn solve(
        &mut self,
        job: Job<'_, V>,
        rect: Rect,
        edges: Edges<V>,
        keep: Keep,
        harvest: Option<&Harvest<V>>,
    ) -> Result<(), Error> {
        self.levels.push(Level::solve(job, self.lattice.borrow(), (rect, edges), keep, harvest)?);
        Ok(())
    }

    #[cfg(feature = "mpi")]
    pub(crate) fn free(self, job: Job<'_, V>) {
        self.levels.into_iter().for_each(|level| level.free(job));
    }

    fn kept(&self, at: Coords) -> Option<V> {
        self.levels.iter().rev().find_map(|level| level.get(self.lattice.borrow(), at)).cloned()
    }
}

impl<'p, L: Borrow<Lattice<'p, V>>, V: Clone + 'p> Store<Coords, V> for GridStore<'p, L, V> {
    fn value(&mut self, state: &Coords, budget: &Budget) -> Result<Option<V>, Error> {
        let lattice = self.lattice.borrow();
        let Some(at) = lattice.frame.offset(*state) else { return Ok(None) };
        if lattice.extent != Extent::Whole && !lattice.columns(at[0]).contains(&at[1]) {
            let exists = lattice.extent == Extent::Columns;
            return exists.then(|| lattice.recurrence.outside_region(*state)).transpose();
        }
        if let Some(value) = self.kept(at) {
            return Ok(Some(value));
        }
        self.focus(state, budget)?;
        Ok(self.kept(at))
    }

    fn focus(&mut self, &state: &Coords, budget: &Budget) -> Result<(), Error> {
        let Some([i, j, _]) = self.lattice.borrow().frame.offset(state) else { return Ok(()) };
        let Some(innermost) =
            self.levels.iter().rposition(|level| level.tiling.rect.contains((i, j)))
        else {
            return Ok(());
        };
        let job = Job { budget, traits: self.traits };
        self.levels.drain(innermost + 1..).for_each(|left_behind| left_behind.free(job));
        while let Some((rect, [top, left])) =
            self.levels.last().and_then(|level| level.block_up_to(self.lattice.borrow(), (i, j)))
        {
            let edges = Edges { top: job.copy(top)?, left: job.copy(left)? };
            self.solve(job, rect, edges, Keep::Checkpoints, None)?;
        }
        Ok(())
    }
}
