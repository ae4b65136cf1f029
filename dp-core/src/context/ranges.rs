//! Recognizes choices that are a range of `usize`, so that their loop can take a faster form.

use std::any::TypeId;
use std::mem::transmute_copy;
use std::ops::{Range, RangeInclusive};

/// The last item, if `choices` is a `Range<usize>` that has one.
#[inline(always)]
pub(super) fn last<I: Iterator>(choices: &I) -> Option<I::Item> {
    if typeid::of::<I>() != TypeId::of::<Range<usize>>() {
        return None;
    }
    // SAFETY: `I` is `Range<usize>`, so its items are `usize`; neither has a lifetime to get wrong.
    unsafe {
        let range: Range<usize> = transmute_copy(choices);
        range.last().map(|last| transmute_copy(&last))
    }
}

/// The items of `choices`, counted off if it is a `RangeInclusive<usize>`. That type's own loop
/// treats its last item apart from the others, which stops both inlining and vectorizing.
pub(super) struct Counted<I> {
    choices: I,
    /// The items, less `shift`.
    half_open: Range<usize>,
    /// 1 where the range would otherwise have to end past `usize::MAX`.
    shift: usize,
}

impl<I: Iterator> Counted<I> {
    #[inline(always)]
    fn is_inclusive() -> bool {
        typeid::of::<I>() == TypeId::of::<RangeInclusive<usize>>()
    }

    #[inline(always)]
    pub(super) fn new(choices: I) -> Self {
        if !Self::is_inclusive() {
            return Self { choices, half_open: 0..0, shift: 0 };
        }
        // SAFETY: `I` is that type, which owns nothing and has no lifetime to get wrong.
        let range: RangeInclusive<usize> = unsafe { transmute_copy(&choices) };
        let (start, end) = (*range.start(), *range.end());
        let shift = usize::from(end == usize::MAX && start > 0);
        let past_end = if range.is_empty() { 0 } else { (end - shift).saturating_add(1) };
        Self { choices, half_open: start - shift..past_end, shift }
    }
}

impl<I: Iterator> Iterator for Counted<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        if !Self::is_inclusive() {
            return self.choices.next();
        }
        let item = self.half_open.next()? + self.shift;
        // SAFETY: the items of that type are `usize`.
        Some(unsafe { transmute_copy(&item) })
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
