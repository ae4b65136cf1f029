//! Runs tasks in dependency order, on the calling thread and as many of rayon's as come to help.

pub(crate) mod pool;

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Job;
use super::stack::Room;
use crate::engine::Cell;
use crate::{Error, Stop};

type Step<'s> = &'s dyn Fn(Cell) -> Result<(), Error>;

impl<V> Job<'_, V> {
    /// How many threads to use: one, unless the work is `large`.
    pub(crate) fn threads(self, large: bool) -> usize {
        let worthwhile = large || self.budget.is_fine_grained();
        if self.traits.shareable && worthwhile { self.budget.threads() } else { 1 }
    }

    /// Calls `step` on every task of `order`, on several threads if the work is `large`. The first
    /// error or panic ends the run, once the steps under way have ended.
    ///
    /// # Safety
    ///
    /// `step` must be `Sync` whenever the problem is `Sync` and its values are `Send` and `Sync`.
    pub(crate) unsafe fn run(self, large: bool, order: Tasks, step: Step<'_>) -> Result<(), Error> {
        let threads = self.threads(large);
        if threads > 1 {
            self.budget.note_threads(threads);
        }
        // SAFETY: `threads` is only above one for a shareable problem, so the step is then `Sync`.
        unsafe { order.run(threads, self.traits.room, step) }
    }
}

/// Tasks `(row, column)` and what each must wait for.
#[derive(Clone, Copy)]
pub(crate) enum Tasks {
    /// One column of this many rows, in any order.
    Independent(usize),
    /// Each after the one above it and the one to its left.
    Wavefront { rows: usize, columns: usize },
    /// The upper triangle of a square, each after the one below it and the one to its left.
    Triangle(usize),
}

impl Tasks {
    /// # Safety
    ///
    /// `step` must be `Sync` if `threads` is above one.
    unsafe fn run(self, threads: usize, room: Room, step: Step<'_>) -> Result<(), Error> {
        match threads {
            1 => self.in_sequence().try_for_each(|task| Stop::none_swallowed(|| step(task))),
            // SAFETY: the caller's promise.
            _ => unsafe { pool::share(Board::new(self), threads, room, step) },
        }
    }

    fn rows(self) -> usize {
        let (Self::Independent(rows) | Self::Wavefront { rows, .. } | Self::Triangle(rows)) = self;
        rows
    }

    fn columns(self, row: usize) -> std::ops::Range<usize> {
        match self {
            Self::Independent(_) => 0..1,
            Self::Wavefront { columns, .. } => 0..columns,
            Self::Triangle(size) => row..size,
        }
    }

    /// The row whose task in the same column comes first.
    fn row_before(self, (row, column): Cell) -> Option<usize> {
        match self {
            Self::Independent(_) => None,
            Self::Wavefront { .. } => row.checked_sub(1),
            Self::Triangle(_) => (row < column).then_some(row + 1),
        }
    }

    fn row_after(self, row: usize) -> Option<usize> {
        match self {
            Self::Independent(_) => None,
            Self::Wavefront { rows, .. } => (row + 1 < rows).then_some(row + 1),
            Self::Triangle(_) => row.checked_sub(1),
        }
    }

    fn in_sequence(self) -> impl Iterator<Item = Cell> {
        let upwards = matches!(self, Self::Triangle(_));
        let rows = (0..self.rows()).map(move |k| if upwards { self.rows() - 1 - k } else { k });
        rows.flat_map(move |row| self.columns(row).map(move |column| (row, column)))
    }
}

/// Which tasks are finished, and which may begin.
struct Board {
    tasks: Tasks,
    /// For each row, its first column that is not finished.
    next: Vec<usize>,
    ready: VecDeque<Cell>,
}

impl Board {
    fn new(tasks: Tasks) -> Self {
        let next = (0..tasks.rows()).map(|row| tasks.columns(row).start).collect();
        let mut board = Self { tasks, next, ready: VecDeque::new() };
        for row in 0..tasks.rows() {
            board.offer((row, board.next[row]));
        }
        board
    }

    /// Queues a task if it is its row's next and the one that it waits for is finished.
    fn offer(&mut self, (row, column): Cell) {
        let is_next = self.next[row] == column && self.tasks.columns(row).contains(&column);
        if is_next && self.tasks.row_before((row, column)).is_none_or(|r| self.next[r] > column) {
            self.ready.push_back((row, column));
        }
    }

    fn finish(&mut self, (row, column): Cell) {
        self.next[row] += 1;
        self.offer((row, column + 1));
        if let Some(after) = self.tasks.row_after(row) {
            self.offer((after, column));
        }
    }
}

/// Locks past a panic, which is already on its way to the caller.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn unlock<T>(mutex: Mutex<T>) -> T {
    mutex.into_inner().unwrap_or_else(PoisonError::into_inner)
}
