//! Exact numbers, and the integers that recurrences hold them in.

pub(crate) mod decimal;
pub(crate) mod scaled;
pub(crate) mod whole;
