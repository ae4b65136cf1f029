//! One bottom-up solve, and the memory that it takes for values.

use std::mem::needs_drop;

use super::memory;
use super::stack::Room;
use crate::{Budget, Error, Subproblem};

/// What may be done with a problem's values. It cannot be named outside this crate.
pub struct Traits<V> {
    /// Whether the problem is `Sync`, and its values are `Send` and `Sync`.
    pub(super) shareable: bool,
    pub(crate) room: Room,
    heap_bytes: fn(&[V]) -> usize,
}

impl<V> Clone for Traits<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Traits<V> {}

impl<V> Traits<V> {
    #[inline]
    pub(crate) fn solo<P: Subproblem<Value = V>>() -> Self {
        let heap_bytes = |values: &[V]| values.iter().map(P::value_heap_bytes).sum();
        Self { shareable: false, room: Room::of::<P>(), heap_bytes }
    }

    /// Only for solving a `P`.
    #[inline]
    pub(crate) fn shared<P: Subproblem<Value = V> + Sync>() -> Self
    where
        V: Send + Sync,
    {
        Self { shareable: true, ..Self::solo::<P>() }
    }
}

/// The means to solve a problem with values `V`.
///
/// Buffers of values are taken and given back through it, which keeps the budget in step.
pub(crate) struct Job<'b, V> {
    pub(crate) budget: &'b Budget,
    pub(crate) traits: Traits<V>,
}

impl<V> Clone for Job<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Job<'_, V> {}

impl<V: Clone> Job<'_, V> {
    /// Whether values may own heap memory, which is then counted after every small piece of work.
    pub(crate) const HEAVY: bool = needs_drop::<V>();

    /// The size of `len` values, not counting their heap memory.
    pub(crate) fn bytes(len: u128) -> u128 {
        memory::bytes::<V>(len)
    }

    #[inline]
    pub(crate) fn heap_bytes(self, values: &[V]) -> usize {
        if Self::HEAVY { (self.traits.heap_bytes)(values) } else { 0 }
    }

    /// Fails now if `len` more values will not fit later.
    pub(crate) fn expect(self, len: u128) -> Result<(), Error> {
        self.budget.admit(Self::bytes(len)).map(drop)
    }

    /// An empty buffer with room for `len` values.
    #[inline(never)]
    pub(crate) fn reserve(self, len: u128) -> Result<Vec<V>, Error> {
        memory::reserve(len, self.budget)
    }

    /// `len` clones of `filler`.
    #[inline(never)]
    pub(crate) fn filled(self, len: u128, filler: &V) -> Result<Vec<V>, Error> {
        let each = self.heap_bytes(std::slice::from_ref(filler));
        self.budget
            .exchange(0, usize::try_from(len.saturating_mul(each as u128)).unwrap_or(usize::MAX))?;
        let mut values = self.reserve(len)?;
        memory::fill(&mut values, len as usize, filler, self.budget)?;
        Ok(values)
    }

    #[inline(never)]
    pub(crate) fn copy(self, values: &[V]) -> Result<Vec<V>, Error> {
        self.recount(0, values)?;
        let mut copy = self.reserve(values.len() as u128)?;
        copy.extend_from_slice(values);
        Ok(copy)
    }

    /// Gives back a buffer that is full.
    #[inline(never)]
    pub(crate) fn free(self, values: Vec<V>) {
        let inline = Self::bytes(values.len() as u128) as usize;
        self.budget.release(inline + self.heap_bytes(&values));
    }

    /// Replaces the first of `values` with clones of `new`.
    pub(crate) fn restore(self, values: &mut [V], new: &[V]) -> Result<(), Error> {
        let values = &mut values[..new.len()];
        let before = self.heap_bytes(values);
        values.clone_from_slice(new);
        self.recount(before, values)
    }

    /// Counts the heap memory of `values` in place of `before` bytes.
    #[inline(always)]
    pub(crate) fn recount(self, before: usize, values: &[V]) -> Result<(), Error> {
        self.budget.exchange(before, self.heap_bytes(values))
    }
}
