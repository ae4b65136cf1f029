//! The interval shapes: O(n²) states in square tiles, each after those below it and to its left.
//!
//! Tiles of one table run on several threads, and a state reads a whole row and column of it, so
//! the table is shared through a raw pointer. The rule that makes this sound: **while `(i, j)` is
//! solved, every range inside it is finished and will not be written again, and nothing else is
//! read.** The contexts check every read against that, whatever the recurrence does.

mod knuth;
mod mirrored;

pub(crate) use knuth::lists_every_split;

use std::ops::Range;

use super::{BoxedStore, Cell, Job, Store, solve_first};
use crate::runtime::scheduler::Tasks;
use crate::shape::{Interval, MonotoneInterval, Outline, Plan};
use crate::{Budget, Error, Subproblem};

const RULE: &str = "an interval reads only the shorter ranges inside it, with `i <= j`; for empty ranges, \
    make them half-open";

/// Whether `read` is a range inside `at`, and not `at` itself.
#[inline(always)]
fn is_inside(read: Cell, at: Cell) -> bool {
    at.0 <= read.0 && read.0 <= read.1 && read.1 <= at.1 && read != at
}

/// The ends that ranges may have.
#[derive(Clone, Copy)]
struct Ends {
    first: usize,
    count: usize,
}

impl Ends {
    fn of<P: Subproblem<State = Cell>>(problem: &P) -> Self {
        let (first, last) = problem.goal();
        Self { first, count: last.saturating_add(1).saturating_sub(first) }
    }

    fn ranges(self) -> u128 {
        self.count as u128 * (self.count as u128 + 1) / 2
    }

    #[inline(always)]
    fn contains(self, (i, j): Cell) -> bool {
        self.first <= i && i <= j && j - self.first < self.count
    }

    /// The place of a range in a square table. `(j, i)` is its mirror image.
    #[inline(always)]
    fn in_square(self, (i, j): Cell) -> usize {
        (i - self.first) * self.count + (j - self.first)
    }

    /// The place of a range in a table of rows that get shorter.
    #[inline(always)]
    fn in_triangle(self, (i, j): Cell) -> usize {
        let row = i - self.first;
        row * (2 * self.count + 1 - row) / 2 + (j - i)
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
    place: fn(Ends, Cell) -> usize,
}

impl<V: Clone> Store<Cell, V> for Table<V> {
    fn value(&mut self, &state: &Cell, _: &Budget) -> Result<Option<V>, Error> {
        Ok(self.ends.contains(state).then(|| self.cells[(self.place)(self.ends, state)].clone()))
    }
}

fn allocate<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    ends: Ends,
    len: u128,
) -> Result<Vec<P::Value>, Error> {
    if ends.count == 0 {
        return Err(Error::invalid_shape(&job.problem.goal(), "the goal ends before it starts"));
    }
    job.filled(len, &solve_first(job.problem, (ends.first, ends.first), RULE)?)
}

/// Calls `solve_row(i, js)` so that each range comes once, and after all those inside it.
/// `solve_row` returns the work that it did.
///
/// # Safety
///
/// As for [`Job::run`].
unsafe fn in_tiles<P: Subproblem>(
    job: Job<'_, '_, P>,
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

macro_rules! plan {
    ($shape:ty, $monotone:literal, $fill:path) => {
        impl<P: Subproblem<State = Cell>> Plan<P> for $shape {
            fn outline(&self) -> Outline {
                Outline::Interval { monotone: $monotone }
            }

            fn state_count(&self, problem: &P) -> Option<u128> {
                Some(Ends::of(problem).ranges())
            }

            fn into_states(self, problem: &P) -> impl Iterator<Item = Cell> {
                let Ends { first, count } = Ends::of(problem);
                let of_length = move |len| (first..first + count - len).map(move |i| (i, i + len));
                (0..count).flat_map(of_length)
            }

            fn into_index(self, problem: &P) -> (u128, impl Fn(&Cell) -> Option<usize>) {
                let ends = Ends::of(problem);
                (ends.ranges(), move |&at: &Cell| ends.contains(at).then(|| ends.in_triangle(at)))
            }

            fn fill_table<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
            where
                Self: 'p,
            {
                Ok(Box::new($fill(job, Ends::of(job.problem))?))
            }
        }
    };
}
plan!(Interval, false, mirrored::fill);
plan!(MonotoneInterval, true, knuth::fill);
