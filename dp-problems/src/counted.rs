//! Growing lists whose memory counts against a budget.

use std::ops::{Deref, DerefMut};

use dp_core::{Budget, Error, Held};

/// A `Vec` that must be given room with [`make_room`](Self::make_room) before it grows.
pub(crate) struct Counted<'b, T> {
    list: Vec<T>,
    held: Held<'b>,
    budget: &'b Budget,
}

impl<'b, T> Counted<'b, T> {
    /// An empty list with room for `len` elements.
    pub(crate) fn with_room(len: u128, budget: &'b Budget) -> Result<Self, Error> {
        let mut counted = Self { list: Vec::new(), held: budget.hold(0)?, budget };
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
        if self.list.try_reserve_exact(len as usize - self.list.len()).is_ok() {
            return Ok(());
        }
        // Only a budget can make this error, and none grants so much.
        let mut refusal = self.budget.hold(u128::MAX).map(drop);
        if let Err(Error::Memory { needed, limit, .. }) = &mut refusal {
            (*needed, *limit) = (bytes, None);
        }
        refusal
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
