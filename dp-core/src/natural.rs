//! Whole numbers of any size.

use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, Mul};

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::Error;

/// A whole number of any size: the type of counts, and a value for recurrences that count.
///
/// ```
/// use dp_core::Natural;
///
/// let square = Natural::from(u64::MAX) * Natural::from(u64::MAX);
/// assert_eq!(square.to_string(), "340282366920938463426481119284349108225");
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(UBig);

impl Natural {
    /// The number with these bytes, least significant first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self(UBig::from_le_bytes(bytes))
    }

    /// The bytes of the number, least significant first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_le_bytes().into_vec()
    }

    /// About how much heap memory the number owns.
    pub fn heap_bytes(&self) -> usize {
        // Two words are stored inline; longer numbers are given an eighth more room to grow.
        match self.0.bit_len().div_ceil(8) {
            0..=16 => 0,
            bytes => bytes + bytes / 8 + 32,
        }
    }
}

macro_rules! conversions {
    ($($int:ty)*) => {$(
        impl From<$int> for Natural {
            fn from(n: $int) -> Self {
                Self(n.into())
            }
        }

        impl TryFrom<&Natural> for $int {
            type Error = Error;
            fn try_from(n: &Natural) -> Result<Self, Error> {
                Self::try_from(&n.0).map_err(|_| Error::Overflow)
            }
        }
    )*};
}
conversions!(u8 u16 u32 u64 u128 usize);

macro_rules! arithmetic {
    ($($op:ident $method:ident, $fold:ident $fold_method:ident $identity:ident;)*) => {$(
        impl $op for Natural {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl $op<&Natural> for Natural {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                Self(self.0.$method(&other.0))
            }
        }

        impl $op for &Natural {
            type Output = Natural;
            fn $method(self, other: Self) -> Natural {
                Natural((&self.0).$method(&other.0))
            }
        }

        impl $fold for Natural {
            fn $fold_method<I: Iterator<Item = Self>>(numbers: I) -> Self {
                numbers.fold(Self(UBig::$identity), $op::$method)
            }
        }
    )*};
}
arithmetic! {
    Add add, Sum sum ZERO;
    Mul mul, Product product ONE;
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use dashu_int::fast_div::ConstDivisor;
        use dashu_int::ops::DivRem;

        /// Writes `leaf << fives.len()` digits. Dividing by 10^k is a shift and a division by 5^k,
        /// which is 30% shorter.
        fn halve(x: UBig, fives: &[ConstDivisor], leaf: usize, out: &mut String) -> fmt::Result {
            let Some((five, fives)) = fives.split_last() else {
                return fmt::Write::write_fmt(out, format_args!("{x:0leaf$}"));
            };
            let k = leaf << fives.len();
            let (low, high) = x.split_bits(k);
            let (quotient, remainder) = high.div_rem(five);
            halve(quotient, fives, leaf, out)?;
            halve(remainder << k | low, fives, leaf, out)
        }

        let bits = self.0.bit_len();
        if bits < 1 << 20 {
            return fmt::Display::fmt(&self.0, f);
        }
        let most_digits = (bits as u128 * 30_103 / 100_000) as usize + 1;
        let levels = (most_digits / 1000).ilog2();
        let leaf = most_digits.div_ceil(1 << levels);
        let (mut power, mut fives) = (UBig::from(5u8).pow(leaf), Vec::new());
        for _ in 1..levels {
            let square = power.sqr();
            fives.push(ConstDivisor::new_with_reciprocal(std::mem::replace(&mut power, square)));
        }
        // The largest divides only once, which would not repay a reciprocal.
        fives.push(ConstDivisor::new(power));
        let mut digits = String::with_capacity(leaf << levels);
        halve(self.0.clone(), &fives, leaf, &mut digits)?;
        f.pad_integral(true, "", digits.trim_start_matches('0'))
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
