//! Exact decimal numbers, for weights and values that people write with a point.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// Enough places for any printed `f64`, and few enough that `1e-999999999` cannot flood a screen.
const MAX_SCALE: u32 = 400;

/// An exact decimal number of up to 38 significant digits.
///
/// ```
/// use dp_problems::Decimal;
///
/// let weight: Decimal = "1.50e-1".parse()?;
/// assert_eq!(weight.to_string(), "0.15");
/// assert!(weight < Decimal::from(1));
/// # Ok::<(), dp_problems::DecimalError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    mantissa: i128,
    /// Places after the point: as few as possible, so that equal values have equal fields.
    scale: u32,
}

/// Why text is not a [`Decimal`], or why several cannot be used together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecimalError {
    /// The text is not of the form `-12.5` or `1.25e1`.
    #[error("not a decimal number")]
    Invalid,
    /// The number, or a list written to one number of places, needs more than 38 digits.
    #[error("needs more than 38 digits to stay exact")]
    TooManyDigits,
}

impl Decimal {
    /// The number `mantissa / 10^scale`.
    pub(crate) fn new(mut mantissa: i128, mut scale: u32) -> Self {
        while scale > 0 && mantissa % 10 == 0 {
            mantissa /= 10;
            scale -= 1;
        }
        Self { mantissa, scale }
    }

    /// The value as an integer, or `None` if it has a fraction.
    pub fn to_integer(self) -> Option<i128> {
        (self.scale == 0).then_some(self.mantissa)
    }

    /// Whether the value is below zero.
    pub fn is_negative(self) -> bool {
        self.mantissa < 0
    }

