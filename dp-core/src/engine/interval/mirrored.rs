//! A square table that holds each value twice, so that `(i, k)` and `(k, j)` are both contiguous
//! in `k` and the loop over splits vectorizes.

use std::hint::assert_unchecked;
use std::ops::Range;

use super::{Ends, RULE, Shared, Table, allocate, in_tiles, is_inside};
use crate::context::Reader;
use crate::engine::careful::Recurrence;
use crate::engine::{INDEX_LIMIT, Job};
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::shape::Coordinates;
use crate::{Error, Stop, Subproblem};

struct Inside<'a, S, V, const ISA: u8> {
    at: S,
    label: usize,
    table: &'a Shared<V>,
}

impl<S: Coordinates, V: Clone, const ISA: u8> Reader<S, V> for Inside<'_, S, V, ISA> {
    const SIGNED_LANES: bool = ISA == AVX2;

    /// The first two arms are [`is_inside`] as one comparison. A loop over splits vectorizes with
    /// that left in it, but with two comparisons only if the compiler happens to prove both.
    #[inline(always)]
    fn read(&mut self, read: S) -> Result<V, Stop> {
        let ([i, j, _], [a, b, label]) = (self.at.to_coords(), read.to_coords());
        let own = usize::from(S::LEN == 3 && label < self.label);
        let place = if b == j {
            (a.wrapping_sub(i + 1 - own) < j - i + own).then_some([j, a, label])
        } else if a == i {
            (b.wrapping_sub(i) < j - i).then_some([i, b, label])
        } else {
            is_inside((a, b), (i, j)).then_some([a, b, label])
        };
        let Some(place) = place.filter(|_| S::LEN == 2 || label < self.table.ends.labels) else {
            return Err(Stop::outside(self.at, read, RULE));
        };
        // SAFETY: a range inside this one is in the table, and finished, and so is its mirror image.
        Ok(unsafe { &*self.table.cells.add(self.table.ends.in_square(place)) }.clone())
    }
}

/// Solves `(i, js)`, and returns the heap bytes that the table lost and gained. Only [`fill`] may
/// call this, for it trusts the order of [`in_tiles`].
#[inline(always)]
fn row_kernel<P: Subproblem<State: Coordinates>, const ISA: u8>(
    problem: &P,
    table: &Shared<P::Value>,
    i: usize,
    js: Range<usize>,
) -> Result<(usize, usize), Error> {
    let (mut lost, mut gained) = (0usize, 0usize);
    assert!(i <= js.start && js.end <= INDEX_LIMIT && table.ends.contains([i, js.end - 1, 0]));
    for j in js {
        for label in 0..if P::State::LEN == 2 { 1 } else { table.ends.labels } {
            // SAFETY: each follows from the assertion, since `j` is in `js`.
            unsafe {
                assert_unchecked(i <= j);
                assert_unchecked(j < INDEX_LIMIT);
                assert_unchecked(i < INDEX_LIMIT);
            }
            let at = P::State::from_coords([i, j, label]);
            let value = problem.solve(at, &mut Inside::<_, _, ISA> { at, label, table });
            let value = value.map_err(|stop| stop.into_error(at))?;
            for (place, value) in [([j, i, label], value.clone()), ([i, j, label], value)] {
                // SAFETY: no other thread uses this range before it is finished.
                let cell = unsafe { &mut *table.cells.add(table.ends.in_square(place)) };
                (lost, gained) =
                    (lost + P::value_heap_bytes(cell), gained + P::value_heap_bytes(&value));
                *cell = value;
            }
        }
    }
    Ok((lost, gained))
}

vectorized! {
    fn solve_row<P: Subproblem<State: Coordinates>>(
        table: &Shared<P::Value>, i: usize, js: Range<usize>,
    ) -> Result<(usize, usize), Error> = row_kernel;
}

pub(super) fn fill<P: Subproblem<State: Coordinates>>(
    problem: &P,
    job: Job<'_, P::Value>,
    ends: Ends,
) -> Result<Table<P::Value>, Error> {
    fill_by(job, problem, ends, &|table, i, js| solve_row(job.budget.simd(), problem, table, i, js))
}

type SolveRow<'s, V> = &'s dyn Fn(&Shared<V>, usize, Range<usize>) -> Result<(usize, usize), Error>;

fn fill_by<V: Clone>(
    job: Job<'_, V>,
    recurrence: &dyn Recurrence<V>,
    ends: Ends,
    solve_row: SolveRow<'_, V>,
) -> Result<Table<V>, Error> {
    let len = (ends.count as u128).pow(2).saturating_mul(ends.labels as u128);
    let mut cells = allocate(job, recurrence, ends, len)?;
    let table = Shared { cells: cells.as_mut_ptr(), ends };
    // A range counts for its length, which is what it costs when it tries every split.
    job.budget.begin((ends.states() * (ends.count as u128 + 2) / 3).try_into().ok());
    let step = |i: usize, js: Range<usize>| {
        let work = js.len() * (js.start + js.end + 1 - 2 * i) / 2 * ends.labels;
        let (lost, gained) = solve_row(&table, i, js)?;
        job.budget.exchange(lost, gained)?;
        Ok(work as u64)
    };
    // A tile's columns are read again for each of its rows, so they should stay in the L2 cache,
    // which is at least twice as large on CPUs with AVX-512.
    let cached_bytes = if job.budget.simd().has_avx512() { 800 << 10 } else { 400 << 10 };
    let side = (cached_bytes / (ends.count * ends.labels * size_of::<V>().max(1))).clamp(16, 64);
    let large = (ends.count as u128).pow(3) * ends.labels as u128 > 27_000_000;
    // SAFETY: the step shares only the job, the problem and the table, by the parent module's rule.
    unsafe { in_tiles(job, ends, (side, large), &step) }?;
    Ok(Table { cells, ends, place: Ends::in_square })
}
