//! Which cells of each anti-diagonal of a tile are in the declared region.
//!
//! Rows, columns and anti-diagonals are counted here from the corner of the tile's edges.

use std::ops::Range;

use super::{Extent, Lattice, Rect};
use crate::Error;

pub(super) struct Inside {
    /// For each row, the anti-diagonals on which it has a state. Both ends rise.
    rows: Vec<Range<usize>>,
    /// The rows with a state on the anti-diagonal last asked about.
    current: Range<usize>,
}

impl Inside {
    /// `None` if the tile and its edges have no state.
    pub(super) fn of<V: Clone>(
        lattice: &Lattice<'_, V>,
        rect: Rect,
    ) -> Result<Option<Self>, Error> {
        let reach = lattice.reach;
        let local = |columns: Range<usize>| {
            let local =
                |column: usize| (column.min(rect.end.1) + reach).saturating_sub(rect.start.1);
            local(columns.start)..local(columns.end)
        };
        let columns = |row: usize| lattice.columns((rect.start.0 + row).saturating_sub(reach));
        let (first, last) = (columns(0), columns(rect.height() + reach - 1));
        // One tile in each row of tiles tests every row, so that none relies on a false order.
        let is_empty = local(first.start.min(last.start)..first.end.max(last.end)).is_empty();
        if is_empty && rect.start.1 > 0 {
            return Ok(None);
        }
        let (mut rows, mut above) = (Vec::with_capacity(rect.height() + reach), first);
        for row in 0..rect.height() + reach {
            let here = columns(row);
            if lattice.extent == Extent::Columns
                && (here.start < above.start || here.end < above.end)
            {
                let at = lattice.frame.state([(rect.start.0 + row).saturating_sub(reach), 0, 0]);
                let reason = "the columns of a grid may not move left from one row to the next; \
                              widen them, or declare `Rows`";
                return Err(lattice.recurrence.invalid_at(at, reason));
            }
            let Range { start, end } = local(here.clone());
            rows.push(row + start..row + end);
            above = here;
        }
        Ok((!is_empty).then_some(Self { rows, current: 0..0 }))
    }

    /// The anti-diagonals that have a state, or are within `reach` before one.
    pub(super) fn diagonals(&self, reach: usize) -> Range<usize> {
        self.rows[0].start.saturating_sub(2 * reach)..self.rows[self.rows.len() - 1].end
    }

    /// How many states the tile itself has.
    pub(super) fn cells(&self, reach: usize) -> u128 {
        let own = |(row, diagonals): (usize, &Range<usize>)| {
            diagonals.end.saturating_sub(diagonals.start.max(row + reach))
        };
        self.rows.iter().enumerate().skip(reach).map(own).sum::<usize>() as u128
    }

    /// The rows that have a state on an anti-diagonal, which must not be before the last one asked
    /// about; and the rows there that the states after it may read.
    #[inline]
    pub(super) fn rows(&mut self, diagonal: usize, reach: usize) -> [Range<usize>; 2] {
        let Self { rows, current } = self;
        let count_from = |from: usize, holds: &dyn Fn(&Range<usize>) -> bool| {
            from + rows[from..].iter().take_while(|row| holds(row)).count()
        };
        current.start = count_from(current.start, &|row| row.end <= diagonal);
        current.end = count_from(current.end, &|row| row.start <= diagonal);
        let read_end = count_from(current.end, &|row| row.start <= diagonal + 2 * reach);
        [current.clone(), current.start.saturating_sub(reach)..read_end]
    }
}
