//! One pass down the strips, pipelined across threads.
//!
//! Each thread takes the next strip and follows the one above it, which streams its bottom edge
//! down a channel. Strips are taken in order, so whatever a thread waits for is already running,
//! however few threads the pool can spare.

use std::mem::replace;
use std::panic::resume_unwind;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use dp_core::{Error, Held};
use rayon::prelude::*;

use super::grid::{Goal, Grid};
use super::lanes::BLOCK_COLUMNS;
use super::metric::Metric;
use super::profile::{Profile, STRIP_ROWS};
use super::strip::{Block, rows_above, sweep};

/// The blocks sent at once.
const BATCH: usize = 16;
/// A thread needs about this many columns between it and the next.
const COLUMNS_A_THREAD: usize = 4096;
/// Fewer cells than this are done before another thread has woken.
const CELLS_A_THREAD: usize = 1 << 27;

/// The live blocks of one row.
pub(super) struct Edge<'g> {
    pub(super) row: usize,
    pub(super) blocks: Vec<Block>,
    _held: Held<'g>,
}

impl<'g> Edge<'g> {
    fn new(grid: Grid<'g>, row: usize, mut blocks: Vec<Block>) -> Result<Self, Error> {
        blocks.shrink_to_fit();
        let _held = grid.budget.hold((size_of_val(&blocks[..]) + size_of::<Self>()) as u128)?;
        Ok(Self { row, blocks, _held })
    }

    pub(super) fn first(grid: Grid<'g>) -> Result<Self, Error> {
        Self::new(grid, 0, vec![Block::default()])
    }

    /// The most columns that can be live in a row between this one and `goal`, in whole blocks.
    fn widest(&self, goal: Goal) -> usize {
        let cheapest = self.blocks.iter().map(|block| block.cost).min().unwrap_or(0);
        let slack = (goal.cost + BLOCK_COLUMNS).saturating_sub(cheapest);
        goal.column.min(goal.cost).min(2 * slack) + 2 * BLOCK_COLUMNS
    }
}

/// The least that a path to the goal can cost, as seen from `row`.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    pub(super) row: usize,
    pub(super) cost: usize,
}

pub(super) struct Pass<'p, 'g> {
    pub(super) grid: Grid<'g>,
    pub(super) from: &'p Edge<'g>,
    pub(super) goal: Goal,
    /// Whether to keep edges for a path to be traced from.
    pub(super) keeps_edges: bool,
    /// Whether the rows count as progress.
    pub(super) reports: bool,
}

/// What the threads of a pass share.
struct Relay<'g> {
    /// The next strip's bottom row and top edge, until the pass is over.
    next: Option<(usize, Receiver<Vec<Block>>)>,
    outlook: Outlook,
    kept: Vec<Edge<'g>>,
}

