//! A call stack that moves to the heap when it runs low.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::memory::system;
use crate::stop::call_through;
use crate::{Budget, Error, Stop, Subproblem};

/// The stack that must be left whenever a recurrence is called.
#[derive(Clone, Copy)]
pub(crate) struct Room(usize);

impl Room {
    /// Two frames of half a MiB, since a replay can begin a solve, and the engine's own. Windows
    /// gives a main thread only 1 MiB, and its small solves should not all need a segment.
    const FRAMES: usize = if cfg!(windows) { 640 << 10 } else { 1152 << 10 };

    /// How many states and values the frames may hold besides. Unoptimized code copies freely.
    const COPIES: usize = 128;

    #[inline(always)]
    pub(crate) const fn of<P: Subproblem>() -> Self {
        Self::for_bytes(size_of::<P::State>() + size_of::<P::Value>())
    }

    #[inline(always)]
    pub(crate) const fn for_bytes(state_and_value: usize) -> Self {
        Self(state_and_value.saturating_mul(Self::COPIES).saturating_add(Self::FRAMES))
    }

    /// Runs `work` with this much stack, and fails with any stop that the recurrence swallowed
    /// during it. Every way in to a recurrence goes through here, on every thread.
    ///
    /// Like a thread's own stack, a segment that this adds is not counted against the memory limit.
    #[inline(always)]
    pub(crate) fn run<T, E: From<Error>>(
        self,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        // Behind a pointer, the locals of `work` are not on the stack before it is known to have room.
        call_through(work, |work| self.enter(work))
    }

    #[inline(never)]
    fn enter(self, work: &mut dyn FnMut()) -> Result<(), Error> {
        if stacker::remaining_stack().is_some_and(|remaining| remaining >= self.0) {
            return Stop::in_scope(work);
        }
        // Twice the room, so that what `work` runs in turn finds enough.
        let (size, mut outcome) = (self.0.saturating_mul(2), None);
        on_segment(size, &mut || outcome = Some(Stop::in_scope(work)));
        outcome.unwrap_or_else(|| Err(Error::out_of_memory(size as u128)))
    }
}

/// Calls `work` on a new segment of `size` bytes, and says whether the system gave one.
fn on_segment(size: usize, work: &mut dyn FnMut()) -> bool {
    // `stacker` panics at a refusal. Asking first keeps that quiet, unless another thread takes the
    // memory in between. The extra MiB is for the heap, where a refusal aborts.
    if !system::would_map(size.saturating_add(1 << 20)) {
        return false;
    }
    let mut entered = false;
    let enter = || {
        entered = true;
        work();
    };
    match catch_unwind(AssertUnwindSafe(|| stacker::grow(size, enter))) {
        Err(panic) if entered => resume_unwind(panic),
        _ => entered,
    }
}

/// Knows how deep a recursion may go on the current segment. Stacks grow downwards on every target
/// that `stacker` can switch.
#[derive(Clone, Copy)]
pub(crate) struct Stack {
    floor: usize,
    /// What each segment keeps below its floor. Little of it is ever touched, so it is not counted.
    headroom: usize,
    next_segment: usize,
    /// The size of the segments added so far.
    added: usize,
}

#[inline(always)]
fn position() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

impl Stack {
    /// The thread's own stack, of which little is used since it is not counted.
    pub(crate) fn current(Room(headroom): Room) -> Self {
        let spare = stacker::remaining_stack().unwrap_or(0).saturating_sub(headroom);
        let floor = position().saturating_sub(spare.min(896 << 10));
        Self { floor, headroom, next_segment: 1 << 20, added: 0 }
    }

    #[inline(always)]
    pub(crate) fn is_low(&self) -> bool {
        position() < self.floor
    }

    /// Makes it low at any depth.
    pub(crate) fn close(&mut self) {
        self.floor = usize::MAX;
    }

    pub(crate) fn has_doubled_since(self, earlier: Self) -> bool {
        self.added.checked_ilog2() > earlier.added.checked_ilog2()
    }

    /// Runs `deeper` on a new segment, which it is told of, unless that fails.
    pub(crate) fn grow(self, budget: &Budget, deeper: &mut dyn FnMut(Self)) -> Result<(), Error> {
        budget.check()?;
        // The last frame is at least as large as its reach past the floor.
        let for_frames = 4 * (self.floor.saturating_sub(position()) >> 16 << 16);
        let size = self.next_segment.max(for_frames);
        let headroom = self.headroom.max(Room::FRAMES + for_frames);
        let _segment = budget.hold(size as u128)?;
        let (next_segment, added) = ((2 * size).min(16 << 20), self.added + size);
        budget.note_stack(added);
        let entered = on_segment(size.saturating_add(headroom), &mut || {
            deeper(Self { floor: position().saturating_sub(size), headroom, next_segment, added });
        });
        if entered { Ok(()) } else { Err(Error::out_of_memory(budget.peak_bytes() as u128)) }
    }
}
