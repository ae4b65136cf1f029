//! The values that search can add up, and the one scale on which it compares them.

use std::fmt::Debug;
use std::ops::{Add, Neg, Sub};

use crate::{Cost, Objective};

/// A value that is a sum of costs: an integer of up to 64 bits, a float, a [`Cost`], or an `Option`
/// of an integer or a float. This trait is sealed.
///
/// Search adds floats in another order than the recurrence does, so among solutions that differ
/// only by rounding it may take any. The value that it reports is the recurrence's own.
#[diagnostic::on_unimplemented(
    message = "search cannot add up values of type `{Self}`",
    note = "use an integer of up to 64 bits, a float, `Cost`, or an `Option` of a number"
)]
pub trait Additive: Amount {}

#[diagnostic::do_not_recommend]
impl<V: Amount> Additive for V {}

/// The engine's side of [`Additive`]. It cannot be named outside this crate.
pub trait Amount: Objective + Copy + Send + Sync + 'static {
    /// A signed type in which no path's cost overflows.
    type Sum: Sum;
    const LEAST: Self::Sum;
    const MOST: Self::Sum;
    /// The relative error that rounding may explain.
    const ROUNDING: f64 = 0.0;

    /// `None` if it is infeasible.
    fn widen(self) -> Option<Self::Sum>;
    /// `sum` must be in range.
    fn narrow(sum: Self::Sum) -> Self;
    /// The value of a state with no solution, if the type has one.
    fn hopeless(_maximizes: bool) -> Option<Self> {
        Self::infeasible()
    }
}

/// A cost on a [`Scale`]. It cannot be named outside this crate.
pub trait Sum:
    Copy
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + From<u8>
    + Debug
    + Send
    + Sync
{
    const ZERO: Self;
    /// The cost of what is infeasible. Its negative is the bound that says nothing.
    const WORST: Self;

    fn to_f64(self) -> f64;
    fn half(self) -> Self;

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    #[inline(always)]
    fn order(self, other: Self) -> std::cmp::Ordering {
        self.partial_cmp(&other).unwrap_or(std::cmp::Ordering::Equal)
    }

    /// The sum, which is infeasible if `self` is.
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        if self == Self::WORST { self } else { self + other }
    }
}

macro_rules! sums {
    ($($sum:ty: $worst:expr;)*) => {$(
        impl Sum for $sum {
            const ZERO: Self = 0 as Self;
            const WORST: Self = $worst;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }

            #[inline(always)]
            fn half(self) -> Self {
                self / 2 as Self
            }
        }
    )*};
}
sums! {
    i64: i64::MAX / 2;
    i128: i128::MAX / 2;
    f64: f64::INFINITY;
}

macro_rules! integers {
    ($sum:ty: $($int:ty)*) => {$(
        impl Amount for $int {
            type Sum = $sum;
            const LEAST: $sum = Self::MIN as $sum;
            const MOST: $sum = Self::MAX as $sum;

            #[inline(always)]
            fn widen(self) -> Option<$sum> {
                Some(self as $sum)
            }

            #[inline(always)]
            fn narrow(sum: $sum) -> Self {
                sum as Self
            }
        }

        optional!($int, |n: $int| n.widen());
    )*};
}

macro_rules! floats {
    ($($float:ty: $rounding:expr;)*) => {$(
        impl Amount for $float {
            type Sum = f64;
            const LEAST: f64 = Self::MIN as f64;
            const MOST: f64 = Self::MAX as f64;
            const ROUNDING: f64 = $rounding;

            #[inline(always)]
            fn widen(self) -> Option<f64> {
                (!self.is_nan()).then_some(self.into())
            }

            #[inline(always)]
            fn narrow(sum: f64) -> Self {
                sum as Self
            }

            #[inline(always)]
            fn hopeless(maximizes: bool) -> Option<Self> {
                Some(if maximizes { Self::NEG_INFINITY } else { Self::INFINITY })
            }
        }

        // `Some(∞)` is no cost, and not infeasible either. As NaN, it is refused.
        optional!($float, |x: $float| if x.is_infinite() { Some(f64::NAN) } else { x.widen() });
    )*};
}

macro_rules! optional {
    ($number:ty, $widen:expr) => {
        impl Amount for Option<$number> {
            type Sum = <$number as Amount>::Sum;
            const LEAST: Self::Sum = <$number as Amount>::LEAST;
            const MOST: Self::Sum = <$number as Amount>::MOST;
            const ROUNDING: f64 = <$number as Amount>::ROUNDING;

            #[inline(always)]
            fn widen(self) -> Option<Self::Sum> {
                self.and_then($widen)
            }

            #[inline(always)]
            fn narrow(sum: Self::Sum) -> Self {
                Some(Amount::narrow(sum))
            }
        }
    };
}

macro_rules! costs {
    ($sum:ty: $($int:ty)*) => {$(
        impl Amount for Cost<$int> {
            type Sum = $sum;
            const LEAST: $sum = 0;
            const MOST: $sum = <$int>::MAX as $sum - 2;

            #[inline(always)]
            fn widen(self) -> Option<$sum> {
                self.get().map_or(Some(Self::MOST + 1), |amount| amount.map(|n| n as $sum))
            }

            #[inline(always)]
            fn narrow(sum: $sum) -> Self {
                Self::new(sum as $int)
            }
        }
    )*};
}

integers!(i64: u8 u16 u32 i8 i16 i32);
integers!(i128: u64 usize i64 isize);
costs!(i64: u8 u16 u32);
costs!(i128: u64 usize);
floats! {
    f32: 32.0 * f32::EPSILON as f64;
    f64: 4096.0 * f64::EPSILON;
}

/// Turns values into costs, of which less is always better, and back.
#[derive(Clone, Copy)]
pub(super) struct Scale<V: Amount> {
    pub(super) maximizes: bool,
    /// The range of costs that the type can hold.
    pub(super) least: V::Sum,
    pub(super) most: V::Sum,
}

impl<V: Amount> Scale<V> {
    pub(super) fn new(maximizes: bool) -> Self {
        let (least, most) = if maximizes { (-V::MOST, -V::LEAST) } else { (V::LEAST, V::MOST) };
        Self { maximizes, least, most }
    }

    /// A cost as an amount of the value's type, or the reverse.
    #[inline(always)]
    pub(super) fn flip(self, sum: V::Sum) -> V::Sum {
        if self.maximizes { -sum } else { sum }
    }

    #[inline(always)]
    pub(super) fn cost(self, value: V) -> V::Sum {
        value.widen().map_or(Sum::WORST, |sum| self.flip(sum))
    }

    /// The value of a cost that the type can hold.
    #[inline(always)]
    pub(super) fn value(self, cost: V::Sum) -> V {
        V::narrow(self.flip(cost))
    }

    /// The nearest cost that the type can hold.
    #[inline(always)]
    pub(super) fn clamp(self, cost: V::Sum) -> V::Sum {
        cost.greater(self.least).lesser(self.most)
    }

    /// Whether two costs are equal, but for rounding among numbers of this `size`.
    #[inline(always)]
    pub(super) fn agree(a: V::Sum, b: V::Sum, size: [V::Sum; 3]) -> bool {
        let size = || size.iter().map(|n| n.to_f64().abs()).filter(|n| n.is_finite()).sum::<f64>();
        a == b || V::ROUNDING > 0.0 && (a - b).to_f64().abs() <= V::ROUNDING * size()
    }
}