impl<'g> Pass<'_, 'g> {
    /// The outlook from the goal's row, or else from the first row with no live cell; and the edges
    /// kept, top first. They include at least one if there are two strips.
    pub(super) fn run<M: Metric>(&self) -> Result<(Outlook, Vec<Edge<'g>>), Error> {
        let Grid { rows, columns, alphabet, budget } = self.grid;
        let (height, width) = (self.goal.row - self.from.row, self.from.widest(self.goal));
        let strips = height.div_ceil(STRIP_ROWS);
        let edge_bytes = width / BLOCK_COLUMNS * size_of::<Block>() + size_of::<Edge>();
        let thread_bytes = Profile::bytes(alphabet) + edge_bytes;
        let useful = (width / COLUMNS_A_THREAD)
            .min(width.saturating_mul(height) / CELLS_A_THREAD)
            .min(strips)
            .min(budget.spare_bytes() / 4 / thread_bytes);
        let threads = if useful > 1 { budget.threads().min(useful) } else { 1 };
        budget.note_threads(threads);
        let _in_flight = budget.hold(((threads + 1) * edge_bytes) as u128)?;

        let linear = (rows.len() + columns.len()).saturating_mul(8).max(1 << 20);
        let affordable = linear.min(budget.spare_bytes() / 4) / edge_bytes;
        let spacing = strips.div_ceil(affordable.max(1)).min(strips / 2).max(1) * STRIP_ROWS;

        let (sender, receiver) = channel();
        sender.send(self.from.blocks.clone()).expect("the receiver is at hand");
        drop(sender);
        let relay = Mutex::new(Relay {
            next: Some((self.goal.row - (strips - 1) * STRIP_ROWS, receiver)),
            outlook: Outlook { row: usize::MAX, cost: usize::MAX },
            kept: Vec::new(),
        });
        let work = |_| self.work::<M>(&relay, spacing).inspect_err(|_| lock(&relay).next = None);
        match threads {
            1 => work(0)?,
            _ => on_threads(threads, &work)?,
        }
        let mut relay = relay.into_inner().unwrap_or_else(PoisonError::into_inner);
        relay.kept.sort_unstable_by_key(|edge| edge.row);
        Ok((relay.outlook, relay.kept))
    }

    /// Sweeps strips until none is left, keeping an edge every `spacing` rows.
    fn work<M: Metric>(&self, relay: &Mutex<Relay<'g>>, spacing: usize) -> Result<(), Error> {
        let Self { grid, goal, .. } = *self;
        let mut profile = Profile::new(grid.alphabet, grid.budget)?;
        loop {
            let (sender, receiver) = channel();
            let (row, above) = {
                let mut relay = lock(relay);
                let Some((row, above)) = relay.next.take() else { return Ok(()) };
                relay.next = (row < goal.row).then_some((row + STRIP_ROWS, receiver));
                (row, above)
            };
            let keep = self.keeps_edges && row < goal.row && (goal.row - row) % spacing == 0;
            let (mut batch, mut kept) = (Vec::with_capacity(BATCH), Vec::new());
            // A send fails when the strip below needs no more, which is no fault.
            let below = |block| {
                kept.extend(keep.then_some(block));
                batch.push(block);
                if batch.len() == BATCH {
                    let _ = sender.send(replace(&mut batch, Vec::with_capacity(BATCH)));
                }
            };
            let above = std::iter::from_fn(|| receive(&above)).flatten();
            let rows = rows_above(row);
            let least = sweep::<M>(grid, (rows.clone(), goal), &mut profile, above, below, |_| ())?;
            let _ = sender.send(batch);
            drop(sender);

            let Some(cost) = least else { return Ok(()) };
            if cost > goal.cost || row == goal.row {
                let mut relay = lock(relay);
                (relay.next, relay.outlook) = (None, Outlook { row, cost });
            } else if keep {
                let edge = Edge::new(grid, row, kept)?;
                lock(relay).kept.push(edge);
            }
            match self.reports {
                true => grid.budget.advance(rows.len() as u64)?,
                false => grid.budget.check()?,
            }
        }
    }
}

/// Runs `work` up to `threads` times at once. Any one call can finish the pass.
fn on_threads(
    threads: usize,
    work: &(dyn Fn(usize) -> Result<(), Error> + Sync),
) -> Result<(), Error> {
    if rayon::current_thread_index().is_some() {
        return (0..threads).into_par_iter().with_max_len(1).try_for_each(work);
    }
    // From outside the pool, rayon would wait for it however busy it is.
    thread::scope(|scope| {
        let spawn = |helper| thread::Builder::new().spawn_scoped(scope, move || work(helper)).ok();
        let helpers = Vec::from_iter((1..threads).filter_map(spawn));
        let own = work(0);
        let joined = helpers
            .into_iter()
            .map(|helper| helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        joined.fold(own, Result::and)
    })
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The next batch is usually microseconds away, which is less than it costs to sleep and be woken.
fn receive(receiver: &Receiver<Vec<Block>>) -> Option<Vec<Block>> {
    for _ in 0..64 {
        match receiver.try_recv() {
            Err(TryRecvError::Empty) => thread::yield_now(),
            result => return result.ok(),
        }
    }
    receiver.recv().ok()
}
