//! The values that can be weighed, and which way is better.

use std::mem::transmute_copy;

use crate::Objective;

/// How evenly solutions are weighed, and whether the recurrence's values are scores or costs.
///
/// Near zero the best solutions have all the weight, and at a high temperature all weigh about the
/// same. It must be positive and finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Temperature<const SCORES: bool>(pub(super) f64);

impl Temperature<true> {
    /// For a recurrence that decides by `max`: a solution weighs `exp(score / temperature)`.
    pub const fn scores(temperature: f64) -> Self {
        Self(temperature)
    }
}

impl Temperature<false> {
    /// For a recurrence that decides by `min`: a solution weighs `exp(-cost / temperature)`.
    pub const fn costs(temperature: f64) -> Self {
        Self(temperature)
    }
}

/// `f64`, `f32`, or an `Option` of either. This trait is sealed.
///
/// `None`, NaN and the infinity that loses have no weight. Values are rounded to their own type at
/// every state, so prefer `f64` where they grow large.
#[diagnostic::on_unimplemented(
    message = "solutions worth a `{Self}` cannot be given probabilities",
    note = "use `type Value = f64`, `f32`, or an `Option` of either",
    note = "to draw evenly among the optimal solutions of any problem, use `Solved::samples`"
)]
pub trait Score: Float {}

#[diagnostic::do_not_recommend]
impl<V: Float> Score for V {}

/// The engine's side of a [`Score`]. It cannot be named outside this crate.
pub trait Float: Objective + Copy + 'static {
    /// The relative error of one rounding.
    #[doc(hidden)]
    const ROUNDING: f64;

    /// The relative error that a recurrence's own sums may have.
    #[doc(hidden)]
    const SLACK: f64;

    /// NaN for `None`.
    #[doc(hidden)]
    fn number(self) -> f64;

    #[doc(hidden)]
    fn of(number: f64, is_feasible: bool) -> Self;

    #[doc(hidden)]
    fn plus(self, number: f64) -> Self;
}

macro_rules! floats {
    ($($float:ty: $slack:literal),*) => {$(
        impl Float for $float {
            const ROUNDING: f64 = Self::EPSILON as f64;
            const SLACK: f64 = $slack;

            #[inline(always)]
            fn number(self) -> f64 {
                self.into()
            }

            #[inline(always)]
            fn of(number: f64, _: bool) -> Self {
                number as Self
            }

            #[inline(always)]
            fn plus(self, number: f64) -> Self {
                self + number as Self
            }
        }

        impl Float for Option<$float> {
            const ROUNDING: f64 = <$float>::ROUNDING;
            const SLACK: f64 = $slack;

            #[inline(always)]
            fn number(self) -> f64 {
                self.map_or(f64::NAN, Into::into)
            }

            #[inline(always)]
            fn of(number: f64, is_feasible: bool) -> Self {
                is_feasible.then_some(number as $float)
            }

            #[inline(always)]
            fn plus(self, number: f64) -> Self {
                self.map(|value| value.plus(number))
            }
        }
    )*};
}
floats!(f32: 1e-4, f64: 1e-9);

/// A score, or minus a cost.
#[inline(always)]
pub(super) fn signed<const SCORES: bool>(value: impl Float) -> f64 {
    if SCORES { value.number() } else { -value.number() }
}

/// The same, with minus infinity for NaN.
#[inline(always)]
pub(super) fn gain<const SCORES: bool>(value: impl Float) -> f64 {
    let gain = signed::<SCORES>(value);
    if gain > f64::NEG_INFINITY { gain } else { f64::NEG_INFINITY }
}

#[inline(always)]
pub(super) fn from_gain<const SCORES: bool, V: Float>(gain: f64) -> V {
    V::of(if SCORES { gain } else { 0.0 - gain }, gain > f64::NEG_INFINITY)
}

/// The `value` as a `B`, if that is its type. One of the two must be a [`Score`].
#[inline(always)]
pub(super) fn same_type<A, B>(value: &A) -> Option<B> {
    // SAFETY: one of the two types is a `Score`, so both are `Copy` and have no lifetimes.
    (typeid::of::<A>() == typeid::of::<B>()).then(|| unsafe { transmute_copy(value) })
}
