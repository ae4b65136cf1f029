//! A square table that holds each value twice, so that `(i, k)` and `(k, j)` are both contiguous
//! in `k` and the loop over splits vectorizes.

use std::ops::Range;
use std::slice;

use super::{Ends, RULE, Shared, Table, allocate, in_tiles, is_inside};
use crate::context::Reader;
use crate::engine::dispatch::vectorized;
use crate::engine::{Cell, Job};
use crate::{Error, Stop, Subproblem};

struct Inside<'a, V, const ISA: u8> {
    at: Cell,
    /// `(i, i..j)`
    row: &'a [V],
    /// `(i + 1..=j, j)`
    column: &'a [V],
    table: &'a Shared<V>,
}

impl<V: Clone, const ISA: u8> Reader<Cell, V> for Inside<'_, V, ISA> {
    #[inline(always)]
    fn read(&mut self, read: Cell) -> Result<V, Stop> {
        let (i, j) = self.at;
        let value = if read.1 == j {
            self.column.get(read.0.wrapping_sub(i + 1))
        } else if read.0 == i {
            self.row.get(read.1.wrapping_sub(i))
        } else if is_inside(read, self.at) {
            // SAFETY: a range inside this one is in the table, and finished.
            Some(unsafe { &*self.table.cells.add(self.table.ends.in_square(read)) })
        } else {
            None
        };
        match value {
            Some(value) => Ok(value.clone()),
            None => Err(Stop::outside(self.at, read, RULE)),
        }
    }
}

/// Solves `(i, js)`, and returns the heap bytes that the table lost and gained. Only [`fill`] may
/// call this, for it trusts the order of [`in_tiles`].
#[inline(always)]
fn row_kernel<P: Subproblem<State = Cell>, const ISA: u8>(
    problem: &P,
    table: &Shared<P::Value>,
    i: usize,
    js: Range<usize>,
) -> Result<(usize, usize), Error> {
    let (mut lost, mut gained) = (0, 0);
    assert!(i <= js.start && table.ends.contains((i, js.end - 1)));
    for j in js {
        let (at, len) = ((i, j), j - i);
        // SAFETY: `at` is in the table, by the assertion. Both slices hold only ranges inside it.
        let (row, column) = unsafe {
            let row = table.cells.add(table.ends.in_square((i, i)));
            let column = table.cells.add(table.ends.in_square((j, i)) + 1);
            (slice::from_raw_parts(row, len), slice::from_raw_parts(column, len))
        };
        let value = problem.solve(at, &mut Inside::<_, ISA> { at, row, column, table });
        let value = value.map_err(|stop| stop.into_error(at))?;
        for (place, value) in [((j, i), value.clone()), (at, value)] {
            // SAFETY: no other thread uses this range before it is finished.
            let cell = unsafe { &mut *table.cells.add(table.ends.in_square(place)) };
            (lost, gained) =
                (lost + P::value_heap_bytes(cell), gained + P::value_heap_bytes(&value));
            *cell = value;
        }
    }
    Ok((lost, gained))
}

vectorized! {
    fn solve_row<P: Subproblem<State = Cell>>(
        table: &Shared<P::Value>, i: usize, js: Range<usize>,
    ) -> Result<(usize, usize), Error> = row_kernel;
}

pub(super) fn fill<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    ends: Ends,
) -> Result<Table<P::Value>, Error> {
    let mut cells = allocate(job, ends, (ends.count as u128).pow(2))?;
    let table = Shared { cells: cells.as_mut_ptr(), ends };
    // A range counts for its length, which is what it costs when it tries every split.
    job.budget.begin((ends.ranges() * (ends.count as u128 + 2) / 3).try_into().ok());
    let step = |i: usize, js: Range<usize>| {
        let work = js.len() * (js.start + js.end + 1 - 2 * i) / 2;
        let (lost, gained) = solve_row(job.budget.simd(), job.problem, &table, i, js)?;
        job.budget.exchange(lost, gained)?;
        Ok(work as u64)
    };
    // A tile's columns are read again for each of its rows, so they should stay in the L2 cache.
    let side = ((400 << 10) / (ends.count * size_of::<P::Value>().max(1))).clamp(16, 64);
    // SAFETY: the step shares only the job and the table, by the rule of the parent module.
    unsafe { in_tiles(job, ends, (side, ends.count > 300), &step) }?;
    Ok(Table { cells, ends, place: Ends::in_square })
}
