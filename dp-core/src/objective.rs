//! The values that a decision can compare.

mod nested;

use std::cmp::Reverse;
use std::convert::identity;
use std::fmt::Debug;

use self::nested::is_feasible_part;
use crate::context::{Standing, standing};
use crate::{Natural, Stop};

/// A value that [`Context::min`](crate::Context::min) and [`max`](crate::Context::max) compare.
///
/// | type | infeasible | note |
/// | --- | --- | --- |
/// | integers, `bool`, [`Natural`], `String` | never | |
/// | `f32`, `f64` | NaN, which loses to any number | only NaNs give an infinity; no choices, an error |
/// | [`Cost`](crate::Cost) | `Cost::INFEASIBLE` | adds like a number and cannot wrap |
/// | `Option<T>` | `None`, or an infeasible `T` | for any ordered `T`, another crate's included |
/// | tuples, arrays, `Vec`, `Reverse` | when any part is | no choices, an error |
///
/// An infeasible value loses to every other, under `min` and `max` alike. For an ordered type of
/// your own, `impl Objective for Mine {}` is enough.
///
/// A part is infeasible if it is a NaN, `Cost::INFEASIBLE` or `None`, or holds one in the types of
/// this table; the `is_feasible` of a type of your own is not asked there. To carry a `None` that
/// means something else, use a struct. A `Cost` or an `Option` two or more levels down, as in
/// `Option<(Cost, u8)>`, is found through `Debug`, which is slow: prefer `(Cost, u8)`.
#[diagnostic::on_unimplemented(
    message = "a decision cannot compare values of type `{Self}`",
    note = "if that is a `Result`, a `?` is missing after `cx.get(..)`",
    note = "for a type of your own, derive `PartialOrd` and `Debug` and add `impl dp_core::Objective for {Self} {{}}`",
    note = "for another crate's type that has both, wrap the value in `Option`"
)]
pub trait Objective: PartialOrd + Debug + Sized {
    /// The value of a decision that has no choices, if the type has one.
    #[inline(always)]
    fn infeasible() -> Option<Self> {
        None
    }

    /// Whether this is a real value.
    #[inline(always)]
    fn is_feasible(&self) -> bool {
        true
    }

    /// Whether a goal of this value has solutions to count.
    #[doc(hidden)]
    fn has_solutions(&self) -> bool {
        self.is_feasible()
    }

    /// Fewer choices than this are quicker with [`best_of_few`](Self::best_of_few).
    #[doc(hidden)]
    const FEW: usize = 0;

    #[doc(hidden)]
    #[inline(always)]
    fn best_of_few<const MAX: bool, C>(
        choices: impl Iterator<Item = C>,
        value: impl FnMut(C) -> Result<Self, Stop>,
    ) -> Result<Option<Self>, Stop> {
        Self::best_of::<MAX, C>(false, choices, value)
    }

    /// The best `value`, or `None` for no choices. Overridden where another form vectorizes better.
    #[doc(hidden)]
    #[inline(always)]
    fn best_of<const MAX: bool, C>(
        _signed_lanes: bool,
        choices: impl Iterator<Item = C>,
        mut value: impl FnMut(C) -> Result<Self, Stop>,
    ) -> Result<Option<Self>, Stop> {
        let mut best = None;
        for choice in choices {
            let next = value(choice)?;
            if displaces::<MAX, _>(standing::<MAX, _>(&next, best.as_ref()), &next, best.as_ref()) {
                best = Some(next);
            }
        }
        Ok(best)
    }
}

/// Whether `next`, of that `standing`, becomes a decision's result so far. Until a choice is
/// feasible, their plain order decides.
#[inline(always)]
pub(crate) fn displaces<const MAX: bool, T: Objective>(
    standing: Standing,
    next: &T,
    best: Option<&T>,
) -> bool {
    standing == Standing::Better
        || best
            .is_none_or(|best| !best.is_feasible() && if MAX { next > best } else { next < best })
}

/// Implements `best_of` as a fold over keys from the worst one, which is the form that the compiler
/// vectorizes best: it has no first step of its own.
macro_rules! best_by_key {
    ($signed_lanes:pat, $worst:expr, $key:expr, $pick:expr, $unkey:expr) => {
        #[inline(always)]
        fn best_of<const MAX: bool, C>(
            $signed_lanes: bool,
            choices: impl Iterator<Item = C>,
            mut value: impl FnMut(C) -> Result<Self, $crate::Stop>,
        ) -> Result<Option<Self>, $crate::Stop> {
            // Where the worst value is the infeasible one, it also stands for no choices.
            let (mut best, mut any) = ($key($worst), Self::infeasible().is_some());
            for choice in choices {
                best = $pick(best, $key(value(choice)?));
                any = true;
            }
            Ok(any.then_some($unkey(best)))
        }
    };
}
pub(crate) use best_by_key;

macro_rules! integers {
    ($($int:ty)*) => {$(
        impl Objective for $int {
            best_by_key!(
                _,
                if MAX { Self::MIN } else { Self::MAX },
                identity,
                if MAX { Self::max } else { Self::min },
                identity
            );
        }
    )*};
}
integers!(u8 u16 u32 u128 i8 i16 i32 i64 i128 isize);

