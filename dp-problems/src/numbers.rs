//! Exact numbers, and the integers that recurrences hold them in.

pub(crate) mod decimal;
#[cfg(feature = "classics")]
pub(crate) mod scaled;
#[cfg(feature = "classics")]
pub(crate) mod whole;