    /// The exact sum, or `None` if it needs more than 38 digits.
    ///
    /// ```
    /// let [a, b, sum] = ["0.15", "-1.05", "-0.9"].map(|text| text.parse().unwrap());
    /// assert_eq!(dp_problems::Decimal::checked_add(a, b), Some(sum));
    /// ```
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let scale = self.scale.max(other.scale);
        Some(Self::new(self.mantissa_at(scale)?.checked_add(other.mantissa_at(scale)?)?, scale))
    }

    /// The exact product, or `None` if it needs more than 38 digits.
    ///
    /// ```
    /// let [a, b, product] = ["0.15", "-20", "-3"].map(|text| text.parse().unwrap());
    /// assert_eq!(dp_problems::Decimal::checked_mul(a, b), Some(product));
    /// ```
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        let product =
            Self::new(self.mantissa.checked_mul(other.mantissa)?, self.scale + other.scale);
        (product.scale <= MAX_SCALE).then_some(product)
    }

    /// The mantissa at a scale no smaller than this number's own, if it fits.
    fn mantissa_at(self, scale: u32) -> Option<i128> {
        if self.mantissa == 0 {
            return Some(0);
        }
        self.mantissa.checked_mul(10i128.checked_pow(scale - self.scale)?)
    }

    /// The numbers as integers, each multiplied by `10^scale`, and the least `scale` that allows it.
    #[cfg(any(test, classics))]
    pub(crate) fn common_scale(numbers: &[Self]) -> Result<(Vec<i128>, u32), DecimalError> {
        let scale = numbers.iter().map(|number| number.scale).max().unwrap_or(0);
        let integers: Option<_> = numbers.iter().map(|number| number.mantissa_at(scale)).collect();
        Ok((integers.ok_or(DecimalError::TooManyDigits)?, scale))
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    fn from_str(text: &str) -> Result<Self, DecimalError> {
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = number.strip_prefix(['+', '-']).unwrap_or(number);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none()
            || exponent_digits.is_empty()
            || !digits().chain(exponent_digits.bytes()).all(|byte| byte.is_ascii_digit())
        {
            return Err(DecimalError::Invalid);
        }

        // Trailing zeros go into the exponent, so that they cost no digits.
        let zeros = digits().rev().take_while(|&digit| digit == b'0').count();
        let significant = whole.len() + fraction.len() - zeros;
        if significant == 0 {
            return Ok(Self::default());
        }
        let sign = if number.starts_with('-') { -1 } else { 1 };
        let exact = || {
            let mantissa = digits().take(significant).try_fold(0i128, |sum, digit| {
                sum.checked_mul(10)?.checked_add(sign * i128::from(digit - b'0'))
            })?;
            let power =
                i128::from(exponent.parse::<i64>().ok()?) + zeros as i128 - fraction.len() as i128;
            let places = u32::try_from(power.abs()).ok().filter(|&places| places <= MAX_SCALE)?;
            Some(if power < 0 {
                Self::new(mantissa, places)
            } else {
                Self::new(mantissa, 0).mantissa_at(places)?.into()
            })
        };
        exact().ok_or(DecimalError::TooManyDigits)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.scale as usize;
        let mut digits = format!("{:01$}", self.mantissa.unsigned_abs(), places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        f.pad_integral(self.mantissa >= 0, "", &digits)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let scale = self.scale.max(other.scale);
        // At most one side is rescaled. If it overflows it is the larger in size: its sign decides.
        match (self.mantissa_at(scale), other.mantissa_at(scale)) {
            (Some(left), Some(right)) => left.cmp(&right),
            (None, _) => self.mantissa.cmp(&0),
            (_, None) => 0.cmp(&other.mantissa),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Decimal {
            fn from(integer: $integer) -> Self {
                Self { mantissa: integer as i128, scale: 0 }
            }
        }
    )*};
}
from_integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize);

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn decimal(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn every_spelling_prints_in_its_shortest_form() {
        let long_one = format!("1.{}", "0".repeat(500));
        for (text, shortest) in [
            ("+007.2500", "7.25"),
            ("-.5", "-0.5"),
            ("5.", "5"),
            ("-0.0", "0"),
            ("0e99999999999999999999", "0"),
            ("1200", "1200"),
            ("1.5E+3", "1500"),
            ("120e-4", "0.012"),
            (&long_one, "1"),
        ] {
            assert_eq!(decimal(text).to_string(), shortest);
        }
        assert_eq!(decimal(&i128::MIN.to_string()).to_integer(), Some(i128::MIN));
    }

    #[test]
    fn bad_text_is_told_from_too_many_digits() {
        for text in ["", ".", "-", "e5", "1e", "1e+", "1,5", "1.2.3", "--1", " 1", "NaN", "٣"] {
            assert_eq!(text.parse::<Decimal>(), Err(DecimalError::Invalid), "{text}");
        }
        for text in ["1e39", "1e-401", "1e99999999999999999999", &"9".repeat(39)] {
            assert_eq!(text.parse::<Decimal>(), Err(DecimalError::TooManyDigits), "{text}");
        }
    }

    #[test]
    fn a_common_scale_is_the_least_that_is_exact() {
        let scaled = |texts: [&str; 3]| Decimal::common_scale(&texts.map(decimal));
        assert_eq!(scaled(["0.50", "-3", "0.25"]), Ok((vec![50, -300, 25], 2)));
        assert_eq!(scaled(["0", "1e-60", "2e-59"]), Ok((vec![0, 1, 20], 60)));
        assert_eq!(scaled(["1e30", "1e-30", "0"]), Err(DecimalError::TooManyDigits));
    }

    fn parts() -> impl Strategy<Value = (i128, u32)> {
        (prop_oneof![-200..200i128, any::<i128>()], prop_oneof![0..3u32, 0..60u32])
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn order_agrees_with_big_integers((a, a_scale) in parts(), (b, b_scale) in parts()) {
            let cross = |mantissa, scale| IBig::from(mantissa) * IBig::from(10).pow(scale as usize);
            let expected = cross(a, b_scale).cmp(&cross(b, a_scale));
            let (a, b) = (Decimal::new(a, a_scale), Decimal::new(b, b_scale));
            prop_assert_eq!(a.cmp(&b), expected);
            prop_assert_eq!(a == b, expected.is_eq());
        }

        #[test]
        fn both_written_forms_read_back((mantissa, scale) in parts()) {
            let number = Decimal::new(mantissa, scale);
            prop_assert_eq!(decimal(&number.to_string()), number);
            prop_assert_eq!(decimal(&format!("{mantissa}e-{scale}")), number);
        }
    }
}
