//! The kinds of value, each a way to write a [`Worth`].

use dp_core::{Context, Cost, Natural, Objective, Stop, Subproblem};

use crate::recurrence::{Term, Worth};

pub trait Kind: Objective + Clone + Send + Sync + 'static {
    /// Whether it can be infeasible.
    const FALLIBLE: bool = true;
    /// The largest constant that a term may have.
    const LARGEST: u64 = 2;
    /// The worth at which it overflows, and stays.
    const OVERFLOW: u64 = u64::MAX;
    const RANKS: bool = true;

    fn of(worth: Worth) -> Self;

    fn worth(&self) -> Worth;

    fn plus(self, other: Self) -> Self {
        Self::of(self.worth().zip(other.worth()).map(|(a, b)| a + b))
    }

    fn decide<P: Subproblem, C: Context<P>>(
        cx: &mut C,
        max: bool,
        choices: &[Term],
        value: impl Fn(&mut C, &Term) -> Result<Self, Stop>,
    ) -> Result<Self, Stop> {
        if max { cx.max(choices, value) } else { cx.min(choices, value) }
    }
}

impl Kind for Cost<u8> {
    const LARGEST: u64 = 200;
    const OVERFLOW: u64 = 254;

    fn of(worth: Worth) -> Self {
        worth.map_or(Self::INFEASIBLE, |worth| Self::new(worth as u8))
    }

    fn worth(&self) -> Worth {
        self.get().map_or(Some(Self::OVERFLOW), |amount| amount.map(u64::from))
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }
}

impl Kind for Option<Natural> {
    fn of(worth: Worth) -> Self {
        worth.map(Natural::from)
    }

    fn worth(&self) -> Worth {
        self.as_ref().map(|number| number.to_string().parse().unwrap())
    }
}

impl Kind for u64 {
    const FALLIBLE: bool = false;

    fn of(worth: Worth) -> Self {
        worth.unwrap()
    }

    fn worth(&self) -> Worth {
        Some(*self)
    }
}

/// Offset, so that some are negative.
impl Kind for f64 {
    const FALLIBLE: bool = false;

    fn of(worth: Worth) -> Self {
        worth.unwrap() as f64 - 2.5
    }

    fn worth(&self) -> Worth {
        Some((self + 2.5) as u64)
    }
}

impl Kind for Option<f64> {
    fn of(worth: Worth) -> Self {
        Some(worth.map_or(f64::NAN, |worth| worth as f64))
    }

    fn worth(&self) -> Worth {
        self.filter(|number| !number.is_nan()).map(|number| number as u64)
    }

    fn plus(self, other: Self) -> Self {
        Some(self.unwrap_or(f64::NAN) + other.unwrap_or(f64::NAN))
    }
}

/// Search reads values that are no worth, such as negative ones, so these two add by themselves.
impl Kind for Option<i16> {
    fn of(worth: Worth) -> Self {
        worth.map(|worth| worth as i16)
    }

    fn worth(&self) -> Worth {
        self.map(|number| number as u64)
    }

    fn plus(self, other: Self) -> Self {
        Some(self? + other?)
    }
}

impl Kind for f32 {
    const FALLIBLE: bool = false;

    fn of(worth: Worth) -> Self {
        worth.unwrap() as f32 / 10.0
    }

    fn worth(&self) -> Worth {
        Some((self * 10.0).round() as u64)
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }
}

/// An infeasible one stands between feasible ones in their plain order.
impl Kind for (u64, Option<()>) {
    fn of(worth: Worth) -> Self {
        (worth.unwrap_or(2), worth.map(drop))
    }

    fn worth(&self) -> Worth {
        self.1.map(|()| self.0)
    }
}

impl Kind for bool {
    const LARGEST: u64 = 0;
    const RANKS: bool = false;

    fn of(worth: Worth) -> Self {
        worth.is_some()
    }

    fn worth(&self) -> Worth {
        self.then_some(0)
    }

    fn decide<P: Subproblem, C: Context<P>>(
        cx: &mut C,
        _: bool,
        choices: &[Term],
        works: impl Fn(&mut C, &Term) -> Result<Self, Stop>,
    ) -> Result<Self, Stop> {
        cx.any(choices, works)
    }
}
