//! Loops over a range that first try its ends. The bounds checks there cover the loop's, and a loop
//! without them needs no scalar tail.
//!
//! A closure of any size is inlined only if it has one caller, and here it would have several. So its
//! one caller is [`call`], which is always inlined; and that is reached through a pointer in memory,
//! so that this happens only after the closure has been inlined into it.

use std::hint::{assert_unchecked, black_box};
use std::ops::Add;

use super::Reader;
use super::ranges::Counted;
use crate::{Objective, Stop};

pub(crate) type Call<F, R, C, T> = unsafe fn(&F, &mut R, C, Option<[usize; 2]>) -> Result<T, Stop>;

/// # Safety
///
/// `known` is a number and a bound on it. Told of that at once, the compiler would find it obvious
/// and forget it before it could use it; so this hides it until the engine's loop is compiled.
#[inline(always)]
pub(crate) unsafe fn call<S, V, F: Fn(&mut R, C) -> Result<T, Stop>, R: Reader<S, V>, C, T>(
    value: &F,
    cx: &mut R,
    choice: C,
    known: Option<[usize; 2]>,
) -> Result<T, Stop> {
    if let Some([number, last]) = known {
        // SAFETY: the caller's promise.
        unsafe { assert_unchecked(number <= last.wrapping_add(cx.hidden_zero())) };
    }
    value(cx, choice)
}

/// How [`Loop::gather`] came to an item.
#[derive(Clone, Copy)]
pub(crate) enum Taken {
    /// It will be taken again.
    AsProbe,
    InLane(usize),
    Alone,
}

/// A closure, and the items that it is for.
pub(crate) struct Loop<'a, F, R, I: Iterator, T> {
    pub(crate) items: Counted<I>,
    pub(crate) value: &'a F,
    pub(crate) call: &'a Call<F, R, I::Item, T>,
}

impl<F, R, I: Iterator, T> Loop<'_, F, R, I, T> {
    /// The value of an item of a range. `last`, if given, is at least `number`.
    #[inline(always)]
    fn at(&self, cx: &mut R, number: usize, last: Option<usize>) -> Result<T, Stop> {
        let Some(item) = self.items.item(number) else { unreachable!("it is a range") };
        // SAFETY: every caller keeps to that.
        unsafe { (self.call)(self.value, cx, item, last.map(|last| [number, last])) }
    }

    /// The value of the next item.
    #[inline(always)]
    pub(crate) fn next(&mut self, cx: &mut R) -> Option<Result<T, Stop>> {
        let item = self.items.next()?;
        // SAFETY: nothing is claimed.
        Some(unsafe { (self.call)(self.value, cx, item, None) })
    }

    /// Fills as much of `block` as there are items for, and says how much. With `in_lanes`, a range
    /// of at least [`LANES`] numbers is taken as in [`total`](Self::total).
    #[inline(always)]
    pub(crate) fn gather(
        &mut self,
        cx: &mut R,
        in_lanes: bool,
        block: &mut [f64],
        mut number: impl FnMut(&mut R, T, Taken) -> f64,
    ) -> Result<usize, Stop> {
        let (mut len, numbers) = (0, self.items.numbers());
        let whole = numbers.len().min(block.len()) / LANES;
        if in_lanes && whole > 0 {
            self.items.take_numbers(whole * LANES);
            let last = numbers.start + whole * LANES - 1;
            let probe = self.at(cx, last, None)?;
            number(cx, probe, Taken::AsProbe);
            for lanes in &mut block.as_chunks_mut::<LANES>().0[..whole] {
                let first = numbers.start + len;
                macro_rules! take {
                    ($($name:ident $lane:literal)*) => {$(
                        // SAFETY: the range has these numbers.
                        let $name = self.at(cx, unsafe { first.unchecked_add($lane) }, Some(last))?;
                        let $name = number(cx, $name, Taken::InLane($lane));
                    )*};
                }
                take!(h 7 g 6 f 5 e 4 d 3 c 2 b 1 a 0);
                (*lanes, len) = ([a, b, c, d, e, f, g, h], len + LANES);
            }
        }
        while len < block.len() {
            let Some(value) = self.next(cx) else { break };
            block[len] = number(cx, value?, Taken::Alone);
            len += 1;
        }
        Ok(len)
    }

    #[inline(always)]
    pub(super) fn best<const MAX: bool, S, V>(self, cx: &mut R) -> Result<Option<T>, Stop>
    where
        R: Reader<S, V>,
        T: Objective,
    {
        if !Counted::<I>::is_range() {
            return T::best_of::<MAX, _>(
                R::SIGNED_LANES,
                self.items,
                #[inline(always)]
                // SAFETY: nothing is claimed.
                |choice| unsafe { (self.call)(self.value, cx, choice, None) },
            );
        }
        let numbers = self.items.numbers();
        if numbers.is_empty() {
            return Ok(None);
        }
        let last = numbers.end - 1;
        self.at(cx, last, None)?;
        if numbers.len() < T::FEW {
            return T::best_of_few::<MAX, _>(
                numbers,
                #[inline(always)]
                |number| self.at(cx, number, Some(last)),
            );
        }
        T::best_of::<MAX, _>(
            R::SIGNED_LANES,
            numbers,
            #[inline(always)]
            |number| self.at(cx, number, Some(last)),
        )
    }

    /// The compiler will not reorder a sum of floats, but it does turn the same step on eight
    /// subtotals into vectors. Each step takes its last term first, whose checks cover the others'.
    #[inline(always)]
    pub(super) fn total<S, V>(mut self, cx: &mut R) -> Result<T, Stop>
    where
        R: Reader<S, V>,
        T: Copy + Default + Add<Output = T>,
    {
        let mut lanes = [T::default(); LANES];
        if const { !R::WATCHES } && Counted::<I>::is_range() {
            if R::PROBES {
                let Some(first) = self.items.numbers().next() else { return Ok(T::default()) };
                self.at(cx, first, None)?;
            }
            while let Some(first) = self.items.take_numbers(LANES) {
                macro_rules! add {
                    ($($lane:literal)*) => {$(
                        // SAFETY: the range has these numbers.
                        let number = unsafe { first.unchecked_add($lane) };
                        lanes[$lane] = lanes[$lane] + self.at(cx, number, None)?;
                    )*};
                }
                add!(7 6 5 4 3 2 1 0);
            }
            // Stored together, the lanes are added up as one vector.
            let mut total = join(black_box(lanes));
            for number in self.items.numbers() {
                total = total + self.at(cx, number, None)?;
            }
            return Ok(total);
        }
        let (mut group, mut len) = ([T::default(); LANES], 0);
        for term in self.items {
            // SAFETY: nothing is claimed.
            group[len] = unsafe { (self.call)(self.value, cx, term, None) }?;
            len = (len + 1) % LANES;
            if len == 0 {
                lanes = std::array::from_fn(|lane| lanes[lane] + group[lane]);
            }
        }
        Ok(group[..len].iter().fold(join(lanes), |total, &term| total + term))
    }
}

pub(crate) const LANES: usize = 8;

#[inline(always)]
fn join<T: Add<Output = T>>([a, b, c, d, e, f, g, h]: [T; LANES]) -> T {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
