//! The edges that a rank keeps of its band, from which any block of it can be solved again.
//!
//! Ranks trace a solution one after another, so what each recomputes adds to the whole job's time.
//! With `k` strips of square blocks a band keeps 2·k·n values, and the trace takes about 1/k of
//! the time of the sweep.

use std::ops::Range;

use super::layout::Layout;
use crate::engine::grid::Edges;
use crate::engine::grid::store::GridStore;
use crate::engine::{Cell, Job};
use crate::{Error, Subproblem};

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
    pub(super) fn plan<P: Subproblem<Value = V>>(
        job: Job<'_, '_, P>,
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
            strips as u128 * layout.columns as u128 + across as u128 * rows.len() as u128
        };
        let [.., coarsest] = blocks;
        let block = blocks.into_iter().find(|&block| job.expect(2 * values(block)).is_ok());
        let block = block.unwrap_or(coarsest);
        job.expect(values(block))?;
        let edges = (0..rows.len().div_ceil(block.0).max(1)).map(|_| Vec::new()).collect();
        Ok(Self { layout, rows, block, edges })
    }

    /// Takes the edges of the chunk of `strip` that begins at `column`. Chunks come in order.
    pub(super) fn save<P: Subproblem<Value = V>>(
        &mut self,
        job: Job<'_, '_, P>,
        strip: usize,
        column: usize,
        top: &[V],
        left: &[V],
    ) -> Result<(), Error> {
        let (blocks, offset) = (&mut self.edges[strip], column % self.block.1);
        if offset == 0 {
            let width = self.block.1.min(self.layout.columns - column);
            let top = job.filled(width as u128 + 1, &top[0])?;
            blocks.push(Edges { top, left: job.copy(left)? });
        }
        job.overwrite(&mut blocks[column / self.block.1].top[offset..][..top.len()], |saved| {
            saved.clone_from_slice(top);
            Ok(())
        })
    }

    /// The strip and the place in it of the block that solves `state`, or `None` if a rank above
    /// does. The grid's border belongs to the blocks beside it.
    pub(super) fn locate(&self, state: Cell) -> Option<Cell> {
        let (row, column) = self.layout.turn(state);
        let row = row.saturating_sub(1).checked_sub(self.rows.start)?;
        Some((row / self.block.0, column.saturating_sub(1) / self.block.1))
    }

    /// Solves a block again, as far as the state `end`.
    pub(super) fn reopen<'p, P: Subproblem<State = Cell, Value = V>>(
        &self,
        job: Job<'p, '_, P>,
        (strip, place): Cell,
        end: Cell,
    ) -> Result<GridStore<'p, P>, Error> {
        let corner = (self.rows.start + strip * self.block.0, place * self.block.1);
        let (Edges { top, left }, end) = (&self.edges[strip][place], self.layout.turn(end));
        let top = job.copy(&top[..=end.1 - corner.1])?;
        let left = job.copy(&left[..=end.0 - corner.0])?;
        GridStore::checkpointed(job, self.layout.rect(corner, end), self.layout.edges(top, left))
    }

    pub(super) fn free<P: Subproblem<Value = V>>(self, job: Job<'_, '_, P>) {
        self.edges.into_iter().flatten().for_each(|edges| edges.free(job));
    }
}
