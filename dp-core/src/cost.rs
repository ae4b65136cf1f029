//! An unsigned number that knows when it is infeasible or has overflowed.

use std::any::TypeId;
use std::fmt;
use std::hash::Hash;
use std::ops::{Add, Mul};

use crate::objective::best_by_key;
use crate::{Error, Objective};

/// An unsigned integer that cannot wrap and can be infeasible, at the size and nearly the speed of
/// the integer itself.
///
/// A result too large for `T` becomes "overflowed", which is greater than every number. So under
/// `min` an overflowing loser is harmless, and only an overflowing optimum is an error, reported
/// by [`get`](Self::get) and by the queries for its solutions. The two largest values of `T` count as too large. Anything added to or
/// multiplied by [`INFEASIBLE`](Self::INFEASIBLE) stays infeasible.
///
/// ```
/// use dp_core::Cost;
///
/// assert_eq!((Cost::new(200u8) + 50).get()?, Some(250));
/// assert!((Cost::new(200u8) + 60).get().is_err());
/// assert_eq!((Cost::<u8>::INFEASIBLE + 1).get()?, None);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "mpi", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Cost<T = u64>(T);

/// The primitive unsigned integers. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "`Cost` holds an unsigned integer, not `{Self}`",
    note = "for signed or floating-point values that may be infeasible, use `Option<{Self}>`"
)]
pub trait Unsigned: Copy + Ord + Hash + fmt::Debug {
    const ZERO: Self;
    const OVERFLOWED: Self;
    const INFEASIBLE: Self;
    /// Adds no further than `OVERFLOWED`, and nothing to `INFEASIBLE`.
    fn plus(self, other: Self) -> Self;
    /// Like `plus`, but infeasible if either is.
    fn plus_cost(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn next(self) -> Self;
    fn previous(self) -> Self;
}

macro_rules! unsigned {
    ($($int:ty)*) => {$(
        impl Unsigned for $int {
            const ZERO: Self = 0;
            const OVERFLOWED: Self = Self::MAX - 1;
            const INFEASIBLE: Self = Self::MAX;
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                let fits = self < Self::OVERFLOWED.saturating_sub(other);
                if fits { self.wrapping_add(other) } else { self.max(Self::OVERFLOWED) }
            }
            #[inline(always)]
            fn plus_cost(self, other: Self) -> Self {
                // A sum is at least its operands, so the `max` only passes on infeasibility.
                self.wrapping_add(other.min(Self::OVERFLOWED.saturating_sub(self))).max(other)
            }
            #[inline(always)]
            fn times(self, other: Self) -> Self {
                self.saturating_mul(other)
            }
            #[inline(always)]
            fn next(self) -> Self {
                self.wrapping_add(1)
            }
            #[inline(always)]
            fn previous(self) -> Self {
                self.wrapping_sub(1)
            }
        }
    )*};
}
unsigned!(u8 u16 u32 u64 u128 usize);

impl<T: Unsigned> Cost<T> {
    /// No cost.
    pub const ZERO: Self = Self(T::ZERO);

    /// The value of a state that has no solution.
    pub const INFEASIBLE: Self = Self(T::INFEASIBLE);

    /// The cost `amount`.
    #[inline(always)]
    pub fn new(amount: T) -> Self {
        Self(amount.min(T::OVERFLOWED))
    }

    /// The number, `None` if it is infeasible, or [`Error::Overflow`].
    pub fn get(self) -> Result<Option<T>, Error> {
        if self.0 == T::OVERFLOWED {
            return Err(Error::Overflow);
        }
        Ok(self.is_feasible().then_some(self.0))
    }
}

impl<T: Unsigned> From<T> for Cost<T> {
    #[inline(always)]
    fn from(amount: T) -> Self {
        Self::new(amount)
    }
}

impl<T: Unsigned> Add<T> for Cost<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, amount: T) -> Self {
        Self(self.0.plus(amount))
    }
}

impl<T: Unsigned> Add for Cost<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.plus_cost(other.0))
    }
}

impl<T: Unsigned> Mul<T> for Cost<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: T) -> Self {
        if self.is_feasible() { Self::new(self.0.times(factor)) } else { self }
    }
}

impl<T: Unsigned> Mul for Cost<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        if other.is_feasible() { self * other.0 } else { other }
    }
}

impl<T: Unsigned> Objective for Cost<T> {
    #[inline(always)]
    fn infeasible() -> Option<Self> {
        Some(Self::INFEASIBLE)
    }

    #[inline(always)]
    fn is_feasible(&self) -> bool {
        self.0 != T::INFEASIBLE
    }

    // Under `max`, adding one wraps the infeasible value round to the lowest key.
    best_by_key!(
        _,
        Self::INFEASIBLE,
        |cost: Self| if MAX { cost.0.next() } else { cost.0 },
        if MAX { T::max } else { T::min },
        |key: T| Self(if MAX { key.previous() } else { key })
    );
}

impl<T: Unsigned> fmt::Debug for Cost<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.get() {
            Ok(Some(amount)) => amount.fmt(f),
            Ok(None) => f.pad("infeasible"),
            Err(_) => f.pad(str::from_utf8(&OVERFLOWED).unwrap_or_default()),
        }
    }
}

impl<T: Unsigned> fmt::Display for Cost<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// What an overflowed cost prints. Its address tells it from any other text.
static OVERFLOWED: [u8; 10] = *b"overflowed";

/// Fails if there is an overflowed cost anywhere in what `value` prints.
pub(crate) fn refuse_overflow(value: &dyn fmt::Debug) -> Result<(), Error> {
    struct Watch(bool);

    impl fmt::Write for Watch {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 |= std::ptr::eq(text.as_bytes(), &OVERFLOWED[..]);
            Ok(())
        }
    }

    let mut watch = Watch(false);
    let _ = fmt::write(&mut watch, format_args!("{value:?}"));
    if watch.0 { Err(Error::Overflow) } else { Ok(()) }
}

/// The condition of `value` if `V` is a `Cost`, for code that has no bound to ask through.
#[inline]
pub(crate) fn inspect<V>(value: &V) -> Option<Condition> {
    macro_rules! try_each {
        ($($int:ty)*) => {$(
            if typeid::of::<V>() == TypeId::of::<Cost<$int>>() {
                // SAFETY: `V` is that type, which has no lifetime to get wrong.
                let cost = unsafe { *std::ptr::from_ref(value).cast::<Cost<$int>>() };
                return Some(cost.condition());
            }
        )*};
    }
    try_each!(u8 u16 u32 u64 u128 usize);
    None
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Condition {
    Number,
    Overflowed,
    Infeasible,
}

impl<T: Unsigned> Cost<T> {
    #[inline(always)]
    fn condition(self) -> Condition {
        match self.0 {
            amount if amount == T::INFEASIBLE => Condition::Infeasible,
            amount if amount == T::OVERFLOWED => Condition::Overflowed,
            _ => Condition::Number,
        }
    }
}
