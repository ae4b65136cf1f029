//! A list whose memory counts against the limit.

use std::ops::{Deref, DerefMut};

use crate::{Budget, Error, Held};

/// Its places fit `u32`, with [`NONE`] to spare.
pub(super) struct Stock<'b, T> {
    items: Vec<T>,
    held: Held<'b>,
    /// The heap memory that the items own, and how much of that is paid for.
    owned: usize,
    owned_held: usize,
}

/// No place in a [`Stock`].
pub(super) const NONE: u32 = u32::MAX;

impl<'b, T> Stock<'b, T> {
    pub(super) fn new(budget: &'b Budget) -> Result<Self, Error> {
        Ok(Self { items: Vec::new(), held: budget.hold(0)?, owned: 0, owned_held: 0 })
    }

    #[inline(always)]
    pub(super) fn push(&mut self, item: T) -> Result<(), Error> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    /// Counts `bytes` more of heap memory as the items'.
    #[inline(always)]
    pub(super) fn own(&mut self, bytes: usize) -> Result<(), Error> {
        self.owned += bytes;
        if bytes > 0 && self.owned > self.owned_held {
            self.owned_held = self.owned + self.owned / 16;
            self.hold(self.items.capacity())?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn reserve(&mut self, more: usize) -> Result<(), Error> {
        if more > self.items.capacity() - self.items.len() { self.grow(more) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, more: usize) -> Result<(), Error> {
        let len = self.items.len();
        let capacity = len + more.max(self.items.capacity() / 4).max(16);
        self.hold(capacity)?;
        if capacity >= NONE as usize || self.items.try_reserve_exact(capacity - len).is_err() {
            return Err(Error::out_of_memory(capacity as u128 * size_of::<T>() as u128));
        }
        Ok(())
    }

    fn hold(&mut self, capacity: usize) -> Result<(), Error> {
        self.held.resize(capacity as u128 * size_of::<T>() as u128 + self.owned_held as u128)
    }

    /// Moves the items of `other` to the end.
    pub(super) fn append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.reserve(other.len())?;
        self.items.append(&mut other.items);
        self.own(std::mem::take(&mut other.owned))
    }

    /// Makes this `len` copies of `item`.
    pub(super) fn refill(&mut self, len: usize, item: T) -> Result<(), Error>
    where
        T: Clone,
    {
        self.items.clear();
        self.reserve(len)?;
        self.items.resize(len, item);
        Ok(())
    }

    /// Lets `remove` take items out, and counts what the rest own by `owned`.
    #[inline(always)]
    pub(super) fn thin(&mut self, remove: impl FnOnce(&mut Vec<T>), owned: impl Fn(&T) -> usize) {
        remove(&mut self.items);
        if self.owned > 0 {
            self.owned = self.items.iter().map(owned).sum();
        }
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
        if len == 0 {
            self.owned = 0;
        }
    }
}

impl<T> Deref for Stock<'_, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Stock<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
