//! Decisions between unlike alternatives, each written as an expression of its own.

use std::ops::Range;

use super::{Decision, Reader, Standing, offer, settle};
use crate::probability::Account;
use crate::{Objective, Stop};

/// The least of some expressions, as one decision: [`Context::min`](crate::Context::min) for
/// choices that are not alike. `condition => value` is a choice only where the condition holds.
///
/// It gives a `Result<T, Stop>`, and a `?` inside it leaves the enclosing function. A
/// [choice's position](crate::Step::choice) is that of its expression, whichever conditions hold.
///
/// ```
/// use dp_core::min_of;
///
/// // The fewest steps down to 1, by subtracting 1, halving, or dividing by 3.
/// let steps = dp_core::from_fn(10, |n: u32, cx| match n {
///     1 => Ok(0),
///     _ => Ok(1 + min_of!(cx, cx.get(n - 1)?, n % 2 == 0 => cx.get(n / 2)?, n % 3 == 0 => cx.get(n / 3)?)?),
/// });
/// assert_eq!(*dp_core::memo(&steps)?.value(), 3);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[macro_export]
macro_rules! min_of {
    ($cx:expr, $($choices:tt)+) => { $crate::__decide!($crate::__Best::<false, _>, $cx, $($choices)+) };
}

/// The greatest of some expressions; otherwise like [`min_of!`].
#[macro_export]
macro_rules! max_of {
    ($cx:expr, $($choices:tt)+) => { $crate::__decide!($crate::__Best::<true, _>, $cx, $($choices)+) };
}

/// Whether any of some expressions is true: [`Context::any`](crate::Context::any) in the form of
/// [`min_of!`].
#[macro_export]
macro_rules! any_of {
    ($cx:expr, $($choices:tt)+) => { $crate::__decide!($crate::__Any, $cx, $($choices)+) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __decide {
    ($decision:ty, $cx:expr, $($first:expr $(=> $second:expr)?),+ $(,)?) => {{
        let mut decision = <$decision>::open(&mut *$cx);
        $($crate::__offer!(decision, $cx, $first $(=> $second)?);)+
        decision.close(&mut *$cx)
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __offer {
    ($decision:ident, $cx:expr, $condition:expr => $value:expr) => {
        if $decision.tries_next() {
            if $condition {
                let value = $value;
                $decision.weigh(&mut *$cx, value);
            } else {
                $decision.skip(&mut *$cx);
            }
        }
    };
    ($decision:ident, $cx:expr, $value:expr) => {
        if $decision.tries_next() {
            let value = $value;
            $decision.weigh(&mut *$cx, value);
        }
    };
}

/// Counts off the choices of a decision.
struct Positions {
    /// Those that the engine asked for.
    window: Range<usize>,
    next: usize,
}

impl Positions {
    #[inline(always)]
    fn open<S, V, R: Reader<S, V>>(cx: &mut R, decision: Decision) -> Self {
        Self {
            window: if R::WATCHES { cx.open_decision(decision, None) } else { 0..usize::MAX },
            next: 0,
        }
    }

    #[inline(always)]
    fn tries_next(&mut self) -> bool {
        self.next += 1;
        self.window.contains(&(self.next - 1))
    }
}

/// A `min_of!` or `max_of!` under way.
#[doc(hidden)]
pub struct Best<const MAX: bool, T> {
    positions: Positions,
    aside: Account,
    best: Option<T>,
}

impl<const MAX: bool, T: Objective> Best<MAX, T> {
    const DECISION: Decision = if MAX { Decision::Max } else { Decision::Min };

    #[inline(always)]
    fn of<S, V, R: Reader<S, V>>(values: impl IntoIterator<Item = T>) -> Option<T> {
        match T::FEW {
            0 => T::best_of::<MAX, _>(R::SIGNED_LANES, values.into_iter(), Ok).ok()?,
            _ => T::best_of_few::<MAX, _>(values.into_iter(), Ok).ok()?,
        }
    }

    #[inline(always)]
    pub fn open<S, V, R: Reader<S, V>>(cx: &mut R) -> Self {
        let positions = Positions::open(cx, Self::DECISION);
        Self { positions, aside: if R::BLENDS { cx.set_aside() } else { Account::NEW }, best: None }
    }

    #[inline(always)]
    pub fn tries_next(&mut self) -> bool {
        self.positions.tries_next()
    }

    #[inline(always)]
    pub fn weigh<S, V, R: Reader<S, V>>(&mut self, cx: &mut R, next: T) {
        if !R::WATCHES {
            self.best = match self.best.take() {
                Some(best) => Self::of::<_, _, R>([best, next]),
                None => Self::of::<_, _, R>([next]),
            };
            return;
        }
        offer::<MAX, _, _, _, _>(cx, self.positions.next - 1, next, &mut self.best);
    }

    #[inline(always)]
    pub fn skip<S, V, R: Reader<S, V>>(&mut self, cx: &mut R) {
        if R::WATCHES {
            cx.skip_choice(self.positions.next - 1);
        }
    }

    #[inline(always)]
    pub fn close<S, V, R: Reader<S, V>>(mut self, cx: &mut R) -> Result<T, Stop> {
        if R::WATCHES {
            cx.close_decision(Self::DECISION);
            if R::BLENDS {
                settle(cx, self.aside, &mut self.best);
            }
            cx.confirm_decision()?;
        }
        // So that the result is exactly that of the plain fold, whatever it makes of a NaN.
        match self
            .best
            .and_then(|best| if R::WATCHES { Self::of::<_, _, R>([best]) } else { Some(best) })
        {
            Some(best) => Ok(best),
            None => T::infeasible().ok_or_else(Stop::no_choice),
        }
    }
}

/// An `any_of!` under way.
#[doc(hidden)]
pub struct Any {
    positions: Positions,
    found: bool,
    is_settled: bool,
}

impl Any {
    #[inline(always)]
    pub fn open<S, V>(cx: &mut impl Reader<S, V>) -> Self {
        Self { positions: Positions::open(cx, Decision::Any), found: false, is_settled: false }
    }

    #[inline(always)]
    pub fn tries_next(&mut self) -> bool {
        !self.is_settled && self.positions.tries_next()
    }

    #[inline(always)]
    pub fn weigh<S, V, R: Reader<S, V>>(&mut self, cx: &mut R, works: bool) {
        let standing = Standing::of_attempt(works, self.found);
        self.found |= works;
        let wants_more = R::WATCHES && cx.weigh_choice(self.positions.next - 1, standing, &works);
        self.is_settled = self.found && !wants_more;
    }

    #[inline(always)]
    pub fn skip<S, V>(&mut self, cx: &mut impl Reader<S, V>) {
        self.weigh(cx, false);
    }

    #[inline(always)]
    pub fn close<S, V, R: Reader<S, V>>(self, cx: &mut R) -> Result<bool, Stop> {
        if R::WATCHES {
            cx.close_decision(Decision::Any);
        }
        Ok(self.found)
    }
}