// For lanes that compare as signed, the top bit is flipped.
macro_rules! wide_unsigned {
    ($($int:ty)*) => {$(
        impl Objective for $int {
            best_by_key!(
                signed,
                if MAX { Self::MIN } else { Self::MAX },
                |n: Self| n ^ Self::from(signed).rotate_right(1),
                |a: Self, b: Self| match (signed, MAX) {
                    (true, true) => a.cast_signed().max(b.cast_signed()).cast_unsigned(),
                    (true, false) => a.cast_signed().min(b.cast_signed()).cast_unsigned(),
                    (false, true) => a.max(b),
                    (false, false) => a.min(b),
                },
                |key: Self| key ^ Self::from(signed).rotate_right(1)
            );
        }
    )*};
}
wide_unsigned!(u64 usize);

impl Objective for bool {
    fn has_solutions(&self) -> bool {
        *self
    }
}

// The compiler will not reorder a reduction over floats, so this reduces their bits as integers.
// As unsigned numbers, positive floats come first, rising, and then negative ones, falling.
macro_rules! floats {
    ($($float:ty: $bits:ty, $signed:ty;)*) => {$(
        impl Objective for $float {
            #[inline(always)]
            fn is_feasible(&self) -> bool {
                !self.is_nan()
            }

            const FEW: usize = 16;

            #[inline(always)]
            fn best_of_few<const MAX: bool, C>(
                choices: impl Iterator<Item = C>,
                mut value: impl FnMut(C) -> Result<Self, Stop>,
            ) -> Result<Option<Self>, Stop> {
                let (mut best, mut any) = (if MAX { Self::NEG_INFINITY } else { Self::INFINITY }, false);
                for choice in choices {
                    let next = value(choice)?;
                    best = if (MAX && next > best) || (!MAX && next < best) { next } else { best };
                    any = true;
                }
                Ok(any.then_some(best))
            }

            best_by_key!(
                _,
                if MAX { Self::NEG_INFINITY } else { Self::INFINITY },
                |x: Self| {
                    let worst = if MAX { Self::NEG_INFINITY } else { Self::INFINITY };
                    let bits = if MAX { x.max(worst) } else { x.min(worst) }.to_bits();
                    (bits, bits)
                },
                |(low, high): ($bits, $bits), (bits, _): ($bits, $bits)| match MAX {
                    true => (low.min(bits), <$signed>::max(high as _, bits as _) as $bits),
                    false => (low.min(bits), high.max(bits)),
                },
                |(low, high): ($bits, $bits)| {
                    Self::from_bits(if (high.cast_signed() < 0) == MAX { low } else { high })
                }
            );
        }
    )*};
}
floats! {
    f32: u32, i32;
    f64: u64, i64;
}

impl<T: PartialOrd + Debug> Objective for Option<T> {
    #[inline(always)]
    fn infeasible() -> Option<Self> {
        Some(None)
    }

    #[inline(always)]
    fn is_feasible(&self) -> bool {
        self.as_ref().is_some_and(is_feasible_part)
    }

    #[inline(always)]
    fn best_of<const MAX: bool, C>(
        _: bool,
        choices: impl Iterator<Item = C>,
        mut value: impl FnMut(C) -> Result<Self, Stop>,
    ) -> Result<Option<Self>, Stop> {
        let mut best = None;
        for choice in choices {
            if let Some(next) = value(choice)?
                && best.as_ref().is_none_or(|best| if MAX { next > *best } else { next < *best })
                && is_feasible_part(&next)
            {
                best = Some(next);
            }
        }
        Ok(Some(best))
    }
}

impl Objective for char {}
impl Objective for Natural {}
impl Objective for String {}
impl Objective for std::time::Duration {}

macro_rules! feasible_in_every_part {
    ($(<$($part:ident),* $(; $len:ident)?> $whole:ty, |$this:ident| $test:expr;)*) => {$(
        impl<$($part: PartialOrd + Debug),* $(, const $len: usize)?> Objective for $whole {
            #[inline(always)]
            fn is_feasible(&self) -> bool {
                let $this = self;
                $test
            }
        }
    )*};
}
feasible_in_every_part! {
    <T> Vec<T>, |parts| parts.iter().all(is_feasible_part);
    <T; N> [T; N], |parts| parts.iter().all(is_feasible_part);
    <T> Reverse<T>, |reverse| is_feasible_part(&reverse.0);
    <A, B> (A, B), |pair| is_feasible_part(&pair.0) && is_feasible_part(&pair.1);
    <A, B, C> (A, B, C),
        |all| is_feasible_part(&all.0) && is_feasible_part(&all.1) && is_feasible_part(&all.2);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flipping_the_top_bit_keeps_the_order() {
        let numbers = [0, 1, (1 << 63) - 1, 1 << 63, u64::MAX];
        for (a, b) in numbers.into_iter().flat_map(|a| numbers.map(|b| (a, b))) {
            for signed_lanes in [false, true] {
                let least = u64::best_of::<false, _>(signed_lanes, [a, b].into_iter(), Ok);
                let greatest = u64::best_of::<true, _>(signed_lanes, [a, b].into_iter(), Ok);
                assert_eq!([least.unwrap(), greatest.unwrap()], [Some(a.min(b)), Some(a.max(b))]);
            }
        }
    }
}
