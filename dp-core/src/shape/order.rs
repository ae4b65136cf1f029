//! The shape of a problem that lists its own states.

use std::fmt;

/// Any states, in an order that the problem lists. Each may read those listed before it, and the
/// goal must be among them.
///
/// ```
/// use dp_core::shape::Order;
///
/// // The subsets of four things, each after its own subsets.
/// let subsets = Order::new(0..16u32).keyed(16, |&set| set as usize);
/// let size = dp_core::from_fn(0b1011, |set: u32, cx| {
///     Ok(if set == 0 { 0 } else { cx.get(set & (set - 1))? + 1 })
/// });
/// assert_eq!(*dp_core::table(&size.with_shape(subsets))?.value(), 3);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Order<I> {
    pub(crate) states: I,
}

impl<I: Iterator> Order<I> {
    /// These states, each once, with their values in a hash table.
    pub fn new(states: impl IntoIterator<IntoIter = I>) -> Self {
        Self { states: states.into_iter() }
    }

    /// Keeps the values in an array, which is several times quicker. `key` gives each state a number
    /// of its own below `len`, in any order and with any gaps.
    pub fn keyed<F: Fn(&I::Item) -> usize>(self, len: usize, key: F) -> KeyedOrder<I, F> {
        KeyedOrder(self.indexed(len, key))
    }

    /// Like [`keyed`](Self::keyed), and a little quicker, for keys that follow the list. There are
    /// `len` states, and `position` gives 0 for the first, then 1, and so on.
    ///
    /// For a state that is not listed, `position` should give `len` or more.
    pub fn indexed<F: Fn(&I::Item) -> usize>(self, len: usize, position: F) -> IndexedOrder<I, F> {
        IndexedOrder { states: self.states, len, position }
    }
}

/// An [`Order`] whose states know their positions; see [`Order::indexed`].
#[derive(Clone)]
pub struct IndexedOrder<I, F> {
    pub(crate) states: I,
    pub(crate) len: usize,
    pub(crate) position: F,
}

/// An [`Order`] whose states have keys; see [`Order::keyed`].
#[derive(Clone)]
pub struct KeyedOrder<I, F>(pub(crate) IndexedOrder<I, F>);

impl<I, F> fmt::Debug for KeyedOrder<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyedOrder").field("len", &self.0.len).finish_non_exhaustive()
    }
}

impl<I> fmt::Debug for Order<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Order").finish_non_exhaustive()
    }
}

impl<I, F> fmt::Debug for IndexedOrder<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IndexedOrder").field("len", &self.len).finish_non_exhaustive()
    }
}
