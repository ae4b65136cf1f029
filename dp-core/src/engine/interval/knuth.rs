//! Knuth's bound: O(n²) time in all, and a triangular table with no table of splits, since only the
//! latest split of each row and column is needed.

use std::fmt::Debug;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Ends, RULE, Shared, Table, allocate, in_tiles, is_inside};
use crate::context::{Decision, Reader, Standing};
use crate::engine::{Cell, Job};
use crate::{Error, Stop, Subproblem};

/// The split of a range that made no decision, or had no feasible choice.
const NONE: usize = usize::MAX;

/// The bound goes by positions, which stand for splits only if none is left out.
#[inline(always)]
pub(crate) fn lists_every_split((i, j): Cell, choices: Option<usize>) -> bool {
    choices.is_some_and(|choices| choices.abs_diff(j - i) <= 1)
}

#[cold]
fn skips_splits(at: Cell) -> Error {
    let reason = "`MonotoneInterval` needs a first decision that lists every split, as `i + 1..j` \
                  does, with no filter; declare `Interval`";
    Error::invalid_shape(&at, reason)
}

struct Bounded<'a, V> {
    at: Cell,
    table: &'a Shared<V>,
    window: Range<usize>,
    winner: usize,
    /// How many decisions are open.
    depth: usize,
    first_is_over: bool,
    lists_splits: bool,
}

impl<V: Clone> Reader<Cell, V> for Bounded<'_, V> {
    const WATCHES: bool = true;

    #[inline(always)]
    fn read(&mut self, read: Cell) -> Result<V, Stop> {
        if !is_inside(read, self.at) {
            return Err(Stop::outside(self.at, read, RULE));
        }
        // SAFETY: a range inside this one is in the table, and finished.
        Ok(unsafe { &*self.table.cells.add(self.table.ends.in_triangle(read)) }.clone())
    }

    #[inline(always)]
    fn open_decision(&mut self, _: Decision, len: Option<usize>) -> Range<usize> {
        self.depth += 1;
        if self.depth > 1 || self.first_is_over {
            return 0..usize::MAX;
        }
        self.lists_splits = lists_every_split(self.at, len);
        self.window.clone()
    }

    #[inline(always)]
    fn weigh_choice(&mut self, position: usize, standing: Standing, _: &dyn Debug) -> bool {
        if standing == Standing::Better && self.depth == 1 && !self.first_is_over {
            self.winner = position;
        }
        false
    }

    #[inline(always)]
    fn close_decision(&mut self, _: Decision) {
        self.depth = self.depth.wrapping_sub(1);
        self.first_is_over |= self.depth == 0;
    }
}

/// A method of the problem for the reason given at `vectorized!`.
trait RowKernel: Subproblem<State = Cell> {
    /// Solves `(i, js)`, and returns the heap bytes that the table lost and gained. `left` holds
    /// the winning position at the range to the left, and `below` at each range of the row below.
    /// Only [`fill`] may call this, for it trusts the order of [`in_tiles`].
    #[inline(never)]
    fn solve_row(
        &self,
        table: &Shared<Self::Value>,
        (i, first_j): Cell,
        left: &AtomicUsize,
        below: &[AtomicUsize],
    ) -> Result<(usize, usize), Error> {
        let (mut lost, mut gained, mut winner) = (0, 0, left.load(Relaxed));
        assert!(i <= first_j && table.ends.contains([i, first_j + below.len() - 1, 0]));
        for (j, below) in (first_j..).zip(below) {
            // Positions count from `i`, so the same split is one further on than in the row below.
            let window =
                if winner == NONE { 0 } else { winner }..below.load(Relaxed).saturating_add(2);
            let at = (i, j);
            if window.is_empty() {
                return Err(Error::not_monotone(at));
            }
            let mut cx = Bounded {
                at,
                table,
                window,
                winner: NONE,
                depth: 0,
                first_is_over: false,
                lists_splits: true,
            };
            let value = self.solve(at, &mut cx).map_err(|stop| stop.into_error(at));
            if !cx.lists_splits {
                return Err(skips_splits(at));
            }
            let value = value?;
            winner = cx.winner;
            below.store(winner, Relaxed);
            // SAFETY: `at` is in the table, and no other thread uses it before it is finished.
            let cell = unsafe { &mut *table.cells.add(table.ends.in_triangle(at)) };
            lost += Self::value_heap_bytes(cell);
            gained += Self::value_heap_bytes(&value);
            *cell = value;
        }
        left.store(winner, Relaxed);
        Ok((lost, gained))
    }
}

impl<P: Subproblem<State = Cell>> RowKernel for P {}

pub(super) fn fill<P: Subproblem<State = Cell>>(
    problem: &P,
    job: Job<'_, P::Value>,
    ends: Ends,
) -> Result<Table<P::Value>, Error> {
    let mut cells = allocate(job, problem, ends, ends.states())?;
    let table = Shared { cells: cells.as_mut_ptr(), ends };
    let _splits = job.budget.hold(2 * ends.count as u128 * size_of::<usize>() as u128)?;
    let splits = || (0..ends.count).map(|_| AtomicUsize::new(NONE)).collect::<Vec<_>>();
    let (in_row, in_column) = (splits(), splits());
    job.budget.begin(ends.states().try_into().ok());
    let step = |i: usize, js: Range<usize>| {
        let below = &in_column[js.start - ends.first..js.end - ends.first];
        let left = &in_row[i - ends.first];
        let (lost, gained) = problem.solve_row(&table, (i, js.start), left, below)?;
        job.budget.exchange(lost, gained)?;
        Ok(js.len() as u64)
    };
    // Long rows prefetch better, but threads need many tiles.
    let side = (ends.count / 16).clamp(256, 512);
    // SAFETY: the step shares only the job, atomics, and the table, by the parent module's rule.
    unsafe { in_tiles(job, ends, (side, ends.count > 1000), &step) }?;
    Ok(Table { cells, ends, place: |ends, [i, j, _]| ends.in_triangle((i, j)) })
}
