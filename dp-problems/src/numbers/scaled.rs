//! Decimals as whole numbers of one unit, so that recurrences work in integers and stay exact.

use crate::{Decimal, InputError};

/// Numbers whose magnitudes add up without overflow.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    pub(crate) numbers: Vec<i128>,
    pub(crate) unit: Unit,
    /// The sum of the magnitudes.
    pub(crate) total: i128,
}

/// A power of ten, by its places after the point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit(u32);

impl Unit {
    /// So many of this unit.
    pub(crate) fn times(self, count: impl Into<i128>) -> Decimal {
        Decimal::new(count.into(), self.0)
    }

    /// The greatest count up to `most` that does not exceed `limit`, which is not negative.
    pub(crate) fn count_within(self, limit: Decimal, most: i128) -> i128 {
        // Bisection, since `limit` may not be expressible in this unit.
        let (mut low, mut high) = (0, most);
        while low < high {
            let middle = high - (high - low) / 2;
            if self.times(middle) <= limit { low = middle } else { high = middle - 1 }
        }
        low
    }
}

impl Scaled {
    /// `what` names the numbers, in the plural.
    pub(crate) fn new(what: &'static str, numbers: &[Decimal]) -> Result<Self, InputError> {
        let scaled = Decimal::common_scale(numbers).ok().and_then(|(numbers, scale)| {
            let total =
                numbers.iter().try_fold(0i128, |sum, n| sum.checked_add(n.checked_abs()?))?;
            Some(Self { numbers, unit: Unit(scale), total })
        });
        scaled.ok_or(InputError::TooLarge { what })
    }

    /// Whether every sum of the numbers, with any signs, fits `i64`.
    pub(crate) fn is_narrow(&self) -> bool {
        self.total <= i64::MAX.into()
    }
}

/// Fails at the first negative number. `what` names one of them.
pub(crate) fn none_negative(what: &'static str, numbers: &[Decimal]) -> Result<(), InputError> {
    let negative = numbers.iter().position(|number| number.is_negative());
    negative.map_or(Ok(()), |index| Err(InputError::Negative { what, index }))
}
