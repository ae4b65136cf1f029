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

    /// Takes the next `count` numbers of a range, if it has that many, and gives the first.
    #[inline(always)]
    pub(super) fn take_numbers(&mut self, count: usize) -> Option<usize> {
        let first = self.half_open.start;
        (self.half_open.len() >= count).then(|| self.half_open.start += count)?;
        Some(first)
    }

    /// What a range has left, to be passed to [`item`](Self::item).
    #[inline(always)]
    pub(crate) fn numbers(&self) -> Range<usize> {
        self.half_open.clone()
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
