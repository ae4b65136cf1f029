//! One bottom-up solve, and the memory that it takes for values.

use std::mem::needs_drop;

use super::memory;
use super::scheduler::Crew;
use crate::{Budget, Error, Subproblem};

/// A problem with the means to solve it. It cannot be named outside this crate.
///
/// Buffers of values are taken and given back through it, which keeps the budget in step.
pub struct Job<'p, 'b, P> {
    pub(crate) problem: &'p P,
    pub(crate) budget: &'b Budget,
    pub(crate) crew: Crew<P>,
}

impl<P> Clone for Job<'_, '_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Job<'_, '_, P> {}

impl<P: Subproblem> Job<'_, '_, P> {
    /// Whether values may own heap memory, which is then counted after every small piece of work.
    pub(crate) const HEAVY: bool = needs_drop::<P::Value>();

    /// The size of `len` values, not counting their heap memory.
    pub(crate) fn bytes(len: u128) -> u128 {
        // Values of no size count as one byte, so that the limit bounds every length.
        len.saturating_mul(size_of::<P::Value>().max(1) as u128)
    }

    #[inline]
    pub(crate) fn heap_bytes(values: &[P::Value]) -> usize {
        if Self::HEAVY { values.iter().map(P::value_heap_bytes).sum() } else { 0 }
    }

    /// Fails now if `len` more values will not fit later.
    pub(crate) fn expect(self, len: u128) -> Result<(), Error> {
        self.budget.admit(Self::bytes(len)).map(drop)
    }

    /// An empty buffer with room for `len` values.
    #[inline]
    pub(crate) fn reserve(self, len: u128) -> Result<Vec<P::Value>, Error> {
        self.budget.charge(Self::bytes(len))?;
        memory::allocate(len as usize)
    }

    /// `len` clones of `filler`.
    pub(crate) fn filled(self, len: u128, filler: &P::Value) -> Result<Vec<P::Value>, Error> {
        self.budget.charge(len.saturating_mul(P::value_heap_bytes(filler) as u128))?;
        let mut values = self.reserve(len)?;
        memory::fill(&mut values, len as usize, filler, self.budget)?;
        Ok(values)
    }

    pub(crate) fn copy(self, values: &[P::Value]) -> Result<Vec<P::Value>, Error> {
        self.budget.charge(Self::heap_bytes(values) as u128)?;
        let mut copy = self.reserve(values.len() as u128)?;
        copy.extend_from_slice(values);
        Ok(copy)
    }

    /// Gives back a buffer that is full.
    pub(crate) fn free(self, values: Vec<P::Value>) {
        let inline = Self::bytes(values.len() as u128) as usize;
        self.budget.release(inline + Self::heap_bytes(&values));
    }

    /// Lets `write` replace `values`, and counts the change in their heap memory.
    #[inline(always)]
    pub(crate) fn overwrite(
        self,
        values: &mut [P::Value],
        write: impl FnOnce(&mut [P::Value]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let before = Self::heap_bytes(values);
        write(values)?;
        self.recount(before, values)
    }

    /// Counts the heap memory of `values` in place of `before` bytes.
    #[inline(always)]
    pub(crate) fn recount(self, before: usize, values: &[P::Value]) -> Result<(), Error> {
        self.budget.exchange(before, Self::heap_bytes(values))
    }
}
