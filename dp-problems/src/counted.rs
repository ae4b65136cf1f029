//! Growing lists whose memory counts against a budget.

use std::ops::{Deref, DerefMut};

use dp_core::{Budget, Error, Held};

/// A `Vec` that must be given room with [`make_room`](Self::make_room) before it grows.
pub(crate) struct Counted<'b, T> {
    list: Vec<T>,
    held: Held<'b>,
}

impl<'b, T> Counted<'b, T> {
    /// An empty list with room for `len` elements.
    pub(crate) fn with_room(len: u128, budget: &'b Budget) -> Result<Self, Error> {
        let mut counted = Self { list: Vec::new(), held: budget.hold(0)? };
        counted.make_room(len)?;
        Ok(counted)
    }

    /// Makes room for `len` elements in all, or fails if the limit or the system refuses.
    pub(crate) fn make_room(&mut self, len: u128) -> Result<(), Error> {
        if len <= self.list.capacity() as u128 {
            return Ok(());
        }
        let bytes = len.saturating_mul(size_of::<T>() as u128);
        self.held.resize(bytes)?;
        let reserved = self.list.try_reserve_exact(len as usize - self.list.len());
        reserved.map_err(|_| Error::out_of_memory(bytes))
    }
}

impl<T> Deref for Counted<'_, T> {
    type Target = Vec<T>;
    fn deref(&self) -> &Vec<T> {
        &self.list
    }
}

impl<T> DerefMut for Counted<'_, T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.list
    }
}
