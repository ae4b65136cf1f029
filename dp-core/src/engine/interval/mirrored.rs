//! A square table that holds each value twice, so that `(i, k)` and `(k, j)` are both contiguous
//! in `k` and the loop over splits vectorizes.

use std::hint::assert_unchecked;
use std::ops::Range;

use super::{Ends, RULE, Shared, Table, allocate, in_tiles, is_inside};
use crate::context::Reader;
use crate::engine::{Cell, INDEX_LIMIT, Job};
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::{Error, Stop, Subproblem};

struct Inside<'a, V, const ISA: u8> {
    at: Cell,
    table: &'a Shared<V>,
}

impl<V: Clone, const ISA: u8> Reader<Cell, V> for Inside<'_, V, ISA> {
    const SIGNED_LANES: bool = ISA == AVX2;

    /// The first two arms are [`is_inside`] as one comparison. A loop over splits vectorizes with
    /// that left in it, but with two comparisons only if the compiler happens to prove both.
    #[inline(always)]
    fn read(&mut self, read: Cell) -> Result<V, Stop> {
        let (i, j) = self.at;
        let place = if read.1 == j {
            (read.0.wrapping_sub(i + 1) < j - i).then_some((j, read.0))
        } else if read.0 == i {
            (read.1.wrapping_sub(i) < j - i).then_some((i, read.1))
        } else {
            is_inside(read, self.at).then_some(read)
        };
        let Some(place) = place else { return Err(Stop::outside(self.at, read, RULE)) };
        // SAFETY: a range inside this one is in the table, and finished, and so is its mirror image.
        Ok(unsafe { &*self.table.cells.add(self.table.ends.in_square(place)) }.clone())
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
    assert!(i <= js.start && js.end <= INDEX_LIMIT && table.ends.contains((i, js.end - 1)));
    for j in js {
        // SAFETY: each follows from the assertion, since `j` is in `js`.
        unsafe {
            assert_unchecked(i <= j);
            assert_unchecked(j < INDEX_LIMIT);
            assert_unchecked(i < INDEX_LIMIT);
        }
        let at = (i, j);
        let value = problem.solve(at, &mut Inside::<_, ISA> { at, table });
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
    if ends.first.saturating_add(ends.count) > INDEX_LIMIT {
        let reason = "the range ends too far out to index; count its ends from 0";
        return Err(Error::invalid_shape(&job.problem.goal(), reason));
    }
    let table = Shared { cells: cells.as_mut_ptr(), ends };
    // A range counts for its length, which is what it costs when it tries every split.
    job.budget.begin((ends.ranges() * (ends.count as u128 + 2) / 3).try_into().ok());
    let step = |i: usize, js: Range<usize>| {
        let work = js.len() * (js.start + js.end + 1 - 2 * i) / 2;
        let (lost, gained) = solve_row(job.budget.simd(), job.problem, &table, i, js)?;
        job.budget.exchange(lost, gained)?;
        Ok(work as u64)
    };
    // A tile's columns are read again for each of its rows, so they should stay in the L2 cache,
    // which is at least twice as large on CPUs with AVX-512.
    let cached_bytes = if job.budget.simd().has_avx512() { 800 << 10 } else { 400 << 10 };
    let side = (cached_bytes / (ends.count * size_of::<P::Value>().max(1))).clamp(16, 64);
    // SAFETY: the step shares only the job and the table, by the rule of the parent module.
    unsafe { in_tiles(job, ends, (side, ends.count > 300), &step) }?;
    Ok(Table { cells, ends, place: Ends::in_square })
}
