//! Allocation that fails with an error.

pub(crate) mod system;

use crate::{Budget, Error};

/// The size of `len` items, not counting their heap memory.
pub(crate) fn bytes<T>(len: u128) -> u128 {
    // Items of no size count as one byte, so that the limit bounds every length.
    len.saturating_mul(size_of::<T>().max(1) as u128)
}

/// Like [`allocate`], and the room counts against the budget from now on.
#[inline]
pub(crate) fn reserve<T>(len: u128, budget: &Budget) -> Result<Vec<T>, Error> {
    budget.charge(bytes::<T>(len))?;
    allocate(len as usize)
}

/// An empty vector with room for `len` items that are about to be written.
#[inline]
pub(crate) fn allocate<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items
        .try_reserve_exact(len)
        .map_err(|_| Error::out_of_memory(len as u128 * size_of::<T>() as u128))?;
    #[cfg(target_os = "linux")]
    if len * size_of::<T>() >= 4 << 20 {
        ask_for_huge_pages(items.spare_capacity_mut());
    }
    Ok(items)
}

/// Grows `items` to `len`, which for a large table takes long enough to need the limits checked.
pub(crate) fn fill<T: Clone>(
    items: &mut Vec<T>,
    len: usize,
    filler: &T,
    budget: &Budget,
) -> Result<(), Error> {
    while items.len() < len {
        budget.check()?;
        items.resize(len.min(items.len() + (1 << 22)), filler.clone());
    }
    Ok(())
}

/// Faulting a large table in 4 KiB at a time takes several times as long as computing it.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages<T>(items: &mut [T]) {
    const HUGE: usize = 2 << 20;
    let (start, bytes) = (items.as_mut_ptr().cast::<u8>(), size_of_val(items));
    let skipped = start.addr().next_multiple_of(HUGE) - start.addr();
    let whole = bytes.saturating_sub(skipped) / HUGE * HUGE;
    // SAFETY: the range is empty or lies inside `items`, and this advice changes no contents. A
    // refusal costs only speed.
    unsafe { libc::madvise(start.wrapping_add(skipped).cast(), whole, libc::MADV_HUGEPAGE) };
}

/// Hints that the memory at `address` will be read soon.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it reads nothing.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    let _ = address;
}
