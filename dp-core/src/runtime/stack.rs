//! A call stack that moves to the heap as it grows, and counts against the memory limit.

use crate::{Budget, Error};

/// What one call of a recurrence may use before it next reads a state.
const HEADROOM: usize = 128 << 10;

/// Knows how deep the current stack segment may be used. Stacks grow downwards on every target
/// that `stacker` can switch.
#[derive(Clone, Copy)]
pub(crate) struct Stack {
    floor: usize,
    next_segment: usize,
    /// The size of the segments added so far.
    added: usize,
}

#[inline(always)]
fn position() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

fn floor_of(remaining: usize) -> usize {
    position().saturating_sub(remaining).saturating_add(HEADROOM)
}

impl Stack {
    /// The thread's own stack, of which little is used since it is not counted.
    pub(crate) fn current() -> Self {
        let remaining = stacker::remaining_stack().unwrap_or(0).min(1 << 20);
        Self { floor: floor_of(remaining), next_segment: 1 << 20, added: 0 }
    }

    #[inline(always)]
    pub(crate) fn is_low(&self) -> bool {
        position() < self.floor
    }

    pub(crate) fn has_doubled_since(self, earlier: Self) -> bool {
        self.added.checked_ilog2() > earlier.added.checked_ilog2()
    }

    /// Runs `deeper` on a new segment, which it is told of.
    pub(crate) fn grow<T>(
        self,
        budget: &Budget,
        deeper: impl FnOnce(Self) -> T,
    ) -> Result<T, Error> {
        budget.check()?;
        let size = self.next_segment;
        let _segment = budget.hold(size as u128)?;
        let (next_segment, added) = ((2 * size).min(16 << 20), self.added + size);
        budget.note_stack(added);
        Ok(stacker::grow(size, || deeper(Self { floor: floor_of(size), next_segment, added })))
    }
}
