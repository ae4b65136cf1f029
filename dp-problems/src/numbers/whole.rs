//! The integers that a recurrence can be written over, so that it runs in the narrowest
//! one that its input allows. Narrow values fill more vector lanes and less memory.

use std::ops::{Add, Mul, Sub};

use dp_core::{Natural, Objective};

/// An unsigned integer. It cannot be named outside this crate.
pub trait Whole:
    Objective + Ord + Clone + Default + Send + Sync + Add<Output = Self> + Mul<Output = Self>
{
    /// Whether `n` can be represented.
    fn holds(n: u128) -> bool;

    /// `n`, which the caller has shown to fit.
    fn of(n: u128) -> Self;

    /// The value, which the caller has shown to fit.
    fn widen(&self) -> u128;

    fn to_natural(&self) -> Natural;

    fn heap_bytes(&self) -> usize {
        0
    }
}

macro_rules! primitives {
    ($($int:ty)*) => {$(
        impl Whole for $int {
            fn holds(n: u128) -> bool {
                Self::try_from(n).is_ok()
            }

            #[inline(always)]
            fn of(n: u128) -> Self {
                debug_assert!(Self::holds(n));
                n as Self
            }

            fn widen(&self) -> u128 {
                (*self).into()
            }

            fn to_natural(&self) -> Natural {
                (*self).into()
            }
        }
    )*};
}
primitives!(u8 u16 u32 u64 u128);

impl Whole for Natural {
    fn holds(_: u128) -> bool {
        true
    }

    fn of(n: u128) -> Self {
        n.into()
    }

    fn widen(&self) -> u128 {
        self.try_into().unwrap_or(u128::MAX)
    }

    fn to_natural(&self) -> Natural {
        self.clone()
    }

    fn heap_bytes(&self) -> usize {
        Natural::heap_bytes(self)
    }
}

/// A signed integer.
pub(crate) trait Signed:
    Objective + Copy + Default + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Into<i128>
{
    /// `n`, which the caller has shown to fit.
    fn of(n: i128) -> Self;
}

impl Signed for i64 {
    fn of(n: i128) -> Self {
        debug_assert!(Self::try_from(n).is_ok());
        n as Self
    }
}

impl Signed for i128 {
    fn of(n: i128) -> Self {
        n
    }
}

/// `n` as a state, or else `usize::MAX`, which the engines refuse.
pub(crate) fn state(n: u64) -> usize {
    usize::try_from(n).unwrap_or(usize::MAX)
}
