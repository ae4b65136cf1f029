//! An allocator that measures memory for `compare`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

/// The system's allocator, which counts bytes while `compare` asks it to. At other times it costs
/// the reading of one flag that nothing writes.
///
/// Without it `compare` shows the engines' own count of memory, and none for a tuned algorithm.
///
/// ```
/// #[global_allocator]
/// static HEAP: dp_cli::HeapMeter = dp_cli::HeapMeter;
/// # fn main() {}
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct HeapMeter;

static HEAP: Counting = Counting::new();

/// Whether the program's allocator is a [`HeapMeter`].
pub(crate) fn is_metered() -> bool {
    peak_during(&mut || drop(std::hint::black_box(Box::new(0u8)))) > 0
}

/// The most bytes that were allocated at once during `work`, on all threads, beyond those before.
pub(crate) fn peak_during(work: &mut dyn FnMut()) -> usize {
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
unsafe impl GlobalAlloc for HeapMeter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        HEAP.count(unsafe { System.alloc(layout) }, layout.size() as isize)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        HEAP.count(unsafe { System.alloc_zeroed(layout) }, layout.size() as isize)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`, and `block` came from `System`.
        let moved = unsafe { System.realloc(block, layout, size) };
        HEAP.count(moved, size as isize - layout.size() as isize)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HEAP.count(block, -(layout.size() as isize));
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_peak_is_the_most_held_at_once() {
        let (heap, bytes) = (HeapMeter, |size| Layout::array::<u8>(size).unwrap());
        // SAFETY: no size is zero, and each block is given back once with its own layout.
        let mut work = || unsafe {
            let first = heap.realloc(heap.alloc(bytes(100)), bytes(100), 300);
            heap.dealloc(heap.alloc_zeroed(bytes(50)), bytes(50));
            heap.dealloc(first, bytes(300));
            heap.dealloc(heap.alloc(bytes(200)), bytes(200));
        };
        assert_eq!([peak_during(&mut work), peak_during(&mut || ())], [350, 0]);
        assert!(!is_metered());
    }
}
