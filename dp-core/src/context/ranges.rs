//! Recognizes choices that are a range of `usize`, so that their loop can take a faster form.

use std::any::TypeId;
use std::mem::transmute_copy;
use std::ops::{Range, RangeInclusive};

#[inline(always)]
fn is<I, Known: 'static>() -> bool {
    typeid::of::<I>() == TypeId::of::<Known>()
}

/// The items, if `choices` is a range of `usize`. The end may have wrapped round to 0.
#[inline(always)]
pub(super) fn as_range<I>(choices: &I) -> Option<Range<usize>> {
    // SAFETY: `I` is that type, which owns nothing and has no lifetime to get wrong.
    unsafe {
        if is::<I, Range<usize>>() {
            return Some(transmute_copy(choices));
        }
        let range: RangeInclusive<usize> =
            is::<I, RangeInclusive<usize>>().then(|| transmute_copy(choices))?;
        Some(
            *range.start()..if range.is_empty() {
                *range.start()
            } else {
                range.end().wrapping_add(1)
            },
        )
    }
}

/// The items of `choices`, counted off if it is a range of `usize`. The loop of an inclusive one
/// treats its last item apart from the others, which stops both inlining and vectorizing.
pub(crate) struct Counted<I> {
    choices: I,
    /// The items, less `shift`.
    half_open: Range<usize>,
    /// 1 where the range would otherwise have to end past `usize::MAX`.
    shift: usize,
}

pub(super) struct Passes {
    all: Range<usize>,
    left: u8,
}

impl<I: Iterator> Counted<I> {
    #[inline(always)]
    pub(crate) fn is_range() -> bool {
        is::<I, Range<usize>>() || is::<I, RangeInclusive<usize>>()
    }

    #[inline(always)]
    pub(crate) fn new(choices: I) -> Self {
        let Range { start, end } = as_range(&choices).unwrap_or(0..0);
        let wrapped = is::<I, RangeInclusive<usize>>() && end == 0 && choices.size_hint().0 > 0;
        let shift = usize::from(wrapped && start > 0);
        Self { choices, half_open: start - shift..if wrapped { usize::MAX } else { end }, shift }
    }

    #[inline(always)]
    pub(crate) fn item(&self, number: usize) -> Option<I::Item> {
        // SAFETY: the items of those types are `usize`.
        Self::is_range().then(|| unsafe { transmute_copy(&(number + self.shift)) })
    }

    /// What a range has left, to be passed to [`item`](Self::item).
    #[inline(always)]
    pub(crate) fn numbers(&self) -> Range<usize> {
        self.half_open.clone()
    }

    /// The loops to make: with `probes`, one over the last item alone, and then one over them all.
    /// They are passes through the same code, so that a choice's closure still has one caller.
    #[inline(always)]
    pub(super) fn passes(&self, probes: bool) -> Passes {
        Passes { all: self.half_open.clone(), left: if probes && Self::is_range() { 2 } else { 1 } }
    }

    /// Begins the next loop, if there is one.
    #[inline(always)]
    pub(super) fn begin(&mut self, Passes { all, left }: &mut Passes) -> bool {
        self.half_open =
            if *left == 2 && all.start < all.end { all.end - 1..all.end } else { all.clone() };
        *left = left.wrapping_sub(1);
        *left != u8::MAX
    }

    /// Whether it is known to have no more items.
    #[inline(always)]
    pub(super) fn is_spent(&self) -> bool {
        Self::is_range() && self.half_open.is_empty()
    }

    /// Visits up to `most` items, in a loop that for a range has only one way out.
    #[inline(always)]
    pub(super) fn for_next<E>(
        &mut self,
        most: usize,
        mut visit: impl FnMut(I::Item) -> Result<(), E>,
    ) -> Result<(), E> {
        let (start, count) = (
            self.half_open.start,
            if Self::is_range() { most.min(self.half_open.len()) } else { most },
        );
        for k in 0..count {
            let next = if Self::is_range() { self.item(start + k) } else { self.choices.next() };
            let Some(item) = next else { break };
            visit(item)?;
        }
        self.half_open.start += if Self::is_range() { count } else { 0 };
        Ok(())
    }
}

impl<I: Iterator> Iterator for Counted<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        if !Self::is_range() {
            return self.choices.next();
        }
        let number = self.half_open.next()?;
        self.item(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_same_items<I: Iterator<Item = usize> + Clone>(choices: I) {
        let counted: Vec<_> = Counted::new(choices.clone()).take(5).collect();
        assert_eq!(counted, choices.take(5).collect::<Vec<_>>());
    }

    #[test]
    fn counting_keeps_the_items_at_both_ends_of_usize() {
        let ends = [0, 1, 2, usize::MAX - 1, usize::MAX];
        for (start, end) in ends.into_iter().flat_map(|start| ends.map(|end| (start, end))) {
            assert_same_items(start..=end);
            let mut begun = start..=end;
            begun.next();
            assert_same_items(begun);
        }
    }

    #[test]
    fn another_iterator_keeps_its_order() {
        assert_same_items((3..=6).rev());
    }
}
