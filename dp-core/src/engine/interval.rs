//! The interval engines: O(n²) states in square tiles, each after those below it and to its left.
//!
//! Tiles of one table run on several threads, and a state reads a whole row and column of it, so
//! the table is shared through a raw pointer. The rule that makes this sound: **while `(i, j)` is
//! solved, every range inside it is finished and will not be written again, and nothing else is
//! read but its own earlier labels.** The contexts check every read against that, whatever the
//! recurrence does.

mod knuth;
mod mirrored;
mod plan;

pub(crate) use knuth::lists_every_split;

use std::ops::Range;

use super::careful::Recurrence;
use super::{Cell, INDEX_LIMIT, Job, Store};
use crate::runtime::scheduler::Tasks;
use crate::shape::Coords;
use crate::{Budget, Error};

const RULE: &str = "an interval reads only the shorter ranges inside it, with `i <= j`, and its own \
    earlier labels; for empty ranges, make them half-open";

/// Whether `read` is a range inside `at`, and not `at` itself.
#[inline(always)]
fn is_inside(read: Cell, at: Cell) -> bool {
    at.0 <= read.0 && read.0 <= read.1 && read.1 <= at.1 && read != at
}

/// The ends that ranges may have, and the labels of each range.
#[derive(Clone, Copy)]
struct Ends {
    first: usize,
    count: usize,
    labels: usize,
}

impl Ends {
    fn new([first, last, _]: Coords, labels: usize) -> Self {
        Self { first, count: last.saturating_add(1).saturating_sub(first), labels }
    }

    fn states(self) -> u128 {
        (self.count as u128 * (self.count as u128 + 1) / 2).saturating_mul(self.labels as u128)
    }

    #[inline(always)]
    fn contains(self, [i, j, label]: Coords) -> bool {
        self.first <= i && i <= j && j - self.first < self.count && label < self.labels
    }

    /// The place of a state in a square table for each label. `(j, i)` is the mirror image.
    #[inline(always)]
    fn in_square(self, [i, j, label]: Coords) -> usize {
        (label * self.count + (i - self.first)) * self.count + (j - self.first)
    }

    /// The place of a range in a table of rows that get shorter.
    #[inline(always)]
    fn in_triangle(self, (i, j): Cell) -> usize {
        let row = i - self.first;
        row * (2 * self.count + 1 - row) / 2 + (j - i)
    }

    /// Fails unless the goal is a range that can be indexed.
    fn verify<V>(self, recurrence: &dyn Recurrence<V>) -> Result<(), Error> {
        let reason = if self.count == 0 {
            "the goal ends before it starts"
        } else if self.first.saturating_add(self.count) > INDEX_LIMIT {
            "the range ends too far out to index; count its ends from 0"
        } else if !self.contains(recurrence.goal_at()) {
            "the goal lies past the last label"
        } else {
            return Ok(());
        };
        Err(recurrence.invalid_at(recurrence.goal_at(), reason))
    }
}

/// The start of a table that is being filled.
struct Shared<V> {
    cells: *mut V,
    ends: Ends,
}

struct Table<V> {
    cells: Vec<V>,
    ends: Ends,
    place: fn(Ends, Coords) -> usize,
}

impl<V: Clone> Store<Coords, V> for Table<V> {
    fn value(&mut self, &state: &Coords, _: &Budget) -> Result<Option<V>, Error> {
        Ok(self.ends.contains(state).then(|| self.cells[(self.place)(self.ends, state)].clone()))
    }
}

fn allocate<V: Clone>(
    job: Job<'_, V>,
    recurrence: &dyn Recurrence<V>,
    ends: Ends,
    len: u128,
) -> Result<Vec<V>, Error> {
    job.filled(len, &recurrence.base_case([ends.first, ends.first, 0], RULE)?)
}

/// Calls `solve_row(i, js)` so that each range comes once, and after all those inside it.
/// `solve_row` returns the work that it did.
///
/// # Safety
///
/// As for [`Job::run`].
unsafe fn in_tiles<V: Clone>(
    job: Job<'_, V>,
    ends: Ends,
    (side, large): (usize, bool),
    solve_row: &dyn Fn(usize, Range<usize>) -> Result<u64, Error>,
) -> Result<(), Error> {
    let side = if job.budget.is_fine_grained() { 3 } else { side };
    let band = |k: usize| ends.first + k * side..ends.first + ends.count.min((k + 1) * side);
    let step = |(row, column): Cell| {
        let js = band(column);
        band(row).rev().try_for_each(|i| job.budget.advance(solve_row(i, js.start.max(i)..js.end)?))
    };
    // SAFETY: the step adds only the job to what `solve_row` shares.
    unsafe { job.run(large, Tasks::Triangle(ends.count.div_ceil(side)), &step) }
}
