//! The table of a plain grid so small that tiles would take longer to set up than it does to solve.

use super::{Lattice, Rect};
use crate::engine::{Job, Store};
use crate::shape::Coords;
use crate::{Budget, Error};

pub(super) struct Table<V> {
    /// Row by row, each with the corner of its edge before it.
    values: Vec<V>,
    last: Coords,
}

pub(super) fn solve<V: Clone>(
    job: Job<'_, V>,
    lattice: &Lattice<'_, V>,
) -> Result<Table<V>, Error> {
    let (height, width) = lattice.all().end;
    let mut values = job.reserve((height * (width + 1)) as u128)?;
    values.resize(width + 1, lattice.filler.clone());
    for row in 0..height {
        let start = row * (width + 1);
        if row > 0 {
            values.extend_from_within(start - width - 1..);
        }
        let left = &mut [lattice.filler.clone(), lattice.filler.clone()];
        lattice.kernel.rows(
            Rect { start: (row, 0), end: (row + 1, width) },
            &mut values[start..],
            left,
        )?;
    }
    Ok(Table { values, last: lattice.frame.last })
}

impl<V: Clone> Store<Coords, V> for Table<V> {
    fn value(&mut self, &[i, j, _]: &Coords, _: &Budget) -> Result<Option<V>, Error> {
        let [m, n, _] = self.last;
        Ok((i <= m && j <= n).then(|| self.values[i * (n + 2) + j + 1].clone()))
    }
}
