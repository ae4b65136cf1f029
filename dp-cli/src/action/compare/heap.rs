//! The program's allocator: the system's, which counts bytes while asked to. At other times it
//! costs the reading of one flag that nothing writes.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

#[global_allocator]
static HEAP: Counting = Counting::new();

/// The most bytes that were allocated at once during `work`, on all threads, beyond those before.
pub(super) fn peak_during(work: &mut dyn FnMut()) -> usize {
    HEAP.peak_during(work)
}

struct Counting {
    is_on: AtomicBool,
    /// Below zero if older memory was freed.
    held: AtomicIsize,
    peak: AtomicIsize,
}

impl Counting {
    const fn new() -> Self {
        Self { is_on: AtomicBool::new(false), held: AtomicIsize::new(0), peak: AtomicIsize::new(0) }
    }

    fn peak_during(&self, work: &mut dyn FnMut()) -> usize {
        self.held.store(0, Relaxed);
        self.peak.store(0, Relaxed);
        self.is_on.store(true, Relaxed);
        work();
        self.is_on.store(false, Relaxed);
        self.peak.load(Relaxed).unsigned_abs()
    }

    /// Counts `change` unless the request for `block` failed. No layout is over `isize::MAX` bytes.
    #[inline]
    fn count(&self, block: *mut u8, change: isize) -> *mut u8 {
        if self.is_on.load(Relaxed) && !block.is_null() {
            self.peak.fetch_max(self.held.fetch_add(change, Relaxed).wrapping_add(change), Relaxed);
        }
        block
    }
}

// SAFETY: every call goes to `System` unchanged, and counting neither allocates nor panics.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        self.count(unsafe { System.alloc(layout) }, layout.size() as isize)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        self.count(unsafe { System.alloc_zeroed(layout) }, layout.size() as isize)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`, and `block` came from `System`.
        let moved = unsafe { System.realloc(block, layout, size) };
        self.count(moved, size as isize - layout.size() as isize)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.count(block, -(layout.size() as isize));
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_peak_is_the_most_held_at_once() {
        let (heap, bytes) = (Counting::new(), |size| Layout::array::<u8>(size).unwrap());
        // SAFETY: no size is zero, and each block is given back once with its own layout.
        let mut work = || unsafe {
            let first = heap.realloc(heap.alloc(bytes(100)), bytes(100), 300);
            heap.dealloc(heap.alloc_zeroed(bytes(50)), bytes(50));
            heap.dealloc(first, bytes(300));
            heap.dealloc(heap.alloc(bytes(200)), bytes(200));
        };
        assert_eq!([heap.peak_during(&mut work), heap.peak_during(&mut || ())], [350, 0]);
    }
}
