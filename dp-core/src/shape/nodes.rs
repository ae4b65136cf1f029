//! The shapes whose states are the nodes of a tree, or subsets.

use std::fmt;

use super::{Kind, Outline};

/// The nodes `0..len` of a tree or a forest, as the states `node` or `(node, label)`. Each may read
/// the nodes below it.
///
/// It is quickest when every child has a greater number than its parent. Otherwise the nodes are
/// first put in order, and the children of a directed acyclic graph do as well.
///
/// ```
/// use dp_core::shape::Tree;
///
/// let children = [vec![], vec![3], vec![0, 1], vec![]];
/// let size = dp_core::from_fn(2, |node: usize, cx| {
///     Ok::<u32, _>(1 + cx.sum(&children[node], |cx, &child| cx.get(child))?)
/// });
/// assert_eq!(*dp_core::table(&size.with_shape(Tree::new(4, |node| &children[node])))?.value(), 4);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Tree<F> {
    pub(crate) outline: Outline,
    pub(crate) children: F,
}

impl<F> Tree<F> {
    /// `len` nodes, and the `children` of each, as `usize` or `&usize`.
    pub fn new<I: IntoIterator>(len: usize, children: F) -> Self
    where
        F: Fn(usize) -> I,
    {
        Self { outline: Outline { width: len, ..Outline::of(Kind::Tree) }, children }
    }

    /// The states are `(node, x)` for `x` in `0..count`, and may also read a lesser `x` of their own
    /// node.
    pub fn labels(mut self, count: usize) -> Self {
        self.outline.height = Some(count);
        self
    }
}

impl<F> fmt::Debug for Tree<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.outline.fmt(f)
    }
}

/// The subsets of some things as bit masks, in the states `set` or `(set, label)`. Each may read its
/// own subsets.
///
/// ```
/// use dp_core::shape::Subsets;
///
/// let size = dp_core::from_fn(0b1011, |set: usize, cx| {
///     Ok(if set == 0 { 0 } else { cx.get(set & (set - 1))? + 1 })
/// });
/// assert_eq!(*dp_core::table(&size.with_shape(Subsets::of(4)))?.value(), 3);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Subsets<const GROWING: bool = false> {
    pub(crate) outline: Outline,
}

impl Subsets {
    /// The sets `0..1 << things`.
    pub const fn of(things: usize) -> Self {
        Self { outline: Outline { width: things, ..Outline::of(Kind::Subsets) } }
    }
}

impl<const GROWING: bool> Subsets<GROWING> {
    /// The states are `(set, x)` for `x` in `0..count`, and may also read a lesser `x` of their own
    /// set.
    pub const fn labels(mut self, count: usize) -> Self {
        self.outline.height = Some(count);
        self
    }

    /// Each set reads its supersets instead.
    pub const fn growing(self) -> Subsets<true> {
        Subsets { outline: Outline { last: Some([0; 3]), ..self.outline } }
    }
}
