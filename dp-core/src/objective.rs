//! The values that a decision can compare.

use std::cmp::Reverse;
use std::fmt::Debug;

use crate::Natural;
use crate::context::{Standing, standing};

/// A value that [`Context::min`](crate::Context::min) and [`max`](crate::Context::max) compare.
///
/// | type | infeasible | note |
/// | --- | --- | --- |
/// | integers, `bool`, [`Natural`], `String`, `Vec`, arrays, tuples | never | |
/// | `f32`, `f64` | NaN loses to any number | an empty decision is an error |
/// | [`Cost`](crate::Cost) | `Cost::INFEASIBLE` | adds like a number and cannot wrap |
/// | `Option<T>` | `None` | for any ordered `T`, another crate's included |
///
/// An infeasible value loses to every other, under `min` and `max` alike. For an ordered type of
/// your own, `impl Objective for Mine {}` is enough.
#[diagnostic::on_unimplemented(
    message = "a decision cannot compare values of type `{Self}`",
    note = "derive `PartialOrd` and `Debug` and add `impl dp_core::Objective for {Self} {{}}`, or \
            wrap the value in `Option`"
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

    /// The winner under `min`. Overridden only where another form vectorizes better.
    #[doc(hidden)]
    #[inline(always)]
    fn lesser(self, next: Self) -> Self {
        if standing::<false, _>(&next, Some(&self)) == Standing::Better { next } else { self }
    }

    /// The winner under `max`.
    #[doc(hidden)]
    #[inline(always)]
    fn greater(self, next: Self) -> Self {
        if standing::<true, _>(&next, Some(&self)) == Standing::Better { next } else { self }
    }
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        impl Objective for $int {
            #[inline(always)]
            fn lesser(self, next: Self) -> Self {
                if next < self { next } else { self }
            }
            #[inline(always)]
            fn greater(self, next: Self) -> Self {
                if next > self { next } else { self }
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char);

impl Objective for bool {
    fn has_solutions(&self) -> bool {
        *self
    }
}

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Objective for $float {
            #[inline(always)]
            fn is_feasible(&self) -> bool {
                !self.is_nan()
            }
            #[inline(always)]
            fn lesser(self, next: Self) -> Self {
                self.min(next)
            }
            #[inline(always)]
            fn greater(self, next: Self) -> Self {
                self.max(next)
            }
        }
    )*};
}
floats!(f32 f64);

impl<T: PartialOrd + Debug> Objective for Option<T> {
    #[inline(always)]
    fn infeasible() -> Option<Self> {
        Some(None)
    }

    #[inline(always)]
    fn is_feasible(&self) -> bool {
        self.is_some()
    }
}

impl Objective for Natural {}
impl Objective for String {}
impl Objective for std::time::Duration {}
impl<T: PartialOrd + Debug> Objective for Vec<T> {}
impl<T: PartialOrd + Debug> Objective for Reverse<T> {}
impl<T: PartialOrd + Debug, const N: usize> Objective for [T; N] {}
impl<A: PartialOrd + Debug, B: PartialOrd + Debug> Objective for (A, B) {}
impl<A: PartialOrd + Debug, B: PartialOrd + Debug, C: PartialOrd + Debug> Objective for (A, B, C) {}
