//! Shares tasks with rayon's threads, without depending on them.
//!
//! The caller works too, and waits only for tasks that are under way. A helper that finds nothing
//! ready leaves, and whoever makes several tasks ready calls for more. So a solve ends although its
//! pool is busy, and can nest in any other parallel work.

use std::any::Any;
use std::error::Error as _;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::{Board, Step, lock};
use crate::Error;
use crate::engine::Cell;
use crate::runtime::memory::system;
use crate::runtime::stack::Room;

/// The threads of the current pool, which this may start; 1 if the system refuses them.
pub(crate) fn size() -> usize {
    static GLOBAL: LazyLock<usize> = LazyLock::new(|| {
        // A thread that starts with no address space left ends the process.
        let cores = thread::available_parallelism().map_or(1, usize::from);
        if !system::would_map((cores + 2) * (4 << 20)) {
            return 1;
        }
        match rayon::ThreadPoolBuilder::new().build_global() {
            Err(refusal) if refusal.source().is_some() => 1,
            // If the program tried to start the pool and failed, rayon tells so only by a panic.
            _ => catch_unwind(rayon::current_num_threads).unwrap_or(1),
        }
    });
    if rayon::current_thread_index().is_some() { rayon::current_num_threads() } else { *GLOBAL }
}

/// Calls for help that no thread has taken up. They outlive their solves, so a pool that stays busy
/// would collect them without end.
static UNANSWERED: AtomicUsize = AtomicUsize::new(0);
const MOST_UNANSWERED: usize = 1 << 14;

/// How often the caller looks for work before it sleeps. Waking takes as long as a short task.
const LOOKS_BEFORE_SLEEP: usize = 64;

struct Run {
    /// It lives for as long as a task is ready or running.
    step: *const (dyn Fn(Cell) -> Result<(), Error> + 'static),
    room: Room,
    state: Mutex<State>,
    changed: Condvar,
}

// SAFETY: `share` is promised that the step is `Sync`, and the other fields are `Send` and `Sync`.
unsafe impl Send for Run {}
// SAFETY: as above.
unsafe impl Sync for Run {}

struct State {
    /// `None` once the run has failed or is over.
    board: Option<Board>,
    running: usize,
    /// How many more helpers may be called for.
    idle: usize,
    /// Whether the caller has no task, and so will take the next.
    caller_is_free: bool,
    caller_sleeps: bool,
    error: Option<Error>,
    panic: Option<Box<dyn Any + Send>>,
}

impl State {
    fn ready(&self) -> usize {
        self.board.as_ref().map_or(0, |board| board.ready.len())
    }
}

/// Calls `step` on every task of `board`, on at most `threads` threads.
///
/// # Safety
///
/// `step` must be `Sync`.
pub(super) unsafe fn share(
    board: Board,
    threads: usize,
    room: Room,
    step: Step<'_>,
) -> Result<(), Error> {
    /// Keeps `share` from returning, even by a panic, while a helper could use the step.
    struct Closing<'r>(&'r Run);

    impl Drop for Closing<'_> {
        fn drop(&mut self) {
            let mut state = lock(&self.0.state);
            state.board = None;
            while state.running > 0 {
                state = self.0.sleep(state);
            }
        }
    }

    // SAFETY: this changes only the lifetime, which `Closing` upholds.
    let step = unsafe { std::mem::transmute::<Step<'_>, Step<'static>>(step) };
    let state = Mutex::new(State {
        board: Some(board),
        running: 0,
        idle: threads - 1,
        caller_is_free: false,
        caller_sleeps: false,
        error: None,
        panic: None,
    });
    let run = Arc::new(Run { step, room, state, changed: Condvar::new() });
    let _closing = Closing(&run);
    let (error, panic) = run.lead();
    panic.map_or(error.map_or(Ok(()), Err), |panic| resume_unwind(panic))
}

impl Run {
    /// The caller's part, which ends when no task is ready or running.
    fn lead(self: &Arc<Self>) -> (Option<Error>, Option<Box<dyn Any + Send>>) {
        let (mut state, mut looks) = (lock(&self.state), 0);
        loop {
            state.caller_is_free = state.ready() == 0;
            if !state.caller_is_free {
                (state, looks) = (self.work(state), 0);
            } else if state.running == 0 {
                return (state.error.take(), state.panic.take());
            } else if looks < LOOKS_BEFORE_SLEEP {
                drop(state);
                thread::yield_now();
                (state, looks) = (lock(&self.state), looks + 1);
            } else {
                state = self.sleep(state);
            }
        }
    }

    fn sleep<'r>(&self, mut state: MutexGuard<'r, State>) -> MutexGuard<'r, State> {
        state.caller_sleeps = true;
        self.changed.wait(state).unwrap_or_else(PoisonError::into_inner)
    }

    fn call_for_help(self: &Arc<Self>) {
        if UNANSWERED.load(Relaxed) >= MOST_UNANSWERED {
            return;
        }
        UNANSWERED.fetch_add(1, Relaxed);
        let run = self.clone();
        rayon::spawn(move || {
            UNANSWERED.fetch_sub(1, Relaxed);
            run.work(lock(&run.state)).idle += 1;
        });
    }

    /// Runs tasks until none is ready.
    fn work<'r>(self: &'r Arc<Self>, mut state: MutexGuard<'r, State>) -> MutexGuard<'r, State> {
        while let Some(task) = state.board.as_mut().and_then(|board| board.ready.pop_front()) {
            state.running += 1;
            let wakes = state.ready() > 0 && std::mem::take(&mut state.caller_sleeps);
            let called = state.idle.min(state.ready().saturating_sub(state.caller_is_free.into()));
            state.idle -= called;
            drop(state);
            if wakes {
                self.changed.notify_one();
            }
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                (0..called).for_each(|_| self.call_for_help());
                // SAFETY: this task counts as running, so the step lives.
                self.room.run(|| unsafe { (*self.step)(task) })
            }));
            state = lock(&self.state);
            state.running -= 1;
            match (outcome, &mut state.board) {
                (Ok(Ok(())), Some(board)) => board.finish(task),
                (Ok(Ok(())), None) => {}
                (Ok(Err(error)), board) => {
                    *board = None;
                    state.error.get_or_insert(error);
                }
                (Err(panic), board) => {
                    *board = None;
                    state.panic.get_or_insert(panic);
                }
            }
        }
        if state.running == 0 && std::mem::take(&mut state.caller_sleeps) {
            self.changed.notify_one();
        }
        state
    }
}
