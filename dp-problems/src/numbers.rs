//! Exact numbers, and the integers that recurrences hold them in.

pub(crate) mod decimal;
#[cfg(classics)]
pub(crate) mod scaled;
#[cfg(classics)]
pub(crate) mod whole;
