//! The edges that a rank keeps of its band, from which any block of it can be solved again.
//!
//! Ranks trace a solution one after another, so what each recomputes adds to the whole job's time.
//! With `k` strips of square blocks a band keeps 2·k·n values, and the trace takes about 1/k of
//! the time of the sweep.

use std::ops::Range;

use super::layout::Layout;
use crate::Error;
use crate::engine::grid::store::GridStore;
use crate::engine::grid::{Edges, Lattice};
use crate::engine::{Cell, Job, Keep};

/// How many strips to try for, until their edges leave half of the memory free.
const STRIPS: [usize; 4] = [8, 4, 2, 1];

pub(super) struct Checkpoints<V> {
    layout: Layout,
    rows: Range<usize>,
    /// The rows and columns of a block, which is a whole number of chunks wide.
    pub(super) block: Cell,
    /// For each strip, the top and left edges of each block, in the layout's orientation.
    edges: Vec<Vec<Edges<V>>>,
}

impl<V: Clone> Checkpoints<V> {
    /// Fails now if they will not fit.
    pub(super) fn plan(
        job: Job<'_, V>,
        lattice: &Lattice<'_, V>,
        layout: Layout,
        rank: usize,
    ) -> Result<Self, Error> {
        let rows = layout.band(rank);
        let blocks = STRIPS.map(|strips| {
            let height = rows.len().div_ceil(strips).max(1).next_multiple_of(layout.least_rows);
            let chunks = (height + layout.chunk / 2) / layout.chunk;
            (height, chunks.max(1) * layout.chunk)
        });
        let values = |(height, width): Cell| {
            let (strips, across) = (rows.len().div_ceil(height), layout.columns.div_ceil(width));
            let cells =
                strips as u128 * layout.columns as u128 + across as u128 * rows.len() as u128;
            cells.saturating_mul(lattice.thickness() as u128)
        };
        let [.., coarsest] = blocks;
        let block =
            blocks.into_iter().find(|&block| job.expect(values(block).saturating_mul(2)).is_ok());
        let block = block.unwrap_or(coarsest);
        job.expect(values(block))?;
        let edges = (0..rows.len().div_ceil(block.0).max(1)).map(|_| Vec::new()).collect();
        Ok(Self { layout, rows, block, edges })
    }

    /// Takes the edges of the chunk of `strip` that begins at `column`. Chunks come in order.
    pub(super) fn save(
        &mut self,
        job: Job<'_, V>,
        lattice: &Lattice<'_, V>,
        (strip, column): Cell,
        top: &[V],
        left: &[V],
    ) -> Result<(), Error> {
        let (blocks, offset) = (&mut self.edges[strip], column % self.block.1);
        if offset == 0 {
            let width = self.block.1.min(self.layout.columns - column);
            let top = lattice.blank_edge(job, width)?;
            blocks.push(Edges { top, left: job.copy(left)? });
        }
        job.restore(&mut blocks[column / self.block.1].top[offset * lattice.thickness()..], top)
    }

    /// The strip and the place in it of the block that solves `cell`, or `None` if a rank above does.
    pub(super) fn locate(&self, cell: Cell) -> Option<Cell> {
        let (row, column) = self.layout.turn(cell);
        Some((row.checked_sub(self.rows.start)? / self.block.0, column / self.block.1))
    }

    /// Solves a block again, as far as the cell `last`.
    pub(super) fn reopen<'l, 'p>(
        &self,
        job: Job<'_, V>,
        lattice: &'l Lattice<'p, V>,
        (strip, place): Cell,
        last: Cell,
    ) -> Result<GridStore<'p, &'l Lattice<'p, V>, V>, Error> {
        let start = (self.rows.start + strip * self.block.0, place * self.block.1);
        let (Edges { top, left }, end) =
            (&self.edges[strip][place], self.layout.turn((last.0 + 1, last.1 + 1)));
        let top = job.copy(&top[lattice.part_of_edge(start.1, start.1..end.1)])?;
        let left = job.copy(&left[lattice.part_of_edge(start.0, start.0..end.0)])?;
        let mut store = GridStore::empty(lattice, job);
        store.solve(
            job,
            self.layout.rect(start, end),
            self.layout.edges(top, left),
            Keep::Checkpoints,
            None,
        )?;
        Ok(store)
    }

    pub(super) fn free(self, job: Job<'_, V>) {
        self.edges.into_iter().flatten().for_each(|edges| edges.free(job));
    }
}
