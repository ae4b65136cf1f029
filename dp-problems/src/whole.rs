//! The unsigned integers that a recurrence can be written over, so that it runs in the narrowest
//! one that its input allows. Narrow values fill more vector lanes and less memory.

use std::ops::{Add, Mul};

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
