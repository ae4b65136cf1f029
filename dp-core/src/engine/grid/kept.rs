//! Every value of a tile, in the order in which it was solved.

use super::{Lattice, Rect};
use crate::engine::Job;
use crate::shape::Coords;

pub(super) struct Kept<V> {
    pub(super) values: Vec<V>,
    /// For each anti-diagonal from `first` on, and one more: how many cells come before it, and its
    /// first row. Empty if the values lie row by row.
    pub(super) diagonals: Vec<[u32; 2]>,
    pub(super) first: usize,
}

impl<V: Clone> Kept<V> {
    pub(super) fn new() -> Self {
        Self { values: Vec::new(), diagonals: Vec::new(), first: 0 }
    }

    /// The value of a state of the tile.
    pub(super) fn get(&self, lattice: &Lattice<'_, V>, rect: Rect, at: Coords) -> Option<&V> {
        let (row, column) = (at[0] - rect.start.0, at[1] - rect.start.1);
        if self.diagonals.is_empty() {
            return self.values.get(row * rect.width() + column);
        }
        let diagonal = (row + column + 2 * lattice.reach).checked_sub(self.first)?;
        let &[[start, first_row], [end, _], ..] = self.diagonals.get(diagonal..)? else {
            return None;
        };
        let place = (row + lattice.reach).checked_sub(first_row as usize)?;
        self.values.get(start as usize * lattice.depth() + at[2] * (end - start) as usize + place)
    }

    pub(super) fn free(self, job: Job<'_, V>) {
        job.budget.release(self.diagonals.capacity() * size_of::<[u32; 2]>());
        job.free(self.values);
    }
}
